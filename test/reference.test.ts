import { describe, test } from 'vitest';
import { bursts } from '../src/index.js';
import { BACKENDS, GPUS } from './support/engines.js';
import { expectObservables, measureOf } from './support/observables.js';
import { expectReference, reference } from './support/statistics.js';
import { slowIf } from './support/tags.js';

const CASES = reference('bursts');
/** Each disorder with and without residual stiffness, a wide window, and each distribution. */
const FEW = [0, 5, 8, 9, 11, 12, 13, 14];

describe.each(BACKENDS)('$name', ({ run, slow }) => {
  const samples = slow ? 32 : 384;
  const isSecondAdapter = slow && !GPUS[0].slow;

  describe.each(['stream', 'direct'])('%s matches the independent program', (method) => {
    for (const [i, expected] of CASES.entries()) {
      if (slow && !FEW.includes(i)) continue;
      test(expected.flags, slowIf(isSecondAdapter || (method === 'direct' && !FEW.includes(i))), async () => {
        expectReference(await bursts({ ...expected.model, ...run, method, samples }), expected);
      });
    }

    for (const [i, expected] of reference('observables').entries()) {
      const isOneOfFew = i === 2 || i === 7;
      if (slow && !isOneOfFew) continue;
      test(
        `in durations, energies and strengths: ${expected.flags}`,
        slowIf(isSecondAdapter || !isOneOfFew),
        async () => {
          const job = { ...expected.model, ...run, method, measure: measureOf(expected.model) };
          expectObservables(await bursts({ ...job, samples }), expected);
        },
      );
    }
  });
});
