import { sum } from '../../numerics/numerics.js';
import type { Columns } from '../../tables/csv.js';
import type { Command } from '../common/command.js';
import { raggedTable } from '../common/consistency.js';
import { MODEL_GROUP, OUTPUT_GROUPS } from '../common/options.js';
import { catalogColumns } from './catalog.js';
import { histogramOfTrace } from './histograms.js';
import { runTrace, TRACE_OPTIONS, type TraceJob } from './run.js';
import type { TraceResult } from './schema.js';
import { traceSummary } from './summary.js';

function traceFlaw({
  model,
  bursts,
  fibers,
  collapseFailures,
  collapses,
  samples,
  midway,
}: TraceResult): string | undefined {
  if (!samples !== !bursts.sample) return 'its catalog lacks a field';
  if (model.sharing && fibers.load?.length !== model.fibers) return 'it lacks the loads of its fibers';
  const [failures, expected] = [sum(bursts.size) + collapseFailures, (samples ?? 1) * model.fibers * model.kmax];
  const imbalance = failures === expected ? undefined : `it shows ${failures} failures instead of ${expected}`;
  return raggedTable({ bursts, fibers, collapses, midway: midway?.fibers }) ?? imbalance;
}

export const command: Command<TraceJob, TraceResult> = {
  describe: 'One bundle under stress control, burst by burst, or a catalog of many',
  example: '--bundle thresholds.csv --a 0.5 --kmax 2',
  options: { Model: MODEL_GROUP, Bundle: TRACE_OPTIONS, ...OUTPUT_GROUPS },
  stoppable: true,
  saves: 'at the end',
  run: runTrace,
  summary: traceSummary,
  kind: {
    schema: () => import('./schema.js'),
    drawing: async (result) => (await import('./figure.js')).traceDrawing(result),
    flaw: traceFlaw,
    table: ({ samples, bursts }) => (samples ? catalogColumns(bursts) : (bursts as Columns)),
    histogram(result, of) {
      const sizes = histogramOfTrace(result, of);
      return sizes && { sizes, model: result.model, strains: {}, beyondTheory: result.run.given };
    },
  },
};
