import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { bursts } from '../../src/index.js';
import { cli, scratch } from '../support/cli.js';
import { CPU, GPUS } from '../support/engines.js';
import { EXACT_LAWS } from '../support/exact-laws.js';
import { expectSpectrum } from '../support/statistics.js';

const file = scratch();

// The direct shader does not take so many fibers.
describe.each([
  { ...GPUS[0], method: 'stream', samples: 64 },
  { ...CPU, method: 'stream', samples: 64 },
  { ...CPU, method: 'direct', samples: 8 },
])('bundles of a million fibers, by $method on $name', ({ run, method, samples }) => {
  test.each(EXACT_LAWS)('give $name', async (law) => {
    const result = await bursts({ ...law.job, ...run, method, fibers: 1e6, samples, measure: 'duration,energy' });
    // The values are good to 0.3%.
    expectSpectrum(result, law, 0.003);
  });
});

test('the commands of docs/sharing.md run', async () => {
  for (const line of readFileSync('docs/sharing.md', 'utf8').match(/(?<=^fiberburst ).*/gm)) {
    const { code, stderr } = await cli(line, { cwd: file() });
    expect(code, stderr).toBe(0);
  }
});

test('the commands of docs/observables.md run, and give the exponents that it names', async () => {
  const printed = [];
  for (const line of readFileSync('docs/observables.md', 'utf8').match(/(?<=^fiberburst ).*/gm)) {
    const { code, stdout, stderr } = await cli(line, { cwd: file() });
    expect(code, stderr).toBe(0);
    printed.push(stdout);
  }
  expect(printed[0]).toMatch(/near 3\/2\nExact +exponent 1\.46/);
  expect(printed[3]).toMatch(/Exponent +3\.[67].*\nExact +exponent 3\.79?/);
});
