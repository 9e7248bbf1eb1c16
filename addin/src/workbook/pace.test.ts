import { expect, it, onTestFinished, vi } from 'vitest';
import { paced } from './pace.js';

it('a long loop gives way well within five seconds, and misses nothing', async () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  onTestFinished(() => vi.useRealTimers());
  let visited = 0;
  let visitedAtTimer = null;
  setTimeout(() => {
    visitedAtTimer = visited;
  });
  await paced(Array(6000), () => {
    visited++;
    vi.setSystemTime(Date.now() + 1);
  });
  expect(visited).toBe(6000);
  expect(visitedAtTimer ?? visited).toBeLessThan(1000);
});
