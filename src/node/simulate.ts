// The library functions that compute a model. Each is its job, with files on both sides.
import { type BurstsJob, runBursts } from '../jobs/bursts.js';
import { type DoctorJob, type DoctorReport, runDoctor } from '../jobs/doctor.js';
import type { Hooks } from '../jobs/hooks.js';
import type { RunOptions } from '../jobs/run-options.js';
import { runStrain, type StrainJob } from '../jobs/strain.js';
import { runSweep, type SweepJob } from '../jobs/sweep.js';
import { runTheory, type TheoryJob } from '../jobs/theory.js';
import { runTrace, type TraceJob } from '../jobs/trace.js';
import type { Platform } from '../engine/platform.js';
import type { BurstsResult } from '../results/bursts.js';
import type { MergeableResult, SweepResult, TheoryResult, TraceResult } from '../results/result.js';
import type { StrainResult } from '../results/strain.js';
import { type CheckpointOptions, withCheckpoints } from './checkpoint.js';
import { loadTables, type WithTables } from './inputs.js';
import { checkOptions } from './option-groups.js';
import { type OutputOptions, withOutputs } from './outputs.js';
import { nodePlatform } from './platform.js';

export type BurstsOptions = WithTables<BurstsJob> & CheckpointOptions;
export type StrainOptions = WithTables<StrainJob> & CheckpointOptions;
export type SweepOptions = WithTables<SweepJob> & CheckpointOptions;
export type TheoryOptions = WithTables<TheoryJob> & OutputOptions;
export type TraceOptions = WithTables<TraceJob> & OutputOptions;
export type DoctorOptions = DoctorJob;

async function ensemble<Job extends RunOptions, R extends MergeableResult>(
  kind: R['kind'],
  run: (platform: Platform, job: Job, previous?: R) => Promise<R>,
  options: WithTables<Job> & CheckpointOptions & Hooks<R>,
): Promise<R> {
  checkOptions(kind, options);
  const job = await loadTables<Job>(options);
  return withCheckpoints(kind, options, (hooks, previous) =>
    run(nodePlatform(job.threads), { ...job, ...hooks }, previous),
  );
}

/** The stress-controlled ensemble: the burst histogram and the strength. */
export function bursts(options: BurstsOptions = {}): Promise<BurstsResult> {
  return ensemble('bursts', runBursts, options);
}

/** The strain-controlled ensemble: the curves of `theory`, measured. */
export function strain(options: StrainOptions = {}): Promise<StrainResult> {
  return ensemble('strain', runStrain, options);
}

/** A grid of stress-controlled ensembles: the phase diagram, or strength against N. */
export function sweep(options: SweepOptions = {}): Promise<SweepResult> {
  return ensemble('sweep', runSweep, options);
}

/** The exact curves and burst spectrum for N → ∞. */
export async function theory(options: TheoryOptions = {}): Promise<TheoryResult> {
  checkOptions('theory', options);
  return withOutputs(options, async () => runTheory(await loadTables(options)));
}

/** One bundle under stress control, burst by burst. */
export async function trace(options: TraceOptions = {}): Promise<TraceResult> {
  checkOptions('trace', options);
  return withOutputs(options, async () => runTrace(await loadTables(options)));
}

/** Checks every adapter against known answers. */
export async function doctor(options: DoctorOptions = {}): Promise<DoctorReport> {
  checkOptions('doctor', options);
  return runDoctor(nodePlatform(), options);
}
