import type { Migration } from '../migrate.js';
import { createRecordTable, type RecordTable } from './record-table.js';

const TABLES: readonly RecordTable[] = [
  {
    name: 'stock_settings',
    columns: { average_method: 'text!', usual_warehouse: '> warehouses', orders_take_stock: 'number!' },
    unique: 'company_id',
  },
  {
    name: 'stock_ledger',
    columns: {
      document: 'text!',
      source: 'text!',
      line: 'number!',
      kind: 'text!',
      date: 'date!',
      type: 'text!',
      article: '> articles!',
      warehouse: '> warehouses!',
      quantity: 'number!',
      price: 'number',
      affected: 'number',
      return_of: 'date',
      cost_of_sales: 'number!',
      unit_cost: 'number',
      cost: 'number',
      value: 'number',
      average: 'number',
    },
    unique: 'company_id, "document", "source", "line", "kind"',
    indexes: ['article_id, date'],
  },
  {
    name: 'stock_balances',
    columns: { article: '> articles!', warehouse: '> warehouses!', quantity: 'number!' },
    unique: 'article_id, warehouse_id',
  },
  {
    name: 'stock_commitments',
    columns: {
      document: 'text!',
      source: 'text!',
      line: 'number!',
      kind: 'text!',
      article: '> articles!',
      warehouse: '> warehouses!',
      quantity: 'number!',
      due_date: 'date!',
    },
    unique: 'company_id, "document", "source", "line"',
    indexes: ['article_id'],
  },
];

export const stock: Migration = {
  name: '0007-stock',
  statements: (types) => TABLES.flatMap((table) => createRecordTable(types, table)),
};
