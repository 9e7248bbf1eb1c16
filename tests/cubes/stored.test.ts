import { beforeAll, expect, it } from 'vitest';
import { defineCube } from '../../server/catalog/cube.js';
import { catalogView } from '../../server/changes/catalog-view.js';
import { writing } from '../../server/changes/desk.js';
import { removeStoredCube } from '../../server/changes/store-cube.js';
import { BUSINESS_MODULES, catalogOf } from '../../server/modules/index.js';
import { payrollInputs } from '../../server/modules/payroll/inputs.js';
import { entitySets } from '../../server/service/odata/metadata.js';
import { findStoredCube } from '../../server/store/stored-cubes.js';
import { Refusal } from '../../server/values/faults.js';
import { say } from '../../server/values/language.js';
import { withCompanies } from '../support/books.js';
import {
  companyWith,
  cube,
  lines,
  MASTERS,
  outcomeOf,
  seenWith,
  serviceInvoice,
  sheetOf,
  store,
  TRADE,
} from './trade.js';

const described = { name: 'hours', label: say('Horas', 'Hours'), help: say('Horas', 'Hours') };
const hours = defineCube({
  ...described,
  sensitivity: 'payroll',
  from: payrollInputs,
  date: 'date',
  dimensions: { employee: { path: 'employee' } },
  measures: { quantity: { label: say('Cantidad', 'Quantity'), plus: 'quantity' } },
  suggested: ['employee'],
  pivot: { rows: ['employee'], columns: [], filters: [], measures: ['quantity'], chart: 'bar' },
});
const catalog = catalogOf([...BUSINESS_MODULES, { ...described, tables: [], cubes: [hours] }]);

