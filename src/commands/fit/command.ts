import type { Columns } from '../../tables/csv.js';
import { TABLE_OPTIONS } from '../../tables/options.js';
import type { Command } from '../common/command.js';
import { raggedTable } from '../common/consistency.js';
import { OUTPUT_GROUPS } from '../common/options.js';
import { FIT_OPTIONS, type FitJob } from './options.js';
import { runFit } from './run.js';
import type { FitResult } from './schema.js';
import { fitSummary } from './summary.js';

/** One row. */
function fitTable(result: FitResult): Columns {
  const { source, exponent, error, min, max, count, total, ksDistance, shape, exactExponent = null } = result;
  const { pValue = null, bValue = null } = result;
  const row = { source, exponent, error, min, max, count, total, ksDistance, shape, exactExponent, pValue, bValue };
  return Object.fromEntries(Object.entries(row).map(([name, value]) => [name, [value]]));
}

export const command: Command<FitJob, FitResult> = {
  describe: 'The exponent and shape of a size distribution: of a result, or of your own table',
  example: 'run.json --min 10 --max 100',
  files: 'one',
  options: { Fit: FIT_OPTIONS, Table: TABLE_OPTIONS, ...OUTPUT_GROUPS },
  saves: 'at the end',
  run: runFit,
  summary: fitSummary,
  kind: {
    schema: () => import('./schema.js'),
    drawing: async (result) => (await import('./figure.js')).fitDrawing(result),
    flaw: ({ shapes, localSlope, bins }) => raggedTable({ shapes, localSlope, bins }),
    table: fitTable,
  },
};
