// The paper's claims on damage under strain control.
import { type ModelOptions, resolveModel } from '../model/model.js';
import { argmax, clamp, range, sum } from '../model/numerics.js';
import type { TraceResult } from '../results/result.js';
import type { StrainResult } from '../results/strain.js';
import { exactCurves, localizationIndex } from '../theory/curves.js';
import { maximaOf, plateauStress } from '../theory/landmarks.js';
import { type Claim, listed, verdictOf } from './claim.js';
import type { Measurements } from './measure.js';

function localizationClaim(bundles: TraceResult[]): Claim {
  const measures = bundles.map(({ model, fibers: { threshold, failureIndex } }) => {
    const weakest = Math.min(...threshold);
    // The weakest fiber is on the very edge of the envelope.
    const envelope = threshold.map((d) => clamp(Math.ceil(localizationIndex(model, d, weakest) - 1e-9), 0, model.kmax));
    const tenth = failureIndex.toSorted((x, y) => y - x).slice(0, model.fibers / 10);
    return { strays: envelope.filter((k, i) => k !== failureIndex[i]).length, share: sum(tenth) / sum(failureIndex) };
  });
  const shares = measures.map(({ share }) => 100 * share);
  const strays = sum(measures.map((measure) => measure.strays));
  return {
    claim: 'Quenched damage localizes on the weak fibers as in Eq. 8, the more so as a → 1',
    measured: `the weakest tenth has ${listed(shares, 0)}% of the failures for a = ${bundles.map(({ model }) => model.a).join(', ')}`,
    verdict: verdictOf(strays === 0 && shares.every((share, i) => share > (shares[i - 1] ?? 10))),
    evidence: `The share must grow with a. Eq. 8 is a lower envelope: ${strays} of 1500 fibers differ from its ceiling.`,
  };
}

function ratePeakClaim({ model, curves, grid }: StrainResult): Claim {
  const { failureRate: rate, failureRateError: error, stress, strain } = curves;
  const peak = argmax(rate);
  const level = (stress[peak] + (stress[peak - 1] ?? 0)) / 2 / Math.max(...stress);
  const rises = rate.filter(
    (value, i) => i > peak && value - rate[i - 1] > 3 * Math.hypot(Number(error[i]), Number(error[i - 1])),
  );
  return {
    claim: 'The failure rate peaks where the plateau starts, and falls along it',
    measured:
      `it peaks at strain ${listed([strain[peak] - grid.maxStrain / grid.points / 2])}, where the stress has reached ` +
      `${listed([100 * level], 0)}% of its top, and then rises in ${rises.length} of ${rate.length - peak - 1} steps`,
    verdict: verdictOf(level > 0.9 && peak <= argmax(stress) && rises.length === 0),
    evidence: `Annealed, a = 0.8, k* = ${model.kmax}. The plateau is taken to start in the last tenth of the rise; a rise of the rate counts from 3 standard errors.`,
  };
}

function integralClaim({ model, curves, grid }: StrainResult): Claim {
  const step = grid.maxStrain / grid.points;
  const integral = step * sum(curves.failureRate);
  // As printed, the rate of each failure lacks its last factor P(a^k ε).
  const strains = range(2000).map((i) => ((i + 0.5) * grid.maxStrain) / 2000);
  const lastRate = exactCurves(model, strains).byIndex.rate[model.kmax - 1];
  const printed = lastRate.map((rate, i) => rate / -Math.expm1(-((model.a ** (model.kmax - 1) * strains[i]) ** 2)));
  return {
    claim: 'The integral of kmax · pb_tot is k*',
    measured: `${listed([integral], 4)} for k* = ${model.kmax}`,
    verdict: verdictOf(Math.abs(integral / model.kmax - 1) < 1e-3),
    evidence:
      'Eq. 9 has a misprint: its product must run to k. As printed, the rate of the last failure integrates to ' +
      `${listed([(sum(printed) * grid.maxStrain) / 2000])}; corrected, to ${listed([(sum(lastRate) * grid.maxStrain) / 2000])}.`,
  };
}

function maximaClaim(): Claim {
  const maxima = (options: ModelOptions): number =>
    maximaOf(resolveModel({ kmax: 4, residual: false, ...options })).length;
  const counts = [0.8, 0.6, 0.4, 0.3].map((a) => maxima({ a }));
  const grid = range(98).map((i) => (99 - i) / 100);
  const onsets = [1, 2, 5].map((shape) => grid.find((a) => maxima({ a, dist: { name: 'weibull', shape } }) > 1) ?? 0);
  return {
    claim: 'The plateau has distinct maxima at small a, and broader disorder needs a smaller a',
    measured: `${counts.join(', ')} maxima for a = 0.8, 0.6, 0.4, 0.3; a second one appears at a = ${listed(onsets)} for m = 1, 2, 5`,
    verdict: verdictOf(counts[0] === 1 && counts[2] > 1 && onsets[0] < onsets[1] && onsets[1] < onsets[2]),
    evidence: 'From the exact σ(ε), annealed, k* = 4, in steps of 0.01 in a.',
  };
}

function dissipationClaim({ model, curves }: StrainResult): Claim {
  const plateau = Number(plateauStress(model));
  const flat = (i: number): boolean => Math.abs(curves.stress[i] / plateau - 1) < 0.01;
  const rates = curves.dissipationRate.filter((_, i) => flat(i) && flat(i - 1));
  const mean = sum(rates) / rates.length;
  const spread = Math.max(...rates.map((rate) => Math.abs(rate / mean - 1)));
  const typical = rates.map((rate) => Math.abs(rate / mean - 1)).sort((x, y) => x - y)[rates.length >> 1] ?? 0;
  return {
    claim: 'The dissipation rate is constant on the plateau',
    measured: `${listed([mean], 4)}, typically to ${listed([100 * typical], 1)}% and at worst to ${listed([100 * spread], 1)}%, over ${rates.length} steps`,
    verdict: verdictOf(rates.length > 2 && spread < 0.1),
    evidence:
      `Annealed, a = 0.8, kmax = ${model.kmax}, where the stress is within 1% of the plateau's; constant means to 10%. ` +
      `A flat σ gives exactly σ / 2 = ${listed([plateau / 2], 4)}. Without residual stiffness Eq. 12 needs a correction: the last failure gives up all of a fiber's stiffness.`,
  };
}

export function damageClaims({ bundles, rates, dissipation }: Measurements): Claim[] {
  return [
    localizationClaim(bundles),
    ratePeakClaim(rates[rates.length - 1]),
    integralClaim(rates[1]),
    maximaClaim(),
    dissipationClaim(dissipation[dissipation.length - 1]),
  ];
}
