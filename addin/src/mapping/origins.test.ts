import { expect, it } from 'vitest';
import { Formats } from '../text/formats.js';
import { columnsIn, mappedColumns, savedOrigins } from './origins.js';

const formats = new Formats('es', 'AR');

it('names a column by its letter when its header is missing or repeated, and reads that back', () => {
  const rows = [
    { number: 2, cells: [null, 'Código', 'Precio', 'PRECIO'] },
    { number: 3, cells: [null, 'A-1', 10, 12, 'Pinza'] },
  ];
  const columns = columnsIn({ rows, headerRow: 2 });
  const fields = [{ name: 'code' }, { name: 'name' }, { name: 'price' }, { name: 'cost', type: 'decimal' }];
  const origins = {
    code: { column: 'B' },
    name: { column: 'E' },
    price: { column: 'D' },
    cost: { typed: '1,125' },
  };

  const mapped = mappedColumns(fields, origins, columns, formats);
  expect(mapped).toEqual([
    { field: 'code', header: 'Código' },
    { field: 'name', header: '@E' },
    { field: 'price', header: '@D' },
    { field: 'cost', fixedValue: '1.125' },
  ]);
  expect(savedOrigins({ columns: mapped }, columns, fields, formats)).toEqual(origins);
});
