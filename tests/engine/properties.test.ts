import fc from 'fast-check';
import { expect, it } from 'vitest';
import { isLoadable } from '../../server/catalog/table.js';
import { Pull } from '../../server/changes/pull.js';
import { catalog } from '../../server/modules/index.js';
import { csvOf, workbookOf } from '../../server/service/downloads.js';
import { jsonBook } from '../../server/sheets/given-books.js';
import { withCompanies } from '../support/books.js';

const awkward = fc.constantFrom(
  '=ver ficha',
  '+54 11 5555-0100',
  '@casa',
  "'=x",
  '-',
  '00045',
  '1.234',
  '3/4',
  'TRUE',
  'a\n"b",c;d',
  '_x0041_',
  'Total',
);
const words = fc.oneof(
  awkward,
  fc.string({ unit: 'grapheme', maxLength: 12 }).map((text) => `x${text}`),
);
const money = fc
  .tuple(fc.nat(999_999_999), fc.nat(999))
  .map(([whole, fraction]) =>
    `${whole % 2 ? whole : whole % 1000}.${fraction}1`.replace(/(\.\d{3})1$/, '$1'),
  );
const CODES = ['A', 'b', '007', '=C', 'Ñ 1'];

const CELLS = {
  name: words,
  notes: fc.option(words),
  standardCost: fc.option(money),
  basePrice: fc.option(money),
  category: fc.constantFrom(null, 'X', '01'),
  vatRate: fc.constantFrom('21', '10.5', '0'),
  profile: fc.constantFrom('both', 'sales'),
  active: fc.boolean(),
};

const someArticles = fc.uniqueArray(fc.record({ code: fc.constantFrom(...CODES), ...CELLS }), {
  selector: ({ code }) => code,
  minLength: 1,
});

/** Creations, edits and deletions in two tables, some of which are bound to be rejected. */
const somePush = fc.record({
  articles: fc.uniqueArray(
    fc.record(
      { code: fc.constantFrom(...CODES), ...CELLS, _action: fc.constantFrom(null, null, 'delete') },
      { requiredKeys: ['code', 'name'] },
    ),
    { selector: ({ code }) => code, minLength: 1 },
  ),
  prices: fc.uniqueArray(
    fc.record({
      list: fc.constant('1'),
      article: fc.constantFrom(...CODES),
      price: money,
      _action: fc.constantFrom(null, 'delete'),
    }),
    { selector: ({ article }) => article, minLength: 1 },
  ),
});

