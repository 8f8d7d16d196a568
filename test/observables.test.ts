// Durations, energies, strengths and ranges of strain, as an ensemble counts them.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { toCsv } from '../src/commands/common/export.js';
import { thresholdSource } from '../src/commands/trace/recorder.js';
import { bursts, fit, merge, readResult, theory, trace } from '../src/index.js';
import { resolveModel } from '../src/model/model.js';
import { range, sum } from '../src/numerics/numerics.js';
import { counted, scratch } from './support/cli.js';
import { CPU, GPUS, TWINS, VARIANTS } from './support/engines.js';
import { literalBursts } from './support/generations.js';
import { near } from './support/near.js';
import { expectQuantile, measureOf } from './support/observables.js';
import { exactly } from './support/paper-procedure.js';
import { expectWithin, Z } from './support/statistics.js';
import { SLOW } from './support/tags.js';

const file = scratch();
const ALL = 'duration,energy,strength';
const SMALL = { fibers: 200, a: 0.7, kmax: 4, residual: false, samples: 96 };
const ENGINES = TWINS.flatMap((twin) => ['stream', 'direct'].map((method) => ({ ...twin, method })));

const smallModels = fc.record({
  fibers: fc.integer({ min: 1, max: 9 }),
  a: fc.integer({ min: 1, max: 9 }).map((tenths) => tenths / 10),
  kmax: fc.integer({ min: 1, max: 7 }),
});
const listed = (keys, count) => keys.flatMap((key, i) => Array(count[i]).fill(key));
const sorted = (values) => values.toSorted((x, y) => x - y);

describe('the direct twin gives the generations and energies of the definition, bundle for bundle', () => {
  test.each(VARIANTS)('for drawn thresholds, $disorder, residual $residual', async (variant) => {
    const property = fc.asyncProperty(smallModels, fc.nat(), async (sizes, seed) => {
      const model = resolveModel({ ...sizes, ...variant });
      const source = thresholdSource(model, seed, 0);
      const expected = literalBursts(model, (fiber, k) => exactly(Math.exp(source(fiber, k))));
      if (!model.residual) expected.pop();
      const { bursts: list } = await trace({ ...model, seed });
      expect(list.duration).toEqual(expected.map(({ duration }) => duration));
      expect(list.energy.map(Math.log)).toEqual(near(expected.map(({ energy }) => Math.log(energy))));
    });
    await fc.assert(property, { seed: 1, numRuns: 150 });
  });

  test.each([true, false])('for round thresholds that tie, residual %s', async (residual) => {
    const quarters = fc.integer({ min: 1, max: 12 }).map((n) => n / 4);
    const bundles = fc.array(quarters, { minLength: 1, maxLength: 8 });
    const property = fc.asyncProperty(bundles, smallModels, async (bundle, { a, kmax }) => {
      const result = await trace({ bundle, a, kmax, residual });
      const expected = literalBursts(result.model, (fiber) => bundle[fiber]).slice(0, residual ? Infinity : -1);
      expect(result.bursts.duration).toEqual(expected.map(({ duration }) => duration));
    });
    await fc.assert(property, { seed: 1, numRuns: 400 });
  });

  test.each(VARIANTS)(
    'and an ensemble counts just those in its range, $disorder, residual $residual',
    async (variant) => {
      const model = resolveModel({ fibers: 12, a: 0.6, kmax: 3, dist: 'weibull:scale=3', ...variant });
      const job = { ...model, ...CPU.run, method: 'direct', samples: 40, fromStrain: 1.5, toStrain: 6 };
      const result = await bursts({ ...job, measure: 'duration,energy' });
      const expected = range(40)
        .map((sample) => thresholdSource(model, 1, sample))
        .map((source) => literalBursts(model, (fiber, k) => exactly(3 * Math.exp(source(fiber, k)))))
        .flatMap((all) => (model.residual ? all : all.slice(0, -1)));
      const inside = expected.filter(({ strain }) => strain >= 1.5 && strain < 6);
      const { durations, energies } = result;

      expect(listed(result.bursts.size, result.bursts.count)).toEqual(sorted(inside.map(({ size }) => size)));
      expect(listed(durations.duration, durations.count)).toEqual(sorted(inside.map(({ duration }) => duration)));
      const lowerEdge = ({ energy }) => 2 ** (Math.floor(4 * Math.log2(energy)) / 4);
      expect(listed(energies.from, energies.count)).toEqual(near(sorted(inside.map(lowerEdge))));
      const sizesAt = (generations) =>
        inside.filter(({ duration }) => duration === generations).map(({ size }) => size);
      expect(durations.meanSize).toEqual(near(durations.duration.map((T) => sum(sizesAt(T)) / sizesAt(T).length)));
      expect(result.otherFailures).toBe(sum(expected.map(({ size }) => size)) - sum(inside.map(({ size }) => size)));
    },
  );
});

