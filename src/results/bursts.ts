// The result of a stress-controlled ensemble.
import { thresholdsOf } from '../model/distributions.js';
import type { Model } from '../model/model.js';
import { sum } from '../model/numerics.js';
import { type Ensemble, type Provenance, provenanceOf } from './ensemble.js';
import { type Document, FORMAT } from './format.js';
import { addCount, errorOfTotal, samplesOf, sortedKeys, STRENGTH_UNITS, type Tally } from './tally.js';

/** Of the force per fiber that starts the collapse. One sample has no spread. */
export interface Strength {
  mean: number;
  sd: number | null;
  /** The standard error of the mean. */
  error: number | null;
}

export interface BurstsResult extends Document<'bursts'>, Provenance {
  model: Model;
  samples: number;
  /** Every size that occurred, its count over all samples, and that count's standard error. */
  bursts: { size: number[]; count: number[]; error: (number | null)[] };
  collapseFailures: number;
  strength: Strength | null;
  /** The tally, one entry a block. */
  blocks: {
    samples: number[];
    size: number[][];
    count: number[][];
    collapseFailures: number[];
    strength: string[];
    strengthSquared: string[];
  };
}

function strengthOf(model: Model, tally: Tally): Strength | null {
  const samples = samplesOf(tally);
  if (model.residual || samples === 0) return null;
  const total = tally.reduce((all, block) => all + block.strength, 0n);
  const squares = tally.reduce((all, block) => all + block.strengthSquared, 0n);
  const unit = thresholdsOf(model.dist).scale / STRENGTH_UNITS;
  const mean = (unit * Number(total)) / samples;
  if (samples === 1) return { mean, sd: null, error: null };
  const sd = unit * Math.sqrt(Number(BigInt(samples) * squares - total * total) / samples / (samples - 1));
  return { mean, sd, error: sd / Math.sqrt(samples) };
}

export function burstsResult(model: Model, ensemble: Ensemble): BurstsResult {
  const { tally } = ensemble;
  const counts = new Map<number, number>();
  for (const block of tally) for (const [size, count] of block.counts) addCount(counts, size, count);
  const size = sortedKeys(counts);
  const samples = tally.map((block) => block.samples);
  const byBlock = (s: number): number[] => tally.map((block) => block.counts.get(s) ?? 0);
  const blockSizes = tally.map((block) => sortedKeys(block.counts));
  return {
    format: FORMAT,
    kind: 'bursts',
    model,
    samples: sum(samples),
    bursts: {
      size,
      count: size.map((s) => counts.get(s) ?? 0),
      error: size.map((s) => errorOfTotal(byBlock(s), samples)),
    },
    collapseFailures: sum(tally.map((block) => block.collapseFailures)),
    strength: strengthOf(model, tally),
    ...provenanceOf(ensemble),
    blocks: {
      samples,
      size: blockSizes,
      count: blockSizes.map((sizes, b) => sizes.map((s) => tally[b].counts.get(s) ?? 0)),
      collapseFailures: tally.map((block) => block.collapseFailures),
      strength: tally.map((block) => String(block.strength)),
      strengthSquared: tally.map((block) => String(block.strengthSquared)),
    },
  };
}

export function burstsTally({ blocks }: BurstsResult): Tally {
  return blocks.samples.map((samples, b) => ({
    samples,
    counts: new Map(blocks.size[b].map((size, i) => [size, blocks.count[b][i]])),
    collapseFailures: blocks.collapseFailures[b],
    strength: BigInt(blocks.strength[b]),
    strengthSquared: BigInt(blocks.strengthSquared[b]),
  }));
}

/** Every fiber fails kmax times, so Σ size · count + collapseFailures = N · kmax · samples in every block. */
export function burstsImbalance({ fibers, kmax }: Model, tally: Tally): string | undefined {
  for (const block of tally) {
    let failures = block.collapseFailures;
    for (const [size, count] of block.counts) failures += size * count;
    const expected = fibers * kmax * block.samples;
    if (failures !== expected) return `${block.samples} samples show ${failures} failures instead of ${expected}`;
    if (block.counts.has(0)) return 'a burst has no failure in it';
  }
  return undefined;
}
