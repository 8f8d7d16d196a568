// Stress control on a lattice: the parts of the experiment that differ from global sharing.
import { refuseSharing } from '../../../model/sharing.js';
import type { Loader } from '../loader.js';
import { refuseEnergiesBeyondDoubles } from '../precision.js';
import { type BurstsTask, measures } from '../setup.js';
import { latticeOnCpu } from './cpu/batch.js';
import { latticeKernel } from './gpu/kernel.js';
import { latticeRounds } from './gpu/rounds.js';
import { obstacleToLatticeShader, refuseLatticeBeyondDoubles } from './limits.js';
import { ruleOf } from './rules.js';

function refuse(task: BurstsTask): void {
  const { model, method } = task;
  if (method === 'stream') refuseSharing(model, '--method stream holds no single fibers. Leave --method out');
  refuseLatticeBeyondDoubles(model);
  if (measures(task, 'energy')) refuseEnergiesBeyondDoubles(model);
}

export const onLattice: Loader = {
  refuse,
  lackOfShader({ model }) {
    const { shader } = ruleOf(model);
    return 'lacking' in shader ? shader.lacking : undefined;
  },
  obstacleToShader: ({ model }) => obstacleToLatticeShader(model),
  cost({ model }) {
    const { threadNanoseconds, llvmpipeNanoseconds, bytesPerFiber } = ruleOf(model);
    return {
      failures: model.fibers * model.kmax,
      threadNanoseconds,
      threadBytes: bytesPerFiber * model.fibers,
      llvmpipeNanoseconds: (lanes) => lanes * llvmpipeNanoseconds,
    };
  },
  kernel: latticeKernel,
  onGpu: latticeRounds,
  onCpu: latticeOnCpu,
};
