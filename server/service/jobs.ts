// A job's state is kept in the database, so any server can report on it or cancel it.

import { setTimeout as sleep } from 'node:timers/promises';
import type { ErrorView } from '../contract/access.js';
import type { JobView } from '../contract/jobs.js';
import { Scratch, type ScratchOwner } from '../store/scratch.js';
import type { Store } from '../store/store.js';
import { problem, Refusal } from '../values/faults.js';
import type { Progress } from '../values/progress.js';

const REPORT_EVERY_MS = 200;
const LOOK_EVERY_MS = 25;

export const CANCELLED = problem(
  'cancelled',
  'Se canceló y no se guardó nada.',
  'It was cancelled and nothing was written.',
);

const UNKNOWN_JOB = problem(
  'unknown-job',
  'Ese trabajo venció o no existe. Consulte el historial para saber si se guardó.',
  'That job has expired or does not exist. Look at the history to see whether it was written.',
);

export class Jobs {
  readonly #scratch: Scratch<Omit<JobView, 'id'>>;

  constructor(store: Store, owner: ScratchOwner) {
    this.#scratch = new Scratch(store.scratch, 'job', owner);
  }

  async start(): Promise<JobView> {
    const { id, body } = await this.#scratch.add({
      state: 'running',
      progress: { stage: 'waiting', done: 0, total: null },
    });
    return { id, ...body };
  }

  /** Waits up to `patience` milliseconds for the job to end. */
  async view(id: string, patience = 0): Promise<JobView> {
    for (const deadline = Date.now() + patience; ; await sleep(LOOK_EVERY_MS)) {
      const item = await this.#scratch.find(id);
      if (!item) throw new Refusal(UNKNOWN_JOB, 'not-found');
      if (item.body.state !== 'running' || Date.now() >= deadline) return { id, ...item.body };
    }
  }

  async cancel(id: string): Promise<JobView> {
    const job = await this.view(id);
    await this.#scratch.addPart(id, 'cancel', 0, Buffer.from([1]));
    return job;
  }

  /** For a job whose id nobody was given. */
  forget(id: string): Promise<void> {
    return this.#scratch.remove(id);
  }

  /** Records progress and stops the work once it has been cancelled. */
  watcher(id: string): Progress {
    let last = { stage: '', at: 0 };
    return async (stage, done, total) => {
      if (stage === last.stage && Date.now() - last.at < REPORT_EVERY_MS) return;
      last = { stage, at: Date.now() };
      if (await this.#scratch.part(id, 'cancel', 0)) throw new Refusal(CANCELLED, 'conflict');
      await this.#scratch.replace(id, { state: 'running', progress: { stage, done, total } });
    };
  }

  async end(id: string, ending: { result: unknown } | { error: ErrorView }): Promise<void> {
    const { progress } = await this.view(id);
    const failure = 'error' in ending && (ending.error.code === CANCELLED.code ? 'cancelled' : 'failed');
    await this.#scratch.replace(id, { state: failure || 'done', progress, ...ending });
  }
}
