// An infinite bundle at one strain (Eqs. 2-4 and 9-12), from which every curve follows. Strains are given as
// t = ln(strain / scale), loads are in units of the scale, and rates are per unit of t. kmax may be Infinity.
import { logWidth, type Thresholds, thresholdsOf } from '../model/distributions.js';
import { type Model, periodOf, shareLost } from '../model/model.js';

/** The fibers of one failure index. */
export interface FiberClass {
  k: number;
  /** pb_k */
  probability: number;
  /** ln(w_k ε) */
  logLoad: number;
  /** Their part of the stress. */
  stress: number;
  /** Failures k → k + 1: all of them, and those that are not set off by the same fiber's failure before. */
  flux: number;
  firstFlux: number;
  /** The chance that a fiber arriving in this class fails again at once. */
  overload: number;
}

export interface State {
  /** Those that are not empty, in order. */
  classes: FiberClass[];
  stress: number;
  /** The stress that failures take away: dσ/dt = σ - loss. */
  loss: number;
  /** μ = 1 - d ln σ / d ln ε, the failures that one failure sets off under stress control. */
  branching: number;
}

export class InfiniteBundle {
  readonly thresholds: Thresholds;
  readonly period: number;
  readonly width: number;
  /** ln of the load that next to no fiber bears, and of that which next to none fails under. */
  readonly top: number;
  readonly bottom: number;
  /** The tail is too heavy for the thresholds to have a mean. */
  readonly heavyTail: boolean;

  /** Classes less likely than `negligible` are left out. */
  constructor(
    readonly model: Model,
    private readonly negligible = 1e-20,
  ) {
    this.thresholds = thresholdsOf(model.dist);
    const { logThreshold } = this.thresholds;
    this.period = periodOf(model);
    this.width = logWidth(this.thresholds);
    // The strongest fibers are rare, but each carries much.
    const carriesLittle = (hazard: number): boolean => logThreshold(hazard) - logThreshold(1) - hazard < -40;
    const hazard = [50, 75, 150, 300, 600].find((h) => h >= -Math.log(negligible) && carriesLittle(h));
    this.heavyTail = !carriesLittle(600);
    this.top = logThreshold(hazard ?? Math.max(50, -Math.log(negligible))) + 1e-9 * this.width;
    this.bottom = logThreshold(1e-12);
  }

  at(t: number): State {
    const { model, period } = this;
    const { hazard, density } = this.thresholds;
    const annealed = model.disorder === 'annealed';
    const classes: FiberClass[] = [];
    let [stress, loss] = [0, 0];
    // The chance of at least k failures, its rate, and for quenched disorder its complement.
    let [reached, inflow, short] = [1, 0, 0];
    const lowest = Math.min(model.kmax, Math.max(0, Math.ceil((t - this.top) / period)));
    for (let k = lowest; k <= model.kmax && reached > this.negligible; k++) {
      const logLoad = t - k * period;
      const spent = k === model.kmax;
      const H = spent ? 0 : hazard(logLoad);
      const [fails, holds] = [-Math.expm1(-H), Math.exp(-H)];
      const probability = annealed ? reached * holds : reached < 0.5 ? reached - fails : holds - short;
      const firstFlux = spent ? 0 : (annealed ? reached : 1) * density(logLoad);
      const overload = annealed ? fails : 0;
      // Eq. 9, with its product running to k.
      const flux = firstFlux + overload * inflow;
      const carried = spent && !model.residual ? 0 : timesLoad(probability, logLoad);
      classes.push({ k, probability, logLoad, stress: carried, flux, firstFlux, overload });
      stress += carried;
      loss += shareLost(model, k) * timesLoad(flux, logLoad);
      [reached, inflow, short] = [annealed ? reached * fails : fails, flux, holds];
    }
    return { classes, stress, loss, branching: stress > 0 ? loss / stress : 2 };
  }
}

/** x · exp(logLoad), where the second factor alone might overflow. */
function timesLoad(x: number, logLoad: number): number {
  if (x <= 0) return 0;
  return logLoad < 700 ? x * Math.exp(logLoad) : Math.exp(logLoad + Math.log(x));
}
