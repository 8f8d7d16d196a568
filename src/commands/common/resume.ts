// What it takes to go on with an earlier result: its own options where none are given, and no conflict where some are.
import { type Ensemble, heldSamples, plannedSamples } from '../../engine/ensemble.js';
import type { Experiment, Setup } from '../../engine/experiment.js';
import { readRunOptions, RUN_OPTIONS, type RunOptions, type RunSettings } from '../../engine/run-options.js';
import type { Part } from '../../engine/schema.js';
import { InputError } from '../../input/errors.js';
import { defined } from '../../input/options.js';
import type { ModelOptions } from '../../model/model.js';
import { differences } from './differences.js';

const PLACES = ['now', 'in the result to resume'];

/** The given options over the recorded ones. */
export function overRecorded<Options extends Pick<ModelOptions, 'dist' | 'strengths'>>(
  options: Options,
  recorded: Partial<Options> | undefined,
): Options {
  // New strengths bring their own distribution.
  return { ...recorded, ...(options.strengths && { dist: undefined }), ...defined(options) } as Options;
}

export function refuseConflict(now: Record<string, unknown>, recorded: Record<string, unknown>): void {
  const found = differences([now, recorded], PLACES);
  if (found.length > 0) throw new InputError(`--resume cannot go on with another job: ${found.join('; ')}.`);
}

function partToContinue(parts: Part[], options: RunOptions): Part {
  const seeds = [...new Set(parts.map((part) => part.seed))];
  const seed = options.seed === undefined ? undefined : RUN_OPTIONS.seed.parse(options.seed, '--seed');
  if (seed === undefined && seeds.length > 1) {
    throw new InputError(`--resume needs --seed, since the result pools the seeds ${seeds.join(', ')}.`);
  }
  return parts.findLast((part) => part.seed === seed) ?? parts[parts.length - 1];
}

/** The settings of a run, and the ensembles that it adds to if there is a result to resume. */
export function runFrom<S extends Setup>(
  experiment: Pick<Experiment<S>, 'method' | 'defaultMethod'>,
  setup: S,
  cells: Ensemble[] | undefined,
  options: RunOptions,
): { settings: RunSettings; previous?: Ensemble[] } {
  if (!cells) return { settings: readRunOptions({ method: experiment.defaultMethod?.(setup), ...defined(options) }) };
  const parts = cells.flatMap((cell) => cell.parts);
  const { seed, method, backend, adapter } = partToContinue(parts, options);
  const planned = cells.reduce((most, cell) => Math.max(most, plannedSamples(cell.parts, seed)), 0);
  const { shard } = cells[0];
  const settings = readRunOptions({ seed, method, samples: planned, shard: shard ?? undefined, ...defined(options) });
  const [now, recorded] = [settings, { seed, method, shard }].map((run) => ({
    seed: run.seed,
    method: experiment.method ?? run.method,
    shard: run.shard ? `${run.shard.index}/${run.shard.count}` : 'not set',
  }));
  refuseConflict(now, recorded);

  if (shard && settings.samples !== planned) {
    throw new InputError(
      `--samples is ${planned} for this shard and its fellows. Merge them first, then extend the whole.`,
    );
  }
  const reached = cells.reduce((most, cell) => Math.max(most, heldSamples(cell.parts, seed).at(-1)?.[1] ?? 0), 0);
  if (settings.samples < reached) {
    throw new InputError(`--samples is ${settings.samples}, but the result to resume has already reached ${reached}.`);
  }
  const demandsGpu = settings.requireGpu || settings.adapter !== undefined;
  if (settings.backend === 'auto' && !demandsGpu) settings.backend = backend;
  return { settings: { ...settings, recordedAdapter: adapter }, previous: cells };
}
