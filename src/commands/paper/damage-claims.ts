// The paper's claims on damage under strain control. They are claims on its equations, so the verdicts come from the
// exact curves, or from a law that every bundle obeys. No seed can change them.
import { type ModelOptions, resolveModel } from '../../model/model.js';
import { argmax, clamp, gaussNodes, range, sum } from '../../numerics/numerics.js';
import { exactCurves, localizationIndex } from '../../theory/curves.js';
import { strainsOf } from '../../theory/grid.js';
import { maximaOf } from '../../theory/landmarks.js';
import type { StrainResult } from '../strain/schema.js';
import type { TraceResult } from '../trace/schema.js';
import { answerOf, type Claim, listed, verdictOf } from './claim.js';
import type { Measurements } from './measure.js';

/** Exact curves are looked at in this many steps of strain. */
const POINTS = 1000;
/** Exact numbers are equal if they agree to this many decimals. */
const DECIMALS = 4;

function areEqual(x: number, y: number): boolean {
  return Math.abs(x - y) < 0.5 * 10 ** -DECIMALS;
}

/** The bundles have the same thresholds, and a grows from one to the next. */
function localizationClaim(bundles: TraceResult[]): Claim {
  const measures = bundles.map(({ model, fibers: { threshold, failureIndex } }) => {
    const weakest = Math.min(...threshold);
    // The weakest fiber is on the very edge of the envelope.
    const envelope = threshold.map((d) => clamp(Math.ceil(localizationIndex(model, d, weakest) - 1e-9), 0, model.kmax));
    return {
      strays: envelope.filter((k, i) => k !== failureIndex[i]).length,
      lag: model.kmax - sum(failureIndex) / model.fibers,
    };
  });
  const lags = measures.map(({ lag }) => lag);
  const strays = sum(measures.map((measure) => measure.strays));
  const grows = lags.every((lag, i) => i === 0 || lag >= lags[i - 1]) && lags[lags.length - 1] > lags[0];
  const fibers = sum(bundles.map(({ model }) => model.fibers));
  return {
    claim: 'Quenched damage localizes on the weak fibers as in Eq. 8, the more so as a → 1',
    measured:
      `in one bundle, the average fiber is ${listed(lags, 1)} failures behind the weakest ` +
      `for a = ${bundles.map(({ model }) => model.a).join(', ')}`,
    verdict: verdictOf(answerOf(strays === 0 && grows)),
    evidence:
      `Eq. 8 is a lower envelope, and every fiber must lie on its ceiling: ${strays} of ${fibers} do not. ` +
      'The lag must grow with a. Its size depends on the bundle, but Eq. 8 makes it grow in every one.',
    tables: [
      [
        ['a', 'failures of the weakest, less those of the average fiber'],
        ...bundles.map(({ model }, i) => [`${model.a}`, listed([lags[i]], 1)]),
      ],
    ],
  };
}

function ratePeakClaim({ model, grid }: StrainResult): Claim {
  const {
    failureRate: rate,
    stress,
    strain,
  } = exactCurves(model, strainsOf({ maxStrain: grid.maxStrain, points: POINTS })).curves;
  const [peak, top] = [argmax(rate), argmax(stress)];
  // The elastic line σ = ε reaches the height of the plateau at this strain.
  const corner = stress[top];
  const inTheBend = corner < strain[peak] && peak < top;
  const falls = rate.every((value, i) => i <= peak || value < rate[i - 1]);
  return {
    claim: 'The failure rate peaks where the plateau starts, and falls along it',
    measured:
      `it peaks at strain ${listed([strain[peak]])}, where the stress has reached ` +
      `${listed([(100 * stress[peak]) / stress[top]], 0)}% of its top, and ${falls ? 'only falls from there' : 'rises again later'}`,
    verdict: verdictOf(answerOf(inTheBend && falls)),
    evidence:
      `From the exact curves, annealed, a = ${model.a}, k* = ${model.kmax}. The peak must lie in the bend of σ(ε): after the ` +
      `elastic line reaches the plateau's height, at strain ${listed([corner])}, and before the maximum, at ${listed([strain[top]])}.`,
  };
}

