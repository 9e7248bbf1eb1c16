import { Writable } from 'node:stream';
import { setTimeout } from 'node:timers/promises';
import * as XLSX from '@e965/xlsx';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { writeWorkbook } from '../../server/files/xlsx/write-workbook.js';
import { COLOURS } from '../../server/values/workbook-parts.js';
import { savedByLibreOffice } from '../support/libre-office.js';
import { machine } from '../support/machine.js';
import { ooxmlFaults, partsOf } from '../support/ooxml.js';
import { date, inExcelJs, read, readAll, trimmed, written } from './reading.js';
import { COLUMNS, HELP, ROWS, sheetOf, workbookOf } from './sample-workbook.js';

const HEADERS = COLUMNS.map(({ header }) => header);
const DATES = { 46115: date('2026-04-03'), 36526: date('2000-01-01') };
const GRID = [HEADERS, ...ROWS.map((row) => row.with(3, DATES[row[3]] ?? null))];

describe('a pulled workbook', async () => {
  const file = await workbookOf(
    sheetOf('Artículos', ROWS),
    sheetOf("Precios: compra/venta de O'Higgins & Cía.", []),
  );
  const book = await inExcelJs(file);
  const [sheet] = book.worksheets;

  it('has its data sheets, then help, then the hidden ones', () => {
    expect(book.worksheets.map(({ name, state }) => [name, state])).toEqual([
      ['Artículos', 'visible'],
      ["Precios  compra venta de O'Higg", 'visible'],
      ['Ayuda', 'visible'],
      ['_listas', 'hidden'],
      ['_planilla', 'hidden'],
    ]);
    expect(book.getWorksheet('Ayuda').getColumn(1).values.slice(1)).toEqual([
      'Cómo usar este libro',
      'Edite y envíe.',
      'Artículos',
      'Columna',
      'Código',
    ]);
  });

  it('holds the cells, with text as text', async () => {
    const theirs = XLSX.utils.sheet_to_json(XLSX.read(file).Sheets.Artículos, { header: 1, defval: null });
    expect(theirs[3]).toEqual(ROWS[2].with(3, expect.anything()));
    expect(sheet.getRow(2).values.slice(1, 5)).toEqual([
      '00045',
      '=ver ficha',
      1234.5,
      new Date('2026-04-03'),
    ]);
    expect(await read(file)).toEqual(GRID);
  });

  it('makes each a table that its binding names, with a body even when empty', () => {
    const tables = book.worksheets.slice(0, 2).map((each) => each.getTables()[0].table);
    const bindings = book
      .getWorksheet('_planilla')
      .getColumn(1)
      .values.slice(1)
      .map((text) => JSON.parse(text));
    expect(tables.map(({ name, tableRef, autoFilterRef }) => [name, tableRef, autoFilterRef])).toEqual([
      ['Planilla_articles', 'A1:H4', 'A1:H4'],
      ['Planilla_articles_2', 'A1:H2', 'A1:H2'],
    ]);
    expect(tables[0].columns.map(({ name }) => name)).toEqual(HEADERS);
    expect(bindings.map(({ excelTable }) => excelTable)).toEqual(tables.map(({ name }) => name));
  });

  it('freezes the header, formats whole columns and hides the version', () => {
    expect(sheet.views[0]).toMatchObject({ state: 'frozen', xSplit: 1, ySplit: 1 });
    expect(sheet.columns.map(({ numFmt }) => numFmt)).toEqual(COLUMNS.map(({ format }) => format));
    expect(sheet.columns.map(({ hidden }) => hidden)).toEqual(HEADERS.map((header) => header === '_version'));
    expect(sheet.pageSetup).toMatchObject({ orientation: 'landscape', printTitlesRow: '1:1' });
  });

  it('marks required and read-only columns by style', () => {
    const look = (address) => [
      sheet.getCell(address).fill.fgColor.argb.slice(2),
      sheet.getCell(address).font.underline,
    ];
    expect(['A1', 'B1', 'F1'].map(look)).toEqual([
      [COLOURS.requiredHeader, true],
      [COLOURS.header, undefined],
      [COLOURS.readOnlyHeader, undefined],
    ]);
    expect(sheet.getCell('F2').font.color.argb).toBe(`FF${COLOURS.readOnlyText}`);
  });

  it('ends a drop-down 500 rows below the data, so that exceljs opens the file at once', () => {
    expect(['E504', 'E505'].map((cell) => sheet.getCell(cell).dataValidation?.type)).toEqual([
      'list',
      undefined,
    ]);
  });

  it('has hints on the header and drop-downs that share a list', async () => {
    expect(sheet.getCell('A1').dataValidation.prompt).toBe(COLUMNS[0].hint);
    expect(book.getWorksheet('_listas').getColumn(2).values.slice(1)).toEqual(['units', 'UN', 'KG', '007']);
    for (const each of book.worksheets.slice(0, 2)) {
      expect(each.getCell('E501').dataValidation).toMatchObject({
        errorStyle: 'warning',
        formulae: ['_listas!$B$2:$B$4'],
      });
    }
    expect((await partsOf(file))['xl/worksheets/sheet1.xml']).toMatch(
      /<ignoredError sqref="A2:A1048576 B2:B1048576 E2/,
    );
  });

  it.skipIf(!machine.xmllint || !machine.shared)('is valid OOXML', async () => {
    expect(await ooxmlFaults(file)).toEqual([]);
  });

  it.skipIf(!machine.libreOffice)('has the same cells after LibreOffice saves it', async () => {
    const odd = [['a\x01b', '_x1_ _x000D_', null, null, 'x\ty']];
    const [saved, savedOdd] = await savedByLibreOffice([file, await workbookOf(sheetOf('A', odd))]);
    expect(await read(saved)).toEqual(GRID);
    expect(await readAll(saved)).toEqual(await readAll(file));
    expect(await read(savedOdd)).toEqual([HEADERS, ...odd]);
  });
});

