// Which files of shaders/ make up the kernel of a rule of sharing, and what a step of it costs.
import type { Kernel } from '../../../../engine/experiment.js';
import { gridOf } from '../../../../model/lattice.js';
import { commonFiles } from '../../../common/job.js';
import { LOOP_BUDGET } from '../../gpu/kernel.js';
import { REPORT, TALLY_HEADER, tallyConstants } from '../../gpu/layout.js';
import type { BurstsTask } from '../../setup.js';
import { ruleOf } from '../rules.js';
import { BUNDLE, FIBER, LATTICE_JOB } from './layout.js';

export interface LatticeKernel extends Kernel {
  rule: 'local' | 'power' | 'perimeter';
}

const FILES = {
  local: ['lattice/tournament', 'lattice/links', 'lattice/lane', 'lattice/local'],
  perimeter: ['lattice/tournament', 'lattice/links', 'lattice/lane', 'lattice/perimeter'],
  power: ['lattice/power'],
};

export function latticeKernel(task: BurstsTask): LatticeKernel {
  const { model } = task;
  const { shader } = ruleOf(model);
  if ('lacking' in shader) throw new Error(shader.lacking);
  const bytes = FIBER.bytes * model.fibers;
  return {
    rule: shader.file,
    constants: {
      ...tallyConstants(task),
      QUENCHED: model.disorder === 'quenched',
      RESIDUAL: model.residual,
      DIRECTIONS: gridOf(model).directions,
    },
    structs: [LATTICE_JOB, TALLY_HEADER, REPORT, BUNDLE, FIBER],
    files: [
      ...commonFiles(model),
      'bursts/tally',
      'bursts/one-burst',
      'bursts/loop-check',
      'lattice/bundle',
      'lattice/fibers',
      ...FILES[shader.file],
    ],
    lanes: shader.file === 'power' ? { each: 'share', bytes } : { each: 'bundle', bytes, leastSteps: 1 },
  };
}

/** The steps that fit into llvmpipe's limit on loops, if each takes the most that it can. */
export function stepsPerDispatch({ model }: BurstsTask, { rule }: LatticeKernel, workgroup: number): number {
  const treeDepth = Math.log2(model.fibers) + 2;
  const sharing =
    rule === 'power' ? 2 * (model.fibers / workgroup + workgroup) : ruleOf(model).sharers * (treeDepth + 3);
  return Math.floor(LOOP_BUDGET / (sharing + treeDepth + 2 * model.kmax + 40));
}
