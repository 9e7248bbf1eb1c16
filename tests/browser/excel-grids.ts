import { describe, expect, it } from 'vitest';

export function gridsSuite(office) {
  describe('a grid', () => {
    /** Articles 1 to 3 by lists A and B, priced 10, 20, 30 and 11, 21, none. Names are `<prefix> a`... */
    async function grid(prefix, { fromServer = false } = {}) {
      const list = (code, values) => office.load('price-lists', [{ code: prefix + code, ...values }]);
      const price = (code, number, value) =>
        office.load('prices', [{ list: prefix + code, article: prefix + number, price: value }]);
      await office.load(
        'price-lists',
        ['A', 'B'].map((code) => ({ code: prefix + code, name: `${prefix} lista ${code}` })),
      );
      await office.load(
        'articles',
        [1, 2, 3].map((number) => ({ code: prefix + number, name: `Artículo ${number}` })),
      );
      await office.load(
        'prices',
        ['A110', 'A220', 'A330', 'B111', 'B221'].map(([code, number, ...digits]) => ({
          list: prefix + code,
          article: prefix + number,
          price: digits.join(''),
        })),
      );
      const opened = await office.open();
      const { excel, pane } = opened;
      const where = [`article~${prefix}`, `list~${prefix}`];
      const query = new URLSearchParams(where.map((each) => ['where', each]));
      if (fromServer)
        await excel.open(await office.get(`/workbook?table=prices&grid=true&${query}&lang=es&format=xlsx`));
      else await pane.pull('prices', where, { view: 'grid' });
      const title = (code) => `${prefix} lista ${code}`;
      return {
        ...opened,
        list,
        price,
        title,
        at: (number, code) => excel.find(prefix + number, title(code)),
        column: (code) => excel.rows().map((row) => row[title(code)]),
        pending: async () => (await opened.review()).changes.map(({ record }) => record),
      };
    }

    it('is edited, marked, pushed and refreshed', async () => {
      const { excel, pane, review, push, price, title, at, column } = await grid('GA');
      expect(excel.table().headers).toEqual([
        'Artículo',
        'Descripción',
        title('A'),
        title('B'),
        'Estado del envío',
        '_version',
      ]);
      expect((await pane.readEdits()).editedRows).toBe(0);
      excel.select(at(2, 'B'));
      expect(await pane.selectedCell()).toMatchObject({
        table: { binding: { view: 'grid' } },
        field: 'price:GAB',
        value: 21,
        row: { article: 'GA2', 'price:GAA': 20 },
      });

      excel.type(at(3, 'B'), 'mucho');
      await pane.markFaults(await review());
      expect([at(3, 'A'), at(3, 'B')].map((cell) => excel.cell(cell).fill)).toEqual([null, '#FDD9D7']);
      excel.type(at(3, 'B'), 31);
      await price('A', 3, '33');
      expect(await pane.refresh()).toMatchObject({ updated: 1, unsent: 1 });
      expect(await push()).toMatchObject({ created: 1, updated: 0 });
      expect(await pane.refresh()).toMatchObject({ unsent: 0, addedColumns: [], goneColumns: [] });
      expect([column('A'), column('B'), excel.cell(at(3, 'B')).fill]).toEqual([
        [10, 20, 33],
        [11, 21, 31],
        null,
      ]);
    });

    it('gains a column for a new list, and no row looks edited at any point', async () => {
      const { excel, pane, list, price, title, at, column, pending } = await grid('GB');
      excel.addColumn('Mía', 3);
      excel.type('D2', 'nota');
      excel.type(at(2, 'B'), 22);
      // Its code comes before the others', so the server now lays it out first.
      await list('0', { name: title('0') });
      await price('0', 1, '5');
      expect(await pane.readEdits()).toMatchObject({ editedRows: 1, missingColumns: [], goneColumns: [] });

      excel.beforeBatch = ({ changes }) => changes.includes('ColumnWidth') && pane.cancel();
      await expect(pane.refresh()).rejects.toMatchObject({ name: 'AbortError' });
      excel.beforeBatch = () => {};
      expect([column('0'), (await pane.readEdits()).editedRows]).toEqual([['', '', ''], 1]);

      await list('C', { name: title('C') });
      expect(await pane.refresh()).toMatchObject({ addedColumns: [title('C')], unsent: 1 });
      expect(excel.table().headers.slice(2, -2)).toEqual([title('A'), 'Mía', ...['B', '0', 'C'].map(title)]);
      expect([column('0'), excel.cell(at(1, '0')).text, excel.value('D2')]).toEqual([
        [5, '', ''],
        '5,00',
        'nota',
      ]);
      excel.type(at(3, 'C'), 9);
      expect(await pending()).toEqual(['GBB · GB2', 'GBC · GB3']);

      excel.deleteColumn(title('0'));
      expect(await pane.refresh()).toMatchObject({ addedColumns: [], unsent: 2 });
    });

    it('keeps edits with their lists when two exchange their names', async () => {
      const { excel, pane, list, title, at, column, pending } = await grid('GC');
      excel.type(at(1, 'A'), 15);
      await list('A', { name: 'De paso' });
      await list('B', { name: title('A') });
      await list('A', { name: title('B') });
      expect(await pending()).toEqual(['GCA · GC1']);
      expect(await pane.refresh()).toMatchObject({ updated: 0, unsent: 1, addedColumns: [] });
      expect([column('B'), await pending()]).toEqual([[15, 20, 30], ['GCA · GC1']]);
    });

    it('follows a list whose code has changed', async () => {
      const { excel, pane, at, column, pending } = await grid('GF');
      excel.type(at(1, 'A'), 15);
      const parameters = { table: 'price-lists', from: 'GFA', to: 'GFZ' };
      const plan = await office.post('/plans', { kind: 'process', process: 'rename', parameters });
      await office.post(`/plans/${plan.id}/commit`, {});
      expect(await pane.refresh()).toMatchObject({ unsent: 1, addedColumns: [], goneColumns: [] });
      expect([column('A'), await pending()]).toEqual([[15, 20, 30], ['GFZ · GF1']]);
    });

    it.each([
      ['pulled', 'GD', false],
      ['that the server wrote', 'GE', true],
    ])('%s names the column of a deleted list, and leaves its cells', async (_, prefix, fromServer) => {
      const { excel, pane, list, title, at, column, pending } = await grid(prefix, { fromServer });
      excel.type(at(1, 'B'), 12);
      excel.type(at(2, 'A'), 25);
      await office.load(
        'prices',
        [1, 2].map((number) => ({ list: `${prefix}B`, article: prefix + number, _action: 'delete' })),
      );
      await list('B', { _action: 'delete' });
      await list('0', { name: title('0') });
      const goneColumns = [title('B')];
      expect(await pane.readEdits()).toMatchObject({ editedRows: 2, goneColumns });
      expect(await pane.refresh()).toMatchObject({ unsent: 1, goneColumns, addedColumns: [title('0')] });
      expect([column('B'), await pending()]).toEqual([[12, 21, ''], [`${prefix}A · ${prefix}2`]]);
      expect((await pane.readEdits()).editedRows).toBe(1);
    });
  });
}
