// The histograms of an ensemble, each over its exact law.
import { logBins } from '../../analysis/binning.js';
import type { Quantity } from '../../analysis/quantities.js';
import { type Sizes, within } from '../../analysis/sizes.js';
import { type Drawing, phrasesOf, type Style } from '../../figures/combine.js';
import type { Look, Panel, Series } from '../../figures/figure.js';
import {
  beneath,
  exactDurationSeries,
  exactSizes,
  histogramPanel,
  panelOf,
  perFiberSeries,
} from '../../figures/histogram.js';
import { weibullPanel, weibullPoints } from '../../figures/weibull-plot.js';
import { clamp, finish, runningSums, sum } from '../../numerics/numerics.js';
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

export function burstsPanel(result: BurstsResult, look: Look, theory: boolean): Panel {
  const largest = clamp(result.bursts.size.at(-1) ?? 1, 2, 2000);
  const exact = theory ? beneath(exactSizes(exactSpectrum(result.model, largest, result), look)) : [];
  return histogramPanel([measuredSizes(result, look), ...exact]);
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
  const exact = theory ? beneath(exactDurationSeries(exactDurations(result.model, longest, result), look)) : [];
  return [
    panelOf('duration', [measuredSizes(result, look, 'duration'), ...exact]),
    meanSizePanel(result.durations, look),
  ];
}

function strengthPanels({ strengths, samples, model }: BurstsResult, { look, theory, of }: Style): Panel[] {
  if (!strengths || of) return [];
  // Of n values, the i-th has on average the share i / (n + 1) of all below it.
  const shares = runningSums(strengths.count).slice(1).map((below) => below / (samples + 1)); // prettier-ignore
  const series: Series[] = [{ ...look, style: 'dots', ...weibullPoints(strengths.to, shares) }];
  if (theory && hasDanielsLaw(model)) {
    const { stress, probability } = finish(strengthLawSteps(model)).curve;
    series.push(...beneath({ ...look, style: 'line', ...weibullPoints(stress, probability) }, 'exact, for this N'));
  }
  return [weibullPanel(series)];
}

function burstsPanels(result: BurstsResult, wanted: Style): Panel[] {
  // The exact laws belong to global sharing.
  const style = { ...wanted, theory: wanted.theory && !result.model.sharing };
  const plain = (of: Quantity): Panel => panelOf(of, [measuredSizes(result, style.look, of)]);
  return [
    burstsPanel(result, style.look, style.theory),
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
