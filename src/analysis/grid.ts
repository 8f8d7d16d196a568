// Values that stand for bins: they lie in equal steps, or in equal ratios, and each is the middle of its bin.
import { range } from '../numerics/numerics.js';

/** Bin k has its middle at first + k · step, or if `isLog` at the exponential of that. */
export interface Grid {
  first: number;
  step: number;
  isLog: boolean;
}

/** Printed values are rounded, so they may miss the grid by this share of a step. */
const TOLERANCE = 0.05;
/** Where nearly all bins would be empty, the values only look as if they had a grid. */
const MOST_BINS_PER_VALUE = 1000;

/** Of ascending, distinct values. The step is refined as the values reach further. */
export function evenGridOf(values: number[], isLog: boolean): Grid | undefined {
  const at = isLog ? values.map(Math.log) : values;
  let step = range(at.length - 1).reduce((least, i) => Math.min(least, at[i + 1] - at[i]), Infinity);
  if (!(step < Infinity) || (at[at.length - 1] - at[0]) / step > MOST_BINS_PER_VALUE * at.length) return undefined;
  for (const x of at.slice(1)) step = (x - at[0]) / Math.round((x - at[0]) / step);
  const misses = (x: number): boolean => !(Math.abs((x - at[0]) / step - Math.round((x - at[0]) / step)) <= TOLERANCE);
  return at.some(misses) ? undefined : { first: at[0], step, isLog };
}

/** Of two grids that both fit, as for 1, 2, 4, 8, the one with fewer empty bins. */
export function gridOf(values: number[]): Grid | undefined {
  const grids = [false, true].flatMap((isLog) => evenGridOf(values, isLog) ?? []);
  const bins = (grid: Grid): number => Math.round(binAt(grid, values[values.length - 1]));
  return grids.sort((x, y) => bins(x) - bins(y))[0];
}

/** The number of the bin, as a fraction. */
export function binAt({ first, step, isLog }: Grid, value: number): number {
  return ((isLog ? Math.log(value) : value) - first) / step;
}

/** The middle of bin k. Its edges are at k ± 1/2. */
export function valueAt({ first, step, isLog }: Grid, k: number): number {
  return isLog ? Math.exp(first + k * step) : first + k * step;
}
