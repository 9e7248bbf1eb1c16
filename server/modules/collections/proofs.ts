import type { Discrepancy, Proof } from '../../catalog/proof.js';
import { pick } from '../../catalog/query.js';
import { remember } from '../../values/batches.js';
import { say, type Text } from '../../values/language.js';
import { amountOf, type Cents, cents } from '../../values/money.js';
import { treasuryAccounts } from '../chart/treasury.js';
import { allocations, instalments } from '../current-account/receivables.js';
import { ledgerLines } from '../ledger/entries.js';
import { salesInvoices } from '../sales/invoices.js';
import { chequeDeposits } from './deposits.js';
import { paperKindOf, portfolio } from './portfolio.js';
import { receiptLines, receipts } from './receipts.js';
import { paymentReturns } from './returns.js';
import { creditSettlements } from './settlements.js';

/** Two ways to the same figures, subject by subject. */
class Tally {
  readonly #figures = new Map<string, [Cents, Cents]>();

  expect(subject: string, amount: Cents): void {
    remember(this.#figures, subject, (): [Cents, Cents] => [0n, 0n])[0] += amount;
  }

  find(subject: string, amount: Cents): void {
    remember(this.#figures, subject, (): [Cents, Cents] => [0n, 0n])[1] += amount;
  }

  result(name: (subject: string) => Text): { compared: number; discrepancies: Discrepancy[] } {
    const discrepancies: Discrepancy[] = [];
    for (const [subject, [expected, found]] of this.#figures) {
      if (expected !== found)
        discrepancies.push({ subject: name(subject), expected: amountOf(expected), found: amountOf(found) });
    }
    return { compared: this.#figures.size, discrepancies };
  }
}

const SIDES = { debit: pick.sum('debit'), credit: pick.sum('credit') } as const;

const controlAccounts: Proof = {
  name: 'receivables-control',
  label: say(
    'La cuenta corriente de cada cliente es igual a su saldo contable',
    "Each customer's current account equals its balance in the control accounts",
  ),
  async run(inquiry) {
    const tally = new Tally();
    const customer = pick.optionalText('customer.code');
    const owed = await inquiry.query({
      from: instalments,
      select: { customer, amount: pick.sum('localAmount') },
    });
    for (const row of owed) tally.expect(row.customer ?? '', cents(row.amount));
    const unposted = await inquiry.query({
      from: salesInvoices,
      where: [['ignoreAccounting', '=', true]],
      select: { customer, amount: pick.sum('localTotal') },
    });
    for (const row of unposted) tally.expect(row.customer ?? '', -cents(row.amount));
    const posted = await inquiry.query({
      from: ledgerLines,
      where: [['account.control', '=', 'customers']],
      select: { customer, ...SIDES },
    });
    for (const row of posted) tally.find(row.customer ?? '', cents(row.debit) - cents(row.credit));
    return tally.result((code) =>
      code ? say(`Cliente ${code}`, `Customer ${code}`) : say('Sin cliente', 'No customer'),
    );
  },
};

const itemBalances: Proof = {
  name: 'instalment-balances',
  label: say(
    'El saldo de cada cuota es su importe menos sus imputaciones',
    "Each instalment's balance is its amount less its allocations",
  ),
  async run(inquiry) {
    const allocated = new Map<number, [Cents, Cents]>();
    for (const [end, own, sign] of [
      ['instalment', 'amount', 1n],
      ['applied', 'spent', -1n],
    ] as const) {
      const select = { id: pick.number(end), amount: pick.sum(own), local: pick.sum('localAmount') };
      for await (const rows of inquiry.stream({ from: allocations, select })) {
        for (const { id, amount, local } of rows) {
          const sums = remember(allocated, id, (): [Cents, Cents] => [0n, 0n]);
          sums[0] += sign * cents(amount);
          sums[1] += sign * cents(local);
        }
      }
    }
    const select = {
      id: pick.number('id'),
      code: pick.text('code'),
      amount: pick.text('amount'),
      balance: pick.text('balance'),
      localAmount: pick.text('localAmount'),
      localBalance: pick.text('localBalance'),
    };
    const discrepancies: Discrepancy[] = [];
    let compared = 0;
    for await (const items of inquiry.stream({ from: instalments, select })) {
      for (const { id, code, amount, balance, localAmount, localBalance } of items) {
        const [own, local] = allocated.get(id) ?? [0n, 0n];
        const pairs = [
          [cents(amount) - own, cents(balance)],
          [cents(localAmount) - local, cents(localBalance)],
        ] as const;
        const wrong = pairs.find(([expected, found]) => expected !== found);
        if (wrong)
          discrepancies.push({
            subject: say(code, code),
            expected: amountOf(wrong[0]),
            found: amountOf(wrong[1]),
          });
        compared++;
      }
    }
    return { compared, discrepancies };
  },
};

const itemsOfDocuments: Proof = {
  name: 'instalments-documents',
  label: say(
    'Las cuotas de cada comprobante suman su total y su saldo',
    "Each document's instalments add up to its total and its balance",
  ),
  async run(inquiry) {
    const [totals, balances] = [new Tally(), new Tally()];
    const items = inquiry.stream({
      from: instalments,
      select: {
        source: pick.text('source'),
        document: pick.text('document'),
        amount: pick.sum('amount'),
        balance: pick.sum('balance'),
      },
    });
    for await (const rows of items) {
      for (const { source, document, amount, balance } of rows) {
        totals.find(`${document} (${source})`, cents(amount));
        if (source === salesInvoices.name) balances.expect(document, cents(balance));
      }
    }
    const reference = pick.text('reference');
    const select = {
      reference,
      kind: pick.text('type.kind'),
      total: pick.text('total'),
      balance: pick.optionalText('balance'),
    };
    for await (const rows of inquiry.stream({ from: salesInvoices, select })) {
      for (const row of rows) {
        const sign = row.kind === 'credit' ? -1n : 1n;
        totals.expect(`${row.reference} (${salesInvoices.name})`, sign * cents(row.total));
        balances.find(row.reference, sign * cents(row.balance));
      }
    }
    for (const [from, path, { name }, sign] of [
      [receiptLines, 'receipt.reference', receipts, -1n],
      [paymentReturns, 'reference', paymentReturns, 1n],
    ] as const) {
      for await (const rows of inquiry.stream({
        from,
        select: { reference: pick.text(path), total: pick.sum('amount') },
      }))
        for (const row of rows) totals.expect(`${row.reference} (${name})`, sign * cents(row.total));
    }
    const { compared, discrepancies } = totals.result((subject) => say(subject, subject));
    const stale = balances.result((name) => say(`Saldo de ${name}`, `Balance of ${name}`));
    return { compared, discrepancies: discrepancies.concat(stale.discrepancies) };
  },
};

const papersHeld: Proof = {
  name: 'portfolio-accounts',
  label: say(
    'Los valores en cartera suman lo que las cobranzas asentaron en su cuenta',
    'The papers in the portfolio add up to what collections posted to their account',
  ),
  async run(inquiry) {
    const treasury = await inquiry.all(treasuryAccounts);
    // A ledger account that also takes cash cannot tell its cheques apart.
    const shared = new Set(treasury.filter((each) => !paperKindOf(each)).map(({ account }) => account));
    const own = new Set(treasury.map(({ account }) => account).filter((account) => !shared.has(account)));
    const tally = new Tally();
    const held = await inquiry.query({
      from: portfolio,
      where: [
        ['state', '=', 'held'],
        ['account.account', 'in', own],
      ],
      select: { account: pick.text('account.account.code'), amount: pick.sum('localAmount') },
    });
    for (const { account, amount } of held) tally.expect(account, cents(amount));
    const sources = [receipts, chequeDeposits, creditSettlements, paymentReturns].map(({ name }) => name);
    const posted = await inquiry.query({
      from: ledgerLines,
      where: [
        ['account', 'in', own],
        ['entry.source', 'in', sources],
      ],
      select: { account: pick.text('account.code'), ...SIDES },
    });
    for (const { account, debit, credit } of posted) tally.find(account, cents(debit) - cents(credit));
    return tally.result((code) => say(`Cuenta ${code}`, `Account ${code}`));
  },
};

export const COLLECTION_PROOFS: readonly Proof[] = [
  controlAccounts,
  itemBalances,
  itemsOfDocuments,
  papersHeld,
];
