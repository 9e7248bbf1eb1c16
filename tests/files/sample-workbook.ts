import { writeWorkbook } from '../../server/files/xlsx/write-workbook.js';
import { written } from './reading.js';

export const column = (header, more = {}) => ({
  field: header,
  header,
  role: 'editable',
  type: 'text',
  format: '@',
  width: 14,
  identifies: false,
  required: false,
  hint: '',
  list: null,
  references: null,
  ...more,
});

export const COLUMNS = [
  column('Código', { required: true, hint: 'Obligatorio. Hasta 30 <caracteres> & "nada" más.' }),
  column('Descripción', { width: 40 }),
  column('Precio', { type: 'number', format: '#,##0.00##' }),
  column('Alta', { type: 'date', format: 'dd/mm/yyyy' }),
  column('Unidad', { list: 'units' }),
  column('Nombre del rubro', { role: 'read-only' }),
  column('Estado del envío', { role: 'status' }),
  column('_version', { role: 'version' }),
];

export const ROWS = [
  ['00045', '=ver ficha', 1234.5, 46115, 'UN', 'Caños', null, 'v1.1.a.b'],
  ['A_x0041_', ' +54 11 <5555> & "0100" ', 0, null, null, null, null, 'v2.1.a.b'],
  ["'=x", 'dos\nlíneas 😀', -0.0001, 36526, 'KG', null, null, 'v3.1.a.b'],
];

export const HELP = {
  name: 'Ayuda',
  blocks: [
    { kind: 'title', text: 'Cómo usar este libro' },
    { kind: 'paragraph', text: 'Edite y envíe.' },
    { kind: 'heading', text: 'Artículos' },
    {
      kind: 'table',
      header: ['Columna', 'Obligatoria', 'Valor', 'Explicación'],
      rows: [['Código', 'Sí', 'Texto', '']],
    },
  ],
};

export function sheetOf(sheetName, rows, more = {}) {
  const binding = {
    excelTable: 'Planilla_articles',
    company: 'ACME',
    table: 'articles',
    language: 'es',
    selection: {},
  };
  const lists = { rates: [10.5, 21], units: ['UN', 'KG', '007'] };
  async function* batches() {
    yield rows;
  }
  const layout = {
    binding,
    sheetName,
    columns: COLUMNS,
    frozenColumns: 1,
    lists,
    rowCount: rows.length,
    ...more,
  };
  return { layout, rows: batches() };
}

export const workbookOf = (...sheets) => written((output) => writeWorkbook({ sheets, help: HELP }, output));
