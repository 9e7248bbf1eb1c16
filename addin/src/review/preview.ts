// Works out what a review shows: reads the subject, plans it, and applies the user's answers.

import type { CompanyApi } from '../api/company-api.js';
import type { FaultView, LiveSheet, PlanView, PushOptions, Resolutions } from '../api/contract.js';
import type { Subject } from '../app/routes.js';
import { withUpload } from '../mapping/uploads.js';
import type { Sheets } from '../pane/sheets.js';
import type { Watch } from '../parts/use-task.js';
import { type Answers, type Conflict, isConflict, resolutionsFor } from './conflicts.js';

const NOTES_PER_REQUEST = 5000;
/** A file may have a million faults. Past these, they are fetched a page at a time. */
const NOTES_HELD = 20_000;

export interface Planned {
  readonly plan: PlanView;
  /** Every fault, or the first of them if they are fewer than `plan.faultCount`. */
  readonly faults: readonly FaultView[];
}

/** The plan before any conflict is answered. Answering does not read the sheet again. */
export interface Unanswered extends Planned {
  readonly sheet: LiveSheet | undefined;
  readonly options: PushOptions;
  /** Headers that the user removed from a pulled table, or retitled. */
  readonly missingColumns: readonly string[];
  /** Headers of a grid's columns whose record is gone. */
  readonly goneColumns: readonly string[];
}

export interface Preview extends Planned {
  readonly unanswered: Unanswered;
  /** Answered or not, so that the user can change their mind. */
  readonly conflicts: readonly Conflict[];
  readonly resolutions: Resolutions | undefined;
}

export class Previewer {
  readonly #api: CompanyApi;
  readonly #sheets: Sheets | null;
  readonly #subject: Subject;

  constructor(api: CompanyApi, sheets: Sheets | null, subject: Subject) {
    this.#api = api;
    this.#sheets = sheets;
    this.#subject = subject;
  }

  /** Null when the sheet has no edits. `made` is a plan that the screen before has just made. */
  async read(options: PushOptions, watch: Watch, made?: PlanView): Promise<Unanswered | null> {
    const subject = this.#subject;
    const edits = subject.kind === 'table' ? await this.#sheets?.readEdits(subject.table, watch) : undefined;
    if (edits?.editedRows === 0) return null;
    const sheet =
      subject.kind === 'range' ? await this.#sheets?.readAgain(subject.sheet, watch) : edits?.sheet;
    const { missingColumns = [], goneColumns = [] } = edits ?? {};
    const plan = made ?? (await this.#plan(sheet, options, watch));
    return {
      plan,
      faults: await this.#notes(plan, 'faults', watch),
      sheet,
      options,
      missingColumns,
      goneColumns,
    };
  }

  async answer(unanswered: Unanswered, answers: Answers, watch: Watch): Promise<Preview> {
    const conflicts = unanswered.faults.filter(isConflict);
    const resolutions = resolutionsFor(conflicts, answers);
    if (!resolutions) return { ...unanswered, unanswered, conflicts, resolutions };
    const plan = await this.#plan(unanswered.sheet, { ...unanswered.options, resolutions }, watch);
    return { plan, faults: await this.#notes(plan, 'faults', watch), unanswered, conflicts, resolutions };
  }

  /** Makes a pulled table's marks agree with the preview. */
  async mark(preview: Preview | null, watch: Watch): Promise<void> {
    if (this.#subject.kind !== 'table' || !this.#sheets) return;
    const { table } = this.#subject;
    if (!preview) return this.#sheets.clearMarks(table);
    const warnings = await this.#notes(preview.plan, 'warnings', watch);
    return this.#sheets.mark(table, { faults: preview.faults, warnings }, watch);
  }

  #plan(sheet: LiveSheet | undefined, options: PushOptions, watch: Watch): Promise<PlanView> {
    const api = this.#api;
    const subject = this.#subject;
    watch.onProgress({ stage: subject.kind === 'file' ? 'uploading' : 'waiting' });
    switch (subject.kind) {
      case 'file':
        return withUpload(api, subject.file, watch.signal, (upload) =>
          api.plan({ kind: 'file', upload, options }, watch),
        );
      case 'undo':
        return api.plan(subject, watch);
      case 'process':
        return api.plan({ kind: 'process', process: subject.process, parameters: subject.parameters }, watch);
      default:
        return api.plan({ kind: 'cells', sheets: sheet ? [sheet] : [], options }, watch);
    }
  }

  async #notes(plan: PlanView, kind: 'faults' | 'warnings', { signal }: Watch): Promise<FaultView[]> {
    const total = kind === 'faults' ? plan.faultCount : plan.warningCount;
    const wanted = this.#subject.kind === 'table' ? total : Math.min(total, NOTES_HELD);
    const notes = [...plan[kind]];
    for (let offset = notes.length; offset < wanted; offset += NOTES_PER_REQUEST) {
      const page = await this.#api.planNotes(plan.id, kind, { offset, limit: NOTES_PER_REQUEST }, signal);
      notes.push(...page.items);
    }
    return notes;
  }
}
