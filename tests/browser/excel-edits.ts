import { describe, expect, it } from 'vitest';

const [RED, YELLOW] = ['#FDD9D7', '#FFF1C2'];
const STATUS = 'Estado del envío';

export function editsSuite(office) {
  describe('working in a pulled sheet', () => {
    /** Articles `<prefix>1` to `<prefix>4`, pulled. */
    async function pulled(prefix) {
      const names = ['Arandela', 'Bulón', 'Clavo', 'Destornillador'];
      await office.load(
        'articles',
        names.map((name, index) => ({ code: `${prefix}${index + 1}`, name, basePrice: '100' })),
      );
      const opened = await office.open();
      return { ...opened, ...(await opened.pane.pull('articles', [`code~${prefix}`])) };
    }

    describe('edits', () => {
      it('sends the edited, added and deleted rows by their true numbers, hidden ones included', async () => {
        const { excel, pane, review } = await pulled('EA');
        excel.sort('Código', { descending: true });
        excel.type(excel.find('EA3', 'Precio base'), 125.5);
        excel.type(excel.find('EA1', 'Acción'), 'eliminar');
        excel.type(excel.find('EA2', 'Descripción'), 'Otro');
        excel.type(excel.find('EA2', 'Descripción'), 'Bulón');
        excel.addRow({});
        excel.addRow({ Código: 'EA5', Descripción: 'Escuadra' });
        excel.filter('Código', ['EA4']);

        const { sheet, editedRows, totalRows } = await pane.readEdits();
        expect([editedRows, totalRows, sheet.rows.map(({ number }) => number)]).toEqual([3, 5, [1, 3, 5, 7]]);
        const plan = await review();
        expect(plan).toMatchObject({ created: 1, updated: 1, deleted: 1, faults: [] });
        expect(plan.changes.find(({ action }) => action === 'update').cells).toMatchObject([
          { cell: 'I3', after: expect.stringMatching(/^125\.50*$/) },
        ]);
      });

      it('sends formats with numbers and errors as errors, and none of the own columns', async () => {
        const { excel, pane } = await pulled('EB');
        excel.addColumn('Mi margen', 2);
        excel.type('C2', 'reservado');
        excel.type('C3', 'reservado');
        excel.type(excel.find('EB1', 'Utilidad %'), '30%');
        excel.format(excel.find('EB1', 'Utilidad %'), { format: '0%' });
        excel.type(excel.find('EB1', 'Precio base'), '=1/0');
        const { sheet, editedRows } = await pane.readEdits();
        expect(editedRows).toBe(1);
        expect(sheet.rows[1].cells).toContainEqual({ number: 0.3, format: '0%' });
        expect(sheet.rows[1].cells).toContainEqual({ error: '#DIV/0!' });
        expect(JSON.stringify(sheet)).not.toMatch(/reservado|Mi margen/);
      });

      it('follows a sheet and a table that were renamed and moved, with columns moved and removed', async () => {
        const { excel, pane, review, push } = await pulled('EC');
        excel.sheet().name = "Lista d'enero";
        excel.table().name = 'Mia';
        excel.insertRows(1, 3);
        excel.sheet().shiftRight(0, 1);
        excel.moveColumn('Precio base', 0);
        expect(await pane.readEdits()).toMatchObject({ editedRows: 0, missingColumns: [] });
        expect(JSON.parse(excel.value('_planilla!A1')).excelTable).toBe('Mia');

        excel.deleteColumn('Unidad');
        excel.type('B6', 7);
        expect((await review()).changes).toMatchObject([
          { record: 'EC2', sheet: "Lista d'enero", cells: [{ field: 'basePrice', cell: 'B6' }] },
        ]);
        await push();
        await pane.refresh();
        expect(await pane.readEdits()).toMatchObject({ editedRows: 0, missingColumns: ['Unidad'] });
      });

      it('says what is wrong with a table that it cannot use', async () => {
        const { excel, pane, table } = await pulled('ED');
        excel.deleteColumn('_version');
        await expect(pane.readEdits()).rejects.toMatchObject({
          code: 'columns-missing',
          subjects: ['_version'],
        });
        excel.table().showHeaders = false;
        await expect(pane.readEdits()).rejects.toMatchObject({ code: 'headers-hidden' });
        excel.book.deleteSheet(excel.sheet());
        await expect(pane.readEdits(table)).rejects.toMatchObject({ code: 'table-gone' });
        expect(await pane.boundTables()).toEqual([]);
      });

      it("sends a document's rows together, and a continuation row with the document above it", async () => {
        const line = (code, validFrom) => ({ code, name: `Categoría ${code}`, validFrom, salary: '1000' });
        await office.load('job-categories', [
          line('A', '2026-01-01'),
          line('B', '2026-01-01'),
          line('B', '2026-02-01'),
        ]);
        const { excel, pane, push } = await office.open();
        await pane.pull('job-categories', []);
        const [, , , validFrom, salary] = excel.table().headers;
        excel.addRow({ [validFrom]: '2026-03-01', [salary]: 1200 });
        expect((await pane.readEdits()).sheet.rows.map(({ number }) => number)).toEqual([1, 3, 4, 5]);
        await push();
        expect(await pane.refresh()).toMatchObject({ added: 0, removed: 0, unsent: 0 });
        expect(excel.rows().at(-1)).toMatchObject({ Código: 'B', [salary]: 1200 });
      });
    });

    describe('marks', () => {
      it("follow a sort, and go without taking the user's fills", async () => {
        const { excel, pane, review } = await pulled('MA');
        const price = (code) => excel.find(code, 'Precio base');
        excel.format(price('MA1'), { fill: '#00FFFF' });
        excel.type(price('MA1'), 'mucho');
        excel.type(excel.find('MA1', 'Unidad'), 'NINGUNA');
        excel.filter('Código', ['MA2', 'MA4']);
        const { faults } = await review();
        await pane.markFaults({ faults, warnings: [{ sheet: 'Artículos', cell: 'B4', message: 'Revise.' }] });

        expect(excel.cell('A2').hidden).toBe(true);
        expect(excel.value(excel.find('MA1', STATUS))).toContain(faults[0].message);
        excel.sort('Código', { descending: true });
        const fills = () =>
          [price('MA1'), price('MA4'), excel.find('MA1', 'Unidad de compra'), 'B3'].map(
            (cell) => excel.cell(cell).fill,
          );
        expect(fills()).toEqual([RED, null, null, YELLOW]);

        await pane.markFaults({ faults: [{ sheet: 'Artículos', cell: 'I2', message: 'Otro.' }] });
        expect(fills()).toEqual(['#00FFFF', RED, null, null]);
        expect(excel.sheet().conditionalFormats).toHaveLength(2);
        await pane.clearMarks();
        expect(excel.rows().map((row) => row[STATUS])).toEqual(['', '', '', '']);
        expect(excel.sheet().conditionalFormats).toEqual([]);
      });

      it('come in thousands in a few calls, and bring back a removed status column', async () => {
        const { excel, pane } = await office.open();
        await pane.pull('warehouses', ['code=NONE']);
        excel.deleteColumn(STATUS);
        excel.table().addRows(9999);
        const faults = Array.from({ length: 5000 }, (_, index) => ({
          sheet: 'Depósitos',
          cell: `B${2 + 2 * index}`,
          message: `Falta el nombre ${index}.`,
        }));
        const before = excel.batches.length;
        await pane.markFaults({ faults });
        expect(excel.batches.length - before).toBeLessThan(60);
        expect(['B9998', 'B9999', 'B10000', 'A10000'].map((cell) => excel.cell(cell).fill)).toEqual([
          RED,
          null,
          RED,
          null,
        ]);
        expect(excel.rows()[9998][STATUS]).toBe('✖ Nombre: Falta el nombre 4999.');
      });
    });

    describe('the selection and the host', () => {
      it('tells the selected cell, jumps, and writes a picked code as text', async () => {
        const { excel, pane } = await pulled('SA');
        const { moves } = await pane.heard();
        excel.select('D3');
        expect(await pane.selectedCell()).toMatchObject({
          address: 'D3',
          field: 'unit',
          value: 'UN',
          column: { references: 'units' },
          version: excel.value(excel.find('SA2', '_version')),
        });
        excel.format('D3', { format: 'General' });
        await pane.writeSelectedCell('007');
        expect(excel.value('D3')).toBe('007');

        for (const outside of ['D1', 'D6']) {
          excel.select(outside);
          expect(await pane.selectedCell()).toBeNull();
        }
        excel.book.selection = null;
        expect((await pane.activeTable()).sheet).toBe('Artículos');
        excel.activate('Hoja1');
        expect(await pane.activeTable()).toBeNull();
        await expect.poll(async () => (await pane.heard()).moves, { timeout: 10_000 }).toBe(moves + 4);
        await pane.jumpTo('Artículos', 'B5');
        expect(excel.selection).toBe('Artículos!B5');
      });

      it('reads the block around a cell, or the filled part of a selection', async () => {
        const { excel, pane } = await office.open();
        excel.type('A1', 'Lista del proveedor');
        excel.paste('C3', [
          ['Cód.', 'PVP'],
          ["'045", '21%'],
        ]);
        excel.select('D4');
        expect(await pane.readSelection()).toEqual({
          name: 'Hoja1',
          firstColumn: 2,
          date1904: false,
          rows: [
            { number: 3, cells: ['Cód.', 'PVP'] },
            { number: 4, cells: ['045', { number: 0.21, format: '0%' }] },
          ],
        });
        excel.select('C1:C1048576');
        expect((await pane.readSelection()).rows.map(({ cells }) => cells)).toEqual([['Cód.'], ['045']]);
        excel.select('H20');
        await expect(pane.readSelection()).rejects.toMatchObject({ code: 'nothing-selected' });
      });

      it('knows the language and the theme, and hears every button of the ribbon', async () => {
        const { excel, pane } = await office.openApart({ locale: 'en-US', theme: 'dark' });
        expect(await pane.host()).toEqual({ displayLanguage: 'en-US', darkTheme: true, partitionKey: '' });
        await excel.pressRibbon('pull');
        expect(excel.paneShown).toBe(true);
        await pane.listenToRibbon();
        const others = ['review', 'refresh', 'history', 'processes', 'reports'];
        for (const command of others) await excel.pressRibbon(command);
        expect((await pane.heard()).commands).toEqual(['pull', ...others]);
      });
    });
  });
}
