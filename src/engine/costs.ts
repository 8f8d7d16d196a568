// How long a job would take on each backend, for `auto`. The figures are nanoseconds per failure, taken from
// `npm run bench` on llvmpipe and on threads. Only their ratios matter, and only roughly.
import { sum } from '../model/numerics.js';
import { vectorLanes } from './gpu/backend.js';
import { WIDEST_IN_REGISTERS } from './gpu/kernel.js';
import type { Adapter, Task } from './platform.js';
import { windowOf } from './window.js';

/** To load Dawn, and to compile one kernel: Mesa's cache makes that anything from 0.1 to 1. */
export const DEVICE_SECONDS = 0.2;
const COMPILE_SECONDS = 0.3;

/** Not measured: a lane of a real GPU is taken as ten times slower than a core, with thousands running at once. */
const HARDWARE = { lanes: 2048, nanoseconds: 500 };

/** The stream method crosses a quenched plateau in one step. */
function failuresOf({ kind, method, model }: Task): number {
  const skips = kind === 'bursts' && method === 'stream' && model.disorder === 'quenched';
  return model.fibers * (skips ? windowOf(model) : model.kmax);
}

export function cpuSeconds(tasks: Task[], samples: number, cores: number): number {
  const nanoseconds = ({ kind, method, model }: Task): number =>
    kind === 'strain' ? 60 : 35 + 5 * Math.log2(method === 'direct' ? model.fibers : model.kmax);
  return 1e-9 * Math.ceil(samples / cores) * sum(tasks.map((task) => failuresOf(task) * nanoseconds(task)));
}

/** For one step of all the lanes of a core. */
function llvmpipeNanoseconds({ kind, method, model }: Task, lanes: number): number {
  if (kind === 'strain') return 15 * lanes;
  if (method === 'direct') return lanes * (40 + 10 * Math.log2(model.fibers));
  const window = windowOf(model);
  return window <= WIDEST_IN_REGISTERS ? 65 + 6.5 * window : lanes * (120 + window);
}

export function gpuSeconds(tasks: Task[], samples: number, cores: number, adapter: Adapter): number {
  // The other software adapters are second opinions, slower than threads.
  if (adapter.software && !/llvmpipe/i.test(adapter.name)) return Infinity;
  const lanes = vectorLanes(adapter);
  const width = adapter.software ? lanes * cores : HARDWARE.lanes;
  const seconds = tasks.map((task) => {
    // Strain control runs fibers side by side, the others bundles.
    const waves = task.kind === 'strain' ? samples / width : Math.ceil(samples / width);
    return (
      1e-9 * waves * failuresOf(task) * (adapter.software ? llvmpipeNanoseconds(task, lanes) : HARDWARE.nanoseconds)
    );
  });
  const kernels = new Set(tasks.map(({ model }) => `${windowOf(model)} ${model.disorder} ${model.residual}`));
  return DEVICE_SECONDS + COMPILE_SECONDS * kernels.size + sum(seconds);
}
