// Bundles on a lattice against reference/sharing.json.
import { expect } from 'vitest';
import { countWithin } from '../../src/analysis/sizes.js';
import { histogramOf } from '../../src/commands/bursts/histograms.js';
import { bursts } from '../../src/index.js';
import { countInOctave } from './observables.js';
import { expectWithin, reference, Z } from './statistics.js';

export const SHARING_CASES = reference('sharing');

export const hasShader = ({ model }) => !(model.sharing === 'perimeter' && model.lattice === 'square');

export async function expectSharingCase(expected, run, samples) {
  const measure = ['duration', 'clusters'].filter((name) => expected[name]);
  const result = await bursts({ ...expected.model, ...run, measure, samples });
  const spread = Math.sqrt(1 / samples + 1 / expected.samples);
  for (const of of ['size', ...measure]) {
    const histogram = histogramOf(result, of);
    let outside = countWithin(histogram, { min: 0, max: Infinity });
    for (const { from, mean, sd } of expected[of]) {
      const found = countInOctave(histogram, from);
      expectWithin(found / samples, mean, Z * sd * spread + Z / samples, `${of} from ${from}`);
      outside -= found;
    }
    expect(outside, `${of} in other octaves`).toBeLessThanOrEqual(Z * (1 + samples / expected.samples));
  }
  if (!expected.strength) return expect(result.strength).toBeNull();
  expectWithin(result.strength.mean, expected.strength.mean, Z * expected.strength.sd * spread, 'mean strength');
}
