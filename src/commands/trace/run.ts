// One bundle under stress control, or a catalog of several, burst by burst.
import { type Hooks, runSteps } from '../../engine/hooks.js';
import { RUN_OPTIONS } from '../../engine/run-options.js';
import { VERSION } from '../../engine/version.js';
import { InputError } from '../../input/errors.js';
import { numbersOption } from '../../input/lists.js';
import { between, count, defined, formatCount, readOptions, withDefault } from '../../input/options.js';
import { thresholdsOf } from '../../model/distributions.js';
import { type Model, type ModelOptions, logStrainPerFailureOf, resolveModel } from '../../model/model.js';
import { refuseSharing } from '../../model/sharing.js';
import { asPart, sum } from '../../numerics/numerics.js';
import { MAX_STRAIN } from '../../theory/curves.js';
import type { ThresholdSource } from '../bursts/cpu/direct.js';
import { refuseLatticeBeyondDoubles } from '../bursts/lattice/limits.js';
import { refuseBeyondDoubles } from '../bursts/precision.js';
import type { Context } from '../common/command.js';
import { FORMAT } from '../common/format.js';
import { Catalog, withoutDurations } from './catalog.js';
import { thresholdSource } from './recorder.js';
import type { TraceResult } from './schema.js';
import { type Moment, snapshotOf } from './snapshot.js';

export interface TraceJob extends ModelOptions, Hooks<never> {
  /** The seed of the random numbers, a whole number from 0. Default: 1. */
  seed?: number;
  /** Which bundle of the seed: the one that `bursts` with the direct method has under this number. Default: 0. */
  sample?: number;
  /**
   * Makes a catalog of the bursts of so many bundles, from `sample` on. With `out` to a .csv file they go straight
   * there, and the result is that of the first bundle. By default there is one bundle, and no catalog.
   */
  samples?: number;
  /** The thresholds of the bundle, or the path of their table. On a lattice they go row by row, and a 0 is a
   * fiber that is cut. With them the disorder is quenched by default. */
  bundle?: ArrayLike<number>;
  /** The strain at which to list the fibers. By default d_min / a^kmax, that of Eq. 8. */
  atStrain?: number;
  /** The stress at which to list them. On a lattice, by default that of the collapse or else of the largest burst. */
  atStress?: number;
}

const MAX_SAMPLE = 4e9;

export const TRACE_OPTIONS = {
  seed: RUN_OPTIONS.seed,
  sample: withDefault(0, count('the number of the bundle, as bursts --method direct counts them', 0, MAX_SAMPLE)),
  samples: count('the number of bundles in a catalog of all their bursts (default: no catalog)', 1, MAX_SAMPLE),
  bundle: numbersOption(
    'a file of the thresholds of one bundle; the disorder is then quenched by default',
    'from zero',
  ),
  atStrain: between('the strain at which to list the fibers (default: d_min / a^kmax)', 0, MAX_STRAIN),
  atStress: between('the stress at which to list them (default on a lattice: just before the collapse)', 0, MAX_STRAIN),
};

/** The result is one JSON text, and must fit into memory as such. */
const MAX_FIBERS = 1024 ** 2;
const MAX_FAILURES = 1e8;

function traceModel(options: TraceJob, bundle: number[] | undefined): Model {
  const model = resolveModel(bundle ? { fibers: bundle.length, disorder: 'quenched', ...defined(options) } : options);
  if (bundle && model.fibers !== bundle.length) {
    throw new InputError(`--fibers is ${model.fibers}, but --bundle holds ${bundle.length} thresholds.`);
  }
  if (model.fibers > MAX_FIBERS || model.fibers * model.kmax > MAX_FAILURES) {
    const limits = `${formatCount(MAX_FIBERS)} --fibers, and ${formatCount(MAX_FAILURES)} for --fibers times --kmax`;
    throw new InputError(`trace takes at most ${limits}. For larger bundles use bursts --samples 1.`);
  }
  if (model.sharing) refuseLatticeBeyondDoubles(model);
  else if (!bundle) refuseBeyondDoubles(model);
  if (bundle?.includes(0) && (!model.sharing || bundle.every((threshold) => threshold === 0))) {
    throw new InputError('--bundle has a threshold of 0. Only a bundle on a lattice may have some, as a notch.');
  }
  return model;
}

