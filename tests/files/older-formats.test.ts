import * as XLSX from '@e965/xlsx';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { savedByLibreOffice } from '../support/libre-office.js';
import { machine } from '../support/machine.js';
import { zipOf } from '../support/ooxml.js';
import { byExcelJs, date, error, open, padded, percent, read, readAll, refusalOf, time } from './reading.js';

/** What is typed, its format, and how it reads. */
const CELLS = [
  [45, '00000', padded(45, '00045')],
  [20123456786, '00-00000000-0', padded(20123456786, '20-12345678-6')],
  [0.21, '0%', percent(0.21)],
  [46115, 'dd/mm/yyyy', date('2026-04-03')],
  [46115.5, 'dd/mm/yyyy hh:mm', date('2026-04-03T12:00:00')],
  [1.5, '[h]:mm', time(1.5)],
  [-1234.5, '"$" #,##0.00', -1234.5],
  [0, 'General', 0],
  ['00045', '@', '00045'],
  ['Caño  <1/2"> & más', '@', 'Caño  <1/2"> & más'],
  [{ formula: '1/0', result: { error: '#DIV/0!' } }, 'General', error('#DIV/0!')],
];

const source = () =>
  byExcelJs((book) => {
    const sheet = book.addWorksheet('Artículos');
    for (const [index, [value, numFmt]] of CELLS.entries())
      Object.assign(sheet.getCell(index + 2, 2), { value, numFmt });
    sheet.getCell('B1').value = 'Lista';
    sheet.mergeCells('B1:D1');
    book.addWorksheet('Oculta', { state: 'hidden' }).addRow(['x']);
  });
const bySheetJs = async (bookType) =>
  XLSX.write(XLSX.read(await source(), { cellNF: true }), { bookType, type: 'buffer' });

async function expectTheSource(content, format) {
  const book = await open(content);
  expect([book.format, ...book.sheets.map(({ hidden }) => hidden)]).toEqual([format, false, true]);
  expect(await readAll(content)).toEqual({
    Artículos: [[null, 'Lista'], ...CELLS.map((cell) => [null, cell[2]])],
    Oculta: [['x']],
  });
  expect(await book.sheets[0].mergedRanges()).toEqual([
    { firstRow: 1, lastRow: 1, firstColumn: 1, lastColumn: 3 },
  ]);
}

describe.skipIf(!machine.libreOffice)('saved by LibreOffice', () => {
  it.each(['xls', 'ods'])('reads %s', async (format) => {
    const [content] = await savedByLibreOffice([await source()], format);
    await expectTheSource(content, format);
  });
});

describe("Excel's other formats", () => {
  it.each(['biff8', 'xlsb', 'xlml'])('reads %s', async (bookType) => {
    await expectTheSource(await bySheetJs(bookType), 'xls');
  });

  it('keeps the text of an XML workbook as text, and its dates on their day', async () => {
    const xml = `<?xml version="1.0" encoding="ISO-8859-1"?>
      <Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet" xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet">
      <Styles><Style ss:ID="d"><NumberFormat ss:Format="Short Date"/></Style></Styles>
      <Worksheet ss:Name="A"><Table><Row><Cell><Data ss:Type="String">1.234</Data></Cell>
      <Cell ss:Index="3" ss:StyleID="d"><Data ss:Type="DateTime">2026-04-03T00:00:00.000</Data></Cell>
      <Cell><Data ss:Type="String">Año</Data></Cell></Row></Table></Worksheet></Workbook>`;
    expect(await read(Buffer.from(xml, 'latin1'))).toEqual([['1.234', null, date('2026-04-03'), 'Año']]);
    expect((await refusalOf(xml.slice(0, -40))).code).toBe('damaged-file');
    expect((await refusalOf(xml.replace('?>', '?><!DOCTYPE Workbook []>'))).code).toBe('xml-dtd');
  });

  function compoundFile(streams) {
    const container = XLSX.CFB.utils.cfb_new();
    for (const [name, bytes] of Object.entries(streams)) XLSX.CFB.utils.cfb_add(container, name, bytes);
    return XLSX.CFB.write(container, { type: 'buffer' });
  }

  it('says that a workbook has a password', async () => {
    const xlsx = compoundFile({
      EncryptionInfo: Buffer.alloc(200, 4),
      EncryptedPackage: Buffer.alloc(5000, 7),
    });
    expect((await refusalOf(xlsx)).code).toBe('password-protected');

    // An xls announces it with a FILEPASS record straight after its first one.
    const records = Buffer.from(XLSX.CFB.find(XLSX.CFB.read(await bySheetJs('biff8')), 'Workbook').content);
    const filePass = Buffer.concat([Buffer.from('2f003600010001000100', 'hex'), Buffer.alloc(48, 9)]);
    const xls = compoundFile({
      Workbook: Buffer.concat([records.subarray(0, 20), filePass, records.subarray(20)]),
    });
    expect((await refusalOf(xls)).code).toBe('password-protected');
  });

  it('tells a Word document from a workbook', async () => {
    expect((await refusalOf(compoundFile({ WordDocument: Buffer.alloc(9) }))).message.en).toContain('Word');
  });

  it('refuses an xls that is cut short', async () => {
    const content = await bySheetJs('biff8');
    for (let length = 8; length <= content.length - 512; length += 301) {
      expect((await refusalOf(content.subarray(0, length)))?.code).toBe('damaged-file');
    }
  });

  it('throws nothing but a refusal for a mangled xls', async () => {
    const content = await bySheetJs('biff8');
    const codes = new Set();
    const property = fc.asyncProperty(
      fc.integer({ min: 2048, max: content.length - 40 }),
      fc.nat(255),
      async (at, byte) => {
        codes.add((await refusalOf(Buffer.from(content).fill(byte, at, at + 40)))?.code);
      },
    );
    await fc.assert(property, { numRuns: 10 });
    expect(codes).toContain('damaged-file');
  });
});

