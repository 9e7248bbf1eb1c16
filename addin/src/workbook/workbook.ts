// What the pane may ask of the open workbook. It names no Office type and calls no server.

import type { FaultView } from '../../../server/contract/changes.js';
import type { LiveSheet, Resolutions } from '../../../server/contract/requests.js';
import type {
  Binding,
  Rebase,
  RebaseRequest,
  SheetColumn,
  SheetLayout,
  SheetLine,
} from '../../../server/contract/sheets.js';
import type { PlainCell } from '../../../server/values/cells.js';

export type WorkbookErrorCode =
  /** The Excel table, or its sheet, was deleted or turned into a range. */
  | 'table-gone'
  /** The table lacks columns that it cannot do without; `subjects` has their headers. */
  | 'columns-missing'
  /** The table's header row is switched off. */
  | 'headers-hidden'
  /** The sheet or the workbook's structure is protected. */
  | 'protected'
  /** New rows need room, and Excel will not move what lies under the table. */
  | 'no-room'
  /** Rows kept moving under a refresh. Nothing was lost: refresh again. */
  | 'sheet-changing'
  /** The lines of a pull stopped before their `end`. */
  | 'stream-cut'
  /** The selection is empty, or is not one block of cells. */
  | 'nothing-selected'
  /** More than Excel can hand over or hold. */
  | 'too-large'
  /** This version of Excel cannot do it. */
  | 'unsupported'
  /** Anything else; `subjects` has Excel's own code and message. */
  | 'excel-failed';

/** Errors of the callbacks pass through unchanged, and a cancelled call throws its signal's reason. */
export class WorkbookError extends Error {
  readonly code: WorkbookErrorCode;
  readonly subjects: readonly string[];

  constructor(code: WorkbookErrorCode, subjects: readonly string[] = []) {
    super([code, ...subjects].join(': '));
    this.name = 'WorkbookError';
    this.code = code;
    this.subjects = subjects;
  }
}

export interface HostFacts {
  /** Such as `es-AR`. */
  readonly displayLanguage: string;
  readonly darkTheme: boolean;
  /** Prefix browser storage keys with it. Empty where storage is not partitioned. */
  readonly partitionKey: string;
}

export const RIBBON_COMMANDS = ['pull', 'review', 'refresh', 'history'] as const;
export type RibbonCommand = (typeof RIBBON_COMMANDS)[number];

/** An Excel table tied to one of ours. */
export interface BoundTable {
  /** Excel's id for it, which survives renaming and moving. */
  readonly id: string;
  /** The name that its sheet has now. */
  readonly sheet: string;
  readonly binding: Binding;
}

/** A cell in the body of a bound table. */
export interface SelectedCell {
  readonly table: BoundTable;
  /** Such as `C7`. */
  readonly address: string;
  /** Null in a column that the user added. */
  readonly column: SheetColumn | null;
  /** `column.field`. */
  readonly field: string | null;
  /** The row's `_version`; null in a row that the user typed. */
  readonly version: string | null;
  readonly value: PlainCell;
}

/** Fetches a table's layout (`layoutOnly`), in the binding's language. Keep the answers: it is called often. */
export type LayoutOf = (binding: Binding) => Promise<SheetLayout>;

export interface WorkbookProgress {
  readonly stage: 'fetching' | 'reading' | 'writing';
  /** In rows. */
  readonly done: number;
  readonly total: number | null;
}

export interface Watch {
  readonly signal?: AbortSignal | undefined;
  readonly onProgress?: ((progress: WorkbookProgress) => void) | undefined;
}

export interface Pulled {
  readonly table: BoundTable;
  readonly rows: number;
}

export interface Edits {
  /** For a plan of kind `cells`. With no edits it holds the header alone: do not send it. */
  readonly sheet: LiveSheet;
  /** Rows edited, added or marked for deletion. `sheet` also holds the rows that go with them. */
  readonly editedRows: number;
  readonly totalRows: number;
  /** Headers of editable columns that were removed or retitled: nothing is read for them. */
  readonly missingColumns: readonly string[];
}

export interface Marks {
  /** Those of other sheets, or without a cell in the table, are passed over. */
  readonly faults: readonly FaultView[];
  readonly warnings?: readonly FaultView[];
}

export interface RefreshRequest {
  /** The lines of a pull with the binding's selection and language. */
  readonly lines: AsyncIterable<SheetLine>;
  /** Called after `lines` has ended, and only if rows are edited. */
  readonly rebase: (request: RebaseRequest) => Promise<Rebase>;
  /** Those that the commit just made was planned with. */
  readonly resolutions?: Resolutions | undefined;
  /** The status of a row that is held back because a formula under `header` gives another value. */
  readonly formulaNote: (header: string) => string;
}

/** In rows. */
export interface Refreshed {
  /** Rows in which something that the user sees has changed. */
  readonly updated: number;
  readonly added: number;
  readonly removed: number;
  /** Rows that still hold unsent edits. */
  readonly unsent: number;
  /** Rows left at their old version because of a formula. */
  readonly heldByFormulas: number;
  readonly total: number;
}

export type Unsubscribe = () => void;

/** Long calls run one at a time. All wait while the user is typing in a cell, and throw `WorkbookError`. */
export interface Workbook {
  readonly host: HostFacts;

  /** The pane is shown first. A command pressed before anyone listens goes to the first listener. */
  onCommand(listener: (command: RibbonCommand) => void): Unsubscribe;
  /** The selection moved, or another sheet became active. */
  onSelectionChange(listener: () => void): Unsubscribe;
  /** True while a call is held up until the user leaves the cell being edited, then false. */
  onWaiting(listener: (waiting: boolean) => void): Unsubscribe;

  boundTables(): Promise<BoundTable[]>;
  /** The one that holds the selection, or else the first on the active sheet. */
  activeTable(): Promise<BoundTable | null>;
  /** The first cell of the selection; null outside the body of a bound table. */
  selectedCell(layoutOf: LayoutOf): Promise<SelectedCell | null>;

  /** Fills a new sheet and shows it. If it fails or is cancelled, nothing is left behind. */
  pull(lines: AsyncIterable<SheetLine>, watch?: Watch): Promise<Pulled>;
  readEdits(table: BoundTable, layout: SheetLayout, watch?: Watch): Promise<Edits>;
  /** Replaces the table's marks: colours the cells and fills the status column. */
  markFaults(table: BoundTable, layout: SheetLayout, marks: Marks, watch?: Watch): Promise<void>;
  clearMarks(table: BoundTable, layout: SheetLayout): Promise<void>;
  /**
   * Brings the table up to date and keeps what is unsent. Rows that become clean lose their marks.
   * If it fails or is cancelled, every row still agrees with its version.
   */
  refresh(table: BoundTable, request: RefreshRequest, watch?: Watch): Promise<Refreshed>;

  /** Shows the sheet and selects the cell. */
  jumpTo(sheet: string, cell: string): Promise<void>;
  /** Writes into the first cell of the selection. Text stays text. */
  writeSelectedCell(code: string | number): Promise<void>;
  /** The selected cells, or the block of data around a single one. */
  readSelection(watch?: Watch): Promise<LiveSheet>;
}
