// Runs the tutorial and the examples as they are printed. A block marked `text` must be in what they print.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter } from 'node:path';
import { expect, test } from 'vitest';
import { fit } from '../src/index.js';
import { json, MAIN, POSIX, scratch, start } from './support/cli.js';
import { blocks, printedBy } from './support/manual.js';
import { expectWithin, Z } from './support/statistics.js';

const file = scratch();
const cwd = file();
cpSync('docs/examples', cwd, { recursive: true });

async function follow(page) {
  const printed = await printedBy(`docs/${page}.md`, cwd);
  for (const block of blocks(`docs/${page}.md`, 'text')) expect(printed).toContain(block);
  return printed;
}

/** The page gives the exponent to two decimals. */
async function expectExponent(name, stated) {
  const { exponent, error } = await fit(file(name));
  expectWithin(exponent, stated, Z * error + 0.005, name);
}

test('the tutorial meets the three regimes, and ends in a figure one column wide', async () => {
  writeFileSync(file('figure1.json'), blocks('docs/tutorial.md', 'json')[0]);
  expect(await follow('tutorial')).toMatch(/mean-field[^]*the β regime[^]*exponential/);
  await expectExponent('damage.json', 2.13);
  expect(readFileSync(file('regimes.pdf'), 'latin1')).toMatch(/MediaBox \[0 0 243\.7/);
});

test('the exponent drops just before failure', async () => {
  expect(await follow('examples/before-failure')).toMatch(/near 3\/2\nExact +exponent 1\.46/);
  await expectExponent('all.json', 2.5);
  await expectExponent('late.json', 1.45);
});

test('the strengths of finite bundles point to that of an infinite one', async () => {
  await follow('examples/finite-size');
  const [, , smaller, larger] = json(file('sizes.json')).results.map(({ strength }) => strength);
  const ratio = 4 ** (2 / 3);
  const limit = (ratio * larger.mean - smaller.mean) / (ratio - 1);
  // The cells share their seed, so their errors may add up.
  const error = (ratio * larger.error + smaller.error) / (ratio - 1);
  expectWithin(limit, Math.exp(-0.5) / Math.SQRT2, Z * error, 'the limit');
});

test.each([
  ['crack-map', 'crack-map.svg', 'the largest cluster'],
  ['measured-fibers', 'weibull.svg', 'Weibull plot'],
  ['acoustic-emission', 'acoustic-emission.svg', 'hits.csv'],
])('%s prints what its page shows, and draws %s', async (page, figure, words) => {
  await follow(`examples/${page}`);
  expect(readFileSync(file(figure), 'utf8')).toContain(words);
});

const python = ['python3', '/usr/bin/python3'].find((name) => spawnSync(name, ['-c', 'import numpy']).status === 0);

test.runIf(POSIX && (python || process.env.FIBERBURST_TEST_NUMPY))('the same from Python (needs NumPy)', async () => {
  mkdirSync(file('bin'));
  symlinkSync(MAIN, file('bin/fiberburst'));
  const env = { ...process.env, PATH: [file('bin'), process.env.PATH].join(delimiter) };
  const page = 'docs/examples/python.md';
  const { stdout, stderr } = await start(python, ['-c', blocks(page, 'python')[0]], { cwd, env }).done;
  expect(stderr).toBe('');
  expect(stdout).toMatch(/^exponent before failure: 1\.[3-6]\d\nstrength of an infinite bundle: 0\.42[89]\d\n/);
  expect(stdout).toContain(blocks(page, 'text')[0]);
});
