// The histograms of an ensemble, each over its exact law.
import { logBins } from '../../analysis/binning.js';
import { powerSum } from '../../analysis/distance.js';
import type { Quantity } from '../../analysis/quantities.js';
import { classify, formatExponent } from '../../analysis/regime.js';
import { countWithin, type Sizes, within } from '../../analysis/sizes.js';
import { type Drawing, phrasesOf, type Style } from '../../figures/combine.js';
import type { Look, Panel, Series } from '../../figures/figure.js';
import {
  beneath,
  exactDurationSeries,
  exactSizes,
  knownSlopes,
  panelOf,
  perFiberSeries,
} from '../../figures/histogram.js';
import { weibullPanel, weibullPoints } from '../../figures/weibull-plot.js';
import { clamp, finish, range, runningSums, sum } from '../../numerics/numerics.js';
import { hasDanielsLaw } from '../../theory/daniels.js';
import { exactDurations } from '../../theory/durations.js';
import { exactSpectrum } from '../../theory/spectrum.js';
import { rangePhrases } from '../../theory/strain-range.js';
import { strengthLawSteps } from '../../theory/strength-law.js';
import { histogramOf } from './histograms.js';
import type { BurstsResult } from './schema.js';

export function measuredSizes(result: BurstsResult, look: Look, of: Quantity = 'size'): Series {
  return perFiberSeries(histogramOf(result, of) as Sizes, result.model.fibers * result.samples, look);
}

function measuredPanel(result: BurstsResult, look: Look, of: Quantity, exact: Series[] = []): Panel {
  return { ...panelOf(of, [measuredSizes(result, look, of), ...exact]), slopes: knownSlopes(of, result.model, result) };
}

export function burstsPanel(result: BurstsResult, look: Look, theory: boolean): Panel {
  const largest = clamp(result.bursts.size.at(-1) ?? 1, 2, 2000);
  const exact = theory ? [beneath(exactSizes(exactSpectrum(result.model, largest, result), look))] : [];
  return measuredPanel(result, look, 'size', exact);
}

/** The power law of the summary, as a band over its range. An exponential and a lattice have none. */
function fittedLine(result: BurstsResult): Series[] {
  const sizes = histogramOf(result, 'size') as Sizes;
  const { regime, exponent, error, min, max } = classify(sizes);
  if (exponent === null || min === null || max === null || regime === 'exponential' || regime === 'none') return [];
  const perFiber = countWithin(sizes, { min, max }) / (result.model.fibers * result.samples);
  const height = perFiber / powerSum(exponent, { min, max }, true, min);
  const x = range(21).map((i) => min * (max / min) ** (i / 20));
  const name = `fit: exponent ${formatExponent(exponent, error)}`;
  return [
    { name, style: 'band', colour: 'ink', background: true, x, y: x.map((size) => height * (size / min) ** -exponent) },
  ];
}

/** In the bins of the histogram of durations. */
function meanSizePanel({ duration, count, meanSize }: NonNullable<BurstsResult['durations']>, look: Look): Panel {
  const points = logBins({ size: duration, count, discrete: true }).map((bin) => {
    const mean = (values: number[]): number => {
      const weighted = { size: duration, count: count.map((n, i) => n * values[i]) };
      return sum(within(weighted, bin).count) / (bin.density * bin.width);
    };
    return { x: mean(duration), y: mean(meanSize) };
  });
  const { x } = panelOf('duration', []);
  const series: Series[] = [{ ...look, style: 'dots', x: points.map(({ x }) => x), y: points.map(({ y }) => y) }];
  return { title: 'Mean size against duration', of: 'duration', x, y: { label: 'mean size S', log: true }, series };
}

function durationPanels(result: BurstsResult, { look, theory }: Style): Panel[] {
  if (!result.durations) return [];
  const longest = clamp(result.durations.duration.at(-1) ?? 1, 2, 2000);
  const exact = theory ? [beneath(exactDurationSeries(exactDurations(result.model, longest, result), look))] : [];
  return [
    measuredPanel(result, look, 'duration', exact),
    { ...meanSizePanel(result.durations, look), slopes: result.model.sharing ? [] : [{ slope: 2, label: 'slope 2' }] },
  ];
}

function strengthPanels({ strengths, samples, model }: BurstsResult, { look, theory, of }: Style): Panel[] {
  if (!strengths || of) return [];
  // Of n values, the i-th has on average the share i / (n + 1) of all below it.
  const shares = runningSums(strengths.count).slice(1).map((below) => below / (samples + 1)); // prettier-ignore
  const series: Series[] = [{ ...look, style: 'dots', ...weibullPoints(strengths.to, shares) }];
  if (theory && hasDanielsLaw(model)) {
    const { stress, probability } = finish(strengthLawSteps(model)).curve;
    series.push(beneath({ ...look, style: 'line', ...weibullPoints(stress, probability) }, 'exact, for this N'));
  }
  return [weibullPanel(series)];
}

function burstsPanels(result: BurstsResult, wanted: Style): Panel[] {
  // The exact laws belong to global sharing.
  const style = { ...wanted, theory: wanted.theory && !result.model.sharing };
  const sizes = burstsPanel(result, style.look, style.theory);
  const plain = (of: Quantity): Panel => measuredPanel(result, style.look, of);
  return [
    { ...sizes, series: [...sizes.series, ...(style.alone ? fittedLine(result) : [])] },
    ...durationPanels(result, style),
    ...(result.energies ? [plain('energy')] : []),
    ...(result.clusters ? [plain('clusters')] : []),
    ...strengthPanels(result, style),
  ];
}

export function burstsDrawing(result: BurstsResult): Drawing {
  return {
    phrases: [...phrasesOf(result.model), ...rangePhrases(result)],
    caption: `${result.samples} samples`,
    panels: (style) => burstsPanels(result, style),
  };
}
