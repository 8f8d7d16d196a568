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
  likelihood: 'error from the likelihood, for independent values',
  none: WHY_NO_ERROR,
};

export function fitSummary(result: FitResult): string[] {
  const { model, exactExponent, min, max, shapes, localSlope, bins, of = 'size' } = result;
  const digits = result.discrete || !model ? 12 : 4;
  const least = Math.min(...shapes.bic);
  const { size, slope, error } = localSlope;
  const comparison = { shape: shapes.shape, exponent: shapes.exponent, cutoff: shapes.cutoff };
  return [
    ...(model ? [modelField(model)] : []),
    ...rangeFields(result),
    ...(result.of ? [field('Fitted', `the ${PLURALS[of]}${of === 'clusters' ? '' : ' of the bursts'}`)] : []),
    field('Exponent', `${formatExponent(result.exponent, result.error)} (${ERROR_SOURCES[result.errorMethod]})`),
    ...(typeof exactExponent === 'number' ? [field('Exact', describeExact(exactExponent))] : []),
    field(
      'Window',
      `${short(min, digits)} ${max === null ? 'and up' : `to ${short(max, digits)}`}. ${result.windowReason}`,
    ),
    field(
      'Values',
      `${formatCount(result.count)} of ${formatCount(result.total)}, ${result.discrete ? 'discrete' : 'continuous'}`,
    ),
    field('Best shape', `${result.shape}; the power law's KS distance is ${short(result.ksDistance, 2)}`),
    '',
    ...table({ ...comparison, 'BIC over best': shapes.bic.map((bic) => (bic - least).toFixed(1)) }),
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
