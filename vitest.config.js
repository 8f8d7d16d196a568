import { defineConfig } from 'vitest/config';

// Dawn needs a process of its own, not a thread.
const shared = { pool: 'forks', globalSetup: 'test/support/setup.ts' };

export default defineConfig({
  test: {
    maxWorkers: 2,
    projects: [
      { test: { ...shared, name: 'quick', include: ['test/*.test.ts'], testTimeout: 120_000, hookTimeout: 120_000 } },
      { test: { ...shared, name: 'long', include: ['test/long/*.test.ts'], testTimeout: 3_600_000 } },
    ],
  },
});
