// A grid of stress-controlled ensembles on one device.
import type { Hooks } from '../../engine/hooks.js';
import type { Platform } from '../../engine/platform.js';
import type { RunOptions } from '../../engine/run-options.js';
import { runEnsembles } from '../../engine/run.js';
import { parseDistribution } from '../../model/distributions.js';
import { type ModelOptions, normalized, readModel } from '../../model/model.js';
import { refuseMisplaced } from '../../model/sharing.js';
import { burstsExperiment } from '../bursts/experiment.js';
import {
  keeping,
  type MeasureOptions,
  measureSettings,
  measuresOf,
  rangeSettings,
  readMeasures,
  setupOf,
} from '../bursts/setup.js';
import { ensembleOf } from '../common/ensemble.js';
import type { Pooling } from '../common/result.js';
import { overRecorded, refuseConflict, runFrom } from '../common/resume.js';
import { type AxisOptions, resolveAxes } from './axes.js';
import { type Axes, type MainAxis, modelAt, modelsOf, pointsOf, shortName, variedAxes } from './cells.js';
import { sweepResults } from './result.js';
import type { SweepResult } from './schema.js';

export type SweepJob = Omit<ModelOptions, MainAxis> & AxisOptions & MeasureOptions & RunOptions & Hooks<SweepResult>;

/** The options that give this grid. */
function gridOptions({
  model,
  axes,
}: Pick<SweepResult, 'model' | 'axes'>): Omit<ModelOptions, MainAxis> & Pick<Axes, MainAxis> & { vary: string[] } {
  const vary = variedAxes(axes).map((name) => `${shortName(name)}=${axes[name]}`);
  return { ...model, a: axes.a, kmax: axes.kmax, fibers: axes.fibers, vary };
}

function gridSettings(sweep: Pick<SweepResult, 'model' | 'axes'>): Record<string, unknown> {
  const options = gridOptions(sweep);
  return { ...options, vary: options.vary.join(' and ') || 'not set' };
}

export const SWEEP_POOLING: Pooling<SweepResult> = {
  settingsOf: (sweep) => ({ ...gridSettings(sweep), ...rangeSettings(sweep) }),
  measurements: {
    of: ({ measure = [] }) => measure,
    only: (sweep, kept) => ({ ...keeping(sweep, kept), results: sweep.results.map((cell) => keeping(cell, kept)) }),
  },
  ensemblesOf: ({ results }) => results.map((cell) => ensembleOf(burstsExperiment, cell)),
  rebuild: (like, ensembles) => sweepResults(like.model, like.axes, like)(ensembles),
};

export async function runSweep(platform: Platform, given: SweepJob, previous?: SweepResult): Promise<SweepResult> {
  const options = overRecorded(given, previous && { ...gridOptions(previous), ...measuresOf(previous) });
  // Resolved apart from the axes, or a first a of 0 would take the residual stiffness from every cell.
  const shared = readModel({ ...options, a: undefined, kmax: undefined, fibers: undefined });
  const axes = resolveAxes(options, shared);
  const first = modelAt(shared, pointsOf(axes)[0]);
  const model = axes.a.at(-1) === 0 ? normalized(first) : first;
  const models = modelsOf(model, axes);
  // Parameters that are each in range may still not fit together.
  if (variedAxes(axes).length > 0) for (const cell of models) parseDistribution(cell.dist);
  models.forEach(refuseMisplaced);
  const measures = readMeasures(options, models);
  if (previous) {
    const recorded = { ...gridSettings(previous), ...measureSettings(previous) };
    refuseConflict({ ...gridSettings({ model, axes }), ...measureSettings(measures) }, recorded);
  }
  const setups = models.map((cell) => setupOf(cell, measures));
  const start = runFrom(burstsExperiment, setups[0], previous && SWEEP_POOLING.ensemblesOf(previous), options);
  const job = { experiment: burstsExperiment, setups, ...start, resultOf: sweepResults(model, axes, measures) };
  return runEnsembles(platform, job, options);
}
