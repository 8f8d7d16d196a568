// The exact curves, landmarks and burst spectrum of an infinite bundle.
import { type Hooks, runSteps } from '../../engine/hooks.js';
import { VERSION } from '../../engine/version.js';
import { InputError } from '../../input/errors.js';
import { count, type Option, readOptions, withDefault } from '../../input/options.js';
import { thresholdsOf } from '../../model/distributions.js';
import {
  MAX_KMAX,
  type Model,
  MODEL_OPTIONS,
  type ModelOptions,
  logStrainPerFailureOf,
  resolveModel,
} from '../../model/model.js';
import { readPlacement, refuseSharing } from '../../model/sharing.js';
import { asPart, clamp, range } from '../../numerics/numerics.js';
import { exactCurves, localizationIndex } from '../../theory/curves.js';
import { hasDanielsLaw, MOST_DANIELS_FIBERS } from '../../theory/daniels.js';
import { durationSteps } from '../../theory/durations.js';
import { type StrainGrid, strainsOf } from '../../theory/grid.js';
import { hasTractableLimit, landmarksOf } from '../../theory/landmarks.js';
import { spectrumSteps } from '../../theory/spectrum.js';
import type { StrainRange } from '../../theory/strain-range.js';
import { strengthLawSteps } from '../../theory/strength-law.js';
import { FORMAT } from '../common/format.js';
import { GRID_OPTIONS, type GridOptions, MAX_CELLS, noteCoarseGrid, resolveGrid } from '../common/grid.js';
import { readStrainRange } from '../common/strain-range.js';
import type { TheoryResult } from './schema.js';

export interface TheoryJob extends Omit<ModelOptions, 'kmax'>, GridOptions, StrainRange, Hooks<never> {
  /** How often a fiber can fail, or 'inf' for the limit kmax → ∞. Default: 10. */
  kmax?: number | 'inf';
  /** The greatest size of the burst spectrum, and up to 1000 the longest duration. Default: 1000. */
  maxSize?: number;
}

const kmax: Option<number> = {
  meaning: `${MODEL_OPTIONS.kmax.meaning}, or inf`,
  parse: (value, flag) => (/^inf(inity)?$/i.test(String(value)) ? Infinity : MODEL_OPTIONS.kmax.parse(value, flag)),
};

export const THEORY_OPTIONS = {
  kmax: withDefault(MODEL_OPTIONS.kmax.fallback, kmax),
  ...GRID_OPTIONS,
  maxSize: withDefault(1000, count('the greatest size of the burst spectrum', 1, 100_000)),
};

function resolveTheoryModel(options: TheoryJob, kmax: number): Model {
  refuseSharing(readPlacement(options), 'the exact theory holds for global sharing only');
  const model = resolveModel({ ...options, kmax: Math.min(kmax, MAX_KMAX) });
  if (kmax < Infinity || model.a === 0) return model;
  if (hasTractableLimit(model)) return { ...model, kmax };
  throw new InputError('--kmax inf needs thresholds with a finite mean, and an --a that is not so very near 1.');
}

/** The index that all but one fiber in a million stay below. */
function lastIndexReached(model: Model, { maxStrain, points }: StrainGrid): number {
  const { logThreshold, scale } = thresholdsOf(model.dist);
  const reach = (Math.log(maxStrain) - Math.log(scale) - logThreshold(1e-6)) / logStrainPerFailureOf(model);
  return clamp(Math.ceil(reach), 1, Math.min(MAX_KMAX, Math.ceil(MAX_CELLS / points)));
}

function localizationOf(model: Model): TheoryResult['localization'] {
  if (model.disorder === 'annealed' || model.a === 0 || model.kmax === Infinity) return null;
  const thresholdRatio = range(model.kmax + 1)
    .map((k) => model.a ** -k)
    .filter(Number.isFinite);
  return {
    thresholdRatio,
    failureIndex: thresholdRatio.map((ratio) => Math.max(0, localizationIndex(model, ratio, 1))),
  };
}

const LONGEST_DURATION = 1000;

/** Only the strength of a dry bundle is known for a finite N, and it is worked out if N is given. */
function wantsStrengthLaw(model: Model, options: TheoryJob): boolean {
  if (options.fibers === undefined || !hasDanielsLaw({ ...model, fibers: 1 })) return false;
  if (hasDanielsLaw(model)) return true;
  options.onNotice?.(`The exact strength distribution is left out: it takes at most ${MOST_DANIELS_FIBERS} fibers.`);
  return false;
}

type Laws = Pick<TheoryResult, 'bursts' | 'durations' | 'strengthDistribution' | 'strengthQuantiles'>;

/** The slow part of the job. */
function* lawSteps(
  model: Model,
  maxSize: number,
  strains: StrainRange,
  withStrength: boolean,
): Generator<number, Laws> {
  const spectraEnd = withStrength ? 0.1 : 1;
  const longest = Math.min(maxSize, LONGEST_DURATION);
  // A duration costs about a thirtieth of a size.
  const durationsEnd = (spectraEnd * longest) / (30 * maxSize);
  const durations = yield* asPart(durationSteps(model, longest, strains), 0, durationsEnd);
  const bursts = yield* asPart(spectrumSteps(model, maxSize, strains), durationsEnd, spectraEnd);
  if (!withStrength) return { bursts, durations };
  const { curve, mean, quantiles } = yield* asPart(strengthLawSteps(model), spectraEnd, 1);
  return { bursts, durations, strengthDistribution: { ...curve, mean }, strengthQuantiles: quantiles };
}

export async function runTheory(options: TheoryJob): Promise<TheoryResult> {
  const { kmax, maxSize } = readOptions(THEORY_OPTIONS, options);
  const model = resolveTheoryModel(options, kmax);
  const strains = readStrainRange(options);
  const grid = resolveGrid(model, options);
  noteCoarseGrid(model, grid, options);
  const infinite = model.kmax === Infinity;
  // These come first, so that the time left for the spectrum is that for the whole job.
  const landmarks = landmarksOf(model);
  const curves = exactCurves(model, strainsOf(grid), infinite ? lastIndexReached(model, grid) : model.kmax);
  const laws = await runSteps(lawSteps(model, maxSize, strains, wantsStrengthLaw(model, options)), options);
  return {
    format: FORMAT,
    kind: 'theory',
    model: infinite ? { ...model, kmax: 'inf' } : model,
    grid,
    ...landmarks,
    ...curves,
    ...strains,
    ...laws,
    localization: localizationOf(model),
    run: { version: VERSION },
  };
}
