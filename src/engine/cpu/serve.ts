// The thread's side of threads.ts, and of gpu/feeders.ts.
import { messageOf } from '../../input/errors.js';
import { range } from '../../numerics/numerics.js';
import type { ExperimentFinder, Task } from '../experiment.js';
import type { Feeder, Portion, Serving } from '../gpu/feeders.js';
import type { SampleRange, Tally } from '../tally.js';

export type Request =
  /** Run a batch. */
  | { task: Task; samples: SampleRange }
  /** Begin to feed a batch that runs on the GPU. */
  | { task: Task; samples: SampleRange; portion: Portion }
  /** Go on feeding it. */
  | { portion: Portion }
  /** Run some rounds for repeat.ts. */
  | { command: string; input: unknown; rounds: SampleRange };

export type Round<Input> = (input: Input, round: number) => number[];

/** A request names what is to run, since only plain data reaches a thread. */
export interface Finders {
  findExperiment: ExperimentFinder;
  findRound(command: string): Promise<Round<never>>;
}

export type Reply =
  { share: number } | { tally: Tally } | { serving: Serving } | { outcomes: number[][] } | { error: string };

let feeder: Feeder | undefined;

export async function serve(
  request: Request,
  { findExperiment, findRound }: Finders,
  reply: (message: Reply) => void,
): Promise<void> {
  try {
    if ('rounds' in request) {
      const [round, [from, to]] = [await findRound(request.command), request.rounds];
      return reply({ outcomes: range(to - from).map((i) => round(request.input as never, from + i)) });
    }
    if ('task' in request) {
      const { task, samples } = request;
      const experiment = await findExperiment(task.experiment);
      if (!('portion' in request))
        return reply({ tally: experiment.onCpu(task, samples, (share) => reply({ share })) });
      feeder = experiment.feeder?.(task, samples);
    }
    reply({ serving: (feeder as Feeder)(request.portion) });
  } catch (error) {
    reply({ error: messageOf(error) });
  }
}
