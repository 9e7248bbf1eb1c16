import { expect, it } from 'vitest';
import { code, date, decimal, integer, QUANTITY, reference } from '../../server/catalog/fields.js';
import { defineTable } from '../../server/catalog/table.js';
import { BUSINESS_MODULES, catalogOf } from '../../server/modules/index.js';
import { articles } from '../../server/modules/stock/articles.js';
import { createRecordTable } from '../../server/store/migrations/record-table.js';
import { problem } from '../../server/values/faults.js';
import { say } from '../../server/values/language.js';
import { located, withCompanies } from '../support/books.js';

// A small business area of this suite's own: delivery slips whose lines move stock.

const named = (name) => ({ name, label: say(name, name), help: say('', '') });
const field = (name) => ({ label: say(name, name), required: true });

const slips = defineTable({
  ...named('slips'),
  document: true,
  key: ['reference'],
  fields: { reference: code(field('reference')), date: date(field('date')) },
  async review(changes, _books, findings) {
    for (const change of changes.filter(({ before }) => before?.date < '2026')) {
      findings.fault(change, 'date', problem('period-closed', 'Cerrado.', 'Closed.'));
    }
  },
  async effects(changes, workspace) {
    const ids = changes.map(({ id }) => id);
    const causes = new Map(changes.map((change) => [change.id, { cause: change }]));
    for (const old of await workspace.where(moves, 'slip', ids))
      workspace.remove(moves, old, causes.get(old.slip));
    for (const { slip, line, article, quantity } of await workspace.where(slipLines, 'slip', ids)) {
      workspace.create(moves, { slip, line, article, quantity }, causes.get(slip));
    }
  },
});

const LINE_FIELDS = {
  slip: reference({ ...field('slip'), to: slips }),
  line: integer(field('line')),
  article: reference({ ...field('article'), to: articles }),
  quantity: decimal({ ...field('quantity'), ...QUANTITY }),
};

const slipLines = defineTable({
  ...named('slip-lines'),
  linesOf: 'slip',
  key: ['slip', 'line'],
  fields: LINE_FIELDS,
});

const moves = defineTable({
  ...named('moves'),
  derived: true,
  key: ['slip', 'line'],
  fields: LINE_FIELDS,
  check({ quantity }, checking) {
    if (Number(quantity) > 100) checking.fault('quantity', problem('no-stock', 'Sin stock.', 'No stock.'));
  },
});

const catalog = catalogOf([...BUSINESS_MODULES, { ...named('slips'), tables: [slips, slipLines, moves] }]);

function prepare(store) {
  const columns = { slip: '> slips!', line: 'number!', article: '> articles!', quantity: 'number!' };
  const tables = [
    { name: 'slips', columns: { reference: 'code!', date: 'date!' }, unique: 'company_id, reference_key' },
    { name: 'slip_lines', columns, unique: 'slip_id, line' },
    { name: 'moves', columns, unique: 'slip_id, line' },
  ];
  return store.write(async (session) => {
    for (const sql of tables.flatMap((table) => createRecordTable(session.dialect.types, table)))
      await session.query(sql);
  });
}

const HEADER = ['reference', 'date', 'article', 'quantity'];
const TWO_SLIPS = {
  slips: [
    HEADER,
    ['R1', '2026-03-01', 'A', 1],
    [null, null, 'B', 2],
    ['R2', '2026-03-02', 'A', 5],
    ['r1', null, 'A', 3],
  ],
};

