// Stock movements as short rows, for the stock tests.

import { expect } from 'vitest';

const HEADER = ['reference', 'date', 'kind', 'warehouse', 'article', 'quantity', 'unitCost', 'destination'];

/** Each row is `reference date kind warehouse article quantity unitCost destination`, with `_` for an empty cell. Dates are `MM-DD` of 2025. */
export function movements(...rows) {
  const cells = rows.map((row) => {
    const [reference, date, ...rest] = row.split(' ').map((cell) => (cell === '_' ? null : cell));
    const number = (cell) => (cell === null || cell === undefined ? null : Number(cell));
    const [kind, warehouse, article, quantity, unitCost, destination = null] = rest;
    return [
      reference,
      date && `2025-${date}`,
      kind,
      warehouse,
      article,
      number(quantity),
      number(unitCost),
      destination,
    ];
  });
  return { 'stock-movements': [HEADER, ...cells] };
}

export async function record(company, ...rows) {
  const outcome = await company.push(movements(...rows));
  expect(outcome.faults).toEqual([]);
  return outcome.changeset;
}

/** A company with articles A and B, and warehouses 1 and 2. */
export async function stocked(newCompany, articles = []) {
  const company = await newCompany();
  await company.load({
    warehouses: [{ code: '2', name: 'Anexo' }],
    articles: [{ code: 'A' }, { code: 'B' }]
      .filter(({ code }) => !articles.some((each) => each.code === code))
      .concat(articles)
      .map((article) => ({ name: `Artículo ${article.code}`, ...article })),
  });
  return company;
}

/** Edits the first row of a recorded movement, as pulled. */
export async function edit(company, reference, cells) {
  const sheet = await company.sheet('stock-movements');
  const row = sheet.rows.findIndex((each) => each[sheet.column('reference')] === reference);
  return company.push(sheet.set(row, cells));
}

export function remove(company, reference) {
  return company.push({
    'stock-movements': [
      ['reference', '_action'],
      [reference, 'delete'],
    ],
  });
}

export async function reported(company, name, parameters, ...fields) {
  return (await company.report(name, parameters)).map((row) => fields.map((field) => row[field]).join(' '));
}

/** `document unitCost cost` for each ledger row, by document. */
export async function stamps(company) {
  return (await company.cells('stock-ledger', 'document', 'unitCost', 'cost'))
    .map((row) => row.join(' '))
    .sort();
}

export async function balances(company) {
  return (await company.cells('stock-balances', 'article', 'warehouse', 'quantity'))
    .map((row) => row.join(' '))
    .sort();
}

/** February ends with 100 at 10. March buys twice, sells twice and gets a supplier's debit note. */
export const MARCH = [
  'F 02-28 entry 1 A 100 10',
  'M05 03-05 entry 1 A 50 13',
  'M10 03-10 exit 1 A 90',
  'M15 03-15 entry 1 A 40 14.5',
  'M20 03-20 exit 1 A 20',
  'M25 03-25 price-difference 1 A 40 0.5',
];
