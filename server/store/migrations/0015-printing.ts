import type { Migration } from '../migrate.js';
import { createRecordTable } from './record-table.js';

export const printing: Migration = {
  name: '0015-printing',
  statements: (types) =>
    createRecordTable(types, {
      name: 'print_settings',
      columns: {
        trade_name: 'text',
        how_to_pay: 'text',
        legend: 'text',
        total_in_words: 'number!',
        qr_address: 'text',
      },
      unique: 'company_id',
    }),
};
