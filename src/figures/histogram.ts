// Histograms of bursts: their panels, and the exact spectra in them.
import { logBins } from '../analysis/binning.js';
import { PLURALS, type Quantity } from '../analysis/quantities.js';
import { BETA, MEAN_FIELD } from '../analysis/regime.js';
import type { Sizes } from '../analysis/sizes.js';
import type { AnyModel } from '../model/model.js';
import type { Durations } from '../theory/durations.js';
import type { Spectrum } from '../theory/spectrum.js';
import type { StrainRange } from '../theory/strain-range.js';
import type { Look, Panel, Series, Slope } from './figure.js';

const LABELS: Record<Quantity, [x: string, y: string]> = {
  size: ['burst size S', 'bursts per fiber n(S) / N'],
  duration: ['duration T, in generations', 'bursts per fiber n(T) / N'],
  energy: ['energy E', 'bursts per fiber and unit of E'],
  clusters: ['cluster size s', 'clusters per fiber n(s) / N'],
};

export function panelOf(of: Quantity, series: Series[]): Panel {
  const [x, y] = LABELS[of].map((label) => ({ label, log: true }));
  return { title: of === 'clusters' ? 'Clusters just before the collapse' : `Burst ${PLURALS[of]}`, of, x, y, series };
}

export function histogramPanel(series: Series[], title = 'Burst sizes'): Panel {
  return { ...panelOf('size', series), title };
}

/** `fibers` counts those of all samples. */
export function perFiberSeries(histogram: Sizes, fibers: number, look: Look): Series {
  // Energies span many more decades than whole numbers do.
  const bins = logBins(histogram, histogram.discrete ? 6 : 4);
  const [y, error] = [bins.map((bin) => bin.density / fibers), bins.map((bin) => bin.error && bin.error / fibers)];
  return { ...look, style: 'dots', x: bins.map((bin) => bin.size), y, error };
}

export function exactDurationSeries({ duration, perFiber }: Durations, look: Look): Series {
  return exactSizes({ size: duration, perFiber }, look);
}

/** Thinned to even steps in ln S, and ended where round-off takes over. */
export function exactSizes({ size, perFiber }: Spectrum, look: Look): Series {
  const end = perFiber.findIndex((n) => n < 1e-13 * perFiber[0]);
  const step = (s: number): number => Math.floor(40 * Math.log(s));
  const kept = size.slice(0, end < 0 ? undefined : end).filter((s) => step(s) > step(s - 1));
  return { ...look, style: 'line', x: kept, y: kept.map((s) => perFiber[s - 1]) };
}

export const EXACT = 'exact, N → ∞';

/** An exact series that lies behind the data of its colour. */
export function beneath(series: Series, key = EXACT): Series {
  return { ...series, key, background: true };
}

const guide = (slope: number, label: string, below?: boolean): Slope => ({ slope, label, below });

/** The slopes that are known for bursts under global sharing. Just before the peak, or on a plateau, there is a second. */
export function knownSlopes(of: Quantity, { kmax, sharing }: AnyModel, { fromStrain }: StrainRange = {}): Slope[] {
  if (sharing || of === 'clusters') return [];
  if (of === 'duration') return [guide(-4, 'slope −4', true)];
  const meanField = guide(-MEAN_FIELD, 'slope −5/2', true);
  if (fromStrain) return [meanField, guide(-1.5, 'slope −3/2')];
  return kmax === 1 || of === 'energy' ? [meanField] : [meanField, guide(-BETA, `slope −${BETA}`)];
}
