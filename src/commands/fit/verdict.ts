// What a fit means, in words, and what the data suggest doing instead.
import { tailOf } from '../../analysis/distance.js';
import { gridOf } from '../../analysis/grid.js';
import { type Sizes, spanOf } from '../../analysis/sizes.js';
import { sum } from '../../numerics/numerics.js';
import { short } from '../common/summary.js';
import type { FitResult } from './schema.js';

/** Clauset, Shalizi and Newman rule a power law out at this p-value or below. */
const RULED_OUT = 0.1;
/** Without a p-value: a distance that is this large, and twice what chance gives to independent values. */
const POOR_DISTANCE = 0.05;
/** Kass and Raftery's strong evidence. */
const CLEARLY_BETTER = 6;

function extremesOf(fit: FitResult, sizes: Sizes): [least: number, greatest: number] {
  const [from, to] = spanOf(sizes, { min: fit.min, max: fit.max ?? Infinity });
  return [sizes.size[from], (sizes.upper ?? sizes.size)[to - 1]];
}

function judgement({ pValue, ksDistance, count, model }: FitResult): string {
  if (typeof pValue === 'number') {
    const p = `p = ${short(pValue, 2)}`;
    return pValue <= RULED_OUT ? `A poor fit: a power law is ruled out (${p}).` : `A power law is plausible (${p}).`;
  }
  const why = model
    ? 'The bursts of a bundle depend on each other, so there is no p-value.'
    : 'There is no p-value without --bootstrap.';
  const isPoor = ksDistance > Math.max(POOR_DISTANCE, 2 / Math.sqrt(count));
  return isPoor ? `A poor fit: the power law is off by ${short(100 * ksDistance, 2)}% of the values. ${why}` : why;
}

/** The window of `fit` is in sizes here. */
export function verdictOf(fit: FitResult, sizes: Sizes): string {
  const [least, greatest] = extremesOf(fit, sizes);
  const ratio = greatest / least;
  if (ratio < 2)
    return `The fitted values span only ${short(100 * (ratio - 1), 2)}%. So narrow a range shows no power law.`;
  const { shape, bic } = fit.shapes;
  const isBeaten = bic[0] - Math.min(...bic) > CLEARLY_BETTER;
  return [
    judgement(fit),
    ...(isBeaten ? [`The ${shape[bic.indexOf(Math.min(...bic))]} fits clearly better, which need not be well.`] : []),
    ...(ratio < 10 && !fit.model
      ? ['The fitted values span less than a decade, which is too little to establish one.']
      : []),
  ].join(' ');
}

/** An open power law that would all but surely have given a larger value. */
export function adviceOnEnd(fit: FitResult, sizes: Sizes, largestValue: number): string[] {
  if (fit.max !== null) return [];
  const [, greatest] = extremesOf(fit, sizes);
  const expectedBeyond = fit.count * tailOf({ ...fit, max: Infinity })(greatest + Number(sizes.discrete));
  if (expectedBeyond < 4.6) return [];
  const cause = `The values end at ${short(largestValue)}, where this power law expects ${short(expectedBeyond, 2)} more above.`;
  return [`${cause} If the range is limited, give --max: without it the exponent is too large, and never below 1.`];
}

const LOGARITHMIC_NAME = /\bdB|_dB|decibel|"(AMP|M[wLsb]?|mag)"|magnitude/i;

/** For values that were fitted as they are. `source` names their column. */
export function adviceOnForm(fit: FitResult, values: Sizes, source = ''): string[] {
  const { size, count } = values;
  const isSteepAndNarrow =
    fit.exponent > 5 && size[size.length - 1] < 10 * size[0] && size[size.length - 1] > 1.2 * size[0];
  if (LOGARITHMIC_NAME.test(source) || isSteepAndNarrow) {
    return ['If the values are logarithms, give --scale db or --scale magnitude.'];
  }
  const grid = size.length >= 4 && sum(count) >= 3 * size.length ? gridOf(size) : undefined;
  if (!grid || (values.discrete && !grid.isLog && grid.step < 1.5)) return [];
  return [
    `The values repeat and lie in equal ${grid.isLog ? 'ratios' : 'steps'}. If they stand for bins, give --binned.`,
  ];
}
