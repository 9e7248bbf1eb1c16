import type { TableView } from '../api/contract.js';
import { useCompany } from '../app/company.js';
import { type Load, useLoad, useSettled } from '../parts/use-load.js';
import { useFormats } from '../text/wording.js';

export interface Reference {
  /** As the server takes it. */
  readonly code: string;
  /** As the user reads it: a code may be a number, such as a VAT rate. */
  readonly shown: string;
  readonly name: string;
}

export interface References {
  readonly found: readonly Reference[];
  /** How many more match than are listed. */
  readonly more: number;
}

const LISTED = 30;

/** The records of a table that match what the user is typing. No table, no request. */
export function useReferences(table: TableView | undefined, typed: string): Load<References | undefined> {
  const { api, revision } = useCompany();
  const formats = useFormats();
  const search = useSettled(typed);
  const load = useLoad([table?.name, search, revision], async (signal) => {
    const key = table?.fields.find((field) => field.key);
    if (!table || !key) return undefined;
    const { rows, total } = await api.rows(table.name, { search, offset: 0, limit: LISTED }, signal);
    const found = rows.map((row) => ({
      code: String(row[key.name]),
      shown: formats.value(key, row[key.name]),
      name: String(row.name ?? ''),
    }));
    return { found, more: total - rows.length };
  });
  return { ...load, loading: load.loading || search !== typed };
}

/** The name of the record with this code, such as one that a saved criterion put in a form. */
export function useReferenceName(table: TableView, code: string): string | undefined {
  const { api } = useCompany();
  const { value } = useLoad([table.name, code], async (signal) => {
    const key = table.fields.find((field) => field.key);
    if (key?.type !== 'code' || code.trim() === '') return undefined;
    const { rows } = await api.rows(
      table.name,
      { where: [`${key.name}=${code}`], offset: 0, limit: 1 },
      signal,
    );
    return { code, name: String(rows[0]?.name ?? '') };
  });
  return value?.code === code ? value.name : undefined;
}
