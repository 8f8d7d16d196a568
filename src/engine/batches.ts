// The ensemble loop: cuts the missing samples into batches, runs them, and checks each before it counts.
import { clamp, range, sum } from '../numerics/numerics.js';
import { BatchSize } from './batch-size.js';
import type { Experiment, Task } from './experiment.js';
import type { Backend, BatchLimits } from './platform.js';
import { sizeOf, union } from './sample-ranges.js';
import type { SampleRange, Tally } from './tally.js';

export interface BatchPlan {
  missing: SampleRange[];
  /** Samples a batch, in place of the adaptive size. */
  batch?: number;
  signal?: AbortSignal;
  onBatch(samples: SampleRange, tally: Tally): void;
  /** Samples done in this call, shares of running batches included. */
  onProgress(samples: number): void;
  onNotice?(notice: string): void;
}

export async function runBatches(backend: Backend, experiment: Experiment, task: Task, plan: BatchPlan): Promise<void> {
  let missing = union(plan.missing);
  let finished = 0;
  const running = new Map<SampleRange, number>();
  const report = (): void => plan.onProgress(finished + sum(running.values()));
  const halt = new AbortController();
  const signal = plan.signal ? AbortSignal.any([plan.signal, halt.signal]) : halt.signal;

  function take(wanted: number, { least, most }: BatchLimits): SampleRange {
    // Batches shrink towards the end, so that the threads finish together.
    const share = sizeOf(missing) / (2 * backend.concurrency - 1);
    const size = plan.batch ?? least * Math.ceil(Math.min(wanted, share) / least);
    const [[from, end], ...rest] = missing;
    const to = Math.min(end, from + clamp(size, 1, most));
    missing = union([[to, end], ...rest]);
    return [from, to];
  }

  async function runBatch(samples: SampleRange): Promise<Tally | undefined> {
    const onProgress = (share: number): void => {
      running.set(samples, share * sizeOf([samples]));
      report();
    };
    try {
      return await backend.run(task, samples, { signal, onProgress });
    } catch (error) {
      signal.throwIfAborted();
      const remedy = await backend.recover(error);
      plan.onNotice?.(remedy);
      missing = union([samples, ...missing]);
      return undefined;
    } finally {
      running.delete(samples);
    }
  }

  async function work(): Promise<void> {
    const size = new BatchSize(task, experiment.cost(task));
    while (missing.length > 0) {
      const limits = await backend.batchLimits(task);
      signal.throwIfAborted();
      // Another thread may have taken the rest meanwhile.
      if (missing.length === 0) return;
      const [samples, start] = [take(size.wanted(limits), limits), performance.now()];
      const tally = await runBatch(samples);
      if (!tally) continue;
      size.record(sizeOf([samples]), (performance.now() - start) / 1000);
      const wrong = experiment.imbalance(task, tally);
      if (wrong) throw new Error(`The failures of a batch do not add up: ${wrong}. Run fiberburst doctor.`);
      finished += sizeOf([samples]);
      plan.onBatch(samples, tally);
      report();
    }
  }

  await Promise.all(range(backend.concurrency).map(() => work().catch((error) => halt.abort(error))));
  halt.signal.throwIfAborted();
}
