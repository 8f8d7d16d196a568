// A claim of the paper beside its measurement, and the rules that lead from the one to a verdict.

export type Verdict = 'agrees' | 'only for large bursts' | 'differs' | 'undecided';

export interface Claim {
  claim: string;
  measured: string;
  verdict: Verdict;
  /** The test behind the verdict, and what else bears on it. */
  evidence: string;
  /** What was measured, in full. The first row of a table holds its headings. */
  tables?: string[][][];
}

/** The outcome of one test. It is unknown where other random numbers, or another fit range, could give the opposite. */
export type Answer = 'yes' | 'no' | 'unknown';

export interface Measured {
  value: number | null;
  /** The standard error, or null where it is not known. */
  error: number | null;
}

/** The one tolerance that the paper states, on β. It serves for its other exponents and for a_c too. */
export const TOLERANCE = 0.05;
/** How many standard errors a measurement must keep from a bound, to be surely on one side of it. */
export const SURE_ERRORS = 3;

export function answerOf(holds: boolean): Answer {
  return holds ? 'yes' : 'no';
}

export function not(answer: Answer): Answer {
  return answer === 'unknown' ? answer : answerOf(answer === 'no');
}

/** One sure "no" settles it, whatever else is unknown. */
export function allOf(answers: Answer[]): Answer {
  if (answers.includes('no')) return 'no';
  return answers.length === 0 || answers.includes('unknown') ? 'unknown' : 'yes';
}

/** Several ways to ask one question settle it only if they all give the same answer. */
export function unanimous(answers: Answer[]): Answer {
  return new Set(answers).size === 1 ? answers[0] : 'unknown';
}

/** Errors never widen the interval: they only turn an answer near its ends into "unknown". */
export function liesBetween({ value, error }: Measured, low: number, high: number): Answer {
  if (value === null || error === null) return 'unknown';
  const [least, most] = [value - SURE_ERRORS * error, value + SURE_ERRORS * error];
  if (least >= low && most <= high) return 'yes';
  if (most < low || least > high) return 'no';
  return 'unknown';
}

/** A claim that fails at the paper's size may still hold in the limit of large bundles and large bursts. */
export function verdictOf(holds: Answer, holdsInTheLimit: Answer = 'no'): Verdict {
  if (holds === 'yes') return 'agrees';
  if (holds === 'unknown' || holdsInTheLimit === 'unknown') return 'undecided';
  return holdsInTheLimit === 'yes' ? 'only for large bursts' : 'differs';
}

export function listed(values: (number | null)[], decimals = 2): string {
  return values.map((value) => value?.toFixed(decimals) ?? 'none').join(', ');
}
