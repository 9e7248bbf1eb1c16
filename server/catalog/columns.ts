import { remember } from '../values/batches.js';
import type { Country } from '../values/countries.js';
import type { Text } from '../values/language.js';
import type { Catalog } from './catalog.js';
import { appliesIn, labelOf } from './fields.js';
import { type Field, isLoadable, type Lookup, type ScalarField, scalarOf, type Table } from './table.js';

/** A column of a table as users see it. A document shows its header's fields, then its lines'. */
export interface Column {
  readonly name: string;
  readonly label: Text;
  /** The table that holds the value: for a document, the header or the lines. */
  readonly table: Table;
  /** For a lookup, the reference that it follows. */
  readonly field: Field;
  readonly lookup: Lookup | undefined;
  /** How the value is typed and shown. */
  readonly scalar: ScalarField;
  readonly isKey: boolean;
  readonly required: boolean;
  readonly readOnly: boolean;
  /** False for a column that only other countries, or only totals, use. It is still read when a file has it. */
  readonly local: boolean;
}

const knownColumns = new WeakMap<Table, Map<Country, readonly Column[]>>();

/** Always the same list, so that what is worked out from it can be kept. */
export function columnsOf(catalog: Catalog, table: Table, country: Country): readonly Column[] {
  const byCountry = knownColumns.get(table) ?? new Map<Country, readonly Column[]>();
  knownColumns.set(table, byCountry);
  return remember(byCountry, country, () => listColumns(catalog, table, country));
}

function listColumns(catalog: Catalog, table: Table, country: Country): Column[] {
  const lines = catalog.linesOf(table);
  const columns = [table, ...(lines ? [lines] : [])].flatMap((owner) => ownColumns(owner, country));
  const { leading = [] } = table;
  const rankOf = ({ name }: Column): number =>
    leading.includes(name) ? leading.indexOf(name) : leading.length;
  return columns.sort((a, b) => rankOf(a) - rankOf(b));
}

function ownColumns(table: Table, country: Country): Column[] {
  const columns: Column[] = [];
  for (const field of table.fields) {
    if (field === table.linesOf) continue;
    const column = columnFor(field, table, country);
    columns.push(column);
    for (const lookup of table.lookups.filter(({ via }) => via === field)) {
      const { name, label, field: scalar } = lookup;
      columns.push({ ...column, name, label, lookup, scalar, isKey: false, required: false, readOnly: true });
    }
  }
  return columns;
}

/** A process's parameter is described like a column, though no table holds it. */
export function columnFor(field: Field, table: Table, country: Country): Column {
  const isKey = table.key.includes(field);
  const givenWhenEmpty = isKey && table.linesOf !== undefined && field.type === 'integer';
  return {
    name: field.name,
    label: labelOf(field, country),
    table,
    field,
    lookup: undefined,
    scalar: scalarOf(field),
    isKey,
    required: field.required === true && !field.computed && !givenWhenEmpty && (isKey || !table.adjustable),
    readOnly: field.computed === true || !isLoadable(table),
    local: appliesIn(field, country) && !field.backstage,
  };
}
