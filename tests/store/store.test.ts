import { expect, it } from 'vitest';
import { catalog } from '../../server/modules/index.js';
import { sqlTableOf, writtenColumnsOf } from '../../server/store/columns.js';
import { migrate } from '../../server/store/migrate.js';
import { Store } from '../../server/store/store.js';
import { withCompanies } from '../support/books.js';
import { onEachDatabase } from '../support/databases.js';

onEachDatabase('migrations', (location) => {
  async function withStore(work) {
    const store = await Store.open(location);
    return work(store).finally(() => store.close());
  }

  it('run once when several processes start together', async () => {
    const namesIn = (store) =>
      store.read((session) => session.query('select name from migrations order by name'));
    const [first, ...others] = await Promise.all([1, 2, 3].map(() => withStore(namesIn)));
    expect(first[0]).toEqual({ name: '0001-engine' });
    expect(others).toEqual([first, first]);
  });

  it('give every declared field its column, and no table a column too many', async () => {
    const columnsSql = {
      sqlite: 'select name from pragma_table_info(?)',
      postgres:
        'select column_name as name from information_schema.columns where table_schema = current_schema and table_name = ?',
    };
    await withStore((store) =>
      store.read(async (session) => {
        for (const table of catalog.tables) {
          const stored = await session.query(columnsSql[session.dialect.name], [
            sqlTableOf(table).slice(1, -1),
          ]);
          const declared = [
            'id',
            'company_id',
            ...writtenColumnsOf(table.fields).map(({ name }) => name.slice(1, -1)),
          ];
          expect(stored.map(({ name }) => name).sort(), table.name).toEqual(declared.sort());
        }
      }),
    );
  });

  it('leave nothing of one that fails', async () => {
    const broken = [{ name: '1', statements: () => ['create table half (a text)', 'not sql'] }];
    await withStore(async (store) => {
      const dialect = await store.read(async (session) => session.dialect);
      await expect(migrate(store.scratch, dialect, 'trial', broken)).rejects.toThrow(/syntax/);
      await expect(store.scratch.selectFrom('half').selectAll().execute()).rejects.toThrow(/half/);
    });
  });

  it('refuse data from a newer version', async () => {
    await withStore((store) =>
      store.write((session) => session.query("insert into migrations values ('9999-later', '')")),
    );
    await expect(Store.open(location)).rejects.toMatchObject({ problem: { code: 'newer-data' } });
  });
});

withCompanies('the store', (newCompany) => {
  it('keeps and sums decimals exactly, past what a double holds', async () => {
    const company = await newCompany();
    const costs = ['999999999999.999', '0.000001', '0.1', '0.2'];
    await company.load({
      articles: costs.map((standardCost, index) => ({ code: `A${index}`, name: 'a', standardCost })),
    });
    expect((await company.cells('articles', 'standardCost')).flat()).toEqual(costs);
    const sql = 'select cast(sum(standard_cost) as text) as total from articles where company_id = ?';
    expect(await company.read(({ session, company: { id } }) => session.query(sql, [id]))).toEqual([
      { total: '1000000000000299001' },
    ]);
  });

  it('keeps companies apart, even when given the id of a record of another', async () => {
    const [mine, theirs] = [await newCompany(), await newCompany()];
    await theirs.load({ articles: [{ code: 'A', name: 'Suyo' }] });
    const articles = catalog.table('articles');
    const [{ id }] = await theirs.read(({ stored }) => stored.all(articles));
    const astray = id + 2 ** 36;
    await mine.load({ articles: [{ code: 'A', name: "Mío'); drop table articles; --" }] });
    expect(await mine.read(({ stored }) => stored.byId(articles, [astray]))).toEqual(new Map());
    expect([await mine.cells('articles', 'name'), await theirs.cells('articles', 'name')]).toEqual([
      [["Mío'); drop table articles; --"]],
      [['Suyo']],
    ]);
  });

  it('reads the same records when it passes over the fields that none fills', async () => {
    const company = await newCompany();
    const rows = [
      { code: 'A', name: 'Uno' },
      { code: 'B', name: 'Dos', barcode: '779', minimumStock: '0' },
    ];
    await company.load({ articles: rows });
    const articles = catalog.table('articles');
    await company.read(async ({ stored }) => {
      const whole = await stored.all(articles);
      await stored.passOverEmptyFields(articles);
      expect(whole).toMatchObject(rows);
      expect(await stored.all(articles)).toEqual(whole);
    });
  });

  it('holds references with foreign keys', async () => {
    const { visit } = await newCompany();
    await expect(visit.store.write((session) => session.query('delete from units'))).rejects.toThrow(
      /foreign key/i,
    );
  });
});
