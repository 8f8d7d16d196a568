// How far a histogram lies from a power law, by Kolmogorov and Smirnov: the greatest gap between the two cumulative curves.
import type { FitRange, Histogram } from './sizes.js';

export interface PowerLaw extends FitRange {
  exponent: number;
  discrete: boolean;
}

/** Σ or ∫ of (S / unit)^-exponent over a window. */
export function powerSum(exponent: number, { min, max }: FitRange, discrete: boolean, unit: number): number {
  const term = (s: number): number => Math.exp(-exponent * Math.log(s / unit));
  let total = 0;
  if (discrete) {
    for (; min <= max && min < 20 * Math.max(1, Math.abs(exponent)); min++) {
      const next = term(min);
      if (exponent > 0 && next <= 1e-18 * total) break;
      total += next;
    }
    if (min > max) return total;
    // Euler and Maclaurin, as in Support.
    min -= 0.5;
    max += 0.5;
    total += (exponent * ((max < Infinity ? term(max) / max : 0) - term(min) / min)) / 24;
  }
  const rise = 1 - exponent;
  const span = Math.log(max / min);
  return total + min * term(min) * (rise === 0 ? span : Math.expm1(rise * span) / rise);
}

/** Gives the law's share of values from a size up. */
export function tailOf(law: PowerLaw): (size: number) => number {
  const { exponent, min, max, discrete } = law;
  if (!discrete && max === Infinity) return (size) => Math.exp((1 - exponent) * Math.log(size / min));
  // The unit keeps the largest term near 1.
  const unit = exponent < 0 ? max : min;
  const whole = powerSum(exponent, law, discrete, unit);
  return (size) => (size > max ? 0 : powerSum(exponent, { min: size, max }, discrete, unit) / whole);
}

/** Entry i counts the values before index i, and the last entry all. */
export function countsBefore({ count }: Histogram): Float64Array {
  const before = new Float64Array(count.length + 1);
  for (let i = 0; i < count.length; i++) before[i + 1] = before[i] + count[i];
  return before;
}

/**
 * Of the sizes from index `from` up to, not including, `to`. It is exact, yet looks at few of them: both curves only rise,
 * so the gap between two sizes cannot exceed what their own four values allow. It stops early once it is above `enough`.
 */
export function distanceOf(
  { size, upper }: Histogram,
  before: Float64Array,
  [from, to]: [number, number],
  law: PowerLaw,
  enough = Infinity,
): number {
  const tail = tailOf(law);
  const seenBefore = (i: number): number => (before[i] - before[from]) / (before[to] - before[from]);
  // Each stretch of indices is four numbers: its first, its end, and the law's share before and after it.
  const stretches = [from, to, 0, 1];
  let distance = 0;
  for (let next = 0; next < stretches.length && distance <= enough; next += 4) {
    const first = stretches[next], end = stretches[next + 1], low = stretches[next + 2], high = stretches[next + 3]; // prettier-ignore
    if (first === end || Math.max(seenBefore(end) - low, high - seenBefore(first)) <= distance) continue;
    const i = (first + end) >>> 1;
    const lawBefore = 1 - tail(size[i]);
    const lawAfter = upper ? 1 - tail(upper[i]) : law.discrete ? 1 - tail(size[i] + 1) : lawBefore;
    distance = Math.max(distance, Math.abs(seenBefore(i) - lawBefore), Math.abs(seenBefore(i + 1) - lawAfter));
    stretches.push(first, i, low, lawBefore, i + 1, end, lawAfter, high);
  }
  return distance;
}
