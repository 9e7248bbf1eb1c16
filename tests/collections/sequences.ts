import fc from 'fast-check';
import { expect, it } from 'vitest';
import '../support/seed.js';
import { withCompanies } from '../support/books.js';
import { debtorsOf, invoice, push, receipt } from './debtors.js';

const oneOf = fc.constantFrom;
const date = oneOf('2026-08-01', '2026-09-03', '2026-09-20', '2026-10-10');
const amount = oneOf('0.03', '33.33', '100', '250.55', '1000');
const customer = oneOf('C1', 'C1', 'CL');
const currency = oneOf('ARS', 'ARS', 'USD');
const sale = oneOf('F1', 'F2', 'F3');
const paid = oneOf('R1', 'R2', 'R3');
const cheque = oneOf('1', '2');
const pushing = (table, row) => row.map((cells) => ({ table, cells }));

const step = fc.oneof(
  {
    weight: 3,
    arbitrary: pushing(
      'sales-invoices',
      fc
        .record({
          reference: sale,
          price: amount,
          date,
          customer,
          currency,
          terms: oneOf('30-60', 'RECARGO', 'PRONTO'),
        })
        .map((cells) => invoice('', '', cells)),
    ),
  },
  {
    weight: 5,
    arbitrary: pushing(
      'receipts',
      fc
        .record({ reference: paid, amount, date, customer, currency, cheque: fc.option(cheque, { freq: 2 }) })
        .map((cells) => receipt('', '', cells)),
    ),
  },
  pushing(
    'sales-invoices',
    fc
      .record({ type: oneOf('NC', 'ND'), price: amount, invoice: sale, date })
      .map((cells) => invoice(cells.type, '', { ...cells, customer: null })),
  ),
  pushing('instalments', fc.record({ code: sale.map((each) => `${each}-01`), amount })),
  pushing('cheque-deposits', fc.record({ reference: oneOf('D'), date, cheque })),
  pushing('remittances', fc.record({ reference: oneOf('REM'), date, invoice: sale })),
  pushing('payment-returns', fc.record({ reference: oneOf('X'), date: oneOf('2026-10-10'), cheque })),
  pushing('payment-returns', fc.record({ reference: oneOf('Y'), date: oneOf('2026-10-10'), invoice: sale })),
  oneOf(
    ['receipts', 'R1'],
    ['sales-invoices', 'F1'],
    ['sales-invoices', 'NC'],
    ['payment-returns', 'X'],
    ['remittances', 'REM'],
  ).map(([table, reference]) => ({ table, cells: { reference, _action: 'delete' } })),
  oneOf({ process: 'allocate', cells: {} }, { process: 'unallocate', cells: { document: 'R2' } }),
  { weight: 4, arbitrary: fc.record({ undo: fc.nat(3) }) },
);

const RATES = [
  ['2026-08-01', '4.76'],
  ['2026-09-10', '4.9'],
  ['2026-10-01', '4.7'],
];
const inCents = (decimal) => Math.round(100 * Number(decimal));

withCompanies('any sequence of sales, payments, edits and undos', (newCompany) => {
  it('leaves the books tied, and nothing paid beyond what is owed', async () => {
    const property = fc.asyncProperty(fc.array(step, { minLength: 25, maxLength: 30 }), async (steps) => {
      const rates = RATES.map(([day, rate]) => ({ currency: 'USD', type: 'OFICIAL', date: day, rate }));
      const company = await debtorsOf(newCompany, { 'exchange-rates': rates }, { interestPolicy: 'M3' });
      const done = [];
      for (const { table, process, cells, undo } of steps) {
        const target = done.at(-1 - undo);
        if (undo !== undefined && !target) continue;
        const { changeset } = await (table
          ? push(company, { [table]: [cells] }, { overwrite: true })
          : process
            ? company.run(process, cells)
            : company.undo(target));
        if (changeset) done.push(changeset);
      }
      expect(await company.discrepancies()).toEqual([]);
      for (const { code, amount: whole, balance } of await company.rows('instalments'))
        expect(inCents(whole) * inCents(balance), code).toBeGreaterThanOrEqual(-0);
      for (const day of ['2026-09-05', '2026-12-31']) {
        const [aged] = await company.report('ageing', { date: day, customer: 'C1' });
        expect(inCents(aged?.total ?? 0)).toBe(inCents(await company.call('customer-balance', 'C1', day)));
      }
    });
    await fc.assert(property, { numRuns: 4 });
  }, 120_000);
});
