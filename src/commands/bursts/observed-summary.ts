// What `bursts` prints of the durations, energies, clusters and strengths.
import { describeExact, exactExponent } from '../../analysis/exact-exponent.js';
import { chooseFitRange } from '../../analysis/fit-range.js';
import { type Exponent, exponentOn } from '../../analysis/power-law.js';
import { type Quantity, SYMBOLS } from '../../analysis/quantities.js';
import { formatExponent } from '../../analysis/regime.js';
import { obstacleTo } from '../../analysis/shapes.js';
import type { FitRange } from '../../analysis/sizes.js';
import { formatCount } from '../../input/options.js';
import { sum } from '../../numerics/numerics.js';
import { withError } from '../../numerics/with-error.js';
import { field, short, table } from '../common/summary.js';
import { histogramOf } from './histograms.js';
import type { BurstsResult } from './schema.js';

/** On the window that `fit` chooses. Undefined if it was not measured, or on too few bursts. */
export function exponentOf(result: BurstsResult, of: Quantity): (Exponent & FitRange) | undefined {
  const histogram = histogramOf(result, of);
  if (!histogram) return undefined;
  const fitRange = chooseFitRange(histogram, {});
  return obstacleTo(histogram, fitRange) ? undefined : { ...fitRange, ...exponentOn(histogram, fitRange) };
}

function fitFields(result: BurstsResult, of: Quantity): string[] {
  const fit = exponentOf(result, of);
  if (!fit) return [];
  const { exponent, error, ...fitRange } = fit;
  const window = `${short(fitRange.min, 4)} ≤ ${SYMBOLS[of]} ≤ ${short(fitRange.max, 4)}`;
  const exact = exactExponent(result.model, fitRange, result, of);
  return [
    field('', `${result.model.sharing ? 'apparent ' : ''}exponent ${formatExponent(exponent, error)} on ${window}`),
    ...(exact === null ? [] : [field('', describeExact(exact))]),
  ];
}

function durationFields(result: BurstsResult): string[] {
  if (!result.durations?.count.length) return [];
  const { duration, count } = result.durations;
  const mean = sum(duration.map((generations, i) => generations * count[i])) / sum(count);
  const longest = formatCount(duration[duration.length - 1]);
  return [
    field('Durations', `${short(mean, 4)} generations on average, the longest ${longest}`),
    ...fitFields(result, 'duration'),
  ];
}

function energyFields(result: BurstsResult): string[] {
  if (!result.energies?.count.length) return [];
  const { from, to } = result.energies;
  return [
    field('Energies', `between ${short(from[0], 2)} and ${short(to[to.length - 1], 2)}`),
    ...fitFields(result, 'energy'),
  ];
}

function clusterFields({ clusters, samples }: BurstsResult): string[] {
  if (!clusters) return [];
  const largest =
    clusters.size.length > 0 ? `, the largest of ${formatCount(clusters.size[clusters.size.length - 1])} fibers` : '';
  return [field('Clusters', `${short(sum(clusters.count) / samples)} per bundle just before the collapse${largest}`)];
}

function quantileTable({ strengthQuantiles }: BurstsResult): string[] {
  const { probability = [], stress = [], error = [] } = strengthQuantiles ?? {};
  const known = stress.flatMap((value, i) => (value === null ? [] : [i]));
  if (known.length === 0) return [];
  const texts = stress.map((value, i) => value && withError(value, error[i]));
  return ['', ...table({ 'share of bundles': probability, 'that fail under': texts }, known)];
}

export function observedFields(result: BurstsResult): string[] {
  return [...durationFields(result), ...energyFields(result), ...clusterFields(result), ...quantileTable(result)];
}
