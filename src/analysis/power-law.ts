// A power law on a window: its exponent with an honest error, and its distance from the data.
import { standardDeviation, sum } from '../numerics/numerics.js';
import { countsBefore, distanceOf } from './distance.js';
import { type Estimate, evidenceOf, fitPowerLaw } from './likelihood.js';
import { type Histogram, type Sizes, type FitRange, spanOf, within, without } from './sizes.js';
import { Support } from './support.js';

export const ERROR_METHODS = ['jackknife', 'likelihood', 'none', 'bootstrap'] as const;

/** With fewer blocks their scatter is too rough a measure. */
export const LEAST_BLOCKS = 8;

export interface Exponent {
  exponent: number;
  /** Null where nothing tells how far the exponent would scatter. */
  error: number | null;
  errorMethod: (typeof ERROR_METHODS)[number];
}

/** Student's t at 68.3%, by its series: a scatter taken from few blocks must be widened by this to cover as often. */
function studentFactor(blocks: number): number {
  const freedom = blocks - 1;
  return 1 + 1 / (2 * freedom) + 1 / (4 * freedom ** 2);
}

/**
 * The likelihood's error is 1 / √(n V), with V the variance of ln S under the power law. Bursts follow that law only
 * roughly, so Huber's form is used: √(W / n) / V, with W the variance of ln S in the data.
 */
function sandwichError(sizes: Sizes, fitRange: FitRange, likelihoodError: number): number {
  const { size, count } = within(sizes, fitRange);
  const logs = size.map(Math.log);
  const mean = sum(logs.map((log, i) => count[i] * log)) / sum(count);
  const squares = sum(logs.map((log, i) => count[i] * (log - mean) ** 2));
  return likelihoodError ** 2 * Math.sqrt(squares);
}

/** Bursts of one bundle are correlated, so an ensemble's error comes from leaving out each block in turn. */
export function exponentOn(sizes: Sizes, fitRange: FitRange): Exponent {
  const support = new Support(fitRange, sizes.discrete);
  const { exponent, error } = fitPowerLaw(support, evidenceOf(sizes, fitRange, sizes.discrete));
  const { blocks } = sizes;
  if (!blocks) return { exponent, error, errorMethod: 'likelihood' };
  const whole = within(sizes, fitRange);
  const rests = blocks.map((block) => without(whole, within(block, fitRange)));
  const hasSlope = ({ count }: Histogram): boolean => count.some((n, i) => n > 0 && whole.size[i] > fitRange.min);
  if (blocks.length < LEAST_BLOCKS || !rests.every(hasSlope)) {
    if (sizes.isCorrelated?.()) return { exponent, error: null, errorMethod: 'none' };
    return { exponent, error: sandwichError(sizes, fitRange, error), errorMethod: 'likelihood' };
  }
  const spread = standardDeviation(
    rests.map((rest) => fitPowerLaw(support, evidenceOf(rest, fitRange, sizes.discrete), exponent).exponent),
  );
  const jackknife = (spread * (blocks.length - 1)) / Math.sqrt(blocks.length);
  return { exponent, error: studentFactor(blocks.length) * jackknife, errorMethod: 'jackknife' };
}

export function ksDistance(sizes: Sizes, fitRange: FitRange, { exponent }: Pick<Estimate, 'exponent'>): number {
  return distanceOf(sizes, countsBefore(sizes), spanOf(sizes, fitRange), {
    ...fitRange,
    exponent,
    discrete: sizes.discrete,
  });
}
