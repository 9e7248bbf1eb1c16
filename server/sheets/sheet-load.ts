// Turns a recognised sheet into typed entries.

import type { Column } from '../catalog/columns.js';
import { type Shape, shapeOf } from '../catalog/record-shape.js';
import type { Field, ScalarField, Table } from '../catalog/table.js';
import type { Reading } from '../contract/changes.js';
import type { Book, SheetRow } from '../files/book.js';
import { unguardText } from '../files/csv-guard.js';
import { type Cell, cellAddress, columnLetters, isBlank } from '../values/cells.js';
import type { Problem } from '../values/faults.js';
import { foldName, nearest } from '../values/text.js';
import { ACTION, VERSION } from '../values/workbook-parts.js';
import { unknownAction } from './cell-problems.js';
import { type CellReader, cellReader, isProblem, programConventions } from './cell-reader.js';
import { dataRows } from './data-rows.js';
import { type Entry, type Load, type Origin, remark } from './entries.js';
import { ABSENT } from './given-books.js';
import { DELETE_WORD, type Header, type HeaderCell, headerText } from './headers.js';
import { currencyNamedIn } from './number-text.js';
import type { ReadingContext, ReadingOptions, Recognised } from './recognise.js';
import { SheetConventions } from './sheet-conventions.js';
import * as problems from './sheet-problems.js';
import { StatedColumns } from './stated-columns.js';

const DELETE_WORDS = new Set([...Object.values(DELETE_WORD), 'borrar', 'baja', 'remove']);
const BARE_DIGITS = /^[1-9]\d*$/;

/** One field of an entry: read from a column, or the same for every row. */
interface Source {
  readonly name: string;
  readonly position: number | undefined;
  readonly fixed: Cell;
  readonly isText: boolean;
  readonly isAmount: boolean;
  readonly read: CellReader;
}

/** One entry that each row gives. A plain table has one; a grid, one for each column across. */
interface Slice {
  readonly origin: Origin;
  readonly sources: readonly Source[];
  /** In a grid, the column whose cell makes the entry. */
  readonly gridPosition: number | undefined;
}

export class SheetLoad implements Load {
  readonly table: Table;
  readonly fields: readonly Field[];
  readonly isGrid: boolean;
  readonly estimatedRows: number | null;
  readonly reading: Reading;
  readonly stated: StatedColumns;

  readonly #book: Book;
  readonly #recognised: Recognised;
  readonly #header: Header;
  readonly #context: ReadingContext;
  readonly #mapped: boolean;
  readonly #conventions: SheetConventions;
  readonly #actionPositions: number[];
  readonly #versionPosition: number | undefined;
  /** Only a CSV that we wrote has apostrophes that are ours to take off. */
  readonly #guarded: boolean;
  readonly #reported = new Set<Problem | number>();
  readonly #shape: Shape<Entry['values']>;

