import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { findMergedRanges } from '../../server/files/xlsx/merged-ranges.js';
import { scanSheet } from '../../server/files/xlsx/scan-sheet.js';
import { SharedStrings } from '../../server/files/xlsx/shared-strings.js';
import { partsOf, zipOf } from '../support/ooxml.js';
import { byExcelJs, gridOf, inExcelJs, read, readAll, refusalOf, sheetXml, trimmed } from './reading.js';

const awkward = fc.constantFrom(
  '<',
  '>',
  '&',
  '"',
  "'",
  ' ',
  '\n',
  '\t',
  '&amp;',
  '</t>',
  ']]>',
  '_x',
  'ñ',
  '😀',
);
const text = fc.string({
  unit: fc.oneof(awkward, fc.string({ unit: 'grapheme', maxLength: 3 })),
  maxLength: 8,
});
const number = fc.oneof(
  fc.double({ noNaN: true, noDefaultInfinity: true }).filter((value) => !Object.is(value, -0)),
  fc
    .tuple(fc.integer({ min: -1e15, max: 1e15 }), fc.nat(15))
    .map(([digits, places]) => Number(`${digits}e-${places}`)),
);
const rows = fc.array(fc.array(fc.oneof(text, number, fc.boolean(), fc.constant(null)), { maxLength: 6 }), {
  maxLength: 8,
});
const sizes = fc.array(fc.integer({ min: 1, max: 60 }), { minLength: 1 });

const fileOf = (grid, useSharedStrings = true) =>
  byExcelJs((book) => book.addWorksheet('A').addRows(grid), { useSharedStrings });

function* cut(xml, lengths) {
  const bytes = Buffer.from(xml);
  for (let at = 0, turn = 0; at < bytes.length; turn++) {
    const end = at + lengths[turn % lengths.length];
    yield bytes.subarray(at, end);
    at = end;
  }
}

async function scanned(sheet, strings, lengths) {
  const lookups = { strings: await SharedStrings.read(cut(strings, lengths)), styles: [], date1904: false };
  return gridOf(scanSheet('A', cut(sheet, lengths), lookups));
}

describe('the scanner', () => {
  it('reads what exceljs reads', async () => {
    const property = fc.asyncProperty(rows, fc.boolean(), async (grid, shared) => {
      const file = await fileOf(grid, shared);
      const theirs = (await inExcelJs(file)).worksheets[0].getSheetValues().slice(1);
      expect(await read(file)).toEqual(trimmed(Array.from(theirs, (row) => row?.slice(1) ?? [])));
    });
    await fc.assert(property, { numRuns: 60 });
  });

  it('gives back what was written, wherever the chunks are cut', async () => {
    const property = fc.asyncProperty(rows, fc.boolean(), sizes, async (grid, shared, lengths) => {
      const parts = await partsOf(await fileOf(grid, shared));
      const strings = parts['xl/sharedStrings.xml'] ?? '<sst/>';
      expect(await scanned(parts['xl/worksheets/sheet1.xml'], strings, lengths)).toEqual(trimmed(grid));
    });
    await fc.assert(property, { numRuns: 60 });
  });

  it('reads the rarer constructs at every chunk size', async () => {
    const strings = '<sst><si><t>a</t><r><t>ñ</t></r><rPh><t>x</t></rPh></si><si><t>b&amp;</t></si></sst>';
    const sheet = sheetXml(
      `<!-- <row> --><row><c r="B2" t="s"><v>0</v></c><c t="s"><v>1</v></c></row><?pi <c> ?>
       <row><c t="inlineStr"><is><t><![CDATA[</row>]]>&#233;</t></is></c></row>`,
      '<mergeCells count="2"><mergeCell ref="A1:B1"/><mergeCell ref="A3:A4"/></mergeCells>',
    );
    for (let length = 1; length <= sheet.length; length++) {
      expect(await scanned(sheet, strings, [length])).toEqual([[], [null, 'añ', 'b&'], ['</row>é']]);
      expect((await findMergedRanges('A', cut(sheet, [length]))).map(({ lastRow }) => lastRow)).toEqual([
        1, 4,
      ]);
    }
  });
});

describe('a spoiled workbook', () => {
  const grid = [
    ['Código', 'Precio'],
    ...Array.from({ length: 40 }, (_, index) => [`A${index}`, index * 1.25]),
  ];
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 4 });

  it('is refused as damaged when it is cut short', async () => {
    const file = await fileOf(grid);
    for (let length = 4; length < file.length; length += 37) {
      expect((await refusalOf(file.subarray(0, length)))?.code).toBe('damaged-file');
    }
  });

  it('is refused or read right, never misread, when bytes change', async () => {
    const file = await zipOf(await partsOf(await fileOf(grid)));
    const property = fc.asyncProperty(edits, async (changes) => {
      const mangled = Buffer.from(file);
      for (const [at, byte] of changes) mangled[at % mangled.length] = byte;
      if (!(await refusalOf(mangled))) expect(await readAll(mangled)).toEqual({ A: grid });
    });
    await fc.assert(property, { numRuns: 400 });
  });

  it('throws nothing but a refusal when its XML is mangled', async () => {
    const parts = await partsOf(await fileOf(grid));
    const names = Object.keys(parts).filter((name) => /sheet1|shared|styles|workbook|\.rels/.test(name));
    const junk = fc.constantFrom(
      '',
      '<',
      '>',
      '"',
      '/',
      '</c>',
      '<row>',
      '<!--',
      '<![CDATA[',
      '&#x110000;',
      '9e99',
      ':',
    );
    const codes = new Set();
    const property = fc.asyncProperty(
      fc.constantFrom(...names),
      fc.nat(),
      fc.nat(9),
      junk,
      async (name, place, length, put) => {
        const at = place % parts[name].length;
        const xml = parts[name].slice(0, at) + put + parts[name].slice(at + length);
        codes.add((await refusalOf(await zipOf({ ...parts, [name]: xml }, { compress: false })))?.code);
      },
    );
    await fc.assert(property, { numRuns: 400 });
    expect(codes).toContain('damaged-file');
  });
});
