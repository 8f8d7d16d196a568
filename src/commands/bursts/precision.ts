// Where the arithmetic ends: the models on which a shader or a twin would count wrongly, known before it runs.
// Which failure starts a burst hangs on differences of ln(force). These must be well above their rounding.
import type { Method } from '../../engine/experiment.js';
import { InputError } from '../../input/errors.js';
import { formatCount } from '../../input/options.js';
import { logWidth, thresholdsOf } from '../../model/distributions.js';
import { type Model, logStrainPerFailureOf } from '../../model/model.js';
import { DOUBLE, SINGLE } from '../../numerics/rounding.js';
import { logRangeOf, type StrainRange } from '../../theory/strain-range.js';
import { ticksOf } from './gpu/job.js';

/**
 * How many times its rounding a difference must be. At r times, the counts that hang on it were measured to be off by
 * up to 0.6 / r in the stream shader and 1.8 / r in the direct one. These margins keep that under 0.5%.
 */
const MARGIN = { stream: 150, direct: 400 };
/** Rounding adds to the scatter of the strengths in quadrature, so less will do there. */
const STRENGTH_MARGIN = 20;
/** Each end of a range may be off by several roundings. */
const RANGE_MARGIN = 2000;

/**
 * The relative scatter, from bundle to bundle, of the force at a maximum of σ(ε) where nearly all fibers have one
 * failure index. After j failures in that class, with m fibers still in the class below,
 *   scatter² = gap² + (1 - a)² (j + m) / N²,
 * where the gap is that in ln(threshold) to the next fiber. σ can have a maximum only where the gap is about as small
 * as the load (1 - a) / N that a failure hands on. Infinity if it nowhere is.
 */
function scatterOfPeak(model: Model): { scatter: number; stragglers: number } {
  const { hazard, logThreshold } = thresholdsOf(model.dist);
  const { fibers, a, kmax } = model;
  const handedOn = (1 - a) / fibers;
  let least = { scatter: Infinity, stragglers: 0 };
  for (let failed = 0; failed < fibers; failed = Math.ceil(1.2 * failed + 0.1)) {
    const logLoad = logThreshold((failed + 1) / fibers);
    const gap = logThreshold((failed + 2) / fibers) - logLoad;
    const stragglers = kmax > 1 ? fibers * Math.exp(-hazard(logLoad + logStrainPerFailureOf(model))) : 0;
    const scatter = Math.hypot(gap, handedOn * Math.sqrt(failed + Math.floor(stragglers)));
    if (gap < 2 * handedOn && scatter < least.scatter) least = { scatter, stragglers };
  }
  return least;
}

/** The greatest |ln(threshold)| that a bundle is likely to hold, and at least 1. */
function extentOf({ dist, fibers }: Model): number {
  const { logThreshold } = thresholdsOf(dist);
  return Math.max(1, -logThreshold(1 / fibers), logThreshold(Math.log(fibers) + 1));
}

/** What arithmetic cannot resolve, if it tells forces apart down to the first difference, and strains to the second. */
export function unresolved(model: Model, leastInForce: number, leastInStrain: number): string | undefined {
  const { kmax, disorder } = model;
  if (kmax === 1) return undefined;
  const { scatter, stragglers } = scatterOfPeak(model);
  // A quenched plateau with no fiber intact is settled by rule.
  const peaksCompete = disorder === 'annealed' || stragglers > 1e-3;
  if (peaksCompete && scatter < leastInForce) return 'With so many --fibers, --dist is too narrow';
  // A quenched fiber's failures follow each other by one period.
  if (disorder === 'quenched' && logStrainPerFailureOf(model) < leastInStrain)
    return 'With quenched disorder, --a is too near 1';
  return undefined;
}

/** The direct kernel's strains must resolve the load that one failure hands on, a share (1 - a) / N. */
export function mostDirectFibers(model: Model): number {
  const resolution = Math.max(ticksOf(model).tick, SINGLE * Math.max(1, logWidth(thresholdsOf(model.dist))));
  return Math.min(250_000, Math.floor((0.15 * (1 - model.a)) / resolution));
}

/** Why single precision will not do for a lane that loads a whole bundle of this model, if it will not. */
export function obstacleToShader(model: Model, method: Method): string | undefined {
  if (method === 'direct' && model.fibers > mostDirectFibers(model)) {
    return `--fibers is ${formatCount(model.fibers)}, but --method direct takes at most ${formatCount(mostDirectFibers(model))}`;
  }
  if (!model.residual && scatterOfPeak(model).scatter < STRENGTH_MARGIN * SINGLE) {
    return 'With this --dist and so many --fibers, the strengths of the bundles are too nearly equal';
  }
  // The stream shader works out the record anew in each period. The direct one gathers the rounding of them all.
  const periods = method === 'stream' ? 1 : model.kmax - 1;
  const least = MARGIN[method] * SINGLE;
  return unresolved(model, least * (1 + periods * logStrainPerFailureOf(model)), least * extentOf(model));
}

/** A shader knows the strain itself less well than the steps between failures. */
export function obstacleOfRange(model: Model, range: StrainRange): string | undefined {
  const [from, to] = logRangeOf(model, range);
  if (to - from > RANGE_MARGIN * SINGLE * extentOf(model)) return undefined;
  return '--from-strain and --to-strain are too close together';
}

/** A lane of slabs counts from a force that the host gives it, so its rounding is a share of the slab's length. */
export function longestExactSlab(model: Model): number {
  return scatterOfPeak(model).scatter / (MARGIN.stream * SINGLE);
}

/** The twins and the host hold ln(force) itself, whose rounding grows with its size. */
function roundingOfDoubles(model: Model): number {
  return DOUBLE * (extentOf(model) + Math.log(model.fibers) + model.kmax * logStrainPerFailureOf(model));
}

/** Safely more than the host's rounding of two forces that are equal. */
export function roundOffOfDoubles(model: Model): number {
  return 16 * roundingOfDoubles(model);
}

export function refuseBeyondDoubles(model: Model): void {
  const least = MARGIN.direct * roundingOfDoubles(model);
  const obstacle = unresolved(model, least, least);
  if (obstacle) throw new InputError(`${obstacle} even for double precision.`);
}

/** An energy is ½ ε² (w_k - w_{k+1}), and the edges of its bin must be doubles. */
export function refuseEnergiesBeyondDoubles(model: Model): void {
  const { logThreshold, scale } = thresholdsOf(model.dist);
  const failures = model.fibers * model.kmax;
  // One bundle in 10^12 has a threshold beyond these.
  const rare = 1e-12 / failures;
  const [weakest, strongest] = [rare, -Math.log(rare)].map((hazard) => Math.log(scale) + logThreshold(hazard));
  const least = 2 * weakest + Math.log((1 - model.a) / 2);
  const greatest = 2 * strongest + (model.kmax - 1) * logStrainPerFailureOf(model) + Math.log(failures);
  if (least > -700 && greatest < 700) return;
  const cause = 2 * strongest < 600 && least > -700 ? `--a ${model.a} and --kmax ${model.kmax}` : 'this --dist';
  throw new InputError(`With ${cause}, --measure energy meets energies that no double can hold.`);
}
