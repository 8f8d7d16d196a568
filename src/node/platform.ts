// The engine's surroundings in Node.
import { readFileSync } from 'node:fs';
import { availableParallelism, totalmem } from 'node:os';
import { Worker } from 'node:worker_threads';
import { findExperiment } from '../commands/index.js';
import type { FoundAdapters, Platform, Thread } from '../engine/platform.js';
import { dawnAdapters } from './dawn/adapters.js';
import { dawnOutput } from './dawn/process.js';
import { PACKAGE } from './package.js';

/** Node 20 can abort the whole process if a thread ends while V8 still optimizes its code in the background. */
const SETTLING_MS = 500;

/** Nothing more is heard of it, and it keeps no program from ending. */
function retire(worker: Worker): void {
  worker.removeAllListeners('message').unref();
  setTimeout(() => worker.terminate(), SETTLING_MS).unref();
}

function spawnThread(): Thread {
  // The caller's flags, such as --input-type, are not for the thread.
  const worker = new Worker(new URL('dist/node/worker.js', PACKAGE), { execArgv: [] });
  return {
    post: (message) => worker.postMessage(message),
    listen: (onMessage, onError) =>
      worker.removeAllListeners('message').removeAllListeners('error').on('message', onMessage).on('error', onError),
    stop: () => retire(worker),
  };
}

/** `threads` are those of llvmpipe. */
export function nodePlatform(threads?: number): Platform {
  let found: Promise<FoundAdapters> | undefined;
  return {
    cores: availableParallelism(),
    // A container or a Slurm job may have less than the machine.
    memory: Math.min(totalmem(), process.constrainedMemory() || Infinity),
    adapters: () => (found ??= dawnAdapters(threads)),
    driverOutput: () => dawnOutput(threads),
    shader: (name) => readFileSync(new URL(`shaders/${name}.wgsl`, PACKAGE), 'utf8'),
    spawnThread,
    experiment: findExperiment,
  };
}
