// A claim of the paper beside its measurement.

export type Verdict = 'agrees' | 'only for large bursts' | 'differs';

export interface Claim {
  claim: string;
  measured: string;
  verdict: Verdict;
  /** The test behind the verdict, and what else bears on it. */
  evidence: string;
}

export function verdictOf(holds: boolean, holdsInTheLimit = false): Verdict {
  return holds ? 'agrees' : holdsInTheLimit ? 'only for large bursts' : 'differs';
}

export function listed(values: (number | null)[], decimals = 2): string {
  return values.map((value) => value?.toFixed(decimals) ?? 'none').join(', ');
}
