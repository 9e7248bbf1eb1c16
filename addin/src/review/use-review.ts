import { useEffect, useEffectEvent, useState } from 'react';
import { ApiError, Offline } from '../api/connection.js';
import type { Outcome, PlanView, PushOptions } from '../api/contract.js';
import { useCompany } from '../app/company.js';
import { useHold } from '../app/navigation.js';
import type { Subject } from '../app/routes.js';
import { useSheets } from '../pane/sheets.js';
import { type Task, useTask, type Watch } from '../parts/use-task.js';
import { type Answers, NO_ANSWERS } from './conflicts.js';
import { type Preview, Previewer, type Unanswered } from './preview.js';

const REASONS_TO_REPEAT: Readonly<Record<string, 'stale' | 'expired'>> = {
  'stale-plan': 'stale',
  'plan-expired': 'expired',
};

export interface Review {
  /** Undefined until the first arrives; null when the sheet has no edits. */
  readonly preview: Preview | null | undefined;
  /** Whether the preview is of the present options and answers. Only then can it be saved. */
  readonly current: boolean;
  readonly options: PushOptions;
  readonly answers: Answers;
  /** Why it was reviewed again when the user asked to save. */
  readonly repeated: 'stale' | 'expired' | undefined;
  /** Why the sheet's cells could not be marked. The review stands all the same. */
  readonly markingError: unknown;
  /** A commit got no answer. Until one does, a new plan could apply the same change twice. */
  readonly unsure: boolean;
  readonly outcome: Outcome | undefined;
  readonly planning: Task;
  readonly saving: Task;
  again(): void;
  setOptions(change: PushOptions): void;
  setAnswers(answers: Answers): void;
  save(): void;
}

export function useReview(subject: Subject, firstOptions: PushOptions): Review {
  const company = useCompany();
  const previewer = new Previewer(company.api, useSheets(), subject);
  const planning = useTask();
  const saving = useTask({ seenThrough: true });
  useHold(saving.running);
  const [options, setOptions] = useState(firstOptions);
  const [answers, setAnswers] = useState(NO_ANSWERS);
  const [preview, setPreview] = useState<Preview | null>();
  const [current, setCurrent] = useState(false);
  const [repeated, setRepeated] = useState<Review['repeated']>();
  const [markingError, setMarkingError] = useState<unknown>();
  const [unsure, setUnsure] = useState(false);
  const [outcome, setOutcome] = useState<Outcome>();

  function show(read: (watch: Watch) => Promise<Unanswered | null>, given: Answers): void {
    setCurrent(false);
    setRepeated(undefined);
    setMarkingError(undefined);
    saving.forget();
    planning.run(async (watch) => {
      const unanswered = await read(watch);
      const next = unanswered && (await previewer.answer(unanswered, given, watch));
      watch.signal.throwIfAborted();
      setPreview(next);
      setCurrent(true);
      await previewer
        .mark(next, watch)
        .catch((error: unknown) => watch.signal.aborted || setMarkingError(error));
    });
  }

  function review(chosen: PushOptions, made?: PlanView): void {
    // Unlike a single answer, one for conflicts unseen must not outlive the data that it was given for.
    const kept = { each: answers.each };
    setAnswers(kept);
    setOptions(chosen);
    show((watch) => previewer.read(chosen, watch, made), kept);
  }

  async function commit(plan: PlanView, watch: Watch): Promise<void> {
    try {
      setOutcome(await company.api.commit(plan.id, plan.committable === 'partial', watch));
      company.changed();
    } catch (error) {
      const reason = error instanceof ApiError ? REASONS_TO_REPEAT[error.code] : undefined;
      // A job that is not found was lost with its server, which says nothing of how it ended.
      if (error instanceof ApiError) setUnsure(error.status === 404 && !reason);
      if (error instanceof Offline) setUnsure(true);
      if (!reason) throw error;
      review(options);
      setRepeated(reason);
    }
  }

  const begin = useEffectEvent(() => review(options, subject.kind === 'process' ? subject.plan : undefined));
  useEffect(() => begin(), []);

  return {
    preview,
    current,
    options,
    answers,
    repeated,
    markingError,
    unsure,
    outcome,
    planning,
    saving,
    again: () => review(options),
    setOptions: (change) => review({ ...options, ...change }),
    setAnswers(given) {
      setAnswers(given);
      const reusable = preview?.unanswered.options === options ? preview.unanswered : undefined;
      show(async (watch) => reusable ?? previewer.read(options, watch), given);
    },
    save() {
      if (preview && current) saving.run((watch) => commit(preview.plan, watch));
    },
  };
}
