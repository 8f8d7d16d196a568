// The moment at which a trace lists its fibers, and the fibers then.
import { InputError } from '../../input/errors.js';
import { thresholdsOf } from '../../model/distributions.js';
import { logStrainPerFailureOf, type Model } from '../../model/model.js';
import { argmax } from '../../numerics/numerics.js';
import type { ThresholdSource } from '../bursts/cpu/direct.js';
import type { Catalog } from './catalog.js';
import { latticeAt } from './lattice.js';
import { GIVEN_TIE } from './recorder.js';
import type { TraceResult } from './schema.js';

type Snapshot = Pick<TraceResult, 'atStrain' | 'atStress' | 'fibers' | 'midway' | 'clusters'>;

const MOST_MIDWAY = 2000;

export interface Moment {
  atStrain?: number;
  atStress?: number;
}

/** A fiber has failed wherever its load has exceeded its threshold. */
function fibersAt(model: Model, source: ThresholdSource, strain: number): TraceResult['fibers'] {
  const { scale } = thresholdsOf(model.dist);
  const logStrain = Math.log(strain) - Math.log(scale) - GIVEN_TIE;
  const logStrainPerFailure = logStrainPerFailureOf(model);
  const fibers: TraceResult['fibers'] = { threshold: [], failureIndex: [] };
  for (let fiber = 0; fiber < model.fibers; fiber++) {
    let [k, y] = [0, source(fiber, 0)];
    while (k < model.kmax && y + k * logStrainPerFailure < logStrain) if (++k < model.kmax) y = source(fiber, k);
    fibers.threshold.push(scale * Math.exp(y));
    fibers.failureIndex.push(k);
  }
  return fibers;
}

/** d_min / a^kmax, that of Eq. 8. */
function strainOfLocalization(model: Model, source: ThresholdSource): number {
  let logWeakest = Infinity;
  for (let fiber = 0; fiber < model.fibers; fiber++) logWeakest = Math.min(logWeakest, source(fiber, 0));
  return Math.exp(Math.log(thresholdsOf(model.dist).scale) + logWeakest + model.kmax * logStrainPerFailureOf(model));
}

/** For the figure, since at the strain of Eq. 8 nearly all fibers may be intact. It shows no more fibers than these. */
function midwayOf(model: Model, source: ThresholdSource): TraceResult['midway'] {
  const some = { ...model, fibers: Math.min(model.fibers, MOST_MIDWAY) };
  const logs = new Float64Array(some.fibers).map((_, fiber) => source(fiber, 0)).sort();
  const logRise = model.kmax > 1 ? ((model.kmax - 1) / 2) * logStrainPerFailureOf(model) : 0;
  const strain = thresholdsOf(model.dist).scale * Math.exp(logs[some.fibers >> 1] + logRise);
  return { strain, fibers: fibersAt(some, source, strain) };
}

/**
 * The bursts that the first bundle has had under a stress: those that start below it. By default the stress is that of
 * the collapse, or else of the largest burst.
 */
function burstsBefore({ bursts, collapses }: Catalog, atStress?: number): { bursts: number; stress: number } {
  const count = bursts.sample.lastIndexOf(bursts.sample[0]) + 1;
  const own = collapses.sample.length === 0 || collapses.sample[0] === bursts.sample[0] ? count : 0;
  const [strength = Infinity] = collapses.stress;
  if (atStress === undefined) {
    const largest = argmax(bursts.size.slice(0, own));
    return strength < Infinity
      ? { bursts: own, stress: strength }
      : { bursts: largest, stress: bursts.stress[largest] };
  }
  if (atStress > strength)
    throw new InputError(`--at-stress is ${atStress}, but this bundle collapses at ${strength}.`);
  return { bursts: bursts.stress.slice(0, own).filter((stress) => stress < atStress).length, stress: atStress };
}

export function* snapshotOf(
  catalog: Catalog,
  source: ThresholdSource,
  { atStrain, atStress }: Moment,
): Generator<number, Snapshot> {
  const { model, given } = catalog.job;
  if (!model.sharing && atStress === undefined) {
    const strain = atStrain ?? strainOfLocalization(model, source);
    const snapshot = { atStrain: strain, fibers: fibersAt(model, source, strain) };
    return atStrain === undefined ? { ...snapshot, midway: midwayOf(model, source) } : snapshot;
  }
  const { bursts, stress } = burstsBefore(catalog, atStress);
  if (model.sharing) return { atStress: stress, ...(yield* latticeAt(model, source, { bursts, stress, given })) };
  // Between bursts the strain is in proportion to the stress.
  const compliance = bursts === 0 ? 1 : catalog.bursts.strainAfter[bursts - 1] / catalog.bursts.stress[bursts - 1];
  return { atStress: stress, atStrain: stress * compliance, fibers: fibersAt(model, source, stress * compliance) };
}
