// The exponent that a fit would give for N → ∞. It tells a measured exponent's finite-size bias from the model's own.
import type { Model } from '../model/model.js';
import { exactSpectrum, type Spectrum } from '../theory/spectrum.js';
import { exactDurations } from '../theory/durations.js';
import type { StrainRange } from '../theory/strain-range.js';
import { evidenceOf, fitPowerLaw } from './likelihood.js';
import type { Quantity } from './quantities.js';
import type { FitRange } from './sizes.js';
import { Support } from './support.js';

/** The spectrum's cost grows with kmax times the greatest size. This much takes some tenths of a second. */
const MOST_WORK = 40_000;
/** Fewer sizes than this cost no less. */
const LEAST_SIZES = 128;
/** Relative to n(1), anything less may be round-off. */
const LEAST_SHARE = 1e-10;

/** Null where the spectrum ends before the window does, or has no bursts in it. */
export function exponentOfSpectrum({ size, perFiber }: Spectrum, fitRange: FitRange): number | null {
  if (fitRange.max > size.length) return null;
  const evidence = evidenceOf({ size, count: perFiber }, fitRange, true);
  if (!(evidence.logs > LEAST_SHARE * perFiber[0])) return null;
  return fitPowerLaw(new Support(fitRange, true), evidence).exponent;
}

/** Null too where the spectrum would be slow to compute. Measured thresholds make it so by their many kinks. */
export function exactExponent(
  model: Model,
  { min, max }: Record<keyof FitRange, number | null>,
  strains: StrainRange = {},
  of: Quantity = 'size',
): number | null {
  if (min === null || max === null || of === 'energy' || model.sharing) return null;
  if (model.dist.name === 'empirical' || model.kmax * Math.max(max, LEAST_SIZES) > MOST_WORK) return null;
  try {
    if (of === 'size') return exponentOfSpectrum(exactSpectrum(model, max, strains), { min, max });
    const { duration, perFiber } = exactDurations(model, max, strains);
    return exponentOfSpectrum({ size: duration, perFiber }, { min, max });
  } catch {
    // A spectrum that does not converge must not cost the user a measurement. `theory` reports the cause.
    return null;
  }
}

/** For the line of a summary. */
export function describeExact(exponent: number): string {
  return `exponent ${exponent.toFixed(3)} on the same range, for N → ∞`;
}
