import { pathToFileURL } from 'node:url';
import { Piscina } from 'piscina';
import type { StoreLocation } from '../store/store.js';
import { Refusal } from '../values/faults.js';
import type { Caller } from './caller.js';
import { packagePath } from './installation.js';
import type { DueSchedule } from './schedules.js';
import type { TaskInput, TaskName, TaskResult } from './tasks.js';
import type { Answer, Assignment } from './worker.js';

// More threads than cores, so that a short preview does not queue behind long loads.
const MOST_THREADS = 8;

export class Workers {
  readonly #pool: Piscina<Assignment | DueSchedule | number, Answer>;
  readonly #closing = new Int32Array(new SharedArrayBuffer(4));

  constructor({ dataFolder, databaseUrl }: StoreLocation) {
    this.#pool = new Piscina({
      filename: pathToFileURL(packagePath('dist/server/service/worker.js')).href,
      workerData: { dataFolder, databaseUrl, closing: this.#closing },
      minThreads: 1,
      maxThreads: MOST_THREADS,
      idleTimeout: 60_000,
      // Long enough for a batch in hand to get its answer.
      closeTimeout: 90_000,
      // Otherwise an idle thread stops its event loop, and never notices a closed connection.
      atomics: 'disabled',
    });
  }

  async run<Name extends TaskName>(
    caller: Caller,
    task: Name,
    input: TaskInput<Name>,
    job?: string,
  ): Promise<TaskResult<Name>> {
    const answer = await this.#pool.run({ caller, task, input, job });
    if ('problem' in answer) throw new Refusal(answer.problem, answer.kind);
    return answer.result as TaskResult<Name>;
  }

  async runSchedule(due: DueSchedule): Promise<void> {
    await this.#pool.run(due, { name: 'schedule' });
  }

  async workOutbox(companyId: number): Promise<void> {
    await this.#pool.run(companyId, { name: 'outbox' });
  }

  /** Has all sending end after the batch in hand. The rest is taken up at the next start. */
  drainOutbox(): void {
    Atomics.store(this.#closing, 0, 1);
  }

  /** Lets the work in hand finish. */
  close(): Promise<void> {
    return this.#pool.close();
  }
}
