import type { Migration } from '../migrate.js';
import { createRecordTable, type RecordTable } from './record-table.js';

const HEADER = { reference: 'code!', date: 'date!', customer: '> customers', net: 'number!', vat: 'number!', total: 'number!', series: '> series', number: 'text', terms: '> payment_terms', price_list: '> price_lists', includes_vat: 'number', currency: '> currencies', exchange_rate: 'number', document_discount: 'number', freight: 'number', agent: '> agents', commission: 'number', buyer_name: 'text', buyer_tax_id: 'code', address: 'text', province: '> provinces', notes: 'text' } as const;

const LINE = { line: 'number!', article: '> articles', quantity: 'number', price: 'number', discount: 'number', amount: 'number!', description: 'text', fixed_discount: 'number', vat_rate: '> vat_rates', vat_treatment: 'text', warehouse: '> warehouses', account: '> accounts', cost_centre: '> cost_centres', pending: 'number' } as const;

function header(name: string, columns: RecordTable['columns'], indexes: readonly string[] = []): RecordTable {
  return {
    name,
    columns: { ...HEADER, ...columns },
    unique: 'company_id, reference_key',
    indexes: ['customer_id', 'company_id, date', 'company_id, number', ...indexes],
  };
}

function lines(name: string, of: string, columns: RecordTable['columns'], indexes: readonly string[] = []): RecordTable {
  return {
    name,
    columns: { document: `> ${of}!`, ...LINE, ...columns },
    unique: 'document_id, line',
    indexes: ['article_id', ...indexes],
  };
}

const TABLES: readonly RecordTable[] = [
  { name: 'document_types', columns: { code: 'code!', name: 'text!', synonym: 'code', kind: 'text!', purpose: 'text!', internal: 'number!', moves_stock: 'number!', template: '> journal_templates!' }, unique: 'company_id, code_key' },
  { name: 'sales_settings', columns: { closing_date: 'date', series: '> series', price_list: '> price_lists', terms: '> payment_terms', agent: '> agents', warehouse: '> warehouses', disabled_customers: 'text!', orders_need_approval: 'number!', commission_base: 'text!', freight_vat_rate: '> vat_rates', freight_follows_lines: 'number!', interest_vat_rate: '> vat_rates', interest_follows_lines: 'number!' }, unique: 'company_id' },
  { name: 'customer_addresses', columns: { customer: '> customers!', place: 'code!', address: 'text!', city: 'text', postal_code: 'text', province: '> provinces', billing: 'number!', shipping: 'number!' }, unique: 'customer_id, place_key' },
  { name: 'customer_discounts', columns: { customer: '> customers!', reason: 'code!', discount: 'number!' }, unique: 'customer_id, reason_key' },
  { name: 'customer_perceptions', columns: { customer: '> customers!', perception: '> perceptions!', rate: 'number!', valid_from: 'date', valid_to: 'date' }, unique: 'customer_id, perception_id' },
  { name: 'agent_commissions', columns: { agent: '> agents!', article: '> articles!', commission: 'number!' }, unique: 'agent_id, article_id', indexes: ['article_id'] },
  header('sales_quotes', { valid_until: 'date', state: 'text' }),
  lines('sales_quote_lines', 'sales_quotes', {}),
  header('sales_orders', { delivery_date: 'date', status: 'text', web: 'number!', state: 'text', progress: 'text' }),
  lines('sales_order_lines', 'sales_orders', { quote: '> sales_quotes', source_line: 'number', delivered: 'number', invoiced: 'number' }, ['quote_id']),
  header('delivery_notes', { state: 'text' }),
  header('sales_invoices', { type: '> document_types', authorization: 'text', fiscal_status: 'text', issued_elsewhere: 'number!', letter: 'text', invoice: '> sales_invoices', due_date: 'date', interest: 'number', perception: '> perceptions', perceived: 'number', ignore_accounting: 'number!', other_taxes: 'number!', balance: 'number', state: 'text', billed_name: 'text', billed_tax_id: 'text', billed_status: 'text', local_net: 'number!', local_vat: 'number!', local_total: 'number!' }, ['invoice_id']),
  lines('delivery_note_lines', 'delivery_notes', { order: '> sales_orders', invoice: '> sales_invoices', source_line: 'number' }, ['order_id', 'invoice_id']),
  lines('sales_invoice_lines', 'sales_invoices', { moves_stock: 'number', order: '> sales_orders', delivery_note: '> delivery_notes', source_line: 'number', awaits_delivery: 'number!', signed_quantity: 'number!', local_net: 'number!', local_prorated: 'number!', local_discount: 'number!', local_vat: 'number!', local_other_taxes: 'number!', local_total: 'number!', local_commission: 'number!', local_cost: 'number' }, ['order_id', 'delivery_note_id']),
  { name: 'sales_taxes', columns: { invoice: '> sales_invoices!', line: 'number!', kind: 'text!', vat_rate: '> vat_rates', perception: '> perceptions', percent: 'number', base: 'number!', amount: 'number!', local_base: 'number!', local_amount: 'number!' }, unique: 'invoice_id, line' },
];

export const sales: Migration = {
  name: '0010-sales',
  statements: (types) => TABLES.flatMap((table) => createRecordTable(types, table)),
};