function suite(newCompany) {
  async function stocked(sheets = TWO_SLIPS) {
    const company = await newCompany();
    await company.load({
      articles: [
        { code: 'A', name: 'Tornillo' },
        { code: 'B', name: 'Tuerca' },
      ],
    });
    return { company, outcome: await company.push(sheets, { partial: true }) };
  }
  const moved = async (company) =>
    (await company.cells('moves', 'slip', 'line', 'article', 'quantity')).map((row) => row.join(' '));
  const RECORDED = ['R1 1 A 1', 'R1 2 B 2', 'R1 3 A 3', 'R2 1 A 5'];

  it('gathers rows by reference, numbers the lines, and takes effect at once', async () => {
    const { company, outcome } = await stocked();
    expect(outcome).toMatchObject({ created: 2, faults: [], warnings: [] });
    expect(await moved(company)).toEqual(RECORDED);
  });

  it('records nothing twice', async () => {
    const { company } = await stocked();
    expect(await company.push(TWO_SLIPS)).toMatchObject({ changeset: null, unchanged: 2, faults: [] });
    expect(await company.push(await company.sheet('slips'))).toMatchObject({
      changeset: null,
      unchanged: 2,
      faults: [],
    });
  });

  it('refuses a reused reference unless asked to overwrite', async () => {
    const { company } = await stocked();
    const reused = { slips: [HEADER, ['R2', '2026-03-02', 'B', 9]] };
    expect(located((await company.push(reused)).faults)).toEqual(['A2 already-recorded']);
    expect(await company.push(reused, { overwrite: true })).toMatchObject({ updated: 1 });
    expect((await moved(company)).at(-1)).toBe('R2 1 B 9');
  });

  it('takes a header edit from any one row, and refuses rows that disagree', async () => {
    const { company } = await stocked();
    const disagreeing = (await company.sheet('slips'))
      .set(0, { date: '2026-04-01' })
      .set(2, { date: '2026-05-01' });
    expect(located((await company.push(disagreeing)).faults)).toEqual(['B4 header-disagrees']);
    await company.push((await company.sheet('slips')).set(1, { date: '2026-04-01' }));
    expect((await company.cells('slips', 'date')).flat()).toEqual([
      '2026-04-01',
      '2026-04-01',
      '2026-04-01',
      '2026-03-02',
    ]);
  });

  it('edits, adds and removes lines of a pulled document, and undoes it with its effects', async () => {
    const { company } = await stocked();
    const sheet = (await company.sheet('slips'))
      .set(0, { quantity: 7 })
      .set(2, { _action: 'delete' })
      .add({ reference: 'R1', article: 'B', quantity: 4 });
    const { changeset, updated, unchanged } = await company.push(sheet);
    expect([updated, unchanged, await moved(company)]).toEqual([
      1,
      1,
      ['R1 1 A 7', 'R1 2 B 2', 'R1 4 B 4', 'R2 1 A 5'],
    ]);
    expect(await company.push(sheet)).toMatchObject({ changeset: null, faults: [] });
    expect(await company.undo(changeset)).toMatchObject({ updated: 1, faults: [] });
    expect(await moved(company)).toEqual(RECORDED);
  });

  it('deletes a document with its last line, or by its reference alone', async () => {
    const { company } = await stocked();
    const sheet = (await company.sheet('slips')).set(3, { _action: 'delete' });
    expect(await company.push(sheet)).toMatchObject({ deleted: 1, faults: [] });
    expect(await company.push(sheet)).toMatchObject({ changeset: null, faults: [] });
    expect(
      await company.push({
        slips: [
          ['reference', '_action'],
          ['R1', 'delete'],
        ],
      }),
    ).toMatchObject({ deleted: 1, faults: [] });
    expect([await company.rows('slips'), await moved(company)]).toEqual([[], []]);
  });

  it('never deletes a whole document by accident', async () => {
    const { company } = await stocked();
    const faultsOf = async (...rows) =>
      located((await company.push({ slips: [[...HEADER, '_action'], ...rows] })).faults);
    const kept = ['R2', '2026-03-02', 'A', 5];
    expect(await faultsOf(kept, [null, null, null, null, 'delete'])).toEqual(['A3 required']);
    expect(await faultsOf(kept, ['R2', null, null, null, 'delete'])).toEqual(['E3 deleted-and-kept']);
    const renumbered = await company.preview((await company.sheet('slips')).set(3, { line: 9 }));
    expect(located(renumbered.warnings)).toEqual(['C5 copied-row']);
  });

  it('takes copied rows under a new reference for a new document', async () => {
    const { company } = await stocked();
    const outcome = await company.push(
      (await company.sheet('slips')).add({ reference: 'R3' }, 0).add({ reference: 'R3' }, 1),
    );
    expect([outcome.created, located(outcome.warnings)]).toEqual([1, ['A6 copied-row']]);
    expect(await moved(company)).toEqual([...RECORDED, 'R3 1 A 1', 'R3 2 B 2']);
  });

  it('rejects a document whole for a fault in a line or in an effect', async () => {
    const rows = [
      ['R1', '2026-03-01', 'A', 1],
      ['R1', null, 'X', 1],
      ['R2', '2026-03-01', 'A', 500],
      ['R3', '2026-03-01', 'B', 1],
    ];
    const { company, outcome } = await stocked({ slips: [HEADER, ...rows] });
    expect([outcome.created, outcome.rejected, located(outcome.faults)]).toEqual([
      1,
      2,
      ['C3 unknown-reference', 'D4 no-stock'],
    ]);
    expect(await moved(company)).toEqual(['R3 1 B 1']);
  });

  it("lets a document's rules stand in the way of an undo", async () => {
    const { company, outcome } = await stocked({ slips: [HEADER, ['R1', '2025-12-31', 'A', 1]] });
    expect((await company.undo(outcome.changeset)).faults).toMatchObject([
      { code: 'period-closed', record: 'R1' },
    ]);
  });

  it('does not load a derived table', async () => {
    const { company } = await stocked();
    expect(located((await company.push(await company.sheet('moves'))).faults)).toEqual([
      'A1 read-only-table',
    ]);
  });
}

withCompanies('documents with lines and effects', suite, { catalog, prepare });
