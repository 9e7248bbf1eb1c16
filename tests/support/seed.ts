import fc from 'fast-check';

// The same cases on every run. PLANILLA_TEST_SEED tries others.
fc.configureGlobal({ seed: Number(process.env.PLANILLA_TEST_SEED ?? 20_260_101) });
