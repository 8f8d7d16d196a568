import { defineConfig } from 'vitest/config';

// Dawn needs a process of its own, not a thread.
const shared = { pool: 'forks', globalSetup: 'test/support/setup.ts' };

const tags = [{ name: 'slow', description: 'Left to `npm run test:slow`, which CI runs too.' }];
const quick = { ...shared, tags, testTimeout: 120_000, hookTimeout: 120_000 };

// These mock a module, change the environment or load Dawn themselves. The rest take turns in one process, which
// saves each of them the loading of the source and the start of Dawn.
const APART = ['dawn', 'engine', 'faults', 'pacing', 'saving', 'slabs'].map((name) => `test/${name}.test.ts`);

export default defineConfig({
  test: {
    maxWorkers: 2,
    projects: [
      { test: { ...quick, name: 'quick', include: ['test/*.test.ts'], exclude: APART, isolate: false } },
      { test: { ...quick, name: 'quick-apart', include: APART } },
      { test: { ...shared, name: 'long', include: ['test/long/*.test.ts'], testTimeout: 3_600_000 } },
    ],
  },
});
