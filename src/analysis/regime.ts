// The one rule that gives a histogram its regime. It looks at the data alone, never at a or kmax.
import type { Regime, Shape } from '../results/result.js';
import { compareShapes, obstacleTo } from './fit.js';
import { exponentOn } from './power-law.js';
import type { Sizes } from './sizes.js';
import { chooseWindow } from './window.js';

export const MEAN_FIELD = 2.5;
export const BETA = 2.12;
export const MIDWAY = (MEAN_FIELD + BETA) / 2;
/** No power law of this model is as steep, but a few bursts from an exponential can pass for one. */
const STEEPEST = 3;

export const REGIME_NAMES: Record<Regime, string> = {
  'mean-field': 'mean-field',
  beta: 'the β regime',
  exponential: 'exponential',
  undetermined: 'too rough to tell the regime',
};

export interface Classification extends Record<'exponent' | 'error' | 'min' | 'max' | 'cutoff', number | null> {
  shape: Shape | null;
  regime: Regime;
}

export function classify(sizes: Sizes): Classification {
  const { min, max } = chooseWindow(sizes, {});
  const window = { min, max };
  if (obstacleTo(sizes, window)) {
    return { regime: 'undetermined', shape: null, exponent: null, error: null, min: null, max: null, cutoff: null };
  }
  const { exponent, error } = exponentOn(sizes, window);
  const { shape, shapes } = compareShapes(sizes, window);
  const best = shapes.shape.indexOf(shape);
  const cutoff = shapes.cutoff[best];
  let regime: Regime = shapes.exponent[best] > MIDWAY ? 'mean-field' : 'beta';
  if (error > (MEAN_FIELD - BETA) / 4) regime = 'undetermined';
  if ((cutoff !== null && cutoff < max) || exponent - 2 * error > STEEPEST) regime = 'exponential';
  return { regime, shape, exponent, error, min, max, cutoff };
}

/** In one line, for a summary. */
export function describeFit({ regime, exponent, error, min, max, cutoff }: Classification): string {
  if (exponent === null || error === null) return 'too few bursts of different sizes';
  const window = `on ${min} ≤ S ≤ ${max}`;
  if (regime === 'exponential') {
    return `exponential${cutoff && cutoff < Number(max) ? `, with a cutoff at S = ${cutoff.toPrecision(3)},` : ''} ${window}`;
  }
  return `exponent ${exponent.toFixed(3)} ± ${error.toFixed(3)} ${window}: ${REGIME_NAMES[regime]}`;
}
