import { Worker } from 'node:worker_threads';
import { afterEach, expect, test, vi } from 'vitest';
import { bursts } from '../src/index.js';

afterEach(() => vi.restoreAllMocks());

test('a thread ends after its job, but not at once, which could abort Node', async () => {
  const posted = vi.spyOn(Worker.prototype, 'postMessage');
  const ended = vi.spyOn(Worker.prototype, 'terminate');
  await bursts({ fibers: 10, samples: 1, backend: 'cpu' });
  const [thread] = posted.mock.contexts;
  expect(ended.mock.contexts.includes(thread)).toBe(false);
  await vi.waitUntil(() => thread.threadId === -1, { timeout: 30_000 });
});
