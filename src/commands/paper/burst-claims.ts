// The paper's claims on bursts. What holds at its size comes from the fits, and what holds in the limit from σ(ε).
import { BETA, MEAN_FIELD } from '../../analysis/regime.js';
import { criticalA, maximaOf } from '../../theory/landmarks.js';
import type { BurstsResult } from '../bursts/schema.js';
import { formatCriticalA } from '../sweep/result.js';
import type { SweepResult } from '../sweep/schema.js';
import { allOf, type Answer, answerOf, type Claim, listed, not, SURE_ERRORS, TOLERANCE, verdictOf } from './claim.js';
import { exponentLiesBetween, exponentLiesNear, exponentTable, formatExponents, LEAST_SAMPLES } from './exponents.js';
import { cellAt, type Measurements } from './measure.js';
import { tendsToFiveHalves } from './shape.js';

export const RULES =
  `An exponent or an a_c agrees if it lies within ${TOLERANCE} of the paper's, which is the paper's own error on β. ` +
  `A measured exponent must lie inside or outside that band by ${SURE_ERRORS} standard errors, from ${LEAST_SAMPLES} samples ` +
  'or more, both on the default fit range and at twice its sizes. Otherwise another seed or another range could reverse ' +
  'the outcome, and a claim that hangs on it is "undecided". ' +
  'A claim of 5/2 holds "only for large bursts" if it surely fails there, while the exact σ(ε) has a quadratic maximum that ' +
  'stress control reaches: that gives 5/2 as N and S grow. The curvature of a maximum is −d² ln σ / d(ln ε)².';

function column(sweep: SweepResult, a: number, kmaxes: number[]): BurstsResult[] {
  return kmaxes.map((kmax) => sweep.results[cellAt(sweep, a, kmax)]);
}

function allNear(results: BurstsResult[], target: number): Answer {
  return allOf(results.map((result) => exponentLiesNear(result, target)));
}

function allTendToFiveHalves(results: BurstsResult[]): Answer {
  return allOf(results.map(({ model }) => tendsToFiveHalves(model)));
}

/** σ(ε) has no maximum, so the tail is exponential; and it shows, for the bursts fall off faster than both power laws. */
function isExponential(result: BurstsResult): Answer {
  const steep = exponentLiesBetween(result, MEAN_FIELD + TOLERANCE, Infinity);
  return allOf([answerOf(maximaOf(result.model).length === 0), steep]);
}

function fiveHalvesClaim(claim: string, where: string, results: BurstsResult[]): Claim {
  return {
    claim,
    measured: `${formatExponents(results)} for ${where}`,
    verdict: verdictOf(allNear(results, MEAN_FIELD), allTendToFiveHalves(results)),
    tables: [exponentTable(results)],
    evidence: `The flatter a maximum, or the more of nearly its height follow, the later 5/2 sets in.`,
  };
}

function betaClaim(sweep: SweepResult): Claim {
  const results = column(sweep, 0.8, [8, 16, 32]);
  return {
    claim: 'β = 2.12 ± 0.05 above k_c(a)',
    measured: `${formatExponents(results)} for annealed, a = 0.8, kmax = 8, 16, 32`,
    verdict: verdictOf(allNear(results, BETA)),
    evidence: `β is an effective exponent of a nearly flat σ(ε), and is tested at this size only.`,
    tables: [exponentTable(results)],
  };
}

function criticalAClaim(sweep: SweepResult): Claim {
  const exact = criticalA(sweep.model);
  return {
    claim: 'a_c ≈ 0.3 with residual stiffness',
    measured: `exactly ${listed([exact], 4)}; from the simulated cells, ${formatCriticalA(sweep.criticalA)}`,
    verdict: verdictOf(answerOf(Math.abs(exact - 0.3) <= TOLERANCE)),
    evidence:
      'The verdict rests on the exact value, at which σ(ε) loses its maximum for kmax = 1. ' +
      'The simulated one lies between the last mean-field cell of Fig. 10 at kmax = 1 and the first of another regime, and its error reaches to both.',
  };
}

/** The paper's a_c is the a up to which the exponent is 5/2 whatever k* is. Beyond it, a large k* gives another. */
function softeningCriticalAClaim(sweep: SweepResult): Claim {
  // The a of the grid that lie below every a_c within the tolerance of 0.35, and the first that lies above them all.
  const [low, high] = [[0.1, 0.2, 0.25, 0.3], 0.4];
  const below = low.flatMap((a) => column(sweep, a, sweep.axes.kmax));
  const above = column(sweep, high, sweep.axes.kmax);
  const atThisSize = allOf([allNear(below, MEAN_FIELD), not(allNear(above, MEAN_FIELD))]);
  const inTheLimit = allOf([allTendToFiveHalves(below), not(allTendToFiveHalves(above))]);
  const shown = [low[0], low[low.length - 1], high].flatMap((a) => column(sweep, a, [16]));
  return {
    claim: 'a_c ≈ 0.35 for annealed disorder without residual stiffness: the exponent is 5/2 for any k* only below it',
    measured: `${formatExponents(shown)} for k* = 16, a = ${shown.map(({ model }) => model.a).join(', ')}`,
    verdict: verdictOf(atThisSize, inTheLimit),
    evidence:
      `Every cell up to a = 0.3 must give 5/2, and some cell at a = ${high} must not. ` +
      'Where the maximum is quadratic on both sides, large bursts give 5/2 on both, and no a is critical.',
    tables: [exponentTable(shown)],
  };
}

