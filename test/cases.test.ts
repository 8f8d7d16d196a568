// Made-up files in the shapes that people report. The right answers come from NumPy and SciPy.
import { readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { fit, theory, trace, weibull } from '../src/index.js';
import { cli, scratch } from './support/cli.js';
import { expectWithin } from './support/statistics.js';

const file = scratch();
const path = (name) => `test/cases/${name}`;
const quickFit = (name, options = {}) => fit(path(name), { bootstrap: 0, ...options });
const strengths = (name, options = {}) => theory({ kmax: 1, strengths: path(name), ...options });

async function expectWeibull(name, options, shape, scale) {
  const { model, strengthsFit } = await strengths(name, options);
  expect(model.dist.shape).toBeCloseTo(shape, 3);
  expect(model.dist.scale / scale).toBeCloseTo(1, 3);
  expect(await weibull(path(name), options)).toMatchObject(strengthsFit);
}

describe('what is open is refused, with the cause', () => {
  test('probabilities beside sizes', async () => {
    await expect(quickFit('size-probability.csv', { min: 1, max: 20 })).rejects.toThrow(/looks like weights/);
  });

  test('a column that may number the rows, or be the sizes of a histogram', async () => {
    await expect(quickFit('index-size.txt')).rejects.toThrow(/--column/);
    expect((await quickFit('index-size.txt', { column: 2, min: 1 })).exponent).toBeCloseTo(2.038, 3);
  });

  test('a value with a word before it', async () => {
    await expect(strengths('first-value-as-heading.csv')).rejects.toThrow(/line 2:/);
  });

  test('a gap in a bundle, even with --skip-missing', async () => {
    await expect(trace({ bundle: path('bundle-gap.csv') })).rejects.toThrow(/line \d/);
    await expect(trace({ bundle: path('bundle-gap.csv'), skipMissing: true })).rejects.toThrow(/line \d|skip-missing/);
  });

  test('a missing value, without --skip-missing', async () => {
    await expect(strengths('NA-in-column.csv')).rejects.toThrow(/line \d+: .*--skip-missing/);
  });
});

describe('strengths', () => {
  test.each([
    ['settings-no-header.csv', {}],
    ['integer-pairs.csv', { column: 'strength_MPa' }],
    ['R-write-table.txt', { column: 'strength' }],
    ['label-like-summary.csv', { column: 'strength' }],
    ['NA-in-column.csv', { skipMissing: true }],
    ['units-dash.csv', {}],
  ])('%s holds the usual 15', (name, options) => expectWeibull(name, options, 3.9, 3369));

  test('survivors are no failures, and are pointed out without the flag', async () => {
    await expectWeibull('censored.csv', { censored: 'status' }, 3.425, 3735);
    expect((await weibull(path('censored.csv'))).tables.values.notes.join()).toMatch(/--censored/);
  });

  test('groups count as often as they say', () =>
    expectWeibull('grouped-strengths.csv', { column: 'strength' }, 4.937, 3.502));

  test('gauge lengths are scaled, and are pointed out without the flag', async () => {
    await expectWeibull('gauge-lengths.csv', { column: 'strength', gauge: 'gauge_mm', length: 20 }, 5.336, 4029);
    const pooled = await weibull(path('gauge-lengths.csv'), { column: 'strength' });
    expect(pooled.tables.values.notes.join()).toMatch(/--gauge/);
  });

  test('two of them come with their count, errors and a warning', async () => {
    const { stdout } = await cli(`theory --kmax 1 --strengths ${path('two-strengths.txt')}`);
    expect(stdout).toMatch(/shape 25\.97 ± \d+.* from 2 specimens\.\s+Warning: 2 failures are too few/);
  });
});

describe('sizes', () => {
  test('a frequency in kHz is no count', async () => {
    const result = await quickFit('size-duration-frequency.csv', { min: 1 });
    expect(result).toMatchObject({ total: 200, exponent: expect.closeTo(2.038, 3) });
    expect(result.tables.values).toMatchObject({ weights: null, ignored: expect.stringMatching(/frequency/) });
  });

  test('logarithmic bins are pointed out, and fitted as bins', async () => {
    expect((await quickFit('log-bins.csv')).notes.join()).toMatch(/--binned/);
    expect((await quickFit('log-bins.csv', { binned: true })).exponent).toBeCloseTo(2.495, 2);
  });

  test('decibels are pointed out, and give the b-value', async () => {
    expect((await quickFit('db.csv')).notes.join()).toMatch(/--scale db/);
    expect((await quickFit('db.csv', { scale: 'db', min: 40 })).bValue).toBeCloseTo(0.995, 3);
    const { bValue, error } = await fit(path('db.csv'), { scale: 'db', bootstrap: 200 });
    expectWithin(bValue, 0.995, 3 * error, 'b above a chosen bound');
  });

  test('rounded magnitudes that come as amplitudes', async () => {
    const name = 'magnitudes-as-amplitudes.csv';
    expect((await quickFit(name, { min: 100 })).notes.join()).toMatch(/--binned/);
    expect((await quickFit(name, { min: 100, binned: true })).exponent).toBeCloseTo(1.98, 3);
  });

  test('an exponent below 1 needs --max', async () => {
    expect((await quickFit('exponent-below-1.txt')).notes.join()).toMatch(/give --max/);
    expect((await quickFit('exponent-below-1.txt', { min: 1, max: 100 })).exponent).toBeCloseTo(0.71, 3);
  });

  test('a lognormal is found, and the power law is called poor', async () => {
    const { shape, lognormal, count, verdict } = await quickFit('lognormal.txt', { min: 1e-3 });
    expect([shape, verdict]).toEqual(['lognormal', expect.stringMatching(/^A poor fit/)]);
    expectWithin(lognormal.mu, 2, (5 * 1.5) / Math.sqrt(count), 'μ');
    expectWithin(lognormal.sigma, 1.5, (5 * 1.5) / Math.sqrt(2 * count), 'σ');
  });

  test('a narrow range shows no power law', async () => {
    expect((await quickFit('near-equal.txt')).verdict).toMatch(/span only [\d.]+%.*no power law/);
  });

  test('the KS distance is exact', async () => {
    expect((await quickFit('ks-stride.csv', { min: 1, max: 3100 })).ksDistance).toBeCloseTo(0.0517, 4);
  });

  test('the error includes the choice of the lower bound', async () => {
    const [chosen, plain] = [await fit(path('error-bar.txt')), await quickFit('error-bar.txt')];
    expect(chosen).toMatchObject({ exponent: plain.exponent, errorMethod: 'bootstrap' });
    expect(chosen.error).toBeGreaterThan(plain.error);
  });

  test('zeros are counted and left out', async () => {
    const { exponent, total, tables } = await quickFit('zeros.txt', { min: 1 });
    expect([exponent, total]).toEqual([expect.closeTo(1.931, 3), 60]);
    expect(tables.values.skipped.zeros).toBe(readFileSync(path('zeros.txt'), 'utf8').match(/^0$/gm).length);
  });

  test('a comment after a value', async () => {
    expect((await quickFit('inline-comment.txt')).total).toBe(21);
  });

  test('the summary says what was read, and --no-counts ignores the counts', async () => {
    const run = (flags) => cli(`fit ${path('db.csv')} --bootstrap 0 --column 1${flags}`);
    expect((await run('')).stdout).toMatch(/3,000 values from .*column 1 .*lines 2 to 54\.\s+Counts: column 2/);
    expect((await run(' --no-counts')).stdout).toMatch(/53 values from .*\s+No counts\. Ignored: column 2/);
  });
});

test('a bundle may be a grid, and keeps its zeros in their places', async () => {
  writeFileSync(file('grid.txt'), '0.5 0 0.7\n0.2 0.9 0.4\n0.3 0.8 0.6\n');
  const model = { a: 0, kmax: 1, sharing: 'local' };
  const listed = await trace({ ...model, bundle: [0.5, 0, 0.7, 0.2, 0.9, 0.4, 0.3, 0.8, 0.6] });
  expect(await trace({ ...model, bundle: file('grid.txt') })).toMatchObject({
    fibers: listed.fibers,
    bursts: listed.bursts,
  });
});
