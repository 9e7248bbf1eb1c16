import { expect, it } from 'vitest';
import { withCompanies } from '../support/books.js';
import { corrupt } from './corrupt.js';
import {
  debtorsOf,
  edit,
  entryOf,
  invoice,
  listed,
  notesOf,
  receipt,
  remove,
  reported,
  said,
  unsettled,
} from './debtors.js';

/** Due on 15 September. */
const tenThousand = (terms, cells) => ({ 'sales-invoices': [invoice('F', '10000', { terms, ...cells })] });

const dollars = (price, cells) =>
  invoice('F', price, { customer: 'CL', currency: 'USD', exchangeRate: '4.76', ...cells });
const pesos = (reference, amount, exchangeRate, cells) =>
  receipt(reference, amount, { customer: 'CL', exchangeRate, ...cells });
const bothBalances = async (company) =>
  (await listed(company, 'instalments', 'code', 'balance', 'localBalance')).filter(
    (row) => !row.endsWith(' 0 0'),
  );

/** Records receipts, looks at the result, and undoes them. */
async function trying(company, receipts, look) {
  const { changeset } = await company.load({ receipts });
  await look();
  expect((await company.undo(changeset)).faults).toEqual([]);
}

withCompanies('alternative due dates', (newCompany) => {
  it.each([
    [
      'RECARGO',
      [
        ['09-15', '10000'],
        ['09-16', '10500', 'NDV 500'],
        ['09-25', '10500', 'NDV 500'],
        ['09-26', '10800', 'NDV 800'],
        ['10-10', '10800', 'NDV 800'],
      ],
    ],
    [
      'PRONTO',
      [
        ['09-05', '9500', 'NCV 500'],
        ['09-06', '9800', 'NCV 200'],
        ['09-10', '9800', 'NCV 200'],
        ['09-11', '10000'],
        ['10-10', '10000'],
      ],
    ],
    [
      'MIXTO',
      [
        ['09-05', '9500', 'NCV 500'],
        ['09-06', '10000'],
        ['09-16', '10500', 'NDV 500'],
        ['09-30', '10500', 'NDV 500'],
      ],
    ],
  ])('settle %s for the amount of the day', async (terms, cases) => {
    const company = await debtorsOf(newCompany, tenThousand(terms));
    for (const [day, amount, ...notes] of cases) {
      await trying(company, [receipt('R', amount, { date: `2026-${day}` })], async () => {
        expect([await notesOf(company), await unsettled(company)], day).toEqual([notes, []]);
      });
    }
  });

  async function fifteenThousand(firstDate, firstAmount, secondDate, secondAmount) {
    const sale = { 'sales-invoices': [invoice('F', '15000', { dueDate: '2026-10-01' })] };
    const company = await debtorsOf(newCompany, sale, { dueDateNotes: 'pending' });
    await company.load({ instalments: [{ code: 'F-01', firstDate, firstAmount, secondDate, secondAmount }] });
    return async (date, amount) => {
      const state = async () => (await listed(company, 'instalments', 'state'))[0];
      await company.load({ receipts: [receipt('R', amount, { date })] });
      const paid = await state();
      await company.run('issue-notes', {});
      const story = [paid, ...(await notesOf(company)), await state()];
      expect((await remove(company, 'receipts', 'R')).faults).toEqual([]);
      return story;
    };
  }

  it('leave a surcharge for later, through the three states', async () => {
    const pay = await fifteenThousand('2026-10-15', '15500', '2026-10-30', '16000');
    expect(await pay('2026-10-02', '15500')).toEqual(['overpaid', 'NDV 500', 'settled']);
    expect(await pay('2026-10-30', '16000')).toEqual(['overpaid', 'NDV 1000', 'settled']);
    expect(await pay('2026-10-15', '15000')).toEqual(['settled', 'NDV 500', 'pending']);
  });

  it('leave a discount for later, and give none unless it is fully paid', async () => {
    const pay = await fifteenThousand('2026-09-01', '14000', '2026-09-15', '14500');
    expect(await pay('2026-09-01', '14000')).toEqual(['pending', 'NCV 1000', 'settled']);
    expect(await pay('2026-09-02', '14500')).toEqual(['pending', 'NCV 500', 'settled']);
    expect(await pay('2026-09-01', '13000')).toEqual(['pending', 'pending']);
  });

  it('adjust the whole instalment, less the goods returned, when it is settled, and only once', async () => {
    const company = await debtorsOf(newCompany, tenThousand('RECARGO'));
    await company.load({
      articles: [{ code: 'A', name: 'Tornillo', standardCost: '10' }],
      'sales-invoices': [
        invoice('DEV', '2000', { type: 'NC', invoice: 'F', article: 'A' }),
        invoice('BON', '500', { type: 'NC', invoice: 'F' }),
      ],
      receipts: [receipt('R1', '6500'), receipt('R2', '1000', { date: '2026-09-20' })],
    });
    expect(await unsettled(company)).toEqual(['F-01 400 pending']);
    await company.load({ receipts: [receipt('R3', '400', { date: '2026-09-28' })] });
    expect([await notesOf(company), await unsettled(company)]).toEqual([
      ['NC 500', 'NC 2000', 'NDV 400'],
      [],
    ]);
  });

  it('raise no note after a manual one, or when waived, or when the setting says never', async () => {
    const company = await debtorsOf(newCompany, tenThousand('RECARGO'));
    const late = (amount, cells) => [receipt('R', amount, { date: '2026-09-20', ...cells })];
    const settledWith = (notes) => async () =>
      expect([await notesOf(company), await unsettled(company)]).toEqual([notes, []]);
    await trying(company, late('10000', { waive: true }), settledWith([]));
    for (const tables of [
      { instalments: [{ code: 'F-01', waived: true }] },
      { 'collection-settings': [{ dueDateNotes: 'never' }] },
    ]) {
      const { changeset } = await company.load(tables);
      await trying(company, late('10000'), settledWith([]));
      await company.undo(changeset);
    }
    await company.load({ 'sales-invoices': [invoice('M', '300', { type: 'NDV', invoice: 'F' })] });
    await trying(company, late('10300'), settledWith(['NDV 300']));
  });

  it("let a user's note stand in for a pending one", async () => {
    const company = await debtorsOf(newCompany, tenThousand('RECARGO'), { dueDateNotes: 'pending' });
    const { warnings } = await company.load({ receipts: [receipt('R', '10500', { date: '2026-09-20' })] });
    expect(said(warnings)).toEqual(['amount note-pending']);
    expect((await company.run('issue-notes', { discard: true })).faults).toMatchObject([
      { code: 'over-allocated' },
    ]);
    await company.load({
      'sales-invoices': [invoice('M', '500', { type: 'NDV', invoice: 'F', date: '2026-09-21' })],
    });
    expect((await company.run('issue-notes', {})).changeset).toBeNull();
    await remove(company, 'receipts', 'R');
    expect(await unsettled(company)).toEqual(['F-01 10500 pending']);
  });

  it("share a note's VAT among the invoice's rates, and show its steps", async () => {
    const lines = [
      invoice('F', '6050', { terms: 'RECARGO' }),
      invoice('F', '2210', { vatRate: '10.5' }),
      invoice('F', '1740', { vatTreatment: 'exempt' }),
    ];
    const company = await debtorsOf(newCompany, { 'sales-invoices': lines }, { dueDateNotes: 'warn' });
    const sheets = {
      Recibos: [
        ['Referencia', 'Fecha', 'Cliente', 'Importe'],
        ['R', '2026-09-20', 'C1', 10500],
      ],
    };
    const { changes, warnings } = await company.preview(sheets);
    expect(warnings).toMatchObject([{ code: 'note-raised', cell: 'D2' }]);
    expect(JSON.stringify(changes.filter(({ table }) => table === 'adjustments'))).toContain(
      'Amount at the alternative due date',
    );
    await company.push(sheets);
    // 5 % of bases of 5,000 at 21 %, 2,000 at 10.5 % and 1,740 exempt.
    expect(await entryOf(company, 'sales-invoices', 'NDV-R')).toEqual([
      '11301 500',
      '42103 -437',
      '21401 -63',
    ]);
  });

  it('take a note away with its receipt, unless an authority may know it', async () => {
    const company = await debtorsOf(newCompany, {
      ...tenThousand('RECARGO'),
      receipts: [receipt('R', '10500', { date: '2026-09-20' })],
    });
    await edit(company, 'receipts', 'R', { date: '2026-09-28' });
    expect([await notesOf(company), await unsettled(company)]).toEqual([['NDV 800'], ['F-01 300 pending']]);
    await corrupt(company, "update sales_invoices set fiscal_status = 'unknown' where reference = 'NDV-R'");
    const { faults, warnings } = await remove(company, 'receipts', 'R');
    expect([faults, said(warnings)]).toEqual([[], ['reference note-stays']]);
    expect(await unsettled(company)).toEqual(['F-01 10800 pending']);
    expect(await company.discrepancies()).toEqual([]);
  });

  it('raise and withdraw notes through allocating and unallocating', async () => {
    const company = await debtorsOf(newCompany, {
      ...tenThousand('PRONTO'),
      receipts: [receipt('R', '9500', { date: '2026-09-01', allocation: 'on-account' })],
    });
    await company.run('allocate', { customer: 'C1' });
    expect([await notesOf(company), await unsettled(company)]).toEqual([['NCV 500'], []]);
    await company.run('unallocate', { invoice: 'F' });
    expect([await notesOf(company), await unsettled(company)]).toEqual([
      [],
      ['F-01 10000 pending', 'R/REC -9500 pending'],
    ]);
  });

  it('charge interest past the last date, on the last amount, with VAT on top', async () => {
    const company = await debtorsOf(newCompany, tenThousand('RECARGO'), { interestPolicy: 'M3' });
    const asked = { alternatives: true, date: '2026-10-10' };
    expect(await reported(company, 'collections-due', asked, 'dueDate', 'amount')).toEqual([
      '2026-09-30 11098.68',
    ]);
    await company.load({ receipts: [receipt('R', '11098.68', { date: '2026-10-10' })] });
    expect(await entryOf(company, 'sales-invoices', 'NDM-R')).toEqual([
      '11301 1098.68',
      '42101 -908',
      '21401 -190.68',
    ]);
    expect(await unsettled(company)).toEqual([]);
  });

  it("charge interest on a post-dated cheque alone, by the customer's policy before the general one", async () => {
    const company = await debtorsOf(
      newCompany,
      {
        'interest-policies': [{ code: 'M6', name: '6 %', monthlyRate: '6', graceDays: 5 }],
        customers: [{ code: 'C1', interestPolicy: 'M6' }],
        'sales-settings': [{ interestVatRate: '10.5' }],
        ...tenThousand(null, { dueDate: '2026-09-15' }),
      },
      { interestPolicy: 'M3' },
    );
    const tenders = (chequeDate) => [receipt('R', '4000', { cheque: '1', chequeDate }), receipt('R', '6000')];
    await trying(company, tenders('2026-09-20'), async () => expect(await notesOf(company)).toEqual([]));
    // 4,000 × 6 % × 15 / 30 = 120, and 12.60 of VAT.
    await trying(company, tenders('2026-09-30'), async () =>
      expect(await notesOf(company)).toEqual(['NDM 132.6']),
    );
  });
});

