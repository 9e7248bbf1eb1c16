import { describe, expect, it } from 'vitest';

const NEW = 'Precio nuevo';

export function reportsSuite(office) {
  describe('a read-only sheet', () => {
    /** A list of that code, in which articles 1 and 2 cost 100 and 200. */
    async function priced(list) {
      const price = (number, value) =>
        office.load('prices', [{ list, article: list + number, price: value }]);
      await office.load('price-lists', [{ code: list, name: `Lista ${list}` }]);
      await office.load(
        'articles',
        [1, 2].map((number) => ({ code: list + number, name: `=Artículo ${number}` })),
      );
      await price(1, '100');
      await price(2, '200');
      const opened = await office.open();
      return {
        ...opened,
        price,
        pullHistory: () => opened.pane.pull('price-history', [], { view: 'report', parameters: { list } }),
        column: (header) => opened.excel.rows().map((row) => row[header]),
      };
    }

    it("has a report's rows replaced in the same table, with own formulas filled down", async () => {
      const { excel, pane, price, pullHistory, column } = await priced('IA');
      const { table } = await pullHistory();
      expect(excel.sheet().frozen.rows).toBe(1);
      expect(excel.cell('H2')).toMatchObject({ value: 100, text: '100,00' });
      expect(excel.cell('H2').font?.color).toBeUndefined();
      excel.addColumn('Doble');
      // In one row only, so that Excel does not take it for a calculated column.
      excel.type('M3', '=H3*2');
      excel.addColumn('Nota');
      excel.type('N3', 'revisado');
      excel.type('H2', 1);
      excel.type('A6', 'Firma');
      excel.filter('Artículo', ['IA2']);
      expect((await pane.readEdits()).editedRows).toBe(0);

      await price(1, '110');
      expect(await pane.refresh()).toMatchObject({ added: 1, lostNotes: 0, total: 3 });
      expect([column(NEW), column('Doble'), excel.value('A7')]).toEqual([
        [100, 200, 110],
        ['', 400, 220],
        'Firma',
      ]);
      expect([excel.table().id, excel.cell('A4').hidden]).toEqual([table.id, true]);

      const parameters = { list: 'IA', article: 'IA2' };
      expect(await pane.refresh({ parameters })).toMatchObject({ removed: 2, lostNotes: 0, total: 1 });
      expect(excel.rows()).toMatchObject([{ [NEW]: 200, Descripción: '=Artículo 2', Nota: 'revisado' }]);
      expect((await pane.activeTable()).binding).toMatchObject({ view: 'report', parameters });

      expect(await pane.refresh({ parameters: { to: '2001-01-01' } })).toMatchObject({
        lostNotes: 1,
        total: 0,
      });
      expect(excel.rows()).toMatchObject([{ [NEW]: '', Nota: '' }]);
    });

    it('keeps a report whole on a cut stream or a late cancel, and leaves no retitled column stale', async () => {
      const { excel, pane, price, column } = await priced('IB');
      await excel.open(await office.get('/reports/price-history/workbook?set=list%3DIB&lang=es&format=xlsx'));
      await price(1, '110');
      await expect(pane.refresh({ cut: true })).rejects.toMatchObject({ code: 'stream-cut' });
      excel.type('H1', 'Ahora');
      await expect(pane.refresh()).rejects.toMatchObject({ code: 'columns-missing', subjects: [NEW] });
      excel.type('H1', NEW);
      excel.deleteColumn('Hora');
      excel.sort(NEW, { descending: true });
      excel.beforeBatch = ({ changes }) => changes.includes('Values') && pane.cancel();
      await pane.refresh();
      expect(column(NEW)).toEqual([100, 200, 110]);
    });

    it("tells the row of a preview's selected cell, and never refreshes it", async () => {
      const { excel, pane } = await priced('IC');
      const parameters = { list: 'IC', method: 'percent', value: '10', addMissing: false };
      const plan = await office.post('/plans', { kind: 'process', process: 'update-prices', parameters });
      await pane.pull(plan.id, [], { view: 'preview' });
      excel.moveColumn('Después', 0);
      excel.select(excel.find('IC · IC2', 'Después'));
      expect(await pane.selectedCell()).toMatchObject({
        table: { binding: { view: 'preview' } },
        field: 'after',
        value: 220,
        row: { record: 'IC · IC2', before: 200, after: 220, remark: null },
      });
      await expect(pane.refresh()).rejects.toMatchObject({ code: 'unsupported' });
    });
  });
}
