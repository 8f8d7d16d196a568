// All that the engine knows of an experiment. Each command that simulates an ensemble supplies one.
//
//   setup ──▶ task ──▶ batches of sample numbers ──▶ onGpu or onCpu ──▶ tally ──▶ imbalance? ──▶ added up
//
// A task is plain data, since it travels to threads and to Dawn's process. There its name finds the experiment again.
import type { Model } from '../model/model.js';
import type { Feeder } from './gpu/feeders.js';
import type { Struct } from './gpu/struct.js';
import type { Workbench } from './gpu/workbench.js';
import type { SampleRange, Tally, TallyLayout } from './tally.js';

export const METHODS = ['stream', 'direct'] as const;
export type Method = (typeof METHODS)[number];

/** What is simulated: the model, and whatever else an experiment adds to it. */
export interface Setup {
  model: Model;
}

/** A setup with all that fixes its samples. */
export type Task<S extends Setup = Setup> = S & { experiment: string; seed: number; method: Method };

/** What a lane of the GPU works on. */
export type Lanes =
  | {
      each: 'bundle';
      /** The memory of a lane in its largest buffer. */
      bytes: number;
      /** The failures that a lane takes in even the shortest round. */
      leastSteps: number;
    }
  | {
      /** A share of the fibers of a bundle, which has a workgroup to itself. */
      each: 'share';
      /** The memory of a bundle in its largest buffer. */
      bytes: number;
    }
  | {
      /** A stretch of one bundle's loading, which a feeder prepares. */
      each: 'slab';
      bytes: number;
      /** About how many a sample has, on the low side. */
      perSample: number;
    }
  | {
      each: 'fiber';
      /** A smaller batch is not worth reading back. */
      leastSamples: number;
    };

/** A WGSL program: these constants, with WORKGROUP and BLOCKS, then these structs, then these files of shaders/. */
export interface Kernel {
  constants: Record<string, number | boolean>;
  structs: Pick<Struct, 'wgsl'>[];
  files: string[];
  lanes: Lanes;
}

/** For `auto`. Only the ratios matter, and only roughly. */
export interface Cost {
  /** The failures that are worked out for one sample. */
  failures: number;
  /** For one failure on a thread. */
  threadNanoseconds: number;
  /** The memory that each thread needs, where that can be much. */
  threadBytes?: number;
  /** For one failure in each of the lanes of one core of llvmpipe. */
  llvmpipeNanoseconds(lanes: number): number;
}

export interface Experiment<S extends Setup = Setup> {
  /** That of its command. */
  name: string;
  /** The method that it always uses, if the user has no choice. */
  method?: Method;
  /** The method where the user chooses none. */
  defaultMethod?(setup: S): Method;
  layout(setup: S): TallyLayout;
  /** Keeps a growing tally small, in a way that no order of adding can change. */
  compact?(tally: Tally): void;
  /** The most that one sample can add to a count. */
  largestCount(setup: S): number;
  /** What is wrong with a tally whose counts do not add up. Every batch and every file is held to it. */
  imbalance(setup: S, tally: Tally): string | undefined;
  /** Throws an InputError for a task that no backend can run. */
  refuse?(task: Task<S>): void;
  /** A sentence that says why no shader exists for this task, if none does. */
  lackOfShader?(task: Task<S>): string | undefined;
  /** Why single precision will not do for this task, if it will not. */
  obstacleToShader?(task: Task<S>): string | undefined;
  cost(task: Task<S>): Cost;
  kernel(task: Task<S>): Kernel;
  /** Runs a batch on the GPU, in rounds. */
  onGpu(task: Task<S>, samples: SampleRange, bench: Workbench): Promise<Tally>;
  /** Prepares the lanes' work, if `onGpu` asks the bench's feeders for it. */
  feeder?(task: Task<S>, samples: SampleRange): Feeder;
  /** The twin of `onGpu`, in double precision. */
  onCpu(task: Task<S>, samples: SampleRange, onProgress: (share: number) => void): Tally;
}

/** Finds an experiment by its name. */
export type ExperimentFinder = (name: string) => Promise<Experiment>;
