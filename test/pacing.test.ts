// Rounds, batches and the choice of `auto`, on machines that are simulated: every time here is on an injected clock.
import { afterEach, describe, expect, test, vi } from 'vitest';
import { burstsExperiment } from '../src/commands/bursts/experiment.js';
import { BatchSize } from '../src/engine/batch-size.js';
import { openBackend } from '../src/engine/choose.js';
import { GpuBackend } from '../src/engine/gpu/backend.js';
import { Batch } from '../src/engine/gpu/batch.js';
import { BURST_JOB } from '../src/commands/bursts/gpu/job.js';
import { STRIDE } from '../src/commands/bursts/gpu/layout.js';
import { Pace } from '../src/engine/gpu/pace.js';
import { runBursts } from '../src/commands/bursts/run.js';
import { runStrain } from '../src/commands/strain/run.js';
import { counted } from './support/cli.js';
import { GPUS, platform as dawnProcessPlatform } from './support/engines.js';
import { meddled, platform } from './support/local-dawn.js';
import { SLOW } from './support/tags.js';

afterEach(() => vi.restoreAllMocks());

const ON_GPU = GPUS[0].run;
const { model } = await runBursts(platform, { ...ON_GPU, samples: 1 });
const DEFAULT_TASK = { experiment: 'bursts', method: 'stream', seed: 1, model };

/** The real adapters on a clock of their own. Answers come only every `tick` ms, and a round that `loses` is fatal. */
function simulated({ tick = 0, msPerFailure = 0, loses = () => false }) {
  const seen = { now: 0, rounds: [] };
  let [busyUntil, workgroup, takesStrides, current] = [0, 0, false, undefined];
  vi.spyOn(performance, 'now').mockImplementation(() => seen.now);

  const { dispatch } = Batch.prototype;
  vi.spyOn(Batch.prototype, 'dispatch').mockImplementation(function (job, [x, y], times = 1) {
    const field = (name) => new Uint32Array(job)[BURST_JOB.offsets[name]];
    // These are common to all jobs. Strain control takes no strides.
    const [fibers, kmax, samples] = ['fibers', 'kmax', 'samples'].map(field);
    const strides = takesStrides ? field('strides') : 0;
    const lanes = samples * (strides === 0 ? Math.min(fibers, x * workgroup) : 1);
    const steps = strides === 0 ? kmax : strides * times * STRIDE;
    seen.rounds.push({ lanes, steps, work: lanes * steps });
    busyUntil = seen.now + lanes * steps * msPerFailure;
    dispatch.call(this, job, [x, y], times);
    if (loses(seen.rounds.length)) current.destroy();
  });

  const late = async (answer) => {
    const ready = Math.max(seen.now, busyUntil);
    const due = tick ? tick * (Math.floor(ready / tick) + 1) : ready;
    const value = await answer;
    seen.now = Math.max(seen.now, due);
    return value;
  };
  const delay = (object, method) => {
    const original = object[method].bind(object);
    return Object.defineProperty(object, method, { value: (...args) => late(original(...args)) });
  };
  const slowed = meddled((device) => {
    current = device;
    const [create, createModule] = [device.createBuffer.bind(device), device.createShaderModule.bind(device)];
    return Object.defineProperties(delay(device, 'popErrorScope'), {
      queue: { value: delay(device.queue, 'onSubmittedWorkDone') },
      createBuffer: { value: (wanted) => delay(create(wanted), 'mapAsync') },
      createShaderModule: {
        value: ({ code }) => {
          workgroup = Number(/WORKGROUP = (\d+)/.exec(code)[1]);
          takesStrides = code.includes(BURST_JOB.wgsl);
          return createModule({ code });
        },
      },
    });
  });
  return { slowed, seen };
}

describe.each([
  ['bursts', runBursts],
  ['strain', runStrain],
])('%s', (_, run) => {
  const job = { ...ON_GPU, fibers: 250, kmax: 4, samples: GPUS[0].slow ? 400 : 2000 };
  // The job takes the simulated GPU two seconds.
  const msPerFailure = 2000 / (job.fibers * job.kmax * job.samples);

  test('answers that come only every 100 ms cost a bounded factor, and change nothing', async () => {
    const expected = counted(await run(platform, job));
    const { slowed, seen } = simulated({ tick: 100, msPerFailure });
    expect(counted(await run(slowed, job))).toEqual(expected);
    // A round of 0.1 s waits at most as long again, and a second is left for setting up.
    expect(seen.now).toBeLessThan(2 * 2000 + 1000);
  });

  test('rounds that are all waiting and no work grow', async () => {
    const { slowed, seen } = simulated({ tick: 100 });
    await run(slowed, { ...job, samples: 4000, batch: 4000 });
    expect(seen.rounds[1].work).toBeGreaterThan(3 * seen.rounds[0].work);
  });

  test('each retry after a lost device is shorter than the round that lost it', SLOW, async () => {
    const expected = counted(await run(platform, job));
    const { slowed, seen } = simulated({ loses: (round) => round <= 3 });
    expect(counted(await run(slowed, { ...job, batch: 2000 }))).toEqual(expected);
    for (const i of [1, 2, 3]) expect(seen.rounds[i].work).toBeLessThan(seen.rounds[i - 1].work / 2);
  });
});

test('a round waits once, and batches grow although each takes longer than their usual aim', async () => {
  const { slowed, seen } = simulated({ tick: 100 });
  const batches = vi.spyOn(GpuBackend.prototype, 'run');
  await runBursts(slowed, { ...ON_GPU, fibers: 2500, kmax: 4, samples: 1000 });
  expect(batches.mock.calls.length).toBeLessThanOrEqual(4);
  // Besides: two probes, the kernel, and each batch's buffers.
  expect(seen.now / 100).toBe(seen.rounds.length + 3 + batches.mock.calls.length);
});

