// The errors and p-values of `fit`, over samples of known laws.
import { expect, test } from 'vitest';
import { fit } from '../../src/index.js';
import { range } from '../../src/numerics/numerics.js';
import { expectCoverage, overSamples, SAMPLES } from '../support/coverage.js';

const EXPONENT = 2.5;
const pareto = (uniform) => uniform() ** (-1 / (EXPONENT - 1));

test.each([
  ['a pure power law', pareto, {}],
  ['a given lower bound', pareto, { min: 1 }],
  ['a tail above a flat body', (uniform) => (uniform() < 0.4 ? uniform() : pareto(uniform)), {}, 'too large'],
  ['rounded decibels', (uniform) => Math.round(39.5 + 20 * Math.log10(pareto(uniform))), { scale: 'db' }],
])('%s', async (name, draw, options, mayBe = 'neither') => {
  const fits = await overSamples((uniform, seed) =>
    fit(
      range(500).map(() => draw(uniform)),
      { ...options, seed, bootstrap: 100, threads: 1 },
    ),
  );
  expectCoverage(
    fits.map(({ exponent, error }) => Math.abs(exponent - EXPONENT) < 1.96 * error),
    name,
  );
  const sorted = fits.map(({ pValue }) => pValue).sort((x, y) => x - y);
  const excesses = sorted.map((p, i) => p - (i + 0.5) / SAMPLES);
  console.log(`${name}: p-values from ${Math.min(...excesses)} to ${Math.max(...excesses)} off uniform`);
  // Above a body the published procedure errs on the side of the power law, as docs/fits.md says.
  const distance = Math.max(...excesses.map((excess) => (mayBe === 'too large' ? -excess : Math.abs(excess))));
  // Kolmogorov's bound at 0.1%, and the step of p-values from 100 rounds.
  expect(distance).toBeLessThan(1.95 / Math.sqrt(SAMPLES) + 0.01);
});
