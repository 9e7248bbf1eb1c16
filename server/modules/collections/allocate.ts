import { choice, code, date, decimal, reference } from '../../catalog/fields.js';
import { defineProcess } from '../../catalog/process.js';
import { given } from '../../catalog/query.js';
import type { Books } from '../../catalog/workspace.js';
import { type Problem, problem } from '../../values/faults.js';
import { say } from '../../values/language.js';
import { cents, divide, smaller } from '../../values/money.js';
import { foldCode } from '../../values/text.js';
import { byDueDate } from '../current-account/items.js';
import { allocations, instalments, receivables } from '../current-account/receivables.js';
import { ALLOCATION_ORDERS } from '../current-account/settings.js';
import type { Item } from '../current-account/side.js';
import { spokenAmount } from '../ledger/spoken-amount.js';
import { CUSTOMER } from '../parties/customers.js';
import { type Invoice, salesInvoices } from '../sales/invoices.js';
import { Collector } from './collector.js';
import { unsettledItems } from './debts.js';
import { INSTALMENT, INVOICE, MONEY } from './fields.js';
import { receipts, WAIVE } from './receipts.js';
import { nothingOwed } from './record-receipts.js';
import { remittanceLines } from './remittances.js';

const DOCUMENT = code({
  label: say('Recibo o nota', 'Receipt or note'),
  help: say('Su referencia. Vacío: todos.', 'Its reference. Empty: all of them.'),
});

const NOTHING_ON_ACCOUNT = problem(
  'nothing-to-allocate',
  'No hay recibos ni créditos a cuenta con esos datos que tengan cuotas a las que imputarse.',
  'No receipt or credit on account answers to that and has instalments to go to.',
);

const NOTHING_ALLOCATED = problem(
  'nothing-to-unallocate',
  'No hay imputaciones con esos datos. Indique un recibo, una nota o una factura que figure en «Imputaciones».',
  'No allocation answers to that. Give a receipt, a note or an invoice that is in "Allocations".',
);

const AMOUNT_OF_WHAT = problem(
  'amount-needs-document',
  'Para imputar un importe, indique de qué recibo o nota sale.',
  'To allocate an amount, say which receipt or note it comes from.',
);

const tooMuch = (possible: bigint): Problem =>
  problem(
    'over-allocated',
    `Solo se pueden imputar ${spokenAmount(possible).es}. Baje el importe, o déjelo vacío.`,
    `Only ${spokenAmount(possible).en} can be allocated. Lower the amount, or leave it empty.`,
  );

const remitted = (receipt: string): Problem =>
  problem(
    'remitted',
    `El recibo «${receipt}» es de una remesa. Quite la cuota en «Remesas».`,
    `Receipt "${receipt}" belongs to a remittance. Take the instalment out in "Remittances".`,
  );

async function invoiceIn(books: Books, id: number | null): Promise<Invoice | undefined> {
  return id === null ? undefined : (await books.byId(salesInvoices, [id])).get(id);
}

function isNamed(item: Item, document: string | null): boolean {
  return document === null || foldCode(item.document) === foldCode(document);
}

