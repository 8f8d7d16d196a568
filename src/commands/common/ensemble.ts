// What a command needs to run one ensemble, and to turn it into a result and back.
import { type Ensemble, provenanceOf } from '../../engine/ensemble.js';
import type { Experiment, Setup } from '../../engine/experiment.js';
import type { Hooks } from '../../engine/hooks.js';
import type { Platform } from '../../engine/platform.js';
import type { RunOptions } from '../../engine/run-options.js';
import { runEnsembles } from '../../engine/run.js';
import type { Provenance } from '../../engine/schema.js';
import { loadTally, type StoredTally, storeTally } from '../../engine/stored-tally.js';
import { samplesOf } from '../../engine/tally.js';
import { FORMAT } from './format.js';
import type { AnyResult, Pooling } from './result.js';
import { refuseConflict, runFrom } from './resume.js';

/** The fields that the result of every single ensemble has. */
export type EnsembleResult<S extends Setup = Setup> = AnyResult &
  S &
  Provenance & { samples: number; blocks: StoredTally };

/** An experiment, and how its tally becomes a result. */
export interface Measurement<S extends Setup, R extends EnsembleResult<S>> {
  experiment: Experiment<S>;
  /** The flags that two runs must share, by their names as options. */
  settingsOf(setup: S): Record<string, unknown>;
  resultOf(setup: S, ensemble: Ensemble): R;
}

/** A result's own fields: those that neither its setup nor the engine supplies. */
type Measured<R, S extends Setup> = Omit<R, keyof EnsembleResult<S>>;

export function ensembleResult<S extends Setup, R extends EnsembleResult<S>>(
  { name, layout }: Experiment<S>,
  setup: S,
  ensemble: Ensemble,
  measured: Measured<R, S>,
): R {
  const { tally } = ensemble;
  const heading = { format: FORMAT, kind: name, ...setup, samples: samplesOf(tally) };
  return {
    ...heading,
    ...measured,
    ...provenanceOf(ensemble),
    blocks: storeTally(layout(setup), tally),
  } as unknown as R;
}

export function ensembleOf<S extends Setup>({ layout }: Experiment<S>, result: EnsembleResult<S>): Ensemble {
  return {
    tally: loadTally(layout(result), result.blocks),
    parts: structuredClone(result.parts),
    shard: result.run.shard,
  };
}

export function poolingOf<S extends Setup, R extends EnsembleResult<S>>(measurement: Measurement<S, R>): Pooling<R> {
  return {
    settingsOf: measurement.settingsOf,
    ensemblesOf: (result) => [ensembleOf(measurement.experiment, result)],
    rebuild: (like, [ensemble]) => measurement.resultOf(like, ensemble),
  };
}

/** Computes the samples of `setup` that `previous` lacks, or all of them. */
export function runEnsemble<S extends Setup, R extends EnsembleResult<S>>(
  { experiment, settingsOf, resultOf }: Measurement<S, R>,
  setup: S,
  options: RunOptions & Hooks<R>,
  { platform, previous }: { platform: Platform; previous?: R },
): Promise<R> {
  if (previous) refuseConflict(settingsOf(setup), settingsOf(previous));
  const start = runFrom(experiment, setup, previous && [ensembleOf(experiment, previous)], options);
  const job = {
    experiment,
    setups: [setup],
    ...start,
    resultOf: ([ensemble]: Ensemble[]) => resultOf(setup, ensemble),
  };
  return runEnsembles(platform, job, options);
}
