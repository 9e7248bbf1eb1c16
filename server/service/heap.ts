import { setFlagsFromString } from 'node:v8';

const LARGE_FILE_BYTES = 16 * 2 ** 20;

/**
 * V8 lets its heap grow to several times what is alive before it collects. With a million rows
 * in a plan that is hundreds of megabytes, so a large file trades a little time for them.
 */
export function economiseFor(file: Buffer): void {
  if (file.length > LARGE_FILE_BYTES) setFlagsFromString('--heap-growing-percent=25');
}
