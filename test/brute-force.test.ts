// The program behind `npm run reference`, on a few cases. test/long runs it whole.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { loadBundle } from '../scripts/reference/bundle.js';
import { dryStress, simulate } from '../scripts/reference/ensemble.js';
import { BURST_CASES, DEFAULT, DRY, flagsOf, SPECTRUM_CASES } from '../scripts/reference/models.js';
import { spectrum } from '../scripts/reference/spectrum.js';
import { expectDoctorsAnswers, expectStoredBursts, expectStoredSpectrum } from './support/brute-force.js';
import { scratch, start } from './support/cli.js';
import { reference } from './support/statistics.js';
import { SLOW } from './support/tags.js';

const file = scratch();
const SAMPLES = 32;
const SEED = '1';

test('it imports nothing but Node and its own files', () => {
  const sources = readdirSync('scripts/reference').map((name) => readFileSync(`scripts/reference/${name}`, 'utf8'));
  const imported = sources.flatMap((source) => [...source.matchAll(/(?:from |import[ (])'(.*)'/g)].map((m) => m[1]));
  expect(imported).toContain('./bundle.js');
  expect(imported.filter((name) => !/^(node:\w+|\.\/\w+\.js)$/.test(name))).toEqual([]);
});

test('it has the cases of the stored tables', () => {
  const flags = (name) => reference(name).map((entry) => entry.flags);
  expect(BURST_CASES.map((bundle) => `--fibers ${bundle.fibers} ${flagsOf(bundle)}`)).toEqual(flags('bursts'));
  expect(SPECTRUM_CASES.map(({ model }) => flagsOf(model))).toEqual(flags('spectrum'));
});

test.each([
  [[1, 1.1, 1.2, 3], { a: 0.5, kmax: 2, residual: true }, { sizes: [3, 3, 1, 1], strength: null }],
  [[1, 1.1, 1.2, 3], { a: 0.5, kmax: 2, residual: false }, { sizes: [3], strength: 1.25 }],
  // Plateaus, whose forces repeat exactly. Round-off alone would start a burst after 12 failures.
  [[3, 3.1], { a: 0.6, kmax: 10, residual: true }, { sizes: [20], strength: null }],
  [[3, 3.1], { a: 0.6, kmax: 10, residual: false }, { sizes: [], strength: 3 }],
])('the quenched thresholds %j with %j', (thresholds, model, outcome) => {
  const left = [...thresholds];
  expect(loadBundle({ ...model, disorder: 'quenched' }, thresholds.length, () => left.shift())).toEqual(outcome);
});

// Each distribution, and each disorder with and without residual stiffness.
test.each([8, 12, 13, 14, 15])('case %i agrees with the stored bursts', (i) => {
  expectStoredBursts(simulate(BURST_CASES[i], SAMPLES, SEED), reference('bursts')[i]);
});

test.each([1, 4, 5])('case %i agrees with the stored spectrum', (i) => {
  const { model, sizes } = SPECTRUM_CASES[i];
  const found = { flags: flagsOf(model), size: sizes, perFiber: spectrum(model, sizes) };
  expectStoredSpectrum(found, reference('spectrum')[i]);
});

test("it agrees with doctor's known answers", SLOW, async () => {
  const withError = ({ mean, sd }) => ({ mean, error: sd / Math.sqrt(SAMPLES - 1) });
  const answers = {
    'bursts a bundle, default model': withError(simulate(DEFAULT, SAMPLES, SEED).bursts),
    'strength of the dry bundle': withError(simulate(DRY, SAMPLES, SEED).strength),
    'stress of the dry bundle at strain 1': withError(dryStress(1, SAMPLES, SEED)),
  };
  await expectDoctorsAnswers(answers, SAMPLES);
});

test.each([
  ['no folder', [], 'Name one folder'],
  ['too few samples', [file('tables'), '--samples', '1'], '--samples must be a whole number of at least 2, not "1"'],
])('it refuses %s, and writes nothing', async (_, args, message) => {
  const { done } = start(process.execPath, ['--import', 'tsx', 'scripts/reference/main.ts', ...args]);
  expect(await done).toMatchObject({ code: 1, stdout: '', stderr: expect.stringContaining(message) });
  expect(readdirSync(file())).toEqual([]);
});
