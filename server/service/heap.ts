// V8 lets its heap grow to several times what is alive before it collects. With a million rows in a
// plan that is hundreds of megabytes, so a large file trades a little time for them. Past a
// gigabyte the trade turns bad: each collection then takes seconds, and they never stop.

import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import type { Progress } from '../values/progress.js';

const LARGE_FILE_BYTES = 16 * 2 ** 20;
const LARGE_HEAP_BYTES = 2 ** 30;

function growBy(percent: number): void {
  setFlagsFromString(`--heap-growing-percent=${percent}`);
}

export function economiseFor(file: Buffer): void {
  if (file.length > LARGE_FILE_BYTES) growBy(15);
}

/** Looks at the heap whenever the work reports, since timers do not run meanwhile. */
export function watchingHeap(progress: Progress): Progress {
  let large = false;
  return (stage, done, total) => {
    if (!large && getHeapStatistics().used_heap_size > LARGE_HEAP_BYTES) {
      large = true;
      growBy(100);
    }
    return progress(stage, done, total);
  };
}
