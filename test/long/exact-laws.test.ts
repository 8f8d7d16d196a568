import { describe, test } from 'vitest';
import { bursts } from '../../src/index.js';
import { CPU, GPUS } from '../support/engines.js';
import { EXACT_LAWS } from '../support/exact-laws.js';
import { expectSpectrum } from '../support/statistics.js';

// The direct shader does not take so many fibers.
describe.each([
  { ...GPUS[0], method: 'stream', samples: 64 },
  { ...CPU, method: 'stream', samples: 64 },
  { ...CPU, method: 'direct', samples: 8 },
])('bundles of a million fibers, by $method on $name', ({ run, method, samples }) => {
  test.each(EXACT_LAWS)('give $name', async (law) => {
    const result = await bursts({ ...law.job, ...run, method, fibers: 1e6, samples, measure: 'duration,energy' });
    // The values are good to 0.3%.
    expectSpectrum(result, law, 0.003);
  });
});
