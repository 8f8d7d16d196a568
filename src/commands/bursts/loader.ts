import type { Experiment } from '../../engine/experiment.js';
import type { BurstsSetup } from './setup.js';

/** The parts of the experiment that load the bundles: there is one for global sharing, and one for lattices. */
export type Loader = Required<
  Pick<Experiment<BurstsSetup>, 'refuse' | 'lackOfShader' | 'obstacleToShader' | 'cost' | 'kernel' | 'onGpu' | 'onCpu'>
>;
