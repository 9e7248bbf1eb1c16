import type { Migration } from '../migrate.js';
import { addColumns, createRecordTable, type RecordTable } from './record-table.js';

const TABLES: readonly RecordTable[] = [
  {
    name: 'agents',
    columns: { code: 'code!', name: 'text!', commission: 'number', email: 'text', active: 'number!' },
    unique: 'company_id, code_key',
  },
  {
    name: 'perceptions',
    columns: {
      code: 'code!',
      name: 'text!',
      tax: 'text!',
      rate: 'number!',
      applies_to: 'text!',
      province: '> provinces',
      minimum_base: 'number',
      account: '> accounts',
      valid_from: 'date',
      valid_to: 'date',
      source: 'text',
    },
    unique: 'company_id, code_key',
  },
];

export const trading: Migration = {
  name: '0008-trading',
  statements: (types) => [
    ...TABLES.flatMap((table) => createRecordTable(types, table)),
    ...addColumns(types, 'series', { account: '> accounts' }),
    ...addColumns(types, 'customers', {
      terms: '> payment_terms',
      agent: '> agents',
      series: '> series',
      interest_policy: '> interest_policies',
      remit_to: '> treasury_accounts',
      account: '> accounts',
    }),
  ],
};
