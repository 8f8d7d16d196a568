// The options of each command, under the headings of its help. The library knows just the same ones.
import { AXIS_OPTIONS } from '../jobs/axes.js';
import { DOCTOR_OPTIONS } from '../jobs/doctor.js';
import { FIT_OPTIONS } from '../jobs/fit.js';
import { GRID_OPTIONS } from '../jobs/grid.js';
import { HOOK_NAMES } from '../jobs/hooks.js';
import { RUN_OPTIONS } from '../jobs/run-options.js';
import { THEORY_OPTIONS } from '../jobs/theory.js';
import { TRACE_OPTIONS } from '../jobs/trace.js';
import { MODEL_OPTIONS } from '../model/model.js';
import {
  count,
  option,
  type OptionTable,
  readOptions,
  refuseUnknown,
  text,
  toggle,
  withDefault,
} from '../model/options.js';
import { HISTOGRAM_OPTIONS, TABLE_OPTIONS } from '../results/table/options.js';
import { RESUME_OPTIONS } from './checkpoint.js';
import { fileOption, OUTPUT_OPTIONS } from './outputs.js';

const texts = (value: unknown): string[] | undefined =>
  [value].flat().every((label) => typeof label === 'string') ? ([value].flat() as string[]) : undefined;

export const PLOT_OPTIONS = {
  out: fileOption('the file for the figure (default: SVG on standard output)', ['.svg', '.png']),
  plot: fileOption('the same as --out', ['.svg', '.png']),
  title: text('the title of the figure'),
  label: { ...option('the name of a result in the legend: once for each file', 'text', texts), repeats: true },
  theory: withDefault(true, toggle('whether to lay the exact theory over simulations (or --no-theory)')),
};

export const PAPER_OPTIONS = {
  out: withDefault('fiberburst-paper', text('the folder for the figures and the report')),
  force: OUTPUT_OPTIONS.force,
};

export const DEMO_OPTIONS = {
  port: withDefault(8160, count('the port on 127.0.0.1; 0 takes any free one', 0, 65_535)),
};

const { samples, seed, backend, adapter, requireGpu, threads } = RUN_OPTIONS;
const { kmax, ...theory } = THEORY_OPTIONS;
const Model = { ...MODEL_OPTIONS, ...TABLE_OPTIONS };
const Output = OUTPUT_OPTIONS;
const ensemble = { Run: RUN_OPTIONS, Output: { ...Output, ...RESUME_OPTIONS } };

export const OPTION_GROUPS = {
  bursts: { Model, ...ensemble },
  strain: { Model, Curves: GRID_OPTIONS, ...ensemble },
  theory: { Model: { ...Model, kmax }, Curves: theory, Output },
  trace: { Model, Bundle: TRACE_OPTIONS, Output },
  sweep: { Model: { ...Model, ...AXIS_OPTIONS }, ...ensemble },
  fit: { Fit: FIT_OPTIONS, Table: { ...TABLE_OPTIONS, ...HISTOGRAM_OPTIONS }, Output },
  plot: { Figure: PLOT_OPTIONS },
  merge: { Output },
  paper: { Run: { samples, seed, backend, adapter, requireGpu, threads }, Output: PAPER_OPTIONS },
  demo: { Server: DEMO_OPTIONS },
  doctor: { Adapters: DOCTOR_OPTIONS },
} satisfies Record<string, Record<string, OptionTable>>;

export type CommandName = keyof typeof OPTION_GROUPS;

/** Refuses unknown options and bad values before a file is read. Thresholds are checked with their files. */
export function checkOptions(command: CommandName, options: object): void {
  const all: OptionTable = Object.assign({}, ...Object.values(OPTION_GROUPS[command]));
  refuseUnknown([...Object.keys(all), ...HOOK_NAMES], options);
  const { dist, strengths, bundle, ...plain } = all;
  readOptions(plain, options);
}
