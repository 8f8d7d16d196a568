// The engine's surroundings in Node.
import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { Platform, Thread } from '../engine/platform.js';
import { dawnAdapters } from './dawn.js';

/** The package's own folder, from src/node as from dist/chunks. */
export const PACKAGE = new URL('../../', import.meta.url);

function spawnThread(): Thread {
  // The caller's flags, such as --input-type, are not for the thread.
  const worker = new Worker(new URL('dist/node/worker.js', PACKAGE), { execArgv: [] });
  return {
    post: (message) => worker.postMessage(message),
    listen: (onMessage, onError) =>
      worker.removeAllListeners('message').removeAllListeners('error').on('message', onMessage).on('error', onError),
    stop: () => void worker.terminate(),
  };
}

let found: ReturnType<Platform['adapters']> | undefined;

export function nodePlatform(threads?: number): Platform {
  return {
    cores: availableParallelism(),
    adapters: () => (found ??= dawnAdapters(threads)),
    shader: (name) => readFileSync(new URL(`shaders/${name}.wgsl`, PACKAGE), 'utf8'),
    spawnThread,
  };
}
