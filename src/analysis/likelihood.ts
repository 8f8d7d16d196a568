// Maximum likelihood for p(S) ∝ S^-exponent · exp(-decay · S / min) on a window, exactly normalized. The family is
// exponential in u = ln(S / min) and x = S / min, so the data enter by three sums and Newton's method cannot go astray.
// A value of which only the bin is known has the likelihood of that bin, and stands for the mean of u and x in it.
// A lognormal is the same family with u² in place of x - 1.
import { type Histogram, type FitRange, spanOf } from './sizes.js';
import { type Bend, type Moments, Support } from './support.js';

/** The values in a window. */
export interface Evidence {
  count: number;
  /** Σ u and Σ (x - 1). Binned values count at the middles of their bins, which serves as a first guess. */
  logs: number;
  excess: number;
  bins?: { support: Support; count: number }[];
}

export interface Estimate {
  exponent: number;
  decay: number;
  logLikelihood: number;
  /** Of the exponent, were the values independent and the decay fixed. */
  error: number;
}

export function evidenceOf(
  histogram: Histogram,
  fitRange: FitRange,
  discrete: boolean,
  bend: Bend = 'cutoff',
): Evidence {
  const { size, count, upper } = histogram;
  const [from, to] = spanOf(histogram, fitRange);
  const evidence: Evidence = { count: 0, logs: 0, excess: 0, bins: upper && [] };
  for (let i = from; i < to; i++) {
    const x = (upper ? Math.sqrt(size[i]) * Math.sqrt(upper[i]) : size[i]) / fitRange.min;
    evidence.count += count[i];
    evidence.logs += count[i] * Math.log(x);
    evidence.excess += count[i] * (bend === 'cutoff' ? x - 1 : Math.log(x) ** 2);
    if (!upper) continue;
    const bin = { min: size[i], max: upper[i] };
    evidence.bins?.push({ support: new Support(fitRange, discrete, { largest: bin.max, bin, bend }), count: count[i] });
  }
  return evidence;
}

/** As a support has them, but for the mean value of the data. An exact value is a bin of one point. */
function momentsOfData({ count, logs, excess, bins }: Evidence, exponent: number, decay: number): Moments {
  const [u, x] = [logs / count, excess / count];
  if (!bins) return { logZ: -exponent * u - decay * x, u, x, uu: 0, ux: 0, xx: 0 };
  const mean: Moments = { logZ: 0, u: 0, x: 0, uu: 0, ux: 0, xx: 0 };
  for (const bin of bins) {
    const inBin = bin.support.moments(exponent, decay);
    for (const name of Object.keys(mean) as (keyof Moments)[]) mean[name] += (bin.count / count) * inBin[name];
  }
  return mean;
}

/** The log-likelihood of the mean value, its slopes by exponent and decay, and its curvatures with their sign turned. */
function slopesAt(
  support: Support,
  evidence: Evidence,
  exponent: number,
  decay: number,
): Record<'score' | Exclude<keyof Moments, 'logZ'>, number> {
  const [law, data] = [support.moments(exponent, decay), momentsOfData(evidence, exponent, decay)];
  const slopes = { score: data.logZ - law.logZ, u: law.u - data.u, x: law.x - data.x };
  const [uu, ux, xx] = [law.uu - data.uu, law.ux - data.ux, law.xx - data.xx];
  // Far from the top, the likelihood of bins may bend the wrong way. The law's own curvature still leads uphill.
  const bendsDown = uu > 0 && (decay === 0 || uu * xx > ux ** 2);
  return bendsDown ? { ...slopes, uu, ux, xx } : { ...slopes, uu: law.uu, ux: law.ux, xx: law.xx };
}

type Free = 'exponent' | 'decay' | 'both';

function maximize(support: Support, evidence: Evidence, free: Free, exponent: number, decay: number): Estimate {
  let now = slopesAt(support, evidence, exponent, decay);
  for (let iteration = 0; iteration < 200; iteration++) {
    const det = now.uu * now.xx - now.ux ** 2;
    const [de, dd] = {
      exponent: [now.u / now.uu, 0],
      decay: [0, now.x / now.xx],
      both: [(now.u * now.xx - now.x * now.ux) / det, (now.x * now.uu - now.u * now.ux) / det],
    }[free];
    const gain = de * now.u + dd * now.x;
    if (!(gain > 1e-20)) break;
    let share = 1;
    for (; share > 1e-12; share /= 2) {
      const [e, d] = [exponent + share * de, decay + share * dd];
      if (free !== 'exponent' && d <= 0) continue;
      const next = slopesAt(support, evidence, e, d);
      // So near the top that round-off hides the gain, the full step is right.
      if (gain > 1e-12 && !(next.score > now.score)) continue;
      [exponent, decay, now] = [e, d, next];
      break;
    }
    if (share <= 1e-12) break;
  }
  const { count } = evidence;
  return { exponent, decay, logLikelihood: count * now.score, error: (count * now.uu) ** -0.5 };
}

export function fitPowerLaw(support: Support, evidence: Evidence, start?: number): Estimate {
  // Hill's estimator, which a discrete window that starts at a small size can put far too high.
  return maximize(support, evidence, 'exponent', start ?? Math.min(1 + evidence.count / evidence.logs, 5), 0);
}

export function fitExponential(support: Support, evidence: Evidence): Estimate {
  return maximize(support, evidence, 'decay', 0, Math.min(evidence.count / evidence.excess, 1));
}

/** The plain power law, where the data's tail is no lighter than its own. The decay is sought from `firstDecay` down. */
export function fitBentPowerLaw(support: Support, evidence: Evidence, plain: Estimate, firstDecay: number): Estimate {
  if (slopesAt(support, evidence, plain.exponent, 0).x <= 0) return plain;
  // The decay falls in stages, each with its best exponent, until the likelihood turns: Newton's method in both
  // would stall against decay = 0.
  let best = maximize(support, evidence, 'exponent', plain.exponent, firstDecay);
  for (let stage = 0; stage < 12; stage++) {
    const next = maximize(support, evidence, 'exponent', best.exponent, best.decay / 4);
    if (next.logLikelihood <= best.logLikelihood) break;
    best = next;
  }
  const both = maximize(support, evidence, 'both', best.exponent, best.decay);
  return both.logLikelihood > plain.logLikelihood ? both : plain;
}
