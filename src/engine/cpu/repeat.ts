// Repeats one computation many times on threads, as a bootstrap does. Round i depends on the input and on i alone.
import { range } from '../../numerics/numerics.js';
import type { Hooks } from '../hooks.js';
import type { Platform } from '../platform.js';
import type { Round } from './serve.js';
import { ask } from './threads.js';

/** A job that ends within this time is not worth starting threads for. */
const ALONE_MILLISECONDS = 300;
/** Of one message, so that the progress moves. */
const CHUNK_MILLISECONDS = 100;

export interface Repetition<Input> {
  /** The command by which a thread finds `round` again. */
  command: string;
  round: Round<Input>;
  input: Input;
  rounds: number;
  threads?: number;
}

export async function repeat<Input>(
  platform: Platform,
  job: Repetition<Input>,
  hooks: Hooks<never>,
): Promise<number[][]> {
  const { command, input, rounds, threads = platform.cores } = job;
  const outcomes: number[][] = [];
  const start = performance.now();
  while (outcomes.length < rounds && performance.now() - start < ALONE_MILLISECONDS)
    outcomes.push(job.round(input, outcomes.length));
  const chunk = Math.ceil((outcomes.length * CHUNK_MILLISECONDS) / (performance.now() - start));
  let [taken, done] = [outcomes.length, outcomes.length];

  async function work(): Promise<void> {
    const thread = platform.spawnThread();
    try {
      while (taken < rounds) {
        const [from, to] = [taken, (taken = Math.min(rounds, taken + chunk))];
        const reply = await ask(thread, { command, input, rounds: [from, to] }, hooks.signal);
        if ('outcomes' in reply) reply.outcomes.forEach((outcome, i) => (outcomes[from + i] = outcome));
        hooks.onProgress?.({ fraction: (done += to - from) / rounds });
      }
    } finally {
      thread.stop();
    }
  }
  await Promise.all(range(Math.min(threads, Math.ceil((rounds - taken) / chunk))).map(work));
  hooks.signal?.throwIfAborted();
  hooks.onProgress?.({ fraction: 1 });
  return outcomes;
}
