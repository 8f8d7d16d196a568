// The histograms of a result, as fits and figures take them.
import type { Quantity } from '../../analysis/quantities.js';
import { type Histogram, type Sizes, traitsOf } from '../../analysis/sizes.js';
import { energyAtEdge } from './observables.js';
import type { BurstsResult } from './schema.js';

function withBlocks({ model, blocks }: BurstsResult, whole: Histogram, blockOf: (b: number) => Histogram): Sizes {
  return {
    ...whole,
    discrete: !whole.upper,
    blocks: blocks.samples.flatMap((samples, b) => (samples > 0 ? [{ samples, ...blockOf(b) }] : [])),
    ...traitsOf(model),
  };
}

export function sizesOfResult(result: BurstsResult): Sizes {
  const { bursts, blocks } = result;
  const blockOf = (b: number): Histogram => ({ size: blocks.size[b], count: blocks.count[b] });
  return withBlocks(result, { size: bursts.size, count: bursts.count }, blockOf);
}

function durationsOfResult(result: BurstsResult): Sizes | undefined {
  const { duration, durationCount } = result.blocks;
  if (!result.durations || !duration || !durationCount) return undefined;
  const whole = { size: result.durations.duration, count: result.durations.count };
  return withBlocks(result, whole, (b) => ({ size: duration[b], count: durationCount[b] }));
}

function energiesOfResult(result: BurstsResult): Sizes | undefined {
  const { energyBin, energyCount } = result.blocks;
  if (!result.energies || !energyBin || !energyCount) return undefined;
  // From the bins' numbers, so that whole and blocks have the very same edges.
  const binned = (bins: number[], count: number[]): Histogram => {
    return { size: bins.map(energyAtEdge), upper: bins.map((bin) => energyAtEdge(bin + 1)), count };
  };
  const allBins = [...new Set(energyBin.flat())].sort((x, y) => x - y);
  return withBlocks(result, binned(allBins, result.energies.count), (b) => binned(energyBin[b], energyCount[b]));
}

function clustersOfResult(result: BurstsResult): Sizes | undefined {
  const { clusterSize, clusterCount } = result.blocks;
  if (!result.clusters || !clusterSize || !clusterCount) return undefined;
  const whole = { size: result.clusters.size, count: result.clusters.count };
  return withBlocks(result, whole, (b) => ({ size: clusterSize[b], count: clusterCount[b] }));
}

/** Undefined if the run has not measured it. */
export function histogramOf(result: BurstsResult, of: Quantity): Sizes | undefined {
  if (of === 'size') return sizesOfResult(result);
  if (of === 'clusters') return clustersOfResult(result);
  const histogram = of === 'duration' ? durationsOfResult(result) : energiesOfResult(result);
  return histogram && { ...histogram, burstSizes: sizesOfResult(result) };
}
