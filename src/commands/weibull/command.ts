import { TABLE_OPTIONS } from '../../tables/options.js';
import type { Command } from '../common/command.js';
import { raggedTable } from '../common/consistency.js';
import { OUTPUT_GROUPS } from '../common/options.js';
import { describeCount, describeEstimate, noteOnBias, STRENGTH_OPTIONS } from '../common/specimens.js';
import { field } from '../common/summary.js';
import { runWeibull, type WeibullJob } from './run.js';
import type { WeibullResult } from './schema.js';

function weibullSummary(result: WeibullResult): string[] {
  const { shape, scale, length, lengths } = result;
  const at = length === null ? '' : `, at the length ${length}`;
  return [
    field('Count', describeCount(result)),
    field('Shape', describeEstimate(shape)),
    field('Scale', describeEstimate(scale) + at),
    ...(length === null
      ? []
      : [field('Lengths', `${lengths}, with a hazard in proportion to the length. --length sets that of the scale.`)]),
    field('Bias', noteOnBias(result)),
  ];
}

export const command: Command<WeibullJob, WeibullResult> = {
  describe: 'The Weibull shape and scale of measured strengths, with confidence bounds',
  example: 'fibers.csv --column strength --gauge length --length 20 --plot weibull.svg',
  files: 'one',
  options: { Specimens: STRENGTH_OPTIONS, Table: TABLE_OPTIONS, ...OUTPUT_GROUPS },
  saves: 'at the end',
  run: runWeibull,
  summary: weibullSummary,
  kind: {
    schema: () => import('./schema.js'),
    drawing: async (result) => (await import('./figure.js')).weibullDrawing(result),
    flaw: ({ points }) => raggedTable({ points }),
    table({ source, specimens, failures, length, shape, scale }) {
      const [both, twice] = [[shape, scale], <T>(value: T): T[] => [value, value]];
      const columns = (['value', 'error', 'low', 'high'] as const).map((name) => [
        name,
        both.map((each) => each[name]),
      ]);
      const shared = {
        source: twice(source),
        specimens: twice(specimens),
        failures: twice(failures),
        length: twice(length),
      };
      return { parameter: ['shape', 'scale'], ...Object.fromEntries(columns), ...shared };
    },
  },
};
