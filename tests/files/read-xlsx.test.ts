import { describe, expect, it } from 'vitest';
import { openBook } from '../../server/files/open-book.js';
import { zipOf } from '../support/ooxml.js';
import {
  byExcelJs,
  date,
  error,
  gridOf,
  MAIN,
  open,
  padded,
  percent,
  read,
  refusalOf,
  relationships,
  sheetXml,
  time,
  workbookXml,
  xlsxOf,
} from './reading.js';

const SHEET = 'xl/worksheets/sheet1.xml';
const ONE = '<row r="1"><c r="A1"><v>1</v></c></row>';
const withSheet = (xml) => xlsxOf('', { parts: { [SHEET]: xml } });

describe('cells', () => {
  it.each([
    ['<c><v>0</v></c>', 0],
    ['<c><v>-1234.56</v></c>', -1234.56],
    ['<c><v>0.30000000000000004</v></c>', 0.1 + 0.2],
    ['<c><v>1.5E-3</v></c>', 0.0015],
    ['<c t="n"><v> 7 </v></c>', 7],
    ['<c><v>1,5</v></c>', '1,5'],
    ['<c><v>0x10</v></c>', '0x10'],
    ['<c><f>1-1</f><v>0</v></c>', 0],
    ['<c t="b"><f>1=2</f><v>0</v></c>', false],
    ['<c t="b"><v>true</v></c>', true],
    ['<c t="str"><f>""</f><v></v></c>', undefined],
    ['<c t="str"><f>""</f><v/></c>', undefined],
    ['<c t="str"><f>A2&amp;"&lt;"</f><v>007</v></c>', '007'],
    ['<c><f>A2</f></c>', { kind: 'uncalculated' }],
    ['<c><f>A2</f><v></v></c>', { kind: 'uncalculated' }],
    ['<c t="str"><f t="shared" si="0"/></c>', { kind: 'uncalculated' }],
    ['<c t="e"><v>#N/A</v></c>', error('#N/A')],
    ['<c t="d"><v>2026-04-03T00:00:00.000Z</v></c>', date('2026-04-03')],
    ['<c t="d"><v>2026-04-03T23:59:59.9999</v></c>', date('2026-04-04')],
    ['<c t="d"><v>06:00:00</v></c>', time(0.25)],
    ['<c t="d"><v>2026-02-30</v></c>', '2026-02-30'],
    ['<c t="inlineStr"><is><t>a &amp;lt; &#241;&#x1F600;</t></is></c>', 'a &lt; ñ😀'],
    ['<c t="inlineStr"><is><t>a_x000D_\r\nb _x005F_x0041_</t></is></c>', 'a\r\nb _x0041_'],
    ['<c t="inlineStr"><is><t>a<![CDATA[<b>&amp;]]><!-- no -->c</t></is></c>', 'a<b>&amp;c'],
    ['<c t="inlineStr"><is><r><t>東</t></r><r><t>京</t></r><rPh><t>とう</t></rPh></is></c>', '東京'],
    ["<c  t = 'inlineStr' x='a>b' ><is><t >a</t ></is></c >", 'a'],
    ['<c s="0"/>', undefined],
  ])('reads %s', async (xml, expected) => {
    expect((await read(await xlsxOf(`<row>${xml}</row>`)))[0]?.[0]).toEqual(expected);
  });

  it('reads shared strings, plain, empty and rich', async () => {
    const strings =
      '<si><t>a</t></si><si/><si><t/></si><si><t>b</t><rPh><t>x</t></rPh></si><si><t>&lt;</t></si>';
    const cells = [4, 3, 2, 1, 0].map((index) => `<c t="s"><v>${index}</v></c>`).join('');
    expect(await read(await xlsxOf(`<row>${cells}</row>`, { strings }))).toEqual([
      ['<', 'b', null, null, 'a'],
    ]);
  });

  it('knows the formats that a file names by number', async () => {
    const cells = [46115, 0.21, 0.5, 46115.5, 12.5].map(
      (value, style) => `<c s="${style}"><v>${value}</v></c>`,
    );
    const file = await xlsxOf(`<row>${cells.join('')}</row>`, { formatIds: [14, 9, 20, 22, 44] });
    expect(await read(file)).toEqual([
      [date('2026-04-03'), percent(0.21), time(0.5), date('2026-04-03T12:00:00'), 12.5],
    ]);
  });

  it('takes a format from the cell, not from a conditional format with the same id', async () => {
    const styles = `<styleSheet xmlns="${MAIN}"><numFmts><numFmt numFmtId="164" formatCode="00000"/></numFmts>
      <cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf numFmtId="164"/></cellXfs>
      <dxfs><dxf><numFmt numFmtId="164" formatCode="0%"/></dxf></dxfs></styleSheet>`;
    expect(await read(await xlsxOf(ONE, { parts: { 'xl/styles.xml': styles } }))).toEqual([
      [padded(1, '00001')],
    ]);
  });

  it('places rows and cells that have no address', async () => {
    const rows = `<row><c><v>1</v></c><c/><c><v>2</v></c></row><row/>
      <row r="4" hidden="1"><c r="C4"><v>3</v></c><c><v>4</v></c></row><row><c r="B6"><v>5</v></c></row>`;
    expect(await read(await xlsxOf(rows))).toEqual([[1, null, 2], [], [], [null, null, 3, 4], [], [null, 5]]);
  });
});

