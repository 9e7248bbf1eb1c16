// A preview as rows, one for each changed cell, skipped record and fault, to write to a sheet.

import { type Column, columnFor, columnsOf } from '../catalog/columns.js';
import { namedFields } from '../catalog/declaration.js';
import { decimal, text, UNIT_PRICE } from '../catalog/fields.js';
import type { ChangeView, FaultView, SkipView } from '../contract/changes.js';
import { spoken } from '../sheets/shown-values.js';
import { remember } from '../values/batches.js';
import { percentChange } from '../values/decimal.js';
import { say } from '../values/language.js';
import type { Value, Values } from '../values/value.js';
import { PREVIEW_SHEET } from '../values/workbook-parts.js';
import type { Desk } from './desk.js';
import type { Listing } from './listing.js';

const PREVIEW = {
  name: 'preview',
  label: PREVIEW_SHEET,
  help: say(
    'Lo que cambiaría al confirmar. Editar esta hoja no cambia nada.',
    'What committing would change. Editing this sheet changes nothing.',
  ),
};

const FIELDS = namedFields({
  table: text({ label: say('Tabla', 'Table'), width: 16 }),
  record: text({ label: say('Registro', 'Record'), width: 20 }),
  name: text({ label: say('Nombre', 'Name'), width: 40 }),
  field: text({ label: say('Campo', 'Field'), width: 16 }),
  before: decimal({ ...UNIT_PRICE, label: say('Antes', 'Old') }),
  after: decimal({ ...UNIT_PRICE, label: say('Después', 'New') }),
  change: decimal({ label: say('Variación %', 'Change %'), places: 2, shown: 2, percent: true }),
  remark: text({ label: say('Observación', 'Remark'), width: 60 }),
});

const ACTIONS = {
  create: say('Nuevo', 'New'),
  update: undefined,
  delete: say('Se elimina', 'Deleted'),
} as const;

export interface PreviewParts {
  readonly faults: AsyncIterable<FaultView[]> | Iterable<FaultView[]>;
  readonly changes: AsyncIterable<ChangeView[]>;
  readonly skips: AsyncIterable<SkipView[]>;
}

export function previewListing(desk: Desk, parts: PreviewParts): Listing {
  const columns = FIELDS.map((field) => ({
    ...columnFor(field, desk.catalog.settings, desk.company.country),
    readOnly: true,
  }));
  return { ...PREVIEW, view: 'preview', parameters: {}, columns, rows: previewRows(desk, parts) };
}

async function* previewRows(
  { catalog, company, language }: Desk,
  parts: PreviewParts,
): AsyncGenerator<Values[]> {
  const known = new Map<string, Column[]>();
  const columnOf = (table: string, field: string | null): Column | undefined =>
    remember(known, table, () => columnsOf(catalog, catalog.stored(table), company.country)).find(
      ({ name }) => name === field,
    );

  /** Amounts go in the number columns. Anything else is told in the remark, so no column mixes kinds. */
  const rowFor = (
    item: { table: string | null; record: string | null; name?: string | null },
    field: string | null,
    before: Value,
    after: Value,
    remark?: string,
  ): Values => {
    const column = item.table ? columnOf(item.table, field) : undefined;
    const isAmount = column?.field.type === 'decimal';
    const told =
      column &&
      !isAmount &&
      before !== after &&
      [before, after].map((value) => spoken(column.scalar, value)[language]).join(' → ');
    return {
      table: item.table && catalog.stored(item.table).label[language],
      record: item.record,
      name: item.name ?? null,
      field: column?.label[language] ?? field,
      before: isAmount ? before : null,
      after: isAmount ? after : null,
      change:
        isAmount && before !== null && after !== null ? percentChange(String(before), String(after)) : null,
      remark: [remark, told].filter(Boolean).join(': ') || null,
    };
  };

  for await (const batch of parts.faults)
    yield batch.map((fault) => rowFor(fault, fault.field, null, null, fault.message));
  for await (const batch of parts.changes) {
    yield batch
      .flatMap((change) => [change, ...(change.lines ?? [])])
      .flatMap((change) => {
        const telling = change.cells.filter(({ field, minor }) => {
          const column = columnOf(change.table, field);
          if (catalog.stored(change.table).document) return !minor && !column?.isKey;
          return change.action === 'update' || !(column?.isKey || column?.readOnly);
        });
        return telling.map(({ field, before, after }) =>
          rowFor(change, field, before, after, ACTIONS[change.action]?.[language]),
        );
      });
  }
  for await (const batch of parts.skips)
    yield batch.map((skip) => ({
      ...rowFor(skip, skip.field, skip.value, skip.value, skip.reason),
      after: null,
      change: null,
    }));
}
