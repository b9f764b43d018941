import { defineConfig } from 'vitest/config';

const REAL_TIME = 'test/**/*.live.test.ts';
const shared = { testTimeout: 120_000, hookTimeout: 120_000 };

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          ...shared,
          name: 'offline',
          include: ['test/**/*.test.ts'],
          exclude: [REAL_TIME],
          maxWorkers: 2,
        },
      },
      // Watchdogs trip on a starved CPU, so tests that run against the clock go last, one file at a time.
      { test: { ...shared, name: 'live', include: [REAL_TIME], maxWorkers: 1, sequence: { groupOrder: 1 } } },
    ],
  },
});
