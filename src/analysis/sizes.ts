// A distribution of sizes as a histogram, which is all that any fit needs.
import type { Model } from '../model/model.js';
import { addCount, sortedKeys } from '../numerics/counts.js';
import { countBelow } from '../numerics/numerics.js';
import { maximaOf } from '../theory/landmarks.js';
import type { Grid } from './grid.js';

/** Distinct sizes in ascending order, and how often each occurs. */
export interface Histogram {
  size: number[];
  count: number[];
  /** Where only the bin of each value is known: `size` is then its lower edge, and this its upper one. */
  upper?: number[];
}

export interface Sizes extends Histogram {
  discrete: boolean;
  /** Of a user's bins: where all of them lie, the empty ones too. */
  grid?: Grid;
  /** Of an ensemble: its independent blocks of samples. */
  blocks?: (Histogram & { samples: number })[];
  /** The values of one block depend on each other, so their number tells no error. Asked only of few blocks. */
  isCorrelated?: () => boolean;
  /** The sharing is not global, so neither its regimes nor its finite-size scale apply. */
  onLattice?: boolean;
  /** Of the durations or energies of bursts: the sizes of the same bursts. */
  burstSizes?: Sizes;
}

/** Both ends belong to it, and max may be Infinity. */
export interface FitRange {
  min: number;
  max: number;
}

/**
 * Fibers that keep their thresholds meet again at each later failure, and can repeat one burst kmax times. And where
 * σ(ε) has several maxima, chance decides for a whole bundle whether a later one adds its large bursts.
 */
function hasCorrelatedBursts(model: Model): boolean {
  return (model.disorder === 'quenched' && model.kmax > 1) || maximaOf(model).length > 1;
}

/** What a histogram has from its model. The scan of σ(ε) is made at most once, and only if it is needed. */
export function traitsOf(model: Model): Pick<Sizes, 'isCorrelated' | 'onLattice'> {
  // A crack brings on the bursts at its own tip.
  if (model.sharing) return { isCorrelated: () => true, onLattice: true };
  let correlated: boolean | undefined;
  return { isCorrelated: () => (correlated ??= hasCorrelatedBursts(model)) };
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
  // Made once and cut to length, since a table may have millions of values.
  const sorted = Float64Array.from(values).sort();
  const size = values.slice();
  const count = values.map(() => 0);
  let distinct = 0;
  for (let i = 0; i < sorted.length; i++) {
    if (i === 0 || sorted[i] !== sorted[i - 1]) size[distinct++] = sorted[i];
    count[distinct - 1]++;
  }
  size.length = count.length = distinct;
  return { size, count, discrete };
}

/** The indices of the sizes in a range: the first, and one past the last. Of bins, only those that lie wholly within it. */
export function spanOf({ size, upper }: Histogram, { min, max }: FitRange): [from: number, to: number] {
  const ends = upper ?? size;
  const [from, to] = [countBelow(size, min), countBelow(ends, max)];
  return [from, Math.max(from, ends[to] === max ? to + 1 : to)];
}

export function within(histogram: Histogram, fitRange: FitRange): Histogram {
  const { size, count, upper } = histogram;
  const [from, to] = spanOf(histogram, fitRange);
  return { size: size.slice(from, to), count: count.slice(from, to), ...(upper && { upper: upper.slice(from, to) }) };
}

/** An end that would cut a bin moves inwards to that bin's edge. */
export function onEdges<Range extends FitRange>({ size, upper }: Histogram, fitRange: Range): Range {
  if (!upper) return fitRange;
  const [first, last] = [countBelow(size, fitRange.min) - 1, countBelow(size, fitRange.max) - 1];
  const min = upper[first] > fitRange.min ? upper[first] : fitRange.min;
  return { ...fitRange, min, max: upper[last] > fitRange.max ? size[last] : fitRange.max };
}

/** The histogram without a part of it. */
export function without(whole: Histogram, part: Histogram): Histogram {
  const counts = new Map(part.size.map((size, i) => [size, part.count[i]]));
  return { ...whole, count: whole.count.map((count, i) => count - (counts.get(whole.size[i]) ?? 0)) };
}

export function countWithin(histogram: Histogram, fitRange: FitRange): number {
  const [from, to] = spanOf(histogram, fitRange);
  let total = 0;
  for (let i = from; i < to; i++) total += histogram.count[i];
  return total;
}
