// The page's side of jobs.ts: one job at a time in a worker, where a new one replaces the old.
import type { Jobs, Reply, Update } from './jobs.js';

export type Input<Job extends keyof Jobs> = Parameters<Jobs[Job]>[0];
export type Output<Job extends keyof Jobs> = Awaited<ReturnType<Jobs[Job]>>;

export class Runner {
  private worker: Worker | undefined;
  private busy = false;

  /** The promise of a job that is replaced or stopped never settles. */
  run<Job extends keyof Jobs>(
    job: Job,
    input: Input<Job>,
    onUpdate?: (update: Update<Output<Job>>) => void,
  ): Promise<Output<Job>> {
    this.stop();
    const worker = (this.worker ??= new Worker(new URL('./jobs.ts', import.meta.url), { type: 'module' }));
    this.busy = true;
    return new Promise((resolve, reject) => {
      worker.onmessage = ({ data }: MessageEvent<Reply>) => {
        if ('update' in data) return onUpdate?.(data.update as Update<Output<Job>>);
        this.busy = false;
        if ('error' in data) reject(new Error(data.error));
        else resolve(data.value as Output<Job>);
      };
      worker.onerror = ({ message }) => {
        this.stop();
        reject(new Error(message || 'A worker did not start. Is the server still running?'));
      };
      worker.postMessage({ job, input });
    });
  }

  /** Its threads and its device end with the worker. */
  stop(): void {
    if (!this.busy || !this.worker) return;
    this.worker.onmessage = null;
    this.worker.terminate();
    [this.worker, this.busy] = [undefined, false];
  }
}
