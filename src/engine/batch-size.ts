// How many samples the next batch should have, from how long the earlier ones took.
import { clamp } from '../numerics/numerics.js';
import type { Cost, Task } from './experiment.js';
import type { BatchLimits } from './platform.js';

/** Short enough for a live histogram, and to lose little when a run is killed. */
const BATCH_SECONDS = 0.3;
/** A batch waits a few times whatever its size. It lasts this many waits longer, so that they are a small part of it. */
const WAITS_PER_BATCH = 10;
const FIRST_BATCH_FAILURES = 1e6;
/** A larger batch that gives this many times the samples per second has used lanes that were idle. */
const CLEAR_GAIN = 1.2;

export class BatchSize {
  private latest: { samples: number; seconds: number } | undefined;
  /** The largest batch that was a clear gain on a smaller one. */
  private filling = { samples: 0, perSecond: 0 };
  private full = false;

  constructor(
    private readonly task: Task,
    private readonly cost: Cost,
  ) {}

  wanted({ latency = 0, mayHaveMoreLanes }: BatchLimits): number {
    const { fibers, kmax } = this.task.model;
    if (!this.latest) {
      const threadSeconds = 1e-9 * this.cost.failures * this.cost.threadNanoseconds;
      return Math.min(FIRST_BATCH_FAILURES / (fibers * kmax + 100), BATCH_SECONDS / threadSeconds);
    }
    const aim = BATCH_SECONDS + WAITS_PER_BATCH * latency;
    const byTime = this.latest.samples * clamp(aim / this.latest.seconds, 1 / 2, 16);
    if (!mayHaveMoreLanes) return byTime;
    // Until a GPU is full, more bundles take no longer. So batches double for as long as that pays, however long they last.
    return Math.max(byTime, this.filling.samples * (this.full ? 1 : 2));
  }

  record(samples: number, seconds: number): void {
    this.latest = { samples, seconds };
    if (samples < 2 * this.filling.samples) return;
    const perSecond = samples / seconds;
    this.full = perSecond < CLEAR_GAIN * this.filling.perSecond;
    if (!this.full) this.filling = { samples, perSecond };
  }
}
