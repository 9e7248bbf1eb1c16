// The benchmark's data: the same articles for any count, with no randomness.

import ExcelJS from 'exceljs';

export const HEADER = [
  'code',
  'name',
  'category',
  'unit',
  'vatRate',
  'barcode',
  'standardCost',
  'minimumStock',
  'active',
  'notes',
];
export const CATEGORIES = Array.from({ length: 50 }, (_, index) => `R${index}`);

const THINGS = ['Tornillo', 'Caño', 'Lámpara', 'Válvula', 'Pincel', 'Cerradura', 'Manguera'];
const FINISHES = ['de acero', 'galvanizado', 'de bronce', 'reforzado', 'económico'];

/** Codes and barcodes do not come in order, as they do not in a real file. */
export function article(index, edited = false) {
  const scattered = String((index * 7_919) % 10_000_019).padStart(8, '0');
  return [
    `A${scattered}`,
    `${THINGS[index % 7]} ${FINISHES[index % 5]} n.º ${index}`,
    CATEGORIES[index % CATEGORIES.length],
    index % 4 ? 'UN' : 'KG',
    index % 10 ? 21 : 10.5,
    `77900${scattered}`,
    ((index * 3_571) % 5_000_000) / 100 + (edited ? 2 : 1),
    index % 200,
    index % 20 ? 'Sí' : 'No',
    index % 3 ? `Estante ${index % 400}` : `Lote ${index}`,
  ];
}

/** `sheets` is `{ name: [header, count, rowAt] }`. With shared strings it saves as Excel does. */
export async function writeWithExcelJs(filename, sheets, useSharedStrings) {
  const workbook = new ExcelJS.stream.xlsx.WorkbookWriter({ filename, useSharedStrings });
  for (const [name, [header, count, rowAt]] of Object.entries(sheets)) {
    const sheet = workbook.addWorksheet(name);
    sheet.addRow(header).commit();
    for (let index = 0; index < count; index++) sheet.addRow(rowAt(index)).commit();
    sheet.commit();
  }
  await workbook.commit();
}
