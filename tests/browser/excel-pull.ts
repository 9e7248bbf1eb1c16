import { describe, expect, it } from 'vitest';

const TRICKY = ['00045', '=ver ficha', '+54 11 5555-0100', "'=x", '1/2', '-10%', 'TRUE', '1e5', '21%', "'"];

// 3 April 2026: 126 years of 365 days, Excel's 32 leap days, then 31 + 28 + 31 + 3.
const APRIL_3 = 126 * 365 + 32 + 93;

const numbered = (prefix, count) =>
  Array.from({ length: count }, (_, index) => ({
    code: `${prefix}${1000 + index}`,
    name: `Depósito ${index}`,
  }));

export function pullSuite(office) {
  describe('pulling into Excel', () => {
    it('lays the table out, with nothing to send', async () => {
      await office.load('articles', [{ code: 'L1', name: 'Tornillo', basePrice: '1234.5' }]);
      const { excel, pane } = await office.open();
      const { table, rows } = await pane.pull('articles', ['code=L1']);

      expect([rows, table.sheet, excel.selection]).toEqual([1, 'Artículos', 'Artículos!A2']);
      expect(excel.sheetNames()).toEqual(['Hoja1', 'Artículos']);
      expect(excel.table()).toMatchObject({ name: 'Planilla_articles', style: 'TableStyleLight1' });
      expect(excel.sheet().frozen).toEqual({ rows: 1, columns: 1 });
      expect(excel.cell('A1')).toMatchObject({
        value: 'Código',
        fill: '#107C41',
        font: { underline: 'Single' },
      });
      expect(excel.cell('A1').validation.prompt.message).toContain('Obligatorio');
      expect(excel.cell('C1').font.underline).toBeUndefined();
      expect(excel.cell(excel.find('L1', 'Precio base'))).toMatchObject({ value: 1234.5, text: '1.234,50' });
      expect(excel.cell(excel.find('L1', '_version')).hidden).toBe(true);
      expect(JSON.parse(excel.value('_planilla!A1'))).toEqual(table.binding);

      const { rule, errorAlert } = excel.cell(excel.find('L1', 'Activo')).validation;
      const [, column] = /^=_listas!\$(\w)\$2:\$\1\$3$/.exec(rule.list.source);
      expect([1, 2, 3].map((row) => excel.value(`_listas!${column}${row}`))).toEqual(['yes-no', 'Sí', 'No']);
      expect(errorAlert.style).toBe('Warning');
      expect(await pane.readEdits()).toMatchObject({ editedRows: 0, totalRows: 1 });

      excel.type('A3', '007');
      expect(excel.value('A3')).toBe('007');
    });

    it.each([false, true])(
      'keeps text as text (a text cell keeps an apostrophe: %s)',
      async (keepsApostrophe) => {
        const prefix = keepsApostrophe ? 'TA' : 'TB';
        const named = (names) => names.map((name, index) => ({ code: `${prefix}${10 + index}`, name }));
        await office.load('warehouses', named(TRICKY));
        const { excel, pane } = await office.open({ keepsApostrophe });
        await pane.pull('warehouses', [`code~${prefix}`]);
        const names = () => excel.rows().map((row) => row.Nombre);
        expect(names()).toEqual(TRICKY);

        excel.format('B2:B11', { format: 'General' });
        const changed = [...TRICKY.toReversed(), ...TRICKY];
        await office.load('warehouses', named(changed));
        await pane.refresh();
        expect(names()).toEqual(changed);
        expect((await pane.readEdits()).editedRows).toBe(0);
      },
    );

    it.each([
      [false, APRIL_3],
      [true, APRIL_3 - 1462],
    ])('writes and reads dates as serials (1904: %s)', async (date1904, serial) => {
      const code = `D${serial}`;
      await office.load('customers', [{ code, name: 'Cliente de prueba', disabledOn: '2026-04-03' }]);
      const { excel, pane, review } = await office.open({ date1904 });
      await pane.pull('customers', [`code=${code}`]);
      const header = Object.keys(excel.rows()[0]).find((each) => excel.rows()[0][each] === serial);
      const cell = excel.find(code, header);
      expect(excel.cell(cell).text).toBe('03/04/2026');
      expect((await pane.readEdits()).editedRows).toBe(0);

      await office.load('customers', [{ code, disabledOn: '2026-04-05' }]);
      await pane.refresh();
      expect(excel.value(cell)).toBe(serial + 2);
      excel.type(cell, serial + 3);
      expect((await review()).changes[0].cells).toMatchObject([
        { before: '2026-04-05', after: '2026-04-06' },
      ]);
    });

    it('gives a second pull its own names, and another language its own lists', async () => {
      await office.load('warehouses', numbered('S', 1));
      const { excel, pane } = await office.open();
      for (const language of ['es', 'es', 'en']) await pane.pull('warehouses', ['code=S1000'], { language });
      expect((await pane.boundTables()).map(({ sheet, binding }) => [sheet, binding.excelTable])).toEqual([
        ['Depósitos', 'Planilla_warehouses'],
        ['Depósitos (2)', 'Planilla_warehouses_2'],
        ['Warehouses', 'Planilla_warehouses_3'],
      ]);
      const firstOffered = (cell) => excel.value(excel.cell(cell).validation.rule.list.source.slice(1));
      expect(['Depósitos!D2', 'Depósitos (2)!D2', 'Warehouses!D2'].map(firstOffered)).toEqual([
        'Sí',
        'Sí',
        'Yes',
      ]);
    });

    it('makes its blocks smaller after a payload error, and reports progress', async () => {
      const rows = numbered('B', 600);
      await office.load('warehouses', rows);
      const { excel, pane } = await office.openApart();
      excel.payloadLimit = 20_000;
      await pane.pull('warehouses', ['code>=B1', 'code<C']);
      expect(excel.rows().map((row) => [row.Código, row.Nombre])).toEqual(rows.map(Object.values));
      expect(excel.batches.some(({ refused }) => refused === 'RequestPayloadSizeLimitExceeded')).toBe(true);
      const { progress } = await pane.heard();
      expect(progress.length).toBeGreaterThan(4);
      expect(progress.at(-1)).toEqual({ stage: 'writing', done: 600, total: 600 });

      excel.payloadLimit = 10_000;
      excel.type('B590', 'Otro');
      expect(await pane.readEdits()).toMatchObject({ editedRows: 1, totalRows: 600 });
      expect(excel.batches.some(({ refused }) => refused === 'ResponsePayloadSizeLimitExceeded')).toBe(true);
    });

    it('leaves nothing behind when cancelled at any write, or when the stream is cut', async () => {
      await office.load('warehouses', numbered('K', 3));
      const { excel, pane } = await office.open();
      for (const change of ['NumberFormat', 'Style', 'Visibility', 'Rule']) {
        excel.beforeBatch = ({ changes }) => changes.includes(change) && pane.cancel();
        await expect(pane.pull('warehouses', ['code~K'])).rejects.toMatchObject({ name: 'AbortError' });
        expect(excel.sheetNames({ hidden: true })).toEqual(['Hoja1']);
      }
      excel.beforeBatch = () => {};
      await expect(pane.pull('warehouses', ['code~K'], { cut: true })).rejects.toMatchObject({
        code: 'stream-cut',
      });
      expect(excel.sheetNames({ hidden: true })).toEqual(['Hoja1']);

      excel.book.isProtected = true;
      await expect(pane.pull('warehouses', ['code~K'])).rejects.toMatchObject({ code: 'protected' });
    });

    it('works in Excel 2019, without drop-downs', async () => {
      await office.load('warehouses', numbered('O', 2));
      const { excel, pane, review, push } = await office.openApart({ excelApi: '1.7', sharedRuntime: false });
      await pane.pull('warehouses', ['code~O1']);
      expect(excel.sheetNames({ hidden: true })).toEqual(['Hoja1', 'Depósitos', '_planilla']);
      excel.type('D2', 'quizás');
      await pane.markFaults(await review());
      expect(excel.cell('D2').fill).toBe('#FDD9D7');
      excel.type('D2', 'No');
      await push();
      expect(await pane.refresh()).toMatchObject({ unsent: 0, total: 2 });
      expect(excel.cell('D2').fill).toBeNull();
    });

    it('carries on with a workbook that the server wrote, even one renamed before it was seen', async () => {
      await office.load('warehouses', numbered('X', 2));
      const { excel, pane, push } = await office.open();
      await excel.open(await office.get('/workbook?table=warehouses&where=code~X1&lang=es&format=xlsx'));
      excel.table().name = 'Mía';
      expect((await pane.activeTable()).binding).toMatchObject({ table: 'warehouses', excelTable: 'Mía' });
      expect(await pane.readEdits()).toMatchObject({ editedRows: 0, totalRows: 2 });

      excel.type('B2', 'Central');
      expect(await push()).toMatchObject({ updated: 1 });
      await office.load('warehouses', [{ code: 'X1002', name: 'Norte' }]);
      expect(await pane.refresh()).toMatchObject({ added: 1, unsent: 0, total: 3 });
      expect(excel.rows().map((row) => row.Nombre)).toEqual(['Central', 'Depósito 1', 'Norte']);
    });
  });
}
