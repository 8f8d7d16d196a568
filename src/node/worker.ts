import { parentPort } from 'node:worker_threads';
import { findExperiment, findRound } from '../commands/index.js';
import { type Request, serve } from '../engine/cpu/serve.js';

parentPort?.on('message', (request: Request) =>
  serve(request, { findExperiment, findRound }, (reply) => parentPort?.postMessage(reply)),
);
