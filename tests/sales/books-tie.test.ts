import fc from 'fast-check';
import { expect, it } from 'vitest';
import { ORIGIN } from '../../server/modules/documents/fields.js';
import { catalog } from '../../server/modules/index.js';
import { withCompanies } from '../support/books.js';
import { pushRows, shopOf } from './shop.js';

const day = fc.constantFrom('2026-01-20', '2026-02-10', '2026-02-27', '2026-03-15', '2026-04-30');
const customer = fc.constantFrom('C1', 'C2', 'CD');
const article = fc.constantFrom('A', 'A', 'B', 'X', 'S');
const quantity = fc.constantFrom('1', '2.5', '7', '40');
const price = fc.constantFrom('0.5', '19.99', '333.33');
const lines = fc.array(fc.record({ article, quantity, price }), { minLength: 1, maxLength: 3 });
/** Picks one of whatever exists by then. */
const which = fc.nat(50);

const SALES = ['sales-invoices', 'sales-orders', 'delivery-notes'];
const TABLES = [...SALES, 'receipts', 'stock-movements'];

const step = fc.oneof(
  {
    weight: 5,
    arbitrary: fc.record({
      does: fc.constant('sell'),
      table: fc.constantFrom('sales-invoices', 'sales-invoices', ...SALES),
      header: fc.record({
        date: day,
        customer,
        terms: fc.constantFrom(null, '30-60', 'PRONTO'),
        documentDiscount: fc.constantFrom(null, '3'),
      }),
      lines,
      awaitsDelivery: fc.boolean(),
    }),
  },
  { weight: 2, arbitrary: fc.record({ does: fc.constant('credit'), which, quantity }) },
  {
    weight: 3,
    arbitrary: fc.record({
      does: fc.constant('collect'),
      date: day,
      customer,
      amount: fc.constantFrom('10', '121', '5000'),
    }),
  },
  { weight: 1, arbitrary: fc.record({ does: fc.constant('buy'), date: day, lines }) },
  { weight: 1, arbitrary: fc.record({ does: fc.constant('correct'), which }) },
  {
    weight: 2,
    arbitrary: fc.record({
      does: fc.constant('run'),
      name: fc.constantFrom('deliver-orders', 'deliver-invoices', 'invoice-orders', 'invoice-delivery-notes'),
      date: day,
    }),
  },
  {
    weight: 1,
    arbitrary: fc.record({
      does: fc.constant('allocate'),
      name: fc.constantFrom('allocate', 'unallocate'),
      which,
    }),
  },
  {
    weight: 5,
    arbitrary: fc.record({
      does: fc.constant('edit'),
      table: fc.constantFrom('sales-invoices', ...TABLES),
      which,
      cells: fc.oneof(
        fc.record({ date: day }),
        fc.record({ quantity }),
        fc.record({ customer }),
        fc.record({ article }),
        fc.record({ price }),
        fc.constant({ _action: 'delete' }),
      ),
    }),
  },
  { weight: 4, arbitrary: fc.record({ does: fc.constant('undo'), back: fc.nat(3) }) },
);

const MORE_MASTERS = {
  'exchange-rates': [
    { currency: 'USD', type: 'OFICIAL', date: '2026-01-01', rate: '4.76' },
    { currency: 'USD', type: 'OFICIAL', date: '2026-03-01', rate: '4.9' },
  ],
  'payment-terms': [
    {
      code: 'PRONTO',
      name: 'Con descuento',
      days: 30,
      percent: '100',
      firstDays: -10,
      firstPercent: '-5',
      secondDays: 10,
      secondPercent: '2',
    },
  ],
  perceptions: [{ code: 'CBA', name: 'IIBB', rate: '3', province: 'Córdoba' }],
  customers: [
    { code: 'CD', name: 'En dólares', taxId: '30600000000', currency: 'USD', currencyClause: true },
  ],
};

