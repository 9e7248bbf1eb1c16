import { describe, expect, it } from 'vitest';
import { ExcelError } from '../excel-host/model/areas.js';

const STATUS = 'Estado del envío';
const PRICE = 'Precio base';
const WRITES = ['Values', 'NumberFormat', 'Delete', 'ClearFilters'];

const writesSomething = ({ changes }) => changes.some((name) => WRITES.includes(name));

export function refreshSuite(office) {
  describe('refreshing a sheet', () => {
    /** Articles `<prefix>1` to `<prefix>5`, at 100 each, pulled while they are active. */
    async function pulled(prefix) {
      const code = (number) => `${prefix}${number}`;
      const colleague = (number, values) => office.load('articles', [{ code: code(number), ...values }]);
      await office.load(
        'articles',
        [1, 2, 3, 4, 5].map((number) => ({
          code: code(number),
          name: `Artículo ${number}`,
          basePrice: '100',
        })),
      );
      const opened = await office.open();
      const { excel, pane } = opened;
      const { table } = await pane.pull('articles', [`code~${prefix}`, 'active=true']);
      return {
        ...opened,
        table,
        colleague,
        at: (number, header) => excel.find(code(number), header),
        column: (header) => excel.rows().map((row) => row[header]),
      };
    }

    it('writes nothing when nothing of its rows has changed', async () => {
      const { excel, pane } = await pulled('RA');
      await office.load('warehouses', [{ code: 'RA', name: 'Otro cambio' }]);
      const before = excel.batches.length;
      expect(await pane.refresh()).toMatchObject({
        updated: 0,
        added: 0,
        removed: 0,
        unsent: 0,
        heldByFormulas: 0,
        total: 5,
      });
      expect(excel.batches.slice(before).filter(writesSomething)).toEqual([]);
    });

    it('merges into a sorted and filtered table, keeping edits, own columns and what lies below', async () => {
      const { excel, pane, review, colleague, at, column } = await pulled('RB');
      excel.addColumn('Mía', 1);
      excel.addColumn('Doble');
      for (const number of [1, 2, 3, 4, 5]) {
        excel.type(at(number, 'Mía'), `nota ${number}`);
        excel.sheet().cell(number, excel.table().columnOf('Doble')).formula = `=J${number + 1}*2`;
      }
      excel.type('A8', 'Firma');
      excel.type(at(2, PRICE), 222);
      excel.sort('Código', { descending: true });
      excel.filter('Código', ['RB1', 'RB4', 'RB6']);
      await colleague(1, { basePrice: '111' });
      await colleague(2, { name: 'Cambiado' });
      await colleague(3, { _action: 'delete' });
      await colleague(4, { active: false });
      for (const number of [6, 7, 8]) await colleague(number, { name: 'Nuevo', basePrice: String(number) });

      expect(await pane.refresh()).toMatchObject({
        updated: 2,
        added: 3,
        removed: 2,
        unsent: 1,
        heldByFormulas: 0,
        total: 6,
      });
      expect(column('Código')).toEqual(['RB5', 'RB2', 'RB1', 'RB6', 'RB7', 'RB8']);
      expect(column('Mía')).toEqual(['nota 5', 'nota 2', 'nota 1', '', '', '']);
      expect(column('Doble')).toEqual([200, 444, 222, 12, 14, 16]);
      expect(excel.value(at(2, 'Descripción'))).toBe('Cambiado');
      expect(excel.value('A9')).toBe('Firma');
      expect([5, 1, 6, 7].map((number) => excel.cell(at(number, 'Código')).hidden)).toEqual([
        true,
        false,
        false,
        true,
      ]);
      expect((await review()).changes).toMatchObject([{ record: 'RB2', cells: [{ field: 'basePrice' }] }]);
    });

    it('comes clean after a commit, and follows its undo', async () => {
      const { excel, pane, push, at, column } = await pulled('RC');
      excel.type(at(1, PRICE), 150);
      excel.type(at(2, 'Acción'), 'eliminar');
      excel.addRow({ Código: 'rc6', Descripción: 'Nuevo' });
      const { changeset } = await push();
      expect(await pane.refresh()).toMatchObject({ added: 0, removed: 1, unsent: 0, total: 5 });
      expect(excel.rows().at(-1)).toMatchObject({ Descripción: 'Nuevo', Unidad: 'UN' });
      expect((await pane.readEdits()).editedRows).toBe(0);

      await office.post(`/plans/${(await office.post('/plans', { kind: 'undo', changeset })).id}/commit`, {});
      expect(await pane.refresh()).toMatchObject({ updated: 1, added: 1, removed: 1 });
      expect(column('Código')).toEqual(['RC1', 'RC3', 'RC4', 'RC5', 'RC2']);
      expect(column(PRICE)).toEqual([100, 100, 100, 100, 100]);
    });

    it('keeps a conflict until it is answered', async () => {
      const { excel, pane, review, push, colleague, at, column } = await pulled('RD');
      for (const number of [1, 2]) {
        excel.type(at(number, PRICE), 1);
        await colleague(number, { basePrice: '2' });
      }
      expect(await pane.refresh()).toMatchObject({ updated: 0, unsent: 2 });
      expect((await review()).faults.map(({ code }) => code)).toEqual(['conflict', 'conflict']);

      const resolutions = { all: 'mine', cells: [{ sheet: 'Artículos', cell: 'I2', keep: 'theirs' }] };
      await push({ resolutions });
      expect(await pane.refresh({ resolutions })).toMatchObject({ unsent: 0 });
      expect(column(PRICE).slice(0, 2)).toEqual([2, 1]);
    });

    it('keeps an unsent edit whose record has left the filter', async () => {
      const { excel, pane, review, colleague, at } = await pulled('RE');
      excel.type(at(1, PRICE), 7);
      await colleague(1, { active: false });
      expect(await pane.refresh()).toMatchObject({ removed: 0, unsent: 1 });
      expect((await review()).changes).toMatchObject([{ record: 'RE1', cells: [{ field: 'basePrice' }] }]);
    });

    it("never overwrites a formula, nor lets it overwrite a colleague's value", async () => {
      const { excel, pane, review, push, colleague, at } = await pulled('RF');
      excel.type(at(1, PRICE), '=100*1.1');
      await push();
      expect(await pane.refresh()).toMatchObject({ unsent: 0, heldByFormulas: 0 });
      expect((await pane.readEdits()).editedRows).toBe(0);

      await colleague(1, { basePrice: '300', name: 'Cambiado' });
      expect(await pane.refresh()).toMatchObject({ updated: 0, heldByFormulas: 1 });
      expect(excel.cell(at(1, PRICE)).formula).toBe('=100*1.1');
      expect(excel.value(at(1, STATUS))).toBe('Fórmula en Precio base');
      excel.type(at(1, 'Notas'), 'visto');
      expect((await review()).changes[0].cells.map(({ field }) => field)).toEqual(['notes']);
      excel.type(at(1, PRICE), '=100*1.2');
      expect((await review()).faults).toMatchObject([{ code: 'conflict' }]);
    });

    it('fills an empty table, empties it again, and follows a list that grew', async () => {
      const { excel, pane } = await office.open();
      await pane.pull('articles', ['code~RG']);
      const lastUnit = () =>
        excel.value(`_listas!${excel.cell('D2').validation.rule.list.source.split(':')[1]}`);
      await office.load('units', [{ code: 'ZZ', name: 'Última' }]);
      await office.load('articles', [{ code: 'RG1', name: 'Único' }]);
      expect(await pane.refresh()).toMatchObject({ added: 1, removed: 0, total: 1 });
      expect([excel.rows().length, excel.value('A2'), lastUnit()]).toEqual([1, 'RG1', 'ZZ']);
      await office.load('articles', [{ code: 'RG1', _action: 'delete' }]);
      expect(await pane.refresh()).toMatchObject({ removed: 1, total: 0 });
      expect(excel.value('A2')).toBe('');
    });

    it('changes nothing on a cut stream, a protected sheet, or with no room to grow', async () => {
      const { excel, pane, colleague } = await pulled('RH');
      const before = excel.rows();
      await colleague(6, { name: 'Nuevo' });
      await expect(pane.refresh({ cut: true })).rejects.toMatchObject({ code: 'stream-cut' });
      excel.sheet().isProtected = true;
      await expect(pane.refresh()).rejects.toMatchObject({ code: 'protected' });
      excel.sheet().isProtected = false;
      excel.book.addTable(excel.sheet(), { top: 10, left: 0, rows: 2, columns: 40 });
      await expect(pane.refresh()).rejects.toMatchObject({ code: 'no-room' });
      expect(excel.rows()).toEqual(before);
    });

    it.each(['InvalidOperationInCellEditMode', 'InvalidOperation'])(
      'waits for the user to leave the cell, and keeps what was typed (%s)',
      async (editModeCode) => {
        const { excel, pane, colleague, at } = await pulled(`RI${editModeCode.length}-`);
        excel.editModeCode = editModeCode;
        await colleague(1, { basePrice: '111' });
        await colleague(2, { basePrice: '222' });
        excel.beforeBatch = (batch) => {
          if (!writesSomething(batch)) return;
          excel.beforeBatch = () => {};
          excel.startEditing(at(1, PRICE));
        };
        const refreshing = pane.refresh();
        await expect.poll(async () => (await pane.heard()).waiting, { timeout: 30_000 }).toEqual([true]);
        excel.endEditing(5);
        expect(await refreshing).toMatchObject({ updated: 1, unsent: 1 });
        expect([1, 2].map((number) => excel.value(at(number, PRICE)))).toEqual([5, 222]);
        expect((await pane.heard()).waiting).toEqual([true, false]);
      },
    );

    describe('when disturbed', () => {
      /** A colleague has changed rows 1 and 3, deleted 2 and added 6. `reset()` puts the stale sheet back. */
      async function stale(prefix) {
        const opened = await pulled(prefix);
        const { excel, colleague } = opened;
        excel.addColumn('Mía', 1);
        for (const number of [1, 2, 3, 4, 5]) excel.type(`B${number + 1}`, `nota ${number}`);
        await colleague(1, { basePrice: '111' });
        await colleague(2, { _action: 'delete' });
        await colleague(3, { basePrice: '333', name: '+ nuevo' });
        await colleague(6, { name: 'Nuevo', basePrice: '666' });
        const [sheet, table] = [excel.sheet(), excel.table()];
        const saved = structuredClone([sheet.rows, sheet.columns, table.area]);
        const reset = () => {
          [sheet.rows, sheet.columns, table.area] = structuredClone(saved);
          table.filters.clear();
          table.applyFilters();
        };
        const summary = () =>
          excel
            .rows()
            .map((row) => `${row.Código.slice(prefix.length)} ${row[PRICE]} ${row.Mía}`.trim())
            .sort();
        return { ...opened, reset, summary };
      }

      /** Acts just before the nth write of a refresh, or before the check that precedes it. */
      function interfere(excel, nth, when, act) {
        let seen = 0;
        excel.beforeBatch = async ({ changes, loads }) => {
          const due =
            when === 'write' ? changes.includes('ClearFilters') : loads.includes('showFilterButton');
          if (due && ++seen === nth) await act();
        };
      }

      const MOMENTS = [1, 2, 3].flatMap((nth) => ['check', 'write'].map((when) => [nth, when]));
      const FRESH = ['1 111 nota 1', '3 333 nota 3', '4 100 nota 4', '5 100 nota 5', '6 666'];

      it('ends right whenever the user sorts, filters, or adds or removes a row or a column', async () => {
        const { excel, pane, table, reset, summary, at } = await stale('RJ');
        const moves = {
          sort: () => excel.sort('Código', { descending: true }),
          filter: () => excel.filter('Código', ['RJ5']),
          'add a column': () => excel.addColumn('Otra', 0),
          'move a column': () => excel.moveColumn(PRICE, 0),
          'move the table': () => excel.insertRows(1, 2),
          'remove a row': () => excel.deleteRow(at(4, 'Código')),
        };
        for (const [name, move] of Object.entries(moves)) {
          for (const [nth, when] of MOMENTS) {
            reset();
            let moved = false;
            interfere(excel, nth, when, () => {
              move();
              moved = true;
            });
            await pane.refresh({ table });
            // A row taken off the sheet deletes nothing, so it comes back, if not at once.
            if (name === 'remove a row') await pane.refresh({ table });
            const expected = FRESH.map((row) => (name === 'remove a row' ? row.replace(' nota 4', '') : row));
            const { editedRows } = await pane.readEdits(table);
            expect([moved, summary(), editedRows], `${name} before ${when} ${nth}`).toEqual([
              true,
              expected,
              0,
            ]);
          }
        }
      });

      it('keeps what the user types in a row about to be written or removed', async () => {
        const { excel, pane, review, reset, summary, at } = await stale('RK');
        for (const when of ['check', 'write']) {
          reset();
          interfere(excel, 1, when, () => excel.type(at(3, PRICE), 9));
          await pane.refresh();
          expect(summary()).toEqual(FRESH.with(1, '3 9 nota 3'));
          expect((await review()).faults).toMatchObject([{ code: 'conflict', record: 'RK3' }]);

          reset();
          interfere(excel, 3, when, () => excel.type(at(2, PRICE), 9));
          await pane.refresh();
          expect(summary()).toEqual(FRESH.toSpliced(1, 0, '2 9 nota 2'));
        }
      });

      it('leaves every row true to its version, and the filter on, after a cancel or a failure', async () => {
        const { excel, pane, reset, summary } = await stale('RL');
        const failAtValues = (nth) => {
          let seen = 0;
          excel.beforeAction = ({ Name }) => {
            if (Name === 'Values' && ++seen === nth) throw new ExcelError('GeneralException');
          };
        };
        const mishaps = [
          ...[1, 2].map((nth) => [() => interfere(excel, nth, 'write', pane.cancel), { name: 'AbortError' }]),
          ...[1, 2, 3].map((nth) => [() => failAtValues(nth), { code: 'excel-failed' }]),
        ];
        for (const [arrange, failure] of mishaps) {
          reset();
          excel.filter('Código', ['RL5']);
          arrange();
          await expect(pane.refresh()).rejects.toMatchObject(failure);
          Object.assign(excel, { beforeBatch() {}, beforeAction() {} });
          expect([(await pane.readEdits()).editedRows, excel.cell('A2').hidden]).toEqual([0, true]);
          await pane.refresh();
          expect(summary()).toEqual(FRESH);
        }
      });
    });
  });
}
