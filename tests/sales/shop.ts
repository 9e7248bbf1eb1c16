// A small shop to sell from, and ways to read its books.

import { jsonBook } from '../../server/sheets/given-books.js';

export const MASTERS = {
  'price-lists': [
    { code: 'L1', name: 'Mayorista' },
    { code: 'L2', name: 'Mostrador', includesVat: true },
  ],
  articles: [
    { code: 'A', name: 'Tornillo' },
    { code: 'B', name: 'Harina', vatRate: '10.5' },
    { code: 'X', name: 'Libro', vatTreatment: 'exempt' },
    { code: 'S', name: 'Instalación', tracksStock: false },
  ],
  prices: [
    { list: 'L1', article: 'A', price: '100' },
    { list: 'L1', article: 'B', price: '40' },
    { list: 'L2', article: 'A', price: '100' },
  ],
  customers: [
    { code: 'C1', name: 'Mayorista Uno', taxId: '30500000003', priceList: 'L1', province: 'Córdoba' },
    { code: 'C2', name: 'Vecina Dos', priceList: 'L2', province: 'Córdoba' },
  ],
  'stock-movements': ['A', 'B', 'X'].map((article) => ({
    reference: 'INICIAL',
    date: '2026-01-02',
    kind: 'entry',
    article,
    quantity: '100',
    unitCost: '10',
  })),
};

export async function shopOf(newCompany, more) {
  const company = await newCompany();
  await company.load(MASTERS);
  if (more) await company.load(more);
  return company;
}

/** Rows of one document: what they share, and then each line. */
export function document(reference, header, ...lines) {
  return lines.map((line) => ({ reference, date: '2026-03-10', customer: 'C1', ...header, ...line }));
}

export function pushRows(company, tables, options) {
  return company.push(jsonBook(Object.entries(tables).map(([name, rows]) => ({ name, rows }))), options);
}

/** Each fault as `field code`. */
export async function faultsOf(company, tables, options) {
  return (await pushRows(company, tables, options)).faults.map(({ field, code }) => `${field} ${code}`);
}

export async function linesOf(company, table, reference, ...fields) {
  const rows = await company.rows(table, { where: [`reference=${reference}`] });
  return rows.map((row) => fields.map((field) => String(row[field])).join(' '));
}

export async function headerOf(company, reference, table = 'sales-invoices') {
  return (await company.rows(table, { where: [`reference=${reference}`] }))[0];
}

/** What each account was debited over all time: negative for a credit. */
export async function balances(company) {
  const rows = await company.report('trial-balance');
  const net = ({ debit, credit }) => Math.round(100 * (Number(debit) - Number(credit))) / 100;
  return Object.fromEntries(rows.filter(net).map((row) => [row.account, net(row)]));
}

export const stockOf = (company, article) => company.call('stock', article);

export const invoices = (...documents) => ({ 'sales-invoices': documents.flat() });
