// From a user's values to the sizes that are fitted, where they stand for bins or are logarithms, and back.
import { binAt, evenGridOf, type Grid, gridOf, valueAt } from '../../analysis/grid.js';
import type { FitRange, Sizes } from '../../analysis/sizes.js';
import { InputError } from '../../input/errors.js';
import { sum } from '../../numerics/numerics.js';
import type { FitResult } from './schema.js';

/** What a value rises by when the amplitude grows tenfold. */
export const PER_DECADE = { db: 20, magnitude: 1 };
export type Scale = keyof typeof PER_DECADE;

export interface Scaled {
  sizes: Sizes;
  /** The user's --min and --max as sizes, and the ends of a window as the user's values. */
  toSizes(bounds: Partial<FitRange>): Partial<FitRange>;
  toValues(fit: Pick<FitResult, 'min' | 'max'>): Pick<FitResult, 'min' | 'max' | 'binned'>;
}

const tidy = (x: number): number => Number(x.toPrecision(6));

function inBins(values: Sizes, grid: Grid): Sizes {
  const bins = values.size.map((value) => Math.round(binAt(grid, value)));
  // No power law reaches down to 0, so a bin that does cannot be fitted.
  const first = valueAt(grid, -0.5) > 1e-6 * valueAt(grid, 0) ? 0 : 1;
  const [size, upper] = [-0.5, 0.5].map((side) => bins.slice(first).map((bin) => valueAt(grid, bin + side)));
  return { size, upper, count: values.count.slice(first), discrete: false, grid };
}

/** Logarithms that lie in equal steps and repeat have been rounded, and are fitted as bins unless `binned` is false. */
export function scaled(values: Sizes, { binned, scale }: { binned?: boolean; scale?: Scale }): Scaled {
  const logPerUnit = scale ? Math.LN10 / PER_DECADE[scale] : NaN;
  const toSize = (value: number): number => (scale ? Math.exp(value * logPerUnit) : value);
  const toValue = (size: number): number => (scale ? Number((Math.log(size) / logPerUnit).toFixed(6)) : size);
  if (scale && [values.size[0], Number(values.size.at(-1))].some((value) => Math.abs(value * logPerUnit) > 300)) {
    throw new InputError(`--scale ${scale} takes values up to ±${130 * PER_DECADE[scale]}. These are no logarithms.`);
  }
  const plain = scale ? { size: values.size.map(toSize), count: values.count, discrete: false } : values;
  const wantsBins = binned ?? (scale !== undefined && sum(values.count) > values.size.length);
  const grid = wantsBins ? (scale ? evenGridOf(plain.size, true) : gridOf(plain.size)) : undefined;
  if (binned && !grid)
    throw new InputError('--binned needs values in equal steps or in equal ratios, one for the middle of each bin.');
  const mapped = (x: number | undefined, to: (x: number) => number): number | undefined =>
    x === undefined ? x : to(x);
  if (!grid) {
    return {
      sizes: plain,
      toSizes: ({ min, max }) => ({ min: mapped(min, toSize), max: mapped(max, toSize) }),
      toValues: ({ min, max }) => ({ min: toValue(min), max: max === null ? null : toValue(max) }),
    };
  }
  // A bound takes in the bin whose value it names, even if that was printed with few digits.
  const firstBin = (min: number): number =>
    Math.max(
      valueAt(grid, -0.5) > 1e-6 * valueAt(grid, 0) ? (grid.isLog ? -Infinity : 0) : 1,
      Math.ceil(binAt(grid, toSize(min)) - 0.05),
    );
  const lastBin = (max: number): number => Math.floor(binAt(grid, toSize(max)) + 0.05);
  const middle = (edge: number, side: number): number =>
    tidy(toValue(valueAt(grid, Math.round(binAt(grid, edge) + side))));
  const width = tidy(scale ? grid.step / logPerUnit : grid.isLog ? Math.exp(grid.step) : grid.step);
  return {
    sizes: inBins(plain, grid),
    toSizes: ({ min, max }) => ({
      min: mapped(min, (x) => valueAt(grid, firstBin(x) - 0.5)),
      max: mapped(max, (x) => valueAt(grid, lastBin(x) + 0.5)),
    }),
    toValues: ({ min, max }) => ({
      min: middle(min, 0.5),
      max: max === null ? null : middle(max, -0.5),
      binned: grid.isLog && !scale ? { ratio: width } : { width },
    }),
  };
}
