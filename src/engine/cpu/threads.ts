// The CPU backend: batches on threads, which start when first needed and serve until it closes.
import type { Task } from '../experiment.js';
import type { Backend, BatchControl, BatchLimits, Platform, Thread } from '../platform.js';
import type { SampleRange, Tally } from '../tally.js';
import type { Reply, Request } from './serve.js';

/** Sends a request, and waits for the last reply to it. */
export async function ask(
  thread: Thread,
  request: Request,
  signal?: AbortSignal,
  onShare?: (share: number) => void,
): Promise<Reply> {
  signal?.throwIfAborted();
  const listening = new AbortController();
  try {
    return await new Promise<Reply>((resolve, reject) => {
      signal?.addEventListener('abort', () => reject(signal.reason), { signal: listening.signal });
      thread.listen((message) => {
        const reply = message as Reply;
        if ('error' in reply) reject(new Error(reply.error));
        else if ('share' in reply) onShare?.(reply.share);
        else resolve(reply);
      }, reject);
      thread.post(request);
    });
  } finally {
    listening.abort();
  }
}

export class CpuBackend implements Backend {
  readonly origin = { backend: 'cpu', adapter: 'CPU threads', software: false } as const;
  private readonly idle: Thread[] = [];

  constructor(
    private readonly platform: Platform,
    readonly concurrency: number,
    readonly hint?: string,
  ) {}

  async batchLimits(): Promise<BatchLimits> {
    return { least: 1, most: 2 ** 24 };
  }

  async run(task: Task, samples: SampleRange, { signal, onProgress }: BatchControl): Promise<Tally> {
    const thread = this.idle.pop() ?? this.platform.spawnThread();
    try {
      const reply = await ask(thread, { task, samples }, signal, onProgress);
      this.idle.push(thread);
      return (reply as { tally: Tally }).tally;
    } catch (error) {
      thread.stop();
      throw error;
    }
  }

  recover(error: unknown): Promise<string> {
    return Promise.reject(error);
  }

  close(): void {
    for (const thread of this.idle.splice(0)) thread.stop();
  }
}
