// Counts the clusters of a bundle that has collapsed, as they were just before.
import type { Block } from '../../../engine/tally.js';
import { addCount } from '../../../numerics/counts.js';
import type { ClusterFinder } from './clusters.js';

/** `firstBurst` holds the number of the burst in which each fiber first failed, and `collapse` that of the last. */
export function addClusters(
  block: Block,
  finder: ClusterFinder,
  firstBurst: ArrayLike<number>,
  collapse: number,
): void {
  const failedBefore = (fiber: number): boolean => firstBurst[fiber] > 0 && firstBurst[fiber] < collapse;
  finder.forEach(failedBefore, (members) => addCount(block.histograms.clusters, members.length, 1));
}