describe.each(ENGINES)('$method on $name', ({ run, method, name }) => {
  const job = { ...SMALL, ...run, method };

  // The annealed stream twin leaps only where no duration is wanted, and then draws other numbers.
  const disorders = name === CPU.name && method === 'stream' ? ['quenched'] : ['annealed', 'quenched'];
  test.each(disorders)('measuring more leaves the very same sizes, %s', SLOW, async (disorder) => {
    const [plain, more] = [await bursts({ ...job, disorder }), await bursts({ ...job, disorder, measure: ALL })];
    expect([more.bursts, more.strength]).toEqual([plain.bursts, plain.strength]);
  });

  test('shards and a resumed run add up to the whole run exactly', async () => {
    const measuring = { ...job, measure: ALL, fromStrain: 0.3, fibers: 30, samples: 1200 };
    const whole = await bursts(measuring);
    const shards = [];
    for (const shard of ['2/3', '0/3', '1/3']) shards.push(await bursts({ ...measuring, shard }));
    expect(counted(await merge(shards))).toEqual(counted(whole));

    const out = file(`${method}-${run.backend}.json`);
    await bursts({ ...measuring, samples: 50, out });
    expect(counted(await bursts({ ...run, samples: 1200, out, resume: true }))).toEqual(counted(whole));
    expect(counted(await readResult(out))).toEqual(counted(whole));
  });

  test("strengths follow Daniels' law", async () => {
    const dry = { a: 0, fibers: 60, dist: 'weibull:shape=5,scale=3' };
    const result = await bursts({ ...dry, ...run, method, measure: 'strength', samples: 6000 });
    const exact = (await theory({ ...dry, maxSize: 1 })).strengthQuantiles;
    exact.probability.forEach((p, i) => expectQuantile(result, p, exact.stress[i]));
    const { stress, error } = result.strengthQuantiles;
    exact.stress.forEach((expected, i) => expectWithin(stress[i], expected, (Z + 1) * error[i], `quantile ${i}`));
  });
});

test.each(GPUS)("the direct shader on $name gives its twin's durations and energies", SLOW, async ({ run }) => {
  for (const variant of VARIANTS) {
    const job = { fibers: 40, a: 0.7, kmax: 5, ...variant, method: 'direct', samples: 256, toStrain: 2.5 };
    const measuring = { ...job, measure: measureOf(job) };
    const [shader, twin] = [await bursts({ ...measuring, ...run }), await bursts({ ...measuring, ...CPU.run })];
    const blockOf = ({ blocks }, b) =>
      String(
        ['duration', 'durationCount', 'durationFailures', 'energyBin', 'energyCount'].map((key) => blocks[key][b]),
      );
    expect(range(32).filter((b) => blockOf(shader, b) === blockOf(twin, b)).length).toBeGreaterThanOrEqual(30);
  }
});

describe('the quantiles of the strength', () => {
  test('have errors that tell their scatter', SLOW, async () => {
    const dry = { a: 0, fibers: 20, dist: 'uniform' };
    const exact = (await theory({ ...dry, maxSize: 1 })).strengthQuantiles;
    const scores = [];
    for (const seed of range(40)) {
      const { strengthQuantiles } = await bursts({ ...dry, ...CPU.run, threads: 1, measure: 'strength', seed });
      const i = exact.probability.indexOf([0.1, 0.5, 0.9][seed % 3]);
      scores.push((strengthQuantiles.stress[i] - exact.stress[i]) / strengthQuantiles.error[i]);
    }
    expectWithin(Math.sqrt(sum(scores.map((z) => z * z)) / 40), 1, Z / Math.sqrt(2 * 40), 'scatter over error');
  });

  test('rest on bins much finer than the spread, however narrow that is', async () => {
    const narrow = { a: 0, fibers: 50, dist: 'uniform:min=1,max=1.0002', ...CPU.run };
    const { strengths, strength } = await bursts({ ...narrow, measure: 'strength', samples: 5000 });
    expect(strengths.count.length).toBeLessThanOrEqual(512);
    expect(strengths.to[0] - strengths.from[0]).toBeLessThan(strength.sd / 10);
  });

  test('are withheld where too few bundles lie beyond', async () => {
    const { probability, stress, error } = (await bursts({ ...SMALL, ...CPU.run, measure: ALL })).strengthQuantiles;
    expect(probability.filter((_, i) => stress[i] === null)).toEqual([0.001, 0.01, 0.99, 0.999]);
    expect(probability.filter((_, i) => error[i] !== null)).toEqual([0.1, 0.25, 0.5, 0.75, 0.9]);
  });
});

