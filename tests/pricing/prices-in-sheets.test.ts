import { afterEach, expect, it, vi } from 'vitest';
import { callFunctions } from '../../server/changes/functions.js';
import { gridOf } from '../../server/changes/pulled-grid.js';
import { rebase } from '../../server/changes/push.js';
import { runReport } from '../../server/changes/report.js';
import { gridWorkbookOf } from '../../server/service/downloads.js';
import { bookOf, collect, located, withCompanies } from '../support/books.js';

withCompanies('prices in sheets', (newCompany) => {
  afterEach(() => vi.useRealTimers());

  async function shop() {
    const company = await newCompany();
    await company.load({
      'price-lists': [
        { code: '1', name: 'Minorista' },
        { code: '2', name: 'Mayorista' },
        { code: '3', name: 'Precio', includesVat: true },
      ],
      tariffs: [{ code: 'T', name: 'Tarifa' }],
      'customer-groups': [{ code: 'G', name: 'Grupo', tariff: 'T' }],
      customers: [
        { code: 'C', name: 'Cliente', priceList: '2', taxId: '33693450239' },
        { code: 'D', name: 'Preferente', group: 'G', disabledOn: '2000-01-01' },
      ],
      articles: [
        { code: '007', name: 'Tornillo', barcode: '779', basePrice: '50' },
        { code: 'B', name: 'Tuerca', basePrice: '60' },
      ],
      prices: [
        { list: '1', article: '007', price: '100' },
        { list: '2', article: '007', price: '80' },
        { list: '1', article: 'B', price: '200' },
      ],
      'customer-prices': [{ list: '2', article: '007', customer: 'C', price: '75.5' }],
      'tariff-prices': [{ tariff: 'T', article: '007', price: '40' }],
      'exchange-rates': [{ currency: 'USD', type: 'OFICIAL', date: '2026-03-01', rate: '1000.5' }],
    });
    return company;
  }

  const grid = (company, selection = {}) =>
    company.edited((desk) => gridOf(desk, desk.catalog.table('prices'), selection));
  const stored = async (company) =>
    (await company.cells('prices', 'list', 'article', 'price')).map((row) => row.join(' '));

  it('pulls a grid of articles down and lists across, which comes back unchanged', async () => {
    const company = await shop();
    const sheet = await grid(company);
    expect(sheet.layout.columns.map(({ header }) => header)).toEqual([
      'Article',
      'Description',
      'Minorista',
      'Mayorista',
      '3',
      'Push status',
      '_version',
    ]);
    expect(sheet.rows.map((row) => row.slice(0, 5))).toEqual([
      ['007', 'Tornillo', 100, 80, null],
      ['B', 'Tuerca', 200, null, null],
    ]);
    expect(await company.push(sheet)).toMatchObject({
      changeset: null,
      unchanged: 3,
      faults: [],
      warnings: [],
    });
    const narrow = await grid(company, { where: ['list=2', 'article=007'] });
    expect(narrow.rows.map((row) => row.slice(0, -2))).toEqual([['007', 'Tornillo', 80]]);
  });

  it('merges a grid by cell, past a rename and a deletion', async () => {
    const company = await shop();
    const sheet = (await grid(company)).set(0, { 'price:1': 110 }).set(1, { 'price:2': 160 });
    await company.load({
      prices: [
        { list: '2', article: '007', price: '85' },
        { list: '1', article: 'B', _action: 'delete' },
      ],
    });
    await company.run('rename', { table: 'articles', from: '007', to: 'A' });
    expect(await company.push(sheet)).toMatchObject({ created: 1, updated: 1, faults: [] });
    expect(await stored(company)).toEqual(['1 A 110', '2 A 85', '2 B 160']);
  });

  it('finds conflicts in a grid, deletes nothing for an emptied cell, and tells a refresh what is unsent', async () => {
    const company = await shop();
    const sheet = (await grid(company))
      .set(0, { 'price:1': null, 'price:3': 121 })
      .set(1, { 'price:1': 210, 'price:2': 160 });
    await company.load({
      prices: [
        { list: '1', article: 'B', price: '205' },
        { list: '2', article: 'B', price: '150' },
      ],
    });
    const { faults, warnings } = await company.preview(sheet);
    expect([located(faults), located(warnings)]).toEqual([['C3 conflict', 'D3 conflict'], ['C2 value-kept']]);
    const { rows } = await company.read((desk) =>
      rebase(desk, { subject: '', book: bookOf(sheet.sheets), options: {} }),
    );
    expect(rows).toMatchObject([
      { row: 2, verdict: 'merge', unsent: ['price:3'] },
      { row: 3, verdict: 'keep' },
    ]);
  });

  it('refuses a saved grid whose header now names another list', async () => {
    const company = await shop();
    const file = await company.file((desk) => gridWorkbookOf(desk, ['prices'], { where: ['list=1'] }));
    await company.load({
      'price-lists': [
        { code: '1', name: 'Antigua' },
        { code: '4', name: 'Minorista' },
      ],
    });
    expect(located((await company.push(file)).faults)).toEqual([
      'C2 grid-column-moved',
      'C3 grid-column-moved',
    ]);
  });

  async function answers(company, calls, date1904) {
    const request = { date1904, calls: calls.map(([name, ...given]) => ({ name, arguments: given })) };
    return (await company.read((desk) => callFunctions(desk, request))).map(
      (answer) => answer.error ?? answer.value,
    );
  }

  async function expectAnswers(company, table) {
    expect(
      await answers(
        company,
        table.map(([call]) => call),
      ),
    ).toEqual(table.map(([, answer]) => answer));
  }

  it("gives a customer's price, then the list's, the tariff's and the base price", async () => {
    await expectAnswers(await shop(), [
      [['PRECIO', '007', 1], 100],
      [['PRICE', 779, 'Mayorista'], 80],
      [['price', '007', null, 'c'], 75.5],
      [['PRECIO', '007', '1', 'C'], 100],
      [['PRECIO', '007', '1', 'D'], 100],
      [['PRECIO', '007', null, 'D'], 40],
      [['PRECIO', 'B', null, 'D'], 60],
      [['PRECIO', 'B', '2'], 60],
      [['PRECIO', 'B', '3'], 'not-found'],
      [['PRECIO', 'ZZ', '1'], 'not-found'],
      [['PRECIO', 7, '1'], 'not-found'],
      [['PRECIO', null], 'invalid'],
      [['PRECIO', 'B', '1', null, 'ayer'], 'invalid'],
    ]);
  });

  it('gives any field of any master, a rate and the validity of a tax id', async () => {
    const company = await shop();
    await expectAnswers(company, [
      [['DATO', 'Clientes', 'CUIT', 'C'], '33693450239'],
      [['DATO', 'customers', 'disabledOn', 'D'], 36526],
      [['FIELD', 'articles', 'IVA %', 779], 21],
      [['DATO', 'Artículos', 'Activo', 'B'], 'Yes'],
      [['DATO', 'articles', 'notes', 'B'], null],
      [['DATO', 'customer-prices', 'price', '2', '007', 'C'], 75.5],
      [['DATO', 'company', 'currency'], 'ARS'],
      [['DATO', 'withholding-codes', 'Monto no sujeto', 'G78'], 224000],
      [['DATO', 'withholding-codes', 'Monto no sujeto', 'G78', 36526], 'not-found'],
      [['DATO', 'prices', 'price', '2', 'B'], 'not-found'],
      [['DATO', 'articles', 'name', 'ZZ'], 'not-found'],
      [['DATO', 'articles', 'color', 'B'], 'invalid'],
      [['DATO', 'nada', 'name', 'B'], 'invalid'],
      [['COTIZACION', 'usd', '15/03/2026'], 1000.5],
      [['EXCHANGERATE', 'USD', '2026-02-28'], 'not-found'],
      [['COTIZACION', 'ARS'], 1],
      [['IDVALIDO', 33693450239], true],
      [['IDVALIDO', '33-69345023-8'], false],
      [['VALIDTAXID', 'Q2826000H', 'ES'], true],
    ]);
    expect(await answers(company, [['DATO', 'customers', 'disabledOn', 'D']], true)).toEqual([35064]);
    const analyst = company.as('analyst', (_verb, { sensitivity }) => sensitivity !== 'payroll');
    await company.load({ employees: [{ code: '1', name: 'Alguien', salary: '9' }] });
    expect([
      await answers(company, [['DATO', 'employees', 'salary', 1]]),
      await answers(analyst, [['DATO', 'employees', 'salary', 1]]),
    ]).toEqual([[9], ['invalid']]);
  });

  it("keeps the history of prices, by the company's days", async () => {
    vi.useFakeTimers({ toFake: ['Date'], now: new Date('2026-03-01T15:00:00Z') });
    const company = await shop();
    // 22:30 of 9 March in Buenos Aires.
    vi.setSystemTime(new Date('2026-03-10T01:30:00Z'));
    await company.as('second').run('update-prices', { list: '1', method: 'percent', value: '12.5' });
    vi.setSystemTime(new Date('2026-03-20T15:00:00Z'));
    await company.load({ prices: [{ list: '1', article: 'B', _action: 'delete' }] });
    await company.run('rename', { table: 'articles', from: '007', to: 'A' });

    const history = (parameters) =>
      company.read(async (desk) =>
        collect((await runReport(desk, desk.catalog.report('price-history'), parameters)).rows),
      );
    expect(await history({ from: '2026-03-09', to: '2026-03-09', article: 'A' })).toEqual([
      {
        date: '2026-03-09',
        time: '22:30:00',
        list: '1',
        article: 'A',
        articleName: 'Tornillo',
        customer: null,
        oldPrice: '100',
        newPrice: '112.5',
        change: '12.5',
        author: 'second',
        source: 'Update prices',
        changeset: 3,
      },
    ]);
    expect((await history({ article: 'B' })).map(({ oldPrice, newPrice }) => [oldPrice, newPrice])).toEqual([
      [null, '200'],
      ['200', '225'],
      ['225', null],
    ]);
    expect(await history({ customer: 'C' })).toMatchObject([{ list: '2', newPrice: '75.5' }]);
    await expect(history({ from: 'ayer' })).rejects.toMatchObject({ problem: { code: 'not-a-date' } });
    const onDays = ['2026-02-28', '2026-03-08', '2026-03-09', '2027-01-01'].map((day) => [
      'PRECIO',
      'A',
      '1',
      null,
      day,
    ]);
    expect(await answers(company, onDays)).toEqual(['not-found', 100, 112.5, 112.5]);
  });
});
