// A company with customers who owe it, and ways to read their accounts.

import { entryKey } from '../../server/modules/ledger/entries.js';
import { jsonBook } from '../../server/sheets/given-books.js';

const MASTERS = {
  customers: [
    { code: 'C1', name: 'Cliente Uno', taxId: '30500000003' },
    { code: 'C2', name: 'Cliente Dos' },
    { code: 'CL', name: 'Cliente con Cláusula', currencyClause: true },
  ],
  'interest-policies': [{ code: 'M3', name: '3 % mensual', monthlyRate: '3' }],
  'payment-terms': [
    terms('RECARGO', [10, '5'], [15, '8']),
    terms('PRONTO', [-10, '-5'], [-5, '-2']),
    terms('MIXTO', [-10, '-5'], [15, '5']),
  ],
};

function terms(code, [firstDays, firstPercent], [secondDays, secondPercent]) {
  return { code, name: code, days: 45, firstDays, firstPercent, secondDays, secondPercent };
}

export async function debtorsOf(newCompany, more, settings) {
  const company = await newCompany();
  await company.load({ ...MASTERS, ...(settings && { 'collection-settings': [settings] }) });
  if (more) await company.load(more);
  return company;
}

/** Its price includes VAT, so it is also its total. */
export function invoice(reference, price, cells) {
  const line = { description: 'Servicio', quantity: '1', price, includesVat: true };
  return { reference, date: '2026-08-01', customer: 'C1', ...line, ...cells };
}

export function receipt(reference, amount, cells) {
  return { reference, date: '2026-09-15', customer: 'C1', amount, ...cells };
}

export function push(company, tables, options) {
  return company.push(jsonBook(Object.entries(tables).map(([name, rows]) => ({ name, rows }))), options);
}

export const said = (notes) => notes.map(({ field, code }) => `${field} ${code}`);

export async function faultsOf(company, tables, options) {
  return said((await push(company, tables, options)).faults);
}

export async function listed(company, table, ...fields) {
  return (await company.cells(table, ...fields)).map((cells) => cells.map(plain).join(' '));
}

/** Without the zeros that a decimal is shown with. */
export const plain = (cell) => (/^-?\d+\.\d+$/.test(cell) ? cell.replace(/\.?0+$/, '') : String(cell));

export async function reported(company, name, parameters, ...fields) {
  const rows = await company.report(name, parameters);
  return rows.map((row) => fields.map((field) => plain(row[field])).join(' '));
}

/** The items that are not settled, as `code balance state`. */
export async function unsettled(company) {
  return (await listed(company, 'instalments', 'code', 'balance', 'state')).filter(
    (row) => !row.endsWith('settled'),
  );
}

/** Every sales document but the invoices, as `type total`. */
export async function notesOf(company) {
  const rows = await listed(company, 'sales-invoices', 'type', 'total', 'reference');
  return [...new Set(rows)].filter((row) => !row.startsWith('FAC')).map((row) => row.split(' ', 2).join(' '));
}

/** A document's entry, as `account amount` with credits negative. */
export async function entryOf(company, source, document) {
  const rows = await company.rows('ledger-lines');
  return rows
    .filter(({ entry }) => entry === entryKey(source, document))
    .map(({ account, debit, credit }) => `${account} ${Number(debit) - Number(credit)}`);
}

/** Pulls a table, changes the first row that has the key, and pushes it. */
export async function edit(company, table, key, cells) {
  const sheet = await company.sheet(table);
  const column = sheet.column(table === 'instalments' ? 'code' : 'reference');
  return company.push(
    sheet.set(
      sheet.rows.findIndex((row) => row[column] === key),
      cells,
    ),
  );
}

export function remove(company, table, reference) {
  return push(company, { [table]: [{ reference, _action: 'delete' }] });
}