withCompanies(
  'a stored cube',
  (newCompany) => {
    let first;
    let second;
    let shop;
    const sales = (...invoices) => ({
      ...MASTERS,
      'sales-invoices': invoices.flatMap((each) => serviceInvoice(...each)),
    });
    const remove = (company, name) => writing(company.visit, (desk) => removeStoredCube(desk, name));
    const feedOf = (company) =>
      company.read(async (desk) => (await entitySets(desk, true)).map(({ name }) => name));
    beforeAll(async () => {
      first = await companyWith(
        newCompany,
        sales(['ENE', '2026-01-31', 10], ['FEB', '2026-02-01', 6], ['ANULADA', '2026-02-28', 2]),
      );
      second = await companyWith(newCompany, sales(['FEB', '2026-02-15', 5]));
      shop = await companyWith(newCompany, TRADE);
    });

    it("replaces one company's period and keeps all else", async () => {
      const name = { name: 'Grupo Río' };
      expect(await store(first, 'sales', {}, name)).toEqual({
        cube: 'stored-grupo-rio',
        created: true,
        deleted: 0,
        inserted: 18,
        rowCount: 18,
      });
      expect(await store(second, 'sales', {}, name)).toMatchObject({ created: false, rowCount: 23 });

      await first.load({ 'sales-invoices': [{ reference: 'ANULADA', _action: 'delete' }] });
      await first.load({ 'sales-invoices': serviceInvoice('MAR', '2026-03-31', 4) });
      const period = { from: '2026-02-01', to: '2026-03-31' };
      expect(await store(first, 'sales', period, { ...name, dryRun: true })).toMatchObject({
        deleted: 8,
        inserted: 10,
        rowCount: 25,
      });
      expect(await cube(first, 'stored-grupo-rio')).toHaveLength(23);
      expect(await store(first, 'sales', period, name)).toMatchObject({
        deleted: 8,
        inserted: 10,
        rowCount: 25,
      });
      expect(await store(first, 'sales', period, name)).toMatchObject({
        deleted: 10,
        inserted: 10,
        rowCount: 25,
      });
      expect(await cube(first, 'sales', period)).toHaveLength(10);

      expect(
        await lines(second, 'stored-grupo-rio', { dimensions: 'branch,month', measures: 'net' }),
      ).toEqual([
        `${first.code} 1 2026-01 10`,
        `${first.code} 1 2026-02 6`,
        `${first.code} 1 2026-03 4`,
        `${second.code} 2 2026-02 5`,
      ]);
      expect((await sheetOf(first, 'stored-grupo-rio')).layout).toMatchObject({
        rowCount: 25,
        pivot: { measures: ['net'] },
      });
    });

    it.each(['sales', 'stock', 'ledger', 'receivables'])('holds just what %s gives', async (name) => {
      const sorted = async (...asked) => (await lines(shop, ...asked)).sort();
      const stored = await store(shop, name);
      expect(stored.rowCount).toBeGreaterThan(4);
      expect(await sorted(stored.cube)).toEqual(await sorted(name));
    });

    it('warns before a narrower rerun, which drops the rest of the period', async () => {
      const name = { name: 'angosto' };
      await store(shop, 'sales', {}, name);
      const narrow = { to: '2026-02-28', article: 'a..a' };
      await expect(store(shop, 'sales', narrow, name)).rejects.toThrow(/would not bring back \(up to 2\)/);
      expect(await store(shop, 'sales', narrow, { ...name, narrower: true })).toMatchObject({
        deleted: 5,
        inserted: 3,
        rowCount: 4,
      });
      expect(await outcomeOf(store(shop, 'sales', narrow, name))).toBe('done');
    });

    it('keeps its layout, and refuses another', async () => {
      const name = { name: 'por-cliente' };
      const layout = { dimensions: 'customer', measures: 'net' };
      await store(shop, 'sales', { ...layout, article: 'A' }, name);
      expect(await outcomeOf(store(shop, 'sales', { article: 'A' }, name))).toBe('done');
      expect(await outcomeOf(store(shop, 'sales', { article: 'B' }, name))).toBe('narrower-rerun');
      expect(await lines(shop, 'stored-por-cliente', { dimensions: 'customer' })).toEqual([
        'C1 100',
        'C2 299.97',
      ]);
      expect(await outcomeOf(store(shop, 'stock', {}, name))).toBe('other-layout');
      expect(await outcomeOf(store(shop, 'sales', { ...layout, measures: 'vat' }, name))).toBe(
        'other-layout',
      );
      expect(await outcomeOf(store(shop, 'stored-por-cliente'))).toBe('already-stored');
      expect(await outcomeOf(store(shop, 'sales', {}, { name: 'x"; drop' }))).toBe('invalid-stored-name');
      await remove(shop, 'por-cliente');
      expect(await outcomeOf(store(shop, 'stock', {}, name))).toBe('done');
    });

    it('is left as it was by a run that is cancelled, and filled once by two at a time', async () => {
      const cancelled = shop.as('someone');
      cancelled.visit.progress = async (stage, done) => {
        if (stage === 'writing' && done > 0) throw new Refusal({ code: 'cancelled', message: say('', '') });
      };
      expect(await outcomeOf(store(cancelled, 'sales', {}, { name: 'a-la-vez' }))).toBe('cancelled');
      expect(await outcomeOf(cube(shop, 'stored-a-la-vez'))).toBe('unknown-cube');
      const both = await Promise.all(
        [shop, second].map((home) => store(home, 'sales', { companies: shop.code }, { name: 'a-la-vez' })),
      );
      expect(both.map(({ created, rowCount }) => `${created} ${rowCount}`).sort()).toEqual([
        'false 6',
        'true 6',
      ]);
    });

    it('is only for those who may read every company in it, and written by those who may write', async () => {
      const name = { name: 'ambas' };
      await store(first, 'sales', { companies: `${first.code},${second.code}` }, name);
      const half = seenWith([first, 'admin']);
      expect(await outcomeOf(cube(half, 'stored-ambas', { companies: first.code }))).toBe('unknown-cube');
      expect(await outcomeOf(store(half, 'sales', {}, name))).toBe('stored-name-taken');
      expect(await outcomeOf(remove(half, 'ambas'))).toBe('unknown-cube');
      expect(await feedOf(half)).not.toContain('stored_ambas');

      const both = seenWith([first, 'accountant'], [second, 'analyst']);
      expect(await feedOf(both)).toContain('stored_ambas');
      expect(await outcomeOf(store(both, 'sales', {}, name))).toBe('done');
      expect(await outcomeOf(store(both, 'sales', { companies: 'all' }, name))).toBe('forbidden');
      expect(await outcomeOf(remove(both, 'ambas'))).toBe('forbidden');
    });

    it('keeps a sensitive cube from an analyst, live or stored, in each company', async () => {
      for (const [position, company] of [first, second].entries()) {
        await company.load({
          'input-types': [{ code: 'HE', name: 'Horas extra' }],
          employees: [{ code: 'E1', name: 'Empleada Ficticia' }],
          'payroll-inputs': [
            { employee: 'E1', date: '2026-03-02', type: 'HE', quantity: String(position + 3) },
          ],
        });
      }
      await store(second, 'hours', {}, { name: 'horas' });
      const mixed = seenWith([first, 'accountant'], [second, 'analyst']);
      expect(await lines(mixed, 'hours', { companies: 'all', dimensions: 'employee' })).toEqual(['E1 3']);
      expect(await outcomeOf(cube(mixed, 'hours', { companies: second.code }))).toBe('unknown-company');
      expect(await outcomeOf(cube(mixed, 'stored-horas'))).toBe('unknown-cube');

      const analyst = seenWith([second, 'analyst']);
      expect(await outcomeOf(cube(analyst, 'hours'))).toBe('forbidden');
      expect((await feedOf(analyst)).filter((name) => /^(?:sales|hours|stored_horas)$/.test(name))).toEqual([
        'sales',
      ]);
      expect(
        catalogView(catalog, 'AR', 'en', analyst.visit.actor).cubes.map(({ name }) => name),
      ).not.toContain('hours');
    });
  },
  { catalog },
);

withCompanies(
  'a cube past the rows of a sheet',
  (newCompany) => {
    it('is refused with the ways out, and fits once it is totalled', async () => {
      const company = await companyWith(newCompany, {
        ...MASTERS,
        'sales-invoices': serviceInvoice('F', '2026-01-31', 1),
      });
      await store(company, 'sales', { dimensions: 'date', measures: 'net' }, { name: 'grande' });
      await company.visit.store.write(async (session) => {
        const { table_name: table } = await findStoredCube(session, 'grande');
        await session.query(`drop index ${table}_by_date`);
        await session.query(`with recursive copies (n) as (select 1 union all select n + 1 from copies where n < 1048575)
          insert into ${table} select id + n, company_id, "date", "year", "month", net from ${table}, copies`);
      });
      await expect(sheetOf(company, 'stored-grande')).rejects.toThrow(
        /1,048,576 rows.*fewer dimensions.*CSV.*OData/,
      );
      expect((await sheetOf(company, 'stored-grande', { dimensions: 'branch' })).rows).toEqual([
        [1, 1_048_576],
      ]);
    });
  },
  { databases: ['sqlite'] },
);
