import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

/** It replaces one of Node's modules, so it cannot share its modules with other suites. */
const ALONE = ['tests/fiscal/arca/transport.test.ts'];

const SHARED = {
  setupFiles: ['tests/support/seed.ts', 'tests/support/tidy-up.ts'],
  // Once one of ARCA's addresses is overridden, a service without its own is never called. So no
  // server that a test starts can reach the real ones, whatever company it finds.
  env: { PLANILLA_ARCA_WSFECRED_URL: 'http://127.0.0.1/unused' },
  // Only there to end a hang: no test measures time.
  testTimeout: 120_000,
  hookTimeout: 120_000,
};

export default defineConfig({
  test: {
    globalSetup: 'tests/support/announce-skips.ts',
    // The default keeps a core free, which on two cores means one suite at a time.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    projects: [
      {
        test: {
          ...SHARED,
          name: 'planilla',
          include: ['server/**/*.test.ts', 'addin/**/*.test.ts', 'tests/**/*.test.ts'],
          exclude: ALONE,
          // Loading the server anew for each file would take longer than most of them do.
          isolate: false,
        },
      },
      { test: { ...SHARED, name: 'alone', include: ALONE } },
    ],
  },
});
