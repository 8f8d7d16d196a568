// Runs one batch of bundles on a lattice on the GPU, in rounds of dispatches as ../../gpu/rounds.ts does.
import type { BufferPlan } from '../../../../engine/gpu/batch.js';
import { WORD_BYTES } from '../../../../engine/gpu/struct.js';
import type { Workbench } from '../../../../engine/gpu/workbench.js';
import { BLOCKS, newTally, type SampleRange, type Tally } from '../../../../engine/tally.js';
import { gridOf } from '../../../../model/lattice.js';
import type { Model } from '../../../../model/model.js';
import { clamp } from '../../../../numerics/numerics.js';
import { commonBuffers, commonValues } from '../../../common/job.js';
import { energyBinOfOne } from '../../gpu/job.js';
import { DENSE_SIZES, REPORT, tallyWordsOf } from '../../gpu/layout.js';
import { Readback } from '../../gpu/readback.js';
import { type BurstsTask, measures } from '../../setup.js';
import { burstsLayout } from '../../tally.js';
import { addClusters } from '../cluster-tally.js';
import { ClusterFinder } from '../clusters.js';
import { weightsOn } from '../cpu/power.js';
import { type LatticeKernel, latticeKernel, stepsPerDispatch } from './kernel.js';
import { BUNDLE, FIBER, LATTICE_JOB } from './layout.js';

/** Bounds on a round, however fast the GPU. They keep the list of reports small, and the counters from wrapping. */
const MOST_PER_ROUND = { steps: 2 ** 16, dispatches: 256, failures: 2 ** 31 };
/** A failure is listed, fails, sheds, and ends a generation. Building takes two steps for each fiber. */
const MOST_STEPS_PER_FAILURE = 8;

function latticeBuffers(task: BurstsTask, { rule }: LatticeKernel, samples: number): Record<string, BufferPlan> {
  const { fibers, kmax, sharing } = task.model;
  const largeBursts = Math.ceil((Math.min(fibers, MOST_PER_ROUND.steps) * kmax) / DENSE_SIZES);
  const weights =
    sharing?.name === 'power' ? Float32Array.from(weightsOn(gridOf(task.model), sharing.gamma)) : undefined;
  const storage = (binding: number, bytes: number): BufferPlan => ({ binding, usage: 'storage', bytes });
  return {
    bundles: storage(1, BUNDLE.bytes * samples),
    tally: storage(2, WORD_BYTES * tallyWordsOf(task)),
    reports: storage(3, REPORT.bytes * (largeBursts + 3) * samples),
    fibers: storage(4, FIBER.bytes * fibers * samples),
    firstBursts: storage(6, WORD_BYTES * fibers * samples),
    counts: storage(7, rule === 'local' ? WORD_BYTES * (kmax + 1) * samples : 0),
    weights: { ...storage(8, weights?.byteLength ?? 0), contents: weights },
  };
}

function encodeJob(task: BurstsTask, samples: SampleRange, steps: number): ArrayBuffer {
  const { model } = task;
  return LATTICE_JOB.encode({
    ...commonValues(task, samples),
    ...gridOf(model),
    steps,
    range: model.sharing?.name === 'local' ? model.sharing.range : 0,
    a: model.a,
    oneMinusA: 1 - model.a,
    energyBinOfOne: energyBinOfOne(model),
    two: 2,
  });
}

/** The shaders only note in which burst each fiber first failed. */
async function readClusters(
  model: Model,
  [from, to]: SampleRange,
  { device, batch }: Workbench,
  tally: Tally,
): Promise<void> {
  let [bundles, firstBursts] = [new Uint32Array(), new Uint32Array()];
  await device.checked(() =>
    Promise.all([
      batch.read('bundles', BUNDLE.words * (to - from), (words) => (bundles = words.slice())),
      batch.read('firstBursts', model.fibers * (to - from), (words) => (firstBursts = words.slice())),
    ]),
  );
  const finder = new ClusterFinder(gridOf(model));
  for (let i = 0; i < to - from; i++) {
    const own = firstBursts.subarray(i * model.fibers, (i + 1) * model.fibers);
    addClusters(tally[(from + i) % BLOCKS], finder, own, bundles[i * BUNDLE.words + BUNDLE.offsets.bursts]);
  }
}

export async function latticeRounds(task: BurstsTask, range: SampleRange, bench: Workbench): Promise<Tally> {
  const { device, batch, pace, workgroup } = bench;
  const { model } = task;
  const kernel = latticeKernel(task);
  const samples = range[1] - range[0];
  await batch.allocate({ ...commonBuffers(LATTICE_JOB, model), ...latticeBuffers(task, kernel, samples) });

  const lanesPerBundle = kernel.lanes.each === 'share' ? workgroup : 1;
  const lanes = samples * lanesPerBundle;
  // In the pace's unit, which is about one failure of the other kernels.
  const stepCost = kernel.lanes.each === 'share' ? Math.ceil(model.fibers / workgroup / 8) : 1;
  const longestDispatch = stepsPerDispatch(task, kernel, workgroup);
  const longestRound = Math.min(
    MOST_PER_ROUND.steps,
    MOST_PER_ROUND.dispatches * longestDispatch,
    Math.floor(MOST_PER_ROUND.failures / (samples * model.kmax)),
  );
  const failures = model.fibers * model.kmax;
  const readback = new Readback(newTally(burstsLayout(task), range), task, 2 * samples);
  for (let stepsDone = 0; readback.finishedBundles < samples;) {
    bench.signal.throwIfAborted();
    const stepsLeft = MOST_STEPS_PER_FAILURE * failures + 2 - stepsDone;
    if (stepsLeft <= 0) throw new Error('The GPU kernel did not finish its bundles. Run fiberburst doctor.');
    const wanted = clamp(Math.floor(pace.stepsFor(lanes) / stepCost), 1, Math.min(longestRound, stepsLeft));
    const dispatches = Math.ceil(wanted / longestDispatch);
    const stepsEach = Math.floor(wanted / dispatches);
    const job = encodeJob(task, range, stepsEach);
    await pace.timed({ lanes, steps: dispatches * stepsEach * stepCost }, () =>
      readback.after(device, batch, () => batch.dispatch(job, [Math.ceil(lanes / workgroup), 1], dispatches)),
    );
    stepsDone += dispatches * stepsEach;
    bench.onProgress(readback.failures / (samples * failures));
  }
  const tally = readback.close();
  if (measures(task, 'clusters')) await readClusters(model, range, bench, tally);
  return tally;
}
