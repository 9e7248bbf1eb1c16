import fc from 'fast-check';
import { beforeAll, expect, it } from 'vitest';
import { inquiryOf } from '../../server/changes/inquiry.js';
import { templatesOf } from '../../server/modules/ledger/templates.js';
import { located } from '../support/books.js';

const HEADERS = ['code', 'name', 'variable', 'side', 'account', 'vatRate', 'split'];

const template = (code, ...lines) => lines.map((line) => [code, code, ...line]);

const taxed = (amount, own = {}) => ({ amount, taxed: true, account: null, costCentre: null, ...own });
const exempt = (amount) => taxed(amount, { taxed: false });

/** The company's templates, taking and giving codes. */
function opened(company) {
  return company.read(async (desk) => {
    const books = inquiryOf(desk, await desk.circumstances());
    const templates = await templatesOf(books);
    const [ids, names] = [{}, new Map()];
    for (const table of ['accounts', 'journal-templates', 'vat-rates', 'cost-centres']) {
      for (const { id, code, rate } of await books.all(desk.catalog.table(table))) {
        ids[code ?? `${rate}%`] = id;
        names.set(id, code);
      }
    }
    const raw = (code, figures) =>
      templates.linesFor(ids[code], { party: { customer: 1, account: null }, ...figures });
    function lines(code, figures) {
      const result = raw(code, figures);
      if (!Array.isArray(result)) return result.code;
      return result.map(({ account, amount, costCentre }) =>
        [names.get(account), amount, names.get(costCentre)].filter(Boolean).join(' '),
      );
    }
    return { ids, raw, lines, conceptOf: (code) => templates.conceptOf(ids[code]) };
  });
}

