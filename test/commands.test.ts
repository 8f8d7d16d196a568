// Small pieces of the commands' own logic.
import { writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { sampleStrength } from '../src/commands/bursts/strength.js';
import { addCollapse, burstsLayout } from '../src/commands/bursts/tally.js';
import { toJson } from '../src/commands/common/json.js';
import { checkResult } from '../src/commands/common/read.js';
import { modelField, picture, runFields, spreadRows, table } from '../src/commands/common/summary.js';
import { resolveAxes } from '../src/commands/sweep/axes.js';
import { newTally } from '../src/engine/tally.js';
import { bursts, fit, merge, theory, trace } from '../src/index.js';
import { resolveModel } from '../src/model/model.js';
import { json, scratch } from './support/cli.js';
import { near } from './support/near.js';

const file = scratch();

test.each([
  [[2], { mean: near(20), sd: null, error: null }],
  [[1, 2, 6], { mean: near(30), sd: near(10 * Math.sqrt(7)), error: near(10 * Math.sqrt(7 / 3)) }],
])('the strength of the bundles %j, in units of a scale of 10', (strengths, expected) => {
  const tally = newTally(burstsLayout({}), [0, strengths.length]);
  strengths.forEach((strength, i) => addCollapse(tally[i], 1, Math.log(strength)));
  expect(sampleStrength(resolveModel({ a: 0, dist: 'weibull:scale=10' }), tally)).toEqual(expected);
});

test('a sweep takes 5000 cells, and no more', () => {
  const axes = { a: '0.1:0.5:0.1', kmax: '1:100' };
  expect(resolveAxes({ ...axes, fibers: '1:10' }).fibers).toHaveLength(10);
  expect(() => resolveAxes({ ...axes, fibers: '1:11' })).toThrow('make 5,500 cells');
});

test('one value of a leaves kmax to span the phase diagram, and a range may hold one value', () => {
  expect(resolveAxes({ a: 0.5 })).toEqual({ a: [0.5], kmax: [1, 2, 4, 8, 16], fibers: [1600] });
  expect(resolveAxes({ kmax: '2:2' }).kmax).toEqual([2]);
});

test('a result that pools two seeds is resumed with the one that is named', async () => {
  const job = { fibers: 5, kmax: 1, samples: 2, backend: 'cpu', threads: 1 };
  const out = file('pooled.json');
  await merge([await bursts({ ...job, seed: 1 }), await bursts({ ...job, seed: 2 })], { out });
  await expect(bursts({ out, resume: true })).rejects.toThrow('pools the seeds 1, 2');
  expect((await bursts({ out, resume: true, seed: 1, samples: 5 })).samples).toBe(5 + 2);
});

test.each([
  [{ kmax: 'infant' }, '--kmax must be'],
  [{ out: 'result' }, 'ends in .json or .csv'],
  [{ kmax: 6, points: 100_000 }, 'at most 500,000, but is 600,000'],
  [{ dist: 'gauss:shape=2' }, /must be one of .*, but is .gauss.\.$/],
  [{ dist: 'uniform:min=2,max=1' }, 'min (2) must be below max (1)'],
  [{ dist: { name: 'empirical', quantiles: [1, 3, 2] } }, 'rising quantiles'],
  [{ dist: { name: 'empirical', quantiles: [0, 1] } }, 'rising quantiles'],
  [{ strengths: [] }, 'is empty or no list'],
  [{ strengths: [3] }, 'there is only 1'],
])('%j is refused with its cause', async (options, cause) => {
  await expect(theory(options)).rejects.toThrow(cause);
});

test.each([
  ['bursts', 'its blocks do not hold the samples', (result) => result.parts[0].ranges[0][1]++],
  ['bursts', 'its parts overlap or run backwards', (result) => result.parts[0].ranges.push([50, 50])],
  ['bursts', 'bursts.count.0 does not follow', (result) => result.bursts.count[0]++],
  ['sweep', 'the columns of boundary differ in length', (result) => result.boundary.a.pop()],
])('a damaged %s result is refused: %s', async (kind, cause, damage) => {
  const result = json(`test/fixtures/1-${kind}.json`);
  damage(result);
  await expect(checkResult(result, 'It')).rejects.toThrow(`It is damaged: ${cause}`);
});

test('JSON has a line for each field of the first two levels', () => {
  expect(toJson({ x: { y: { z: [1, 2] } } })).toBe('{\n  "x": {\n    "y": {"z":[1,2]}\n  }\n}\n');
});

describe('inputs', () => {
  test('trace refuses more fibers than it can list, and fit a result without bursts', async () => {
    await expect(trace({ fibers: 1024 ** 2 + 1, kmax: 1 })).rejects.toThrow('trace takes at most 1,048,576 --fibers');
    await expect(fit('test/fixtures/1-theory.json')).rejects.toThrow('is a theory result');
  });

  test('--column picks from a table, and is refused without one', async () => {
    writeFileSync(file('bundle.csv'), 'length,strength\n20,1.5\n30,2.5\n');
    const { fibers } = await trace({ bundle: file('bundle.csv'), column: 'strength' });
    expect(fibers.threshold).toEqual([1.5, 2.5]);
    await expect(trace({ bundle: [1.5, 2.5], column: 'strength' })).rejects.toThrow('says how to read a table');
  });

  test('a result is named by its path, or else by its place', async () => {
    const result = await trace({ bundle: [1, 2], out: file('one.json') });
    await expect(merge([file('one.json')])).rejects.toThrow('one.json is a trace result');
    await expect(merge([result])).rejects.toThrow('result 1 is a trace result');
  });
});

describe('a summary', () => {
  test('names the model, and the shards that are missing', () => {
    const model = { ...resolveModel({ a: 0.5 }), kmax: 'inf' };
    expect(modelField(model, ['fibers', 'dist'])).toMatch(/^Model +a = 0.5, kmax = ∞, annealed, residual stiffness$/);
    const { run } = json('test/fixtures/1-bursts.json');
    expect(runFields({ run, partial: true, missingShards: [0, 2] }, 40).at(-1)).toContain('shards 0, 2 are missing');
  });

  test('aligns its table, keeps whole numbers whole, and gives the rest five digits', () => {
    const columns = { size: [1, 1234567, 3], share: [1 / 3, null, 'none'] };
    expect(table(columns)).toEqual(['   size    share', '      1  0.33333', '1234567        -', '      3     none']);
    expect(table(columns, [2])).toEqual(['size  share', '   3   none']);
  });

  test('spreads its rows up to the last', () => {
    expect([spreadRows(12, 3), spreadRows(2, 3)]).toEqual([[3, 7, 11], [0, 1]]); // prettier-ignore
  });

  test('draws 1 / S² as a diagonal, with each point at its two decades', () => {
    const lines = picture([1, 10, 100, 1000, 5], [1, 1e-2, 1e-4, 1e-6, 0], ['S', 'n']);
    const rows = lines.filter((line) => line.includes('•'));
    expect(rows.map((line) => line.slice(0, 9))).toEqual(['    1e0 ┤', '   1e-2 ┤', '   1e-4 ┤', '   1e-6 ┤']);
    const ticks = [...lines.at(-2).matchAll(/┬/g)].map(({ index }) => index);
    expect(rows.map((line) => line.indexOf('•'))).toEqual(ticks);
    expect([...lines.at(-1).matchAll(/1e\d/g)].map(({ index }) => index + 1)).toEqual(ticks);
    expect(lines.at(-1).trim().split(/ +/)).toEqual(['1e0', '1e1', '1e2', '1e3', 'S']);
  });
});

test('a result with a few measured strengths, which need no probabilities, opens again', async () => {
  const result = await trace({ fibers: 3, strengths: [1, 2, 4], dist: 'empirical' });
  expect(result.model.dist).not.toHaveProperty('probabilities');
  expect(await checkResult(result, 'It')).toBe(result);
});
