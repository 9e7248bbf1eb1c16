// The ledger itself. Only `post` writes to it, for documents and manual entries alike.

import { AMOUNT, date, decimal, integer, reference, text } from '../../catalog/fields.js';
import { defineTable, type RowOf } from '../../catalog/table.js';
import { say } from '../../values/language.js';
import { ACCOUNT } from '../chart/accounts.js';
import { COST_CENTRE } from '../chart/cost-centres.js';
import { CAPTION, CONCEPT } from '../chart/templates.js';
import { CURRENCY } from '../company/reference-tables.js';
import { LINE, ORIGIN } from '../documents/fields.js';
import { customers } from '../parties/customers.js';
import { suppliers } from '../parties/suppliers.js';

export const ENTRY_DATE = date({ label: say('Fecha', 'Date'), required: true });
export const ENTRY_NUMBER = integer({ label: say('Asiento', 'Entry'), min: 1, max: 999_999_999 });
export const DEBIT = decimal({ ...AMOUNT, label: say('Debe', 'Debit') });
export const CREDIT = decimal({ ...AMOUNT, label: say('Haber', 'Credit') });
export const CUSTOMER = reference({ to: customers, label: say('Cliente', 'Customer') });
export const SUPPLIER = reference({ to: suppliers, label: say('Proveedor', 'Supplier') });
export const FOREIGN_AMOUNT = decimal({
  ...AMOUNT,
  label: say('Importe en moneda extranjera', 'Foreign amount'),
});

export const ACCOUNT_NAME = {
  via: 'account',
  field: 'name',
  label: say('Nombre de la cuenta', 'Account name'),
} as const;

/** An entry's number changes, so it is known by its document. */
export function entryKey(source: string, document: string): string {
  return `${document} (${source})`;
}

export const ledgerEntries = defineTable({
  name: 'ledger-entries',
  label: say('Asientos registrados', 'Ledger entries'),
  help: say(
    'El asiento de cada comprobante y de cada asiento manual.',
    'The entry of each document and of each manual entry.',
  ),
  derived: true,
  key: ['origin'],
  fields: {
    origin: text({ label: say('Asiento de', 'Entry of'), required: true, width: 28 }),
    number: integer({ ...ENTRY_NUMBER, label: say('Número', 'Number'), serial: true }),
    date: ENTRY_DATE,
    concept: text({ ...CONCEPT, required: true }),
    amount: decimal({ ...AMOUNT, label: say('Importe', 'Amount'), required: true }),
    ...ORIGIN,
  },
});

export const ledgerLines = defineTable({
  name: 'ledger-lines',
  label: say('Movimientos contables', 'Ledger lines'),
  help: say('Los renglones de todos los asientos.', 'The lines of all the entries.'),
  derived: true,
  key: ['entry', 'line'],
  lookups: { accountName: ACCOUNT_NAME },
  fields: {
    entry: reference({ to: ledgerEntries, label: say('Asiento de', 'Entry of'), required: true }),
    line: LINE,
    date: ENTRY_DATE,
    account: reference({ ...ACCOUNT, required: true }),
    debit: decimal({ ...DEBIT, required: true }),
    credit: decimal({ ...CREDIT, required: true }),
    caption: CAPTION,
    costCentre: COST_CENTRE,
    customer: CUSTOMER,
    supplier: SUPPLIER,
    currency: CURRENCY,
    foreignAmount: decimal({
      ...FOREIGN_AMOUNT,
      help: say('Negativo en el Haber.', 'Negative on the credit side.'),
      currencyFrom: 'currency',
    }),
  },
});

export type LedgerEntry = RowOf<typeof ledgerEntries>;
export type LedgerLine = RowOf<typeof ledgerLines>;
