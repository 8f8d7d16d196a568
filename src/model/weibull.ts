// A Weibull distribution for measured strengths, by maximum likelihood. A fiber of length L survives the stress σ with
//
//     probability exp(-H),    H = (L / length) (σ / scale)^shape
//
// A failure adds ln(dH/dσ) - H to the log-likelihood, and a survivor only -H.
import { bisect, peakOf, range, sum } from '../numerics/numerics.js';

export interface Specimens {
  strength: ArrayLike<number>;
  /** How many specimens each entry stands for. By default one. */
  count?: ArrayLike<number>;
  /** It survived that stress. By default all have failed. */
  censored?: ArrayLike<boolean>;
  /** Its length, over the one for which the scale is wanted. By default 1. */
  gauge?: ArrayLike<number>;
}

export interface Estimate {
  value: number;
  error: number;
  /** The 95% confidence bounds. */
  low: number;
  high: number;
}

export interface WeibullFit {
  specimens: number;
  failures: number;
  shape: Estimate;
  scale: Estimate;
}

const NORMAL_95 = 1.959964;
/** With more failures the likelihood is a parabola, and the bounds follow from the errors. */
const MOST_PROFILED = 2000;

class Likelihood {
  readonly failures: number;
  readonly strongest: number;
  /** y = ln(σ / strongest) in rising order, with the length under test at each. */
  private readonly logs: Float64Array;
  private readonly exposures: Float64Array | undefined;
  private readonly meanLog: number;

  constructor({ strength, count, censored, gauge }: Specimens) {
    const isPlain = !count && !censored && !gauge;
    const order = isPlain ? undefined : range(strength.length).sort((i, j) => strength[i] - strength[j]);
    const sorted = order ? Float64Array.from(order, (i) => strength[i]) : Float64Array.from(strength).sort();
    this.strongest = sorted[sorted.length - 1];
    this.logs = sorted.map((stress) => Math.log(stress / this.strongest));
    this.exposures = order && Float64Array.from(order, (i) => (count?.[i] ?? 1) * (gauge?.[i] ?? 1));
    const failed = order?.map((i) => (censored?.[i] ? 0 : (count?.[i] ?? 1)));
    this.failures = failed ? sum(failed) : sorted.length;
    this.meanLog = sum(failed?.map((n, i) => n * this.logs[i]) ?? this.logs) / this.failures;
  }

  /** Σ L e^(shape y), and the mean and the variance of y with those weights. */
  moments(shape: number): { total: number; mean: number; variance: number } {
    let total = 0, first = 0, second = 0; // prettier-ignore
    for (let i = 0; i < this.logs.length; i++) {
      const y = this.logs[i];
      const weight = (this.exposures?.[i] ?? 1) * Math.exp(shape * y);
      total += weight;
      first += weight * y;
      second += weight * y * y;
    }
    return { total, mean: first / total, variance: second / total - (first / total) ** 2 };
  }

  /** It solves 1 / shape + (the mean y of the failures) = the weighted mean of y. */
  bestShape(): number {
    return Math.exp(bisect((x) => this.moments(Math.exp(x)).mean > Math.exp(-x) + this.meanLog, -10, 40));
  }

  /** Over the strongest. */
  bestScale(shape: number): number {
    return (this.moments(shape).total / this.failures) ** (1 / shape);
  }

  at(shape: number, logScale: number): number {
    const hazards = Math.exp(Math.log(this.moments(shape).total) - shape * logScale);
    return this.failures * (Math.log(shape) + shape * (this.meanLog - logScale)) - Math.min(hazards, 1e300);
  }
}

/** The fit alone, without its errors. */
export function weibullOf(specimens: Specimens): { shape: number; scale: number } {
  const likelihood = new Likelihood(specimens);
  const shape = likelihood.bestShape();
  return { shape, scale: likelihood.strongest * likelihood.bestScale(shape) };
}

/** The bounds of a quantity from its logarithm x: where the best likelihood with that x has fallen by `drop`. */
function estimateOf(x: number, error: number, profile?: { at(x: number): number; drop: number }): Estimate {
  const top = profile?.at(x) ?? 0;
  const [low, high] = [-1, 1].map((side) => {
    if (!profile) return x + side * NORMAL_95 * error;
    const isOutside = (far: number): boolean => !(profile.at(x + side * far) > top - profile.drop);
    let far = 2 * error;
    while (!isOutside(far) && far < 100) far *= 2;
    return x + side * bisect(isOutside, 0, far, 24);
  });
  return { value: Math.exp(x), error: Math.exp(x) * error, low: Math.exp(low), high: Math.exp(high) };
}

/** Needs two failures of different strengths. */
export function fitWeibull(specimens: Specimens): WeibullFit {
  const likelihood = new Likelihood(specimens);
  const { failures, strongest } = likelihood;
  const shape = likelihood.bestShape();
  const scale = likelihood.bestScale(shape);
  const [logShape, logScale, logStrongest] = [shape, scale, strongest].map(Math.log);
  // The variances of ln(shape) and ln(scale), from the curvature of the likelihood.
  const { mean, variance } = likelihood.moments(shape);
  const ofShape = 1 / (failures * (1 + shape ** 2 * variance));
  const ofScale = 1 / (failures * shape ** 2) + (mean - logScale) ** 2 * ofShape;
  // Half of χ² at 95%. Few failures need more: the factor follows Student's t, as it does for a normal mean.
  const drop = (NORMAL_95 ** 2 / 2) * (failures / (failures - 1.4));
  const withShape = (x: number): number => likelihood.at(Math.exp(x), Math.log(likelihood.bestScale(Math.exp(x))));
  const withScale = (x: number): number => {
    const at = (ownShape: number): number => likelihood.at(Math.exp(ownShape), x - logStrongest);
    return at(peakOf(at, logShape - 8, logShape + 3));
  };
  const isProfiled = failures <= MOST_PROFILED;
  return {
    specimens: specimens.count ? sum(Array.from(specimens.count)) : specimens.strength.length,
    failures,
    shape: {
      ...estimateOf(logShape, Math.sqrt(ofShape), isProfiled ? { at: withShape, drop } : undefined),
      value: shape,
    },
    scale: {
      ...estimateOf(logScale + logStrongest, Math.sqrt(ofScale), isProfiled ? { at: withScale, drop } : undefined),
      value: strongest * scale,
    },
  };
}
