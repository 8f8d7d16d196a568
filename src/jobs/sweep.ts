// A grid of stress-controlled ensembles on one device.
import { sweepResults } from '../analysis/phases.js';
import type { Platform } from '../engine/platform.js';
import { type ModelOptions, normalized, resolveModel } from '../model/model.js';
import { settingsOf } from '../results/merge.js';
import type { SweepResult } from '../results/result.js';
import { type Axes, modelsOf, pointsOf } from '../results/sweep.js';
import { type AxisOptions, resolveAxes } from './axes.js';
import { runEnsembles } from './ensembles.js';
import type { Hooks } from './hooks.js';
import { overRecorded, refuseConflict, runFrom } from './resume.js';
import type { RunOptions } from './run-options.js';

export type SweepJob = Omit<ModelOptions, keyof Axes> & AxisOptions & RunOptions & Hooks<SweepResult>;

export async function runSweep(platform: Platform, given: SweepJob, previous?: SweepResult): Promise<SweepResult> {
  const options = overRecorded(given, previous && settingsOf(previous));
  const axes = resolveAxes(options);
  // Resolved apart from the axes, or a first a of 0 would take the residual stiffness from every cell.
  const shared = resolveModel({ ...options, a: undefined, kmax: undefined, fibers: undefined });
  const first = { ...shared, ...pointsOf(axes)[0] };
  const model = axes.a.at(-1) === 0 ? normalized(first) : first;
  if (previous) refuseConflict(settingsOf({ kind: 'sweep', model, axes }), settingsOf(previous));
  const experiments = modelsOf(model, axes).map((cell) => ({ kind: 'bursts' as const, model: cell }));
  return runEnsembles(
    platform,
    { experiments, ...runFrom(previous, options), resultOf: sweepResults(model, axes) },
    options,
  );
}
