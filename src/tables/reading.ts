// The account of what was read from a table. Every result that rests on one holds it, and every summary shows it.
import { formatCount } from '../input/options.js';

/** What a table can hold that is no value, and what to call one of each. */
export const SKIPPED = {
  heading: 'heading line',
  comments: 'comment',
  emptyRows: 'empty row',
  zeros: 'zero',
  missing: 'missing value',
};

export interface Reading {
  file: string;
  sheet?: string;
  /** The values that were kept, each as often as its count says. */
  values: number;
  /** Such as: column 2 ("strength") */
  from: string;
  /** The first and the last that held one. */
  lines: [number, number];
  /** The columns that gave these, if any did. */
  weights: string | null;
  censored?: string;
  gauge?: string;
  /** The other columns that hold numbers. */
  ignored: string | null;
  skipped: Record<keyof typeof SKIPPED, number>;
  /** What was assumed, and what may make the result wrong. */
  notes: string[];
}

export function counted(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** In sentences. */
export function describeReading(reading: Reading): string[] {
  const { file, sheet, values, from, lines, weights, censored, gauge, ignored, skipped } = reading;
  const place = lines[0] === lines[1] ? `line ${lines[0]}` : `lines ${lines[0]} to ${lines[1]}`;
  const left = Object.entries(SKIPPED).flatMap(([kind, noun]) => {
    const count = skipped[kind as keyof typeof SKIPPED];
    return count > 0 ? [counted(count, noun)] : [];
  });
  const uses = [
    weights ? `Counts: column ${weights}.` : 'No counts.',
    censored && `Survivors: column ${censored}.`,
    gauge && `Gauge lengths: column ${gauge}.`,
    ignored && `Ignored: column ${ignored}.`,
    `Skipped: ${left.join(', ') || 'nothing'}.`,
  ];
  const source = `${counted(values, 'value')} from ${file}, ${sheet ? `sheet "${sheet}", ` : ''}${from}, ${place}.`;
  return [source, uses.filter(Boolean).join(' '), ...reading.notes];
}
