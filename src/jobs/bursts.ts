// The stress-controlled ensemble.
import type { Platform } from '../engine/platform.js';
import { type ModelOptions, resolveModel } from '../model/model.js';
import { burstsResult, type BurstsResult } from '../results/bursts.js';
import { runEnsembles } from './ensembles.js';
import type { Hooks } from './hooks.js';
import { overRecorded, refuseConflict, runFrom } from './resume.js';
import type { RunOptions } from './run-options.js';

export type BurstsJob = ModelOptions & RunOptions & Hooks<BurstsResult>;

export async function runBursts(
  platform: Platform,
  options: BurstsJob,
  previous?: BurstsResult,
): Promise<BurstsResult> {
  const model = resolveModel(overRecorded(options, previous?.model));
  if (previous) refuseConflict({ ...model }, { ...previous.model });
  return runEnsembles(
    platform,
    {
      experiments: [{ kind: 'bursts', model }],
      ...runFrom(previous, options),
      resultOf: ([ensemble]) => burstsResult(model, ensemble),
    },
    options,
  );
}
