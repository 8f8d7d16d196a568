import { parentPort } from 'node:worker_threads';
import { type Request, serve } from '../engine/cpu/serve.js';

parentPort?.on('message', (request: Request) => serve(request, (reply) => parentPort?.postMessage(reply)));
