import { expect, it } from 'vitest';
import { find } from './find.js';

const table = (name, label, aliases = []) => ({ name, label, aliases, help: '', moduleLabel: 'Ventas' });
const TABLES = [
  table('price-lists', 'Listas de precios', ['Tarifas']),
  table('customer-prices', 'Precios por cliente'),
  table('prices', 'Precios'),
  table('articles', 'Artículos', ['Productos']),
];

it.each([
  ['precios', ['prices', 'customer-prices', 'price-lists']],
  ['ARTICULO', ['articles']],
  ['tarífa', ['price-lists']],
  ['cliente precio', ['customer-prices']],
  ['sueldos', []],
  [' ', ['price-lists', 'customer-prices', 'prices', 'articles']],
])('finds "%s", the likeliest first', (typed, names) => {
  expect(find(TABLES, typed).map(({ name }) => name)).toEqual(names);
});
