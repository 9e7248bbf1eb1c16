// Every call to Excel passes through here, to wait out cell editing and to get a typed error.

import { BlockSizer } from '../workbook/blocks.js';
import { Listeners } from '../workbook/listeners.js';
import {
  type Watch,
  WorkbookError,
  type WorkbookErrorCode,
  type WorkbookProgress,
} from '../workbook/workbook.js';

const POLL_MS = 200;
const IN_CELL_EDIT = 'InvalidOperationInCellEditMode';
// Some versions give this, which also has other causes, while a cell is being edited.
const MAYBE_IN_CELL_EDIT = 'InvalidOperation';

const ERROR_CODES: Readonly<Record<string, WorkbookErrorCode>> = {
  AccessDenied: 'protected',
  ApiNotFound: 'unsupported',
  InsertDeleteConflict: 'no-room',
  InvalidSelection: 'nothing-selected',
  NonBlankCellOffSheet: 'no-room',
  RangeExceedsLimit: 'too-large',
  RequestPayloadSizeLimitExceeded: 'too-large',
  ResponsePayloadSizeLimitExceeded: 'too-large',
};

export function supports(version: string): boolean {
  return Office.context.requirements.isSetSupported('ExcelApi', version);
}

/** Without it the manifest gives neither the ribbon's buttons nor the worksheet functions. */
export function hasSharedRuntime(): boolean {
  return Office.context.requirements.isSetSupported('SharedRuntime', '1.1');
}

export function excelCodeOf(error: unknown): string | undefined {
  return error instanceof OfficeExtension.Error ? error.code : undefined;
}

function translated(error: unknown): unknown {
  if (!(error instanceof OfficeExtension.Error)) return error;
  return new WorkbookError(ERROR_CODES[error.code] ?? 'excel-failed', [error.code, error.message]);
}

async function isEditing(): Promise<boolean> {
  try {
    await Excel.run(async (context) => {
      context.workbook.worksheets.getActiveWorksheet().load('name');
      await context.sync();
    });
    return false;
  } catch (error) {
    return [IN_CELL_EDIT, MAYBE_IN_CELL_EDIT].includes(excelCodeOf(error) ?? '');
  }
}

export class Session {
  readonly waiting = new Listeners<boolean>();
  readonly blocks = new BlockSizer();
  #waiters = 0;
  #queue: Promise<unknown> = Promise.resolve();

  /** For work that others must not run in the middle of. */
  inTurn<Result>(watch: Watch | undefined, task: (work: Work) => Promise<Result>): Promise<Result> {
    const result = this.#queue.then(() => task(new Work(this, watch)));
    this.#queue = result.catch(() => undefined);
    return result;
  }

  countWaiter(change: 1 | -1): void {
    this.#waiters += change;
    if (this.#waiters === (change > 0 ? 1 : 0)) this.waiting.emit(change > 0);
  }
}

/** One call of the pane's, with its signal and its progress. */
export class Work {
  readonly signal: AbortSignal | undefined;
  readonly blocks: BlockSizer;
  readonly #session: Session;
  readonly #watch: Watch;
  readonly #quiet: boolean;

  /** Quiet work waits for the user without saying so. */
  constructor(session: Session, watch: Watch = {}, quiet = false) {
    this.signal = watch.signal;
    this.blocks = session.blocks;
    this.#session = session;
    this.#watch = watch;
    this.#quiet = quiet;
  }

  /** For tidying up, which must go on after a cancel. */
  get uncancellable(): Work {
    return new Work(this.#session);
  }

  /** The same, but still telling its progress. */
  get unstoppable(): Work {
    return new Work(this.#session, { onProgress: this.#watch.onProgress });
  }

  report(stage: WorkbookProgress['stage'], done: number, total: number | null): void {
    this.#watch.onProgress?.({ stage, done, total });
  }

  /**
   * Runs the step from its start once the user has left the cell, so only its last sync may write.
   * Excel's own `delayForCellEdit` would let a held write land on what was just typed.
   */
  async run<Result>(step: (context: Excel.RequestContext) => Promise<Result>): Promise<Result> {
    for (;;) {
      this.signal?.throwIfAborted();
      try {
        return await Excel.run(step);
      } catch (error) {
        const code = excelCodeOf(error);
        const editing = code === IN_CELL_EDIT || (code === MAYBE_IN_CELL_EDIT && (await isEditing()));
        if (!editing) throw translated(error);
      }
      await this.#waitForUser();
    }
  }

  async #waitForUser(): Promise<void> {
    if (!this.#quiet) this.#session.countWaiter(1);
    try {
      do await new Promise((resume) => setTimeout(resume, POLL_MS));
      while (!this.signal?.aborted && (await isEditing()));
    } finally {
      if (!this.#quiet) this.#session.countWaiter(-1);
    }
  }
}
