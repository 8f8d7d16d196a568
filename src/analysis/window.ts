// The window of a fit, where the user gives none. The rules look at the data alone, never at a or kmax.
import { InputError } from '../model/errors.js';
import { sum } from '../model/numerics.js';
import { grouped } from '../model/options.js';
import { closestLowerBound } from './power-law.js';
import { countWithin, type Sizes, type Window, within } from './sizes.js';

/** Fewer give no fit. */
export const LEAST_VALUES = 10;
/** An ensemble's window reaches down until it holds this many bursts: an error of about 0.05. */
const WANTED_BURSTS = 2000;
/** A chosen lower bound leaves this many values, or half of all. */
const WANTED_TAIL = 50;

export interface ChosenWindow extends Window {
  reason: string;
}

/**
 * A critical branching process of B events is cut off at sizes near B^(2/3), and a burst that jumps a dip is of the
 * order of B. Small bursts do not follow the asymptotic law. So the window is the decade below B^(2/3).
 */
function ensembleWindow(sizes: Sizes, samples: number, bounds: Partial<Window>): ChosenWindow {
  const perBundle = sum(sizes.count) / Math.max(1, samples);
  const cutoff = Math.max(4, Math.round(perBundle ** (2 / 3)));
  const max = bounds.max ?? cutoff;
  const decade = Math.max(1, Math.round(Math.min(max, cutoff) / 10));
  if (bounds.min !== undefined && bounds.min >= max) {
    throw new InputError(
      `--min ${bounds.min} is past the finite-size cutoff of these bundles, ${max}. Give --max too.`,
    );
  }
  let min = bounds.min ?? decade;
  while (bounds.min === undefined && min > 1 && countWithin(sizes, { min, max }) < WANTED_BURSTS) {
    min = Math.floor(min * 0.9);
  }
  const upper = `ends at B^(2/3) for B = ${grouped(perBundle)} bursts a bundle, short of the finite-size cutoff and of any jump`;
  const lower =
    min < decade ? `reaches down until it holds ${WANTED_BURSTS} bursts` : 'starts a decade below the cutoff';
  const parts = [
    bounds.max === undefined ? upper : 'ends as given',
    bounds.min === undefined ? lower : 'starts as given',
  ];
  return { min, max, reason: `It ${parts.join(', and ')}.` };
}

export function chooseWindow(sizes: Sizes, given: Partial<Window>): ChosenWindow {
  if (given.min !== undefined && given.max !== undefined && given.min >= given.max) {
    throw new InputError(`--min must be below --max, but they are ${given.min} and ${given.max}.`);
  }
  const bounds = sizes.discrete
    ? { min: given.min && Math.ceil(given.min), max: given.max && Math.floor(given.max) }
    : given;
  const { min, max = Infinity } = bounds;
  if (min !== undefined && bounds.max !== undefined) return { min, max, reason: 'It is as given.' };
  if (sizes.blocks) return ensembleWindow(sizes, sum(sizes.blocks.map((block) => block.samples)), bounds);
  const upper = max < Infinity ? 'ends as given' : 'has no upper end';
  if (min !== undefined) return { min, max, reason: `It starts as given, and ${upper}.` };
  const below = within(sizes, { min: 0, max });
  const tail = Math.max(LEAST_VALUES, Math.min(WANTED_TAIL, sum(below.count) / 2));
  return {
    min: closestLowerBound(below, max, sizes.discrete, tail) ?? 0,
    max,
    reason: `It starts where the Kolmogorov-Smirnov distance to a power law is least, and ${upper}.`,
  };
}