test('the first round is short in steps, however few its lanes', async () => {
  const { slowed, seen } = simulated({});
  await runBursts(slowed, { ...ON_GPU, fibers: 10_000, samples: 1 });
  expect(seen.rounds[0].steps).toBeLessThanOrEqual(1024);
  expect(Math.max(...seen.rounds.map(({ steps }) => steps))).toBeGreaterThan(1024);
});

test('a few lanes after many get no more steps than have been timed', async () => {
  const pace = new Pace();
  vi.spyOn(performance, 'now').mockReturnValueOnce(0).mockReturnValueOnce(100);
  await pace.timed({ lanes: 200_000, steps: 5000 }, async () => {});
  expect(pace.stepsFor(10)).toBe(5000);
});

test('reports beyond those read with the counters are all read', async () => {
  // With a = 0.1 each failure index collapses in a burst of its own.
  const job = { ...ON_GPU, fibers: 8000, a: 0.1, kmax: 8, samples: 8 };
  vi.spyOn(Pace.prototype, 'stepsFor').mockReturnValue(1e6);
  const reads = vi.spyOn(Batch.prototype, 'read');
  const inOneRound = await runBursts(platform, job);
  expect(reads.mock.calls.some(([, words]) => words > 4 * 2 * job.samples)).toBe(true);
  Pace.prototype.stepsFor.mockReturnValue(1024);
  expect(counted(inOneRound)).toEqual(counted(await runBursts(platform, job)));
});

describe('on a hardware GPU', () => {
  const limitsOf = (task, adapter = { name: 'card', software: false }) =>
    new GpuBackend(platform, adapter, { largestBuffer: 2 ** 31 }).batchLimits(task);

  test.each([
    [2000, 2 ** 15],
    [200_000, 2 ** 18],
    [1e7, 2 ** 20],
  ])('with %i lanes, long batches settle at %i bundles', async (lanes, expected) => {
    const limits = await limitsOf(DEFAULT_TASK);
    const size = new BatchSize(DEFAULT_TASK, burstsExperiment.cost(DEFAULT_TASK));
    const next = () => Math.min(limits.most, limits.least * Math.ceil(size.wanted(limits) / limits.least));
    for (let batch = 0; batch < 12; batch++) size.record(next(), 10 * Math.max(1, next() / lanes));
    expect(next()).toBe(expected);
  });

  test('the largest batch fits its buffer, and one dispatch', async () => {
    const direct = await limitsOf({ ...DEFAULT_TASK, method: 'direct' });
    expect(direct.most * 16 * model.fibers).toBeLessThanOrEqual(2 ** 30);
    const fourLanes = await limitsOf(
      { ...DEFAULT_TASK, model: { ...model, kmax: 1 } },
      { name: 'llvmpipe (128 bits)', software: true },
    );
    expect(fourLanes.most / 4).toBeLessThanOrEqual(65_535);
  });
});

describe('auto', () => {
  const card = (name, prepare = async () => {}) => {
    const backend = { origin: { adapter: name }, prepare, close: vi.fn() };
    return { name, software: false, backend, open: async () => backend };
  };
  async function chosen(adapters, { cores = 2, samples = 2000, task = DEFAULT_TASK, onNotice } = {}) {
    const machine = { ...platform, cores, adapters: async () => ({ adapters }) };
    const backend = await openBackend(
      machine,
      { backend: 'auto' },
      { experiment: burstsExperiment, tasks: [task], samples },
      onNotice,
    );
    backend.close();
    return backend.origin.adapter;
  }

  test.each([1, 5, 16, 256])('takes a hardware GPU for the default job on %i cores', async (cores) => {
    expect(await chosen([card('card')], { cores })).toBe('card');
  });

  test('takes threads for a tiny job, and for a few huge bundles that cannot be cut into slabs', async () => {
    expect(await chosen([card('card')], { samples: 10 })).toBe('CPU threads');
    const task = { ...DEFAULT_TASK, model: { ...model, fibers: 1e7 } };
    expect(await chosen([card('card')], { samples: 2, task })).toBe('card');
    expect(await chosen([card('card')], { samples: 2, task: { ...task, measure: ['energy'] } })).toBe('CPU threads');
  });

  test('passes over an adapter that refuses the kernel, and says why', async () => {
    const [fussy, onNotice] = [card('fussy', () => Promise.reject(new Error('too many registers'))), vi.fn()];
    expect(await chosen([fussy, card('sound')], { onNotice })).toBe('sound');
    expect(onNotice).toHaveBeenCalledWith(expect.stringMatching(/fussy .*passed over: too many registers/));
    expect(fussy.backend.close).toHaveBeenCalled();
  });

  test('ends on threads if the real compiler refuses the kernel', async () => {
    const [adapter] = (await platform.adapters()).adapters;
    const broken = { ...platform, shader: (name) => platform.shader(name).replace('fn main', 'fn main!') };
    const onNotice = vi.fn();
    const refusing = { name: 'card', software: false, open: () => adapter.open(broken) };
    expect(await chosen([refusing], { onNotice })).toBe('CPU threads');
    expect(onNotice).toHaveBeenCalledWith(expect.stringMatching(/passed over: GPU error/));
  });

  test("hears of a refusal from Dawn's own process", async () => {
    const [adapter] = (await dawnProcessPlatform.adapters()).adapters;
    const backend = await adapter.open(dawnProcessPlatform);
    await backend.prepare(DEFAULT_TASK);
    // The constant RESIDUAL becomes a word that WGSL does not know.
    await expect(backend.prepare({ ...DEFAULT_TASK, model: { ...model, residual: 'unknown' } })).rejects.toThrow(
      /GPU error/,
    );
    backend.close();
  });
});
