import * as XLSX from '@e965/xlsx';
import { describe, expect, it } from 'vitest';
import { writeMarkedCopy } from '../../server/files/marked-copy.js';
import { COLOURS } from '../../server/values/workbook-parts.js';
import { savedByLibreOffice } from '../support/libre-office.js';
import { machine } from '../support/machine.js';
import { ooxmlFaults, partsOf, zipOf } from '../support/ooxml.js';
import {
  byExcelJs,
  date,
  error,
  inExcelJs,
  open,
  padded,
  percent,
  read,
  readAll,
  time,
  written,
  xlsxOf,
} from './reading.js';
import { ROWS, sheetOf, workbookOf } from './sample-workbook.js';

const STATUS = 'Estado del envío';

/** `marks` are `[cell, message, isFault]`, all on the first sheet. */
async function marked(content, marks, headerRow = undefined) {
  const book = await open(content);
  const sheet = book.sheets[0].name;
  const marking = {
    statusHeader: STATUS,
    statusAliases: ['Push status'],
    headerRows: new Map(headerRow ? [[sheet, headerRow]] : []),
    marks: marks.map(([cell, message, isFault = true]) => ({ sheet, cell, message, isFault })),
  };
  return written((output) => writeMarkedCopy({ content: Buffer.from(content), book }, marking, output));
}

const firstSheet = async (content) => (await inExcelJs(content)).worksheets[0];
const fillsOf = (sheet, ...cells) => cells.map((cell) => sheet.getCell(cell).fill?.fgColor?.argb.slice(2));

const priceList = () =>
  byExcelJs((book) => {
    const sheet = book.addWorksheet('Precios');
    sheet.addRows([
      ['Lista de marzo'],
      ['Código', 'Precio', 'Alta'],
      [45, { formula: '2*5', result: 10 }, 46115],
      [],
      ['B', 'caro'],
    ]);
    sheet.getColumn(1).numFmt = '00000';
    Object.assign(sheet.getCell('C3'), {
      numFmt: 'dd/mm/yyyy',
      fill: { type: 'pattern', pattern: 'solid', fgColor: { argb: 'FF00B0F0' } },
    });
    sheet.getCell('D5').value = { formula: '""', result: '' };
    sheet.getRow(5).hidden = true;
    book.addWorksheet('Notas').addRow(['intacta']);
  });
const MARKS = [
  ['C3', 'Revise.', false],
  ['B5', 'Dudoso.', false],
  ['B5', 'No es <número>.'],
  ['C5', 'Falta.'],
  ['A4', 'Vacía.'],
  ['A7', 'Al final.'],
];

