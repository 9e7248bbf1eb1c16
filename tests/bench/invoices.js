// The benchmark's trading: a year of five-line invoices, over 2,000 articles and 500 customers.

import { writeWithExcelJs } from './articles.js';

const [ARTICLES, CUSTOMERS, LINES] = [2000, 500, 5];

const articleCode = (index) => `V${String(index % ARTICLES).padStart(5, '0')}`;
const customerCode = (index) => `C${index % CUSTOMERS}`;
const priceOf = (index) => ((index * 3_571) % 900_000) / 100 + 1;

export function writeTradingMasters(filename) {
  const sheets = {
    'price-lists': [['code', 'name'], 1, () => ['1', 'Lista']],
    customers: [
      ['code', 'name', 'priceList', 'terms'],
      CUSTOMERS,
      (index) => [customerCode(index), `Cliente ${index}`, '1', index % 2 ? '30' : null],
    ],
    articles: [
      ['code', 'name', 'vatRate'],
      ARTICLES,
      (index) => [articleCode(index), `Artículo ${index}`, index % 10 ? 21 : 10.5],
    ],
    prices: [['list', 'article', 'price'], ARTICLES, (index) => ['1', articleCode(index), priceOf(index)]],
    'stock-movements': [
      ['reference', 'date', 'kind', 'article', 'quantity', 'unitCost'],
      ARTICLES,
      (index) => [
        'INICIAL',
        '2026-01-01',
        'entry',
        articleCode(index),
        100_000,
        Math.round(priceOf(index) * 60) / 100,
      ],
    ],
  };
  return writeWithExcelJs(filename, sheets, true);
}

/** Every other line takes its price from the list, and one in four has a discount. */
export function writeInvoices(filename, count) {
  const row = (index) => {
    const invoice = Math.floor(index / LINES);
    const day = new Date(Date.UTC(2026, 0, 2 + Math.floor((invoice * 350) / count)));
    return [
      `F-${String(invoice).padStart(7, '0')}`,
      day.toISOString().slice(0, 10),
      customerCode(invoice * 37),
      articleCode(index * 7_919),
      1 + (index % 7),
      index % 2 ? priceOf(index) : null,
      index % 4 ? null : 5,
    ];
  };
  const header = ['reference', 'date', 'customer', 'article', 'quantity', 'price', 'discount'];
  return writeWithExcelJs(filename, { 'sales-invoices': [header, count * LINES, row] }, true);
}
