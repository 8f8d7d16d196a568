import { describe, expect, test } from 'vitest';
import { bursts, InputError, merge, strain, theory } from '../src/index.js';
import { runBursts } from '../src/commands/bursts/run.js';
import { range, standardDeviation, sum } from '../src/numerics/numerics.js';
import { counted } from './support/cli.js';
import { BACKENDS, GPUS, TWINS } from './support/engines.js';
import { platform } from './support/local-dawn.js';
import { expectSpectrum, expectWithin, Z } from './support/statistics.js';
import { SLOW } from './support/tags.js';

const SMALL = { fibers: 200, kmax: 4, residual: false, samples: 101 };

describe.each(BACKENDS)('on $name one seed gives one result', ({ run }) => {
  test.each(['stream', 'direct'])('whatever the batch size or the threads, by %s', async (method) => {
    const job = { ...SMALL, ...run, method };
    const whole = counted(await bursts(job));
    expect(counted(await bursts({ ...job, batch: 7, threads: 3 }))).toEqual(whole);
    expect((await bursts({ ...job, seed: 2 ** 32 + 1 })).bursts).not.toEqual(whole.bursts);
  });

  test('under strain control too', async () => {
    const job = { ...SMALL, ...run, points: 5 };
    expect(counted(await strain({ ...job, batch: 7, threads: 1 }))).toEqual(counted(await strain(job)));
  });
});

describe.each(TWINS)('on $name', ({ run, slow }) => {
  test.skipIf(slow).each([
    { dist: 'weibull:shape=5,scale=300', disorder: 'annealed' },
    { dist: 'lognormal', disorder: 'quenched' },
    { dist: 'empirical', strengths: [1, 1.4, 1.4, 1.5, 2, 3.1], disorder: 'annealed' },
  ])('stream matches the exact spectrum at N = 10^6 for $dist', async (thresholds) => {
    const model = { a: 0.7, kmax: 2, ...thresholds };
    const result = await bursts({ ...model, ...run, fibers: 1e6, samples: 8 });
    expectSpectrum(result, (await theory({ ...model, maxSize: 8 })).bursts, 1e-3);
  });

  test.each([
    { a: 0.1, kmax: 1000, dist: 'weibull:shape=50' },
    { a: 1e-300, kmax: 3 },
    { a: 0.99, kmax: 300, dist: 'weibull:shape=0.5' },
  ])('both methods agree where single precision would overflow: %j', SLOW, async (model) => {
    for (const disorder of ['annealed', 'quenched']) {
      const job = { ...model, ...run, disorder, fibers: 20, residual: false, samples: slow ? 32 : 128 };
      const [stream, direct] = [
        await bursts(job),
        await bursts({ ...job, method: 'direct', backend: 'cpu', adapter: undefined }),
      ];
      expectWithin(
        stream.strength.mean,
        direct.strength.mean,
        Z * Math.hypot(stream.strength.error, direct.strength.error),
        'strength',
      );
    }
  });
});

test('the standard errors are the scatter between seeds', SLOW, async () => {
  const runs = [];
  for (const seed of range(60)) runs.push(await bursts({ ...SMALL, backend: 'cpu', threads: 1, seed }));
  for (const [values, errors] of [
    [runs.map((r) => r.bursts.count[0]), runs.map((r) => r.bursts.error[0])],
    [runs.map((r) => r.strength.mean), runs.map((r) => r.strength.error)],
  ]) {
    expectWithin(standardDeviation(values) / (sum(errors) / 60), 1, Z / Math.sqrt(2 * 59), 'scatter over error');
  }
});

test('auto chooses by the whole job, not by the shard', SLOW, async () => {
  const job = { samples: 6000, kmax: 4 };
  const [whole, shard] = [await bursts(job), await bursts({ ...job, shard: '0/3000' })];
  expect(shard.run.adapter).toBe(whole.run.adapter);
  expect((await bursts({ ...job, samples: 2 })).run.backend).toBe('cpu');
  expect((await merge([shard])).partial).toBe(true);
});

test('jobs in a row share one device, and jobs side by side do not get in each other’s way', async () => {
  const [adapter] = (await platform.adapters()).adapters;
  let requests = 0;
  const counting = [{ ...adapter, request: () => (requests++, adapter.request()) }];
  const run = () =>
    runBursts({ ...platform, adapters: async () => ({ adapters: counting }) }, { ...SMALL, backend: 'gpu' });
  const [first] = [await run(), await run()];
  expect(requests).toBe(1);
  for (const result of await Promise.all([run(), run(), run()])) expect(counted(result)).toEqual(counted(first));
});

test('a software adapter is called one', async () => {
  for (const { run, name } of GPUS) {
    const notices = [];
    const result = await bursts({ ...SMALL, ...run, onNotice: (notice) => notices.push(notice) });
    expect(result.run.software).toBe(/llvmpipe|swiftshader/i.test(name));
    expect(notices[0].includes('a software adapter')).toBe(result.run.software);
  }
});

test('the direct shader refuses sizes where single precision ends', async () => {
  const refusal = bursts({ backend: 'gpu', method: 'direct', fibers: 1e6 });
  await expect(refusal).rejects.toThrow(/--fibers is 1,000,000, but --method direct takes at most 250,000/);
  await expect(refusal).rejects.toBeInstanceOf(InputError);
});

describe('without a hardware GPU', () => {
  const having = (adapters) => ({ ...platform, adapters: async () => ({ adapters, advice: 'Install a driver.' }) });

  test('auto runs on threads, and gpu never does', async () => {
    expect((await runBursts(having([]), { samples: 600 })).run.backend).toBe('cpu');
    await expect(runBursts(having([]), { backend: 'gpu' })).rejects.toThrow(/no WebGPU adapter here. Install a driver/);
  });

  test('a job can refuse a software adapter', async () => {
    const software = having([{ name: 'llvmpipe', software: true }]);
    await expect(runBursts(software, { requireGpu: true })).rejects.toThrow(/--require-gpu found only software/);
  });
});

test.each(TWINS)('a signal stops a long run on $name, and progress rises until then', SLOW, async ({ run }) => {
  const [stop, fractions] = [new AbortController(), []];
  const onProgress = ({ fraction }) => fractions.push(fraction) > 3 && stop.abort(new Error('enough'));
  await expect(bursts({ ...run, fibers: 1e9, samples: 2, signal: stop.signal, onProgress })).rejects.toThrow('enough');
  expect(fractions).toEqual(fractions.toSorted((x, y) => x - y));
  expect(fractions.at(-1)).toBeGreaterThan(0);
});
