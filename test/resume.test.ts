import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test, vi } from 'vitest';
import { bursts, merge, readResult, strain, sweep, theory } from '../src/index.js';
import { Random } from '../src/numerics/random.js';
import { cli, counted, json, launch, MAIN, POSIX, scratch, start } from './support/cli.js';
import { GPUS } from './support/engines.js';
import { SLOW } from './support/tags.js';

const file = scratch();
const SMALL = { fibers: 100, kmax: 3, residual: false, samples: 150, ...GPUS[0].run };
const KINDS = [
  { kind: 'bursts', run: bursts, job: SMALL },
  { kind: 'strain', run: strain, job: { ...SMALL, points: 6 } },
  { kind: 'log-strain', run: strain, job: { ...SMALL, points: 6, strainScale: 'log' } },
  { kind: 'sweep', run: sweep, job: { ...SMALL, a: [0, 0.5], kmax: '2,3' } },
];

describe.each(KINDS)('$kind', ({ kind, run, job }) => {
  test('shards merge, in any order and in stages, to the unbroken run', async () => {
    const shards = [];
    for (const shard of ['0/3', '1/3', '2/3']) shards.push(await run({ ...job, shard }));
    const whole = counted(await run(job));
    expect(counted(await merge([shards[2], shards[0], shards[1]]))).toEqual(whole);
    const two = await merge([shards[2], shards[0]]);
    expect(two).toMatchObject({ partial: true, missingShards: [1] });
    expect(counted(await merge([shards[1], two]))).toEqual(whole);
  });

  test('a stopped run is saved as partial, resumes with its own options, and can be extended', async () => {
    const [out, stop] = [file(`${kind}.json`), new AbortController()];
    const onProgress = ({ samples }) => samples.done >= 40 && stop.abort();
    await expect(run({ ...job, out, resume: true, batch: 20, signal: stop.signal, onProgress })).rejects.toThrow();
    expect((await readResult(out)).partial).toBe(true);
    expect(counted(await run({ out, resume: true }))).toEqual(counted(await run(job)));
    await run({ out, resume: true, samples: 222 });
    expect(counted(await readResult(out))).toEqual(counted(await run({ ...job, samples: 222 })));
  });
});

describe('merge', () => {
  test('pools different seeds, and keeps where each part came from', async () => {
    const pooled = await merge([
      await bursts({ ...SMALL, seed: 5 }),
      await bursts({ ...SMALL, backend: 'cpu', adapter: undefined }),
    ]);
    expect(pooled).toMatchObject({ samples: 300, partial: false, run: { seed: null, backend: null } });
    expect(pooled.parts).toMatchObject([
      { seed: 1, backend: 'cpu' },
      { seed: 5, backend: 'gpu', ranges: [[0, 150]] },
    ]);
  });

  test('names no shard as missing where the shards are of different plans', async () => {
    const merged = await merge([await bursts({ ...SMALL, shard: '0/2' }), await bursts({ ...SMALL, shard: '2/4' })]);
    expect(merged).toMatchObject({ partial: true, missingShards: [] });
  });

  test('names what stands in its way', async () => {
    const first = await bursts(SMALL);
    await expect(merge([first, await bursts({ ...SMALL, a: 0.5, seed: 2 })])).rejects.toThrow(
      '--a is 0.8 in result 1 but 0.5 in result 2',
    );
    await expect(merge([first, await bursts({ ...SMALL, shard: '1/3' })])).rejects.toThrow(
      'both hold samples 50-99 of seed 1',
    );
    await expect(merge([first, { ...first, format: 'fiberburst/2' }])).rejects.toThrow('newer format fiberburst/2');
    await expect(merge([{ ...first, collapseFailures: 3 }])).rejects.toThrow('damaged: collapseFailures');
    await expect(merge([first, await strain(SMALL)])).rejects.toThrow('the kind is bursts');
    await expect(merge([await theory({ maxSize: 1 })])).rejects.toThrow('is a theory result');
  });
});

