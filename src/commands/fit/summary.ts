// What `fit` prints.
import { describeExact } from '../../analysis/exact-exponent.js';
import { formatExponent, WHY_NO_ERROR } from '../../analysis/regime.js';
import { NOUNS, PLURALS, SYMBOLS } from '../../analysis/quantities.js';
import { formatCount } from '../../input/options.js';
import { rangeFields } from '../common/strain-range.js';
import { field, modelField, picture, short, spreadRows, table } from '../common/summary.js';
import type { FitResult } from './schema.js';

const ERROR_SOURCES: Record<FitResult['errorMethod'], string> = {
  jackknife: 'error from resampling blocks of samples',
  likelihood: 'error from the likelihood, for independent values and this window',
  bootstrap: 'error from a bootstrap, which includes the choice of the lower bound',
  none: WHY_NO_ERROR,
};

function kindOfValues({ discrete, binned }: FitResult): string {
  if (!binned) return discrete ? 'discrete' : 'continuous';
  return `each the middle of a bin of ${binned.ratio ? `ratio ${short(binned.ratio, 4)}` : `width ${binned.width}`}`;
}

function bValueFields({ scale, bValue, error }: FitResult): string[] {
  if (bValue === undefined) return [];
  const magnitude = scale === 'db' ? 'the magnitude M = dB / 20' : 'the magnitude M';
  return [
    field('b-value', `${formatExponent(bValue, error)}, in log10 N(≥ M) = a − b M with ${magnitude}`),
    field('', 'The exponent, 1 + b, and the sizes below are those of the amplitude 10^M.'),
  ];
}

export function fitSummary(result: FitResult): string[] {
  const { model, exactExponent, min, max, shapes, localSlope, bins, of = 'size' } = result;
  const digits = result.discrete || !model ? 12 : 4;
  const least = Math.min(...shapes.bic);
  const { size, slope, error } = localSlope;
  const comparison = {
    shape: shapes.shape,
    exponent: shapes.exponent.map((x, i) => (shapes.shape[i] === 'lognormal' ? null : x)),
    cutoff: shapes.cutoff,
  };
  return [
    ...(model ? [modelField(model)] : []),
    ...rangeFields(result),
    ...(result.of ? [field('Fitted', `the ${PLURALS[of]}${of === 'clusters' ? '' : ' of the bursts'}`)] : []),
    field('Exponent', `${formatExponent(result.exponent, result.error)} (${ERROR_SOURCES[result.errorMethod]})`),
    ...bValueFields(result),
    ...(typeof exactExponent === 'number' ? [field('Exact', describeExact(exactExponent))] : []),
    field(
      'Window',
      `${short(min, digits)} ${max === null ? 'and up' : `to ${short(max, digits)}`}. ${result.windowReason}`,
    ),
    field('Values', `${formatCount(result.count)} of ${formatCount(result.total)}, ${kindOfValues(result)}`),
    field('Best shape', `${result.shape}; the power law's KS distance is ${short(result.ksDistance, 2)}`),
    ...(result.verdict ? [field('Verdict', result.verdict)] : []),
    ...(result.notes ?? []).map((note) => field('Note', note)),
    '',
    ...table({ ...comparison, 'BIC over best': shapes.bic.map((bic) => (bic - least).toFixed(1)) }),
    ...(result.lognormal
      ? [`The lognormal has μ = ${short(result.lognormal.mu, 3)} and σ = ${short(result.lognormal.sigma, 3)}.`]
      : []),
    ...(size.length > 0
      ? [
          '',
          ...table(
            { [NOUNS[of]]: size, 'local slope': slope.map((x, i) => formatExponent(x, error[i])) },
            spreadRows(size.length),
          ),
        ]
      : []),
    ...picture(bins.size, bins.density, [SYMBOLS[of], `values per unit of ${NOUNS[of]}`]),
  ];
}
