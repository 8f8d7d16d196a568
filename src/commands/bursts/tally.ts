// What a stress-controlled ensemble counts.
import type { Block, Tally, TallyLayout } from '../../engine/tally.js';
import { addCount } from '../../numerics/counts.js';
import { sum } from '../../numerics/numerics.js';
import { hasRange } from '../../theory/strain-range.js';
import { type BurstsSetup, type Measures, measures } from './setup.js';
import { strengthKey } from './strength-bins.js';

export function burstsLayout(setup: Measures): TallyLayout {
  return {
    histograms: {
      sizes: { keys: 'size', counts: 'count' },
      ...(measures(setup, 'duration') && {
        durations: { keys: 'duration', counts: 'durationCount' },
        // The sizes of the bursts of each duration, added up.
        failuresByDuration: { keys: 'duration', counts: 'durationFailures' },
      }),
      ...(measures(setup, 'energy') && { energies: { keys: 'energyBin', counts: 'energyCount' } }),
      ...(measures(setup, 'strength') && { strengths: { keys: 'strengthBin', counts: 'strengthCount' } }),
      ...(measures(setup, 'clusters') && { clusters: { keys: 'clusterSize', counts: 'clusterCount' } }),
    },
    sums: {
      collapseFailures: 'number',
      // The strength and its square are summed in units of the distribution's scale / STRENGTH_UNITS.
      strength: 'text',
      strengthSquared: 'text',
      // Those of the bursts that start outside the range.
      ...(hasRange(setup) && { otherFailures: 'number' }),
    },
  };
}

export const STRENGTH_UNITS = 2 ** 64;
/** Energy bin i reaches from 2^(i / 4) to 2^((i + 1) / 4), in the square of the thresholds' unit. */
export const BINS_PER_OCTAVE = 4;

/** Adds what a block measures of a burst. */
export function addBurst({ histograms }: Block, size: number, duration: number, energyBin: number): void {
  addCount(histograms.sizes, size, 1);
  if (histograms.energies) addCount(histograms.energies, energyBin, 1);
  if (!histograms.durations) return;
  addCount(histograms.durations, duration, 1);
  addCount(histograms.failuresByDuration, duration, size);
}

/** The last burst of a bundle without residual stiffness. `logStrength` is ln(strength / scale). */
export function addCollapse({ histograms, sums }: Block, size: number, logStrength: number): void {
  const strength = BigInt(Math.round(Math.exp(logStrength) * STRENGTH_UNITS));
  sums.collapseFailures += BigInt(size);
  sums.strength += strength;
  sums.strengthSquared += strength * strength;
  if (histograms.strengths) addCount(histograms.strengths, strengthKey(logStrength), 1);
}

function blockImbalance({ model }: BurstsSetup, { samples, histograms, sums }: Block): string | undefined {
  const { sizes, durations, failuresByDuration, energies, strengths, clusters } = histograms;
  let inBursts = 0;
  for (const [size, count] of sizes) inBursts += size * count;
  const failures = inBursts + Number(sums.collapseFailures) + Number(sums.otherFailures ?? 0);
  const expected = model.fibers * model.kmax * samples;
  if (failures !== expected) return `${samples} samples show ${failures} failures instead of ${expected}`;
  if (sizes.has(0)) return 'a burst has no failure in it';

  const differs = (histogram: Map<number, number> | undefined, total: number): boolean =>
    histogram !== undefined && sum(histogram.values()) !== total;
  const bursts = sum(sizes.values());
  if (differs(durations, bursts) || differs(failuresByDuration, inBursts)) return 'the durations miss some bursts';
  if (differs(energies, bursts)) return 'the energies miss some bursts';
  if (clusters) {
    // A fiber in a cluster has failed from once to kmax times before the collapse.
    const clustered = sum(Array.from(clusters, ([size, count]) => size * count));
    if (clustered > inBursts || clustered * model.kmax < inBursts) return 'the clusters do not match the bursts';
  }
  return differs(strengths, samples) ? 'the strengths miss some samples' : undefined;
}

/**
 * Every fiber fails kmax times, so Σ size · count + collapseFailures + otherFailures = N · kmax · samples in every
 * block. And each histogram holds every burst, or every sample.
 */
export function burstsImbalance(setup: BurstsSetup, tally: Tally): string | undefined {
  return tally.map((block) => blockImbalance(setup, block)).find((flaw) => flaw);
}
