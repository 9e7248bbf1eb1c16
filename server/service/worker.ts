// The entry of each worker thread.

import { workerData } from 'piscina';
import { actorWith } from '../access/roles.js';
import type { Visit } from '../changes/desk.js';
import { catalog } from '../modules/index.js';
import { Store, type StoreLocation } from '../store/store.js';
import { type Problem, Refusal, type RefusalKind } from '../values/faults.js';
import { type Caller, visitOf } from './caller.js';
import { heedClosing, isClosing } from './fiscal-tasks.js';
import { Jobs } from './jobs.js';
import { type DueSchedule, runSchedule } from './schedules.js';
import { TASKS, type TaskName } from './tasks.js';

export interface Assignment {
  readonly caller: Caller;
  readonly task: TaskName;
  readonly input: unknown;
  readonly job: string | undefined;
}

/** An error loses its class between threads, so a refusal crosses as data. */
export type Answer = { readonly result: unknown } | { readonly problem: Problem; readonly kind: RefusalKind };

const store = await Store.open(workerData as StoreLocation);
heedClosing(workerData.closing);

export default async function work({ caller, task, input, job }: Assignment): Promise<Answer> {
  const progress = job === undefined ? undefined : new Jobs(store, caller).watcher(job);
  const run = TASKS[task] as (visit: Visit, owner: Caller, input: unknown) => Promise<unknown>;
  try {
    return { result: await run(visitOf(store, caller, progress), caller, input) };
  } catch (error) {
    if (error instanceof Refusal) return { problem: error.problem, kind: error.kind };
    throw error;
  }
}

export function schedule(due: DueSchedule): Promise<void> {
  return runSchedule(store, due);
}

export async function outbox(companyId: number): Promise<void> {
  const { carryOn } = await import('../fiscal/submit.js');
  await carryOn(
    { store, catalog, companyId, language: 'es', actor: actorWith('Planilla', 'admin') },
    isClosing,
  );
}