export function templates(newCompany) {
  let company: Awaited<ReturnType<typeof newCompany>>;
  let books: Awaited<ReturnType<typeof opened>>;
  const vat = (amount, rate = '21%') => ({ rate: books.ids[rate], amount });

  beforeAll(async () => {
    company = await newCompany();
    await company.load({
      accounts: [
        { code: '42406', name: 'Bonificaciones' },
        { code: '21407', name: 'IVA reducido' },
        { code: '41400', name: 'Solo compras', forSales: false },
        { code: '41500', name: 'Sin centros', usesCostCentres: false },
      ],
      'cost-centres': ['A', 'B', 'C'].map((code) => ({ code, name: code })),
      'cost-splits': [
        { code: 'AB', name: 'AB', costCentre: 'A', percent: '60' },
        { code: 'AB', name: 'AB', costCentre: 'B', percent: '30' },
        { code: 'HALF', name: 'Mitades', costCentre: 'A', percent: '50' },
        { code: 'HALF', name: 'Mitades', costCentre: 'B', percent: '50' },
      ],
    });
    const { faults } = await company.push({
      'journal-templates': [
        HEADERS,
        ...template(
          'FC',
          ['TO', 'D', '11301'],
          ['BO', 'D', '42406'],
          ['SB', 'H', '41100'],
          ['EX', 'H', '41200'],
          ['AC', 'H'],
          ['IVA', 'H', '21401'],
          ['IVA', 'H', '21407', 10.5],
        ),
        ...template('NOBO', ['TO', 'D', '11301'], ['SB', 'H', '41100'], ['EX', 'H', '41200']),
        ...template('CC', ['TO', 'D'], ['SB', 'H', '41100', null, 'AB'], ['EX', 'H', '41200', null, 'HALF']),
      ],
    });
    expect(faults).toEqual([]);
    books = await opened(company);
  });

  it('makes no line of a figure that is zero', () => {
    expect(books.lines('FC', { total: 54480n, subtotals: [taxed(45025n)], vat: [vat(9455n)] })).toEqual([
      '11301 54480',
      '41100 -45025',
      '21401 -9455',
    ]);
  });

  it('posts a discount on its own line, or shares it among the subtotals', () => {
    const figures = {
      total: 101340n,
      subtotals: [taxed(60000n), exempt(40000n)],
      discount: 10000n,
      vat: [vat(11340n)],
    };
    expect(books.lines('FC', figures)).toEqual([
      '11301 101340',
      '42406 10000',
      '41100 -60000',
      '41200 -40000',
      '21401 -11340',
    ]);
    expect(books.lines('NOBO', figures)).toEqual([
      '11301 101340',
      '41100 -54000',
      '41200 -36000',
      '21401 -11340',
    ]);
  });

  it('splits among cost centres and leaves the rest unassigned', () => {
    expect(books.lines('CC', { total: 45025n, subtotals: [taxed(45025n)] })).toEqual([
      '11301 45025',
      '41100 -27015 A',
      '41100 -13508 B',
      '41100 -4502',
    ]);
    expect(books.lines('CC', { total: 101n, subtotals: [exempt(101n)] })).toEqual([
      '11301 101',
      '41200 -50 A',
      '41200 -51 B',
    ]);
    const own = taxed(100n, { costCentre: books.ids.C });
    expect(books.lines('CC', { total: 100n, subtotals: [own] })).toEqual(['11301 100', '41100 -100 C']);
  });

  it("takes a line's own account, a rate's own line, and reverses a credit note", () => {
    const subtotals = [taxed(-100n), taxed(-200n, { account: books.ids['42901'] }), taxed(-100n)];
    expect(books.lines('FC', { total: -463n, subtotals, vat: [vat(-42n), vat(-21n, '10.5%')] })).toEqual([
      '41100 200',
      '42901 200',
      '21401 42',
      '21407 21',
      '11301 -463',
    ]);
    expect(books.lines('NOBO', { total: -400n, subtotals })).toEqual(['41100 400', '11301 -400']);
    const barred = [taxed(5n, { account: books.ids['41400'] })];
    expect(books.lines('FC', { total: 5n, subtotals: barred })).toBe('account-not-enabled');
  });

  it('posts a receipt, an exchange gain and a loss by the starting templates', () => {
    const tenders = [
      { account: books.ids['11102'], amount: -70n, foreign: { currency: 9, amount: -7n } },
      { account: null, amount: -30n },
    ];
    expect(books.lines('COB', { total: -100n, tenders })).toEqual(['11102 70', '11101 30', '11301 -100']);
    expect(books.raw('COB', { total: -100n, tenders })[0].foreign).toEqual({ currency: 9, amount: 7n });
    expect(books.lines('DIF', { total: 5n, subtotals: [exempt(5n)] })).toEqual(['11301 5', '42102 -5']);
    expect(books.lines('DIF', { total: -5n, subtotals: [exempt(-5n)] })).toEqual(['53102 5', '11301 -5']);
    expect(books.conceptOf('COB')).toBe('Cobranza');
  });

  it('balances whatever the figures and the template', () => {
    const amount = fc.bigInt(-99_999n, 99_999n);
    const code = fc.constantFrom('FC', 'NOBO', 'CC', 'VTA', 'COB', 'DIF');
    const property = fc.property(
      code,
      fc.array(amount, { maxLength: 4 }),
      amount,
      amount,
      amount,
      amount,
      (name, lines, discount, surcharge, interest, tax) => {
        const total =
          lines.reduce((sum, each) => sum + each, 0n) - discount + surcharge + interest + 2n * tax;
        const subtotals = lines.map((each, position) => taxed(each, { taxed: position % 2 === 0 }));
        const otherTaxes = [{ account: null, amount: tax }];
        const entry = books.raw(name, {
          total,
          subtotals,
          discount,
          surcharge,
          interest,
          vat: [vat(tax)],
          otherTaxes,
        });
        expect(entry.reduce((sum, line) => sum + line.amount, 0n)).toBe(0n);
        expect(entry.find(({ customer }) => customer)?.amount ?? 0n).toBe(total);
      },
    );
    fc.assert(property, { numRuns: 200 });
  });

  it('refuses a template that could not balance or be posted', async () => {
    const { faults } = await company.push({
      'journal-templates': [
        HEADERS,
        ...template('NC', ['SB', 'D', '41100'], ['IVA', 'H', '21401']),
        ...template('T1', ['TO', 'D'], ['BO', 'H', '42406'], ['SB', 'D'], ['EX', 'H'], ['EX', 'H']),
        ...template(
          'T2',
          ['TO', 'D', '11101'],
          ['AC', 'H', '41100'],
          ['SB', 'H', '41'],
          ['EX', 'H', '41400'],
        ),
        ...template(
          'T3',
          ['TO', 'D'],
          ['SB', 'H', null, null, 'AB'],
          ['EX', 'H', '41500', 21, 'AB'],
          ['FL', 'H'],
        ),
      ],
    });
    expect(located(faults)).toEqual([
      'C2 template-without-total',
      'D5 template-sides',
      'D6 template-sides',
      'C8 repeated-figure',
      'E9 not-control-account',
      'E10 account-not-wanted',
      'E11 account-is-heading',
      'E12 account-not-enabled',
      'G14 split-without-account',
      'E15 no-cost-centres',
      'F15 rate-not-wanted',
      'E16 required',
    ]);
  });

  it('refuses a split of over 100% or with a repeated centre', async () => {
    const { faults } = await company.push({
      'cost-splits': [
        ['code', 'name', 'costCentre', 'percent'],
        ['AB', 'AB', 'C', 10.01],
        ['R', 'R', 'A', 10],
        ['R', 'R', 'A', 20],
      ],
    });
    expect(faults.map(({ cell }) => cell).sort()).toEqual(['C4', 'D2']);
  });

  it("takes a special heading's first account, and says which special account is missing", async () => {
    const other = await newCompany();
    await other.push({
      'special-accounts': [
        ['role', 'account', '_action'],
        ['sales', '42', null],
        ['customers', null, 'delete'],
        ['output-vat', null, 'delete'],
      ],
    });
    const { lines, ids } = await opened(other);
    expect(lines('VTA', { total: 5n, subtotals: [taxed(5n)] })).toEqual(['11301 5', '42101 -5']);
    expect(lines('VTA', { total: 5n, vat: [{ rate: ids['21%'], amount: 5n }] })).toBe('no-special-account');
  });
}
