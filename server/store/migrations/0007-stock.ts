import type { Migration } from '../migrate.js';
import { addColumns, createRecordTable, type RecordTable } from './record-table.js';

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
  {
    name: 'movement_types',
    columns: {
      code: 'code!',
      name: 'text!',
      kind: 'text!',
      series: '> series',
      valued: 'number!',
      updates_last_purchase: 'number!',
      updates_replacement: 'number!',
      cost_of_sales: 'number!',
      active: 'number!',
    },
    unique: 'company_id, code_key',
  },
  {
    name: 'stock_movements',
    columns: {
      reference: 'code!',
      date: 'date!',
      kind: 'text',
      type: '> movement_types',
      series: '> series',
      number: 'text',
      currency: '> currencies',
      exchange_rate: 'number',
      voided: 'number!',
      notes: 'text',
    },
    unique: 'company_id, reference_key',
    indexes: ['company_id, number'],
  },
  {
    name: 'stock_movement_lines',
    columns: {
      movement: '> stock_movements!',
      line: 'number!',
      warehouse: '> warehouses',
      destination: '> warehouses',
      article: '> articles!',
      quantity: 'number',
      unit_cost: 'number',
    },
    unique: 'movement_id, "line"',
    indexes: ['article_id'],
  },
  {
    name: 'stock_closings',
    columns: { date: 'date!', average_method: 'text!' },
    unique: 'company_id, "date"',
  },
  {
    name: 'purchase_costs',
    columns: {
      document: 'text!',
      source: 'text!',
      line: 'number!',
      date: 'date!',
      article: '> articles!',
      currency: '> currencies!',
      price: 'number!',
      local_price: 'number!',
      updates_last_purchase: 'number!',
      updates_replacement: 'number!',
    },
    unique: 'company_id, "document", "source", "line"',
    indexes: ['article_id'],
  },
  {
    name: 'typed_costs',
    columns: {
      article: '> articles!',
      basis: 'text!',
      currency: '> currencies',
      price: 'number',
      last_known: 'number!',
    },
    unique: 'article_id, "basis"',
  },
  {
    name: 'cost_postings',
    columns: { reference: 'code!', date: 'date!', amount: 'number!' },
    unique: 'company_id, reference_key',
  },
];

const ARTICLE_COLUMNS = {
  sales_account: '> accounts',
  purchase_account: '> accounts',
  cost_centre: '> cost_centres',
} as const;

export const stock: Migration = {
  name: '0007-stock',
  statements: (types) => [
    ...TABLES.flatMap((table) => createRecordTable(types, table)),
    ...addColumns(types, 'articles', ARTICLE_COLUMNS),
  ],
};
