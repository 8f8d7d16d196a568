// The thread's side of threads.ts.
import type { SampleRange, Tally } from '../../results/tally.js';
import type { Task } from '../platform.js';
import { burstsOnCpu } from './bursts.js';
import { strainOnCpu } from './strain.js';

export interface Request {
  task: Task;
  samples: SampleRange;
}

export type Reply = { share: number } | { tally: Tally };

export function serve({ task, samples }: Request, reply: (message: Reply) => void): void {
  const onProgress = (share: number): void => reply({ share });
  const tally =
    task.kind === 'bursts' ? burstsOnCpu(task, samples, onProgress) : strainOnCpu(task, samples, onProgress);
  reply({ tally });
}
