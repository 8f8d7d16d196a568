// What `trace` prints.
import { formatCount } from '../../input/options.js';
import { range, sum } from '../../numerics/numerics.js';
import { field, modelField, short, table } from '../common/summary.js';
import type { TraceResult } from './schema.js';

const LISTED = 12;

function largestBursts({ bursts }: TraceResult): string[] {
  const count = bursts.size.length;
  if (count === 0) return [];
  const least = Float64Array.from(bursts.size).sort()[count - LISTED] ?? 0;
  const candidates = range(count).filter((i) => bursts.size[i] >= least);
  const largest = candidates.sort((i, j) => bursts.size[j] - bursts.size[i]).slice(0, LISTED);
  const heading = count > LISTED ? `The ${LISTED} largest bursts (--out keeps them all):` : 'The bursts:';
  return ['', heading, ...table(bursts as Record<string, number[]>, largest.sort((i, j) => i - j))]; // prettier-ignore
}

function catalogFields({ run }: TraceResult, samples: number, bursts: number): string[] {
  return [
    field('Bundles', `samples ${run.sample} to ${run.sample + samples - 1} of seed ${run.seed}`),
    field('Bursts', `${formatCount(bursts)}, or ${short(bursts / samples)} a bundle`),
  ];
}

function fiberFields({ fibers, atStrain, atStress, clusters }: TraceResult): string[] {
  const failed = fibers.failureIndex.filter((k) => k > 0).length;
  const moment = atStress === undefined ? `by strain ${short(atStrain)}` : `below the stress ${short(atStress, 6)}`;
  const lines = [
    field(
      'Fibers',
      `${formatCount(failed)} have failed ${moment}, ${formatCount(sum(fibers.failureIndex))} times in all`,
    ),
  ];
  if (!clusters?.count) return lines;
  const { count, largest, perimeter, radiusOfGyration, spans } = clusters;
  const radius = radiusOfGyration === null ? '' : `, a radius of gyration of ${short(radiusOfGyration, 3)}`;
  return [
    ...lines,
    field('Clusters', `${formatCount(count)} at that stress, and ${spans ? 'one' : 'none'} spans the lattice`),
    field('', `the largest has ${formatCount(largest)} fibers${radius} and a perimeter of ${formatCount(perimeter)}`),
  ];
}

export function traceSummary(result: TraceResult): string[] {
  const { model, bursts, collapse, collapseFailures, run, samples, written } = result;
  const count = bursts.size.length;
  const heading = modelField(model, run.given ? ['dist'] : []);
  if (written) return [heading, ...catalogFields(result, written.samples, written.bursts)];
  if (samples) return [heading, ...catalogFields(result, samples, count), ...largestBursts(result)];
  const end = collapse && `${formatCount(collapseFailures)} failures, at the strength ${short(collapse.stress, 6)}`;
  return [
    heading,
    field('Bundle', run.given ? 'the given thresholds' : `sample ${run.sample} of seed ${run.seed}`),
    field('Bursts', `${formatCount(count)}, which release the energy ${short(sum(bursts.energy))}`),
    ...(end ? [field('Collapse', end)] : []),
    ...fiberFields(result),
    ...largestBursts(result),
  ];
}
