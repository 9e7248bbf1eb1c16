import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { fieldsOf, textLayoutSchema } from '../../server/files/fixed-width/layout.js';
import { textFileOf } from '../../server/files/fixed-width/write-text.js';
import { catalog } from '../../server/modules/index.js';
import { builtInLayout } from '../../server/service/text-files.js';
import { ROOT } from '../support/machine.js';

const written = async (layout, rows) =>
  (await textFileOf(textLayoutSchema.parse(layout), [rows])).toString('latin1');

async function cell(column, value, more = {}) {
  const layout = { namedBy: 'name', sections: [{ columns: [{ field: 'x', ...column }] }], ...more };
  return written(layout, [{ name: 'F-7', x: value }]).then(
    (line) => line.replace(/\r\n$/, ''),
    (error) => error.message,
  );
}

const column = (field, type, width, more) => ({ field, type, width, ...more });

describe('a column', () => {
  const marks = { decimalMark: ',', thousandsMark: '.' };
  it.each([
    [{ type: 'number', width: 8 }, '-12.5', '-0001250'],
    [{ type: 'number', width: 2 }, '0.05', '05'],
    [{ type: 'number', width: 4 }, null, '0000'],
    [{ type: 'number', width: 13, ...marks, fill: 'blanks' }, '1234567.8', ' 1.234.567,80'],
    [{ type: 'number', width: 6, decimals: 0, fill: 'none' }, 42, '42    '],
    [{ type: 'number', width: 10, decimals: 6, round: true }, '1010.1234565', '1010123457'],
    [{ type: 'date', width: 10, pattern: 'dd/mm/yyyy' }, '2005-01-03', '03/01/2005'],
    [{ type: 'date', width: 10, pattern: 'DD/MM/yyyy' }, '2005-01-03', ' 3/ 1/2005'],
    [{ type: 'date', width: 6, pattern: 'ddmmyy' }, '2005-01-03', '030105'],
    [{ type: 'date', width: 8 }, null, '00000000'],
    [{ type: 'date', width: 8, whenEmpty: '' }, null, '        '],
    [{ type: 'code', width: 13, mask: '##-########-#' }, '30712345671', '30-71234567-1'],
    [{ type: 'code', width: 2, codes: { invoice: '1', credit: '3' } }, 'credit', '03'],
    [{ type: 'text', width: 5 }, 'Ñandú Sur', 'Ñandú'],
    [{ type: 'text', width: 14 }, 'Šiška\r\n“株🙂”', 'Siska "??"    '],
  ])('%j writes %j', async (declared, value, text) => expect(await cell(declared, value)).toBe(text));

  it.each([
    [{ type: 'number', width: 5 }, '1234.5', '"x" (1234.5) does not fit its column of 5 positions'],
    [{ type: 'number', width: 5 }, '-123.45', 'does not fit'],
    [{ type: 'number', width: 9 }, '1.005', 'has more decimals'],
    [{ type: 'number', width: 9 }, 'uno', 'is not a number'],
    [{ type: 'code', width: 3 }, '1234', 'does not fit'],
    [{ type: 'code', width: 9, mask: '##-#' }, '1234', 'does not fit'],
    [{ type: 'code', width: 3, codes: { a: '1' } }, 'constructor', 'no code for "constructor"'],
    [{ type: 'code', width: 3, required: true }, null, '"x" is missing'],
  ])('%j refuses %j, naming the document', async (declared, value, reason) => {
    expect(await cell(declared, value)).toMatch(/^The file was not written\. F-7: /);
    expect(await cell(declared, value)).toContain(reason);
  });

  it('has only what its encoding has', async () => {
    expect(await cell({ type: 'text', width: 6 }, 'Ñandú', { encoding: 'ascii' })).toBe('Nandu ');
  });
});

