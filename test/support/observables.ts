// Durations, energies and strengths against the reference program and the exact laws.
import { expect } from 'vitest';
import { countWithin } from '../../src/analysis/sizes.js';
import { histogramOf } from '../../src/commands/bursts/histograms.js';
import { sum } from '../../src/numerics/numerics.js';
import { expectWithin, Z } from './statistics.js';

export const measureOf = ({ residual }) => (residual ? 'duration,energy' : 'duration,energy,strength');

/** Of the bursts from one power of two up to the next. */
export function countInOctave({ size, count }, from) {
  return sum(count.filter((_, i) => size[i] >= from && size[i] < 2 * from));
}

/** The bundles that fail under a stress: at least and at most so many, since a bin may hold that stress. */
function bundlesBelow({ from, to, count }, stress) {
  return [to, from].map((edges) => sum(count.filter((_, i) => edges[i] <= stress)));
}

/** The number of bundles below a quantile is binomial. `otherSamples`: the quantile is itself from so many. */
export function expectQuantile({ strengths, samples }, probability, stress, otherSamples = Infinity) {
  const [least, most] = bundlesBelow(strengths, stress).map((bundles) => bundles / samples);
  const error = Math.sqrt(probability * (1 - probability) * (1 / samples + 1 / otherSamples));
  const tolerance = Z * error + 1 / samples + (most - least) / 2;
  expectWithin((least + most) / 2, probability, tolerance, `the share of bundles below ${stress}`);
}

/** Every octave of size, duration and energy, what lies outside them, and the quantiles of the strength. */
export function expectObservables(result, expected) {
  const n = result.samples;
  const spread = Math.sqrt(1 / n + 1 / expected.samples);
  for (const of of ['size', 'duration', 'energy']) {
    // One very weak quenched fiber makes up to kmax bursts of tiny energy, so those come in clumps.
    const clump = of === 'energy' && result.model.disorder === 'quenched' ? result.model.kmax : 1;
    const histogram = histogramOf(result, of);
    let outside = countWithin(histogram, { min: 0, max: Infinity });
    for (const { from, mean, sd } of expected[of]) {
      const found = countInOctave(histogram, from);
      expectWithin(found / n, mean, Z * sd * spread + Z / n, `${of} from ${from}`);
      outside -= found;
    }
    expect(outside, `${of} in other octaves`).toBeLessThanOrEqual(clump * Z * (1 + n / expected.samples));
  }
  for (const [probability, stress] of Object.entries(expected.strengthQuantiles ?? {})) {
    expectQuantile(result, Number(probability), stress, expected.samples);
  }
}