function refuseMoment(model: Model, { atStrain, atStress }: Moment): void {
  if (atStrain === undefined) return;
  if (atStress !== undefined) throw new InputError('--at-strain and --at-stress cannot both be given.');
  refuseSharing(model, '--at-strain needs one strain for all fibers. Use --at-stress');
}

function refuseOverflow(model: Model, logStrongest: number): void {
  // An energy is a strain times a load.
  if (Math.max(logStrongest, 2 * logStrongest) + model.kmax * logStrainPerFailureOf(model) < Math.log(MAX_STRAIN) - 20)
    return;
  throw new InputError(
    `With --a ${model.a} and --kmax ${model.kmax} this bundle reaches strains that no double can hold.`,
  );
}

/** The fields that hold the bursts. `written` is set where they went straight to a CSV. */
function listsOf(
  { job, count, ...lists }: Catalog,
  samples: number | undefined,
  written: boolean,
): Pick<TraceResult, 'samples' | 'written' | 'bursts' | 'collapseFailures' | 'collapses' | 'collapse' | 'strength'> {
  const [bursts, collapses] = [lists.bursts, lists.collapses].map((list) => withoutDurations(job.model, list));
  const { sample, ...ofOne } = bursts;
  const { strainAfter, ...ofCollapses } = collapses;
  const [stress, strain, energy] = [collapses.stress[0], collapses.strain[0], collapses.energy[0]];
  const collapse = collapses.size.length > 0 ? { stress, strain, energy } : null;
  const shared = { collapseFailures: sum(collapses.size), collapse };
  if (samples !== undefined && !written) {
    return { samples, bursts, ...shared, strength: null, ...(collapse && { collapses: ofCollapses }) };
  }
  const strength = collapse && { mean: stress, sd: null, error: null };
  return { bursts: ofOne, ...shared, strength, ...(samples !== undefined && { written: { samples, bursts: count } }) };
}

export async function runTrace(options: TraceJob, context?: Pick<Context, 'writeRows'>): Promise<TraceResult> {
  const { seed, sample, samples, bundle, ...moment } = readOptions(TRACE_OPTIONS, options);
  const model = traceModel(options, bundle);
  refuseMoment(model, moment);
  const { scale, logThreshold } = thresholdsOf(model.dist);
  const sourceOf = (number: number): ThresholdSource => thresholdSource(model, seed, number, bundle);
  const source = sourceOf(sample);
  const first = new Float64Array(model.fibers).map((_, fiber) => source(fiber, 0)).sort();
  const redraws = model.disorder === 'annealed' && model.kmax > 1;
  const several = samples !== undefined && samples > 1;
  refuseOverflow(
    model,
    Math.log(scale) + Math.max(first[model.fibers - 1], redraws || several ? logThreshold(23) : -Infinity),
  );
  if (several && bundle && !redraws) {
    throw new InputError('--samples would list the same bursts each time, since --bundle gives every threshold.');
  }
  if (several && sample + samples > MAX_SAMPLE + 1) {
    throw new InputError(`--sample and --samples reach past the last bundle, number ${formatCount(MAX_SAMPLE)}.`);
  }
  if (bundle && redraws)
    options.onNotice?.('The disorder is annealed, so after a failure the thresholds come from --dist.');

  // The way through logarithms turns a user's 1.25 into 1.2499999999999998.
  const tidy = (x: number): number => (bundle ? Number(x.toPrecision(14)) : x);
  const writeRows = samples === undefined ? undefined : context?.writeRows;
  const given = bundle !== undefined;
  const catalog = new Catalog({ model, firstSample: sample, samples: samples ?? 1, sourceOf, given, tidy, writeRows });
  function* steps(): ReturnType<typeof snapshotOf> {
    // On a lattice the first bundle is loaded once more, as far as the moment that is wanted.
    const share = model.sharing ? 1 - 0.4 / (samples ?? 1) : 1;
    yield* asPart(catalog.steps(), 0, share);
    return yield* asPart(snapshotOf(catalog, source, moment), share, 1);
  }
  const { atStrain, fibers, ...snapshot } = await runSteps(steps(), options);
  return {
    format: FORMAT,
    kind: 'trace',
    model,
    ...listsOf(catalog, samples, writeRows !== undefined),
    atStrain: tidy(atStrain),
    ...snapshot,
    fibers: { ...fibers, threshold: fibers.threshold.map(tidy), ...(fibers.load && { load: fibers.load.map(tidy) }) },
    run: { seed, sample, given, version: VERSION },
  };
}
