import { useEffect, useEffectEvent, useState } from 'react';
import { Offline } from '../api/connection.js';

export interface Load<Result> {
  /** The last answer, which stays while the next is on its way. */
  readonly value: Result | undefined;
  readonly error: unknown;
  readonly loading: boolean;
  reload(): void;
}

/** Loads again whenever `key` changes, and when the network comes back after a failure. */
export function useLoad<Result>(
  key: readonly unknown[],
  load: (signal: AbortSignal) => Promise<Result>,
): Load<Result> {
  const [attempt, setAttempt] = useState(0);
  const [settled, setSettled] = useState<{ wanted?: string; value?: Result; error?: unknown }>({});
  const wanted = JSON.stringify([attempt, ...key]);
  const start = useEffectEvent(load);

  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    start(signal).then(
      (value) => signal.aborted || setSettled({ wanted, value }),
      (error: unknown) => {
        if (signal.aborted) return;
        setSettled(({ value }) => ({ wanted, value, error }));
        if (error instanceof Offline) addEventListener('online', () => setAttempt((n) => n + 1), { signal });
      },
    );
    return () => controller.abort();
  }, [wanted]);

  const loading = settled.wanted !== wanted;
  return {
    value: settled.value,
    error: loading ? undefined : settled.error,
    loading,
    reload: () => setAttempt((n) => n + 1),
  };
}

/** The value once it has stopped changing, so that typing does not ask the server at every key. */
export function useSettled<Value>(value: Value, milliseconds = 200): Value {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), milliseconds);
    return () => clearTimeout(timer);
  }, [value, milliseconds]);
  return settled;
}