export const allocateProcess = defineProcess({
  name: 'allocate',
  label: say('Imputar', 'Allocate'),
  help: say(
    'Aplica a las cuotas pendientes lo que hay a cuenta: recibos y notas de crédito.',
    'Applies what is on account, receipts and credit notes, to the open instalments.',
  ),
  parameters: {
    customer: reference({ ...CUSTOMER, help: say('Vacío: todos.', 'Empty: all of them.') }),
    document: DOCUMENT,
    invoice: reference({ ...INVOICE, help: say('Vacía: según el orden.', 'Empty: by the order.') }),
    instalment: INSTALMENT,
    amount: decimal({
      ...MONEY,
      help: say(
        'En la moneda del recibo o nota. Vacío: todo lo posible.',
        "In the receipt's or note's currency. Empty: all that can be.",
      ),
    }),
    order: choice({ label: say('Orden', 'Order'), choices: ALLOCATION_ORDERS, default: 'oldest-due' }),
    date: date({
      label: say('Fecha', 'Date'),
      help: say(
        'Vacía: la del más reciente de los dos comprobantes.',
        'Empty: that of the later of the two documents.',
      ),
    }),
    waive: WAIVE,
  },
  async run({ customer, document, instalment, amount, order, date: day, ...asked }, workspace) {
    if (amount !== null && document === null) return workspace.fault(null, 'document', AMOUNT_OF_WHAT);
    const invoice = await invoiceIn(workspace, asked.invoice);
    const onAccount = await workspace.find(instalments, [
      ['balance', '<', '0'],
      ['amount', '<', '0'],
      given('customer', '=', customer),
      given('customer', '=', invoice?.customer ?? null),
      given('date', '<=', day),
    ]);
    const credits = onAccount.filter((item) => isNamed(item, document)).sort(byDueDate);
    const items = await unsettledItems(workspace, new Set(credits.map(receivables.partyOf)));
    const open = new Map(items.map((each) => [each.item.id, each]));
    const collector = await Collector.over(workspace, items);
    if (
      invoice &&
      credits.length > 0 &&
      collector.debtsOn(invoice.customer ?? 0, invoice.reference, instalment).length === 0
    )
      return workspace.fault(null, 'invoice', nothingOwed(invoice.reference, instalment));
    const paid = await workspace.where(
      receipts,
      'reference',
      credits.map((item) => item.document),
    );
    const receiptOf = new Map(paid.map((receipt) => [receipt.reference, receipt]));

    let spent = 0n;
    for (const item of credits) {
      const from = open.get(item.id);
      if (!from) continue;
      const receipt = item.source === receipts.name ? receiptOf.get(item.document) : undefined;
      const wanted = amount === null ? -from.balance : cents(amount) - spent;
      const left = smaller(wanted, -from.balance);
      const money = {
        date: item.date,
        paidOn: item.date,
        currency: item.currency,
        rate: item.rate,
        // A credit note is no payment, so it earns no discount and bears no surcharge.
        waive: asked.waive || !receipt || receipt.waive,
        left,
        localLeft: divide(from.localBalance * left, from.balance),
      };
      const owner = receivables.partyOf(item);
      const details = { manual: true, date: day ?? item.date };
      collector.spend(
        { from, money, clauseRate: receipt?.exchangeRate ?? null, details, cause: undefined },
        invoice
          ? collector.debtsOn(owner, invoice.reference, instalment)
          : collector.debtsInOrder(owner, order, money, day),
      );
      spent += left - money.left;
    }
    collector.finish();
    if (spent === 0n) workspace[document || invoice ? 'fault' : 'warn'](null, 'document', NOTHING_ON_ACCOUNT);
    else if (amount !== null && spent < cents(amount)) workspace.fault(null, 'amount', tooMuch(spent));
  },
});

export const unallocateProcess = defineProcess({
  name: 'unallocate',
  label: say('Desimputar', 'Unallocate'),
  help: say(
    'Devuelve a cuenta lo imputado de un recibo o nota, o a una factura, y quita las notas que eso generó.',
    'Puts back on account what a receipt or note, or an invoice, has allocated, and removes the notes that this raised.',
  ),
  parameters: { document: DOCUMENT, invoice: INVOICE, instalment: INSTALMENT },
  async run({ document, instalment, ...asked }, workspace) {
    const invoice = await invoiceIn(workspace, asked.invoice);
    const named = [
      ...(await workspace.where(receipts, 'reference', [document])),
      ...(await workspace.where(salesInvoices, 'reference', [document])),
    ].map(({ reference: name }) => name);
    const idsOf = async (names: readonly string[]): Promise<number[]> =>
      (await workspace.where(instalments, 'document', names)).map(({ id }) => id);
    const found = invoice
      ? await workspace.where(allocations, 'instalment', await idsOf([invoice.reference]))
      : await workspace.where(allocations, 'applied', await idsOf(named));
    const items = await workspace.byId(
      instalments,
      found.flatMap((each) => [each.applied, each.instalment]),
    );
    const chosen = found.filter((allocation) => {
      const [applied, target] = [items.get(allocation.applied), items.get(allocation.instalment)] as [
        Item,
        Item,
      ];
      const onInvoice =
        !invoice || (target.source === salesInvoices.name && (instalment ?? target.number) === target.number);
      return (
        allocation.purpose === null && allocation.kind !== 'return' && isNamed(applied, document) && onInvoice
      );
    });
    if (chosen.length === 0) workspace.fault(null, 'document', NOTHING_ALLOCATED);

    const payers = chosen.flatMap(({ kind, applied }) =>
      kind === 'receipt' ? (items.get(applied)?.document ?? []) : [],
    );
    const paid = new Map(
      (await workspace.where(receipts, 'reference', payers)).map((each) => [each.id, each.reference]),
    );
    for (const { receipt } of await workspace.where(remittanceLines, 'receipt', paid.keys()))
      workspace.fault(null, 'document', remitted(paid.get(receipt ?? 0) ?? ''));
    for (const allocation of chosen) workspace.remove(allocations, allocation);
  },
});