withCompanies('foreign currency', (newCompany) => {
  it("governs a clause customer's balance, and sends the residue to rounding", async () => {
    const company = await debtorsOf(newCompany, {
      'sales-invoices': [dollars('191.01')],
      receipts: [pesos('R1', '500', '4.76')],
    });
    expect(await bothBalances(company)).toEqual(['F-01 85.97 409.21']);
    for (const [amount, ...notes] of [['409.21'], ['409.20', 'RED -0.01'], ['409.22', 'RED 0.01']]) {
      await trying(company, [pesos('R2', amount, '4.76')], async () => {
        expect([await notesOf(company), await bothBalances(company)]).toEqual([notes, []]);
      });
    }
  });

  it('books the difference in a note that includes its VAT', async () => {
    const company = await debtorsOf(newCompany, { 'sales-invoices': [dollars('100')] });
    for (const [paid, note] of [
      [pesos('R', '490', '4.9'), 'NDC 14'],
      [pesos('R', '100', '4.9', { currency: 'USD' }), 'NDC 14'],
      [pesos('R', '470', '4.7'), 'NCC 6'],
    ]) {
      await trying(company, [paid], async () => {
        expect([await notesOf(company), await bothBalances(company)]).toEqual([[note], []]);
        expect(await company.discrepancies()).toEqual([]);
      });
    }
    await company.load({
      'exchange-rates': [{ currency: 'USD', type: 'OFICIAL', date: '2026-09-01', rate: '4.9' }],
      receipts: [pesos('R', '245', null)],
    });
    expect(await entryOf(company, 'sales-invoices', 'NDC-R')).toEqual([
      '11301 7',
      '42102 -5.79',
      '21401 -1.21',
    ]);
    const fields = ['document', 'balance', 'foreignAmount', 'foreignBalance'];
    expect(await reported(company, 'customer-statement', { customer: 'CL' }, ...fields)).toEqual([
      'F 476 100 100',
      'R 231 -50 50',
      'NDC-R 238 null null',
    ]);
  });

  it('lets the local balance govern without a clause', async () => {
    const company = await debtorsOf(newCompany, {
      'sales-invoices': [dollars('100', { customer: 'C1' })],
      receipts: [receipt('R1', '475.99', { exchangeRate: '4.9' })],
    });
    expect(await bothBalances(company)).toEqual(['F-01 0.01 0.01']);
    await company.load({ receipts: [receipt('R2', '0.01')] });
    expect([await notesOf(company), await bothBalances(company)]).toEqual([[], []]);
  });

  it('uses an internal document outside Argentina, also after a credit note at another rate', async () => {
    const company = await newCompany('PE');
    await company.load({
      customers: [{ code: 'CL', name: 'Cliente en dólares' }],
      'sales-invoices': [dollars('100')],
      receipts: [pesos('R', '60', '4.7', { currency: 'USD' })],
    });
    await company.load({
      'sales-invoices': [
        dollars('40', { reference: 'NC', type: 'NC', invoice: 'F', exchangeRate: '5', date: '2026-10-01' }),
      ],
    });
    expect([await notesOf(company), await bothBalances(company)]).toEqual([
      ['DIF 9.6', 'DIF -3.6', 'NC 40'],
      [],
    ]);
    await remove(company, 'sales-invoices', 'NC');
    expect([await notesOf(company), await bothBalances(company)]).toEqual([['DIF -3.6'], ['F-01 40 190.4']]);
  });
});
