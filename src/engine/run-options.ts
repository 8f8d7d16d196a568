// The options of every ensemble.
import { InputError, parseNumber } from '../input/errors.js';
import { choice, count, option, readOptions, text, toggle, type Values, withDefault } from '../input/options.js';
import { type Method, METHODS } from './experiment.js';
import { MOST_SHARDS, type Shard } from './sample-ranges.js';

/** How many bundles to load, and where. */
export interface RunOptions {
  /** The number of independent bundles. Default: 2000. */
  samples?: number;
  /** The seed of the random numbers, a whole number from 0. Default: 1. */
  seed?: number;
  /**
   * 'gpu' runs the shaders on the best adapter, software included, and 'cpu' runs their twins on threads. 'auto' takes
   * what it expects to be fastest. Default: 'auto'.
   */
  backend?: 'auto' | 'gpu' | 'cpu';
  /**
   * The method of stress control. 'stream' draws the failures in order, with no memory per fiber, and 'direct' holds
   * every fiber. `strain` always follows single fibers. A lattice takes 'direct'. Default: 'stream'.
   */
  method?: Method;
  /** Compute only part I of N of the samples: 'I/N' or its two numbers, with I from 0. By default, all of them. */
  shard?: string | Shard;
  /** Part of the name of the adapter to use, as `doctor` lists it. By default, any adapter. */
  adapter?: string;
  /** Fail rather than run on a software adapter or on threads. Default: false. */
  requireGpu?: boolean;
  /** The number of threads: for the twins, for llvmpipe, and to cut slabs for a GPU. By default, one per core. */
  threads?: number;
  /** The samples per batch. The result does not depend on it. By default it adapts to the speed. */
  batch?: number;
  /** Seconds, or a time such as '90m' or '2:00:00', after which the partial result is returned. By default, no limit. */
  maxTime?: number | string;
}

const UNITS: Record<string, number> = { '': 1, s: 1, m: 60, h: 3600, d: 86_400 };

function readShard(value: unknown): Shard | undefined {
  const [, first, second] = /^(\d+)\/(\d+)$/.exec(String(value)) ?? [];
  const { index, count } = typeof value === 'string' ? { index: +first, count: +second } : (Object(value) as Shard);
  const valid = Number.isInteger(index) && Number.isInteger(count) && index >= 0 && index < count;
  return valid && count <= MOST_SHARDS ? { index, count } : undefined;
}

function readSeconds(value: unknown): number | undefined {
  const clock = /^(\d+):([0-5]\d):([0-5]\d)$/.exec(String(value));
  const [, amount, unit] = /^(.*?)([smhd]?)$/s.exec(String(value)) as RegExpExecArray;
  const seconds = clock ? 3600 * +clock[1] + 60 * +clock[2] + +clock[3] : parseNumber(amount) * UNITS[unit];
  // A timer holds no more.
  return seconds > 0 && seconds <= 24 * UNITS.d ? seconds : undefined;
}

export const RUN_OPTIONS = {
  samples: withDefault(2000, count('the number of independent bundles', 1, 4e9)),
  seed: withDefault(1, count('the seed of the random numbers', 0, Number.MAX_SAFE_INTEGER)),
  backend: withDefault(
    'auto',
    choice('the fastest that works, the shaders, or their twins on threads', ['auto', 'gpu', 'cpu']),
  ),
  method: withDefault('stream', choice('the method of stress control (direct unless the sharing is global)', METHODS)),
  shard: option('the one part I/N of the samples to compute', `I/N with 0 ≤ I < N ≤ ${MOST_SHARDS}`, readShard),
  adapter: text('part of the name of the adapter to use (see doctor)'),
  requireGpu: toggle('whether to fail rather than run without a hardware GPU'),
  threads: count('the number of threads (default: one a core)', 1, 1024),
  batch: count('the samples a batch (default: adaptive); the result does not depend on it', 1, 4e9),
  maxTime: option(
    'the time after which to stop with a partial result',
    'a time such as 90, 90s, 15m, 2h or 1:30:00, up to 24d',
    readSeconds,
  ),
};

export type RunSettings = Values<typeof RUN_OPTIONS> & { recordedAdapter?: string };

export function readRunOptions(options: RunOptions): RunSettings {
  const settings = readOptions(RUN_OPTIONS, options);
  const { shard, samples } = settings;
  if (shard && shard.count > samples) {
    throw new InputError(`--shard splits the job into ${shard.count}, but --samples is only ${samples}.`);
  }
  return settings;
}
