import { machine, SUITES_NEEDING } from './machine.js';

export default function announceSkips() {
  const skipped = Object.entries(SUITES_NEEDING)
    .filter(([need]) => !machine[need])
    .map(([, suites]) => `Skipped ${suites}`)
    .join('\n');
  if (skipped && process.env.PLANILLA_TEST_NO_SKIPS)
    throw new Error(`Nothing may be skipped here.\n${skipped}`);
  return () => {
    if (skipped) console.log(skipped);
  };
}
