// A distribution of sizes as a histogram, which is all that any fit needs.
import { countBelow, sum } from '../model/numerics.js';
import type { BurstsResult } from '../results/bursts.js';
import { addCount, sortedKeys } from '../results/tally.js';

/** Distinct sizes in ascending order, and how often each occurs. */
export interface Histogram {
  size: number[];
  count: number[];
}

export interface Sizes extends Histogram {
  discrete: boolean;
  /** Of an ensemble: its independent blocks of samples. */
  blocks?: (Histogram & { samples: number })[];
}

/** Both ends belong to it, and max may be Infinity. */
export interface Window {
  min: number;
  max: number;
}

export function sizesOfResult({ bursts, blocks }: BurstsResult): Sizes {
  const each = blocks.samples.map((samples, b) => ({ samples, size: blocks.size[b], count: blocks.count[b] }));
  return { size: bursts.size, count: bursts.count, discrete: true, blocks: each.filter(({ samples }) => samples > 0) };
}

/** Whole numbers are taken as discrete. */
export function sizesOfValues(values: number[], counts?: number[]): Sizes {
  const discrete = values.every(Number.isInteger);
  if (counts) {
    const totals = new Map<number, number>();
    values.forEach((value, i) => counts[i] > 0 && addCount(totals, value, counts[i]));
    const size = sortedKeys(totals);
    return { size, count: size.map((s) => totals.get(s) ?? 0), discrete };
  }
  const sizes: Sizes = { size: [], count: [], discrete };
  for (const value of Float64Array.from(values).sort()) {
    if (value === sizes.size.at(-1)) sizes.count[sizes.count.length - 1]++;
    else [sizes.size[sizes.size.length], sizes.count[sizes.count.length]] = [value, 1];
  }
  return sizes;
}

export function within({ size, count }: Histogram, { min, max }: Window): Histogram {
  const from = countBelow(size, min);
  let to = countBelow(size, max);
  if (size[to] === max) to++;
  return { size: size.slice(from, to), count: count.slice(from, to) };
}

export function countWithin(histogram: Histogram, window: Window): number {
  return sum(within(histogram, window).count);
}
