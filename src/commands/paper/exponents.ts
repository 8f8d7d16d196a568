// The exponent of a simulation, as the verdicts use it and as the report shows it.
import { exponentOn } from '../../analysis/power-law.js';
import { formatExponent } from '../../analysis/regime.js';
import { obstacleTo } from '../../analysis/shapes.js';
import { chooseFitRange } from '../../analysis/fit-range.js';
import { BLOCKS } from '../../engine/tally.js';
import { modelPhrases } from '../../model/model.js';
import { sizesOfResult } from '../bursts/histograms.js';
import type { BurstsResult } from '../bursts/schema.js';
import { type Answer, liesBetween, type Measured, TOLERANCE, unanimous } from './claim.js';
import { peakCurvature } from './shape.js';

/** With fewer samples some blocks are empty, and the standard error is itself too uncertain to decide by. */
export const LEAST_SAMPLES = BLOCKS;

interface Fit extends Measured {
  min: number;
  max: number;
}

/** On the default range, with both of its ends multiplied by `factor`. */
function fitOf(result: BurstsResult, factor: number): Fit {
  const sizes = sizesOfResult(result);
  const { min, max } = chooseFitRange(sizes, {});
  const fitRange = { min: factor * min, max: factor * max };
  if (obstacleTo(sizes, fitRange)) return { value: null, error: null, ...fitRange };
  const { exponent, error } = exponentOn(sizes, fitRange);
  return { value: exponent, error, ...fitRange };
}

/** The paper names no fit range, and an effective exponent drifts with it. So two ranges must give the same answer. */
export function exponentLiesBetween(result: BurstsResult, low: number, high: number): Answer {
  if (result.samples < LEAST_SAMPLES) return 'unknown';
  return unanimous([1, 2].map((factor) => liesBetween(fitOf(result, factor), low, high)));
}

export function exponentLiesNear(result: BurstsResult, target: number): Answer {
  return exponentLiesBetween(result, target - TOLERANCE, target + TOLERANCE);
}

function formatFit({ value, error }: Fit): string {
  if (value === null) return 'no fit';
  return error === null ? `${formatExponent(value, error)} (no error)` : formatExponent(value, error);
}

export function formatExponents(results: BurstsResult[]): string {
  return results.map((result) => formatFit(fitOf(result, 1))).join(', ');
}

/** One row for each simulation: its exponent on both ranges, and the shape of its σ(ε). */
export function exponentTable(results: BurstsResult[]): string[][] {
  const rows = results.map((result) => {
    const [{ model }, fit] = [result, fitOf(result, 1)];
    const { a, kmax, disorder } = modelPhrases(model);
    const name = model.a === 0 ? 'dry bundle' : `${disorder}, ${a}, ${kmax}`;
    const curvature = peakCurvature(model)?.toPrecision(2) ?? 'no maximum';
    return [name, formatFit(fit), `${fit.min} to ${fit.max}`, formatFit(fitOf(result, 2)), curvature];
  });
  return [['bundle', 'exponent', 'sizes S', 'at twice those', 'curvature'], ...rows];
}
