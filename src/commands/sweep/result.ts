// From the cells of a sweep to the phase diagram and its boundaries.
import { type Classification, classify } from '../../analysis/regime.js';
import { type Ensemble, runOf } from '../../engine/ensemble.js';
import type { Model } from '../../model/model.js';
import { range } from '../../numerics/numerics.js';
import { withError } from '../../numerics/with-error.js';
import { criticalA, leastDipKmax } from '../../theory/landmarks.js';
import { sizesOfResult } from '../bursts/histograms.js';
import { burstsFlaw, burstsResult } from '../bursts/result.js';
import { type Measures, measuresOf, setupOf } from '../bursts/setup.js';
import { firstDifference, raggedTable } from '../common/consistency.js';
import { FORMAT } from '../common/format.js';
import {
  type Axes,
  countCells,
  firstOfLastPlane,
  type GridPoint,
  modelAt,
  modelsOf,
  pointsOf,
  variedAxes,
} from './cells.js';
import type { SweepResult } from './schema.js';

type Cell = GridPoint & Classification;

function columnsOf<Row extends object>(rows: Row[]): { [Name in keyof Row]: Row[Name][] } {
  const names = Object.keys(rows[0]) as (keyof Row)[];
  return Object.fromEntries(names.map((name) => [name, rows.map((row) => row[name])])) as never;
}

/** k_c: the least kmax from which on every cell is in the β regime. */
function criticalKmax(column: Cell[]): number | null {
  return column[column.findLastIndex((cell) => cell.regime !== 'beta') + 1]?.kmax ?? null;
}

/** Between the last mean-field cell and the first of another regime. Crossover cells are neither, and widen the error. */
function measuredCriticalA(row: Cell[]): Omit<SweepResult['criticalA'], 'theory'> {
  const known = row.filter((cell) => cell.regime !== 'undetermined' && cell.regime !== 'crossover');
  const beyond = known.findIndex((cell) => cell.regime !== 'mean-field');
  if (beyond < 1) return { measured: null, error: null };
  const [low, high] = [known[beyond - 1].a, known[beyond].a];
  return { measured: Number(((low + high) / 2).toPrecision(12)), error: Number(((high - low) / 2).toPrecision(12)) };
}

/** "0.350 ± 0.050", wherever a measured a_c is shown. */
export function formatCriticalA({ measured, error }: SweepResult['criticalA']): string {
  return measured === null ? 'not within this grid' : withError(measured, error);
}

/** N makes no difference to it, so each is worked out once. */
function leastDips(models: Model[], mostKmax: number): (number | null)[] {
  const known = new Map<string, number | null>();
  return models.map((model) => {
    if (model.sharing) return null;
    const key = JSON.stringify([model.a, model.dist]);
    if (!known.has(key)) known.set(key, leastDipKmax(model, mostKmax));
    return known.get(key) ?? null;
  });
}

/** Returns the maker of the result, which every checkpoint calls: the theory's part is worked out once. */
export function sweepResults(
  model: Model,
  axes: Axes,
  measures: Measures = {},
): (ensembles: Ensemble[]) => SweepResult {
  const [points, models] = [pointsOf(axes), modelsOf(model, axes)];
  const columnStarts = range(points.length / axes.kmax.length).map((column) => column * axes.kmax.length);
  const lastModel = modelAt(model, points[points.length - 1]);
  let dips: (number | null)[] | undefined;
  return (ensembles) => {
    const dipLine = (dips ??= leastDips(
      columnStarts.map((start) => modelAt(model, points[start])),
      4 * Math.max(...axes.kmax),
    ));
    const results = ensembles.map((ensemble, i) => burstsResult(setupOf(models[i], measures), ensemble));
    const cells = results.map((result, i) => ({
      ...points[i],
      samples: result.samples,
      ...classify(sizesOfResult(result)),
      strength: result.strength?.mean ?? null,
      strengthError: result.strength?.error ?? null,
    }));
    const boundary = columnStarts.map((start, i) => {
      const { fibers, a, kmax, ...varied } = points[start];
      const column = cells.slice(start, start + axes.kmax.length);
      return { ...varied, fibers, a, criticalKmax: criticalKmax(column), leastDipKmax: dipLine[i] };
    });
    const firstRow = cells.slice(firstOfLastPlane(axes)).filter((cell) => cell.kmax === axes.kmax[0]);
    const parts = results.flatMap((result) => result.parts);
    return {
      format: FORMAT,
      kind: 'sweep',
      model,
      axes,
      ...measuresOf(measures),
      partial: results.some((result) => result.partial),
      missingShards: [...new Set(results.flatMap((result) => result.missingShards))].sort((x, y) => x - y),
      cells: columnsOf(cells),
      boundary: columnsOf(boundary),
      criticalA: {
        ...measuredCriticalA(firstRow),
        theory: model.residual && !model.sharing ? criticalA(lastModel) : null,
      },
      run: runOf(parts, ensembles[0].shard),
      results,
    };
  };
}

export function sweepFlaw(sweep: SweepResult): string | undefined {
  const { model, axes, results, cells, boundary } = sweep;
  const ragged = raggedTable({ cells, boundary });
  if (ragged) return ragged;
  const expected = countCells(axes);
  if (results.length !== expected || cells.a.length !== expected) return `its axes call for ${expected} cells`;
  const models = results.map((cell) => cell.model);
  if (firstDifference(modelsOf(model, axes), models) !== undefined) return 'its cells do not lie on its axes';
  const measured = (cell: Measures): string => JSON.stringify(measuresOf(cell));
  if (results.some((cell) => measured(cell) !== measured(setupOf(cell.model, sweep))))
    return 'its cells differ in what they measure';
  if (variedAxes(axes).some((name) => !(name in cells))) return 'its cells lack a varied number';
  return results.map(burstsFlaw).find((flaw) => flaw);
}