withCompanies('whatever the data', (newCompany) => {
  async function stocked(articles, language) {
    const company = await newCompany('AR', language);
    const categories = [
      { code: 'X', name: 'Varios' },
      { code: '01', name: 'Uno' },
    ];
    await company.load({ categories, 'price-lists': [{ code: '1', name: 'General' }], articles });
    return company;
  }
  const stateOf = async (company, selection) => [
    await company.rows('articles', selection),
    await company.rows('prices', selection),
  ];
  const pushAny = (company, tables) =>
    company.push(jsonBook(Object.entries(tables).map(([name, rows]) => ({ name, rows }))), { partial: true });

  it('pull then push changes nothing, in a sheet, a workbook or a CSV', async () => {
    const property = fc.asyncProperty(
      someArticles,
      fc.constantFrom('es', 'en'),
      async (articles, language) => {
        const company = await stocked(articles, language);
        const pulled = async (desk) => [await Pull.of(desk, catalog.table('articles'), {})];
        const copies = [
          await company.sheet('articles'),
          await company.file(async (desk) => workbookOf(desk, await pulled(desk))),
          await company.file(async (desk) => csvOf(await pulled(desk), true)),
        ];
        for (const copy of copies) {
          expect(await company.push(copy)).toMatchObject({
            changeset: null,
            unchanged: articles.length,
            faults: [],
            warnings: [],
          });
        }
        // With no version to lean on, the cells alone must rebuild the same records.
        for (const copy of copies) {
          const other = await stocked([{ code: 'Z', name: 'Z' }]);
          await other.push(copy);
          expect(await other.rows('articles', { where: ['code!=Z'] })).toEqual(
            await company.rows('articles'),
          );
        }
      },
    );
    await fc.assert(property, { numRuns: 6 });
  });

  it('the starting rows of every table come back unchanged', async () => {
    for (const country of ['AR', 'PE', 'ES']) {
      const company = await newCompany(country, 'es');
      const book = await company.file(async (desk) =>
        workbookOf(desk, await Promise.all(catalog.sheetTables.map((table) => Pull.of(desk, table, {})))),
      );
      const outcome = await company.push(book);
      expect(outcome).toMatchObject({ changeset: null, faults: [] });
      expect(outcome.readings.map(({ table }) => table)).toEqual(
        catalog.sheetTables.filter(isLoadable).map(({ name }) => name),
      );
      expect(new Set(outcome.warnings.map(({ code }) => code))).toEqual(
        new Set(['no-rows', 'read-only-table']),
      );
    }
  });

  it('commit then undo restores everything, and every past state can still be pulled', async () => {
    const property = fc.asyncProperty(
      someArticles,
      fc.array(somePush, { minLength: 1, maxLength: 4 }),
      async (articles, pushes) => {
        const company = await stocked(articles);
        const steps = [];
        for (const tables of pushes) {
          const before = await stateOf(company);
          const { changeset } = await pushAny(company, tables);
          if (changeset) steps.unshift({ changeset, before, after: await stateOf(company) });
        }
        for (const { changeset, before } of steps) {
          expect((await company.undo(changeset)).faults).toEqual([]);
          expect(await stateOf(company)).toEqual(before);
        }
        for (const { changeset, after } of steps)
          expect(await stateOf(company, { asOf: String(changeset) })).toEqual(after);
      },
    );
    await fc.assert(property, { numRuns: 15 });
  });

  it('edits of different cells commute', async () => {
    const edit = fc.oneof(
      ...Object.entries(CELLS).map(([field, value]) =>
        fc.record({ field: fc.constant(field), value, row: fc.nat(1), side: fc.nat(1) }),
      ),
    );
    const edits = fc.uniqueArray(edit, { selector: ({ row, field }) => `${row} ${field}`, minLength: 2 });
    const property = fc.asyncProperty(edits, async (all) => {
      const resultOf = async (order) => {
        const company = await stocked([
          { code: 'A', name: 'Uno', notes: 'n' },
          { code: 'B', name: 'Dos', standardCost: '2' },
        ]);
        const sheets = [await company.sheet('articles'), await company.sheet('articles')];
        for (const { side, row, field, value } of all) {
          sheets[side].set(row, { [field]: value && /Cost|Price/.test(field) ? Number(value) : value });
        }
        for (const side of order) expect((await company.push(sheets[side])).faults).toEqual([]);
        return company.rows('articles');
      };
      const merged = await resultOf([0, 1]);
      expect(await resultOf([1, 0])).toEqual(merged);
      for (const { row, field, value } of all.filter((each) => !/name|notes|Cost|Price/.test(each.field)))
        expect(merged[row][field]).toBe(value);
    });
    await fc.assert(property, { numRuns: 10 });
  });

  it('a filter picks the same rows from the past as from the present', async () => {
    const articles = fc
      .sample(fc.record(CELLS), 30)
      .map((cells, index) => ({ ...cells, code: `${CODES[index % 5]}${index}` }));
    const company = await stocked([...articles, { code: 'P', name: 'Pañuelo 100%' }]);
    await company.load({ units: [{ code: 'NUEVA', name: 'Nueva' }] });
    const filters = [
      'category=x',
      'category=',
      'category!=X',
      'vatRate=10,5',
      'standardCost>=500',
      'standardCost<500',
      'active=no',
      'code>b',
      'name~PANUELO',
      'name~%',
      'notes!=',
    ];
    const selections = [
      ...filters.map((each) => ({ where: [each] })),
      { where: ['category=X', 'category=01', 'active=sí'] },
      { search: 'ñ 1' },
    ];
    for (const selection of selections) {
      for (const sort of [undefined, '-standardCost', 'category']) {
        const present = await company.rows('articles', selection, { sort });
        expect(present.length, JSON.stringify(selection)).toBeGreaterThan(0);
        expect(present.length).toBeLessThan(31);
        expect(await company.rows('articles', { ...selection, asOf: '2' }, { sort })).toEqual(present);
      }
    }
  });
});
