import type { Migration } from '../migrate.js';
import { createRecordTable, type RecordTable } from './record-table.js';

const TABLES: readonly RecordTable[] = [
  {
    name: 'series',
    columns: {
      code: 'code!',
      name: 'text!',
      numbering: 'text!',
      point_of_sale: 'number!',
      first_number: 'number!',
      last_number: 'number',
      number_editable: 'number!',
      electronic: 'number!',
      no_vat: 'number!',
      repriced: 'number!',
      active: 'number!',
    },
    unique: 'company_id, code_key',
  },
  {
    name: 'counters',
    columns: { series: '> series!', kind: 'text!', year: 'number!', last: 'number!' },
    unique: 'series_id, kind, "year"',
  },
];

export const series: Migration = {
  name: '0004-series',
  statements: (types) => TABLES.flatMap((table) => createRecordTable(types, table)),
};
