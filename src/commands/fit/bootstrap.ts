// The p-value of independent values, and an error that includes the choice of the lower bound.
import { bootstrapRound } from '../../analysis/bootstrap.js';
import { MOST_CANDIDATES } from '../../analysis/lower-bound.js';
import { type Sizes, within } from '../../analysis/sizes.js';
import { repeat } from '../../engine/cpu/repeat.js';
import type { Hooks } from '../../engine/hooks.js';
import type { Platform } from '../../engine/platform.js';
import { standardDeviation } from '../../numerics/numerics.js';
import type { FitResult } from './schema.js';

export { bootstrapRound as round };

/** So that the default takes seconds. Continuous values are drawn one by one, and whole numbers by their counts. */
export function defaultRounds(sizes: Sizes, total: number): number {
  const distinct = sizes.size.length;
  const work = sizes.upper
    ? (distinct * Math.min(distinct, MOST_CANDIDATES.binned)) / 3
    : sizes.discrete
      ? distinct
      : total;
  return work <= 2000 ? 1000 : work <= 200_000 ? 200 : 0;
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
  const input = { sizes, law, choosesMin, seed };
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
