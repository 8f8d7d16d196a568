// Some kernels need the host to prepare the work of every lane. A feeder does that for a range of samples, a portion
// at a time. One core cannot keep a large GPU busy, so the feeders run on threads.
import { range } from '../../numerics/numerics.js';
import type { Reply, Request } from '../cpu/serve.js';
import type { Task } from '../experiment.js';
import type { Platform, Thread } from '../platform.js';
import type { SampleRange } from '../tally.js';

/** How much to prepare: it ends at this many lanes, or once they have this many steps in all. */
export interface Portion {
  lanes: number;
  steps: number;
}

export interface Serving<Food = unknown> {
  /** Plain data, since it may travel from a thread. */
  food: Food;
  finished: boolean;
}

export type Feeder<Food = unknown> = (portion: Portion) => Serving<Food>;

type Source<Food> = (portion: Portion) => Promise<Serving<Food>>;

/** The feeders of one batch. */
class Supply<Food> {
  constructor(private sources: Source<Food>[]) {}

  /** One portion, shared among the feeders that have not finished. Empty once all have. */
  async next({ lanes, steps }: Portion): Promise<Food[]> {
    const { length } = this.sources;
    const share = { lanes: Math.floor(lanes / length), steps: steps / length };
    const servings = await Promise.all(this.sources.map((source) => source(share)));
    this.sources = this.sources.filter((_, i) => !servings[i].finished);
    return servings.map(({ food }) => food);
  }
}

function sourceOn<Food>(thread: Thread, task: Task, samples: SampleRange): Source<Food> {
  let first = true;
  return (portion) =>
    new Promise((resolve, reject) => {
      thread.listen((message) => {
        const reply = message as Reply;
        if ('error' in reply) reject(new Error(reply.error));
        else if ('serving' in reply) resolve(reply.serving as Serving<Food>);
      }, reject);
      thread.post((first ? { task, samples, portion } : { portion }) satisfies Request);
      first = false;
    });
}

export class Feeders {
  private readonly threads: Thread[] = [];

  /** With `mostThreads` at 1, the feeder runs on the caller's own thread. */
  constructor(
    private readonly platform: Platform,
    private readonly mostThreads: number,
  ) {}

  async start<Food>(task: Task, [from, to]: SampleRange): Promise<Supply<Food>> {
    const count = Math.min(this.mostThreads, to - from);
    if (count === 1) {
      const feeder = (await this.platform.experiment(task.experiment)).feeder?.(task, [from, to]) as Feeder<Food>;
      // After a turn of the event loop, so that the round which was begun beside it has reached the GPU.
      return new Supply([(portion) => new Promise((resolve) => setTimeout(resolve)).then(() => feeder(portion))]);
    }
    const cut = (i: number): number => from + Math.floor(((to - from) * i) / count);
    while (this.threads.length < count) this.threads.push(this.platform.spawnThread());
    return new Supply(range(count).map((i) => sourceOn<Food>(this.threads[i], task, [cut(i), cut(i + 1)])));
  }

  /** Also after a batch that failed, whose threads may still owe a reply. */
  stop(): void {
    for (const thread of this.threads.splice(0)) thread.stop();
  }
}
