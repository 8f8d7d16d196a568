import { writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { exponentOn } from '../src/analysis/power-law.js';
import { sizesOfValues } from '../src/analysis/sizes.js';
import { burstsOnCpu } from '../src/commands/bursts/cpu/batch.js';
import { sizesOfResult } from '../src/commands/bursts/histograms.js';
import { burstsResult } from '../src/commands/bursts/result.js';
import { resolveAxes } from '../src/commands/sweep/axes.js';
import { bursts, fit, sweep, trace } from '../src/index.js';
import { resolveModel } from '../src/model/model.js';
import { countBelow, range, sum } from '../src/numerics/numerics.js';
import { Random } from '../src/numerics/random.js';
import { scratch } from './support/cli.js';
import { expectWithin, Z } from './support/statistics.js';
import { SLOW } from './support/tags.js';

const file = scratch();

/** Draws whole sizes from 1 to `max` with the given weights. */
function sampler(weight, max, seed) {
  const random = new Random(seed, 0).serial();
  let total = 0;
  const below = range(max).map((i) => (total += weight(i + 1)));
  return (n) => range(n).map(() => 1 + countBelow(below, random.nextUniform() * total));
}

function expectCoverage(fits, truth, chance) {
  const covered = fits.filter(({ exponent, error }) => Math.abs(exponent - truth) < error).length / fits.length;
  expectWithin(covered, chance, Z * Math.sqrt((chance * (1 - chance)) / fits.length), 'coverage');
}

describe('error bars cover the truth as often as they claim', () => {
  test.each([0.5, 2.5, 6])('for independent sizes with the exponent %f', (truth) => {
    const draw = sampler((s) => s ** -truth, 300, 1);
    expectCoverage(
      range(600).map(() => exponentOn(sizesOfValues(draw(2000)), { min: 1, max: 300 })),
      truth,
      0.683,
    );
  });

  test('for blocks in which every size comes nine times', () => {
    const draw = sampler((s) => s ** -2.2, 100, 2);
    const fits = range(400).map(() => {
      const parts = range(32).map(() => draw(40));
      const repeated = (values) =>
        sizesOfValues(
          values,
          values.map(() => 9),
        );
      const blocks = parts.map((values) => ({ ...repeated(values), samples: 1 }));
      return exponentOn({ ...repeated(parts.flat()), blocks }, { min: 1, max: 100 });
    });
    expectCoverage(fits, 2.2, 0.675);
  });

  test('for simulated bundles', () => {
    const model = resolveModel({ fibers: 150, a: 0.5, kmax: 3 });
    const fits = range(200).map((seed) => {
      const tally = burstsOnCpu({ experiment: 'bursts', model, seed, method: 'stream' }, [0, 64], () => {});
      return exponentOn(sizesOfResult(burstsResult({ model }, { tally, parts: [], shard: null })), { min: 2, max: 30 });
    });
    expectCoverage(fits, sum(fits.map(({ exponent }) => exponent)) / fits.length, 0.675);
  });
});

describe('fit', () => {
  test('finds the lower bound of continuous values, in any unit', async () => {
    const random = new Random(4, 0).serial();
    const tail = range(4000).map(() => 1e-12 * random.nextUniform() ** (-1 / 0.7));
    const result = await fit([...tail, ...range(3000).map(() => 1e-12 * random.nextUniform())]);
    expect(result).toMatchObject({ discrete: false, max: null, shape: 'power law' });
    expect(result.min).toBeGreaterThan(0.8e-12);
    expectWithin(result.exponent, 1.7, Z * result.error, 'exponent');
  });

  test.each([
    ['power law', (s) => s ** -2],
    ['exponential', (s) => Math.exp(-s / 12)],
    ['power law with cutoff', (s) => s ** -1.5 * Math.exp(-s / 40)],
  ])('knows a %s', async (shape, weight) => {
    expect((await fit(sampler(weight, 1000, 5)(30_000), { min: 1, max: 1000 })).shape).toBe(shape);
  });

  test.each([1.2, 2.5, 12])('is exact on a histogram of 10^15 values with the exponent %f', async (truth) => {
    const size = range(5000).map((i) => i + 1);
    const result = await fit({ size, count: size.map((s) => Math.round(1e15 * s ** -truth)) }, { min: 2, max: 5000 });
    expect(result.exponent).toBeCloseTo(truth, 5);
    expect(result.localSlope.slope[0]).toBeCloseTo(truth, 5);
  });

  test('has no bound on the sizes', SLOW, async () => {
    const random = new Random(6, 0).serial();
    const result = await fit(
      range(2000).map(() => Math.round(1e12 / random.nextUniform())),
      { min: 1e12 },
    );
    expectWithin(result.exponent, 2, Z * result.error, 'exponent');
  });

  test('gives a message, not a number, for too few or equal values', async () => {
    await expect(fit([1, 2, 3])).rejects.toThrow(/Too few values/);
    await expect(fit(Array(50).fill(7))).rejects.toThrow(/All 50 values are equal/);
    await expect(fit(range(30).map((i) => 10 ** (20 * i - 290) * 1.1))).rejects.toThrow(/too far apart/);
    await expect(fit([1, 2, -3])).rejects.toThrow(/item 2 is -3/);
    await expect(fit([1, 2], { min: 5, max: 2 })).rejects.toThrow(/--min must be below --max/);
  });

  test('reads a result, its CSV and a plain size,count table alike', async () => {
    const result = await bursts({ a: 0, samples: 300, out: file('dry.csv') });
    writeFileSync(file('plain.txt'), result.bursts.size.map((s, i) => `${s},${result.bursts.count[i]}\n`).join(''));
    const fits = [];
    for (const input of [result, file('dry.csv'), file('plain.txt')]) fits.push(await fit(input, { min: 3, max: 40 }));
    expect(fits.map((each) => each.errorMethod)).toEqual(['jackknife', 'likelihood', 'likelihood']);
    expect(new Set(fits.map((each) => each.exponent)).size).toBe(1);
  });

  test('keeps the burst that jumps a dip out of its window', async () => {
    for (const result of [await bursts({ a: 0.1, kmax: 1 }), await trace({ a: 0.1, kmax: 1, fibers: 1e5 })]) {
      const { max, exponent, error } = await fit(result);
      expect(max).toBeLessThan(result.model.fibers / 10);
      expectWithin(exponent, 2.45, 0.05 + Z * error, 'exponent');
    }
  });
});

describe('sweep', () => {
  test.each(['annealed', 'quenched'])("classes the paper's three regimes, %s", SLOW, async (disorder) => {
    const { cells } = await sweep({ disorder, a: [0.1, 0.6, 0.8], kmax: [1, 2, 10, 16] });
    const regime = ([a, kmax]) => cells.regime[cells.a.findIndex((value, i) => value === a && cells.kmax[i] === kmax)];
    const points = [
      [0.1, 1],
      [0.6, 1],
      [0.8, 2],
      [0.6, 10],
      [0.8, 16],
    ];
    expect(points.map(regime)).toEqual(['mean-field', 'exponential', 'exponential', 'beta', 'beta']);
  });

  test('gives the strength against N', async () => {
    const { cells } = await sweep({ a: 0, fibers: '100,1600' });
    expectWithin(cells.strength[1], 0.43235, Z * cells.strengthError[1], 'strength at 1600');
    expect(cells.strength[0]).toBeGreaterThan(cells.strength[1]);
  });

  test('takes lists and ranges', () => {
    const axes = resolveAxes({ a: '0.1:0.3:0.1,0.05', kmax: '2:4', fibers: '100:1e4:x10' });
    expect(axes).toEqual({ a: [0.05, 0.1, 0.2, 0.3], kmax: [2, 3, 4], fibers: [100, 1000, 10_000] });
    for (const a of ['0.1:0.9', '0.5:0.1:0.1', '0:0.5:0', '0:0.5:1e-9', '0.1,,0.2', '0.5:1:0.5']) {
      expect(() => resolveAxes({ a }), a).toThrow(/--a/);
    }
  });
});
