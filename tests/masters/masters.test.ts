import { expect, it } from 'vitest';
import { located, withCompanies } from '../support/books.js';

withCompanies('masters', (newCompany) => {
  it.each([
    ['AR', 'ARS', '21'],
    ['PE', 'PEN', '18'],
    ['ES', 'EUR', '21'],
  ])('a key and a name are enough in a new company of %s', async (country, currency, vatRate) => {
    const company = await newCompany(country);
    const named = [
      'categories',
      'warehouses',
      'input-types',
      'articles',
      'customers',
      'suppliers',
      'price-lists',
      'withholding-codes',
      'agreements',
      'employees',
    ];
    const outcome = await company.push(
      Object.fromEntries(
        named.map((table) => [
          table,
          [
            ['Código', 'Descripción'],
            ['X', 'Algo'],
          ],
        ]),
      ),
    );
    expect(outcome).toMatchObject({ created: named.length, faults: [], warnings: [] });
    expect(await company.rows('articles')).toMatchObject([
      { unit: 'UN', vatRate, tracksStock: true, active: true, category: null },
    ]);
    expect(await company.rows('price-lists')).toMatchObject([{ currency, decimals: 2, includesVat: false }]);
    expect(await company.cells('warehouses', 'code')).toEqual([['1'], ['X']]);
  });

  async function taxIdNotes(country, rows) {
    const company = await newCompany(country);
    const lines = rows.map((cells, index) => [`C${index}`, 'Alguien', ...cells]);
    const { faults, warnings } = await company.push(
      { customers: [['code', 'name', 'taxId', 'taxStatus'], ...lines] },
      { partial: true },
    );
    return {
      faults: located(faults),
      warnings: located(warnings),
      stored: await company.cells('customers', 'taxId', 'taxStatus'),
    };
  }

  it('refuses a wrong CUIT, and takes a DNI only from a final consumer', async () => {
    const rows = [
      ['33-69345023-9', 'Resp. Inscripto'],
      ['33693450238'],
      ['12.345.678', 'CF'],
      [12345678],
      ['BR-1', 'foreign'],
      [null],
    ];
    expect(await taxIdNotes('AR', rows)).toEqual({
      faults: ['C3 invalid-tax-id', 'C5 invalid-tax-id'],
      warnings: [],
      stored: [
        ['33693450239', 'registered'],
        ['12345678', 'final-consumer'],
        ['BR1', 'foreign'],
        [null, 'final-consumer'],
      ],
    });
  });

  it('only doubts a RUC, and refuses a wrong NIF', async () => {
    expect(
      await taxIdNotes('PE', [[20131312955], ['20131312954'], ['2013131295'], ['12345678']]),
    ).toMatchObject({
      faults: ['C4 invalid-tax-id'],
      warnings: ['C3 doubtful-tax-id'],
    });
    expect((await taxIdNotes('ES', [['Q-2826000-H'], ['12345678A']])).faults).toEqual(['C3 invalid-tax-id']);
  });

  it("follows the company's settings on missing and repeated tax ids", async () => {
    const company = await newCompany();
    const parties = [
      ['code', 'name', 'taxId', 'taxStatus'],
      ['1', 'a', '33693450239'],
      ['2', 'b', '33693450239'],
      ['3', 'c', null, 'RI'],
      ['4', 'd', '12345678', 'CF'],
      ['5', 'e', '12345678', 'CF'],
    ];
    const notesWith = async (missingTaxIds, repeatedTaxIds) => {
      const { faults, warnings } = await company.preview({
        company: [
          ['missingTaxIds', 'repeatedTaxIds'],
          [missingTaxIds, repeatedTaxIds],
        ],
        suppliers: parties,
      });
      return [located(faults), located(warnings)];
    };
    expect(await notesWith('allow', 'allow')).toEqual([[], []]);
    expect(await notesWith('warn', 'refuse')).toEqual([
      ['C3 repeated-tax-id', 'C6 repeated-tax-id'],
      ['C4 missing-tax-id'],
    ]);
    expect(await notesWith('refuse', 'refuse-tax-number')).toEqual([
      ['C3 repeated-tax-id', 'C4 missing-tax-id'],
      [],
    ]);
  });

  it('finds an article by code, barcode, synonym or unique name, and keeps those unique', async () => {
    const company = await newCompany();
    const articles = [
      { code: 'A', name: 'Igual', barcode: '779' },
      { code: 'B', name: 'Igual', synonym: 'bis' },
      { code: 'C', name: 'Caño 1/2' },
    ];
    await company.load({ articles, 'price-lists': [{ code: '1', name: 'Mayorista' }] });
    const rows = [
      ['mayorista', 779, 1],
      [1, 'BIS', 2],
      ['1', 'cano  1/2', 3],
      ['1', 'Igual', 4],
      ['1', 'Caño 12', 5],
    ];
    const { faults } = await company.push(
      { prices: [['Lista', 'Artículo', 'Precio'], ...rows] },
      { partial: true },
    );
    expect(located(faults)).toEqual(['B5 ambiguous-reference', 'B6 unknown-reference']);
    expect(await company.cells('prices', 'article', 'price')).toEqual([
      ['A', '1'],
      ['B', '2'],
      ['C', '3'],
    ]);

    const clashing = await company.push({
      articles: [
        ['code', 'name', 'barcode'],
        ['Bis', 'x'],
        ['D', 'x', 'c'],
        ['E', 'x', 'E'],
      ],
    });
    expect(located(clashing.faults)).toEqual(['A2 duplicate-code', 'C3 duplicate-code']);
    expect(
      await company.push({
        articles: [
          ['code', 'barcode'],
          ['A', null],
          ['C', '779'],
        ],
      }),
    ).toMatchObject({ updated: 2, faults: [] });
  });

  it("rounds a price to its list's decimals, and marks it manual only when it is changed", async () => {
    const company = await newCompany();
    await company.load({
      articles: [{ code: 'A', name: 'a' }],
      'price-lists': [
        { code: '1', name: 'a' },
        { code: '2', name: 'b', decimals: 0 },
      ],
    });
    const sheets = {
      prices: [
        ['list', 'article', 'price'],
        ['1', 'A', 1358.105],
        ['2', 'A', 99.5],
      ],
    };
    expect(located((await company.push(sheets)).warnings)).toEqual(['C2 rounded', 'C3 rounded']);
    expect((await company.push(sheets)).changeset).toBeNull();
    await company.load({ prices: [{ list: '2', article: 'A', price: '0' }] });
    expect(await company.cells('prices', 'price', 'manual')).toEqual([
      ['1358.11', false],
      ['0', true],
    ]);
  });

  it('takes a tree of categories in any order, but no circle', async () => {
    const company = await newCompany();
    const header = ['code', 'name', 'parent'];
    await company.push({ categories: [header, ['C', 'Nieto', 'b'], ['B', 'Hijo', 'Raíz'], ['A', 'Raíz']] });
    expect(await company.cells('categories', 'code', 'parent')).toEqual([
      ['A', null],
      ['B', 'A'],
      ['C', 'B'],
    ]);
    expect(located((await company.push({ categories: [header, ['A', 'Raíz', 'C']] })).faults)).toEqual([
      'C2 circular-reference',
    ]);
    expect(await company.undo(2)).toMatchObject({ deleted: 3 });
  });

  it('starts an Argentine company with the income-tax table, dated and unconfirmed', async () => {
    const company = await newCompany();
    const where = ['code=G25', 'code=G78', 'code=G94', 'code=G119', 'code=G31NI'];
    const terms = (await company.rows('withholding-codes', { where })).map((row) => [
      row.code,
      row.validFrom,
      row.exemptAmount,
      row.minimumWithholding,
      row.confirmed,
    ]);
    expect(terms).toEqual([
      ['G119', '2023-10-01', '160000', '240', false],
      ['G25', '2019-08-01', '16830', '240', false],
      ['G31NI', '2019-08-01', '0', '1020', false],
      ['G78', '2019-08-01', '224000', '240', false],
      ['G94', '2019-08-01', '67170', '240', false],
    ]);
    // In a progressive scale each fixed amount is the tax due at the top of the bracket below.
    for (const code of ['G25', 'G119']) {
      const scale = await company.rows('withholding-brackets', { where: [`code=${code}`] });
      expect(scale.map(({ rate }) => Number(rate))).toEqual([5, 9, 12, 15, 19, 23, 27, 31]);
      const dueAtTop = scale
        .slice(0, -1)
        .map(({ over, upTo, fixed, rate }) => Number(fixed) + ((upTo - over) * rate) / 100);
      expect(scale.slice(1).map(({ fixed }) => Number(fixed))).toEqual(dueAtTop);
    }
    expect(await (await newCompany('PE')).rows('withholding-codes')).toEqual([]);
  });

  it('keeps the old terms of a code when new ones are added', async () => {
    const company = await newCompany();
    const sheet = (await company.sheet('withholding-codes', { where: ['code=G78'] })).add(
      { validFrom: '2027-01-01', exemptAmount: 500000 },
      0,
    );
    expect(await company.push(sheet)).toMatchObject({ updated: 1, faults: [] });
    expect(await company.rows('withholding-codes', { where: ['code=G78'] })).toMatchObject([
      { exemptAmount: '224000' },
      { exemptAmount: '500000' },
    ]);
  });

  it('refuses gaps and overlaps in a scale, at the cell', async () => {
    const company = await newCompany();
    const pulled = () => company.sheet('withholding-brackets', { where: ['code=G25'] });
    const faultsOf = async (sheet) => located((await company.push(sheet)).faults);
    expect(await faultsOf((await pulled()).set(0, { upTo: 7000 }).set(3, { upTo: null }))).toEqual([
      'E2 bracket-gap',
      'E5 bracket-overlap',
    ]);
    expect(await faultsOf((await pulled()).set(2, { _action: 'delete' }))).toEqual(['D4 bracket-gap']);
    expect(await faultsOf((await pulled()).set(1, { upTo: 24000 }).set(2, { _action: 'delete' }))).toEqual(
      [],
    );
  });

  it("checks a supplier's withholding type and an employee's dates, cycles and category", async () => {
    const company = await newCompany();
    const { faults, warnings } = await company.push({
      suppliers: [
        ['code', 'name', 'incomeWithholding', 'vatWithholding'],
        ['P', 'p', 'G78', 'G78'],
      ],
      agreements: [
        ['code', 'name'],
        ['COM', 'Comercio'],
      ],
      'job-categories': [
        ['code', 'name', 'agreement'],
        ['ADM', 'Administrativo', 'COM'],
      ],
      employees: [
        ['code', 'name', 'hiredOn', 'leftOn', 'cycleRanges', 'category'],
        ['1', 'e', '2026-03-01', '2026-02-01', '1-10, 11-20, 20-31', 'ADM'],
        ['2', 'f', '2026-03-01', null, '1-10, 11-20, 21-31'],
      ],
      'input-types': [
        ['code', 'name'],
        ['HE', 'Horas extra'],
      ],
      'payroll-inputs': [
        ['employee', 'date', 'type', 'quantity'],
        ['2', '2026-02-28', 'HE', 1],
      ],
    });
    expect(located(faults)).toEqual(
      expect.arrayContaining([
        'D2 wrong-withholding-type',
        'D2 invalid-period',
        'E2 invalid-cycle-ranges',
        'F2 category-of-other-agreement',
      ]),
    );
    expect([faults.length, located(warnings)]).toEqual([4, ['B2 not-employed']]);
  });
});