describe('the marked copy of an xlsx', () => {
  it('colours the cells and explains each row, right of the data', async () => {
    const copy = await marked(await priceList(), MARKS, 2);
    expect(await readAll(copy)).toEqual({
      Precios: [
        ['Lista de marzo'],
        ['Código', 'Precio', 'Alta', null, STATUS],
        [padded(45, '00045'), 10, date('2026-04-03'), null, 'C3: Revise.'],
        [null, null, null, null, 'A4: Vacía.'],
        ['B', 'caro', null, null, 'B5: No es <número>. C5: Falta. B5: Dudoso.'],
        [],
        [null, null, null, null, 'A7: Al final.'],
      ],
      Notas: [['intacta']],
    });
    const sheet = await firstSheet(copy);
    const { fault, warning } = COLOURS;
    expect(fillsOf(sheet, 'C3', 'B5', 'C5', 'A4', 'B3')).toEqual([warning, fault, fault, fault, undefined]);
    expect([sheet.getCell('B3').formula, sheet.getCell('D5').formula]).toEqual(['2*5', '""']);
    expect([sheet.getCell('A4').numFmt, sheet.getRow(5).hidden]).toEqual(['00000', false]);
  });

  it('clears the marks of an earlier copy', async () => {
    const second = await marked(await marked(await priceList(), MARKS, 2), [['A5', 'No existe.']], 2);
    expect((await read(second)).map((cells) => cells.slice(4))).toEqual([
      [],
      [STATUS],
      [],
      [],
      ['A5: No existe.'],
    ]);
    expect(fillsOf(await firstSheet(second), 'C3', 'B5', 'A5')).toEqual(['00B0F0', undefined, COLOURS.fault]);
  });

  it("uses a pulled workbook's own status column, and leaves its other parts alone", async () => {
    const pulled = await workbookOf(sheetOf('Artículos', ROWS));
    const copy = await marked(
      pulled,
      [
        ['C2', 'Mal.'],
        ['B1', 'Repetida.'],
      ],
      1,
    );
    expect((await read(copy)).map((cells) => cells.slice(6))).toEqual([
      [STATUS, '_version'],
      ['C2: Mal. B1: Repetida.', 'v1.1.a.b'],
      [null, 'v2.1.a.b'],
      [null, 'v3.1.a.b'],
    ]);
    const [before, after] = [await partsOf(pulled), await partsOf(copy)];
    expect(Object.keys(before).filter((name) => before[name] !== after[name])).toEqual([
      'xl/worksheets/sheet1.xml',
      'xl/styles.xml',
    ]);
  });

  it('patches prefixed XML whose cells have no address', async () => {
    const parts = await partsOf(await priceList());
    const prefixed = (xml) => xml.replace(/<\/?(?=\w+[\s/>])/g, '$&x:').replace('xmlns=', 'xmlns:x=');
    parts['xl/styles.xml'] = prefixed(parts['xl/styles.xml']);
    parts['xl/worksheets/sheet1.xml'] = prefixed(parts['xl/worksheets/sheet1.xml']).replace(
      / r="[A-C][23]"/g,
      '',
    );
    const copy = await marked(await zipOf(parts), MARKS, 2);
    expect(await read(copy)).toEqual(await read(await marked(await priceList(), MARKS, 2)));
    expect((await partsOf(copy))['xl/worksheets/sheet1.xml']).not.toMatch(/<\/?\w+[\s/>]/);
  });

  it('drops macros, which an .xlsx may not hold', async () => {
    const parts = await partsOf(await priceList());
    parts['xl/vbaProject.bin'] = 'macro';
    parts['[Content_Types].xml'] = parts['[Content_Types].xml'].replace(
      /[^"]*sheet\.main\+xml/,
      'application/vnd.ms-excel.sheet.macroEnabled.main+xml',
    );
    parts['xl/_rels/workbook.xml.rels'] = parts['xl/_rels/workbook.xml.rels'].replace(
      '</R',
      '<Relationship Id="m" Type="x/vbaProject" Target="vbaProject.bin"/></R',
    );
    expect(JSON.stringify(await partsOf(await marked(await zipOf(parts), MARKS, 2)))).not.toMatch(
      /vbaProject|macroEnabled/,
    );
  });

  it('is made anew when the original has no fills to add to', async () => {
    const copy = await marked(await xlsxOf('<row><c><v>1</v></c></row><row><c><f>A1</f></c></row>'), [
      ['A2', 'Sin calcular.'],
    ]);
    expect(await read(copy)).toEqual([
      [1, STATUS],
      [{ kind: 'uncalculated' }, 'A2: Sin calcular.'],
    ]);
  });

  it('marks a long sheet, across chunks', async () => {
    const rows = Array.from({ length: 12_000 }, (_, index) => [`A${index}`, `Artículo ${index}`]);
    const faulty = rows.flatMap((_, index) => (index % 3 === 0 ? [[`B${index + 2}`, 'Mal.']] : []));
    const grid = await read(await marked(await workbookOf(sheetOf('A', rows)), faulty, 1));
    const expected = rows.map((row, index) =>
      index % 3 === 0 ? [...row, null, null, null, null, `B${index + 2}: Mal.`] : row,
    );
    expect(grid.slice(1)).toEqual(expected);
  });
});

describe('the marked copy of another format', () => {
  it("keeps a CSV's cells as text, at their addresses", async () => {
    const copy = await marked("Título\n\nCódigo;Precio\n00045;1.234,50\n'=x;3/4", [['B5', 'Mal.']], 3);
    expect(await read(copy)).toEqual([
      ['Título'],
      [],
      ['Código', 'Precio', STATUS],
      ['00045', '1.234,50'],
      ["'=x", '3/4', 'B5: Mal.'],
    ]);
    expect((await firstSheet(copy)).getCell('B5').numFmt).toBe('@');
  });

  it('reuses a status column titled in another language', async () => {
    const copy = await marked('a,Push status,b\n1,Old.,2\n3,Old.,4', [['A3', 'Mal.']]);
    expect((await read(copy)).map((cells) => cells[1])).toEqual(['Push status', null, 'A3: Mal.']);
  });

  it('takes the guards off a CSV that we wrote', async () => {
    const copy = await marked("name,_version\n'=ver ficha,v1\n''=x,v2", [['A2', 'Mal.']]);
    expect((await read(copy)).map(([name]) => name)).toEqual(['name', '=ver ficha', "'=x"]);
  });

  it('keeps the kind of each cell of an xls', async () => {
    const cells = [
      [46115.5, 'dd/mm/yyyy'],
      [0.21, '0%'],
      [1.5, '[h]:mm'],
      [45, '00-000'],
    ].map(([v, z]) => ({ t: 'n', v, z }));
    const sheet = XLSX.utils.aoa_to_sheet([['a'], [...cells, { t: 'e', v: 42 }, false, 0]]);
    const xls = XLSX.write(XLSX.utils.book_new(sheet, 'A'), { bookType: 'biff8', type: 'buffer' });
    expect((await read(await marked(xls, [['E2', 'Error.']])))[1]).toEqual([
      date('2026-04-03T12:00:00'),
      percent(0.21),
      time(1.5),
      padded(45, '00-045'),
      error('#N/A'),
      false,
      0,
      'E2: Error.',
    ]);
  });
});

describe('other programs', () => {
  const copies = async () => [
    await marked(
      await workbookOf(sheetOf('Artículos', ROWS)),
      [
        ['C2', 'Mal.'],
        ['E3', 'Falta.'],
      ],
      1,
    ),
    await marked('a;b\n007;2', [
      ['B2', 'Mal.'],
      ['A4', 'Vacía.'],
    ]),
  ];

  it.skipIf(!machine.xmllint || !machine.shared)('find it valid', async () => {
    for (const copy of await copies()) expect(await ooxmlFaults(copy)).toEqual([]);
  });

  it.skipIf(!machine.libreOffice)('save it with the same cells', async () => {
    const originals = await copies();
    for (const [index, saved] of (await savedByLibreOffice(originals)).entries()) {
      expect(await readAll(saved)).toEqual(await readAll(originals[index]));
    }
  });
});
