import { beforeAll, describe, expect, it } from 'vitest';
import { daysOf } from '../../server/catalog/cube-parameters.js';
import { crossTableOf } from '../../server/changes/cross-table.js';
import { readCubeRequest } from '../../server/changes/cube-request.js';
import { scopeOf } from '../../server/changes/cube-rows.js';
import { catalog } from '../../server/modules/index.js';
import { Jobs } from '../../server/service/jobs.js';
import { TASKS } from '../../server/service/tasks.js';
import { rowsStatement } from '../../server/store/cube-sql.js';
import { Scratch } from '../../server/store/scratch.js';
import { foldName } from '../../server/values/text.js';
import { withCompanies } from '../support/books.js';
import { centsIn, companyWith, cube, invoice, lines, outcomeOf, seenWith, sheetOf, TRADE } from './trade.js';

describe('the declarations', () => {
  it.each(catalog.cubes)('of $name name each column once, and only columns that there are', (declared) => {
    const { dimensions, measures, parameters, pivot, suggested } = declared;
    const items = [...dimensions, ...measures];
    for (const language of ['es', 'en']) {
      expect(new Set(items.map(({ field }) => foldName(field.label[language]))).size).toBe(items.length);
    }
    const names = [...items, ...parameters, { name: 'row' }].map(({ name }) => name);
    expect(new Set(names).size).toBe(names.length);
    expect(dimensions.map(({ name }) => name)).toEqual(expect.arrayContaining(suggested));
    expect(suggested).toEqual(expect.arrayContaining([...pivot.rows, ...pivot.columns, ...pivot.filters]));
    expect(measures.map(({ name }) => name)).toEqual(expect.arrayContaining(pivot.measures));
  });

  it.each([
    ['this-month', '2028-02-01', '2028-02-29'],
    ['last-month', '2028-01-01', '2028-01-31'],
    ['this-and-last-month', '2028-01-01', '2028-02-29'],
    ['last-12-months', '2027-03-01', '2028-02-29'],
    ['this-year', '2028-01-01', '2028-12-31'],
    ['last-year', '2027-01-01', '2027-12-31'],
  ])('give %s its days', (period, from, to) => {
    expect(daysOf(period, '2028-02-10')).toEqual([from, to]);
  });
});

