// The window of a fit, where the user gives none. The rules look at the data alone, never at a or kmax.
import { InputError } from '../input/errors.js';
import { runningSums, sum } from '../numerics/numerics.js';
import { formatCount } from '../input/options.js';
import { closestPowerLaw } from './lower-bound.js';
import { countWithin, type Sizes, type FitRange, onEdges } from './sizes.js';

/** An ensemble's window reaches down until it holds this many bursts: an error of about 0.05. */
const WANTED_BURSTS = 2000;

export interface ChosenFitRange extends FitRange {
  reason: string;
}

/** A power law needs a few sizes, however small the bundle. */
const LEAST_MAX = 4;
/**
 * Against the exact spectrum, a finite dry bundle has a share of about S / (2 S*) more bursts of size S, at any N.
 * This bump lowers the exponent of the decade below S* by 0.10, and that of the decade below S* / 4 by 0.03.
 */
const BUMP_START = 1 / 4;
const LATTICE_TAIL = 1 / 1000;

/**
 * S* = B^(2/3). A critical branching process of B events is cut off near that size, and a burst that jumps a dip is
 * far larger, of the order of B.
 */
function finiteSizeScale({ count, blocks = [] }: Sizes): number {
  const samples = sum(blocks.map((block) => block.samples));
  return (sum(count) / Math.max(1, samples)) ** (2 / 3);
}

function decadeBelow(max: number): number {
  return Math.max(1, Math.round(max / 10));
}

/** Small bursts do not follow the asymptotic law, so a window goes below its decade only for want of bursts. */
function lowerEnd(sizes: Sizes, decade: number, max: number): number {
  let min = decade;
  while (min > 1 && countWithin(sizes, { min, max }) < WANTED_BURSTS) min = Math.floor(min * 0.9);
  return min;
}

/** The decade below S*, in which to look for a cutoff that is the model's own. */
export function cutoffFitRange(sizes: Sizes): FitRange {
  if (!sizes.blocks) return chooseFitRange(sizes, {});
  const max = Math.max(LEAST_MAX, Math.round(finiteSizeScale(sizes)));
  return { min: lowerEnd(sizes, decadeBelow(max), max), max };
}

/** Where an ensemble's window ends, and the words for that. */
function upperEnd(sizes: Sizes): { end: number; upper: string } {
  if (sizes.onLattice) {
    // No theory gives a scale here. This end does not move as samples are added.
    const most = (1 - LATTICE_TAIL) * sum(sizes.count);
    const end = sizes.size[runningSums(sizes.count).findIndex((below) => below >= most) - 1] ?? 0;
    if (end < LEAST_MAX) return { end: LEAST_MAX, upper: `ends at ${LEAST_MAX}, the least that it can` };
    return { end, upper: `ends where 1 value in ${1 / LATTICE_TAIL} is larger` };
  }
  const scale = finiteSizeScale(sizes);
  const bump = Math.round(BUMP_START * scale);
  const upper =
    bump < LEAST_MAX
      ? `ends at ${LEAST_MAX}, on the finite-size bump, since the bundles are too small for a range below it`
      : `ends below the finite-size bump, at B^(2/3) / 4 for B = ${formatCount(scale ** 1.5)} bursts per bundle`;
  return { end: Math.max(LEAST_MAX, bump), upper };
}

/** The decade below that end. */
function ensembleFitRange(sizes: Sizes, bounds: Partial<FitRange>): ChosenFitRange {
  const { end, upper } = upperEnd(sizes);
  const max = bounds.max ?? end;
  if (bounds.min !== undefined && bounds.min >= max) {
    throw new InputError(
      `--min ${bounds.min} is past the default range, which ${sizes.onLattice ? '' : 'the finite-size cutoff of these bundles '}ends at ${max}. Give --max too.`,
    );
  }
  const decade = decadeBelow(Math.min(max, end));
  const min = bounds.min ?? lowerEnd(sizes, decade, max);
  const lower =
    min < decade
      ? `reaches down for ${WANTED_BURSTS} bursts`
      : `starts ${min > 1 ? `a decade below ${Math.min(max, end)}` : 'at 1'}`;
  const parts = [
    bounds.max === undefined ? upper : 'ends as given',
    bounds.min === undefined ? lower : 'starts as given',
  ];
  return { min, max, reason: `It ${parts.join(', and ')}.` };
}

/** Durations and energies grow with the size, so their window leaves out as many bursts at each end as that of the sizes. */
function rangeLikeSizes(values: Sizes, burstSizes: Sizes, bounds: Partial<FitRange>): ChosenFitRange {
  const ofSizes = ensembleFitRange(burstSizes, {});
  const [before, upToEnd] = [ofSizes.min - 1, ofSizes.max].map((max) => countWithin(burstSizes, { min: 1, max }));
  const below = runningSums(values.count);
  const first = values.size[below.findLastIndex((count) => count <= before)] ?? 1;
  const last = (values.upper ?? values.size)[below.findIndex((count) => count >= upToEnd) - 1] ?? LEAST_MAX;
  const max = bounds.max ?? last;
  if (bounds.min !== undefined && bounds.min >= max) {
    throw new InputError(`--min ${bounds.min} is past the default range, which ends at ${max}. Give --max too.`);
  }
  // A slope needs at least an octave.
  const min = bounds.min ?? Math.min(first, values.discrete ? Math.max(1, Math.floor(max / 2)) : max / 2);
  const like = `the sizes from ${ofSizes.min} to ${ofSizes.max}${values.onLattice ? '' : ', which lie below the finite-size bump'}`;
  const given = bounds.min !== undefined ? 'starts as given, and ends like' : 'ends as given, and starts like';
  const isGiven = bounds.min !== undefined || bounds.max !== undefined;
  return { min, max, reason: `It ${isGiven ? given : 'holds about the same bursts as'} ${like}.` };
}

export function chooseFitRange(sizes: Sizes, given: Partial<FitRange>): ChosenFitRange {
  return onEdges(sizes, roughFitRange(sizes, given));
}

function roughFitRange(sizes: Sizes, given: Partial<FitRange>): ChosenFitRange {
  if (given.min !== undefined && given.max !== undefined && given.min >= given.max) {
    throw new InputError(`--min must be below --max, but they are ${given.min} and ${given.max}.`);
  }
  const bounds = sizes.discrete
    ? { min: given.min && Math.ceil(given.min), max: given.max && Math.floor(given.max) }
    : given;
  const { min, max = Infinity } = bounds;
  if (min !== undefined && bounds.max !== undefined) return { min, max, reason: 'It is as given.' };
  if (sizes.burstSizes) return rangeLikeSizes(sizes, sizes.burstSizes, bounds);
  if (sizes.blocks) return ensembleFitRange(sizes, bounds);
  const upper = max < Infinity ? 'ends as given' : 'has no upper end';
  if (min !== undefined) return { min, max, reason: `It starts as given, and ${upper}.` };
  return {
    min: closestPowerLaw(sizes, { max }).min,
    max,
    reason: `It starts where the Kolmogorov-Smirnov distance to a power law is least, and ${upper}.`,
  };
}