describe('the package', () => {
  it('reads any prefix, with merged ranges', async () => {
    const xml = sheetXml(ONE, '<mergeCells><mergeCell ref="B2:C5"/></mergeCells>');
    const { sheets } = await open(await withSheet(xml.replace(/<\/?/g, '$&x:').replace('xmlns', 'xmlns:x')));
    expect(await gridOf(sheets[0].rows())).toEqual([[1]]);
    expect(await sheets[0].mergedRanges()).toEqual([
      { firstRow: 2, lastRow: 5, firstColumn: 1, lastColumn: 2 },
    ]);
  });

  it.each([
    ['utf16le', '\ufeff<?xml version="1.0" encoding="UTF-16"?>'],
    ['latin1', '<?xml version="1.0" encoding="ISO-8859-1"?>'],
    ['utf8', '\ufeff'],
  ])('reads a part in %s', async (encoding, start) => {
    const xml = start + sheetXml('<row><c t="str"><v>Año</v></c></row>');
    expect(await read(await withSheet(Buffer.from(xml, encoding)))).toEqual([['Año']]);
  });

  it.each([{ compress: false }, { forceZip64Format: true }])('reads a zip made with %o', async (zip) => {
    expect(await read(await xlsxOf(ONE, { zip }))).toEqual([[1]]);
  });

  it('follows relationships, tells hidden sheets and leaves out charts', async () => {
    const file = await zipOf({
      '_rels/.rels': relationships(['officeDocument', '/libro/main.xml']),
      'libro/main.xml':
        workbookXml(`<sheets><sheet name="Gráfico" r:id="r2"/><sheet name="A &amp; B" r:id="r1"/>
        <sheet name="Oculta" state="veryHidden" r:id="r0"/></sheets>`),
      'libro/_rels/main.xml.rels': relationships(
        ['worksheet', '../a.xml'],
        ['worksheet', '/B.XML'],
        ['chartsheet', 'c.xml'],
      ),
      'a.xml': sheetXml(''),
      'b.xml': sheetXml(ONE),
      'libro/c.xml': '<chartsheet/>',
    });
    const { sheets } = await open(file);
    expect(sheets.map(({ name, hidden }) => [name, hidden])).toEqual([
      ['A & B', false],
      ['Oculta', true],
    ]);
    expect(await gridOf(sheets[0].rows())).toEqual([[1]]);
  });

  it('gives a long sheet in batches, again after being left early', async () => {
    const rows = Array.from({ length: 9000 }, (_, index) => [
      `Artículo ${index}`,
      index / 4,
      `Rubro ${index % 7}`,
    ]);
    const [sheet] = (await open(await byExcelJs((book) => book.addWorksheet('A').addRows(rows)))).sheets;
    expect(sheet.estimatedRows).toBe(9000);
    for await (const batch of sheet.rows()) {
      expect(batch.length).toBeLessThanOrEqual(2000);
      break;
    }
    expect(await gridOf(sheet.rows())).toEqual(rows);
  });
});

describe('refusals', () => {
  it.each([
    ['damaged-file', 'XML that stops short', sheetXml(ONE).replace('</sheetData></worksheet>', '')],
    ['damaged-file', 'an empty sheet part', ''],
    ['damaged-file', 'a row twice', sheetXml(ONE + ONE)],
    ['damaged-file', 'a cell left open', sheetXml('<row><c><v>1</v></row></c>')],
    ['damaged-file', 'a string that does not exist', sheetXml('<row><c t="s"><v>0</v></c></row>')],
    ['xml-dtd', 'a DTD', `<!DOCTYPE a [<!ENTITY b "c">]>${sheetXml(ONE)}`],
    ['too-many-rows', 'a row past the last', sheetXml('<row r="1048577"><c><v>1</v></c></row>')],
    ['too-many-columns', 'a column past the last', sheetXml('<row><c r="XFE1"><v>1</v></c></row>')],
    ['cell-too-long', 'a long text', sheetXml(`<row><c t="str"><v>${'a'.repeat(32_768)}</v></c></row>`)],
    ['row-too-large', 'a row without end', sheetXml(`<row>${' '.repeat(18 * 2 ** 20)}</row>`)],
  ])('%s for %s', async (code, _, xml) => {
    expect((await refusalOf(await withSheet(xml)))?.code).toBe(code);
  });

  it('reads the very last cell of a sheet', async () => {
    const { sheets } = await open(await xlsxOf('<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>'));
    const { value: rows } = await sheets[0].rows()[Symbol.asyncIterator]().next();
    expect([rows[0].number, rows[0].cells.indexOf(1)]).toEqual([1_048_576, 16_383]);
  });

  it('notices one changed digit, by the checksum', async () => {
    const file = await xlsxOf('<row><c><v>1500</v></c></row>', { zip: { compress: false } });
    file.write('9', file.indexOf('1500'));
    await expect(read(file)).rejects.toMatchObject({ problem: { code: 'damaged-file' } });
  });

  it.each([
    ['unpacked-too-large', 'says it unpacks to 4 GB', 24, 0xf000_0000],
    ['damaged-file', 'unpacks to more than it says', 24, 10],
    ['password-protected', 'is encrypted', 8, 0x0008_0001],
    ['unknown-compression', 'uses LZMA', 8, 0x000e_0000],
  ])('%s for an entry that %s', async (code, _, field, value) => {
    const file = await xlsxOf(ONE);
    file.writeUInt32LE(value, file.indexOf('PK\x01\x02') + field);
    expect((await refusalOf(file))?.code).toBe(code);
  });

  it('refuses a file over the size limit', async () => {
    const opening = openBook(Buffer.alloc(256 * 2 ** 20 + 1), { name: 'a.csv' });
    await expect(opening).rejects.toMatchObject({ kind: 'too-large', problem: { code: 'file-too-large' } });
  });
});
