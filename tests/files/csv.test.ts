import fc from 'fast-check';
import iconv from 'iconv-lite';
import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import { csvLines } from '../../server/files/csv/write-csv.js';
import { zipOf } from '../support/ooxml.js';
import { open, read, readAll, refusalOf, trimmed } from './reading.js';

describe('records', () => {
  it.each([
    [
      'text untouched',
      'a,b,c\n 007 ,,1.50\n',
      [
        ['a', 'b', 'c'],
        [' 007 ', null, '1.50'],
      ],
    ],
    [
      'mixed line ends',
      'a,b\r\n1,2\n3,4\r5,6\r\r\n7,8',
      [
        ['a', 'b'],
        ['1', '2'],
        ['3', '4'],
        ['5', '6'],
        ['7', '8'],
      ],
    ],
    ['empty lines as rows', '\na,b\n\n,\n1,2\n\n', [[], ['a', 'b'], [], [], ['1', '2']]],
    [
      'a quoted break as one row',
      'a,b\n"x\r\ny","""z"""\n1,2',
      [
        ['a', 'b'],
        ['x\r\ny', '"z"'],
        ['1', '2'],
      ],
    ],
    [
      'inch marks',
      'a;b\nCaño 1/2";1\nCodo 3/4";2',
      [
        ['a', 'b'],
        ['Caño 1/2"', '1'],
        ['Codo 3/4"', '2'],
      ],
    ],
    [
      'text after a quoted word',
      'a;b\n"Oro" fino;1\n"x";2',
      [
        ['a', 'b'],
        ['"Oro" fino', '1'],
        ['x', '2'],
      ],
    ],
    [
      'spaces around quotes',
      'a,b\n1, "x, y" \n',
      [
        ['a', 'b'],
        ['1', 'x, y'],
      ],
    ],
    [
      'a code kept as text by a formula',
      'a,b\n="0045",=1+1',
      [
        ['a', 'b'],
        ['0045', '=1+1'],
      ],
    ],
    [
      'a sep= line as no row, like Excel',
      'sep=|\r\na,b|c\r\n1,2|3',
      [
        ['a,b', 'c'],
        ['1,2', '3'],
      ],
    ],
    [
      'a closing Ctrl-Z',
      'a,b\r\n1,2\r\n\x1a',
      [
        ['a', 'b'],
        ['1', '2'],
      ],
    ],
    [
      'a first cell in angle brackets',
      '<sin código>,b\n1,2',
      [
        ['<sin código>', 'b'],
        ['1', '2'],
      ],
    ],
    ['separators in a quoted break', 'a;b;c\n";;\n1";;', [['a', 'b', 'c'], [';;\n1']]],
    ['an empty file', '', []],
  ])('reads %s', async (_, text, expected) => {
    expect(await read(text)).toEqual(expected);
  });

  it.each([
    ['that never closes', 'a;b;c\n1;"x\ny";2\n3;"Caño;4\n5;Codo;6\n', 'Row 3 (cell B3)'],
    ['closed by the next quoted field', 'a;b;c\n1;"Caño;2\n3;"Codo";4\n', 'Row 2 (cell B2)'],
    ['closed further along its row', 'a;b;c\n"Caño;1;"x"\n', 'Row 2 (cell A2)'],
    ['closed by an inch mark below', 'a;b;c\n1;"Caño;2\n3;Tee;4\n5;Codo 1/2";6\n', 'Row 2 (cell B2)'],
  ])('refuses a quote %s', async (_, text, place) => {
    const refusal = await refusalOf(text);
    expect(refusal.code).toBe('unclosed-quote');
    expect(refusal.message.en).toContain(place);
  });

  it('names the sheet after the file', async () => {
    expect(Object.keys(await readAll('a', { name: 'C:\\Datos\\precios 03.2026.CSV' }))).toEqual([
      'precios 03.2026',
    ]);
  });

  it('refuses too many rows on opening, but not empty lines', async () => {
    await expect(open('a\n'.repeat(1_048_577))).rejects.toMatchObject({ problem: { code: 'too-many-rows' } });
    expect(await read(`a${'\n'.repeat(1_048_600)}`)).toEqual([['a']]);
  });

  it.each([
    ['too-many-columns', 'a,'.repeat(16_385)],
    ['cell-too-long', 'a'.repeat(32_768)],
  ])('refuses with %s', async (code, text) => {
    expect((await refusalOf(text))?.code).toBe(code);
  });
});