describe('writing', () => {
  it('gives back any text', async () => {
    const unit = fc.oneof(
      fc.constantFrom('_x0041', '_', '_x', '\r', '\0', '\ud800', '\uffff', ' ', '&', '\n'),
      fc.string({ unit: 'binary', maxLength: 2 }),
    );
    const rows = fc.array(fc.array(fc.string({ unit, maxLength: 6 }), { maxLength: 2 }), {
      minLength: 30,
      maxLength: 40,
    });
    const property = fc.asyncProperty(rows, async (cells) => {
      expect(await read(await workbookOf(sheetOf('A', cells)))).toEqual(trimmed([HEADERS, ...cells]));
    });
    await fc.assert(property, { numRuns: 30 });
  });

  function endless() {
    const seen = { rows: 0, closed: false };
    async function* rows() {
      try {
        for (;;)
          yield Array.from({ length: 1000 }, (_, index) => [`${seen.rows++}`, Math.sin(index).toString()]);
      } finally {
        seen.closed = true;
      }
    }
    return { seen, content: { sheets: [{ ...sheetOf('A', []), rows: rows() }], help: HELP } };
  }

  it('waits for a slow output, and lets go of the rows when it fails', async () => {
    const { seen, content } = endless();
    let bytes = 0;
    const output = new Writable({
      write(chunk, _, done) {
        bytes += chunk.length;
        if (bytes < 50_000) done();
        else setTimeout(300).then(() => done(new Error('disk full')));
      },
    });
    await expect(writeWorkbook(content, output)).rejects.toThrow('disk full');
    expect(seen.rows).toBeLessThan(30_000);
    expect(seen.closed).toBe(true);
  });

  it('fails when the rows fail', async () => {
    async function* rows() {
      yield ROWS;
      throw new Error('connection lost');
    }
    const content = { sheets: [{ ...sheetOf('A', []), rows: rows() }], help: HELP };
    await expect(written((output) => writeWorkbook(content, output))).rejects.toThrow('connection lost');
  });
});
