import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import * as XLSX from '@e965/xlsx';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ExactSum } from '../../server/files/pivot/exact-sum.js';
import { dataSheets } from '../../server/sheets/recognise.js';
import { savedByLibreOffice } from '../support/libre-office.js';
import { machine } from '../support/machine.js';
import { ooxmlFaults, partsOf, zipOf } from '../support/ooxml.js';
import { open, trimmed } from './reading.js';
import { pivotOf, pivotSheetOf, SALES, SALES_COLUMNS } from './sample-pivots.js';
import { column, ROWS, sheetOf, workbookOf } from './sample-workbook.js';

const DEFINITION = 'xl/pivotTables/pivotTable1.xml';
const CACHE = 'xl/pivotCache/pivotCacheDefinition1.xml';
const _ = null;

/** The first sheet's filled rows below its title, as another library reads them. */
function cellsOf(file) {
  const { Sheets, SheetNames } = XLSX.read(file);
  const rows = XLSX.utils.sheet_to_json(Sheets[SheetNames[0]], { header: 1, range: 3, UTC: true });
  return trimmed(rows).filter((cells) => cells.length > 0);
}

const element = (xml, name) => new RegExp(`<${name}[ >].*?</${name}>|<${name} [^>]*/>`).exec(xml)?.[0];
const flagsIn = (cache) => [...cache.matchAll(/<sharedItems ?([^>]*?) ?count=/g)].map(([, flags]) => flags);

const CROSSED = { rows: ['Rubro', 'Artículo'], columns: ['Año', 'Mes'], filters: ['Vendedor'] };
const TWO_MEASURES = { rows: ['Rubro'], columns: ['Año'], measures: ['Cantidad', 'Neto'], chart: 'line' };
const HOSTILE = ['=1+1', '<a href="x">&amp;', '_x0041_', 'dos\nlíneas\x01', ' borde ', 'x'.repeat(300), '😀'];

