// Seeded samples of known laws, for the tests of error bars and p-values.
import { expect } from 'vitest';
import { range } from '../../src/numerics/numerics.js';
import { Random } from '../../src/numerics/random.js';

export const SAMPLES = 400;

/** `make` gets a source of uniform numbers of its own for each sample. */
export async function overSamples(make) {
  const outcomes = [];
  for (const sample of range(SAMPLES)) {
    const source = new Random(1, sample).serial();
    outcomes.push(await make(() => source.nextUniform(), sample));
  }
  return outcomes;
}

export function expectCoverage(hits, what) {
  const share = hits.filter(Boolean).length / hits.length;
  console.log(`${what}: 95% intervals cover the truth in ${(100 * share).toFixed(1)}%`);
  expect(share, what).toBeGreaterThanOrEqual(0.92);
  expect(share, what).toBeLessThanOrEqual(0.98);
}
