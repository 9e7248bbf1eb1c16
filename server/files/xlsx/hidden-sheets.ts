// The two sheets that a pulled workbook keeps out of sight: drop-down lists and bindings.

import type { SheetLayout } from '../../contract/sheets.js';
import { columnLetters, type PlainCell } from '../../values/cells.js';
import { LISTS_SHEET } from '../../values/workbook-parts.js';
import { RowBytes } from './row-bytes.js';
import { WORKSHEET_START } from './sheet-xml.js';

/** The drop-downs of all the sheets. Those with one name are one list. */
export class DropDownLists {
  readonly #lists = new Map<string, PlainCell[]>();

  constructor(layouts: readonly SheetLayout[]) {
    for (const [name, values] of layouts.flatMap(({ lists }) => Object.entries(lists))) {
      if (values.length > 0)
        this.#lists.set(name, [...new Set([...(this.#lists.get(name) ?? []), ...values])]);
    }
  }

  rangeOf(name: string): string | undefined {
    const values = this.#lists.get(name);
    if (!values) return undefined;
    const letters = columnLetters([...this.#lists.keys()].indexOf(name));
    return `${LISTS_SHEET}!$${letters}$2:$${letters}$${values.length + 1}`;
  }

  sheetXml(): AsyncGenerator<string | Buffer> {
    return bareSheetXml([...this.#lists].map(([name, values]) => [name, ...values]));
  }
}

/** A grid's columns are noted in column C, so the add-in can follow a list that is later renamed. */
export function bindingsSheetXml(layouts: readonly SheetLayout[]): AsyncGenerator<string | Buffer> {
  const gridColumns = ({ binding, columns }: SheetLayout): string | null => {
    const editable = columns.filter(({ role }) => role === 'editable');
    return binding.view === 'grid'
      ? JSON.stringify(editable.map(({ field, header }) => [field, header]))
      : null;
  };
  return bareSheetXml([layouts.map(({ binding }) => JSON.stringify(binding)), [], layouts.map(gridColumns)]);
}

async function* bareSheetXml(columns: readonly (readonly PlainCell[])[]): AsyncGenerator<string | Buffer> {
  const body = new RowBytes(columns.map(() => 0));
  const cellsAt = (index: number): PlainCell[] => columns.map((cells) => cells[index] ?? null);
  const height = Math.max(0, ...columns.map(({ length }) => length));
  yield `${WORKSHEET_START}<sheetData>`;
  for (let index = 0; index < height; index++) {
    body.add(index + 1, cellsAt(index));
    if (body.isFull) yield body.take();
  }
  yield body.take();
  yield '</sheetData></worksheet>';
}
