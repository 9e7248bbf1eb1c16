import { describe, expect, it } from 'vitest';
import { formatRowVersion, rowPrint, sealer } from '../../../server/values/row-version.js';
import { rowsToSend } from './edits.js';
import { planRefresh } from './refresh-plan.js';
import { sheetRow } from './sheet-rows.js';
import { TableView } from './table-view.js';

const LAYOUT = {
  sealScope: 'ours',
  columns: [
    { field: 'code', header: 'Código', role: 'editable', identifies: true },
    { field: 'price', header: 'Precio', role: 'editable' },
    { field: 'stock', header: 'Stock', role: 'read-only' },
    { field: '_version', header: '_version', role: 'version' },
  ],
};
const HEADERS = ['Código', 'Precio', 'Stock', '_version', 'Mía'];

const pulled = (record, code, price, stock = 0, changeset = 1, scope = 'ours') => [
  code,
  price,
  stock,
  formatRowVersion({
    record,
    changeset,
    seal: sealer(scope)(record, changeset),
    print: rowPrint([code, price]),
  }),
];

const viewOf = (headers = HEADERS) => new TableView(LAYOUT, { headerRow: 1, headers });

/** `verdicts` is by the index of the row. */
async function plan(cells, fresh, verdicts = {}) {
  const view = viewOf();
  return planRefresh({
    view,
    rows: cells.map((values, index) => sheetRow(index, values, values)),
    edited: (await rowsToSend(view, cells)).edited,
    fresh,
    verdicts: Object.entries(verdicts).map(([index, said]) => ({
      row: Number(index) + 2,
      unsent: [],
      ...said,
    })),
  });
}

describe('the rows to send', () => {
  it("take in a row pasted from another company's sheet, which a refresh then leaves alone", async () => {
    const rows = [pulled(1, 'A', 1), pulled(2, 'X', 9, 0, 1, 'theirs')];
    expect((await rowsToSend(viewOf(), rows)).sent).toEqual([1]);
    const fresh = [pulled(1, 'A', 1), pulled(2, 'B', 2)];
    const { patches, removals, additions } = await plan(rows, fresh, {
      1: { verdict: 'keep', record: null },
    });
    expect([patches, removals, additions.map(([code]) => code)]).toEqual([[], [], ['B']]);
  });

  it('take in those of the same key, whatever its case', async () => {
    const rows = [pulled(1, 'A', 1), pulled(2, 'B', 1), ['', ''], [' a', 5]];
    expect((await rowsToSend(viewOf(), rows)).sent).toEqual([0, 3]);
  });

  it('take in the continuation rows of an edited document', async () => {
    const rows = [pulled(1, 'A', 1), pulled(2, 'B', 1), ['', 2], ['', 3], pulled(3, 'C', 1)];
    expect((await rowsToSend(viewOf(), rows)).sent).toEqual([1, 2, 3]);
  });

  it("are found under a retyped header, but a user's Versión is not ours", () => {
    const view = viewOf(['Versión', 'CODIGO ', 'Precio']);
    expect(view.columnAt(1).field).toBe('code');
    expect(() => view.demandKeys()).toThrow('columns-missing: _version');
  });
});

describe('a refresh', () => {
  it('writes a changed read-only cell and nothing else', async () => {
    const { patches } = await plan([pulled(1, 'A', 10, 3)], [pulled(1, 'A', 10, 4, 2)]);
    expect(patches.map(({ cells }) => cells)).toEqual([[undefined, undefined, 4, undefined, undefined]]);
  });

  it('leaves an edited row without a verdict alone, and does not add its record again', async () => {
    expect(await plan([pulled(1, 'A', 10).with(1, 11)], [pulled(1, 'A', 12)])).toMatchObject({
      patches: [],
      removals: [],
      additions: [],
      unsent: 1,
    });
  });

  it('keeps a vanished row that a typed row goes on from', async () => {
    const rows = [pulled(1, 'A', 1), pulled(2, 'B', 1), ['', 2]];
    const { removals } = await plan(rows, [], { 2: { verdict: 'keep', record: null } });
    expect(removals.map(({ index }) => index)).toEqual([0]);
  });

  it("drops a typed repeat of a row once it is sent, unless it holds the user's own notes", async () => {
    const rows = [pulled(1, 'A', 1), ['A', 2, '', '', ''], ['A', 2, '', '', 'nota']];
    const sent = { verdict: 'merge', record: 1 };
    const { removals } = await plan(rows, [pulled(1, 'A', 2)], { 1: sent, 2: sent });
    expect(removals.map(({ index }) => index)).toEqual([1]);
  });
});