describe('files that measured different things', () => {
  const job = { ...SMALL, ...CPU.run, method: 'direct' };

  test('merge to what they share, and say so', async () => {
    const parts = [
      await bursts({ ...job, shard: '0/2', measure: 'duration,energy' }),
      await bursts({ ...job, shard: '1/2', measure: 'energy,strength' }),
    ];
    const notices = [];
    const merged = await merge(parts, { onNotice: (notice) => notices.push(notice) });
    expect(counted(merged)).toEqual(counted(await bursts({ ...job, measure: 'energy' })));
    expect(notices.join()).toMatch(/duration.*strength/);
  });

  test('do not merge across ranges of strain', async () => {
    const parts = [await bursts({ ...job, shard: '0/2' }), await bursts({ ...job, shard: '1/2', toStrain: 1 })];
    await expect(merge(parts)).rejects.toThrow(/to-?strain/i);
  });

  test('do not resume each other', async () => {
    const out = file('sizes.json');
    await bursts({ ...job, out });
    await expect(bursts({ out, resume: true, samples: 200, measure: 'energy' })).rejects.toThrow(/measure/);
  });
});

test.each([
  [{ measure: 'speed' }, /--measure must be a list of any of duration, energy, strength/],
  [{ measure: 'strength' }, /--measure strength needs --no-residual/],
  [{ fromStrain: 2, toStrain: 1 }, /--from-strain.*--to-strain/],
  [{ fromStrain: -1 }, /--from-strain must be/],
  [{ measure: 'energy', a: 0.1, kmax: 300 }, /energ/],
])('%j is refused', async (options, message) => {
  await expect(bursts({ samples: 1, ...options })).rejects.toThrow(message);
});

test('a CSV holds every histogram, told apart by the column `of`', async () => {
  const result = await bursts({ ...SMALL, ...CPU.run, measure: ALL });
  const [header, ...rows] = (await toCsv(result))
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  const total = (of) => sum(rows.filter((row) => row[0] === of).map((row) => Number(row[header.indexOf('count')])));
  const all = sum(result.bursts.count);
  expect(['size', 'duration', 'energy', 'strength'].map(total)).toEqual([all, all, all, SMALL.samples]);
});

describe('fit --of', async () => {
  const result = await bursts({ a: 0, fibers: 20_000, samples: 320, measure: 'duration,energy', ...CPU.run });

  test('finds the exact slope of the durations', async () => {
    const found = await fit(result, { of: 'duration', min: 2, max: 8 });
    expect(found.of).toBe('duration');
    expectWithin(found.exponent, found.exactExponent, Z * found.error + 0.02, 'exponent');
  });

  test('fits energies by the likelihood of their bins', async () => {
    const { exponent } = await fit(result, { of: 'energy', min: 2, max: 16 });
    const { from, to, count } = result.energies;
    const inside = range(count.length).filter((i) => from[i] > 1.99 && to[i] < 16.01);
    const mass = (low, high, tau) => low ** (1 - tau) - high ** (1 - tau);
    const logLikelihood = (tau) =>
      sum(inside.map((i) => count[i] * Math.log(mass(from[i], to[i], tau) / mass(2, 16, tau))));
    expect(inside).toHaveLength(12);
    for (const step of [-1e-3, 1e-3]) expect(logLikelihood(exponent)).toBeGreaterThan(logLikelihood(exponent + step));
  });

  test('names the flag where a result has not measured it', async () => {
    await expect(fit('test/fixtures/1-bursts.json', { of: 'energy' })).rejects.toThrow(/--measure energy/);
  });
});