describe('a pivot sheet', async () => {
  const crossed = await pivotOf(CROSSED);
  const twoMeasures = await pivotOf(TWO_MEASURES);
  const byDate = await pivotOf({ rows: ['Fecha'], measures: ['Cantidad', 'Neto'], chart: 'bar' });
  const empty = await pivotOf(CROSSED, []);
  const bare = await pivotOf({ chart: null });
  const hostile = await pivotOf(
    {
      sheetName: "O'Higgins & <Cía>",
      title: '=A1 & "B"',
      rows: ['Valores'],
      measures: ['Neto', 'suma de neto'],
    },
    HOSTILE.map((text, index) => [text, index, 1]),
    {
      columns: [column('Valores'), SALES_COLUMNS[7], column('suma de neto', { type: 'number', format: '0' })],
    },
  );

  it('opens first, and refreshes from the table by name', async () => {
    const parts = await partsOf(crossed);
    expect(XLSX.read(crossed).SheetNames.slice(0, 3)).toEqual(['Ventas', 'Ventas (datos)', 'Ayuda']);
    expect(Object.keys(parts).filter((name) => parts[name].includes('tabSelected'))).toEqual([
      'xl/worksheets/sheet1.xml',
    ]);
    expect(parts[CACHE]).toMatch(/refreshOnLoad="1".*<worksheetSource name="Cubo"\/>/);
    expect(parts['xl/charts/chart1.xml']).toContain('Ventas!Cubo_pivot</c:name>');
  });

  it('already holds its sums, with subtotals both ways', () => {
    expect(cellsOf(crossed)).toEqual([
      ['Vendedor', '(Todas)'],
      ['Suma de Neto', 'Etiquetas de columna'],
      [_, 2025, 'Total 2025', 2026, _, 'Total 2026', 'Total general'],
      ['Etiquetas de fila', '2025-12', _, '2026-01', '2026-02'],
      ['Caños', _, _, -25.08, 250.75, 225.67, 225.67],
      ['Codo', _, _, -25.08, 250.75, 225.67, 225.67],
      ['Pinturas', 1000, 1000, 0.3, _, 0.3, 1000.3],
      ['007', _, _, 0.3, _, 0.3, 0.3],
      ['Látex', 1000, 1000, _, _, _, 1000],
      ['(en blanco)', 80, 80, _, _, _, 80],
      ['Flete', 80, 80, _, _, _, 80],
      ['Total general', 1080, 1080, -24.78, 250.75, 225.97, 1305.97],
    ]);
  });

  it('puts several measures side by side, in English too', async () => {
    expect(cellsOf(await pivotOf(TWO_MEASURES, SALES, { language: 'en' }))).toEqual([
      [_, 'Column Labels'],
      [_, 2025, _, 2026, _, 'Total Sum of Cantidad', 'Total Sum of Neto'],
      ['Row Labels', 'Sum of Cantidad', 'Sum of Neto', 'Sum of Cantidad', 'Sum of Neto'],
      ['Caños', _, _, 9, 225.67, 9, 225.67],
      ['Pinturas', 0.5, 1000, 3, 0.3, 3.5, 1000.3],
      ['(blank)', _, 80, _, _, _, 80],
      ['Grand Total', 0.5, 1080, 12, 225.97, 12.5, 1305.97],
    ]);
  });

  it('stands with no rows, and with no fields', () => {
    expect(cellsOf(empty).slice(-3)).toEqual([['(en blanco)'], ['(en blanco)'], ['Total general']]);
    expect(cellsOf(bare)).toEqual([['Suma de Neto'], [1305.97]]);
  });

  it('keeps text as text, and captions apart from the fields', async () => {
    const [header, ...rows] = cellsOf(hostile);
    expect(header).toEqual(['Etiquetas de fila', 'Suma de Neto 2', 'Suma de suma de neto']);
    expect(Object.fromEntries(rows.slice(0, -1))).toEqual(
      Object.fromEntries(HOSTILE.map((text, index) => [text, index])),
    );
    const parts = await partsOf(hostile);
    expect(parts[DEFINITION]).toContain('dataCaption="Valores 2"');
    expect(flagsIn(parts[CACHE])).toEqual(['longText="1"']);
  });

  it('charts the details and not the totals', async () => {
    const chart = (await partsOf(crossed))['xl/charts/chart1.xml'];
    const valuesIn = (name) =>
      [...chart.matchAll(new RegExp(`<c:${name}>.*?</c:${name}>`, 'g'))].map(([xml]) =>
        [...xml.matchAll(/idx="(\d)"><c:v>([^<]*)/g)]
          .map(([, point, value]) => `${point}:${value}`)
          .join(' '),
      );
    expect(chart).toContain('<c:grouping val="stacked"/>');
    expect(valuesIn('tx')).toEqual(['0:2025 - 2025-12', '0:2026 - 2026-01', '0:2026 - 2026-02']);
    expect(valuesIn('val')).toEqual(['2:1000 3:80', '0:-25.08 1:0.3', '0:250.75']);
    expect(valuesIn('lvl').slice(0, 2)).toEqual([
      '0:Codo 1:007 2:Látex 3:Flete',
      '0:Caños 1:Pinturas 3:(en blanco)',
    ]);
  });

  it('is refused when it is wider than a sheet', async () => {
    const rows = Array.from({ length: 16_383 }, (_, index) => SALES[0].with(1, `A${index}`));
    await expect(pivotOf({ rows: ['Rubro'], columns: ['Artículo'] }, rows)).rejects.toMatchObject({
      problem: { code: 'pivot-too-large' },
    });
  });

  it('is left out of a push with its data, even renamed', async () => {
    const parts = await partsOf(await workbookOf(pivotSheetOf(CROSSED), sheetOf('Artículos', ROWS)));
    const renamed = parts['xl/workbook.xml']
      .replace('"Ventas"', '"Precios"')
      .replace('"Ventas (datos)"', '"Clientes"');
    const book = await open(await zipOf({ ...parts, 'xl/workbook.xml': renamed }));
    expect(dataSheets(book).map(({ name }) => name)).toEqual(['Artículos']);
  });

  it.skipIf(!machine.xmllint || !machine.shared)('is valid OOXML', async () => {
    const both = await workbookOf(
      pivotSheetOf(CROSSED, []),
      pivotSheetOf({ rows: ['Fecha'], chart: 'bar' }),
      pivotSheetOf(TWO_MEASURES),
      pivotSheetOf({ chart: null }),
    );
    for (const file of [both, hostile]) expect(await ooxmlFaults(file)).toEqual([]);
  });

  it.skipIf(!machine.libreOffice)('is worked out again by LibreOffice, from the table', async () => {
    // The data is changed under the pivot, so its own cells cannot give the answer.
    const altered = async (file) => {
      const parts = await partsOf(file);
      const data = parts['xl/worksheets/sheet2.xml'].replace('<v>1000</v>', '<v>4000</v>');
      return zipOf({ ...parts, 'xl/worksheets/sheet2.xml': data });
    };
    const saved = await savedByLibreOffice([
      ...(await Promise.all([crossed, twoMeasures, byDate].map(altered))),
      hostile,
    ]);
    const [first, second, third, fourth] = saved.map((file) =>
      cellsOf(file).map((cells) =>
        cells
          .filter((cell) => cell !== null)
          .map((cell) => (typeof cell === 'number' ? Number(cell.toFixed(6)) : cell)),
      ),
    );
    expect(first).toContainEqual(['Látex', 4000, 4000, 4000]);
    expect(first.at(-1).slice(1)).toEqual([4080, 4080, -24.78, 250.75, 225.97, 4305.97]);
    expect(second).toContainEqual(['Pinturas', 0.5, 4000, 3, 0.3, 3.5, 4000.3]);
    expect(third.at(-1).slice(1)).toEqual([12.5, 4305.97]);
    expect(fourth.at(-1).slice(1)).toEqual([21, 7]);
  });
});

