import { range, sum } from '../../model/numerics.js';
import { grouped } from '../../model/options.js';
import { trace } from '../../node/simulate.js';
import type { TraceResult } from '../../results/result.js';
import { type Command, summarized } from '../command.js';
import { field, modelField, short, table } from '../summary.js';

const LISTED = 12;

function summary({ model, bursts, collapse, collapseFailures, run, atStrain, fibers }: TraceResult): string[] {
  const count = bursts.size.length;
  const largest = range(count)
    .sort((i, j) => bursts.size[j] - bursts.size[i])
    .slice(0, LISTED);
  const failed = fibers.failureIndex.filter((k) => k > 0).length;
  const end = collapse && `${grouped(collapseFailures)} failures, at the strength ${short(collapse.stress, 6)}`;
  const heading = count > LISTED ? `The ${LISTED} largest bursts (--out keeps them all):` : 'The bursts:';
  return [
    modelField(model, run.given ? ['dist'] : []),
    field('Bundle', run.given ? 'the given thresholds' : `sample ${run.sample} of seed ${run.seed}`),
    field('Bursts', `${grouped(count)}, which release the energy ${short(sum(bursts.energy))}`),
    ...(end ? [field('Collapse', end)] : []),
    field(
      'Fibers',
      `${grouped(failed)} have failed by strain ${short(atStrain)}, ${grouped(sum(fibers.failureIndex))} times in all`,
    ),
    ...(count > 0
      ? [
          '',
          heading,
          ...table(
            bursts,
            largest.sort((i, j) => i - j),
          ),
        ]
      : []),
  ];
}

export const traceCommand: Command = {
  describe: 'One bundle under stress control, burst by burst',
  example: '--bundle thresholds.csv --a 0.5 --kmax 2',
  run: summarized(trace, summary),
};
