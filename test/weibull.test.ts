import { test } from 'vitest';
import { fitWeibull, weibullOf } from '../src/model/weibull.js';
import { range, standardDeviation, sum } from '../src/numerics/numerics.js';
import { expectCoverage, overSamples, SAMPLES } from './support/coverage.js';
import { expectWithin, Z } from './support/statistics.js';

const [SHAPE, SCALE] = [5, 3];
const strengthOf = (uniform, length = 1) => SCALE * (-Math.log(uniform()) / length) ** (1 / SHAPE);
const plain = (n) => (uniform) => ({ strength: range(n).map(() => strengthOf(uniform)) });

test.each([
  ['8 specimens', plain(8)],
  ['60 specimens', plain(60)],
  ['3000 specimens', plain(3000)],
  [
    '40 specimens, tested up to the scale',
    (uniform) => {
      const { strength } = plain(40)(uniform);
      return { strength: strength.map((x) => Math.min(x, SCALE)), censored: strength.map((x) => x > SCALE) };
    },
  ],
  [
    '45 specimens of three other lengths',
    (uniform) => {
      const gauge = range(45).map((i) => [2, 5, 20][i % 3]);
      return { strength: gauge.map((length) => strengthOf(uniform, length)), gauge };
    },
  ],
])('the bounds from %s are honest', async (name, draw) => {
  const fits = await overSamples((uniform) => fitWeibull(draw(uniform)));
  expectCoverage(
    fits.map(({ shape }) => shape.low < SHAPE && SHAPE < shape.high),
    `${name}, shape`,
  );
  expectCoverage(
    fits.map(({ scale }) => scale.low < SCALE && SCALE < scale.high),
    `${name}, scale`,
  );
});

test.each([5, 10, 30])('the shape of %i specimens has the stated bias', async (n) => {
  const ratios = await overSamples(
    (uniform) => sum(range(10).map(() => weibullOf(plain(n)(uniform)).shape)) / 10 / SHAPE,
  );
  expectWithin(
    sum(ratios) / SAMPLES,
    (n - 0.68) / (n - 2),
    (Z * standardDeviation(ratios)) / Math.sqrt(SAMPLES),
    'bias',
  );
});
