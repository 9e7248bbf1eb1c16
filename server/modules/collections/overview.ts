// What receipts bring in, what each one pays and which notes it raises.

import type { Overview, OverviewLine, OverviewRow, Scene } from '../../catalog/overview.js';
import { type Change, recordOf, touched } from '../../catalog/workspace.js';
import { groupBy } from '../../values/batches.js';
import { say } from '../../values/language.js';
import { AMOUNT_PLACES, absolute, amountOf, cents, sumOf } from '../../values/money.js';
import { currencies } from '../company/reference-tables.js';
import { PURPOSES } from '../current-account/fields.js';
import { allocations, instalments, receivables } from '../current-account/receivables.js';
import type { Item } from '../current-account/side.js';
import { documentsOverview } from '../documents/overview.js';
import { customers } from '../parties/customers.js';
import { salesInvoices } from '../sales/invoices.js';
import { adjustments } from './adjustments.js';
import { receipts } from './receipts.js';

const COLUMNS = [say('Importe', 'Amount'), say('Saldo que queda', 'Balance left')];
const PAID = say('cuota que paga', 'instalment paid');
const PENDING = say('Nota pendiente', 'Pending note');

/** One amount over several changes, before and after, with a balance beside it. */
function figuresOf(
  changes: readonly Change[],
  field: string,
  balance: string | null,
): Pick<OverviewLine, 'figures' | 'before'> {
  const sumOn = (side: 'before' | 'after'): string | undefined => {
    const records = changes.flatMap((change) => change[side] ?? []);
    return records.length > 0 ? amountOf(sumOf(records, (each) => cents(String(each[field])))) : undefined;
  };
  const [before, after] = [sumOn('before'), sumOn('after')];
  return { figures: after ? [after, balance] : null, ...(before && { before: [before, null] }) };
}

async function summarisePayments(scene: Scene): ReturnType<Overview['summarise']> {
  // A note's own allocation is told as the adjustment that raised it.
  const paid = scene
    .changesOf(allocations)
    .filter((change) => recordOf(change).purpose === null && touched(change, 'amount'));
  const raised = scene.changesOf(adjustments).filter((change) => touched(change, 'total', 'note'));
  const paidBy = groupBy(paid, (change) => recordOf(change).applied);
  const raisedBy = groupBy(raised, (change) => recordOf(change).applied);
  const payments = [...new Set([...paidBy.keys(), ...raisedBy.keys()])];

  async function rows(): Promise<OverviewRow[]> {
    const items = await scene.known(instalments, [
      ...payments,
      ...paid.map((each) => recordOf(each).instalment),
    ]);
    const deleted = new Set(scene.changesOf(instalments).flatMap(({ id, after }) => (after ? [] : id)));
    const parties = await scene.known(customers, [...items.values()].map(receivables.partyOf));
    const notes = await scene.known(
      salesInvoices,
      raised.map((change) => recordOf(change).note),
    );
    const moneys = new Map((await scene.after.all(currencies)).map(({ id, code }) => [id, code]));

    return payments.map((id) => {
      const payment = items.get(id) as Item;
      const named = (name: string, currency: number): string =>
        currency === payment.currency ? name : `${name} · ${moneys.get(currency)}`;
      const settled = [...groupBy(paidBy.get(id) ?? [], (change) => recordOf(change).instalment)].map(
        ([instalment, changes]) => {
          const { code, currency, balance } = items.get(instalment) as Item;
          return { code, name: named(scene.word(PAID), currency), ...figuresOf(changes, 'amount', balance) };
        },
      );
      const adjusted = (raisedBy.get(id) ?? []).map((change) => {
        const { note, purpose, currency } = recordOf(change);
        return {
          code: notes.get(note)?.reference ?? scene.word(PENDING),
          name: named(scene.word(PURPOSES[purpose].label), currency),
          ...figuresOf([change], 'total', null),
        };
      });
      const own = [payment.amount, payment.balance].map((amount) => amountOf(absolute(cents(amount))));
      return {
        code: payment.document,
        name: parties.get(receivables.partyOf(payment))?.name ?? null,
        ...(deleted.has(id) ? { figures: null, before: own } : { figures: own }),
        parts: [...settled, ...adjusted],
      };
    });
  }

  const columns = COLUMNS.map((label) => ({ label, places: AMOUNT_PLACES }));
  return { columns, rowCount: payments.length, totals: [], rows };
}

export const collectionOverviews: readonly Overview[] = [
  documentsOverview({
    table: receipts,
    party: customers,
    amounts: ['onAccount', 'total'],
    optional: ['onAccount'],
    telling: [],
  }),
  {
    name: 'payments',
    label: say('Imputaciones y notas', 'Allocations and notes'),
    heading: say('Recibo o crédito', 'Receipt or credit'),
    tables: [allocations, adjustments, instalments],
    names: [customers, salesInvoices],
    rank: 'links',
    summarise: summarisePayments,
  },
];
