// The memory that the burst kernels share with the host. The shaders get these structs and numbers from here.
import { Struct, WORD_BYTES } from '../../../engine/gpu/struct.js';
import { BLOCKS } from '../../../engine/tally.js';
import { type Measures, measures, observesBursts } from '../setup.js';

/** The failures of a full stride: one for each bit of a word. */
export const STRIDE = 32;

/** Bursts below this size are counted in a histogram. The others are reported one by one. */
export const DENSE_SIZES = 4096;

/** So many bins hold every energy that a double can. The middle one begins at 1. */
export const ENERGY_BINS = 8192;

/** Where each histogram begins among the counters. Each is there once for every block of samples. */
export const FIRST_COUNTER = {
  sizes: 0,
  /** The observer's bursts of up to a stride, by size and duration at once. */
  pairs: BLOCKS * DENSE_SIZES,
  durations: BLOCKS * (DENSE_SIZES + STRIDE ** 2),
  failuresByDuration: BLOCKS * (2 * DENSE_SIZES + STRIDE ** 2),
  energies: BLOCKS * (3 * DENSE_SIZES + STRIDE ** 2),
};

export function countersOf(setup: Measures): number {
  if (measures(setup, 'energy')) return FIRST_COUNTER.energies + BLOCKS * ENERGY_BINS;
  if (measures(setup, 'duration')) return FIRST_COUNTER.energies;
  return observesBursts(setup) ? FIRST_COUNTER.durations : FIRST_COUNTER.pairs;
}

/** The buffer `tally` is this header, and then the counters. */
export const TALLY_HEADER = new Struct('TallyHeader', {
  /** The length of the list of reports. */
  reports: 'atomic<u32>',
  /** The failures of the round, or nearly all of them. */
  progress: 'atomic<u32>',
  /** Faults, each of which spoils the batch. */
  windowOverflows: 'atomic<u32>',
  parkingOverflows: 'atomic<u32>',
  loopsCutShort: 'atomic<u32>',
});

export function tallyWordsOf(setup: Measures): number {
  return TALLY_HEADER.words + countersOf(setup);
}

/** A large burst, or the last burst of a bundle. */
export const REPORT = new Struct('Report', {
  /** 64 bits, as (low word, high word). */
  size: 'vec2u',
  /** The sample's block, plus LAST_BURST if the bundle ends here, or OTHER_FAILURES for all those outside the range. */
  tag: 'u32',
  logStrength: 'f32',
  duration: 'u32',
  energyBin: 'u32',
});
export const LAST_BURST = BLOCKS;
export const OTHER_FAILURES = 2 * BLOCKS;

/** What tally.wgsl, one-burst.wgsl and observer.wgsl need to know of all this. */
export function tallyConstants(setup: Measures): Record<string, number | boolean> {
  return {
    STRIDE,
    DENSE_SIZES,
    LAST_BURST,
    OTHER_FAILURES,
    COUNTERS: countersOf(setup),
    DURATIONS: measures(setup, 'duration'),
    ENERGIES: measures(setup, 'energy'),
    ENERGY_BINS,
    FIRST_PAIR: FIRST_COUNTER.pairs,
    FIRST_DURATION: FIRST_COUNTER.durations,
    FIRST_FAILURES: FIRST_COUNTER.failuresByDuration,
    FIRST_ENERGY: FIRST_COUNTER.energies,
  };
}

/** A cell of a lane's own memory is a vec2u. */
export const CELL_BYTES = 2 * WORD_BYTES;

/** A lane's own memory: a tournament tree, then a count for each class, then a hazard for each class. */
export interface LaneMemory {
  firstCountCell: number;
  firstHazardCell: number;
  laneCells: number;
}

export function laneMemory({ entries = 0, counts = 0, hazards = 0 }): LaneMemory {
  const firstCountCell = 2 * entries;
  const firstHazardCell = firstCountCell + counts;
  return { firstCountCell, firstHazardCell, laneCells: firstHazardCell + hazards };
}