describe.skipIf(!machine.shared)('beside the pivots that Excel saved', () => {
  const theirs = async () => partsOf(await readFile(join(machine.shared, 'office/workbooks/pivots.xlsx')));
  const cornerless = (xml) => element(xml, 'location').replace(/ref="\w+:\w+"/, '');

  it('lays out the same shapes in the same way', async () => {
    const parts = await theirs();
    const row = (outer, inner, across) => SALES[0].with(0, outer).with(1, inner).with(3, across);
    const rows = [row('a', 'a', 'x'), row('b', 'b', 'x'), row('b', 'c', 'y'), row('b', 'd', 'y')];
    const measures = ['Cantidad', 'Neto', 'Año', 'Fecha'];
    const shapes = [
      [1, { rows: ['Rubro'], filters: ['Vendedor'], measures }, ['colFields', 'colItems']],
      [2, { ...CROSSED, columns: ['Mes'] }, ['rowItems', 'colItems']],
      [4, { rows: ['Rubro'] }, ['rowItems', 'colItems']],
    ];
    for (const [number, design, lists] of shapes) {
      const expected = parts[`xl/pivotTables/pivotTable${number}.xml`];
      const ours = (await partsOf(await pivotOf(design, rows)))[DEFINITION];
      expect(cornerless(ours)).toBe(cornerless(expected));
      for (const name of lists) expect(element(ours, name)).toBe(element(expected, name));
    }
  });

  it('flags the same items in the same way', async () => {
    const cache = (await theirs())[CACHE];
    const [text, , integers, fractions, dates] = flagsIn(cache);
    const flagsOf = async (field, values) => {
      const at = SALES_COLUMNS.findIndex(({ header }) => header === field);
      const file = await pivotOf(
        { rows: [field] },
        values.map((value) => SALES[0].with(at, value)),
      );
      return flagsIn((await partsOf(file))[CACHE])[0];
    };
    expect(await flagsOf('Rubro', ['a', 'b'])).toBe(text);
    expect(await flagsOf('Año', [10, 20, 5])).toBe(integers);
    expect(await flagsOf('Año', [0, 4.031])).toBe(fractions.replace('4.0309999999999997', '4.031'));
    expect(await flagsOf('Fecha', [45627, 36161])).toBe(dates);
    expect(cache).toContain(`name="Null" numFmtId="14"><sharedItems ${await flagsOf('Rubro', [null, ''])}/>`);
  });
});

describe('an exact sum', () => {
  it('equals the sum of the decimals', () => {
    const digits = fc.bigInt({ min: 1n - 10n ** 15n, max: 10n ** 15n - 1n });
    const decimals = fc.array(fc.tuple(digits, fc.constantFrom(0, 2, 4, 4, 4, 8)), {
      maxLength: 60,
      size: 'max',
    });
    const property = fc.property(decimals, (cells) => {
      const sum = new ExactSum();
      for (const [whole, places] of cells) sum.add(Number(`${whole}e-${places}`));
      const expected = cells.reduce(
        (total, [whole, places]) => total + whole * 10n ** BigInt(8 - places),
        0n,
      );
      expect(sum.value).toBe(Number(`${expected}e-8`));
    });
    fc.assert(property);
  });

  it('keeps the cents when the running total outgrows a float', () => {
    const sum = new ExactSum();
    for (const sign of [1, -1]) for (let turn = 0; turn < 1000; turn++) sum.add(sign * 99_999_999_999.99);
    sum.add(0.01);
    expect(sum.value).toBe(0.01);
  });
});
