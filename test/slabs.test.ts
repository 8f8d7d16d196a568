// Bundles cut into slabs. test/long/slabs.test.ts and search.test.ts go much further.
import { describe, expect, test } from 'vitest';
import { burstsExperiment } from '../src/commands/bursts/experiment.js';
import { slabFeeder } from '../src/commands/bursts/slabs/feeder.js';
import { merge } from '../src/index.js';
import { resolveModel } from '../src/model/model.js';
import { counted } from './support/cli.js';
import { GPUS } from './support/engines.js';
import { losing, platform } from './support/local-dawn.js';
import { burstsInSlabs } from './support/slabs.js';
import { compareWithTwin } from './support/twins.js';
import { SLOW } from './support/tags.js';

const { run } = GPUS[0];
const taskOf = (options) => ({ experiment: 'bursts', method: 'stream', seed: 1, model: resolveModel(options) });

/** The real adapters, passed off as hardware, so that their feeders run on threads. */
const asHardware = (base) => ({
  ...base,
  cores: 3,
  adapters: async () => ({ adapters: (await base.adapters()).adapters.map((a) => ({ ...a, software: false })) }),
});

test.each([
  [{ fibers: 999_999 }, 'bundle'],
  [{ fibers: 1e6, a: 0 }, 'slab'],
  [{ fibers: 1e6, disorder: 'quenched', dist: 'lognormal' }, 'slab'],
  [{ fibers: 1e5, kmax: 100 }, 'slab'],
  [{ fibers: 1e5, kmax: 100, disorder: 'quenched' }, 'bundle'],
  [{ dist: 'uniform:min=0.9998' }, 'slab'],
  [{ fibers: 1e6, a: 0.999, kmax: 129 }, 'bundle'],
])('for %j a lane takes a %s', (options, each) => {
  expect(burstsExperiment.kernel(taskOf(options)).lanes.each).toBe(each);
});

describe.each(GPUS)('on $name', ({ run, slow }) => {
  test.each([
    { kmax: 3 },
    { kmax: 3, disorder: 'quenched' },
    ...(slow ? [] : [{ kmax: 12, a: 0.4, residual: false }, { kmax: 12, a: 0.4, disorder: 'quenched' }]), // prettier-ignore
  ])('slabs of 20 failures agree with the twin: %j', SLOW, async (options) => {
    const model = resolveModel({ fibers: 100, ...options });
    const outcome = await compareWithTwin(model, 'stream', { ...run, slabFailures: 20 }, slow ? 5e4 : 3e6);
    expect(outcome).toEqual({ refused: false, disagreements: [] });
  });
});

describe.each(['annealed', 'quenched'])('%s slabs give the same result', (disorder) => {
  const job = { ...run, disorder, fibers: 100, kmax: 3, samples: 40, slabFailures: 20 };

  test('for any batch, shard or number of feeders', SLOW, async () => {
    const whole = await burstsInSlabs(job, platform);
    const shards = [
      await burstsInSlabs({ ...job, shard: '0/2' }, platform),
      await burstsInSlabs({ ...job, shard: '1/2' }, platform),
    ];
    expect(counted(await burstsInSlabs({ ...job, batch: 7 }, platform))).toEqual(counted(whole));
    expect(counted(await merge(shards))).toEqual(counted(whole));
    expect(counted(await burstsInSlabs(job, asHardware(platform)))).toEqual(counted(whole));
  });

  test('after a lost device', async () => {
    const notices = [];
    const result = await burstsInSlabs(
      { ...job, batch: 10, onNotice: (notice) => notices.push(notice) },
      losing((n) => n === 8),
    );
    expect(notices.join()).toMatch(/new device/);
    expect(counted(result)).toEqual(counted(await burstsInSlabs(job, platform)));
  });
});

test.each([{}, { disorder: 'quenched' }, { a: 0 }])(
  '2000 bundles of 10^6 fibers have over 100,000 slabs: %j',
  (model) => {
    const { food } = slabFeeder(taskOf({ fibers: 1e6, ...model }), [0, 4])({ lanes: 20_000, steps: Infinity });
    expect((food.slabs / 4) * 2000).toBeGreaterThan(100_000);
  },
);
