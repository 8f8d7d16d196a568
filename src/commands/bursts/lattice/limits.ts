// Where the arithmetic ends on a lattice, known before a run. Strains and loads are plain numbers here, not logarithms.
import { InputError } from '../../../input/errors.js';
import { formatCount } from '../../../input/options.js';
import { logWidth, thresholdsOf } from '../../../model/distributions.js';
import { greatestDistanceOn, gridOf } from '../../../model/lattice.js';
import { logStrainPerFailureOf, type Model } from '../../../model/model.js';
import { GREATEST_HAZARD, LEAST_HAZARD } from '../../../numerics/random.js';
import { SINGLE } from '../../../numerics/rounding.js';
import { mostDirectFibers, obstacleToShader, unresolved } from '../precision.js';
import { TIE } from './cpu/fibers.js';
import { ruleOf } from './rules.js';

/** So many times the tolerance for ties, or the rounding, must a real difference be, for the counts to be right to 0.5%. */
const MARGIN = 400;
/** The logarithms that a double and an f32 hold, with room for sums. An energy holds a strain twice. */
const LOG_RANGE = { double: 660, single: 76, singleStrain: 38 };

/** ln of the weakest threshold, of the greatest strain that a fiber fails at, and of the least weight r^-γ. */
function extremesOf(model: Model): { weakest: number; greatestStrain: number; leastWeight: number } {
  const { logThreshold } = thresholdsOf(model.dist);
  const gamma = model.sharing?.name === 'power' ? model.sharing.gamma : 0;
  const softening = (model.residual ? model.kmax : model.kmax - 1) * logStrainPerFailureOf(model);
  return {
    weakest: logThreshold(LEAST_HAZARD),
    greatestStrain: Math.max(0, logThreshold(GREATEST_HAZARD)) + softening,
    leastWeight: -gamma * Math.log(greatestDistanceOn(gridOf(model))),
  };
}

/** As a bundle of global sharing, the fibers that share one load meet the same limits. */
function sharersOf(model: Model): Model {
  return { ...model, fibers: ruleOf(model).sharers };
}

export function refuseLatticeBeyondDoubles(model: Model): void {
  const { weakest, greatestStrain, leastWeight } = extremesOf(model);
  if (Math.max(-weakest, greatestStrain) > LOG_RANGE.double) {
    const cause =
      model.kmax > 1 || model.residual ? `--a ${model.a}, --kmax ${model.kmax} and this --dist` : 'this --dist';
    throw new InputError(`With ${cause}, a bundle on a lattice reaches strains that no double can hold.`);
  }
  if (greatestStrain - leastWeight > LOG_RANGE.double) {
    throw new InputError(
      '--sharing power: gamma is too large for double precision on this lattice. Use local sharing.',
    );
  }
  const sharers = sharersOf(model);
  if ((1 - model.a) / sharers.fibers < MARGIN * TIE) {
    throw new InputError(`With this --sharing, --a is too near 1 even for double precision.`);
  }
  const obstacle = unresolved(sharers, MARGIN * TIE, MARGIN * TIE);
  if (obstacle) throw new InputError(`${obstacle} even for double precision.`);
}

/**
 * Where all fibers share alike, quenched forces repeat exactly. Otherwise they miss by about as much as the sharing is
 * uneven, and by a times less after each failure, as the fibers' strains outgrow their differences.
 */
function nearestTieOf(model: Model): number {
  const { sharing, disorder, a, kmax, fibers } = model;
  if (disorder === 'annealed' || kmax === 1) return Infinity;
  const unevenness =
    sharing?.name === 'power' ? -Math.expm1(extremesOf(model).leastWeight) : 1 - ruleOf(model).sharers / fibers;
  return unevenness * a ** (kmax - 1);
}

/** Why single precision will not do, if it will not. */
export function obstacleToLatticeShader(model: Model): string | undefined {
  const { weakest, greatestStrain, leastWeight } = extremesOf(model);
  if (Math.max(-weakest, greatestStrain) > LOG_RANGE.singleStrain) return 'The strains span too many decades';
  if (greatestStrain - leastWeight > LOG_RANGE.single) return 'On this lattice, gamma is too large';
  if (model.a > 0.999) return 'On a lattice, --a is too near 1';
  if (logWidth(thresholdsOf(model.dist)) < 0.01) return 'On a lattice, --dist is too narrow';
  const sharers = sharersOf(model);
  if (sharers.fibers > mostDirectFibers(model)) {
    return `${formatCount(sharers.fibers)} fibers share each load, but ${formatCount(mostDirectFibers(model))} are the most`;
  }
  if (nearestTieOf(model) < MARGIN * SINGLE) return 'With quenched disorder, the forces repeat too nearly';
  return obstacleToShader(sharers, 'direct');
}
