import { expect, it } from 'vitest';
import { reportAsText } from '../../server/service/text-files.js';
import { invoice, issuers, refusalOf } from '../fiscal/issuer.js';
import { withCompanies } from '../support/books.js';
import { INVOICES, NOTE, PROFILE } from './trade.js';

async function linesOf(company, name, parameters = {}) {
  const file = await company.read((desk) =>
    reportAsText(desk, desk.catalog.report(`libro-iva-sales-${name}`), parameters),
  );
  return file.toString('latin1').split('\r\n').slice(0, -1);
}

const digits = (value, width = 15) => String(value).padStart(width, '0');
const NONE = digits(0);

withCompanies('the Libro IVA Digital', (newCompany) => {
  const newIssuer = issuers(newCompany);

  it('has a line for each voucher and rate, and the totals of the VAT book', async () => {
    const company = await newIssuer({ environment: 'production' });
    await company.load(PROFILE);
    await company.bill([
      ...INVOICES,
      ...NOTE,
      invoice('LIBRO', { article: 'X', customer: 'CF', price: '77' }),
      invoice('AJENA', { number: 'A 0001-00000077', vatTreatment: 'untaxed' }),
      invoice('SALDO', { type: 'SI', article: null }),
    ]);
    expect((await company.submit()).faults).toEqual([]);
    const [vouchers, rates] = [await linesOf(company, 'vouchers'), await linesOf(company, 'rates')];
    expect(vouchers.map(({ length }) => length)).toEqual(Array(10).fill(266));
    expect(new Set(rates.map(({ length }) => length))).toEqual(new Set([62]));

    const ofType = (type, pointOfSale = 3) =>
      vouchers.filter((line) => line.startsWith(`20261209${digits(type, 3)}${digits(pointOfSale, 5)}`));
    expect(ofType(1)[0]).toBe(
      [
        `2026120900100003${digits(1, 20)}${digits(1, 20)}80${digits(30500000003, 20)}Constructora Imaginaria S.A.  `,
        `${digits(1806075)}${NONE}${NONE}${digits(475000)}${NONE}${digits(46350)}${NONE}${NONE}`,
        `PES00010000002 ${NONE}20270108`,
      ].join(''),
    );
    expect(
      rates.filter((line) => line.startsWith(`00100003${digits(1, 20)}`)).map((line) => line.slice(28)),
    ).toEqual([`${digits(975000)}0005${digits(204750)}`, `${digits(95000)}0004${digits(9975)}`]);
    // Total, then currency, rate, count of rows, operation and due date.
    const gist = (line) => `${Number(line.slice(108, 123))} ${line.slice(228, 243)} ${line.slice(258)}`;
    expect([ofType(3)[0], ofType(19)[0], ofType(201)[0], ofType(6)[1], ofType(1, 1)[0]].map(gist)).toEqual([
      '124000 PES00010000001  20261209',
      '303150000 DOL10105000001X 00000000',
      '726000000 PES00010000001  00000000',
      '7700 PES00010000001E 20261209',
      '10000 PES00010000001N 20261209',
    ]);
    expect(ofType(19)[0].slice(56, 78)).toBe(`80${digits(55000000050, 20)}`);
    expect(ofType(6)[1].slice(56, 78)).toBe(`99${digits(0, 20)}`);
    expect(rates).toContain(`01900003${digits(1, 20)}${NONE}0003${NONE}`);
    expect(rates.map((line) => line.slice(0, 28))).toEqual(
      vouchers.flatMap((line) => Array(Number(line[241])).fill(line.slice(8, 36))),
    );

    const book = await company.report('sales-vat-book');
    const inBook = (field) => book.reduce((sum, row) => sum + Math.round(100 * row[field]), 0);
    const inFile = (lines, typeAt, at) =>
      lines.reduce(
        (sum, line) => sum + (line.slice(typeAt, typeAt + 3) === '003' ? -1 : 1) * line.slice(at, at + 15),
        0,
      );
    expect([108, 123, 153, 183].map((at) => inFile(vouchers, 8, at))).toEqual(
      ['total', 'untaxed', 'exempt', 'perceptions'].map(inBook),
    );
    expect([28, 47].map((at) => inFile(rates, 0, at))).toEqual(['taxed', 'vat'].map(inBook));
    expect(await linesOf(company, 'vouchers', { to: '2026-12-08' })).toEqual([]);
  });

  it('is not written while a document has no real number, unless asked to skip those', async () => {
    const company = await newIssuer();
    await company.bill([invoice('PRUEBA')]);
    await company.submit();
    await expect(linesOf(company, 'vouchers')).rejects.toThrow(/PRUEBA: "Number" is missing/);
    await company.run('configure-fiscal', { environment: 'production' });
    await company.bill([invoice('ESPERA'), invoice('AJENA', { number: 'A 0001-00000077' })]);
    for (const name of ['vouchers', 'rates']) {
      await expect(linesOf(company, name)).rejects.toThrow(
        /ESPERA: "Number" is missing; PRUEBA: "Number" is missing\. If the number is missing, authorise/,
      );
      expect(await linesOf(company, name, { skipUnnumbered: true })).toHaveLength(1);
    }
  });

  it('gives class C no VAT rows, and is not for other countries', async () => {
    const company = await newIssuer({ environment: 'production' });
    await company.load({ company: [{ taxStatus: 'monotributo' }] });
    await company.bill([invoice('F1')]);
    await company.submit();
    const [line] = await linesOf(company, 'vouchers');
    expect([line.slice(8, 11), line[241], await linesOf(company, 'rates')]).toEqual(['011', '0', []]);
    expect(await refusalOf(linesOf(await newCompany('PE'), 'vouchers'))).toBe('other-country');
  });
});
