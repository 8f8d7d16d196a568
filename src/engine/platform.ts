// What the engine needs from its surroundings. Node and the page each supply one.
/// <reference types="@webgpu/types" preserve="true" />
import type { ExperimentFinder, Task } from './experiment.js';
import type { SampleRange, Tally } from './tally.js';

export interface AdapterInfo {
  name: string;
  /** It imitates a GPU on the processor. */
  software: boolean;
  api: string;
}

/** A GPU that can run the shaders, in this process or in another. */
export interface Adapter extends AdapterInfo {
  open(platform: Platform): Promise<Backend>;
  /** The WebGPU limits that bound a batch, for `doctor`. */
  limits(): Promise<Record<string, number>>;
}

/** A GPU that this process reaches through the WebGPU API. */
export interface WebGpuAdapter extends AdapterInfo {
  /** An adapter gives just one device, so a lost device needs a new request. */
  request(): Promise<GPUAdapter | null>;
}

/** A thread that runs engine/cpu/serve.ts. */
export interface Thread {
  post(message: unknown): void;
  listen(onMessage: (message: unknown) => void, onError: (error: Error) => void): void;
  stop(): void;
}

export interface FoundAdapters {
  /** Best first. */
  adapters: Adapter[];
  /** How to get an adapter, or a better one. */
  advice: string;
  /** The same in one short sentence, for a job that goes on without. */
  hint?: string;
}

export interface Platform {
  cores: number;
  /** The bytes that the program may use, where that is known. */
  memory?: number;
  adapters(): Promise<FoundAdapters>;
  /** The lines that the drivers have printed, which only `doctor` shows. */
  driverOutput?(): string[];
  /** The text of a file of shaders/, named without its ending. */
  shader(name: string): string;
  spawnThread(): Thread;
  experiment: ExperimentFinder;
}

/** llvmpipe does not call itself a fallback adapter, so the name has to tell. */
export function isSoftware(name: string): boolean {
  return /llvmpipe|lavapipe|softpipe|swiftshader|basic.render|\bwarp\b|software/i.test(name);
}

export interface BatchControl {
  signal: AbortSignal;
  /** The share of the batch that is done, roughly. */
  onProgress(share: number): void;
}

/** A batch smaller than `least` leaves the processor idle, and one above `most` does not fit. */
export interface BatchLimits {
  least: number;
  most: number;
  /** The seconds that each wait for the backend takes, even after no work at all. */
  latency?: number;
  /** WebGPU does not tell how many lanes a GPU has, so `least` may be too few to fill it. */
  mayHaveMoreLanes?: boolean;
}

/** The shaders on a device, or their twins on threads. */
export interface Backend {
  origin: { backend: 'gpu' | 'cpu'; adapter: string; software: boolean };
  /** What would be faster, where the machine lacks it. */
  hint?: string;
  /** How many batches may run at once. */
  concurrency: number;
  /** Compiles the task's kernel ahead of `run`, and throws if it is refused. */
  prepare?(task: Task): Promise<void>;
  batchLimits(task: Task): Promise<BatchLimits>;
  run(task: Task, samples: SampleRange, control: BatchControl): Promise<Tally>;
  /** After `run` threw: makes ready to redo the batch and says what it did, or throws. */
  recover(error: unknown): Promise<string>;
  close(): void;
}
