// From the histograms of a tally to the tables of a result.
import type { Tally } from '../../engine/tally.js';
import { thresholdsOf } from '../../model/distributions.js';
import type { Model } from '../../model/model.js';
import { addCount, errorOfTotal, sortedKeys } from '../../numerics/counts.js';
import { countBelow, runningSums, sum } from '../../numerics/numerics.js';
import { PROBABILITIES } from '../../theory/strength-law.js';
import type { BurstsResult } from './schema.js';
import { edgesOf } from './strength-bins.js';
import { BINS_PER_OCTAVE } from './tally.js';

/** One histogram over all blocks. */
export function totalOf(tally: Tally, name: string): { keys: number[]; count: number[]; error: (number | null)[] } {
  const histograms = tally.map((block) => block.histograms[name]);
  const total = new Map<number, number>();
  for (const histogram of histograms) for (const [key, count] of histogram) addCount(total, key, count);
  const keys = sortedKeys(total);
  const samples = tally.map((block) => block.samples);
  const byBlock = (key: number): number[] => histograms.map((histogram) => histogram.get(key) ?? 0);
  return {
    keys,
    count: keys.map((key) => total.get(key) ?? 0),
    error: keys.map((key) => errorOfTotal(byBlock(key), samples)),
  };
}

export function energyAtEdge(bin: number): number {
  return 2 ** (bin / BINS_PER_OCTAVE);
}

function durationsOf(tally: Tally): BurstsResult['durations'] {
  const { keys, count, error } = totalOf(tally, 'durations');
  const meanSize = totalOf(tally, 'failuresByDuration').count.map((failures, i) => failures / count[i]);
  return { duration: keys, count, error, meanSize };
}

function energiesOf(tally: Tally): BurstsResult['energies'] {
  const { keys, count, error } = totalOf(tally, 'energies');
  return { from: keys.map(energyAtEdge), to: keys.map((bin) => energyAtEdge(bin + 1)), count, error };
}

function clustersOf(tally: Tally): BurstsResult['clusters'] {
  const { keys, count, error } = totalOf(tally, 'clusters');
  return { size: keys, count, error };
}

/** A quantile needs a bundle beyond it, and its error this many. */
const LEAST_BEYOND_FOR_ERROR = 5;

function strengthsOf(model: Model, tally: Tally): Pick<BurstsResult, 'strengths' | 'strengthQuantiles'> {
  const { keys, count } = totalOf(tally, 'strengths');
  const { scale } = thresholdsOf(model.dist);
  const [from, to] = [0, 1].map((side) => keys.map((key) => scale * Math.exp(edgesOf(key)[side])));
  const [below, samples] = [runningSums(count), sum(count)];

  /** The strength below which so many bundles lie. Those of one bin are spread evenly over it. */
  function stressAt(rank: number): number {
    const bin = countBelow(below, rank) - 1;
    return from[bin] + ((to[bin] - from[bin]) * (rank - below[bin])) / count[bin];
  }
  const beyond = (p: number): number => samples * Math.min(p, 1 - p) + 1e-9;
  const stress = PROBABILITIES.map((p) => (beyond(p) < 1 ? null : stressAt(samples * p)));
  const error = PROBABILITIES.map((p) => {
    if (beyond(p) < LEAST_BEYOND_FOR_ERROR) return null;
    // The number of bundles below the true quantile is binomial. Two of its deviations either way span four errors.
    const deviation = Math.sqrt(samples * p * (1 - p));
    return (stressAt(samples * p + 2 * deviation) - stressAt(samples * p - 2 * deviation)) / 4;
  });
  return { strengths: { from, to, count }, strengthQuantiles: { probability: [...PROBABILITIES], stress, error } };
}

/** The fields of what a tally has measured besides the sizes. */
export function observablesOf(model: Model, tally: Tally): Partial<BurstsResult> {
  const { histograms, sums } = tally[0];
  return {
    ...('otherFailures' in sums && { otherFailures: sum(tally.map((block) => Number(block.sums.otherFailures))) }),
    ...(histograms.durations && { durations: durationsOf(tally) }),
    ...(histograms.energies && { energies: energiesOf(tally) }),
    ...(histograms.strengths && strengthsOf(model, tally)),
    ...(histograms.clusters && { clusters: clustersOf(tally) }),
  };
}
