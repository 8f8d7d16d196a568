// Which shape describes the sizes in a window best. Three are S^-exponent · exp(-S / cutoff), and one is a lognormal.
import { formatCount } from '../input/options.js';
import { argmax } from '../numerics/numerics.js';
import { type Estimate, evidenceOf, fitBentPowerLaw, fitExponential, fitPowerLaw } from './likelihood.js';
import { LEAST_VALUES } from './lower-bound.js';
import { countWithin, type FitRange, type Sizes, spanOf } from './sizes.js';
import { Support } from './support.js';

export const SHAPES = ['power law', 'power law with cutoff', 'exponential', 'lognormal'] as const;
export type Shape = (typeof SHAPES)[number];
const PARAMETERS = [1, 2, 1, 2];

interface Comparison {
  /** The one with the least BIC. */
  shape: Shape;
  shapes: { shape: Shape[]; exponent: number[]; cutoff: (number | null)[]; logLikelihood: number[]; bic: number[] };
  /** The mean and the deviation of ln S. Null where the best lognormal is its limit, the power law itself. */
  lognormal?: { mu: number; sigma: number } | null;
}

/** Why the window gives no exponent, if it does not. */
export function obstacleTo(sizes: Sizes, fitRange: FitRange): string | undefined {
  const [[from, to], count] = [spanOf(sizes, fitRange), countWithin(sizes, fitRange)];
  const bounded = fitRange.min > sizes.size[0] || fitRange.max < sizes.size[sizes.size.length - 1];
  const where =
    bounded && !sizes.grid ? ` from ${fitRange.min} ${fitRange.max < Infinity ? `to ${fitRange.max}` : 'up'}` : '';
  if (count < LEAST_VALUES) return `Too few values to fit: ${count}${where}, where ${LEAST_VALUES} are the least.`;
  if (to - from >= 2) return undefined;
  const alike = sizes.upper ? 'lie in one bin' : `are equal (${sizes.size[from]})`;
  return `All ${formatCount(count)} values${where} ${alike}, so there is no slope to fit.`;
}

/** Its density is S^-exponent · exp(-decay u²), with u = ln(S / min). */
function fitLognormal(sizes: Sizes, fitRange: FitRange, plain: Estimate, largest: number): Estimate {
  const support = new Support(fitRange, sizes.discrete, { largest, bend: 'lognormal' });
  const evidence = evidenceOf(sizes, fitRange, sizes.discrete, 'lognormal');
  return fitBentPowerLaw(support, evidence, plain, Math.log(largest / fitRange.min) ** -2);
}

/** The regimes look for a cutoff, and do without the lognormal. */
export function compareShapes(sizes: Sizes, fitRange: FitRange, { withLognormal = false } = {}): Comparison {
  const largest = sizes.size[spanOf(sizes, fitRange)[1] - 1];
  const support = new Support(fitRange, sizes.discrete, { largest });
  const evidence = evidenceOf(sizes, fitRange, sizes.discrete);
  const plain = fitPowerLaw(support, evidence);
  const fits = [
    plain,
    fitBentPowerLaw(support, evidence, plain, fitRange.min / largest),
    fitExponential(support, evidence),
  ];
  const cutoff = fits.map(({ decay }) => (Number.isFinite(fitRange.min / decay) ? fitRange.min / decay : null));
  const bent = withLognormal ? fitLognormal(sizes, fitRange, plain, largest) : undefined;
  if (bent) fits.push(bent);
  const bic = fits.map((fit, i) => PARAMETERS[i] * Math.log(evidence.count) - 2 * fit.logLikelihood);
  const variance = 1 / (2 * Number(bent?.decay));
  const lognormal = bent?.decay
    ? { mu: Math.log(fitRange.min) + (1 - bent.exponent) * variance, sigma: Math.sqrt(variance) }
    : null;
  return {
    shape: SHAPES[argmax(bic.map((value) => -value))],
    shapes: {
      shape: SHAPES.slice(0, fits.length),
      exponent: fits.map((fit) => fit.exponent),
      cutoff: fits.map((_, i) => cutoff[i] ?? null),
      logLikelihood: fits.map((fit) => fit.logLikelihood),
      bic,
    },
    ...(bent && { lognormal }),
  };
}
