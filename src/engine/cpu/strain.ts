// Strain control on one thread: each fiber is followed through all its failures. shaders/strain.wgsl is the twin.
import { thresholdsOf } from '../../model/distributions.js';
import { periodOf } from '../../model/model.js';
import { Random } from '../../model/random.js';
import { counterCount, failuresKey, PROGRESS_UNITS, progressKey } from '../../results/strain-tally.js';
import { addDense, BLOCKS, newTally, type SampleRange, type Tally } from '../../results/tally.js';
import type { Task } from '../platform.js';

const FIBERS_PER_REPORT = 2 ** 20;

export function strainOnCpu(
  { model, grid, seed }: Task & { kind: 'strain' },
  [from, to]: SampleRange,
  onProgress: (share: number) => void,
): Tally {
  const { fibers, kmax } = model;
  const { logThreshold, scale } = thresholdsOf(model.dist);
  const logStep = Math.log(grid.maxStrain / grid.points) - Math.log(scale);
  const period = periodOf(model);
  const annealed = model.disorder === 'annealed';
  const counters = new Float64Array(counterCount(model, grid));

  function follow(random: Random, fiber: number): void {
    // The strain is in steps of the grid.
    for (let k = 0, drawn = 0, strain = 0; k < kmax; k++) {
      random.drawForFiber(fiber, k);
      if (k === 0 || annealed) drawn = logThreshold(random.exponential(0));
      strain = Math.max(strain, Math.exp(drawn + k * period - logStep));
      const step = Math.min(Math.floor(strain), grid.points) | 0;
      counters[failuresKey(step * kmax + k)]++;
      if (step === grid.points) return;
      // Rounded at random, so that it is right on average.
      const progress = ((strain - step) * (strain + step)) / (2 * step + 1);
      counters[progressKey(step * kmax + k)] += Math.floor(progress * PROGRESS_UNITS + random.uniform(1));
    }
  }

  const tally = newTally([from, to]);
  let followed = 0;
  for (let first = from; first < Math.min(to, from + BLOCKS); first++) {
    for (let sample = first; sample < to; sample += BLOCKS) {
      const random = new Random(seed, sample);
      for (let fiber = 0; fiber < fibers; fiber++) {
        follow(random, fiber);
        if (++followed % FIBERS_PER_REPORT === 0) onProgress(followed / (fibers * (to - from)));
      }
    }
    addDense(tally[first % BLOCKS], counters);
    counters.fill(0);
  }
  return tally;
}
