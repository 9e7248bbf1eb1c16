import { expect, it } from 'vitest';
import { columnLetters } from '../../server/values/cells.js';
import { located, withCompanies } from '../support/books.js';

withCompanies('merging a pulled sheet', (newCompany) => {
  async function shop() {
    const company = await newCompany();
    await company.load({
      categories: [{ code: 'TOR', name: 'Tornillería' }],
      articles: [
        { code: 'A1', name: 'Tornillo', category: 'TOR', standardCost: '10', notes: 'frágil' },
        { code: 'A2', name: 'Tuerca', standardCost: '20' },
      ],
    });
    return company;
  }

  it('shows each changed cell before and after, and writes nothing', async () => {
    const company = await shop();
    const sheet = (await company.sheet('articles')).set(1, { standardCost: 22.5, category: 'tor' });
    const preview = await company.preview(sheet);
    expect(preview).toMatchObject({ created: 0, updated: 1, unchanged: 1, faults: [], warnings: [] });
    expect(preview.changes).toEqual([
      {
        table: 'articles',
        action: 'update',
        record: 'A2',
        name: 'Tuerca',
        sheet: 'Articles',
        row: 3,
        cells: [
          { field: 'category', before: null, after: 'TOR', cell: 'C3' },
          { field: 'standardCost', before: '20', after: '22.5', cell: 'J3' },
        ],
      },
    ]);
    expect(await company.cells('articles', 'standardCost')).toEqual([['10'], ['20']]);
  });

  it('lets two people edit different cells of one row', async () => {
    const company = await shop();
    const mine = (await company.sheet('articles')).set(0, { name: 'Tornillo 8 mm' });
    await company.as('second').push((await company.sheet('articles')).set(0, { standardCost: 11 }));
    expect(await company.push(mine)).toMatchObject({ updated: 1, faults: [] });
    expect((await company.rows('articles'))[0]).toMatchObject({ name: 'Tornillo 8 mm', standardCost: '11' });
  });

  it('reports two edits of one cell with all three values and who made the other', async () => {
    const company = await shop();
    const mine = (await company.sheet('articles')).set(0, { standardCost: 12 }).set(1, { name: 'Arandela' });
    await company.as('second').push((await company.sheet('articles')).set(0, { standardCost: 11 }));
    const outcome = await company.push(mine);
    expect(outcome).toMatchObject({ changeset: null, updated: 0, rejected: 1 });
    expect(outcome.faults).toMatchObject([
      {
        code: 'conflict',
        cell: 'J2',
        field: 'standardCost',
        conflict: { original: '10', theirs: '11', mine: '12' },
      },
    ]);
    expect(outcome.faults[0].message).toMatch(/^second changed "Standard cost" from 10 to 11 .* typed 12/);
    expect(await company.cells('articles', 'name')).toEqual([['Tornillo'], ['Tuerca']]);
  });

  it('settles conflicts one by one or all at once', async () => {
    const company = await shop();
    const mine = (await company.sheet('articles')).set(0, { standardCost: 12 }).set(1, { standardCost: 22 });
    await company.push(
      (await company.sheet('articles')).set(0, { standardCost: 11 }).set(1, { standardCost: 21 }),
    );
    const resolutions = { all: 'theirs', cells: [{ sheet: 'Articles', cell: 'J3', keep: 'mine' }] };
    expect(await company.push(mine, { resolutions })).toMatchObject({ updated: 1, unchanged: 1 });
    expect(await company.cells('articles', 'standardCost')).toEqual([['11'], ['22']]);
  });

  it('finds no conflict when both made the same edit, so a second push changes nothing', async () => {
    const company = await shop();
    const sheet = (await company.sheet('articles'))
      .set(0, { standardCost: 12 })
      .add({ code: 'A3', name: 'Clavo' });
    await company.push(sheet);
    expect(await company.push(sheet)).toMatchObject({ changeset: null, unchanged: 3, faults: [] });
  });

  it('warns when a cell that this file changed holds its pulled value again', async () => {
    const company = await shop();
    const sheet = await company.sheet('articles');
    await company.push(sheet.set(0, { standardCost: 15 }));
    sheet.set(0, { standardCost: 10 });
    expect(located((await company.push(sheet)).warnings)).toEqual(['J2 pushed-earlier']);
    expect((await company.as('second').push(sheet)).warnings).toEqual([]);
  });

  it('filters by the name of a reference, and as of any far date', async () => {
    const company = await shop();
    expect(
      await company.rows('articles', { where: ['category=tornilleria'], asOf: '9999-12-31' }),
    ).toMatchObject([{ code: 'A1' }]);
  });

  it('follows rows through a sort', async () => {
    const company = await shop();
    const sheet = await company.sheet('articles');
    sheet.rows.reverse();
    await company.push(sheet.set(0, { standardCost: 21 }));
    expect(await company.cells('articles', 'code', 'standardCost')).toEqual([
      ['A1', '10'],
      ['A2', '21'],
    ]);
  });

  it('takes a copied row with a new key for a new record, and says so', async () => {
    const company = await shop();
    const outcome = await company.push((await company.sheet('articles')).add({ code: 'A9' }, 0));
    expect(located(outcome.warnings)).toEqual(['A4 copied-row']);
    expect(await company.cells('articles', 'code', 'name')).toEqual([
      ['A1', 'Tornillo'],
      ['A2', 'Tuerca'],
      ['A9', 'Tornillo'],
    ]);
  });

  it('still merges after a code, or a code that it refers to, was renamed', async () => {
    const company = await shop();
    const sheet = (await company.sheet('articles')).set(0, { standardCost: 12 });
    await company.run('rename', { table: 'articles', from: 'a1', to: 'T-1' });
    await company.run('rename', { table: 'categories', from: 'TOR', to: 'BUL' });
    expect(await company.push(sheet)).toMatchObject({ created: 0, updated: 1, faults: [], warnings: [] });
    expect(await company.cells('articles', 'code', 'category', 'standardCost')).toEqual([
      ['A2', null, '20'],
      ['T-1', 'BUL', '12'],
    ]);
  });

  it('changes nothing for a missing row or column, and clears for an empty cell', async () => {
    const company = await shop();
    const outcome = await company.push({
      articles: [
        ['code', 'notes'],
        ['a1', null],
      ],
    });
    expect(located(outcome.warnings)).toEqual(['B2 value-cleared']);
    expect(await company.cells('articles', 'code', 'standardCost', 'notes')).toEqual([
      ['A1', '10', null],
      ['A2', '20', null],
    ]);
  });

  it('keeps a value that cannot be empty, and refuses to empty a required one', async () => {
    const company = await shop();
    const kept = await company.push((await company.sheet('articles')).set(0, { vatRate: null }));
    expect([kept.changeset, located(kept.warnings)]).toEqual([null, ['E2 value-kept']]);
    const refused = await company.push((await company.sheet('articles')).set(0, { name: ' ' }));
    expect(located(refused.faults)).toEqual(['B2 required']);
  });

  it('deletes only on _action, and not while something refers to the record', async () => {
    const company = await shop();
    const category = ['TOR', 'delete'];
    const refused = await company.push({ categories: [['code', '_action'], category] });
    expect(refused.faults).toMatchObject([
      { code: 'still-referenced', cell: 'B2', message: expect.stringContaining('"Articles" uses it (A1)') },
    ]);
    const together = await company.push({
      categories: [['code', '_action'], category],
      articles: [
        ['code', 'Acción'],
        ['A1', 'Eliminar'],
      ],
    });
    expect(together).toMatchObject({ deleted: 2, faults: [] });
    expect(await company.cells('articles', 'code')).toEqual([['A2']]);
  });

  it('holds a deletion that meets an edit, and an edit that meets a deletion', async () => {
    const company = await shop();
    const mine = (await company.sheet('articles')).set(0, { _action: 'delete' }).set(1, { name: 'Otra' });
    await company.push(
      (await company.sheet('articles')).set(0, { name: 'Nuevo' }).set(1, { _action: 'delete' }),
    );
    expect(located((await company.push(mine)).faults)).toEqual([
      `${columnLetters(mine.column('_action'))}2 conflict`,
      'A3 record-deleted',
    ]);
  });

  it("matches another company's rows by key, with a warning", async () => {
    const [source, target] = [await shop(), await newCompany()];
    const outcome = await target.push(await source.sheet('articles'), { createMissing: true });
    expect([outcome.created, located(outcome.warnings)]).toEqual([2, ['A2 foreign-version']]);
    expect(await target.rows('articles')).toEqual(await source.rows('articles'));
  });

  it('names both rows of a repeated key, unless they say the same', async () => {
    const company = await newCompany();
    const header = ['code', 'name'];
    const differing = await company.push(
      { units: [header, ['X', 'Uno'], ['Y', 'Dos'], ['x', 'Tres']] },
      { partial: true },
    );
    expect(differing.faults).toMatchObject([
      { code: 'duplicate-key', cell: 'A4', message: expect.stringContaining('rows 2 and 4') },
    ]);
    expect(differing).toMatchObject({ created: 1, rejected: 2 });
    const same = await company.push({ units: [header, ['X', 'Uno'], ['X', 'Uno']] });
    expect([same.created, located(same.warnings)]).toEqual([1, ['A3 repeated-row']]);
  });
});
