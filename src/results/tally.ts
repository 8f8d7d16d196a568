// What an ensemble has counted so far. All of it is integers, so batches, threads, shards and resumed runs
// add up to the same tally in any order.
import { range, sum } from '../model/numerics.js';

/** A sample belongs to block (its number mod BLOCKS). The scatter between blocks gives every error bar. */
export const BLOCKS = 32;

export interface Block {
  samples: number;
  /** Bursts by size, or under strain control the counters of strain-tally.ts. */
  counts: Map<number, number>;
  collapseFailures: number;
  /** Sums of the strength and of its square, in units of the distribution's scale / STRENGTH_UNITS. */
  strength: bigint;
  strengthSquared: bigint;
}

export type Tally = Block[];

export const STRENGTH_UNITS = 2 ** 64;

/** Sample numbers from the first up to, not including, the second. */
export type SampleRange = [from: number, to: number];

/** How many samples of the range lie in a block. */
export function samplesInBlock([from, to]: SampleRange, block: number): number {
  return Math.ceil((to - block) / BLOCKS) - Math.ceil((from - block) / BLOCKS);
}

/** A tally that is yet to count these samples. */
export function newTally(samples: SampleRange = [0, 0]): Tally {
  return range(BLOCKS).map((block) => ({
    samples: samplesInBlock(samples, block),
    counts: new Map(),
    collapseFailures: 0,
    strength: 0n,
    strengthSquared: 0n,
  }));
}

export function addCount(counts: Map<number, number>, key: number, count: number): void {
  counts.set(key, (counts.get(key) ?? 0) + count);
}

/** Adds counters that are indexed by their key. */
export function addDense(block: Block, counters: ArrayLike<number>): void {
  for (let key = 0; key < counters.length; key++) if (counters[key] !== 0) addCount(block.counts, key, counters[key]);
}

/** Adds the counters of all blocks, which lie one block after the other. */
export function addDenseBlocks(tally: Tally, counters: Float64Array): Tally {
  const length = counters.length / BLOCKS;
  tally.forEach((block, b) => addDense(block, counters.subarray(b * length, (b + 1) * length)));
  return tally;
}

/** A bundle's last burst: an ordinary one with residual stiffness, else the collapse. */
export function addLastBurst(block: Block, residual: boolean, size: number, logStrength: number): void {
  if (residual) return addCount(block.counts, size, 1);
  const strength = BigInt(Math.round(Math.exp(logStrength) * STRENGTH_UNITS));
  block.collapseFailures += size;
  block.strength += strength;
  block.strengthSquared += strength * strength;
}

export function addTally(into: Tally, more: Tally): Tally {
  into.forEach((block, b) => {
    block.samples += more[b].samples;
    block.collapseFailures += more[b].collapseFailures;
    block.strength += more[b].strength;
    block.strengthSquared += more[b].strengthSquared;
    for (const [key, count] of more[b].counts) addCount(block.counts, key, count);
  });
  return into;
}

export function samplesOf(tally: Tally): number {
  return sum(tally.map((block) => block.samples));
}

/** The keys of `counts` in ascending order. */
export function sortedKeys(counts: Map<number, unknown>): number[] {
  return Array.from(Float64Array.from(counts.keys()).sort());
}

/** The standard error of a sum over all samples, from its part in each block. Null with fewer than two blocks. */
export function errorOfTotal(parts: ArrayLike<number>, samples: number[]): number | null {
  let [total, all, blocks, largest, scatter] = [0, 0, 0, Number.MIN_VALUE, 0];
  for (let b = 0; b < samples.length; b++) {
    total += parts[b];
    all += samples[b];
    blocks += Math.sign(samples[b]);
    largest = Math.max(largest, Math.abs(parts[b]));
  }
  if (blocks < 2) return null;
  for (let b = 0; b < samples.length; b++) {
    // Scaled, so that the square of a tiny or huge quantity stays in range.
    if (samples[b] > 0) scatter += ((parts[b] - (total * samples[b]) / all) / largest) ** 2 / samples[b];
  }
  return largest * Math.sqrt((all * scatter) / (blocks - 1));
}
