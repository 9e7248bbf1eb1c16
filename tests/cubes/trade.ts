// A quarter's trade, small enough to add up by hand, and ways to ask a cube about it.

import { actorIn, operatorNamed } from '../../server/access/roles.js';
import { readCubeRequest } from '../../server/changes/cube-request.js';
import { cubeRows, rowsAsObjects } from '../../server/changes/cube-rows.js';
import { cubeAsSheet } from '../../server/changes/cube-sheet.js';
import { commitStore } from '../../server/changes/store-cube.js';
import { collect } from '../support/books.js';

export const MASTERS = {
  categories: [
    { code: 'HER', name: 'Herrajes' },
    { code: 'ALM', name: 'Almacén, seco' },
  ],
  warehouses: [{ code: '2', name: 'Local' }],
  articles: [
    { code: 'A', name: 'Tornillo', category: 'HER' },
    { code: 'B', name: 'Harina', category: 'ALM', vatRate: '10.5' },
    { code: '007', name: "=Flete d'Or", tracksStock: false },
  ],
  customers: [
    { code: 'C1', name: 'Mayorista Uno' },
    { code: 'C2', name: 'Vecina Dos' },
  ],
};

const entry = { reference: 'INICIAL', date: '2026-01-02', kind: 'entry', warehouse: '1', quantity: '100' };

export function invoice(reference, date, header, ...lines) {
  return lines.map(([article, quantity, price]) => ({
    reference,
    date,
    customer: 'C1',
    ...header,
    article,
    quantity,
    price,
  }));
}

/** Net sales: 400 in January, 300 − 100 in February, and 10 dollars at 1,000 in March. */
export const TRADE = {
  ...MASTERS,
  'stock-movements': [
    { ...entry, article: 'A', unitCost: '10' },
    { ...entry, article: 'B', unitCost: '4' },
  ],
  'sales-invoices': [
    ...invoice('SALDO', '2026-01-01', { type: 'SI', customer: 'C2' }, [null, '1', '500']).map((row) => ({
      ...row,
      description: 'Saldo',
    })),
    ...invoice('F1', '2026-01-15', {}, ['A', '2', '100'], ['B', '5', '40']),
    ...invoice('F2', '2026-02-10', { customer: 'C2' }, ['A', '3', '99.99'], ['007', '1', '0.03']),
    ...invoice('N1', '2026-02-20', { type: 'NC', invoice: 'F1' }, ['A', '1', '100']),
    ...invoice('F3', '2026-03-31', { currency: 'USD', exchangeRate: '1000' }, ['B', '1', '10']),
  ],
};

/** So many lines of a service, at 1 each. */
export function serviceInvoice(reference, date, lines, article = '007') {
  return invoice(reference, date, {}, ...Array.from({ length: lines }, () => [article, '1', '1']));
}

export async function companyWith(newCompany, tables, country) {
  const company = await newCompany(country);
  company.visit.actor = operatorNamed('operator');
  await company.load(tables);
  company.code = await company.read(async (desk) => desk.company.code);
  return company;
}

/** The first company, as seen by one who has these roles: `[company, role]` each. */
export function seenWith(...grants) {
  const roles = new Map(grants.map(([{ visit }, role]) => [visit.companyId, role]));
  const seen = grants[0][0].as('someone');
  seen.visit.actor = actorIn({ id: 'someone', name: 'someone', roles }, seen.visit.companyId);
  return seen;
}

export function cube(company, name, parameters = {}) {
  return company.read(async (desk) => {
    const request = await readCubeRequest(desk, name, parameters);
    return collect(rowsAsObjects(request, cubeRows(request)));
  });
}

export async function lines(company, name, parameters) {
  return (await cube(company, name, parameters)).map((row) => Object.values(row).map(String).join(' '));
}

export function sheetOf(company, name, parameters = {}) {
  return company.edited(async (desk) => cubeAsSheet(desk, await readCubeRequest(desk, name, parameters)));
}

export function store(company, name, parameters = {}, more = {}) {
  return commitStore(company.visit, name, { parameters, ...more });
}

/** The code of the refusal, or `done`. */
export function outcomeOf(promise) {
  return promise.then(
    () => 'done',
    (error) => error.problem?.code ?? Promise.reject(error),
  );
}

export const centsIn = (rows, field) =>
  rows.reduce((sum, row) => sum + Math.round(100 * Number(row[field])), 0);
