// Work that is done on another thread.

import { Jobs } from '../service/jobs.js';
import type { TaskInput, TaskName, TaskResult } from '../service/tasks.js';
import { errorView, refusalIn } from './errors.js';
import { ANSWERED, type CompanyCall } from './route.js';

/** Runs a task on another thread and waits for it, or answers at once with a job if asked to. */
export async function runLong<Name extends TaskName>(
  call: CompanyCall,
  task: Name,
  input: TaskInput<Name>,
): Promise<TaskResult<Name> | typeof ANSWERED> {
  const { store, workers, caller, request, response, log } = call;
  if (!/\brespond-async\b/i.test(request.get('Prefer') ?? '')) return workers.run(caller, task, input);

  const jobs = new Jobs(store, caller);
  const job = await jobs.start();
  const failure = (error: unknown) => {
    const refusal = refusalIn(error);
    if (!refusal) log.error({ err: error, job: job.id }, 'job failed');
    return { error: errorView(refusal, caller.language) };
  };
  workers
    .run(caller, task, input, job.id)
    .then((result) => ({ result }), failure)
    .then((ending) => jobs.end(job.id, ending))
    .catch((error: unknown) => log.error({ err: error, job: job.id }, 'job not recorded'));
  response.status(202).set('Preference-Applied', 'respond-async').json(job);
  return ANSWERED;
}

/** For a task that only reads: waits for it, and cancels it if the client leaves. */
export async function runWatched<Name extends TaskName>(
  { store, workers, caller, response, log }: CompanyCall,
  task: Name,
  input: TaskInput<Name>,
): Promise<TaskResult<Name>> {
  const jobs = new Jobs(store, caller);
  const { id } = await jobs.start();
  const cancel = (): void => {
    jobs.cancel(id).catch((error: unknown) => log.debug({ err: error, job: id }, 'job not cancelled'));
  };
  response.once('close', cancel);
  try {
    return await workers.run(caller, task, input, id);
  } finally {
    response.off('close', cancel);
    await jobs.forget(id);
  }
}
