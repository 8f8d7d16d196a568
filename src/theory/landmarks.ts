// The numbers that sum up a model: strength, plateau, hardening, and where σ(ε) begins to dip.
import { MAX_KMAX, type Model } from '../model/model.js';
import { clamp, range, sum } from '../model/numerics.js';
import { DIP_RESOLUTION, greatest, recordStretches, scanGrid } from './scan.js';
import { InfiniteBundle } from './state.js';

export interface StressPoint {
  stress: number;
  strain: number;
}

export interface Landmarks {
  /** The greatest stress, where the bundle collapses. */
  strength: StressPoint | null;
  /** The first maximum of σ(ε), if it has one. */
  firstPeak: StressPoint | null;
  /** The stress along the plateau as kmax → ∞, averaged over a ripple. */
  plateauStress: number | null;
  /** a^kmax, the slope that residual stiffness leaves. */
  hardeningSlope: number | null;
  /** a_c: below it, σ(ε) dips already at kmax = 1 with residual stiffness. */
  criticalA: number;
  /** The least kmax at which σ(ε) dips, for this a and disorder with residual stiffness. */
  leastDipKmax: number | null;
}

/** The most classes that the limit kmax → ∞ may have at one strain. */
const MAX_CLASSES = 50_000;

function classesInLimit(model: Model): number {
  const { top, bottom, period } = new InfiniteBundle(model);
  return (top - bottom) / period;
}

export function hasTractableLimit(model: Model): boolean {
  return model.a > 0 && !new InfiniteBundle(model).heavyTail && classesInLimit(model) < MAX_CLASSES;
}

/** With kmax = 1, dσ/dε = 1 - (1 - a)(P + ε p). For Weibull thresholds a_c = q / (1 + q), q = m e^(-(m+1)/m). */
export function criticalA(model: Model): number {
  const bundle = new InfiniteBundle({ ...model, a: 0.5, kmax: 1 });
  const { hazard, density } = bundle.thresholds;
  const { value } = greatest((y) => density(y) - Math.exp(-hazard(y)), scanGrid(bundle));
  return value > DIP_RESOLUTION ? value / (1 + value) : 0;
}

function dips(model: Model, kmax: number): boolean {
  const bundle = new InfiniteBundle({ ...model, kmax, residual: true });
  // Once all but e^-30 of the fibers are spent, the rest cannot make a dip that could be resolved.
  const grid = scanGrid(bundle).filter((t) => t <= bundle.thresholds.logThreshold(30) + kmax * bundle.period);
  return greatest((t) => bundle.at(t).branching, grid).value > 1 + DIP_RESOLUTION;
}

/** Null where no dip can be resolved up to `most`. */
export function leastDipKmax(model: Model, most = MAX_KMAX): number | null {
  if (model.a === 0) return criticalA(model) > 0 ? 1 : null;
  // Once the plateau is fully formed, a greater kmax only repeats it.
  most = Math.min(most, Math.ceil(2 * classesInLimit(model)) + 2);
  let [without, within] = [0, 1];
  while (!dips(model, within)) {
    if (within === most) return null;
    [without, within] = [within, Math.min(2 * within, most)];
  }
  while (within - without > 1) {
    const middle = (without + within) >> 1;
    if (dips(model, middle)) within = middle;
    else without = middle;
  }
  return within;
}

export function plateauStress(model: Model): number | null {
  if (!hasTractableLimit(model)) return null;
  const bundle = new InfiniteBundle({ ...model, kmax: Infinity });
  const { top, period, width, thresholds } = bundle;
  const points = clamp(Math.ceil((2048 * period) / width), 8, 16_384);
  const stresses = range(points).map((i) => bundle.at(top + period * (1 + i / points)).stress);
  return (thresholds.scale * sum(stresses)) / points;
}

/** Null where no double holds the strain. */
function pointAt(bundle: InfiniteBundle, t: number): StressPoint | null {
  const { scale } = bundle.thresholds;
  const strain = Math.exp(t + Math.log(scale));
  return Number.isFinite(strain) ? { stress: scale * bundle.at(t).stress, strain } : null;
}

export function peaksOf(model: Model): Pick<Landmarks, 'strength' | 'firstPeak'> {
  const bundle = new InfiniteBundle(model);
  const ends = recordStretches(bundle).map(([, to]) => to);
  // A peak at the very top of a heavy tail is only where the scan gave up.
  const peaks = ends.filter((t) => bundle.at(t).branching > 1 && !(bundle.heavyTail && t > bundle.top - 1));
  if (peaks.length === 0) return { strength: null, firstPeak: null };
  const collapses = !model.residual && Number.isFinite(model.kmax) && peaks.length === ends.length;
  return {
    strength: collapses ? pointAt(bundle, peaks[peaks.length - 1]) : null,
    firstPeak: pointAt(bundle, peaks[0]),
  };
}

/** The ln(strain / scale) of every maximum of σ(ε), roughly. */
export function maximaOf(model: Model): number[] {
  const bundle = new InfiniteBundle(model);
  const grid = Array.from(scanGrid(bundle));
  const falling = grid.map((t) => bundle.at(t).branching > 1 + DIP_RESOLUTION);
  return grid.filter((_, i) => i > 0 && falling[i] && !falling[i - 1]);
}

export function landmarksOf(model: Model): Landmarks {
  return {
    ...peaksOf(model),
    plateauStress: plateauStress(model),
    hardeningSlope: model.residual && Number.isFinite(model.kmax) ? model.a ** model.kmax : null,
    criticalA: criticalA(model),
    leastDipKmax: leastDipKmax(model),
  };
}