describe('ods', () => {
  const odsOf = (rows, manifest = '<manifest/>') =>
    zipOf({
      mimetype: 'application/vnd.oasis.opendocument.spreadsheet',
      'META-INF/manifest.xml': manifest,
      'content.xml': `<o:document-content><o:spreadsheet><t:table t:name="A">${rows}</t:table></o:spreadsheet></o:document-content>`,
    });
  const row = (repeats, cells) => `<t:table-row t:number-rows-repeated="${repeats}">${cells}</t:table-row>`;
  const sevens = (repeats) =>
    `<t:table-cell t:number-columns-repeated="${repeats}" o:value-type="float" o:value="7"/>`;

  it('expands repeats, and leaves comments out', async () => {
    const text =
      '<t:table-cell><o:annotation><x:p>no</x:p></o:annotation><x:p>a<x:s x:c="2"/>b</x:p><x:p>c</x:p></t:table-cell>';
    const others =
      '<t:table-cell o:value-type="boolean" o:boolean-value="false"/><t:table-cell t:formula="of:=1"/>';
    const file = await odsOf(row(2, sevens(2)) + row(1, text + others) + row(1_048_000, '<t:table-cell/>'));
    expect(await read(file)).toEqual([
      [7, 7],
      [7, 7],
      ['a  b\nc', false, { kind: 'uncalculated' }],
    ]);
  });

  it('refuses repeats past the limit, and a password', async () => {
    expect((await refusalOf(await odsOf(row(1_000_000, sevens(16_000))))).code).toBe('too-large-for-format');
    expect((await refusalOf(await odsOf('', '<m><m:encryption-data/></m>'))).code).toBe('password-protected');
  });
});

describe('an HTML table', () => {
  const page = `<!DOCTYPE html><html><head><style>td { color: red }</style></head><body><!-- <table> -->
    <TABLE><tr><th colspan=2>C&oacute;digo<th>Fecha
    <tr><td rowspan="2">00045</td><td> 1.234,50 </td><td><b>3/4</b>/2026</td></tr>
    <tr><td>&nbsp;</td><td>Año<br/>a &lt; b &#8364; &yuml;</td></tr></TABLE></body></html>`;

  it('stays text, with its spans', async () => {
    const content = Buffer.from(page, 'latin1');
    expect(await open(content, { name: 'lista.xls' })).toMatchObject({
      format: 'html',
      sheets: [{ name: 'lista' }],
    });
    expect(await read(content)).toEqual([
      ['Código', null, 'Fecha'],
      ['00045', '1.234,50', '3/4/2026'],
      [null, null, 'Año\na < b € ÿ'],
    ]);
  });

  it('is refused when cut short or absent', async () => {
    expect((await refusalOf(page.slice(0, -50))).code).toBe('damaged-file');
    expect((await refusalOf('<html><p>Su sesión expiró</p></html>')).code).toBe('not-a-spreadsheet');
  });
});
