// The strain-controlled ensemble.
import type { Platform } from '../engine/platform.js';
import { type ModelOptions, resolveModel } from '../model/model.js';
import type { StrainGrid } from '../results/ensemble.js';
import { settingsOf } from '../results/merge.js';
import { strainResult, type StrainResult } from '../results/strain.js';
import { runEnsembles } from './ensembles.js';
import { resolveGrid } from './grid.js';
import type { Hooks } from './hooks.js';
import { overRecorded, refuseConflict, runFrom } from './resume.js';
import type { RunOptions } from './run-options.js';

export type StrainJob = ModelOptions & RunOptions & Partial<StrainGrid> & Hooks<StrainResult>;

export async function runStrain(platform: Platform, given: StrainJob, previous?: StrainResult): Promise<StrainResult> {
  const options = overRecorded(given, previous && settingsOf(previous));
  const model = resolveModel(options);
  const experiment = { kind: 'strain', model, grid: resolveGrid(model, options) } as const;
  if (previous) refuseConflict(settingsOf(experiment), settingsOf(previous));
  return runEnsembles(
    platform,
    {
      experiments: [experiment],
      ...runFrom(previous, options),
      resultOf: ([ensemble]) => strainResult(model, experiment.grid, ensemble),
    },
    options,
  );
}
