import { describe, expect, test } from 'vitest';
import { runBursts } from '../src/commands/bursts/run.js';
import { runDoctor } from '../src/commands/doctor/run.js';
import { runStrain } from '../src/commands/strain/run.js';
import { withCheckpoints } from '../src/node/checkpoint.js';
import { counted, json, scratch } from './support/cli.js';
import { GPUS } from './support/engines.js';
import { losing, meddled, platform } from './support/local-dawn.js';
import { SLOW } from './support/tags.js';

const file = scratch();
const JOB = { fibers: 200, kmax: 4, residual: false, samples: 200, batch: 32 };

function withShader(name, from, to) {
  expect(platform.shader(name)).toContain(from);
  return {
    ...platform,
    shader: (asked) => (asked === name ? platform.shader(name).replace(from, to) : platform.shader(asked)),
  };
}

describe.each(GPUS)('a device of $name that is destroyed midway', SLOW, ({ run }) => {
  test.each([
    ['bursts', runBursts],
    ['strain', runStrain],
  ])('changes nothing in the result of %s', async (_, job) => {
    const notices = [];
    const result = await job(
      losing((n) => n === 4 || n === 9),
      { ...JOB, ...run, onNotice: (notice) => notices.push(notice) },
    );
    expect(notices.filter((notice) => /device was lost.*new device/.test(notice))).toHaveLength(2);
    expect(counted(result)).toEqual(counted(await job(platform, { ...JOB, ...run })));
  });
});

// SwiftShader takes seconds to compile each of these kernels, and what they test does not depend on the adapter.
describe.skipIf(GPUS[0].slow)('on the best adapter', () => {
  const job = { ...JOB, ...GPUS[0].run };

  test('a device that keeps failing ends the run, with the work saved', SLOW, async () => {
    const out = file('lost.json');
    const failing = withCheckpoints('bursts', { out }, (hooks) =>
      runBursts(
        losing((n) => n > 8),
        { ...job, ...hooks },
      ),
    );
    await expect(failing).rejects.toThrow(/device was lost.*Gave up after 5 more tries/);
    expect(json(out).partial).toBe(true);
    expect(json(out).samples).toBeGreaterThan(0);
  });

  test('exhausted memory leads to smaller batches and the same result', async () => {
    const tight = meddled((device) => {
      const [create, pop] = [device.createBuffer.bind(device), device.popErrorScope.bind(device)];
      let refused = false;
      const createBuffer = (wanted) => ((refused ||= wanted.label === 'parked' && wanted.size > 2000), create(wanted));
      const popErrorScope = () => (refused ? ((refused = false), pop().then(() => ({ message: 'full' }))) : pop());
      return Object.defineProperties(device, {
        createBuffer: { value: createBuffer },
        popErrorScope: { value: popErrorScope },
      });
    });
    const notices = [];
    const result = await runBursts(tight, { ...job, onNotice: (notice) => notices.push(notice) });
    expect(notices.join()).toMatch(/out of memory.*batches of 8 samples/);
    expect(counted(result)).toEqual(counted(await runBursts(platform, job)));
  });

  test('a kernel that loses bursts ends the run', async () => {
    const broken = withShader('bursts/tally', 'countBursts(size, 1u);', '');
    await expect(runBursts(broken, job)).rejects.toThrow(/failures of a batch do not add up/);
  });

  test('a kernel that outgrows its parking room ends the run', async () => {
    const greedy = withShader('bursts/lane', 'carryMethod();', `carryMethod(); ${'carry(0u);'.repeat(24)}`);
    await expect(runBursts(greedy, job)).rejects.toThrow(/more state than room/);
  });

  test('a kernel that stops short ends the run', async () => {
    const broken = withShader('bursts/lane', 'strides < job.strides', 'strides < 1u');
    await expect(runBursts(broken, job)).rejects.toThrow(/did not finish/);
  });

  test('a driver that ends loops early leads to shorter dispatches and the same result', async () => {
    const [long, notices] = [{ ...job, fibers: 9000, samples: 32 }, []];
    // 300 more iterations a stride, as if nothing were unrolled.
    const wasteful = withShader(
      'bursts/lane',
      '    runStride();',
      'runStride(); for (var i = 0u; i < 150u * job.two; i++) { parking.nextWord += i; } if (parking.nextWord == 1u) { lane.phase = 7u; }',
    );
    const result = await runBursts(wasteful, { ...long, onNotice: (notice) => notices.push(notice) });
    expect(counted(result)).toEqual(counted(await runBursts(platform, long)));
    if (/llvmpipe/.test(job.adapter)) expect(notices.join()).toMatch(/cut a kernel short/);
  });

  test('a GPU error ends the run', async () => {
    await expect(runBursts(withShader('bursts/lane', 'fn main', 'fn main!'), job)).rejects.toThrow(/GPU error/);
  });

  test('doctor passes it, and fails it if its logarithm is off by 2%', async () => {
    const { adapter } = GPUS[0].run;
    expect(await runDoctor(platform, { adapter })).toMatchObject({ ok: true, threads: { ok: true } });
    const broken = withShader('common/thresholds/weibull', 'ln(hazard)', '(ln(hazard) + 0.04)');
    expect(await runDoctor(broken, { adapter })).toMatchObject({ ok: false, adapters: [{ ok: false }] });
  });
});
