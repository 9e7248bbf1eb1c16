import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['server/**/*.test.ts', 'addin/**/*.test.ts', 'tests/**/*.test.ts'],
    globalSetup: 'tests/support/announce-skips.ts',
    setupFiles: 'tests/support/seed.ts',
    // The default keeps a core free, which on two cores means one suite at a time.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    // Only there to end a hang: no test measures time.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
