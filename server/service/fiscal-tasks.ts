// The service's way into `fiscal/`, which is loaded only by what needs it.

import type { Process } from '../catalog/process.js';
import type { Visit } from '../changes/desk.js';
import type { Submission, SubmissionRequest } from '../contract/fiscal.js';
import type { Operation } from '../fiscal/operation.js';
import type { ScratchOwner } from '../store/scratch.js';

let closingFlag: Int32Array | undefined;

/** A worker thread shares this flag with the server, which raises it to have sending end after the batch in hand. */
export function heedClosing(flag: Int32Array): void {
  closingFlag = flag;
}

export function isClosing(): boolean {
  return closingFlag !== undefined && Atomics.load(closingFlag, 0) === 1;
}

/** Nothing for an ordinary process. */
export async function operationFor(process: Process): Promise<Operation | undefined> {
  return process.outside && (await import('../fiscal/operations.js')).operationOf(process);
}

export const FISCAL_TASKS = {
  async submit(visit: Visit, _owner: ScratchOwner, request: SubmissionRequest): Promise<Submission> {
    return (await import('../fiscal/submit.js')).submission(visit, request, isClosing);
  },
};
