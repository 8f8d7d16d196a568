// The strain-controlled ensemble.
import type { Hooks } from '../../engine/hooks.js';
import type { Platform } from '../../engine/platform.js';
import type { RunOptions } from '../../engine/run-options.js';
import { type ModelOptions, resolveModel } from '../../model/model.js';
import { readPlacement, refuseSharing } from '../../model/sharing.js';
import { type Measurement, runEnsemble } from '../common/ensemble.js';
import { type GridOptions, noteCoarseGrid, resolveGrid } from '../common/grid.js';
import { overRecorded, refuseConflict } from '../common/resume.js';
import { strainExperiment } from './experiment.js';
import { strainResult } from './result.js';
import type { StrainResult } from './schema.js';
import type { StrainSetup } from './tally.js';

export type StrainJob = ModelOptions & RunOptions & GridOptions & Hooks<StrainResult>;

function settingsOf({ model, grid: { maxStrain, points, minStrain } }: StrainSetup): Record<string, unknown> {
  return { ...model, maxStrain, points, strainScale: minStrain === undefined ? 'linear' : `log from ${minStrain}` };
}

export const STRAIN: Measurement<StrainSetup, StrainResult> = {
  experiment: strainExperiment,
  settingsOf,
  resultOf: strainResult,
};

export async function runStrain(platform: Platform, given: StrainJob, previous?: StrainResult): Promise<StrainResult> {
  const options = overRecorded(given, previous && { ...previous.model, ...previous.grid });
  refuseSharing(readPlacement(options), 'under strain control no load is handed on');
  const model = resolveModel(options);
  const asked = resolveGrid(model, options);
  if (previous) refuseConflict(settingsOf({ model, grid: asked }), settingsOf(previous));
  noteCoarseGrid(model, asked, options);
  // The same strains can be asked for in two ways. A resumed result keeps its own.
  return runEnsemble(STRAIN, { model, grid: previous?.grid ?? asked }, options, { platform, previous });
}
