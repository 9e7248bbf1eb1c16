import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { changesetChanges } from '../../server/changes/changeset-list.js';
import { changesetList, rowHistory } from '../../server/changes/history.js';
import { parseRowVersion } from '../../server/values/row-version.js';
import { withCompanies } from '../support/books.js';

withCompanies('undo and history', (newCompany) => {
  /** Changeset 2 creates, 3 reprices, and the company is returned at that point. */
  async function repriced() {
    const company = await newCompany();
    await company.load({
      'price-lists': [{ code: '1', name: 'General' }],
      articles: [
        { code: 'A', name: 'Tornillo' },
        { code: 'B', name: 'Tuerca' },
      ],
      prices: [{ list: '1', article: 'A', price: '100' }],
    });
    await company.as('second').load({ prices: [{ list: '1', article: 'A', price: '110' }] });
    return company;
  }

  it('reverses a changeset with its effects, and can itself be undone', async () => {
    const company = await repriced();
    expect(await company.cells('prices', 'price', 'manual')).toEqual([['110', true]]);
    expect(await company.undo(3)).toMatchObject({ changeset: 4, updated: 1 });
    expect(await company.cells('prices', 'price', 'manual')).toEqual([['100', false]]);
    expect((await company.undo(3)).faults).toMatchObject([{ code: 'already-undone' }]);

    await company.undo(4);
    expect(await company.cells('prices', 'price')).toEqual([['110']]);
    const { items } = await company.read((desk) => changesetList(desk, 3));
    expect(items.map(({ changeset, undoneBy }) => [changeset, undoneBy])).toEqual([
      [5, null],
      [4, 5],
      [3, null],
    ]);
    expect(await company.undo(3)).toMatchObject({ changeset: 6 });
  });

  it('keeps later edits of other cells', async () => {
    const company = await repriced();
    await company.load({ articles: [{ code: 'A', standardCost: '5' }] });
    await company.load({ articles: [{ code: 'A', name: 'Bulón' }] });
    await company.undo(4);
    expect((await company.rows('articles'))[0]).toMatchObject({ name: 'Bulón', standardCost: null });
  });

  it('is refused, naming the changeset, when later work changed what it wrote', async () => {
    const company = await repriced();
    const outcome = await company.undo(2);
    expect(outcome).toMatchObject({ changeset: null, deleted: 0 });
    expect(outcome.faults).toMatchObject([
      {
        code: 'later-change',
        table: 'prices',
        record: '1 · A',
        message: 'second changed "Price" later, in changeset 3. Undo that one first.',
      },
    ]);
    await company.undo(3);
    expect(await company.undo(2)).toMatchObject({ deleted: 4 });
  });

  it('is refused when later work refers to what it created', async () => {
    const company = await repriced();
    await company.load({ articles: [{ code: 'C', name: 'Clavo' }] });
    await company.load({ prices: [{ list: '1', article: 'C', price: '1' }] });
    expect((await company.undo(4)).faults).toMatchObject([
      { code: 'still-referenced', record: 'C', message: expect.stringContaining('1 · C') },
    ]);
  });

  it('brings back a deleted record, unless its key or what it needs is gone', async () => {
    const company = await repriced();
    const before = await company.rows('prices');
    await company.load({ prices: [{ list: '1', article: 'A', _action: 'delete' }] });
    await company.load({ articles: [{ code: 'A', _action: 'delete' }] });
    expect((await company.undo(4)).faults).toMatchObject([{ code: 'unknown-reference', field: 'article' }]);
    await company.load({ articles: [{ code: 'a', name: 'Otro' }] });
    expect((await company.undo(5)).faults).toMatchObject([{ code: 'duplicate-key' }]);
    for (const changeset of [6, 5, 4]) await company.undo(changeset);
    expect(await company.rows('prices')).toEqual(before);
  });

  it('never undoes the creation of the company', async () => {
    expect((await (await newCompany()).undo(1)).faults).toMatchObject([{ code: 'cannot-undo-setup' }]);
  });

  it('tells who changed a cell, and from what', async () => {
    const company = await repriced();
    const [row] = (await company.sheet('prices')).rows;
    const { record } = parseRowVersion(row.at(-1));
    const history = await company.read((desk) =>
      rowHistory(desk, desk.catalog.table('prices'), record, 'price'),
    );
    expect(history).toMatchObject([
      { changeset: 3, author: 'second', action: 'update', before: '100', after: '110' },
      { changeset: 2, author: 'first', action: 'create', before: null, after: '100' },
    ]);
  });

  it('shows what a changeset did even after its records were renamed or deleted', async () => {
    const company = await repriced();
    await company.run('rename', { table: 'articles', from: 'A', to: 'Z' });
    await company.load({ articles: [{ code: 'B', _action: 'delete' }] });
    const page = await company.read((desk) => changesetChanges(desk, 2, { offset: 1, limit: 3 }));
    expect([page.total, ...page.items.map(({ action, record }) => `${action} ${record}`)]).toEqual([
      4,
      'create A',
      'create B',
      'create 1 · A',
    ]);
  });

  it('gives a table as it was at a time, with the codes of that time', async () => {
    const company = await repriced();
    await sleep(5);
    const then = new Date().toISOString();
    await sleep(5);
    await company.run('rename', { table: 'articles', from: 'A', to: 'Z' });
    await company.load({
      prices: [
        { list: '1', article: 'Z', _action: 'delete' },
        { list: '1', article: 'B', price: '7' },
      ],
    });
    expect(await company.rows('prices', { asOf: then })).toMatchObject([{ article: 'A', price: '110' }]);
    expect(await company.rows('prices', { asOf: '2', where: ['article=a'] })).toMatchObject([
      { price: '100' },
    ]);
    expect(await company.rows('prices', { asOf: '2001-01-01' })).toEqual([]);
    expect(await company.push(await company.sheet('prices', { asOf: '2' }))).toMatchObject({
      changeset: null,
      faults: [],
    });
  });

  it('refuses a rename to a code or a barcode in use', async () => {
    const company = await repriced();
    await company.load({ articles: [{ code: 'B', barcode: '779' }] });
    const faultsOf = async (from, to) =>
      (await company.run('rename', { table: 'articles', from, to })).faults.map(({ code }) => code);
    expect([await faultsOf('A', 'b'), await faultsOf('A', '779'), await faultsOf('X', 'Y')]).toEqual([
      ['duplicate-key'],
      ['duplicate-code'],
      ['unknown-reference'],
    ]);
    const unnamed = await company.run('rename', { form: 'A', table: 'nada' });
    expect(unnamed.faults.map(({ field, code }) => `${field} ${code}`)).toEqual([
      'form unknown-field',
      'table unknown-choice',
      'from required',
      'to required',
    ]);
  });
});
