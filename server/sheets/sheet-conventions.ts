import type { ScalarField } from '../catalog/table.js';
import type { DateOrder, DecimalMark } from '../contract/changes.js';
import type { Sheet, SheetRow } from '../files/book.js';
import { remember } from '../values/batches.js';
import { type Cell, cellAddress } from '../values/cells.js';
import type { Problem } from '../values/faults.js';
import { cleanText } from '../values/text.js';
import { mixedDateOrder } from './cell-problems.js';
import type { Conventions } from './cell-reader.js';
import { orderProvedBy, scanDate } from './date-text.js';
import { type NumberText, scanNumber } from './number-text.js';

export interface Chosen {
  readonly today: string;
  readonly date1904: boolean;
  readonly decimalMark: DecimalMark | undefined;
  readonly dateOrder: DateOrder | undefined;
  /** Settles `1.234` when no cell of the sheet does. */
  readonly likelyMark: DecimalMark | undefined;
}

const MAYBE_AMBIGUOUS = /(?<![\d.,])\d{1,3}[.,]\d{3}(?![\d.,])/;
const MAYBE_DAY_AND_MONTH = /^\s*\d\d?[-/.]\d\d?[-/.]\d\d/;

/**
 * Decides the decimal mark and the date order of a sheet from all its cells. Most sheets hold no
 * ambiguous text, so the extra pass that this takes is made only when a batch shows some.
 */
export class SheetConventions {
  /** What was in fact used, for the preview to state. */
  readonly usedMarks = new Set<DecimalMark>();
  usedOrder: DateOrder | null = null;

  readonly #sheet: Sheet;
  readonly #headerRow: number;
  readonly #chosen: Chosen;
  readonly #numberColumns: number[] = [];
  readonly #dateColumns: number[] = [];
  readonly #marks = new Map<number, Set<DecimalMark>>();
  /** For each order, the first cell that proves it. */
  readonly #orders = new Map<DateOrder, string>();
  #surveyed = false;

  constructor(sheet: Sheet, headerRow: number, chosen: Chosen) {
    this.#sheet = sheet;
    this.#headerRow = headerRow;
    this.#chosen = chosen;
  }

  forColumn(column: number, field: ScalarField): Conventions {
    if (field.type === 'decimal' || field.type === 'integer') this.#numberColumns.push(column);
    if (field.type === 'date') this.#dateColumns.push(column);
    return {
      today: this.#chosen.today,
      date1904: this.#chosen.date1904,
      decimalMark: (number) => this.#decimalMark(column, number),
      dateOrder: () => this.#dateOrder(),
    };
  }

  /** Call before reading each batch. */
  async prepare(rows: readonly SheetRow[]): Promise<void> {
    if (this.#surveyed) return;
    const shows = (columns: readonly number[], pattern: RegExp): boolean =>
      rows.some(({ cells }) => columns.some((column) => matches(cells[column], pattern)));
    const { decimalMark, dateOrder } = this.#chosen;
    const doubtfulMark = !decimalMark && shows(this.#numberColumns, MAYBE_AMBIGUOUS);
    if (!doubtfulMark && (dateOrder || !shows(this.#dateColumns, MAYBE_DAY_AND_MONTH))) return;

    for await (const batch of this.#sheet.rows()) {
      for (const row of batch) if (row.number > this.#headerRow) this.#survey(row);
    }
    this.#surveyed = true;
  }

  #survey({ number, cells }: SheetRow): void {
    for (const column of this.#numberColumns) {
      const cell = cells[column];
      const mark = typeof cell === 'string' ? scanNumber(cleanText(cell))?.mark : undefined;
      if (mark === 'point' || mark === 'comma') remember(this.#marks, column, () => new Set()).add(mark);
    }
    for (const column of this.#dateColumns) {
      const cell = cells[column];
      const date = typeof cell === 'string' ? scanDate(cleanText(cell)) : undefined;
      const order = date && orderProvedBy(date);
      if (order) remember(this.#orders, order, () => `${cellAddress(number, column)}: ${cell}`);
    }
  }

  #decimalMark(column: number, number: NumberText): DecimalMark | undefined {
    if (number.mark === 'none') return 'point';
    const chosen = this.#chosen.decimalMark;
    const mark = number.mark === 'either' ? (chosen ?? this.#evidence(column, number)) : number.mark;
    if (!mark || (chosen && mark !== chosen)) return undefined;
    this.usedMarks.add(mark);
    return mark;
  }

  #evidence(column: number, { body }: NumberText): DecimalMark | undefined {
    const inSheet = (): DecimalMark[] => [...this.#marks.values()].flatMap((marks) => [...marks]);
    const [mark, other] = this.#marks.get(column) ?? new Set(inSheet());
    // Neither we nor a spreadsheet end a decimal in zero, so `1.500` was typed, and is asked about.
    return other ? undefined : (mark ?? (body.endsWith('0') ? undefined : this.#chosen.likelyMark));
  }

  #dateOrder(): DateOrder | Problem {
    const dayFirst = this.#orders.get('day-first');
    const monthFirst = this.#orders.get('month-first');
    const chosen = this.#chosen.dateOrder;
    if (!chosen && dayFirst && monthFirst) return mixedDateOrder(dayFirst, monthFirst);
    this.usedOrder = chosen ?? (monthFirst ? 'month-first' : 'day-first');
    return this.usedOrder;
  }
}

function matches(cell: Cell | undefined, pattern: RegExp): boolean {
  return typeof cell === 'string' && pattern.test(cell);
}