describe('an existing result', () => {
  test('is overwritten only when that is asked for', async () => {
    const out = file('kept.json');
    await bursts({ ...SMALL, out });
    const before = readFileSync(out, 'utf8');
    await expect(bursts({ ...SMALL, out })).rejects.toThrow(/exists.*--resume.*--force/);
    await expect(theory({ out })).rejects.toThrow(/exists/);
    await expect(bursts({ out, resume: true, a: 0.3 })).rejects.toThrow('--a is 0.3 now but 0.8');
    await expect(bursts({ out, resume: true, samples: 10 })).rejects.toThrow('already reached 150');
    await expect(strain({ out, resume: true })).rejects.toThrow('is a bursts result');
    expect(readFileSync(out, 'utf8')).toBe(before);
    await bursts({ ...SMALL, out, force: true, seed: 9 });
    expect(json(out).run.seed).toBe(9);
  });

  test.each(['raced.json', 'raced.csv'])('%s that appears during the run is left alone', async (name) => {
    const [out, notices] = [file(name), []];
    await bursts({
      ...SMALL,
      out,
      onProgress: () => writeFileSync(out, 'theirs'),
      onNotice: (notice) => notices.push(notice),
    });
    expect(readFileSync(out, 'utf8')).toBe('theirs');
    expect(readFileSync(/goes to (.*)\.$/.exec(notices.at(-1))[1], 'utf8')).toMatch(/size.*[^]*count/);
  });

  test.runIf(POSIX)('stays whole when the disk is full (needs ulimit)', async () => {
    const out = file('full.json');
    await bursts({ ...SMALL, out, samples: 2 });
    const limited = `ulimit -f 3; exec "$@"`;
    const { code, stderr } = await start('sh', [
      '-c',
      limited,
      'sh',
      process.execPath,
      MAIN,
      'bursts',
      '--out',
      out,
      '--resume',
      '--samples',
      '900',
      '--backend',
      'cpu',
    ]).done;
    expect([code, stderr]).toEqual([1, expect.stringMatching(/Cannot write .*full.json: .* is whole/)]);
    expect((await readResult(out)).samples).toBe(2);
    expect(readdirSync(file()).filter((name) => name.endsWith('.draft'))).toEqual([]);
  });
});

test('a CSV has its checkpoint beside it until it is complete', async () => {
  const job = { ...SMALL, samples: 3000, batch: 10, out: file('table.csv') };
  expect((await bursts({ ...job, maxTime: 0.01 })).partial).toBe(true);
  expect(readFileSync(job.out, 'utf8')).toMatch(/^size,count,error,perFiber,partial\n/);
  await bursts({ out: job.out, resume: true });
  expect(readFileSync(job.out, 'utf8')).toMatch(/^size,count,error,perFiber\n/);
  expect(existsSync(`${job.out}.partial.json`)).toBe(false);
});

describe('the command', () => {
  const changed = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs;

  test('killed with SIGKILL at random moments and resumed, gives the unbroken histogram', SLOW, async () => {
    const [out, random] = [file('killed.json'), new Random(1, 0).serial()];
    const job = { fibers: 300, kmax: 3, backend: 'gpu' };
    // Endless for now, so that the kills come midway on any machine.
    const flags = [
      'bursts',
      ...Object.entries(job).map(([name, value]) => `--${name}=${value}`),
      '--out',
      out,
      '--resume',
    ];
    for (let kills = 0; kills < 3; kills++) {
      const [before, { child, done }] = [changed(out), launch([...flags, '--samples', '1e9', '--batch', '24'])];
      if (kills !== 1) await vi.waitUntil(() => changed(out) !== before, { timeout: 60_000 });
      await sleep(500 * random.nextUniform());
      child.kill('SIGKILL');
      await done;
      expect((await readResult(out)).partial).toBe(true);
    }
    const samples = json(out).samples + 1000;
    expect((await cli([...flags, '--samples', `${samples}`])).code).toBe(0);
    expect(counted(json(out))).toEqual(counted(await bursts({ ...job, samples })));
  });

  test.runIf(POSIX).each([
    ['SIGINT', 130],
    ['SIGTERM', 143],
  ])('saves its work on %s (needs POSIX signals)', async (signal, code) => {
    const out = file(`${signal}.json`);
    const { child, done } = launch(['bursts', '--samples', '1e9', '--backend', 'cpu', '--threads', '1', '--out', out]);
    await vi.waitUntil(() => existsSync(out), { timeout: 60_000 });
    child.kill(signal);
    const ended = await done;
    expect(ended.code).toBe(code);
    expect(ended.stderr).toContain(`${(await readResult(out)).samples} of 1000000000 samples are saved`);
  });
});