async function perform(company, action, reference, committed) {
  const one = (rows) => rows[action.which % rows.length];
  switch (action.does) {
    case 'sell': {
      const later = action.table === 'sales-invoices' && action.awaitsDelivery && { movesStock: false };
      return pushRows(company, {
        [action.table]: action.lines.map((line) => ({ reference, ...action.header, ...line, ...later })),
      });
    }
    case 'credit': {
      const sold = one((await company.rows('sales-invoices')).filter(({ type }) => type === 'FAC'));
      if (!sold) return undefined;
      const line = { invoice: sold.reference, article: sold.article, quantity: action.quantity };
      return pushRows(company, {
        'sales-invoices': [{ reference, date: '2026-05-02', type: 'NC', ...line }],
      });
    }
    case 'collect':
      return pushRows(company, {
        receipts: [
          { reference, date: action.date, customer: action.customer, amount: action.amount, currency: 'ARS' },
        ],
      });
    case 'buy': {
      const entries = action.lines.map(({ price, ...line }) => ({
        reference,
        date: action.date,
        kind: 'entry',
        unitCost: price,
        ...line,
      }));
      return pushRows(company, { 'stock-movements': entries });
    }
    case 'correct': {
      const invoice = one(await company.rows('sales-invoices'));
      return invoice && company.run('correct-invoice', { invoice: invoice.reference, date: '2026-05-02' });
    }
    case 'run':
      return company.run(action.name, { date: action.date });
    case 'allocate': {
      const receipt = one(await company.rows('receipts'));
      return receipt && company.run(action.name, { document: receipt.reference });
    }
    case 'edit': {
      const sheet = await company.sheet(action.table);
      const [field] = Object.keys(action.cells);
      if (sheet.rows.length === 0 || !sheet.layout.columns.some((column) => column.field === field))
        return undefined;
      return company.push(sheet.set(action.which % sheet.rows.length, action.cells));
    }
    default: {
      const changeset = committed.at(-1 - action.back);
      return changeset && company.undo(changeset);
    }
  }
}

const inCents = (amount) => Math.round(100 * Number(amount));
const sum = (rows, figure) => rows.reduce((total, row) => total + figure(row), 0);

/** Worked out here from the documents alone, as a second opinion on `check`. */
async function expectBalancesOfDocuments(company) {
  const [invoices, receipts, deliveries, movements] = await Promise.all(
    ['sales-invoices', 'receipts', 'delivery-notes', 'stock-movements'].map((table) => company.rows(table)),
  );
  const signOf = ({ type }) => (type.startsWith('NC') ? -1 : 1);
  const ofA = (rows) => rows.filter((row) => row.article === 'A');
  const sold = sum(ofA(invoices), (row) => (row.movesStock ? signOf(row) * row.quantity : 0));
  const stock =
    sum(ofA(movements), (row) => Number(row.quantity)) -
    sold -
    sum(ofA(deliveries), (row) => Number(row.quantity));
  expect(await company.call('stock', 'A')).toBe(stock);
  expect(stock).toBeGreaterThanOrEqual(0);
  expect(invoices.filter(({ pending }) => pending < 0)).toEqual([]);

  const headers = [...new Map(invoices.map((row) => [row.reference, row])).values()].filter(
    (row) => row.customer === 'C1' && row.currency === 'ARS',
  );
  const foreign = invoices.some((row) => row.customer === 'C1' && row.currency !== 'ARS');
  const owed =
    sum(headers, (row) => signOf(row) * inCents(row.total)) -
    sum(receipts, (row) => (row.customer === 'C1' ? inCents(row.amount) : 0));
  if (!foreign) expect(inCents(await company.call('customer-balance', 'C1'))).toBe(owed);
}

it('every kind of document has a name for the rows that it leaves', () => {
  const documents = catalog.tables.filter(({ document }) => document).map(({ name }) => name);
  expect(Object.keys(ORIGIN.source.choices).sort()).toEqual(documents.sort());
});

withCompanies('whatever is recorded, edited and undone', (newCompany) => {
  it('the books tie, and undoing it all leaves them as they began', async () => {
    const done = new Set();
    const property = fc.asyncProperty(fc.array(step, { minLength: 25, maxLength: 25 }), async (actions) => {
      const company = await shopOf(newCompany, MORE_MASTERS);
      const stateOf = () =>
        Promise.all(
          [...TABLES, 'instalments', 'ledger-entries', 'stock-ledger', 'stock-commitments'].map((table) =>
            company.rows(table),
          ),
        );
      const atFirst = await stateOf();
      const committed = [];
      for (const [position, action] of actions.entries()) {
        const outcome = await perform(company, action, `D${position}`, committed);
        if (!outcome?.changeset) continue;
        committed.push(outcome.changeset);
        done.add(action.does);
        expect(await company.discrepancies(), `after step ${position}`).toEqual([]);
      }
      await expectBalancesOfDocuments(company);
      // An undo is itself undone before what it undid, so every one of these must be allowed.
      for (const changeset of committed.reverse()) expect((await company.undo(changeset)).faults).toEqual([]);
      expect(await stateOf()).toEqual(atFirst);
    });
    await fc.assert(property, { numRuns: Number(process.env.PLANILLA_TEST_RUNS ?? 3), endOnFailure: true });
    expect([...done]).toEqual(expect.arrayContaining(['sell', 'collect', 'run', 'edit', 'undo']));
  });
});
