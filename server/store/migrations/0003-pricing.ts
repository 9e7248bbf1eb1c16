import type { Migration } from '../migrate.js';
import { createRecordTable, type RecordTable } from './record-table.js';

const BY_CODE = 'company_id, code_key';
const NAMED = { code: 'code!', name: 'text!' } as const;

const TABLES: readonly RecordTable[] = [
  { name: 'rate_types', columns: NAMED, unique: BY_CODE },
  {
    name: 'exchange_rates',
    columns: { currency: '> currencies!', type: '> rate_types!', date: 'date!', rate: 'number!' },
    unique: 'currency_id, type_id, "date"',
  },
  {
    name: 'supplier_price_lists',
    columns: {
      ...NAMED,
      currency: '> currencies!',
      decimals: 'number!',
      includes_vat: 'number!',
      active: 'number!',
    },
    unique: BY_CODE,
  },
  {
    name: 'supplier_prices',
    columns: {
      list: '> supplier_price_lists!',
      supplier: '> suppliers!',
      article: '> articles!',
      price: 'number!',
      discount: 'number',
    },
    unique: 'list_id, supplier_id, article_id',
    indexes: ['supplier_id', 'article_id'],
  },
  {
    name: 'tariff_prices',
    columns: { tariff: '> tariffs!', article: '> articles!', price: 'number!' },
    unique: 'tariff_id, article_id',
    indexes: ['article_id'],
  },
  { name: 'rounding_policies', columns: NAMED, unique: BY_CODE },
  {
    name: 'rounding_ranges',
    columns: {
      policy: '> rounding_policies!',
      from_price: 'number!',
      direction: 'text!',
      multiple: 'number!',
      ending: 'number',
    },
    unique: 'policy_id, from_price',
  },
  { name: 'price_scales', columns: NAMED, unique: BY_CODE },
  {
    name: 'price_scale_ranges',
    columns: { scale: '> price_scales!', from_price: 'number!', value: 'number!' },
    unique: 'scale_id, from_price',
  },
  {
    name: 'price_criteria',
    columns: {
      ...NAMED,
      list: '> price_lists!',
      base: 'text!',
      base_list: '> price_lists',
      supplier_list: '> supplier_price_lists',
      base_supplier: '> suppliers',
      discounted: 'number!',
      method: 'text!',
      value: 'number',
      scale: '> price_scales',
      correction: 'text!',
      position: 'number',
      policy: '> rounding_policies',
      consider_taxes: 'number!',
      rate_type: '> rate_types',
      from_article: 'code',
      to_article: 'code',
      category: '> categories',
      supplier: '> suppliers',
      keep_manual: 'number!',
      add_missing: 'number!',
      consider_zero: 'number!',
      customer_prices: 'number!',
      customer_base: 'text!',
      from_customer: 'code',
      to_customer: 'code',
      customer_group: '> customer_groups',
      update_orders: 'number!',
      orders_from: 'date',
    },
    unique: BY_CODE,
  },
];

export const pricing: Migration = {
  name: '0003-pricing',
  statements: (types) => TABLES.flatMap((table) => createRecordTable(types, table)),
};
