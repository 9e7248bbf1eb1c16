// What the pane may ask of the open workbook. It names no Office type and calls no server.

import type { FaultView } from '../../../server/contract/changes.js';
import type { FunctionAnswers, FunctionCall, FunctionCalls } from '../../../server/contract/functions.js';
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

export const RIBBON_COMMANDS = [
  'pull',
  'review',
  'refresh',
  'refreshAll',
  'history',
  'submit',
  'print',
  'fiscal',
] as const;
export type RibbonCommand = (typeof RIBBON_COMMANDS)[number];

/** The buttons that open a list of the catalog's. */
export const CATALOG_COMMANDS = ['processes', 'reports', 'cubes'] as const;
export type CatalogCommand = (typeof CATALOG_COMMANDS)[number];

/** Reports, cubes and previews hold nothing to review or push. */
export function isReadOnly({ view }: Binding): boolean {
  return view === 'report' || view === 'cube' || view === 'preview';
}

/** An Excel table tied to one of ours. `binding.view` tells a grid, a report, a cube or a preview. */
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
  /** Null in a column that the user added, and in reports and previews. */
  readonly column: SheetColumn | null;
  /** Null in a column that the user added. */
  readonly field: string | null;
  /** The row's `_version`; null in a row that the user typed. */
  readonly version: string | null;
  readonly value: PlainCell;
  /**
   * The row's cells by field, such as a preview's `table`, `record` and `field`; empty ones are null.
   * A report or a preview that the server wrote names no fields, so there it is empty.
   */
  readonly row: Readonly<Record<string, PlainCell>>;
}

/**
 * Fetches a table's layout (`layoutOnly`), in the binding's language. Keep the answers: it is called
 * often, though never for a report or a preview. A grid's layout depends on the binding's selection
 * and on today's lists, so fetch it anew before each `readEdits`.
 */
export type LayoutOf = (binding: Binding) => Promise<SheetLayout>;

/** Which rows of a table, and which of their cells. */
export interface RowScope {
  readonly within: 'table' | 'selection';
  readonly fields: readonly string[];
}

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

/** What came of a cube's PivotTable. `unsupported` is an Excel too old to make one. */
export type PivotOutcome = 'made' | 'no-chart' | 'failed' | 'unsupported';

export interface Pulled {
  readonly table: BoundTable;
  readonly rows: number;
  readonly pivot?: PivotOutcome;
}

export interface Edits {
  /** For a plan of kind `cells`. With no edits it holds the header alone: do not send it. */
  readonly sheet: LiveSheet;
  /** Rows edited, added or marked for deletion. `sheet` also holds the rows that go with them. */
  readonly editedRows: number;
  readonly totalRows: number;
  /** Headers of editable columns that were removed or retitled: nothing is read for them. */
  readonly missingColumns: readonly string[];
  /** Headers of a grid's columns whose list is gone. Edits in them cannot be sent: say so. */
  readonly goneColumns: readonly string[];
}

export interface Marks {
  /** Those of other sheets, or without a cell in the table, are passed over. */
  readonly faults: readonly FaultView[];
  readonly warnings?: readonly FaultView[];
}

export interface RefreshRequest {
  /**
   * The lines of a pull with the binding's view, selection and language. A report may be asked with
   * other parameters, which its binding then takes; it uses nothing else of this request.
   */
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
  /** Headers of the columns that a grid has gained. */
  readonly addedColumns: readonly string[];
  /** As in `Edits`. Their cells are left as they were. */
  readonly goneColumns: readonly string[];
  /** Rows of a report that changed or went, and took with them what the user had typed beside them. */
  readonly lostNotes: number;
  /** Of a report or a cube: the sheets whose pivots Excel would not refresh. */
  readonly stalePivots?: readonly string[];
}

export interface FunctionSender {
  /** The code of the company that the user is signed in to. */
  readonly company: string;
  /**
   * Posts the batch to `company`, which is not always the one above: a workbook bound only to
   * another gets that one's figures, or an error if the user may not see them.
   */
  readonly send: (batch: FunctionCalls, company: string, signal: AbortSignal) => Promise<FunctionAnswers>;
}

