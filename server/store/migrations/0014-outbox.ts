import type { Migration } from '../migrate.js';
import { addColumns, createRecordTable, type RecordTable } from './record-table.js';

const TABLES: readonly RecordTable[] = [
  { name: 'fiscal_settings', columns: { environment: 'text', sending: 'text!' }, unique: 'company_id' },
  {
    name: 'arca_settings',
    columns: {
      concept: 'text!',
      service_period: 'text!',
      enrolled_on: 'date',
      excluded_on: 'date',
      subject_to_withholding: 'number!',
      cbu: 'text',
      cbu_alias: 'text',
      transmission: 'text',
      caea_point_of_sale: 'number',
    },
    unique: 'company_id',
  },
  {
    name: 'arca_thresholds',
    columns: {
      threshold: 'text!',
      valid_from: 'date!',
      amount: 'number!',
      source: 'text',
      confirmed: 'number!',
    },
    unique: 'company_id, threshold, valid_from',
  },
  {
    name: 'arca_codes',
    columns: { list: 'text!', code: 'code!', name: 'text!', ours: 'text', valid_to: 'date' },
    unique: 'company_id, list, code_key',
  },
  {
    name: 'arca_customers',
    columns: {
      customer: '> customers!',
      vat_condition: 'text',
      takes_credit_invoices: 'number!',
      destination: 'text',
      country_tax_id: 'code',
      language: 'text!',
    },
    unique: 'customer_id',
  },
  {
    name: 'caeas',
    columns: {
      environment: 'text!',
      valid_from: 'date!',
      valid_to: 'date!',
      code: 'text!',
      report_by: 'date!',
      point_of_sale: 'number!',
      issued: 'number!',
      reported: 'number!',
      declared_unused_on: 'date',
    },
    unique: 'company_id, environment, valid_from',
  },
];

export const outbox: Migration = {
  name: '0014-outbox',
  statements: (types) => [
    'alter table companies add column practice bigint not null default 0',
    ...addColumns(types, 'sales_invoices', {
      authorization_due: 'date',
      fiscal_message: 'text',
      fiscal_environment: 'text',
      voucher_type: 'number',
      concept: 'text',
      service_from: 'date',
      service_to: 'date',
      credit_invoice: 'text',
      paid_in_currency: 'number',
      incoterm: 'text',
      shipping_permit: 'text',
    }),
    ...TABLES.flatMap((table) => createRecordTable(types, table)),
    `create table outbox_series (
      company_id bigint not null references companies (id),
      series ${types.sortedText} not null,
      environment text not null,
      label text not null,
      last_number bigint,
      last_date text,
      holder text,
      held_until ${types.sortedText},
      failures bigint not null,
      retry_at ${types.sortedText},
      trouble text,
      stop text,
      primary key (company_id, series)
    )`,
    `create table outbox_documents (
      company_id bigint not null references companies (id),
      series ${types.sortedText} not null,
      environment text not null,
      number bigint not null,
      document bigint not null,
      date ${types.sortedText} not null,
      state text not null,
      attempts bigint not null,
      payload text not null,
      numbered_at ${types.sortedText} not null,
      ticket text,
      answer text
    )`,
    // The promise itself: a number has one document, and a document one number. A test may be sent again for real.
    `create unique index outbox_numbers on outbox_documents (company_id, series, number) where state <> 'abandoned'`,
    `create unique index outbox_once on outbox_documents (company_id, document)
      where state in ('open', 'accepted') and environment <> 'homologation'`,
    'create index outbox_by_document on outbox_documents (company_id, document)',
    `create index outbox_open on outbox_documents (company_id, series, number) where state = 'open'`,
    `create table outbox_requests (
      company_id bigint not null references companies (id),
      document bigint not null,
      environment text not null,
      primary key (company_id, document)
    )`,
    `create table outbox_exchanges (
      company_id bigint not null references companies (id),
      started_at ${types.sortedText} not null,
      position bigint not null,
      milliseconds bigint not null,
      environment text not null,
      operation text not null,
      subject text,
      documents text,
      status bigint,
      failure text,
      request text not null,
      reply text
    )`,
    'create index outbox_exchanges_by_time on outbox_exchanges (company_id, started_at)',
  ],
};
