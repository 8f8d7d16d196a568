// The parts of a fit, on data so plain that the answer can be worked out on paper.
import { describe, expect, test } from 'vitest';
import { logBins } from '../src/analysis/binning.js';
import { chooseFitRange, cutoffFitRange } from '../src/analysis/fit-range.js';
import { powerSum } from '../src/analysis/distance.js';
import { classify } from '../src/analysis/regime.js';
import { fit } from '../src/index.js';
import { range, sum } from '../src/numerics/numerics.js';
import { near } from './support/near.js';

describe('the Kolmogorov-Smirnov distance', () => {
  // The mean of ln S is 1, so the exponent is 2, and the law has a share 1 − 1 / S below S.
  test.each([
    ['above', [0.5, 1.5], [5, 5], 1 - Math.exp(-0.5)],
    ['below', [0.25, 4], [8, 2], 0.8 - (1 - Math.exp(-0.25))],
  ])('where the law lies %s the data', async (_, logs, count, distance) => {
    const result = await fit({ size: logs.map(Math.exp), count }, { min: 1 });
    expect(result).toMatchObject({ exponent: near(2, 6), ksDistance: near(distance, 6) });
  });

  test('of whole sizes', async () => {
    // 1 / S gives the counts 12, 6, 4, 3. Turning four 2s into two 1s and two 4s keeps the mean of ln S.
    const result = await fit({ size: [1, 2, 3, 4], count: [14, 2, 4, 5] }, { min: 1, max: 4 });
    expect(result).toMatchObject({ exponent: near(1, 6), ksDistance: near(2 / 25, 6) });
  });

  test('of whole sizes from 2 on', async () => {
    // The counts 840 / S, with two hundred 4s turned into 2s and 8s.
    const table = { size: [2, 3, 4, 5, 6, 7, 8], count: [520, 280, 10, 168, 140, 120, 205] };
    const result = await fit(table, { min: 2, max: 8 });
    expect(result).toMatchObject({ exponent: near(1, 6), ksDistance: near(100 / 1443, 6) });
  });
});

describe('the shapes', () => {
  test('have the closed forms of a continuous, open range', async () => {
    const size = [2 * Math.exp(0.5), 2 * Math.exp(1.5)];
    const { error, shapes } = await fit({ size, count: [8, 8] }, { min: 2 });
    // The power law is 2 / S². The exponential's cutoff is the mean excess over the least size.
    const cutoff = (size[0] + size[1]) / 2 - 2;
    const [power, exponential] = [16 * (-Math.LN2 - 2), 16 * (-Math.log(cutoff) - 1)];
    expect(error).toEqual(near(1 / Math.sqrt(16), 6));
    expect(shapes.cutoff).toEqual([null, expect.any(Number), near(cutoff, 6), null]);
    expect(shapes.logLikelihood).toEqual([
      near(power, 6),
      expect.any(Number),
      near(exponential, 6),
      expect.any(Number),
    ]);
    const penalties = shapes.bic.map((bic, i) => bic + 2 * shapes.logLikelihood[i]);
    expect(penalties).toEqual(near([Math.log(16), 2 * Math.log(16), Math.log(16), 2 * Math.log(16)]));
  });

  test.each([300, undefined])('give back the exponent and the cutoff of an exact histogram, up to %s', async (max) => {
    const size = range(1200).map((i) => i + 1);
    const count = size.map((s) => Math.round(1e14 * s ** -1.5 * Math.exp(-s / 40)));
    const { shapes } = await fit({ size, count }, { min: 3, max });
    expect([shapes.exponent[1], shapes.cutoff[1]]).toEqual(near([1.5, 40], 4));
  });
});

describe('on the exact histogram of S^-2', () => {
  const size = range(100).map((i) => i + 1);
  const table = { size, count: size.map((s) => Math.round(1e12 / s ** 2)) };

  test('the fitted line meets every bin in the range, and no other', async () => {
    const { bins } = await fit(table, { min: 3, max: 50 });
    // The first bins hold one size each, and the error of a count is its root.
    expect(bins.size.slice(0, 2)).toEqual(near([1, 2]));
    expect(bins.density.slice(0, 2)).toEqual([1e12, 0.25e12]);
    expect(bins.error.slice(0, 2)).toEqual([1e6, 0.5e6]);
    const ratios = bins.fitted.map((fitted, i) => fitted && fitted / bins.density[i]);
    const inRange = ratios.filter((_, i) => bins.size[i] > 2.5 && bins.size[i] < 50);
    expect(inRange.length).toBeGreaterThan(5);
    expect(inRange).toEqual(inRange.map(() => near(1, 5)));
    expect([ratios[0], ratios[1], ratios.at(-1)]).toEqual([null, null, null]);
  });

  test('the local slope is 2 on each half decade that the data fill', async () => {
    const { min, max, size, slope } = (await fit(table, { min: 1 })).localSlope;
    expect([min[0], max[0], size[0]]).toEqual([1, 3, near(Math.sqrt(3))]);
    expect(slope).toEqual(min.map(() => near(2, 6)));
    expect(Math.max(...max)).toBeLessThanOrEqual(100);
  });
});

