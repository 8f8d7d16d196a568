// `fiberburst/web`: the library for a browser. It takes and gives data, where that for Node also takes files.
import type { BurstsJob } from '../commands/bursts/run.js';
import type { BurstsResult } from '../commands/bursts/schema.js';
import type { FitJob } from '../commands/fit/options.js';
import type { SizeTable } from '../commands/fit/run.js';
import type { FitResult } from '../commands/fit/schema.js';
import type { PlotOptions } from '../commands/plot/command.js';
import type { MergeableResult, Result } from '../commands/results.js';
import type { StrainJob } from '../commands/strain/run.js';
import type { StrainResult } from '../commands/strain/schema.js';
import type { SweepJob } from '../commands/sweep/run.js';
import type { SweepResult } from '../commands/sweep/schema.js';
import type { TheoryJob } from '../commands/theory/run.js';
import type { TheoryResult } from '../commands/theory/schema.js';
import type { TraceJob } from '../commands/trace/run.js';
import type { TraceResult } from '../commands/trace/schema.js';
import type { StrengthTable, WeibullJob } from '../commands/weibull/run.js';
import type { WeibullResult } from '../commands/weibull/schema.js';
import { runInBrowser as run } from './run.js';

export { InputError } from '../input/errors.js';
export type { BurstsResult, FitResult, Result, StrainResult, SweepResult, TheoryResult, TraceResult, WeibullResult };

/** Loads many bundles under stress control. */
export const bursts = (options: BurstsJob = {}): Promise<BurstsResult> => run('bursts', options);

/** Loads many bundles under strain control. */
export const strain = (options: StrainJob = {}): Promise<StrainResult> => run('strain', options);

/** Runs `bursts` on a grid of models. */
export const sweep = (options: SweepJob = {}): Promise<SweepResult> => run('sweep', options);

/** Solves the model for N → ∞. */
export const theory = (options: TheoryJob = {}): Promise<TheoryResult> => run('theory', options);

/** Loads one bundle under stress control. */
export const trace = (options: TraceJob = {}): Promise<TraceResult> => run('trace', options);

/** Fits a power law to a result, a list of values, or sizes with their counts. */
export const fit = (input: Result | SizeTable | ArrayLike<number>, options: FitJob = {}): Promise<FitResult> =>
  run('fit', options, [input]);

/** Fits a Weibull distribution to measured strengths. */
export const weibull = (input: StrengthTable | ArrayLike<number>, options: WeibullJob = {}): Promise<WeibullResult> =>
  run('weibull', options, [input]);

/** Adds up runs with different seeds. */
export const merge = (inputs: Result[]): Promise<MergeableResult> => run('merge', {}, inputs);

/** Draws results as the text of an SVG. It needs a document, so it does not work in a worker. */
export const plot = (inputs: Result | Result[], options: Omit<PlotOptions, 'out' | 'config'> = {}): Promise<string> =>
  run('plot', options, [inputs].flat());

/** Opens the text of a result file of this or any earlier release. */
export async function parseResult(text: string): Promise<Result> {
  return (await import('../commands/common/read.js')).parseResult(text, 'The text') as Promise<Result>;
}
