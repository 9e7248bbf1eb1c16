import { useEffect, useRef, useState } from 'react';
import type { ProgressView } from '../api/contract.js';

export interface Progress {
  readonly stage:
    | ProgressView['stage']
    | 'uploading'
    | 'downloading'
    | 'fetching'
    | 'readingSheet'
    | 'writingSheet';
  readonly done?: number;
  readonly total?: number | null;
}

export interface Watch {
  readonly signal: AbortSignal;
  onProgress(progress: Progress): void;
}

type Work = (watch: Watch) => Promise<void>;

interface TaskState {
  /** Present while it runs. */
  readonly progress?: Progress;
  readonly cancelling?: boolean;
  readonly error?: unknown;
}

export interface Task extends TaskState {
  readonly running: boolean;
  /** Takes the place of any work still running. */
  run(work: Work): void;
  retry(): void;
  cancel(): void;
  /** Drops the last error. */
  forget(): void;
}

/** Long work that the user started. Leaving the screen cancels it, unless it must be seen through. */
export function useTask({ seenThrough = false } = {}): Task {
  const [state, setState] = useState<TaskState>({});
  const latest = useRef<{ work: Work; controller: AbortController }>(undefined);

  useEffect(() => (seenThrough ? undefined : () => latest.current?.controller.abort()), [seenThrough]);

  function run(work: Work): void {
    latest.current?.controller.abort();
    const controller = new AbortController();
    const { signal } = controller;
    latest.current = { work, controller };
    const show = (next: TaskState): void => {
      if (latest.current?.controller === controller) setState(next);
    };
    const onProgress = (progress: Progress): void => show({ progress, cancelling: signal.aborted });
    onProgress({ stage: 'waiting' });
    work({ signal, onProgress }).then(
      () => show({}),
      (error: unknown) => show(isCancellation(error) ? {} : { error }),
    );
  }

  return {
    ...state,
    running: state.progress !== undefined,
    run,
    retry: () => latest.current && run(latest.current.work),
    forget: () => setState(({ error: _, ...rest }) => rest),
    cancel() {
      latest.current?.controller.abort();
      setState((now) => ({ ...now, cancelling: true }));
    },
  };
}

function isCancellation(error: unknown): boolean {
  return error instanceof DOMException && error.name === 'AbortError';
}