describe('a layout', () => {
  it('can write a line of SICORE', async () => {
    const columns = [
      column('kind', 'code', 2, { codes: { payment: '06' } }),
      column('date', 'date', 10),
      column('number', 'code', 16, { mask: '#'.repeat(16) }),
      column('total', 'number', 16),
      { value: '0217', type: 'code', width: 4 },
      column('regime', 'code', 3),
      { value: '1', type: 'code', width: 1 },
      column('base', 'number', 14),
      column('date', 'date', 10),
      column('status', 'code', 2, { codes: { registered: '01' } }),
      { value: '0', type: 'code', width: 1 },
      column('amount', 'number', 14),
      column('exclusion', 'number', 6),
      column('date', 'date', 10),
      { value: '80', type: 'code', width: 2 },
      column('taxId', 'code', 20, { fill: 'blanks' }),
      { value: '', type: 'code', width: 14 },
    ];
    const layout = {
      numbers: { decimalMark: '.' },
      dates: 'dd/mm/yyyy',
      sections: [{ length: 145, columns }],
    };
    const payment = { kind: 'payment', date: '2024-03-20', number: '0001-00000123', total: '121000' };
    const withheld = {
      regime: 78,
      base: '100000',
      status: 'registered',
      amount: '2120',
      taxId: '30712345671',
    };
    expect(await written(layout, [{ ...payment, ...withheld }])).toBe(
      '0620/03/202400000001000001230000000121000.000217078100000100000.0020/03/202401000000002120.00000.0020/03/20248030712345671         00000000000000\r\n',
    );
  });

  it('has kinds of line, totals and legends, and with a separator only zeros keep a width', async () => {
    const tag = (value) => ({ value, type: 'text', legend: 'Tipo' });
    const amount = { type: 'number', decimalMark: ',', fill: 'none', legend: 'Importe' };
    const sections = [
      { kind: 'opening', columns: [tag('01'), { count: true, type: 'code', width: 3 }] },
      {
        when: { field: 'kind', is: ['head'] },
        legends: true,
        columns: [tag('02'), column('name', 'text', 30)],
      },
      { when: { field: 'kind', is: ['pay'] }, columns: [tag('03'), { field: 'amount', ...amount }] },
      { kind: 'closing', columns: [tag('99'), { sum: 'amount', ...amount }] },
    ];
    const rows = [
      { kind: 'head', name: 'Uno; dos' },
      ...['0.1', '0.2'].map((each) => ({ kind: 'pay', amount: each })),
    ];
    expect(await written({ separator: ';', lineEnd: 'lf', sections }, rows)).toBe(
      '01;003\nTipo;name\n02;Uno  dos\n03;0,10\n03;0,20\n99;0,30\n',
    );
  });

  it.each([
    [{ length: 9, columns: [column('a', 'text', 4), column('b', 'text', 4)] }, 'the widths add up to 8'],
    [{ columns: [column('a', 'text')] }, 'a width is needed'],
    [{ columns: [column('a', 'text', 1, { value: 'b' })] }, 'give one of'],
    [{ columns: [column('a', 'date', 8, { pattern: 'aaaammdd' })] }, 'use yyyy'],
    [{ columns: [column('a', 'text', 1, { widht: 2 })] }, 'widht'],
  ])('is checked: %j', (section, reason) => {
    expect(textLayoutSchema.safeParse({ sections: [section] }).error.message).toContain(reason);
  });
});

describe('the layouts that come with the product', () => {
  const WIDTHS = {
    'libro-iva-ventas-cbte': [8, 3, 5, 20, 20, 2, 20, 30, 15, 15, 15, 15, 15, 15, 15, 15, 3, 10, 1, 1, 15, 8],
    'libro-iva-ventas-alicuotas': [3, 5, 20, 15, 4, 15],
    'libro-iva-compras-cbte': [
      8, 3, 5, 20, 16, 2, 20, 30, 15, 15, 15, 15, 15, 15, 15, 15, 3, 10, 1, 1, 15, 15, 11, 30, 15,
    ],
    'libro-iva-compras-alicuotas': [3, 5, 20, 2, 20, 15, 4, 15],
    'libro-iva-importaciones': [16, 15, 4, 15],
  };

  it('are valid, with the published widths', async () => {
    const widths = {};
    for (const file of readdirSync(join(ROOT, 'mappings/layouts'))) {
      const name = file.replace('.json', '');
      widths[name] = (await builtInLayout(name)).sections[0].columns.map(({ width }) => width);
    }
    expect(widths).toMatchObject(WIDTHS);
  });

  it('read only fields that their report has', async () => {
    const reports = catalog.reports.filter(({ textLayout }) => textLayout);
    expect(reports.length).toBeGreaterThan(0);
    for (const { fields, textLayout } of reports)
      expect(fields.map(({ name }) => name)).toEqual(
        expect.arrayContaining(fieldsOf(await builtInLayout(textLayout))),
      );
  });

  it('write a purchase and an import', async () => {
    const line = async (name, row) => String(await textFileOf(await builtInLayout(name), [[row]]));
    const seller = { voucherType: 1, pointOfSale: 2, number: 345, idType: 80, taxId: '30500000003' };
    const rate = { net: '1000', vatCode: '5', vat: '210' };
    const none = '0'.repeat(15);
    const purchase = {
      date: '2026-03-10',
      name: 'Uno',
      total: '1240',
      vatPerceptions: '30',
      deductibleVat: '210',
    };
    expect(
      await line('libro-iva-compras-cbte', {
        ...seller,
        ...purchase,
        currency: 'PES',
        exchangeRate: '1',
        vatRows: 1,
      }),
    ).toBe(
      [
        `202603100010000200000000000000000345${' '.repeat(16)}8000000000030500000003${'Uno'.padEnd(30)}`,
        `000000000124000${none}${none}000000000003000${none.repeat(4)}PES00010000001 `,
        `000000000021000${none}${'0'.repeat(11)}${' '.repeat(30)}${none}\r\n`,
      ].join(''),
    );
    expect(await line('libro-iva-importaciones', { clearance: '26001IC04000123X', ...rate })).toBe(
      '26001IC04000123X0000000001000000005000000000021000\r\n',
    );
  });
});