describe('the separator', () => {
  it.each([
    [';', 'Código;Precio\nA;1,50\nB;2,75'],
    [';', 'A;1,50;2,50\nB;2,75;3,10'],
    [';', 'Lista, marzo\nFerretería, S.A.\nCódigo;Precio\nA;1,50\nB;2,75'],
    [';', 'Apellido, nombre;Sueldo\nPérez, Ana;10\nSosa, Luis;20'],
    [';', 'Código;Nombre\nA;Clavo, acero, 2 mm\nB;Tuerca, bronce, 5 mm'],
    [';', '"Código";"Nombre, largo"\n"A";"x, y"'],
    [';', 'Código;Precio;Notas\nA;1,5\nB;2,5\nC;3,5'],
    [',', 'Lista; marzo\nCódigo,Precio\nA,1.50\nB,2.75'],
    [',', 'Código,Etiquetas\nA,x;y;z\nB,x;y;w\nC,a;b;c'],
    [',', 'lista,artículo,precio\n1,100,15\n1,101,20'],
    [',', 'Empresa\nLista\nMarzo\nCódigo,Precio\nA,1'],
    ['\t', 'Código\tNombre\tPrecio\nA\tx, y; z\t1,5'],
    ['|', 'Código|Precio\nA|1.234,50'],
    [null, 'Precio\n1,50\n1.234,75'],
    [null, 'Código\nA\nB'],
  ])('is %j in %j', async (separator, text) => {
    expect((await open(text)).separator).toBe(separator);
  });

  it('can be chosen', async () => {
    expect(await read('a;b\tc;d', { separator: 'tab' })).toEqual([['a;b', 'c;d']]);
    expect((await refusalOf('a', { separator: ';;' })).code).toBe('unknown-separator');
  });
});

describe('the encoding', () => {
  const text = 'Código;Descripción\r\nA1;Caño de cerámica\r\n';
  const cells = [
    ['Código', 'Descripción'],
    ['A1', 'Caño de cerámica'],
  ];

  it.each([
    ...['utf-8', 'utf-16le', 'utf-16be'].flatMap((name) => [
      [name, true],
      [name, false],
    ]),
    ...['windows-1252', 'cp850', 'macintosh'].map((name) => [name, false]),
  ])('%s is detected (byte-order mark: %s)', async (encoding, addBOM) => {
    const content = iconv.encode(text, encoding, { addBOM });
    expect((await open(content)).encoding).toBe(encoding);
    expect(await read(content)).toEqual(cells);
  });

  it('reads the punctuation of Windows-1252', async () => {
    const line = 'O’Higgins norte–sur “5 €”';
    expect(await read(iconv.encode(line, 'windows-1252'))).toEqual([[line]]);
  });

  it('refuses a file that mixes two, naming the line, unless one is chosen', async () => {
    const content = Buffer.concat([Buffer.from(text), Buffer.from('A2;Año', 'latin1')]);
    expect((await refusalOf(content)).message.en).toContain('line 3');
    expect((await read(content, { encoding: 'latin1' }))[2]).toEqual(['A2', 'Año']);
    expect((await refusalOf(content, { encoding: 'klingon' })).code).toBe('unknown-encoding');
  });
});

describe('other content', () => {
  it('reads a zip that holds one CSV', async () => {
    const zip = await zipOf({ 'mes/comprobantes.csv': 'a;b\n1;2', '__MACOSX/._comprobantes.csv': 'x' });
    expect(await readAll(zip)).toEqual({
      comprobantes: [
        ['a', 'b'],
        ['1', '2'],
      ],
    });
    expect((await refusalOf(await zipOf({ 'a.csv': 'a', 'b.csv': 'b' }))).code).toBe('archive-not-one-file');
  });

  it.each([
    ['a PDF', Buffer.from('%PDF-1.7\n')],
    ['an image', Buffer.from('\x89PNG\r\n', 'latin1')],
    ['a binary file', Buffer.from(Array.from({ length: 500 }, (_, index) => (index * 73) % 256))],
    ['a binary file', Buffer.alloc(500)],
    ['XML of another kind', Buffer.from('<?xml version="1.0"?><Invoice/>')],
  ])('says that it is %s', async (what, content) => {
    expect((await refusalOf(content)).message.en).toContain(`it is ${what}.`);
  });
});

describe('against papaparse', () => {
  const unit = fc.constantFrom(...'ab1 ,;|\t"\n\rñ😀=', '\r\n');
  const rows = fc.array(fc.array(fc.string({ unit, maxLength: 6 }), { minLength: 3, maxLength: 3 }), {
    maxLength: 6,
  });
  const table = rows.map((body) => [['code', 'name', 'notes'], ...body]);

  it('reads what it writes, with any separator', async () => {
    const property = fc.asyncProperty(
      table,
      fc.constantFrom(',', ';', '\t', '|'),
      async (grid, delimiter) => {
        expect(await read(Papa.unparse(grid, { delimiter }))).toEqual(trimmed(grid));
      },
    );
    await fc.assert(property, { numRuns: 500 });
  });

  it('writes what both read back', async () => {
    const property = fc.asyncProperty(table, async (grid) => {
      const text = csvLines(grid);
      expect(Papa.parse(text, { delimiter: ',', newline: '\r\n' }).data.slice(0, -1)).toEqual(grid);
      expect(await read(text)).toEqual(trimmed(grid));
    });
    await fc.assert(property, { numRuns: 500 });
  });

  it('quotes only where needed', () => {
    expect(
      csvLines([
        ['a', '', 'b,c'],
        ['1/2"', ' x', '-1.5'],
      ]),
    ).toBe('a,,"b,c"\r\n"1/2"""," x",-1.5\r\n');
  });
});
