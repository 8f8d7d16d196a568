// The rules of sharing against the reference program with many samples, and against the exact strengths of large rings.
import { describe, expect, test } from 'vitest';
import { bursts } from '../../src/index.js';
import { BACKENDS, CPU, GPUS } from '../support/engines.js';
import { expectSharingCase, hasShader, SHARING_CASES } from '../support/sharing.js';
import { expectWithin, Z } from '../support/statistics.js';

describe.each(BACKENDS)('$name', (backend) => {
  test.each(SHARING_CASES.filter((entry) => backend === CPU || hasShader(entry)))('$flags', (entry) => {
    const onShader = /power/.test(entry.flags) ? 256 : 2048;
    return expectSharingCase(entry, backend.run, backend === CPU ? 10_000 : backend.slow ? onShader / 8 : onShader);
  });
});

test.each([
  ['uniform', 0.08188],
  ['weibull', 0.16476],
])('a ring of a million %s fibers has its exact strength', async (dist, exact) => {
  const { strength } = await bursts({ a: 0, fibers: 1e6, dist, sharing: 'perimeter', lattice: 'ring', samples: 128 });
  expectWithin(strength.mean, exact, Z * strength.error, 'strength');
});

test.each(['local', 'perimeter'])('the %s shader holds on a ring of a million fibers', async (sharing) => {
  const job = { a: 0, fibers: 1e6, sharing, lattice: 'ring', samples: 2 };
  const [shader, twin] = [await bursts({ ...job, ...GPUS[0].run }), await bursts({ ...job, ...CPU.run })];
  expect(shader.strength.mean / twin.strength.mean).toBeCloseTo(1, 5);
  for (const size of [0, 1]) expect(shader.bursts.count[size] / twin.bursts.count[size]).toBeCloseTo(1, 2);
});
