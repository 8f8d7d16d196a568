// A batch of bundles on a lattice, on one thread.
import { BLOCKS, newTally, type SampleRange, type Tally } from '../../../../engine/tally.js';
import { thresholdsOf } from '../../../../model/distributions.js';
import { gridOf } from '../../../../model/lattice.js';
import { Random } from '../../../../numerics/random.js';
import { type BurstsTask, measures } from '../../setup.js';
import { addBurst, addCollapse, BINS_PER_OCTAVE, burstsLayout } from '../../tally.js';
import { addClusters } from '../cluster-tally.js';
import { ClusterFinder } from '../clusters.js';
import { ruleOf } from '../rules.js';
import { drawnInBulk } from './thresholds.js';

const NANOSECONDS_PER_REPORT = 2e8;

export function latticeOnCpu(task: BurstsTask, [from, to]: SampleRange, onProgress: (share: number) => void): Tally {
  const { model, seed } = task;
  const thresholds = thresholdsOf(model.dist);
  const tally = newTally(burstsLayout(task), [from, to]);
  const rule = ruleOf(model);
  const bundle = rule.newBundle();
  const { fibers } = bundle;
  const finder = measures(task, 'clusters') ? new ClusterFinder(gridOf(model)) : undefined;
  const withEnergies = measures(task, 'energy');
  const logScale = Math.log2(thresholds.scale);
  const failuresPerReport = NANOSECONDS_PER_REPORT / rule.threadNanoseconds;

  for (let sample = from; sample < to; sample++) {
    const block = tally[sample % BLOCKS];
    bundle.reset(drawnInBulk(model, thresholds, new Random(seed, sample)));
    for (let reported = 0; fibers.failuresLeft > 0;) {
      bundle.startBurst();
      while (!fibers.isDoomed && bundle.advance());
      if (fibers.isDoomed || (fibers.failuresLeft === 0 && !model.residual)) {
        addCollapse(block, fibers.size + fibers.failuresLeft, Math.log(fibers.force / model.fibers));
        if (finder) addClusters(block, finder, fibers.firstBurst, fibers.bursts);
        break;
      }
      const energyBin = withEnergies ? Math.floor(BINS_PER_OCTAVE * (Math.log2(fibers.energy) + 2 * logScale)) : 0;
      addBurst(block, fibers.size, fibers.duration, energyBin);
      if (fibers.failures < reported + failuresPerReport) continue;
      reported = fibers.failures;
      onProgress((sample - from + reported / (model.fibers * model.kmax)) / (to - from));
    }
  }
  return tally;
}
