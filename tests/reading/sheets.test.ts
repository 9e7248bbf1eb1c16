import ExcelJS from 'exceljs';
import { expect, it } from 'vitest';
import { openBook } from '../../server/files/open-book.js';
import { csvBook, located, withCompanies } from '../support/books.js';

function suite(newCompany) {
  async function shop() {
    const company = await newCompany();
    await company.load({
      'price-lists': [
        { code: '1', name: 'Minorista', decimals: 4 },
        { code: '2', name: 'Mayorista' },
      ],
      articles: [
        { code: 'A', name: 'Tornillo' },
        { code: 'B', name: 'Tuerca' },
        { code: '00045', name: 'Clavo', barcode: '0779' },
      ],
    });
    return company;
  }

  it('finds the header under titles and right of empty columns, and says what it skipped', async () => {
    const company = await newCompany();
    const header = ';;CÓD.;descripcion;Costo estándar';
    const lines = [
      'Ferretería;;',
      'Listado de artículos',
      '',
      header,
      ';;A;Tornillo;1.234,50',
      ';;;;',
      header,
      ';;B;Tuerca;1.000',
      ';;TOTAL;;2.234,50',
    ];
    const outcome = await company.push(await csvBook(lines.join('\r\n')));
    expect([outcome.created, outcome.faults, located(outcome.warnings)]).toEqual([
      2,
      [],
      ['C9 totals-skipped'],
    ]);
    expect(outcome.readings).toMatchObject([
      {
        table: 'articles',
        separator: ';',
        decimalMark: 'comma',
        headerRow: 4,
        rows: 2,
        skipped: { title: 2, empty: 1, repeatedHeader: 1, totals: 1 },
      },
    ]);
    expect(await company.cells('articles', 'standardCost')).toEqual([['1234.5'], ['1000']]);
  });

  it('does not take a last record for a totals row', async () => {
    const company = await newCompany();
    expect(
      await company.push({
        articles: [
          ['code', 'name'],
          ['TOTAL', 'Lubricante'],
        ],
      }),
    ).toMatchObject({ created: 1 });
    expect(
      await company.push({
        articles: [
          ['name', 'code', 'standardCost'],
          ['Total Quartz', 102, 6],
        ],
      }),
    ).toMatchObject({ created: 1, warnings: [] });
    expect(await company.load({ articles: [{ code: 'SUMA', name: '3000' }] })).toMatchObject({ created: 1 });
    const inside = await company.preview({
      articles: [
        ['code', 'name'],
        ['Subtotal clavos', '12'],
        ['B', 'b'],
      ],
    });
    expect(located(inside.warnings)).toEqual(['A2 looks-like-total']);
    const bare = await company.push({
      articles: [
        ['code', 'name', 'standardCost'],
        ['A', 'a', 2],
        [null, null, 2],
      ],
    });
    expect([bare.created, located(bare.warnings)]).toEqual([1, ['C3 totals-skipped']]);
  });

  it('refuses a second block under other headers, wider or reordered', async () => {
    const company = await newCompany();
    for (const second of [
      ['Código', 'Descripción', 'Costo', 'Notas'],
      ['Descripción', 'Código'],
    ]) {
      const outcome = await company.push(
        { articles: [['Código', 'Descripción'], ['N1', 'uno'], [], second, ['N3', 'tres']] },
        { partial: true },
      );
      expect([outcome.changeset, located(outcome.faults)]).toEqual([null, ['A4 second-header']]);
    }
  });

  it("warns of an amount written in another currency than its list's, and of codes that were numbers", async () => {
    const company = await shop();
    const { warnings, faults } = await company.preview({
      'price-lists': [
        ['code', 'name', 'currency'],
        ['U', 'Dólares', 'USD'],
      ],
      articles: [
        ['code', 'name', 'standardCost', 'barcode', 'vatRate'],
        [1.1, 'x', 'S/ 2', '7791234567890.0'],
        ['C', 'c', null, null, 0.21],
      ],
      prices: [
        ['list', 'article', 'price'],
        ['1', 'A', 'U$S 20'],
        ['1', 'B', '$ 5'],
        ['U', 'A', 'USD 15'],
      ],
    });
    expect(located(warnings)).toEqual([
      'A2 code-like-a-number',
      'C2 other-currency',
      'D2 code-like-a-number',
      'C2 other-currency',
    ]);
    expect(faults).toMatchObject([{ cell: 'E3', message: expect.stringContaining('Did you mean "21"?') }]);
  });

  it('knows its own CSV after a spreadsheet has rewritten its text, and asks about a typed 1.500', async () => {
    const company = await newCompany();
    await company.load({
      articles: [
        { code: '1.10', name: '1/2', notes: '10%', barcode: '007', standardCost: '1.125' },
        { code: 'B', name: 'Ñandú €' },
      ],
    });
    const [one, two] = (await company.sheet('articles')).rows.map((row) => row.at(-1));
    const saved = (cost) =>
      csvBook(
        `ï»¿code,name,notes,barcode,standardCost,_version\n1.1,02/01/26,10.00%,7,${cost},${one}\nB,Ã‘andÃº â‚¬,,,,${two}`,
      );
    expect(await company.push(await saved('1.125'))).toMatchObject({
      changeset: null,
      unchanged: 2,
      faults: [],
      warnings: [],
    });
    expect(located((await company.push(await saved('1.500'))).faults)).toEqual(['E2 ambiguous-number']);
  });

  it('tells the table by name, then by headers, and asks when it cannot', async () => {
    const company = await shop();
    const tableOf = async (text, name, options) => {
      const { readings, faults } = await company.preview(await csvBook(text, name), options);
      return readings[0]?.table ?? faults[0].code;
    };
    expect(await tableOf('code,name\nX,y', 'Clientes (2).csv')).toBe('customers');
    expect(await tableOf('code,name,creditLimit\nX,y,1')).toBe('customers');
    expect(await tableOf('Lista,Artículo,Precio\n1,A,2')).toBe('prices');
    expect(await tableOf('Lista,Artículo,Cliente,Precio\n1,A,C,2', 'precios.csv')).toBe('customer-prices');
    expect(await tableOf('code,name\nX,y')).toBe('ambiguous-sheet');
    expect(await tableOf('code,name\nX,y', 'x.csv', { table: 'units' })).toBe('units');
    expect(await tableOf('foo,bar\n1,2')).toBe('unknown-sheet');
    expect(await tableOf('foo,bar\n1,2', 'x.csv', { table: 'articles' })).toBe('missing-column');
    expect(await tableOf('Artículo,Precio\nA,2', 'precios.csv')).toBe('missing-column');
  });

  it('knows a pulled sheet whatever it is renamed to', async () => {
    const company = await newCompany();
    const { Warehouses: rows } = (await company.sheet('warehouses')).sheets;
    expect((await company.preview({ Clientes: rows })).readings).toMatchObject([{ table: 'warehouses' }]);
  });

  it('warns of unknown columns and sheets, and never succeeds having read nothing', async () => {
    const company = await shop();
    const outcome = await company.preview({
      articles: [
        ['code', 'name', 'Stok minimo', null],
        ['A', 'a', 1, 'x'],
      ],
      Notas: [['hola']],
    });
    expect(located(outcome.warnings)).toEqual([
      'A1 unknown-sheet',
      'C1 unknown-column',
      'D2 untitled-column',
    ]);
    expect(outcome.warnings[1].message).toContain('Did you mean "Stock mínimo"?');
    expect(
      located(
        (
          await company.preview({
            articles: [
              ['code', 'Otra cosa'],
              ['A', 1],
            ],
          })
        ).faults,
      ),
    ).toEqual(['B1 no-known-columns']);
    expect((await company.preview({ articles: [[]] })).faults).toMatchObject([{ code: 'empty-file' }]);
  });

  it('decides the decimal mark from the column, then the sheet, and otherwise asks', async () => {
    const costsOf = async (lines, options) => {
      const company = await newCompany();
      const { faults } = await company.push(
        await csvBook(`code;name;standardCost;basePrice\n${lines.join('\n')}`),
        options,
      );
      return faults.length > 0 ? located(faults) : (await company.cells('articles', 'standardCost')).flat();
    };
    const far = Array.from({ length: 2500 }, (_, index) => `B${index};b;;`);
    expect((await costsOf(['A;a;1.234;1.5', ...far, 'C;c;2,5;']))[0]).toBe('1234');
    expect(await costsOf(['A;a;1.234;1.5'])).toEqual(['1.234']);
    expect(await costsOf(['A;a;1.234;7'])).toEqual(['C2 ambiguous-number']);
    expect(await costsOf(['A;a;1.234;', 'B;b;1,5;', 'C;c;2.5;'])).toEqual(['C2 ambiguous-number']);
    expect(await costsOf(['A;a;1.234;7'], { decimalMark: 'comma' })).toEqual(['1234']);
    expect(await costsOf(['A;a;1.5;7'], { decimalMark: 'comma' })).toEqual(['C2 wrong-decimal-mark']);
  });

  it('refuses a line whose decimal comma has split a value in two', async () => {
    const { faults } = await (await newCompany()).push(
      await csvBook('code,name,standardCost\nA,a,12\nB,b,12,50\nC,c,3\n'),
    );
    expect(located(faults)).toEqual(['C3 too-many-cells']);
  });

  it('puts the day first unless the file proves otherwise, and refuses one that proves both', async () => {
    const hiredOf = async (dates, options) => {
      const company = await newCompany();
      const { faults } = await company.push(
        { employees: [['code', 'name', 'hiredOn'], ...dates.map((date, index) => [`E${index}`, 'e', date])] },
        options,
      );
      return faults.length > 0 ? located(faults) : (await company.cells('employees', 'hiredOn')).flat();
    };
    expect(await hiredOf(['3/4/2020'])).toEqual(['2020-04-03']);
    expect(await hiredOf(['3/4/2020', '12/25/2020'])).toEqual(['2020-03-04', '2020-12-25']);
    expect(await hiredOf(['3/4/2020'], { dateOrder: 'month-first' })).toEqual(['2020-03-04']);
    expect(await hiredOf(['25/12/2020', '12/25/2020'])).toEqual([
      'C2 mixed-date-order',
      'C3 mixed-date-order',
    ]);
  });

  it('suggests the code whose zeros a spreadsheet dropped', async () => {
    const company = await shop();
    const asReference = await company.push({
      prices: [
        ['list', 'article', 'price'],
        ['1', 45, 1],
      ],
    });
    expect(asReference.faults).toMatchObject([
      { cell: 'B2', code: 'leading-zeros-lost', message: expect.stringContaining('"00045"') },
    ]);
    const asValue = await company.push({
      articles: [
        ['code', 'name', 'barcode'],
        [45, 'x'],
        ['00045', 'Clavo', 779],
      ],
    });
    expect(located(asValue.faults)).toEqual(['A2 leading-zeros-lost', 'C3 leading-zeros-lost']);
    const pulled = (await company.sheet('articles')).set(0, { code: 45, barcode: 779 });
    expect(await company.push(pulled)).toMatchObject({ changeset: null, faults: [] });
    const meant = await company.push({
      articles: [
        ['code', 'name'],
        ['45', 'Otro'],
      ],
    });
    expect([meant.created, located(meant.warnings)]).toEqual([1, ['A2 similar-code']]);
  });

  it('loads a price grid and a payroll grid as their long forms', async () => {
    const company = await shop();
    const outcome = await company.push(
      {
        Hoja1: [
          ['Artículo', 'Descripción', 'Minorista', 2, 'Otra'],
          ['A', 'Tornillo', 10, 8],
          ['B', 'Tuerca', null, 'x'],
        ],
        employees: [
          ['code', 'name'],
          ['7', 'e'],
        ],
        'input-types': [
          ['code', 'name'],
          ['HE', 'Horas extra'],
          ['AUS', 'Ausencia'],
        ],
        Novedades: [
          ['Legajo', 'Fecha', 'Horas extra', 'AUS'],
          ['7', '31/03/2026', '6,5', 0],
        ],
      },
      { partial: true },
    );
    expect([located(outcome.faults), located(outcome.warnings)]).toEqual([
      ['D3 not-a-number'],
      ['E1 unknown-column'],
    ]);
    expect(await company.cells('prices', 'list', 'article', 'price')).toEqual([
      ['1', 'A', '10'],
      ['2', 'A', '8'],
    ]);
    expect(await company.cells('payroll-inputs', 'type', 'quantity')).toEqual([
      ['AUS', '0'],
      ['HE', '6.5'],
    ]);
  });

  it('reads a foreign file through a mapping, and says which header it misses', async () => {
    const company = await shop();
    const columns = [
      { field: 'article', header: 'Ref.' },
      { field: 'price', header: '@C' },
      { field: 'list', fixedValue: '2' },
    ];
    const options = { mapping: { table: 'prices', columns } };
    const outcome = await company.push(
      { Hoja1: [['Lista de marzo'], ['REF', 'Precio', 'Neto'], ['A', 121, 100]] },
      options,
    );
    expect(outcome).toMatchObject({ created: 1, warnings: [] });
    expect(await company.cells('prices', 'list', 'price')).toEqual([['2', '100']]);
    expect(
      (
        await company.push(
          {
            Hoja1: [
              ['SKU', 'Precio', 'Neto'],
              ['A', 1, 1],
            ],
          },
          options,
        )
      ).faults,
    ).toMatchObject([{ code: 'mapped-column-missing', message: expect.stringContaining('Ref.') }]);
  });

  it('creates missing categories when asked, shown in the preview, but never an article', async () => {
    const company = await shop();
    const sheets = {
      articles: [
        ['code', 'category'],
        ['A', 'Bulonería'],
        ['B', 'BULONERIA'],
      ],
      prices: [
        ['list', 'article', 'price'],
        ['Nueva', 'Z', 1],
      ],
    };
    const preview = await company.preview(sheets, { createMissing: true });
    expect(preview.changes.map(({ action, record }) => `${action} ${record}`)).toEqual([
      'create Bulonería',
      'update A',
      'update B',
    ]);
    expect([preview.created, located(preview.faults)]).toEqual([0, ['B2 unknown-reference']]);
  });

  it('reads hidden rows, merged cells, percentages and padded codes of a workbook', async () => {
    const workbook = new ExcelJS.Workbook();
    const sheet = workbook.addWorksheet('Artículos');
    sheet.addRows([
      ['Código', 'Descripción', 'Unidad', 'IVA'],
      [7, 'Uno', 'KG', 0.105],
      [8, 'Dos', null, 0.21],
    ]);
    sheet.mergeCells('C2:C3');
    sheet.getColumn(1).numFmt = '000';
    sheet.getColumn(4).numFmt = '0.0%';
    sheet.getRow(3).hidden = true;
    const company = await newCompany();
    await company.push(await openBook(Buffer.from(await workbook.xlsx.writeBuffer()), { name: 'a.xlsx' }));
    expect(await company.cells('articles', 'code', 'unit', 'vatRate')).toEqual([
      ['007', 'KG', '10.5'],
      ['008', 'KG', '21'],
    ]);
  });
}

withCompanies('reading sheets', suite, { databases: ['sqlite'] });