test('a chosen lower bound leaves 50 values, though the last 30 are a perfect power law', async () => {
  const body = range(200).map((i) => 1 + i / 200);
  const tail = range(30).map((i) => 100 / (1 - (i + 0.5) / 30));
  expect((await fit([...body, ...tail])).count).toBeGreaterThanOrEqual(50);
});

test('a refusal names the range, and a size that never occurs is no size', async () => {
  const table = { size: [1, 2, 3], count: [20, 0, 4] };
  await expect(fit(table, { min: 2 })).rejects.toThrow('Too few values to fit: 4 from 2 up,');
  await expect(fit(table, { min: 1, max: 2 })).rejects.toThrow('All 20 values from 1 to 2 are equal (1)');
});

/** Ten bundles with this many bursts each, half of them of the size given, and the rest of size 1. */
function ensemble(burstsPerBundle, size) {
  const histogram = { size: [1, size], count: [5 * burstsPerBundle, 5 * burstsPerBundle] };
  return { ...histogram, discrete: true, blocks: [{ ...histogram, samples: 10 }] };
}

describe('the default range of an ensemble with B bursts per bundle', () => {
  test.each([
    [8000, 400],
    [1e6, 10_000],
  ])('is the decade below a quarter of B^(2/3), for B = %i', (bursts, scale) => {
    const sizes = ensemble(bursts, scale / 5);
    expect(chooseFitRange(sizes, {})).toMatchObject({ min: scale / 40, max: scale / 4 });
    expect(cutoffFitRange(sizes)).toEqual({ min: scale / 10, max: scale });
  });

  test('reaches down to the size 1, and no further, for want of bursts', () => {
    const histogram = { size: [1, 2], count: [700, 300] };
    const sizes = { ...histogram, discrete: true, blocks: [{ ...histogram, samples: 1 }] };
    expect(chooseFitRange(sizes, {})).toEqual({ min: 1, max: 25, reason: expect.stringMatching('reaches down') });
  });

  test('keeps a bound that is given, and says where each is from', () => {
    const choose = (given) => Object.values(chooseFitRange(ensemble(8000, 30), given));
    expect(choose({})).toEqual([10, 100, expect.stringMatching('B = 8,000 .* starts a decade below 100')]);
    expect(choose({ min: 20 })).toEqual([20, 100, expect.stringMatching('finite-size bump.* starts as given')]);
    expect(choose({ max: 50 })).toEqual([5, 50, 'It ends as given, and starts a decade below 50.']);
    expect(choose({ min: 1.5, max: 500.5 })).toEqual([2, 500, 'It is as given.']);
    expect(() => choose({ min: 100 })).toThrow('--min 100 is past the default range');
  });

  test('does not hide a cutoff that lies between its end and B^(2/3)', () => {
    const size = range(500).map((i) => i + 1);
    const count = size.map((s) => Math.round(1e9 * s ** -2.5 * Math.exp(-s / 200)));
    const blocks = [{ size, count, samples: sum(count) / 8000 }];
    const expected = { regime: 'exponential', min: 40, max: 400, cutoff: near(200, 0) };
    expect(classify({ size, count, discrete: true, blocks })).toMatchObject(expected);
  });
});

test.each([0.5, 1, 2.5])('the sum of (S / 3)^-%f is that of its terms, and its integral the known one', (exponent) => {
  const terms = range(58).map((i) => ((i + 3) / 3) ** -exponent);
  expect(powerSum(exponent, { min: 3, max: 60 }, true, 3) / sum(terms)).toBeCloseTo(1, 6);
  const integral = exponent === 1 ? 3 * Math.log(20) : (3 * (20 ** (1 - exponent) - 1)) / (1 - exponent);
  expect(powerSum(exponent, { min: 3, max: 60 }, false, 3)).toBeCloseTo(integral, 9);
});

test('values that lie close together get a dozen bins, which hold them all', () => {
  const size = range(100).map((i) => 1000 + i / 10);
  const bins = logBins({ size, count: size.map(() => 1), discrete: false });
  expect(bins.length).toBeGreaterThanOrEqual(12);
  expect(sum(bins.map(({ density, width }) => density * width))).toBeCloseTo(100, 9);
});
