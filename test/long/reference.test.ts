import { describe, test } from 'vitest';
import { bursts } from '../../src/index.js';
import { BACKENDS } from '../support/engines.js';
import { expectReference, reference } from '../support/statistics.js';

describe.each(BACKENDS)('$name', ({ run, slow }) => {
  describe.each([
    ['stream', 10_000],
    ['direct', 4000],
  ])('%s matches the independent program', (method, samples) => {
    test.each(reference('bursts'))('$flags', async (expected) => {
      expectReference(await bursts({ ...expected.model, ...run, method, samples: slow ? 128 : samples }), expected);
    });
  });
});
