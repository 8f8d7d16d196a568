// The whole fit of a size distribution: the window, the shapes, and the local slope.
import { logBins } from '../../analysis/binning.js';
import { powerSum } from '../../analysis/distance.js';
import { LEAST_VALUES } from '../../analysis/lower-bound.js';
import { exponentOn, ksDistance } from '../../analysis/power-law.js';
import { compareShapes, obstacleTo } from '../../analysis/shapes.js';
import { countWithin, type FitRange, onEdges, type Sizes } from '../../analysis/sizes.js';
import { chooseFitRange } from '../../analysis/fit-range.js';
import { InputError } from '../../input/errors.js';
import { sum } from '../../numerics/numerics.js';
import { FORMAT } from '../common/format.js';
import type { FitResult } from './schema.js';

const BEYOND_DOUBLES =
  'The values lie too close together, or too far apart, for double precision. Give --min and --max.';

/** The exponent on windows of half a decade, wherever one holds enough values. */
function localSlope(sizes: Sizes): FitResult['localSlope'] {
  const slopes: FitResult['localSlope'] = { size: [], min: [], max: [], slope: [], error: [] };
  const last = sizes.size[sizes.size.length - 1];
  for (const { min } of logBins({ ...sizes, blocks: undefined }, 5)) {
    const fitRange = onEdges(sizes, {
      min,
      max: sizes.discrete ? Math.round(min * Math.sqrt(10)) : min * Math.sqrt(10),
    });
    if (fitRange.max > last || obstacleTo(sizes, fitRange) || countWithin(sizes, fitRange) < 3 * LEAST_VALUES) continue;
    const { exponent, error } = exponentOn(sizes, fitRange);
    slopes.size.push(Math.sqrt(min) * Math.sqrt(fitRange.max));
    slopes.min.push(min);
    slopes.max.push(fitRange.max);
    slopes.slope.push(exponent);
    slopes.error.push(error);
  }
  return slopes;
}

function fittedBins(sizes: Sizes, fitRange: FitRange, exponent: number): FitResult['bins'] {
  const bins = logBins(sizes);
  const unit = exponent < 0 ? fitRange.max : fitRange.min;
  const height = countWithin(sizes, fitRange) / powerSum(exponent, fitRange, sizes.discrete, unit);
  return {
    size: bins.map((bin) => bin.size),
    density: bins.map((bin) => bin.density),
    error: bins.map((bin) => bin.error),
    fitted: bins.map((bin) => {
      if (bin.max < fitRange.min || bin.min > fitRange.max) return null;
      const density = (height * powerSum(exponent, bin, sizes.discrete, unit)) / bin.width;
      return Number.isFinite(density) ? density : null;
    }),
  };
}

function allFinite(value: unknown): boolean {
  return typeof value === 'number'
    ? Number.isFinite(value)
    : typeof value !== 'object' || Object.values(value ?? {}).every(allFinite);
}

export function fitSizes(
  sizes: Sizes,
  bounds: Partial<FitRange>,
  origin: Pick<FitResult, 'source' | 'model' | 'of' | 'fromStrain' | 'toStrain'>,
): FitResult {
  const least = Math.max(sizes.size[0], bounds.min ?? 0);
  const greatest = Math.min(Number(sizes.size.at(-1)), bounds.max ?? Infinity);
  if (greatest / least > 1e300) throw new InputError(BEYOND_DOUBLES);
  const { reason, ...fitRange } = chooseFitRange(sizes, bounds);
  const obstacle = obstacleTo(sizes, fitRange);
  if (obstacle) throw new InputError(obstacle);
  const power = exponentOn(sizes, fitRange);
  const result: FitResult = {
    format: FORMAT,
    kind: 'fit',
    ...origin,
    discrete: sizes.discrete,
    ...power,
    exactExponent: null,
    min: fitRange.min,
    max: fitRange.max < Infinity ? fitRange.max : null,
    windowReason: reason,
    count: countWithin(sizes, fitRange),
    total: sum(sizes.count),
    ksDistance: ksDistance(sizes, fitRange, power),
    pValue: null,
    ...compareShapes(sizes, fitRange, { withLognormal: true }),
    localSlope: localSlope(sizes),
    bins: fittedBins(sizes, fitRange, power.exponent),
  };
  if (allFinite(result)) return result;
  throw new InputError(BEYOND_DOUBLES);
}