withCompanies('a cube', (newCompany) => {
  let shop;
  let branch;
  let lima;
  beforeAll(async () => {
    const service = (price) => ({
      articles: [{ code: 'S', name: 'Servicio', tracksStock: false }],
      customers: [{ code: 'C1', name: 'Cliente' }],
      'sales-invoices': invoice('F1', '2026-01-20', {}, ['S', '1', price]),
    });
    shop = await companyWith(newCompany, TRADE);
    branch = await companyWith(newCompany, service('50'));
    lima = await companyWith(newCompany, service('7'), 'PE');
  });

  const cross = (company, name, parameters) =>
    company.read(async (desk) => crossTableOf(await readCubeRequest(desk, name, parameters), 'en'));

  it('gives each line of sales, without opening balances and with credit notes negative', async () => {
    const rows = await cube(shop, 'sales');
    expect(
      rows
        .map(({ document, article, quantity, net, cost }) => [document, article, quantity, net, cost])
        .sort(),
    ).toEqual([
      ['F1', 'A', '2', '200', '20'],
      ['F1', 'B', '5', '200', '20'],
      ['F2', '007', '1', '0.03', '0'],
      ['F2', 'A', '3', '299.97', '30'],
      ['F3', 'B', '1', '10000', '4'],
      ['N1', 'A', '-1', '-100', '-10'],
    ]);
    expect(rows.find(({ document }) => document === 'F3')).toMatchObject({
      company: shop.code,
      branch: 1,
      booksCurrency: 'ARS',
      currency: 'USD',
      date: '2026-03-31',
      year: 2026,
      month: '2026-03',
      agent: null,
      vat: '1050',
      total: '11050',
      margin: '9996',
    });
  });

  it('totals by the dimensions chosen, named in either language', async () => {
    expect(await lines(shop, 'Ventas', { dimensions: 'Mes, category', measures: 'neto' })).toEqual([
      '2026-01 ALM 200',
      '2026-01 HER 200',
      '2026-02 null 0.03',
      '2026-02 HER 199.97',
      '2026-03 ALM 10000',
    ]);
    expect(await lines(shop, 'sales', { dimensions: 'company', measures: 'net' })).toEqual([
      `${shop.code} 10600`,
    ]);
    expect(await lines(shop, 'sales', { dimensions: 'company', from: '2030-01-01' })).toEqual([]);
    expect(await cube(shop, 'sales', { dimensions: 'year', detail: 'sí' })).toHaveLength(6);
  });

  it('joins only the tables that it needs', async () => {
    const { sql } = await shop.read(async (desk) => {
      const request = await readCubeRequest(desk, 'ledger', { dimensions: 'month,account' });
      return rowsStatement(request, scopeOf(request.companies[0]));
    });
    expect([...sql.matchAll(/join "(\w+)"/g)].map(([, table]) => table)).toEqual(['accounts']);
  });

  it.each([
    [{ from: '2026-02-10', to: '2026-02-20' }, 20_000],
    [{ to: '31/01/2026' }, 40_000],
    [{ customer: 'c2' }, 30_000],
    [{ article: 'A,007' }, 40_000],
    [{ article: 'a..b' }, 1_059_997],
    [{ article: '..A', customer: 'C1' }, 10_000],
    [{ category: '"",ALM' }, 1_020_003],
    [{ categoryName: '"Almacén, seco"' }, 1_020_000],
    [{ month: '2026-02..' }, 1_020_000],
    [{ year: 2025 }, 0],
    [{ branch: '2..' }, 0],
    [{ filters: 'customer=C1; type=NC' }, -10_000],
    [{ filters: 'customer=C1', customer: 'C2' }, 30_000],
  ])('filters by %j', async (parameters, cents) => {
    expect(centsIn(await cube(shop, 'sales', { dimensions: 'year', ...parameters }), 'net')).toBe(cents);
  });

  it.each([
    [{ dimensions: 'mont' }, /no dimension "mont". Did you mean "month"/],
    [{ measures: 'price' }, /no measure "price"/],
    [{ custmer: 'C1' }, /"custmer" is not a field.*customer/],
    [{ customer: 'C1,C9' }, /Customer code: there is no code "C9"/],
    [{ Cliente: 'C1' }, /Customer: there is no "C1".*by the code/],
    [{ customer: '' }, /give a list/],
    [{ article: 'A,B..C' }, /one range/],
    [{ month: '03/2026' }, /such as 2026-03/],
    [{ filters: 'customer' }, /makes no sense/],
    [{ from: '2026-03-01', to: '2026-02-01' }, /ends before it starts/],
    [{ from: '2026-02-30' }, /^From: /],
    [{ rows: 'month', columns: 'month' }, /both the rows and the columns/],
  ])('refuses %j, saying why', async (parameters, message) => {
    await expect(sheetOf(shop, 'sales', parameters)).rejects.toThrow(message);
  });

  it('lays out a sheet of real dates and numbers, with codes as text and its pivot', async () => {
    const parameters = { dimensions: 'date,article', measures: 'net', document: 'F2' };
    const { layout, rows } = await sheetOf(shop, 'sales', parameters);
    expect(rows).toEqual([
      [46_063, '007', 0.03],
      [46_063, 'A', 299.97],
    ]);
    expect(layout).toMatchObject({ rowCount: 2, binding: { view: 'cube', table: 'sales', parameters } });
    expect(layout.pivot).toMatchObject({
      rows: ['date'],
      measures: ['net'],
      subtitle: 'Ejemplo · ARS · Document: F2',
    });
    expect((await sheetOf(shop, 'sales', { chart: false })).layout.pivot).toMatchObject({
      rows: ['month'],
      measures: ['net'],
      chart: null,
    });
    expect((await sheetOf(shop, 'sales', { pivot: 'no' })).layout.pivot).toBeUndefined();
  });

  it('reports its progress, and keeps nothing once it is cancelled', async () => {
    const { store, companyId } = shop.visit;
    const owner = { companyId, owner: 'someone' };
    const jobs = new Jobs(store, owner);
    const { id } = await jobs.start();
    const seen = [];
    const progress = async (stage, done, total) => {
      seen.push([done, total]);
      if (done > 0) await jobs.cancel(id);
      await jobs.watcher(id)(stage, done, total);
    };
    const asked = { cube: 'sales', parameters: {}, format: 'xlsx' };
    expect(await outcomeOf(TASKS.extractCube({ ...shop.visit, progress }, owner, asked))).toBe('cancelled');
    expect(seen).toEqual([
      [0, 6],
      [6, 6],
    ]);
    expect(await new Scratch(store.scratch, 'extract', owner).all()).toEqual([]);
  });

  it('crosses two dimensions, adding up the companies', async () => {
    const companies = `${shop.code},${branch.code}`;
    expect(await cross(shop, 'sales', { rows: 'category', columns: 'month', companies })).toMatchObject({
      measure: 'net',
      currency: 'ARS',
      rowKeys: [['ALM'], ['HER'], [null]],
      columnKeys: [['2026-01'], ['2026-02'], ['2026-03']],
      cells: [
        ['200', null, '10000'],
        ['200', '199.97', null],
        ['50', '0.03', null],
      ],
      rowTotals: ['10200', '399.97', '50.03'],
      columnTotals: ['450', '200', '10000'],
      total: '10650',
    });
  });

  it('never adds different currencies', async () => {
    const all = { companies: 'all', dimensions: 'year', measures: 'net' };
    expect(await lines(shop, 'sales', all)).toEqual([
      `${shop.code} 2026 ARS 10600`,
      `${branch.code} 2026 ARS 50`,
      `${lima.code} 2026 PEN 7`,
    ]);
    expect(await outcomeOf(sheetOf(shop, 'sales', all))).toBe('mixed-currencies');
    expect(await outcomeOf(cross(shop, 'sales', all))).toBe('mixed-currencies');
    expect(await outcomeOf(sheetOf(shop, 'sales', { ...all, pivot: false }))).toBe('done');
    expect(await cross(shop, 'sales', { ...all, booksCurrency: 'pen' })).toMatchObject({
      currency: 'PEN',
      total: '7',
    });

    const own = { dimensions: 'customer', measures: 'ownBalance', customer: 'C1' };
    expect(await lines(shop, 'receivables', own)).toEqual(['C1 ARS 342', 'C1 USD 11.05']);
    expect(await outcomeOf(cross(shop, 'receivables', own))).toBe('mixed-currencies');
    expect((await cross(shop, 'receivables', { ...own, currency: 'USD' })).total).toBe('11.05');
  });

  it('shows only the companies in which the reader has a role', async () => {
    const reader = seenWith([shop, 'analyst'], [lima, 'accountant']);
    expect(
      await lines(reader, 'sales', { companies: 'todas', dimensions: 'branch', measures: 'quantity' }),
    ).toEqual([`${shop.code} 1 11`, `${lima.code} 3 1`]);
    for (const companies of [branch.code, 'NOWHERE'])
      expect(await outcomeOf(cube(reader, 'sales', { companies }))).toBe('unknown-company');
  });

  it('refuses to consolidate two companies with one branch number', async () => {
    const { changeset } = await branch.load({ company: [{ branch: 1 }] });
    await expect(cube(shop, 'sales', { companies: 'all' })).rejects.toThrow(/same branch number, 1/);
    await branch.undo(changeset);
    expect(await cube(shop, 'sales', { companies: 'all' })).toHaveLength(8);
  });

  it('follows a saved setup, which what is given overrides', async () => {
    const setup = {
      code: 'FEB',
      name: 'Febrero',
      from: '2026-02-01',
      to: '2026-02-28',
      dimensions: 'customer',
      measures: 'net',
      filters: 'article=A',
    };
    await shop.load({ 'cube-setups': [setup] });
    expect(await lines(shop, 'sales', { setup: 'FEB' })).toEqual(['C1 -100', 'C2 299.97']);
    expect(await lines(shop, 'sales', { setup: 'FEB', from: '2026-01-01', article: 'B' })).toEqual([
      'C1 200',
    ]);
    expect(await outcomeOf(cube(shop, 'stock', { setup: 'FEB' }))).toBe('setup-of-another-cube');

    const { faults } = await shop.push({
      'cube-setups': [
        ['code', 'name', 'cube', 'dimensions', 'period', 'from', 'storeAs'],
        ['X', 'X', 'Stock', 'customer', 'Este mes', '2026-01-01', 'a/b'],
      ],
    });
    expect(faults.map(({ cell, code }) => `${cell} ${code}`).sort()).toEqual([
      'D2 unknown-dimension',
      'E2 period-and-dates',
      'G2 invalid-stored-name',
    ]);
  });
});
