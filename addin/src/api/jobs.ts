import { ApiError, type Call, type Connection, Offline } from './connection.js';
import type { JobView, ProgressView } from './contract.js';

export interface Watch {
  readonly signal: AbortSignal;
  onProgress(progress: ProgressView): void;
}

const POLL_MS = 400;
const LOST_POLLS_BORNE = 3;

/**
 * Runs a request as a job. Aborting asks the server to cancel and then waits for its word,
 * because a commit may have finished first: then this returns its result as usual.
 */
export async function runJob<Result>(
  connection: Connection,
  company: string,
  path: string,
  call: Call,
  { signal, onProgress }: Watch,
): Promise<Result> {
  signal.throwIfAborted();
  const headers = { ...call.headers, Prefer: 'respond-async' };
  let job = await connection.json<JobView>(`${company}${path}`, { ...call, headers });
  const address = `${company}/jobs/${encodeURIComponent(job.id)}`;
  let cancelled = false;
  let lostPolls = 0;
  while (job.state === 'running') {
    onProgress(job.progress);
    try {
      if (signal.aborted && !cancelled) {
        await connection.send(address, { method: 'DELETE' });
        cancelled = true;
      }
      job = await connection.json<JobView>(address, { query: { wait: POLL_MS } });
      lostPolls = 0;
    } catch (error) {
      if (!(error instanceof Offline) || ++lostPolls > LOST_POLLS_BORNE) throw error;
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    }
  }
  if (job.error && job.state === 'failed') throw new ApiError(job.error);
  if (job.state !== 'done') throw new DOMException('The job was cancelled', 'AbortError');
  return job.result as Result;
}