/** What the worksheet functions need from the pane. Each sentence goes with an #N/A, and says what to do. */
export interface FunctionService {
  /** Null while signed out. */
  readonly sender: FunctionSender | null;
  readonly wording: {
    readonly signedOut: string;
    /** For what `send` threw (offline, session ended, no access to `company`), or a `WorkbookError`. */
    readonly failed: (error: unknown, company: string) => string;
  };
}

/** A cell that holds a formula, in a bound table or anywhere else. */
export interface FormulaCell {
  readonly sheet: string;
  readonly address: string;
  /** As Excel writes it in English. */
  readonly formula: string;
  readonly value: PlainCell;
}

export interface CellCalls {
  /** Each once. Empty if Excel did not work out their arguments. */
  readonly calls: readonly FunctionCall[];
  readonly date1904: boolean;
  /** The company that the workbook's formulas ask. */
  readonly company: string | undefined;
}

export type Unsubscribe = () => void;

/** Long calls run one at a time. All wait while the user is typing in a cell, and throw `WorkbookError`. */
export interface Workbook {
  readonly host: HostFacts;

  /** The pane is shown first. A command pressed before anyone listens goes to the first listener. */
  onCommand(listener: (command: RibbonCommand) => void): Unsubscribe;
  /** The same, for the buttons Procesos, Informes and Cubos. */
  onCatalogCommand(listener: (command: CatalogCommand) => void): Unsubscribe;
  /** The selection moved, or another sheet became active. */
  onSelectionChange(listener: () => void): Unsubscribe;
  /** True while a call is held up until the user leaves the cell being edited, then false. */
  onWaiting(listener: (waiting: boolean) => void): Unsubscribe;

  boundTables(): Promise<BoundTable[]>;
  /** The one that holds the selection, or else the first on the active sheet, or that of a pivot there. */
  activeTable(): Promise<BoundTable | null>;
  /** The first cell of the selection; null outside the body of a bound table. */
  selectedCell(layoutOf: LayoutOf): Promise<SelectedCell | null>;

  /**
   * Call it as soon as it is known who is signed in, even if nobody is, and at each change: formulas
   * wait for the first call. Cells recalculate when the company changes, or on signing in or out.
   */
  serveFunctions(service: FunctionService): void;
  /** Has the worksheet functions ask again, as the ribbon's button does. Call it after a commit. */
  recalculate(): Promise<void>;
  /** The first cell of the selection, if it holds a formula. */
  selectedFormula(): Promise<FormulaCell | null>;
  /** The cell's calls of the functions with these names, and the values of their arguments. */
  callsIn(cell: FormulaCell, names: readonly string[]): Promise<CellCalls>;

  /**
   * Fills a new sheet with a table, a grid, a report or a preview, and shows it. The layout's binding
   * is stored as given, so a preview's `parameters` may be made to carry its plan's id.
   * If it fails or is cancelled, nothing is left behind. A cube's pivot follows, on a sheet of its own.
   */
  pull(lines: AsyncIterable<SheetLine>, watch?: Watch): Promise<Pulled>;
  /** As text, by field. Hidden rows are left out, and so are the fields whose column was removed. */
  visibleRows(table: BoundTable, layout: SheetLayout, scope: RowScope): Promise<Record<string, string>[]>;
  /** A report or a preview never has any. */
  readEdits(table: BoundTable, layout: SheetLayout, watch?: Watch): Promise<Edits>;
  /** Replaces the table's marks: colours the cells and fills the status column. */
  markFaults(table: BoundTable, layout: SheetLayout, marks: Marks, watch?: Watch): Promise<void>;
  clearMarks(table: BoundTable, layout: SheetLayout): Promise<void>;
  /**
   * Brings the table up to date and keeps what is unsent. Rows that become clean lose their marks.
   * If it fails or is cancelled, every row still agrees with its version.
   * The rows of a report or a cube are replaced and its pivots refreshed, and it cannot be cancelled
   * once it writes. A preview is `unsupported`.
   */
  refresh(table: BoundTable, request: RefreshRequest, watch?: Watch): Promise<Refreshed>;

  /** Shows the sheet and selects the cell. */
  jumpTo(sheet: string, cell: string): Promise<void>;
  /** Writes into the first cell of the selection. Text stays text. */
  writeSelectedCell(code: string | number): Promise<void>;
  /** The selected cells, or the block of data around a single one. */
  readSelection(watch?: Watch): Promise<LiveSheet>;
}
