// Load sharing with a range: the rules, their ensembles and their limits.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { RingPerimeterBundle } from '../src/commands/bursts/lattice/cpu/perimeter-ring.js';
import { PerimeterBundle } from '../src/commands/bursts/lattice/cpu/perimeter-square.js';
import { thresholdsFrom } from '../src/commands/bursts/lattice/cpu/thresholds.js';
import { ruleOf } from '../src/commands/bursts/lattice/rules.js';
import { runBursts } from '../src/commands/bursts/run.js';
import { thresholdSource } from '../src/commands/trace/recorder.js';
import { bursts, merge, trace } from '../src/index.js';
import { resolveModel } from '../src/model/model.js';
import { range, sum } from '../src/numerics/numerics.js';
import { counted, scratch } from './support/cli.js';
import { BACKENDS, CPU, GPUS, platform, TWINS, VARIANTS } from './support/engines.js';
import { plainBursts, shifted } from './support/plain-lattice.js';
import { expectSharingCase, hasShader, SHARING_CASES } from './support/sharing.js';
import { expectWithin, Z } from './support/statistics.js';
import { slowIf } from './support/tags.js';

const file = scratch();
const near = (values) => values.map((value) => expect.closeTo(value, 9));

const smallModels = fc
  .record({
    sharing: fc.constantFrom(
      'local',
      'local:range=2',
      'local:range=9',
      'power:gamma=0',
      'power:gamma=2.5',
      'perimeter',
    ),
    lattice: fc.constantFrom('ring', 'square'),
    side: fc.integer({ min: 1, max: 6 }),
    a: fc.constantFrom(0, 0.3, 0.8),
    kmax: fc.integer({ min: 1, max: 4 }),
    variant: fc.constantFrom(...VARIANTS),
    dist: fc.constantFrom('weibull', 'weibull:shape=0.7', 'lognormal:sigma=0.1'),
    seed: fc.nat(),
  })
  .map(({ side, variant, seed, ...options }) => {
    const model = resolveModel({
      ...options,
      ...variant,
      fibers: side ** 2,
      ...(options.sharing === 'perimeter' && { a: 0 }),
    });
    return { model, seed };
  });

const forSmallModels = (holds) => fc.assert(fc.asyncProperty(smallModels, holds), { seed: 1, numRuns: 300 });

/** With the collapse as the last of them. */
function allBursts({ bursts, collapse, collapseFailures }) {
  return collapse ? { size: [...bursts.size, collapseFailures], stress: [...bursts.stress, collapse.stress] } : bursts;
}

