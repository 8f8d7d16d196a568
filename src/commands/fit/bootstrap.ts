// The p-value of independent values, and an error that includes the choice of the lower bound.
import { bootstrapRound } from '../../analysis/bootstrap.js';
import { closestPowerLaw, MOST_CANDIDATES } from '../../analysis/lower-bound.js';
import type { PowerLaw } from '../../analysis/distance.js';
import { type Sizes, within } from '../../analysis/sizes.js';
import { repeat } from '../../engine/cpu/repeat.js';
import type { Hooks } from '../../engine/hooks.js';
import type { Platform } from '../../engine/platform.js';
import { standardDeviation, sum } from '../../numerics/numerics.js';
import type { FitResult } from './schema.js';

export { bootstrapRound as round };

/** About how many different values a round draws from the fitted law. Whole numbers repeat until each occurs once. */
function distinctDrawn({ discrete, upper, size }: Sizes, { count, exponent, min, max }: FitResult): number {
  if (upper) return size.length;
  if (!discrete) return count;
  const lastRepeated = exponent > 1 ? min * (count / min) ** (1 / exponent) : Infinity;
  return Math.min(count, 2 * lastRepeated, (max ?? Infinity) - min + 1);
}

/** So that the default takes seconds. */
export function defaultRounds(sizes: Sizes, fit: FitResult): number {
  const distinct = Math.max(sizes.size.length, distinctDrawn(sizes, fit));
  // Whole numbers and bins need a search for the exponent at each bound that is tried.
  const costOfEach = sizes.upper ? Math.min(distinct, MOST_CANDIDATES.binned) / 3 : sizes.discrete ? 3 : 1;
  const work = distinct * costOfEach;
  return work <= 2000 ? 1000 : work <= 50_000 ? 200 : 0;
}

/** √n times the distance that a fitted exponential, here of ln S, exceeds in 5% of all samples (Stephens, 1974). */
const CRITICAL_DISTANCE = 1.094;

/**
 * The power law of all values, if one fits them all. The rounds then draw from it. Drawing those below the chosen bound
 * from the data would double their noise, and make the p-value too large.
 */
function lawOfAll(sizes: Sizes, max: number): PowerLaw | undefined {
  const law = closestPowerLaw(sizes, { min: sizes.size[0], max });
  return law.distance * Math.sqrt(sum(sizes.count)) < CRITICAL_DISTANCE ? law : undefined;
}

export async function withBootstrap(
  platform: Platform,
  fit: FitResult,
  all: Sizes,
  { rounds, seed, threads, choosesMin }: { rounds: number; seed: number; threads?: number; choosesMin: boolean },
  hooks: Hooks<never>,
): Promise<FitResult> {
  const law = { exponent: fit.exponent, min: fit.min, max: fit.max ?? Infinity, discrete: all.discrete };
  const sizes = { ...all, ...within(all, { min: choosesMin ? 0 : law.min, max: law.max }) };
  const input = { sizes, law: (choosesMin && lawOfAll(sizes, law.max)) || law, choosesMin, seed };
  const outcomes = await repeat(platform, { command: 'fit', round: bootstrapRound, input, rounds, threads }, hooks);
  // A round that gave no fit, as when all its values were equal, says nothing.
  const [exponents, distances] = [0, 1].map((i) => outcomes.map((outcome) => outcome[i]).filter(Number.isFinite));
  const further = distances.filter((distance) => distance >= fit.ksDistance - 1e-9).length;
  return {
    ...fit,
    ...(exponents.length > 1 && { error: standardDeviation(exponents), errorMethod: 'bootstrap' }),
    pValue: (further + 1) / (distances.length + 1),
    bootstrap: { rounds, seed },
  };
}
