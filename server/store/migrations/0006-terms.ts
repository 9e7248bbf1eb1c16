import type { Migration } from '../migrate.js';
import { createRecordTable, type RecordTable } from './record-table.js';

const TABLES: readonly RecordTable[] = [
  { name: 'holidays', columns: { date: 'date!', name: 'text!' }, unique: 'company_id, "date"' },
  {
    name: 'interest_policies',
    columns: { code: 'code!', name: 'text!', monthly_rate: 'number!', grace_days: 'number!' },
    unique: 'company_id, code_key',
  },
  {
    name: 'payment_terms',
    columns: {
      code: 'code!',
      name: 'text!',
      paid: 'number!',
      account: '> treasury_accounts',
      interest_policy: '> interest_policies',
      first_days: 'number',
      first_percent: 'number',
      second_days: 'number',
      second_percent: 'number',
    },
    unique: 'company_id, code_key',
  },
  {
    name: 'payment_terms_lines',
    columns: {
      terms: '> payment_terms!',
      line: 'number!',
      days: 'number!',
      day_of_month: 'number',
      percent: 'number',
    },
    unique: 'terms_id, "line"',
  },
];

export const terms: Migration = {
  name: '0006-terms',
  statements: (types) => TABLES.flatMap((table) => createRecordTable(types, table)),
};
