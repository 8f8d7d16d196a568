// Prints Markdown tables, a row as soon as it is measured.
import type { Timing } from './product.js';
import type { Settings } from './settings.js';

export interface Target {
  text: string;
  verdict(value: number): string;
}

const yesIf = (holds: boolean): string => (holds ? 'yes' : 'NO');

export function atLeast(least: number): Target {
  return { text: `at least ${least}`, verdict: (value) => yesIf(value >= least) };
}

export function atMost(most: number): Target {
  return { text: `at most ${most}`, verdict: (value) => yesIf(value <= most) };
}

export function under(bound: number): Target {
  return { text: `under ${bound}`, verdict: (value) => yesIf(value < bound) };
}

function median(values: number[]): number {
  const sorted = values.toSorted((x, y) => x - y);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The median of the rounds, with the least and the greatest value. */
export function spread(values: number[], digits = 2): string {
  const [middle, least, most] = [median(values), Math.min(...values), Math.max(...values)].map((x) =>
    x.toFixed(digits),
  );
  return values.length > 1 ? `${middle} (${least}–${most})` : middle;
}

export function medianOf(timings: Timing[], field: 'seconds' | 'nanosecondsAFailure' | 'megabytes'): string {
  return median(timings.map((timing) => timing[field])).toFixed(field === 'megabytes' ? 0 : 2);
}

/** The cells under "target" and "holds". */
export function judged(target: Target, values: number[], { scale }: Pick<Settings, 'scale'>): string[] {
  return [target.text, scale === 1 ? target.verdict(median(values)) : 'not judged'];
}

export function gainsOf(timings: Timing[]): number[] {
  return timings.flatMap(({ gain }) => gain ?? []);
}

function printRow(cells: unknown[]): void {
  console.log(`| ${cells.join(' | ')} |`);
}

/** Prints a table's head, and returns the way to print a row. With `--against`, a row ends in the gain of its timings. */
export function startTable(
  title: string,
  columns: string[],
  { against }: Settings,
): (cells: unknown[], timings: Timing[]) => void {
  const names = against ? [...columns, 'gain'] : columns;
  console.log(`\n${title}\n`);
  printRow(names);
  printRow(names.map(() => '---'));
  return (cells, timings) => {
    const gains = gainsOf(timings);
    printRow(against ? [...cells, gains.length > 0 ? spread(gains) : 'not timed'] : cells);
  };
}
