// The one rule that gives a histogram its regime. It looks at the data alone, never at a or kmax.
import { withError } from '../numerics/with-error.js';
import { exponentOn, LEAST_BLOCKS } from './power-law.js';
import { compareShapes, obstacleTo, type Shape } from './shapes.js';
import type { Sizes, FitRange } from './sizes.js';
import { chooseFitRange, cutoffFitRange } from './fit-range.js';

export const REGIMES = [
  'mean-field',
  'exponential',
  'beta',
  'undetermined',
  'crossover',
  'three-halves',
  'other',
  'none',
] as const;
export type Regime = (typeof REGIMES)[number];

export const MEAN_FIELD = 2.5;
export const BETA = 2.12;
/** A named exponent claims those within this distance, about a quarter of the way from β to 5/2. */
const HALF_WIDTH = 0.1;
/** No power law of this model is as steep, but a few bursts from an exponential can pass for one. */
const STEEPEST = 3;

const NAMED_EXPONENTS: [Regime, number][] = [
  ['mean-field', MEAN_FIELD],
  ['beta', BETA],
  ['three-halves', 1.5],
];

export const REGIME_NAMES: Record<Regime, string> = {
  'mean-field': 'mean-field',
  beta: 'the β regime',
  crossover: 'between β and 5/2',
  'three-halves': 'near 3/2',
  other: 'none of 3/2, β and 5/2',
  exponential: 'exponential',
  undetermined: 'too rough to tell the regime',
  none: 'it need not be a power law',
};

export interface Classification extends Record<'exponent' | 'error' | 'min' | 'max' | 'cutoff', number | null> {
  shape: Shape | null;
  regime: Regime;
}

/** It goes by the two decimals that a phase diagram shows, so cells that read alike are classed alike. */
export function regimeOfExponent(exponent: number): Regime {
  const shown = Number(exponent.toFixed(2));
  const named = NAMED_EXPONENTS.find(([, centre]) => Math.abs(shown - centre) < HALF_WIDTH + 1e-9);
  if (named) return named[0];
  return shown > BETA && shown < MEAN_FIELD ? 'crossover' : 'other';
}

function classifyOn(sizes: Sizes, { min, max }: FitRange): Classification {
  const fitRange = { min, max };
  if (obstacleTo(sizes, fitRange)) {
    return { regime: 'undetermined', shape: null, exponent: null, error: null, min: null, max: null, cutoff: null };
  }
  const { exponent, error } = exponentOn(sizes, fitRange);
  const { shape, shapes } = compareShapes(sizes, fitRange);
  const cutoff = shapes.cutoff[shapes.shape.indexOf(shape)];
  const fit = { shape, exponent, error, min, max, cutoff };
  if (error === null) return { regime: 'undetermined', ...fit };
  if ((cutoff !== null && cutoff < max) || exponent - 2 * error > STEEPEST) return { regime: 'exponential', ...fit };
  return { regime: error > HALF_WIDTH ? 'undetermined' : regimeOfExponent(exponent), ...fit };
}

export function classify(sizes: Sizes): Classification {
  // The regimes belong to global sharing.
  if (sizes.onLattice) return { ...classifyOn(sizes, chooseFitRange(sizes, {})), regime: 'none' };
  // The finite-size bump only adds bursts, so a cutoff can be looked for at larger sizes than an exponent.
  const tail = classifyOn(sizes, cutoffFitRange(sizes));
  return tail.regime === 'exponential' ? tail : classifyOn(sizes, chooseFitRange(sizes, {}));
}

/** An exponent whose error is withheld gets two decimals. */
export function formatExponent(exponent: number, error: number | null): string {
  return error === null ? exponent.toFixed(2) : withError(exponent, error);
}

export const WHY_NO_ERROR = `an error would need ${LEAST_BLOCKS} samples with bursts in this range`;

/** In one line, for a summary. */
export function describeFit({ regime, exponent, error, min, max, cutoff }: Classification): string {
  if (exponent === null) return 'too few bursts of different sizes';
  const fitRange = `on ${min} ≤ S ≤ ${max}`;
  if (regime === 'none')
    return `apparent exponent ${formatExponent(exponent, error)} ${fitRange}: ${REGIME_NAMES.none}`;
  if (regime === 'exponential') {
    return `exponential${cutoff && cutoff < Number(max) ? `, with a cutoff at S = ${cutoff.toPrecision(3)},` : ''} ${fitRange}`;
  }
  return `exponent ${formatExponent(exponent, error)} ${fitRange}: ${error === null ? WHY_NO_ERROR : REGIME_NAMES[regime]}`;
}
