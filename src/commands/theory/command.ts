import type { Command } from '../common/command.js';
import { curvesFlaw, raggedTable } from '../common/consistency.js';
import { curveColumns } from '../common/grid.js';
import { MODEL_GROUP, OUTPUT_GROUPS } from '../common/options.js';
import { RANGE_OPTIONS } from '../common/strain-range.js';
import { runTheory, THEORY_OPTIONS, type TheoryJob } from './run.js';
import type { TheoryResult } from './schema.js';
import { theorySummary } from './summary.js';

const { kmax, ...curveOptions } = THEORY_OPTIONS;

export const command: Command<TheoryJob, TheoryResult> = {
  describe: 'The exact curves and burst spectrum for N → ∞',
  example: '--a 0.4 --kmax inf --plot plateau.svg',
  options: { Model: { ...MODEL_GROUP, kmax }, Curves: curveOptions, Bursts: RANGE_OPTIONS, ...OUTPUT_GROUPS },
  saves: 'at the end',
  run: runTheory,
  summary: theorySummary,
  kind: {
    schema: () => import('./schema.js'),
    drawing: async (result) => (await import('./figure.js')).theoryDrawing(result),
    flaw: (result) => {
      const { bursts, durations, strengthDistribution, strengthQuantiles, localization } = result;
      return (
        curvesFlaw(result) ?? raggedTable({ bursts, durations, strengthDistribution, strengthQuantiles, localization })
      );
    },
    table: curveColumns,
  },
};
