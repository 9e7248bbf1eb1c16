import { writeWorkbook } from '../../server/files/xlsx/write-workbook.js';
import { written } from './reading.js';
import { column, HELP, sheetOf } from './sample-workbook.js';

export const SALES_COLUMNS = [
  column('Rubro'),
  column('Artículo'),
  column('Año', { type: 'number', format: '0' }),
  column('Mes'),
  column('Fecha', { type: 'date', format: 'dd/mm/yyyy' }),
  column('Vendedor'),
  column('Cantidad', { type: 'number', format: '#,##0.00##' }),
  column('Neto', { type: 'number', format: '#,##0.00' }),
];

export const SALES = [
  ['Pinturas', '007', 2026, '2026-01', 46027, 'Norte', 1, 0.1],
  ['Pinturas', '007', 2026, '2026-01', 46028, 'Sur', 2, 0.2],
  ['PINTURAS', 'Látex', 2025, '2025-12', 46000, 'Sur', 0.5, 1000],
  ['Caños', 'Codo', 2026, '2026-02', 46060, null, 10, 250.75],
  ['Caños', 'Codo', 2026, '2026-01', 46027, 'Norte', -1, -25.08],
  [null, 'Flete', 2025, '2025-12', null, 'Norte', null, 80],
];

export function pivotSheetOf(design, rows = SALES, { columns = SALES_COLUMNS, language = 'es' } = {}) {
  const binding = {
    excelTable: 'Cubo',
    company: 'ACME',
    table: 'sales',
    language,
    selection: {},
    view: 'cube',
  };
  const blank = {
    sheetName: 'Ventas',
    title: 'Ventas',
    rows: [],
    columns: [],
    filters: [],
    measures: ['Neto'],
  };
  return {
    ...sheetOf('Ventas (datos)', rows, { columns, binding, lists: {}, frozenColumns: 0 }),
    pivot: { ...blank, ...design },
  };
}

export const pivotOf = (...given) =>
  written((output) => writeWorkbook({ sheets: [pivotSheetOf(...given)], help: HELP }, output));