describe('one bundle', () => {
  const ring = { lattice: 'ring', bundle: [1, 1.6, 4, 2.4, 5, 3.3], a: 0 };

  test('the worked examples hold', async () => {
    const forces = (result) => allBursts(result).stress.map((stress) => stress * result.model.fibers);
    const local = await trace({ ...ring, sharing: 'local' });
    expect([local.bursts.size, local.bursts.duration, forces(local)]).toEqual([[1, 1], [1, 1], near([6, 6.5, 10.1])]); // prettier-ignore
    expect(forces(await trace({ ...ring, sharing: 'perimeter' }))).toEqual(near([6, 6.4, 9.9]));
    const damaged = await trace({ ...ring, sharing: 'local', bundle: [1, 1.15, 3, 2, 2.5], a: 0.5, kmax: 1 });
    expect(damaged.bursts.size.slice(0, 3)).toEqual([2, 2, 1]);
    expect(damaged.bursts.duration.slice(0, 3)).toEqual([2, 2, 1]);
    expect(forces(damaged).slice(0, 3)).toEqual(near([5, 9, 9.9]));
  });

  test('every rule gives the bursts of its plain wording', () =>
    forSmallModels(async ({ model, seed }) => {
      const source = thresholdSource(model, seed, 0);
      const plain = plainBursts(model, (fiber, k) => Math.exp(source(fiber, k)));
      const result = await trace({ ...model, seed });
      expect(allBursts(result).size).toEqual(plain.map(({ size }) => size));
      expect(allBursts(result).stress.map((stress, i) => stress / plain[i].stress)).toEqual(near(plain.map(() => 1)));
      const durations = plain.slice(0, result.bursts.size.length).map(({ duration }) => duration);
      expect(result.bursts.duration).toEqual(model.sharing.name === 'perimeter' ? undefined : durations);
    }));

  test('perimeter sharing gives them on a square large enough for its ceilings to matter', async () => {
    for (const dist of ['uniform', 'weibull']) {
      const model = resolveModel({ a: 0, fibers: 900, sharing: 'perimeter', dist });
      const source = thresholdSource(model, 1, 0);
      const plain = plainBursts(model, (fiber) => Math.exp(source(fiber, 0)));
      expect(allBursts(await trace(model)).size).toEqual(plain.map(({ size }) => size));
    }
  });

  test('the two programs for perimeter sharing agree on the ring', () => {
    const model = resolveModel({ a: 0, fibers: 3000, sharing: 'perimeter', lattice: 'ring', dist: 'uniform' });
    const [quick, general] = [RingPerimeterBundle, PerimeterBundle].map((Bundle) => {
      const [bundle, sizes] = [new Bundle(model), []];
      bundle.reset(thresholdsFrom(thresholdSource(model, 1, 0), false));
      while (bundle.fibers.failuresLeft > 0) {
        for (bundle.startBurst(); bundle.advance(););
        sizes.push(bundle.fibers.size);
      }
      return sizes;
    });
    expect(quick).toEqual(general);
  });

  test('a burst conserves the force', () =>
    forSmallModels(async ({ model, seed }) => {
      const bundle = ruleOf(model).newBundle();
      const { fibers } = bundle;
      bundle.reset(thresholdsFrom(thresholdSource(model, seed, 0), false));
      while (fibers.failuresLeft > 0) {
        const before = sum(bundle.loadsAt(bundle.nextForce()));
        for (bundle.startBurst(); bundle.advance(););
        if (fibers.totalStiffness() > 0) expect(sum(bundle.loadsAt(fibers.force)) / before).toBeCloseTo(1, 10);
      }
    }));

  test('shifting the thresholds round the lattice changes nothing', () =>
    forSmallModels(async ({ model, seed }) => {
      const source = thresholdSource(model, seed, 0);
      const bundle = range(model.fibers).map((fiber) => Math.exp(source(fiber, 0)));
      const job = { ...model, disorder: 'quenched' };
      const [here, there] = [
        await trace({ ...job, bundle }),
        await trace({ ...job, bundle: shifted(bundle, model.lattice, seed % 7, seed % 5) }),
      ];
      expect([there.bursts.size, there.bursts.duration]).toEqual([here.bursts.size, here.bursts.duration]);
      expect(there.fibers.failureIndex).toEqual(shifted(here.fibers.failureIndex, model.lattice, seed % 7, seed % 5));
      expect([there.clusters.count, there.clusters.largest]).toEqual([here.clusters.count, here.clusters.largest]);
    }));

  test('an ensemble, which stops once the collapse is certain, counts the bursts of a trace, which does not', async () => {
    for (const [sharing, lattice] of [
      ['local', 'ring'],
      ['local:range=3', 'ring'],
      ['perimeter', 'ring'],
      ['local', 'square'],
      ['perimeter', 'square'],
    ]) {
      // prettier-ignore
      const job = { a: 0, fibers: 64, dist: 'uniform', sharing, lattice, samples: 300 };
      const [ensemble, catalog] = [await bursts({ ...job, ...CPU.run }), await trace(job)];
      expect(ensemble.collapseFailures).toBe(catalog.collapseFailures);
      expect(ensemble.strength.mean).toBeCloseTo(sum(catalog.collapses.stress) / 300, 12);
    }
  });
});

describe('where all fibers share alike, the bursts are those of global sharing, bundle for bundle', () => {
  const measured = ({ blocks }) => [
    blocks.size,
    blocks.count,
    blocks.duration,
    blocks.durationCount,
    blocks.energyBin,
    blocks.energyCount,
  ];

  test.each([...VARIANTS, { a: 0 }, { disorder: 'quenched', a: 0.4, kmax: 30 }])('%j', async (variant) => {
    const job = { fibers: 49, samples: 32, measure: 'duration,energy', method: 'direct', ...variant, ...CPU.run };
    const global = measured(await bursts(job));
    expect(measured(await bursts({ ...job, sharing: 'power:gamma=0' }))).toEqual(global);
    expect(measured(await bursts({ ...job, sharing: 'local:range=24', lattice: 'ring' }))).toEqual(global);
  });

  test('on the shader too', async () => {
    const job = { fibers: 36, kmax: 3, samples: 32, measure: 'duration,energy', method: 'direct' };
    expect(measured(await bursts({ ...job, sharing: 'power:gamma=0', ...GPUS[0].run }))).toEqual(
      measured(await bursts({ ...job, ...CPU.run })),
    );
  });
});

describe.each(TWINS)('$name matches the reference program', (backend) => {
  const cases = SHARING_CASES.filter((entry) => backend === CPU || hasShader(entry));
  test.skipIf(backend.slow).each(cases)('$flags', slowIf(backend !== CPU), (entry) =>
    expectSharingCase(entry, backend.run, backend === CPU ? 1000 : /power/.test(entry.flags) ? 24 : 128),
  );
});