function integralClaim({ model, curves, grid }: StrainResult): Claim {
  const step = grid.maxStrain / grid.points;
  const nodes = range(grid.points).flatMap((i) => gaussNodes(i * step, (i + 1) * step));
  const integralOf = (values: number[]): number => sum(values.map((value, i) => value * nodes[i].weight));
  const strains = nodes.map(({ at }) => at);
  const exact = exactCurves(model, strains);
  const integral = integralOf(exact.curves.failureRate);
  // As printed, the rate of each failure lacks its last factor P(a^k ε).
  const lastRate = exact.byIndex.rate[model.kmax - 1];
  const printed = lastRate.map((rate, i) => rate / -Math.expm1(-((model.a ** (model.kmax - 1) * strains[i]) ** 2)));
  return {
    claim: 'The integral of kmax · pb_tot is k*',
    measured:
      `${listed([integral], DECIMALS)} from the exact rate and ${listed([step * sum(curves.failureRate)], DECIMALS)} ` +
      `from the simulated one, for k* = ${model.kmax}`,
    verdict: verdictOf(answerOf(areEqual(integral, model.kmax))),
    evidence:
      `The exact integral must be k* to ${DECIMALS} decimals. Eq. 9 has a misprint: its product must run to k. As printed, ` +
      `the rate of the last failure integrates to ${listed([integralOf(printed)])}; corrected, to ${listed([integralOf(lastRate)])}.`,
  };
}

function maximaClaim(): Claim {
  const maxima = (options: ModelOptions): number =>
    maximaOf(resolveModel({ kmax: 4, residual: false, ...options })).length;
  const [kept, shapes] = [[0.8, 0.6, 0.4, 0.3], [1, 2, 5]]; // prettier-ignore
  const counts = kept.map((a) => maxima({ a }));
  const grid = range(98).map((i) => (99 - i) / 100);
  const onsets = shapes.map((shape) => grid.find((a) => maxima({ a, dist: { name: 'weibull', shape } }) > 1) ?? null);
  const [broad, middle, narrow] = onsets;
  const ordered = broad !== null && middle !== null && narrow !== null && broad < middle && middle < narrow;
  return {
    claim: 'The plateau has distinct maxima at small a, and broader disorder needs a smaller a',
    measured: `${counts.join(', ')} maxima for a = 0.8, 0.6, 0.4, 0.3; a second one appears at a = ${listed(onsets)} for m = 1, 2, 5`,
    verdict: verdictOf(answerOf(counts[0] === 1 && counts[2] > 1 && ordered)),
    evidence: 'From the exact σ(ε), annealed, k* = 4, in steps of 0.01 in a.',
    tables: [
      [['a', 'maxima for m = 2'], ...kept.map((a, i) => [`${a}`, `${counts[i]}`])],
      [['Weibull m', 'a second maximum appears at a'], ...shapes.map((shape, i) => [`${shape}`, listed([onsets[i]])])],
    ],
  };
}

/** The plateau ripples, however faintly, so its first and last maxima mark it out. */
function dissipationClaim({ model, curves }: StrainResult): Claim {
  const maxima = maximaOf(model).map(Math.exp);
  const [from, to] = [maxima[0], maxima[maxima.length - 1]];
  const strains = range(POINTS + 1).map((i) => from + ((to - from) * i) / POINTS);
  const { dissipationRate: exact, stress } = exactCurves(model, strains).curves;
  // A simulated rate is the average over the step that ends at its strain.
  const simulated = curves.dissipationRate.filter((_, i) => curves.strain[i - 1] >= from && curves.strain[i] <= to);
  const span = (rates: number[]): string =>
    `${listed([Math.min(...rates)], DECIMALS)} to ${listed([Math.max(...rates)], DECIMALS)}`;
  return {
    claim: 'The dissipation rate is constant on the plateau',
    measured: `${span(exact)} exactly and ${span(simulated)} simulated, from strain ${listed([from], 1)} to ${listed([to], 1)}`,
    verdict: verdictOf(maxima.length < 2 ? 'unknown' : answerOf(areEqual(Math.min(...exact), Math.max(...exact)))),
    evidence:
      `Annealed, a = ${model.a}, kmax = ${model.kmax}. The exact rate must be constant to ${DECIMALS} decimals from the first ` +
      `maximum of σ(ε) to the last. A flat σ gives σ / 2 = ${listed([stress[0] / 2], DECIMALS)}. ` +
      "Without residual stiffness Eq. 12 needs a correction: the last failure gives up all of a fiber's stiffness.",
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
