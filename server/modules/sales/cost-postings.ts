// Takes the cost of sales to the books. Each entry is what the stock ledger has cost up to its day,
// less all that was posted before, so no cost goes in twice and a late correction goes in once.

import { AMOUNT, date, decimal } from '../../catalog/fields.js';
import { defineProcess } from '../../catalog/process.js';
import { pick } from '../../catalog/query.js';
import { defineTable } from '../../catalog/table.js';
import type { Change, Workspace } from '../../catalog/workspace.js';
import { endOfMonth, spokenDate } from '../../values/dates.js';
import { type Problem, problem } from '../../values/faults.js';
import { say } from '../../values/language.js';
import { amountOf, type Cents, cents, sumOf } from '../../values/money.js';
import { specialAccountsOf } from '../chart/special-accounts.js';
import { REFERENCE } from '../documents/fields.js';
import { originOf } from '../documents/origin.js';
import { locksOf } from '../ledger/locks.js';
import { type Posting, post } from '../ledger/posting.js';
import { monthOf } from '../stock/average.js';
import { stockLedger } from '../stock/ledger.js';

export const costPostings = defineTable({
  name: 'cost-postings',
  label: say('Asientos de costo de ventas', 'Cost of sales postings'),
  help: say(
    'El costo de ventas que ya pasó a los libros.',
    'The cost of sales that is already in the books.',
  ),
  derived: true,
  key: ['reference'],
  fields: {
    reference: REFERENCE,
    date: date({ label: say('Fecha', 'Date'), required: true }),
    amount: decimal({ ...AMOUNT, label: say('Importe', 'Amount'), required: true }),
  },
});

const postedLater = (day: string): Problem =>
  problem(
    'already-posted',
    `El costo de ventas ya está contabilizado hasta el ${spokenDate(day).es}. Use esa fecha o una posterior: se asienta solo lo que falta.`,
    `The cost of sales is already posted up to ${day}. Use that date or a later one: only what is missing is posted.`,
  );

const NOTHING_TO_POST = problem(
  'nothing-to-post',
  'Hasta esa fecha, todo el costo de ventas ya está contabilizado.',
  'Up to that date, all the cost of sales is already posted.',
);

async function costsByMonth(until: string, workspace: Workspace): Promise<{ month: string; cost: Cents }[]> {
  const months = await workspace.stored.query({
    from: stockLedger,
    where: [['date', '<=', until]],
    select: {
      month: pick.month('date'),
      sold: pick.sum('cost', [['costOfSales', '=', true]]),
      stamped: pick.sum('cost'),
      value: pick.sum('value'),
    },
  });
  return months.map(({ month, sold, stamped, value }) => ({
    month,
    cost: cents(stamped) - cents(value) - cents(sold),
  }));
}

export const postCostOfSales = defineProcess({
  name: 'post-cost-of-sales',
  label: say('Contabilizar costo de ventas', 'Post cost of sales'),
  help: say(
    'Asienta, mes por mes, el costo de ventas que falta contabilizar, contra mercaderías.',
    'Posts, month by month, the cost of sales that is not yet in the books, against inventory.',
  ),
  parameters: {
    until: date({
      label: say('Hasta', 'Until'),
      help: say('Hoy, si no se indica.', 'Today, if not given.'),
      default: (_values, { today }) => today,
    }),
  },
  async run({ until }, workspace) {
    const earlier = await workspace.all(costPostings);
    const last =
      earlier
        .map((each) => each.date)
        .sort()
        .at(-1) ?? '';
    if (until < last) return workspace.fault(null, 'until', postedLater(last));
    const accountFor = await specialAccountsOf(workspace);
    const [expense, inventory] = [accountFor('cost-of-sales'), accountFor('inventory')];
    if (typeof expense !== 'number') return workspace.fault(null, null, expense);
    if (typeof inventory !== 'number') return workspace.fault(null, null, inventory);
    const lockOn = await locksOf(workspace);
    const costs = await costsByMonth(until, workspace);

    // What belongs to a month already left behind, or locked, goes in the next entry.
    const monthEnds = [...costs.map(({ month }) => `${month}-01`), ...(last ? [last] : [])].map(endOfMonth);
    const days = [...new Set(monthEnds)].filter((day) => day >= last && day < until && !lockOn(day)).sort();
    let posted = sumOf(earlier, ({ amount }) => cents(amount));
    const taken = new Set(earlier.map(({ reference }) => reference));
    const postings: Posting[] = [];
    for (const day of [...days, until]) {
      const total = sumOf(costs, ({ month, cost }) => (month <= monthOf(day) ? cost : 0n));
      const amount = total - posted;
      if (amount === 0n) continue;
      const lock = lockOn(day);
      if (lock) return workspace.fault(null, 'until', lock);
      const steps = [
        { label: say('Costo de ventas acumulado', 'Cost of sales to date'), value: amountOf(total) },
        { label: say('Ya contabilizado', 'Already posted'), value: amountOf(-posted) },
      ];
      let reference = `CMV-${monthOf(day)}`;
      for (let repeat = 2; taken.has(reference); repeat++) reference = `CMV-${monthOf(day)}-${repeat}`;
      const values = { reference, date: day, amount: amountOf(amount) };
      const { id } = workspace.create(costPostings, values, { explain: () => ({ amount: steps }) });
      const lines = [
        { account: expense, amount },
        { account: inventory, amount: -amount },
      ];
      const entry = { date: day, concept: `Costo de ventas al ${spokenDate(day).es}`, lines };
      postings.push({ ...originOf(workspace.changeOf(costPostings, id) as Change), entry });
      posted = total;
    }
    if (postings.length === 0) workspace.warn(null, 'until', NOTHING_TO_POST);
    await post(postings, workspace);
  },
});
