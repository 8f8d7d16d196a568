// What the commands show of a bundle on a lattice: its clusters, its map, and none of the theory of global sharing.
import { describe, expect, test } from 'vitest';
import { figureOf } from '../src/commands/common/export.js';
import { loadCommand } from '../src/commands/index.js';
import { clustersOf } from '../src/commands/trace/lattice.js';
import { bursts, fit, readResult, strain, sweep, theory, trace } from '../src/index.js';
import { range, sum } from '../src/numerics/numerics.js';
import { scratch } from './support/cli.js';

const file = scratch();
const drawn = (...rows) =>
  clustersOf(
    { lattice: 'square', fibers: rows.length ** 2 },
    [...rows.join('')].map((cell) => Number(cell === '#')),
  );

describe('clusters', () => {
  test('join across the edges, and not across corners', () => {
    const clusters = drawn('#...#', '.....', '..#..', '...#.', '#...#');
    expect(clusters).toEqual({ count: 3, largest: 4, perimeter: 8, radiusOfGyration: Math.SQRT1_2, spans: false });
  });

  test('span when they meet themselves round the lattice', () => {
    expect(drawn('.#..', '.##.', '..#.', '.##.')).toMatchObject({ spans: true, radiusOfGyration: null });
    expect(drawn('.#..', '.##.', '..#.', '..#.').spans).toBe(false);
  });

  test('of an ensemble are those of the traces of its bundles', async () => {
    const job = { fibers: 100, kmax: 2, a: 0.3, residual: false, sharing: 'local' };
    const { clusters } = await bursts({ ...job, measure: 'clusters', samples: 5 });
    const traces = await Promise.all(range(5).map((sample) => trace({ ...job, sample })));
    expect(sum(clusters.count)).toBe(sum(traces.map((each) => each.clusters.count)));
    expect(clusters.size.at(-1)).toBe(Math.max(...traces.map((each) => each.clusters.largest)));
  });
});

describe('trace', () => {
  const ring = { sharing: 'local', lattice: 'ring', bundle: [1, 1.6, 4, 2.4, 5, 3.3], a: 0 };

  test('lists the fibers just before the collapse, or at a stress', async () => {
    const last = await trace({ ...ring, out: file('ring.json') });
    expect(last.fibers).toMatchObject({ x: range(6), failureIndex: [1, 1, 0, 0, 0, 0] });
    expect(sum(last.fibers.load)).toBeCloseTo(10.1, 10);
    expect(Math.max(...last.fibers.load.map((load, i) => load / ring.bundle[i]))).toBeCloseTo(1, 10);
    expect(await readResult(file('ring.json'))).toEqual(last);
    const early = await trace({ ...ring, atStress: 1.05 });
    expect(early.fibers.load).toEqual([0, 1.56, 1.06, 1.06, 1.06, 1.56]);
    await expect(trace({ ...ring, atStress: 2 })).rejects.toThrow(/collapses at 1.68/);
    await expect(trace({ ...ring, atStrain: 1 })).rejects.toThrow(/Use --at-stress/);
  });

  test('takes a stress under global sharing too', async () => {
    const result = await trace({ bundle: [1, 1.1, 1.2, 3], a: 0.5, kmax: 2, atStress: 1.1 });
    expect([result.atStrain, result.fibers.failureIndex]).toEqual([1.76, [1, 1, 1, 0]]);
  });

  test('a notch weakens a lattice at its tips, and its map shows it', async () => {
    const bundle = range(81).map((i) => (i >= 38 && i <= 42 ? 0 : 1));
    const result = await trace({ sharing: 'local', a: 0, bundle });
    expect(result.clusters).toMatchObject({ count: 1, largest: 5, perimeter: 12 });
    expect(result.collapse.stress).toBeLessThan(1.1);
    const [{ map }] = (await figureOf([{ name: '', result }])).panels;
    expect(map.cells.map((shade) => map.shades[shade].name === 'intact')).toEqual(bundle.map((d) => d === 1));
    await expect(trace({ a: 0, bundle })).rejects.toThrow(/threshold of 0/);
  });
});

describe('the theory of global sharing', () => {
  test('is refused', async () => {
    await expect(theory({ sharing: 'local' })).rejects.toThrow(/global sharing only/);
    await expect(strain({ sharing: 'power' })).rejects.toThrow(/no load is handed on/);
    await expect(sweep({ vary: 'gamma=1,2' })).rejects.toThrow(/needs --sharing power/);
  });

  test('appears in no summary and no figure of a lattice', async () => {
    const job = { sharing: 'local', fibers: 400, samples: 64 };
    const ensemble = await bursts({ ...job, a: 0, measure: 'duration,strength,clusters' });
    const results = [
      ensemble,
      await fit(ensemble),
      await fit(ensemble, { of: 'clusters' }),
      await trace({ ...job, samples: undefined }),
      await sweep({ ...job, fibers: 64, a: '0.2,0.8', kmax: '1,2' }),
      await sweep({ ...job, a: 0, fibers: '64,256' }),
    ];
    for (const result of results) {
      const summary = await (await loadCommand(result.kind)).summary(result);
      const figure = await figureOf([{ name: '', result }]);
      const words = figure.panels.flatMap(({ title, x, series, tiles = [] }) => [
        title,
        x.label,
        ...[...series, ...tiles].map(({ name }) => name),
      ]);
      expect([...summary, ...words].join('\n')).not.toMatch(/exact|∞|β|5\/2|mean-field|a_c|2\/3|phase|Eq\./i);
    }
  });
});

test('a sweep varies gamma, and goes on from its file', async () => {
  const out = file('gamma.json');
  await sweep({ sharing: 'power', a: 0, fibers: 64, vary: 'gamma=0,6', samples: 100, out });
  const { cells, results } = await sweep({ out, resume: true, samples: 200 });
  expect(results.map(({ model }) => model.sharing.gamma)).toEqual([0, 6]);
  expect(cells).toMatchObject({ 'sharing.gamma': [0, 6], samples: [200, 200], regime: ['none', 'none'] });
  expect(cells.strength[1]).toBeLessThan(cells.strength[0]);
});