  constructor(book: Book, recognised: Recognised, options: ReadingOptions, context: ReadingContext) {
    const { sheet, header } = recognised;
    this.#book = book;
    this.#recognised = recognised;
    this.#header = header;
    this.#context = context;
    this.#mapped = options.mapping !== undefined;
    this.#actionPositions = this.#cellsNamed(ACTION).map(({ position }) => position);
    this.#versionPosition = this.#cellsNamed(VERSION)[0]?.position;
    this.#guarded = book.format === 'csv' && this.#versionPosition !== undefined;
    this.#conventions = new SheetConventions(sheet, header.row.number, {
      today: context.today,
      date1904: book.date1904,
      decimalMark: options.decimalMark ?? options.mapping?.decimalMark,
      dateOrder: options.dateOrder ?? options.mapping?.dateOrder,
      likelyMark: this.#guarded && book.separator === ',' ? 'point' : undefined,
    });
    this.stated = new StatedColumns(sheet.name, header, (position, field) =>
      this.#readerFor(position, field),
    );
    this.table = header.table;
    this.fields = this.#givenColumns().map(({ field }) => field);
    this.#shape = shapeOf(this.fields.map(({ name }) => name));
    this.isGrid = header.isGrid;
    this.estimatedRows = sheet.estimatedRows;
    this.reading = {
      sheet: sheet.name,
      table: header.table.name,
      encoding: book.encoding,
      separator: book.separator,
      decimalMark: null,
      dateOrder: null,
      headerRow: header.row.number,
      rows: 0,
      skipped: { title: recognised.titleRows, empty: 0, repeatedHeader: 0, totals: 0 },
      columns: header.cells.map(({ position, text, name }) => ({
        column: columnLetters(position),
        header: text,
        field: name ?? null,
      })),
    };
  }

  async *entries(): AsyncGenerator<Entry[]> {
    const across = await this.#gridCells();
    if (!this.#checkHeader(across)) return;
    const slices = this.#slices(across);
    const read = slices.flatMap(({ sources }) => sources.flatMap(({ position }) => position ?? []));
    const positions = [...new Set([...read, ...this.#actionPositions])];
    const titled = new Set(this.#header.cells.map(({ position }) => position));

    for await (const rows of dataRows(
      this.#recognised,
      positions,
      this.reading,
      this.#context.findings,
      this.#book.format === 'json',
    )) {
      await this.#conventions.prepare(rows);
      const entries: Entry[] = [];
      for (const row of rows) {
        const pulled = this.#pulledState(row);
        if (!pulled) this.stated.read(row);
        const overflow = this.#checkUntitledCells(row, titled);
        for (const slice of slices) {
          // In a pulled grid an empty cell may be one that the user emptied.
          const speaks = pulled || this.#actionPositions.some((position) => !isBlank(row.cells[position]));
          if (slice.gridPosition !== undefined && !speaks && isBlank(row.cells[slice.gridPosition])) continue;
          const entry = this.#entry(row, slice, pulled);
          if (overflow) remark(entry, slice.sources.at(-1)?.name ?? ACTION, problems.EXTRA_CELLS, true);
          entries.push(entry);
        }
      }
      this.reading.rows += rows.length;
      yield entries;
    }
    const [mark, otherMark] = this.#conventions.usedMarks;
    this.reading.decimalMark = otherMark ? null : (mark ?? null);
    this.reading.dateOrder = this.#conventions.usedOrder;
    if (this.reading.rows === 0) this.#warn(this.#header.row.number, positions[0] ?? 0, problems.NO_ROWS);
  }

  #cellsNamed(name: string | undefined): HeaderCell[] {
    return this.#header.cells.filter((cell) => cell.name === name);
  }

  #givenColumns(): Column[] {
    const { columns, fixedValues, isGrid, table } = this.#header;
    const inGrid = isGrid ? [table.grid?.across, table.grid?.value] : [];
    return columns.filter(
      ({ name, readOnly }) =>
        !readOnly && (this.#cellsNamed(name).length > 0 || fixedValues.has(name) || inGrid.includes(name)),
    );
  }

  /** Read when the load starts, so that a list created by an earlier sheet counts. */
  async #gridCells(): Promise<HeaderCell[]> {
    const { table, isGrid } = this.#header;
    const across = isGrid && table.grid ? table.field(table.grid.across) : undefined;
    if (across?.type !== 'reference') return [];
    const names = await this.#context.namesIn(across.target);
    return this.#cellsNamed(undefined).filter(({ text }) => names.has(foldName(text)));
  }

  #checkHeader(across: readonly HeaderCell[]): boolean {
    const { columns, row, table, isGrid } = this.#header;
    const faults: [position: number, problem: Problem][] = [];
    for (const { name, label } of this.#givenColumns()) {
      const [first, second] = this.#cellsNamed(name).map(({ position }) => position);
      if (first === undefined || second === undefined) continue;
      faults.push([second, problems.repeatedColumn(label, columnLetters(first), columnLetters(second))]);
    }
    const unknown = this.#mapped ? [] : this.#cellsNamed(undefined).filter((cell) => !across.includes(cell));
    const spellings = columns.flatMap(({ name, label }) => [label.es, label.en, name]);
    for (const { position, text } of unknown) {
      this.#warn(row.number, position, problems.unknownColumn(text, nearest(text, spellings)));
    }
    if (isGrid && across.length === 0) {
      const lacking = columns.filter(({ name }) => name === table.grid?.across || name === table.grid?.value);
      faults.push([
        unknown[0]?.position ?? 0,
        problems.missingColumns(
          table.label,
          lacking.map(({ label }) => label),
        ),
      ]);
    } else if (
      unknown[0] &&
      this.#actionPositions.length === 0 &&
      this.#givenColumns().every(({ isKey }) => isKey)
    ) {
      faults.push([unknown[0].position, problems.ONLY_KEYS]);
    }
    for (const [position, problem] of faults) {
      this.#context.findings.fault(this.reading.sheet, cellAddress(row.number, position), problem);
    }
    return faults.length === 0;
  }

  #slices(across: readonly HeaderCell[]): Slice[] {
    const { table, fixedValues } = this.#header;
    const slice = (gridCell?: HeaderCell): Slice => {
      const sources = this.#givenColumns().map((column) => {
        if (gridCell && column.name === table.grid?.across)
          return this.#source(column, undefined, gridCell.text);
        if (gridCell && column.name === table.grid?.value)
          return this.#source(column, gridCell.position, null);
        return this.#source(
          column,
          this.#cellsNamed(column.name)[0]?.position,
          fixedValues.get(column.name) ?? null,
        );
      });
      const positions = new Map<string, number>();
      for (const { name, position } of sources) if (position !== undefined) positions.set(name, position);
      const keyPosition = table.key.map(({ name }) => positions.get(name)).find((each) => each !== undefined);
      const homeColumn = gridCell?.position ?? keyPosition ?? this.#header.cells[0]?.position ?? 0;
      if (this.#actionPositions[0] !== undefined) positions.set(ACTION, this.#actionPositions[0]);
      const origin = { sheet: this.reading.sheet, columns: positions, homeColumn };
      return { origin, sources, gridPosition: gridCell?.position };
    };
    return this.#header.isGrid ? across.map(slice) : [slice()];
  }

  #readerFor(position: number | undefined, scalar: ScalarField): CellReader {
    const conventions =
      position === undefined || this.#book.format === 'json'
        ? programConventions(this.#context.today)
        : this.#conventions.forColumn(position, scalar);
    return cellReader(scalar, conventions);
  }

  #source({ name, scalar }: Column, position: number | undefined, fixed: Cell): Source {
    const isText = scalar.type === 'code' || scalar.type === 'text';
    return {
      name,
      position,
      fixed,
      isText,
      isAmount: scalar.type === 'decimal',
      read: this.#readerFor(position, scalar),
    };
  }

  #entry(row: SheetRow, { origin, sources }: Slice, pulled: Entry['pulled']): Entry {
    const actions = this.#actionPositions.flatMap((position) => headerText(row.cells[position]) || []);
    const strange = actions.find((action) => !DELETE_WORDS.has(foldName(action)));
    const entry: Entry = {
      origin,
      row: row.number,
      values: this.#shape.blank(),
      deletes: actions.length > 0 && strange === undefined,
      pulled,
      remarks: undefined,
      bareDigits: undefined,
      fromText: this.#book.format === 'csv',
      currencies: undefined,
    };
    if (strange !== undefined) remark(entry, ACTION, unknownAction(strange), true);

    let field = '';
    const warn = (problem: Problem): void => remark(entry, field, problem, false);
    for (const { name, position, fixed, isText, isAmount, read } of sources) {
      field = name;
      let cell = position === undefined ? fixed : (row.cells[position] ?? null);
      if (cell === ABSENT) entry.values[name] = undefined;
      if (cell === null || cell === ABSENT) continue;
      if (isText && this.#guarded && typeof cell === 'string') cell = unguardText(cell);
      const value = read(cell, warn);
      if (isProblem(value)) remark(entry, name, value, true);
      entry.values[name] = isProblem(value) ? undefined : value;
      const currency = isAmount && typeof cell === 'string' ? currencyNamedIn(cell) : undefined;
      if (currency) entry.currencies = [...(entry.currencies ?? []), [name, currency]];
      const unsure = isText && (typeof cell === 'number' || this.#book.format === 'csv');
      if (unsure && typeof value === 'string' && BARE_DIGITS.test(value)) {
        entry.bareDigits ??= [];
        entry.bareDigits.push(name);
      }
    }
    return entry;
  }

  #pulledState({ number, cells }: SheetRow): Entry['pulled'] {
    const position = this.#versionPosition;
    if (position === undefined || isBlank(cells[position])) return null;
    const version = this.#context.versions.read(this.table, headerText(cells[position]));
    if (version) return version;
    if (!this.#reported.has(problems.FOREIGN_VERSION)) {
      this.#reported.add(problems.FOREIGN_VERSION);
      this.#warn(number, this.#header.cells[0]?.position ?? 0, problems.FOREIGN_VERSION);
    }
    return null;
  }

  /** Returns true if a line of a text file runs past its header, which means its values shifted. */
  #checkUntitledCells({ number, cells }: SheetRow, titled: ReadonlySet<number>): boolean {
    const width = (this.#header.cells.at(-1)?.position ?? 0) + 1;
    if (this.#book.format === 'csv' && cells.some((cell, position) => position >= width && !isBlank(cell)))
      return true;
    if (this.#mapped || (cells.length <= width && titled.size === width)) return false;
    for (const [position, cell] of cells.entries()) {
      if (titled.has(position) || this.#reported.has(position) || isBlank(cell)) continue;
      this.#reported.add(position);
      this.#warn(number, position, problems.UNTITLED_COLUMN);
    }
    return false;
  }

  #warn(row: number, position: number, problem: Problem): void {
    this.#context.findings.warn(this.reading.sheet, cellAddress(row, position), problem);
  }
}
