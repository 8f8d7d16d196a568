// Stress control, as the engine sees it.
import type { Experiment } from '../../engine/experiment.js';
import { InputError } from '../../input/errors.js';
import { formatCount } from '../../input/options.js';
import { burstsCost } from './cost.js';
import { burstsOnCpu } from './cpu/batch.js';
import { MAX_DIRECT_FIBERS } from './cpu/direct.js';
import { burstKernel } from './gpu/kernel.js';
import { burstRounds } from './gpu/rounds.js';
import { onLattice } from './lattice/experiment.js';
import type { Loader } from './loader.js';
import { obstacleOfRange, obstacleToShader, refuseBeyondDoubles, refuseEnergiesBeyondDoubles } from './precision.js';
import { type BurstsSetup, type BurstsTask, measures } from './setup.js';
import { slabFeeder } from './slabs/feeder.js';
import { slabKernel } from './slabs/kernel.js';
import { slabPlanOf } from './slabs/plan.js';
import { slabRounds } from './slabs/rounds.js';
import { joinStrengthBins } from './strength-bins.js';
import { burstsImbalance, burstsLayout } from './tally.js';

function refuse(task: BurstsTask): void {
  const { method, model } = task;
  if (method === 'direct' && model.fibers > MAX_DIRECT_FIBERS) {
    const limit = `--method direct takes at most ${formatCount(MAX_DIRECT_FIBERS)}`;
    throw new InputError(`--fibers is ${formatCount(model.fibers)}, but ${limit}. Use --method stream.`);
  }
  refuseBeyondDoubles(model);
  if (measures(task, 'energy')) refuseEnergiesBeyondDoubles(model);
}

function obstacleToKernel(task: BurstsTask): string | undefined {
  if (slabPlanOf(task)) return undefined;
  return obstacleToShader(task.model, task.method) ?? obstacleOfRange(task.model, task);
}

const globally: Loader = {
  refuse,
  lackOfShader: () => undefined,
  obstacleToShader: obstacleToKernel,
  cost: burstsCost,
  kernel(task) {
    const plan = slabPlanOf(task);
    return plan ? slabKernel(task.model, plan) : burstKernel(task);
  },
  onGpu(task, samples, bench) {
    const plan = slabPlanOf(task);
    return plan ? slabRounds(task, plan, samples, bench) : burstRounds(task, samples, bench);
  },
  onCpu: burstsOnCpu,
};

const loaderOf = ({ model }: BurstsTask): Loader => (model.sharing ? onLattice : globally);

export const burstsExperiment: Experiment<BurstsSetup> = {
  name: 'bursts',
  defaultMethod: ({ model }) => (model.sharing ? 'direct' : 'stream'),
  layout: burstsLayout,
  compact: joinStrengthBins,
  largestCount: ({ model }) => model.fibers * model.kmax,
  imbalance: burstsImbalance,
  refuse: (task) => loaderOf(task).refuse(task),
  lackOfShader: (task) => loaderOf(task).lackOfShader(task),
  obstacleToShader: (task) => loaderOf(task).obstacleToShader(task),
  cost: (task) => loaderOf(task).cost(task),
  kernel: (task) => loaderOf(task).kernel(task),
  onGpu: (task, samples, bench) => loaderOf(task).onGpu(task, samples, bench),
  feeder: slabFeeder,
  onCpu: (task, samples, onProgress) => loaderOf(task).onCpu(task, samples, onProgress),
};

export { burstsExperiment as experiment };