describe.each(BACKENDS)('on $name', ({ run, slow }) => {
  test('a ring with perimeter sharing has its exact strength', async () => {
    const exact = {
      uniform: [0.4166667, 0.2800138, 0.17947, 0.13523],
      weibull: [0.7202185, 0.487759, 0.33097, 0.2584],
    };
    for (const [dist, strengths] of Object.entries(exact)) {
      for (const [i, fibers] of [2, 10, 100, 1000].slice(0, slow ? 2 : 4).entries()) {
        const samples = Math.max(96, (slow ? 4000 : 40_000) / fibers);
        const { strength } = await bursts({
          a: 0,
          fibers,
          dist,
          sharing: 'perimeter',
          lattice: 'ring',
          samples,
          ...run,
        });
        expectWithin(strength.mean, strengths[i], Z * strength.error, `${dist}, N = ${fibers}`);
      }
    }
  });

  test.each(['local:range=2', 'power'])(
    '%s: shards and a resumed run add up to the whole, as on threads',
    async (sharing) => {
      const job = {
        fibers: 16,
        kmax: 2,
        residual: false,
        sharing,
        measure: 'duration,energy,clusters',
        samples: 12,
        ...run,
      };
      const whole = await bursts(job);
      const shards = [await bursts({ ...job, shard: '0/2' }), await bursts({ ...job, shard: '1/2', batch: 1 })];
      expect(counted(await merge(shards))).toEqual(counted(whole));
      const out = file(`${sharing.length}${run.adapter?.length}.json`);
      await bursts({ ...job, samples: 5, out });
      expect(counted(await bursts({ samples: 12, out, resume: true }))).toEqual(counted(whole));
      const twin = await bursts({ ...job, adapter: undefined, ...CPU.run });
      for (const name of ['bursts', 'durations', 'energies', 'clusters']) expect(whole[name]).toEqual(twin[name]);
    },
  );
});

describe('limits', () => {
  test.each([
    [{ sharing: 'nearest' }, /--sharing must be one of global, local, power, perimeter/],
    [{ sharing: 'local:gamma=2' }, /--sharing local takes range, not "gamma"/],
    [{ sharing: 'local:range=0' }, /range must be a whole number/],
    [{ sharing: 'local', fibers: 1000 }, /square number. Take 961 or 1024, or --lattice ring/],
    [{ lattice: 'ring' }, /--lattice needs --sharing/],
    [{ sharing: 'perimeter' }, /only for dry bundles/],
    [{ sharing: 'local', method: 'stream' }, /--method stream holds no single fibers/],
    [{ sharing: 'local', fromStrain: 0.2 }, /a range of strain needs one strain/],
    [{ sharing: 'perimeter', a: 0, measure: 'duration' }, /this rule has none/],
    [{ a: 0, measure: 'clusters' }, /needs a lattice/],
    [{ sharing: 'local', measure: 'clusters' }, /needs --no-residual/],
    [{ sharing: 'power', fibers: 1e6 }, /takes at most 262,144/],
    [{ sharing: 'local', fibers: 1e8 }, /takes at most 4,194,304/],
    [{ sharing: 'power:gamma=500' }, /gamma is too large/],
    [{ sharing: 'local', a: 0.1, kmax: 1000 }, /no double can hold/],
    [{ sharing: 'local', a: 0.1, kmax: 30, backend: 'gpu' }, /single precision/],
    [{ sharing: 'local', lattice: 'ring', fibers: 3, disorder: 'quenched', backend: 'gpu' }, /repeat too nearly/],
    [
      { sharing: 'power:gamma=0.01', fibers: 16, a: 0.5, kmax: 25, disorder: 'quenched', backend: 'gpu' },
      /repeat too nearly/,
    ],
    [{ sharing: 'perimeter', a: 0, backend: 'gpu' }, /no shader for the square/],
  ])('%j is refused', (options, message) => expect(bursts(options)).rejects.toThrow(message));

  test('a job that the memory cannot hold is refused, or takes fewer threads', async () => {
    const job = { sharing: 'local', a: 0, fibers: 10_000, samples: 4, ...CPU.run };
    await expect(runBursts({ ...platform, memory: 1e6 }, job)).rejects.toThrow(/Use fewer --fibers/);
    await expect(runBursts({ ...platform, memory: 2e6 }, { ...job, threads: 2 })).rejects.toThrow(/Use --threads 1/);
    expect((await runBursts({ ...platform, memory: 2e6 }, job)).samples).toBe(4);
  });

  test('runs with different rules are neither merged nor resumed', async () => {
    const job = { fibers: 16, samples: 2, method: 'direct', out: file('global.json') };
    const [global, local] = [await bursts(job), await bursts({ ...job, out: undefined, sharing: 'local', seed: 2 })];
    await expect(merge([global, local])).rejects.toThrow(/--sharing is global in result 1 but local:range=1/);
    await expect(bursts({ ...job, resume: true, sharing: 'power' })).rejects.toThrow(/--sharing is power:gamma=2 now/);
  });
});
