import { describe, expect, test } from 'vitest';
import { obstacleToShader } from '../src/commands/bursts/precision.js';
import { bursts, InputError, sweep, trace } from '../src/index.js';
import { resolveModel } from '../src/model/model.js';
import { errorOfTotal } from '../src/numerics/counts.js';
import { range, sum } from '../src/numerics/numerics.js';
import { GPUS, TWINS } from './support/engines.js';
import { expectWithin, T } from './support/statistics.js';
import { SLOW } from './support/tags.js';

const harmonic = (n) => sum(range(n).map((i) => 1 / (i + 1)));

/**
 * Thresholds this narrow fail class by class, each class in one go. The forces that start the classes are independent
 * and alike, so there are as many bursts as records among kmax such numbers, less the collapse.
 */
function expectRecords({ model, blocks, samples }) {
  const parts = blocks.count.map(sum);
  const expected = harmonic(model.kmax) - Number(!model.residual);
  expectWithin(sum(parts) / samples, expected, (T * errorOfTotal(parts, blocks.samples)) / samples, 'bursts');
}

describe.each([
  { dist: 'uniform:min=0.9998,max=1', a: 0.7, kmax: 2, residual: false, samples: 2000 },
  { dist: 'pareto:shape=1e4', samples: 512 },
  { dist: 'uniform:min=0.99,max=1', a: 0.7, kmax: 5, residual: false, fibers: 1e5, samples: 256 },
])('thresholds too narrow for a lane that loads a whole bundle: %j', (job) => {
  test.each(TWINS.filter(({ slow }) => !slow))('are counted rightly on $name', async ({ run }) => {
    expect(obstacleToShader(resolveModel(job), 'stream')).toBeDefined();
    expectRecords(await bursts({ ...job, ...run }));
  });
});

describe('thresholds too narrow for the direct shader', () => {
  const job = { dist: 'uniform:min=0.9998,max=1', method: 'direct', samples: 256 };

  test('run on threads under auto, which says why', async () => {
    const notices = [];
    const result = await bursts({ ...job, onNotice: (notice) => notices.push(notice) });
    expect([result.run.backend, notices[0]]).toEqual(['cpu', expect.stringMatching(/single precision/)]);
    expectRecords(result);
  });

  test('are refused on the GPU', async () => {
    const refusal = bursts({ ...job, backend: 'gpu' });
    await expect(refusal).rejects.toThrow(/--fibers.*single precision.*--backend cpu/);
    await expect(refusal).rejects.toBeInstanceOf(InputError);
  });
});

test('the stream shader gathers no rounding along a plateau of a thousand periods', SLOW, async () => {
  const job = { dist: 'uniform:min=0.9998', a: 0.1, kmax: 1000, fibers: 4, samples: 1024 };
  expectRecords(await bursts({ ...job, ...GPUS[0].run }));
});

test('a sweep names the cell that the shaders cannot run', async () => {
  const job = { dist: 'pareto:shape=100', a: 0.5, kmax: 2, fibers: [10, 1e5], method: 'direct', backend: 'gpu' };
  await expect(sweep(job)).rejects.toThrow('at N = 100000, a = 0.5, kmax = 2');
});

test('quenched disorder with a next to 1 is refused where each precision ends', async () => {
  const job = { disorder: 'quenched', fibers: 5, samples: 8 };
  await expect(bursts({ ...job, a: 1 - 1e-9, backend: 'gpu' })).rejects.toThrow(/--a is too near 1.*single precision/);
  expect((await bursts({ ...job, a: 1 - 1e-9 })).bursts).toMatchObject({ size: [1], count: [400] });
  await expect(bursts({ ...job, a: 1 - 1e-15 })).rejects.toThrow(/too near 1 even for double precision/);
  await expect(trace({ disorder: 'quenched', a: 1 - 1e-15 })).rejects.toThrow(/even for double precision/);
});

test.each([
  { fibers: 2e9 },
  { fibers: 2e9, a: 0 },
  { fibers: 1e8, a: 0.4, kmax: 100 },
  { fibers: 1e6, dist: 'weibull:shape=20' },
  { fibers: 1e6, dist: 'pareto' },
  { fibers: 1e6, dist: 'uniform:min=0.2', a: 0.9999, disorder: 'quenched' },
])('the stream shader takes %j', (options) => {
  expect(obstacleToShader(resolveModel(options), 'stream')).toBeUndefined();
});
