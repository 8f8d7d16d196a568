// The library's functions: one for each command, with its types. Bad input rejects with an InputError.
import type { BurstsJob } from '../commands/bursts/run.js';
import type { BurstsResult } from '../commands/bursts/schema.js';
import { resultAt } from '../commands/common/inputs.js';
import type { Demo } from '../commands/common/machine.js';
import type { CheckpointOptions, ConfigOptions, OutputOptions } from '../commands/common/options.js';
import type { WithTables } from '../commands/common/tables.js';
import type { DemoOptions } from '../commands/demo/command.js';
import type { DoctorJob, DoctorReport } from '../commands/doctor/run.js';
import type { FitJob } from '../commands/fit/options.js';
import type { SizeTable } from '../commands/fit/run.js';
import type { FitResult } from '../commands/fit/schema.js';
import type { PaperOptions, PaperReport } from '../commands/paper/run.js';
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
import type { Hooks } from '../engine/hooks.js';
import { nodeMachine } from './machine.js';
import { runCommand } from './run.js';

/**
 * The options of `bursts`: the model, the run and the output.
 * @interface
 */
export type BurstsOptions = WithTables<BurstsJob> & CheckpointOptions;
/**
 * The options of `strain`: the model, the strains, the run and the output.
 * @interface
 */
export type StrainOptions = WithTables<StrainJob> & CheckpointOptions;
/**
 * The options of `sweep`: the model with lists of values, the run and the output.
 * @interface
 */
export type SweepOptions = WithTables<SweepJob> & CheckpointOptions;
/**
 * The options of `theory`: the model, the strains and the output.
 * @interface
 */
export type TheoryOptions = WithTables<TheoryJob> & OutputOptions;
/**
 * The options of `trace`: the model, which bundle to load, and the output.
 * @interface
 */
export type TraceOptions = WithTables<TraceJob> & OutputOptions;
/**
 * The options of `fit`: the sizes to fit, how to read a table, and the output.
 * @interface
 */
export type FitOptions = FitJob & OutputOptions;
/**
 * The options of `weibull`: how to read the table, the length for the scale, and the output.
 * @interface
 */
export type WeibullOptions = WeibullJob & OutputOptions;
/**
 * The options of `merge`: the output.
 * @interface
 */
export type MergeOptions = OutputOptions & Hooks<never>;
/**
 * The options of `doctor`: which adapters to check, and how much to report.
 * @interface
 */
export type DoctorOptions = DoctorJob & ConfigOptions;

/**
 * Loads many bundles under stress control.
 * @returns The histogram of their bursts and, without residual stiffness, their strength.
 */
export function bursts(options: BurstsOptions = {}): Promise<BurstsResult> {
  return runCommand('bursts', options) as Promise<BurstsResult>;
}

/**
 * Loads many bundles under strain control.
 * @returns The curves of `theory` as they were measured, with standard errors.
 */
export function strain(options: StrainOptions = {}): Promise<StrainResult> {
  return runCommand('strain', options) as Promise<StrainResult>;
}

/**
 * Runs `bursts` for every combination of the values of `a`, `kmax` and `fibers`.
 * @returns Each cell's histogram, exponent and regime: the phase diagram, or strength against N.
 */
export function sweep(options: SweepOptions = {}): Promise<SweepResult> {
  return runCommand('sweep', options) as Promise<SweepResult>;
}

/**
 * Solves the model for N → ∞.
 * @returns The exact curves, their landmarks and the burst spectrum.
 */
export function theory(options: TheoryOptions = {}): Promise<TheoryResult> {
  return runCommand('theory', options) as Promise<TheoryResult>;
}

/**
 * Loads one bundle under stress control.
 * @returns Each of its bursts, and each of its fibers at one strain.
 */
export function trace(options: TraceOptions = {}): Promise<TraceResult> {
  return runCommand('trace', options) as Promise<TraceResult>;
}

/**
 * Fits a power law to a size distribution, by maximum likelihood.
 * @param input The path of a result or a table, a result, a list of values, or sizes with their counts.
 * @returns The exponent with its error, a p-value for independent values, and the best of four shapes.
 */
export function fit(
  input: string | Result | SizeTable | ArrayLike<number>,
  options: FitOptions = {},
): Promise<FitResult> {
  return runCommand('fit', options, [input]) as Promise<FitResult>;
}

/**
 * Fits a Weibull distribution to measured strengths, by maximum likelihood.
 * @param input The path of a table, a list of strengths, or strengths with their counts, survivors and gauge lengths.
 * @returns The shape and the scale, each with its error and 95% bounds.
 */
export function weibull(
  input: string | StrengthTable | ArrayLike<number>,
  options: WeibullOptions = {},
): Promise<WeibullResult> {
  return runCommand('weibull', options, [input]) as Promise<WeibullResult>;
}

/**
 * Adds up shards, or runs with different seeds.
 * @param inputs Paths or results, all of one job.
 * @returns One result with the samples of all.
 */
export function merge(inputs: (string | Result)[], options: MergeOptions = {}): Promise<MergeableResult> {
  return runCommand('merge', options, [inputs].flat()) as Promise<MergeableResult>;
}

/**
 * Draws results in one figure.
 * @param inputs Paths or results, of any kinds.
 * @returns The figure as the text of an SVG file.
 */
export function plot(inputs: string | Result | (string | Result)[], options: PlotOptions = {}): Promise<string> {
  return runCommand('plot', options, [inputs].flat()) as Promise<string>;
}

/**
 * Recomputes all 11 figures of the paper into a folder.
 * @returns Each of the paper's claims beside the value just measured.
 */
export function paper(options: PaperOptions = {}): Promise<PaperReport> {
  return runCommand('paper', options) as Promise<PaperReport>;
}

/**
 * Serves the interactive page on 127.0.0.1, with the results of `folder`.
 * @returns Its address, and the way to close it.
 */
export function demo(options: DemoOptions = {}): Promise<Demo> {
  return runCommand('demo', options) as Promise<Demo>;
}

/**
 * Runs short jobs with known answers on every adapter, and on threads.
 * @returns Which of them work, and what to install where no hardware GPU does.
 */
export function doctor(options: DoctorOptions = {}): Promise<DoctorReport> {
  return runCommand('doctor', options) as Promise<DoctorReport>;
}

/**
 * Opens a result file of this or any earlier release.
 * @param path A .json file, or '-' for standard input.
 * @returns The result, once it has been checked to be whole.
 */
export function readResult(path: string): Promise<Result> {
  return resultAt(nodeMachine, path) as Promise<Result>;
}