function regimesClaim({ hardening }: Measurements): Claim {
  const diagrams = Object.entries(hardening).map(([disorder, sweep]) => {
    const corners = [...column(sweep, 0.1, [1]), ...column(sweep, 0.8, [2, 16])];
    const [meanField, exponential, beta] = corners;
    const others = allOf([isExponential(exponential), allNear([beta], BETA)]);
    return {
      measured: `${formatExponents(corners)} if ${disorder}`,
      corners,
      atThisSize: allOf([allNear([meanField], MEAN_FIELD), others]),
      inTheLimit: allOf([tendsToFiveHalves(meanField.model), others]),
    };
  });
  return {
    claim: 'Three regimes with residual stiffness (5/2, exponential, β), for both disorders',
    measured: `for (a, kmax) = (0.1, 1), (0.8, 2), (0.8, 16): ${diagrams.map(({ measured }) => measured).join('; ')}`,
    verdict: verdictOf(
      allOf(diagrams.map(({ atThisSize }) => atThisSize)),
      allOf(diagrams.map(({ inTheLimit }) => inTheLimit)),
    ),
    evidence:
      'For each disorder, the first must give 5/2 and the last β. The second is exponential if its σ(ε) has no maximum and its exponent is ' +
      `above ${MEAN_FIELD + TOLERANCE}. Fig. 10 has the whole diagrams.`,
    tables: [exponentTable(diagrams.flatMap(({ corners }) => corners))],
  };
}

function crossoverClaim(sweep: SweepResult): Claim {
  const results = column(sweep, 0.8, sweep.axes.kmax);
  const [first, last] = [results[0], results[results.length - 1]];
  const endsAtBeta = allNear([last], BETA);
  return {
    claim: 'Annealed without residual stiffness, a > a_c: the exponent goes from 5/2 to β as k* grows',
    measured: `${formatExponents(results)} for a = 0.8, k* = ${sweep.axes.kmax.join(', ')}`,
    verdict: verdictOf(
      allOf([allNear([first], MEAN_FIELD), endsAtBeta]),
      allOf([tendsToFiveHalves(first.model), endsAtBeta]),
    ),
    evidence: 'The two ends are tested.',
    tables: [exponentTable(results)],
  };
}

function singleMaximumClaim({ softening }: Measurements): Claim {
  const candidates = Object.values(softening).flatMap((sweep) => column(sweep, 0.8, [2, 4, 8]));
  const results = candidates.filter(({ model }) => maximaOf(model).length === 1);
  const where = results.map(({ model }) => `${model.disorder} k* = ${model.kmax}`).join(', ');
  return fiveHalvesClaim('A single quadratic maximum of σ(ε) gives 5/2', `a = 0.8, ${where}`, results);
}

/** k_c(a) differs between two distributions if one cell above both a_c lies below it for one, and not for the other. */
function distributionClaim({ hardening: { annealed: broad }, narrow }: Measurements): Claim {
  const [low, high] = [broad, narrow].map(({ model }) => criticalA(model));
  const [a, kmax] = [0.7, 2];
  const [broadCell, narrowCell] = [broad, narrow].flatMap((sweep) => column(sweep, a, [kmax]));
  return {
    claim: 'a_c and k_c(a) depend on the distribution of thresholds',
    measured:
      `for Weibull m = 2 and 5, a_c is exactly ${listed([low, high], 4)}, and from the simulated cells ` +
      `${formatCriticalA(broad.criticalA)}, ${formatCriticalA(narrow.criticalA)}; a = ${a}, kmax = ${kmax} gives ${formatExponents([broadCell, narrowCell])}`,
    verdict: verdictOf(
      allOf([answerOf(high - low > TOLERANCE), isExponential(broadCell), tendsToFiveHalves(narrowCell.model)]),
    ),
    evidence:
      `The exact a_c must be more than ${TOLERANCE} apart. That cell must be exponential for m = 2, so below k_c, and have ` +
      `the quadratic maximum of a power law for m = 5.`,
    tables: [
      [
        ['Weibull m', 'exact a_c', 'simulated a_c', `exponent at a = ${a}, kmax = ${kmax}`],
        ['2', listed([low], 4), formatCriticalA(broad.criticalA), formatExponents([broadCell])],
        ['5', listed([high], 4), formatCriticalA(narrow.criticalA), formatExponents([narrowCell])],
      ],
    ],
  };
}

export function burstClaims(measurements: Measurements): Claim[] {
  const { dry, hardening, softening } = measurements;
  const { annealed } = hardening;
  return [
    fiveHalvesClaim('α = 5/2 for small a and kmax = 1', 'the dry bundle and a = 0.1', [
      dry,
      ...column(annealed, 0.1, [1]),
    ]),
    betaClaim(annealed),
    criticalAClaim(annealed),
    regimesClaim(measurements),
    fiveHalvesClaim(
      'Below a_c the exponent is 5/2 for any kmax',
      'annealed, a = 0.2, kmax = 2, 6, 16',
      column(annealed, 0.2, [2, 6, 16]),
    ),
    softeningCriticalAClaim(softening.annealed),
    crossoverClaim(softening.annealed),
    fiveHalvesClaim(
      'Quenched without residual stiffness: always 5/2',
      'a = 0.8, k* = 2, 8, 16',
      column(softening.quenched, 0.8, [2, 8, 16]),
    ),
    singleMaximumClaim(measurements),
    distributionClaim(measurements),
  ];
}
