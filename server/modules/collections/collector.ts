// Spends receipts and credit notes on instalments, and records the adjustments that this raises.

import type { Change, Workspace } from '../../catalog/workspace.js';
import { groupBy, remember } from '../../values/batches.js';
import { type Problem, problem } from '../../values/faults.js';
import { absolute, amountOf, sumOf } from '../../values/money.js';
import { settingsIn } from '../company/company.js';
import { allocate, type OpenItem } from '../current-account/accounts.js';
import { isLocalOnly } from '../current-account/attach-notes.js';
import { PURPOSES } from '../current-account/fields.js';
import { byDueDate, later } from '../current-account/items.js';
import { receivables } from '../current-account/receivables.js';
import { type CollectionSettings, collectionSettingsIn } from '../current-account/settings.js';
import type { Allocation, Item } from '../current-account/side.js';
import { type DocumentRates, documentRates } from '../documents/rates.js';
import { spokenAmount } from '../ledger/spoken-amount.js';
import { customers } from '../parties/customers.js';
import { salesInvoices } from '../sales/invoices.js';
import { adjustments } from './adjustments.js';
import type { Charge, Purpose } from './charges.js';
import { type Debt, debtsAmong } from './debts.js';
import { comparisonFor, type Order, orderKey } from './orders.js';
import { type Money, pay } from './payment.js';

export interface Spending {
  readonly from: OpenItem;
  readonly money: Money;
  /** What a receipt in local currency gives for the debts under a foreign-currency clause. */
  readonly clauseRate: string | null;
  readonly details: Partial<Pick<Allocation, 'line' | 'manual' | 'date'>>;
  readonly cause: Change | undefined;
}

/** The charges of one purpose that one payment raises on one instalment, which share a note. */
export interface Raised {
  readonly allocation: Allocation;
  readonly instalment: Item;
  readonly charges: Charge[];
  readonly cause: Change | undefined;
}

function raises(purpose: Purpose, total: bigint, instalment: string, pending: boolean): Problem {
  const [amount, reason] = [spokenAmount(absolute(total)), PURPOSES[purpose].label];
  const [es, en] = total > 0n ? ['débito', 'debit'] : ['crédito', 'credit'];
  return problem(
    pending ? 'note-pending' : 'note-raised',
    `${pending ? 'Queda pendiente' : 'Se emite'} una nota de ${es} de ${amount.es} sobre «${instalment}» (${reason.es.toLowerCase()}). ${pending ? 'Emítala con «Emitir notas pendientes».' : 'Revísela antes de confirmar.'}`,
    `A ${en} note of ${amount.en} on "${instalment}" (${reason.en.toLowerCase()}) is ${pending ? 'left pending. Issue it with "Issue pending notes".' : 'issued. Check it before you commit.'}`,
  );
}

const SETTING_FOR = {
  'due-date': 'dueDateNotes',
  'late-interest': 'interestNotes',
  'exchange-difference': 'exchangeNotes',
} as const;

/** Writes the adjustment. Its note is issued later in the plan, unless the settings leave it pending. */
export function raise(workspace: Workspace, settings: CollectionSettings, raised: Raised): void {
  const { allocation, instalment, charges, cause } = raised;
  const { purpose } = charges[0] as Charge;
  const total = sumOf(charges, (charge) => charge.total);
  const when = purpose === 'rounding' ? 'always' : settings[SETTING_FOR[purpose]];
  if (total === 0n || when === 'never') return;
  if (when !== 'always')
    workspace.warn(cause ?? null, 'amount', raises(purpose, total, instalment.code, when === 'pending'));
  workspace.create(
    adjustments,
    {
      instalment: instalment.id,
      number: allocation.number,
      purpose,
      applied: allocation.applied,
      date: settings.noteDate === 'today' ? later(workspace.today, allocation.date) : allocation.date,
      currency: isLocalOnly(purpose) ? settingsIn(workspace).currency : instalment.currency,
      amount: amountOf(sumOf(charges, ({ amount }) => amount)),
      total: amountOf(total),
      issued: when !== 'pending',
    },
    { ...(cause && { cause }), explain: () => ({ amount: charges.flatMap(({ steps }) => steps()) }) },
  );
}

interface Account {
  readonly clause: boolean;
  readonly debts: readonly Debt[];
  readonly queues: Map<string, Debt[]>;
  byInvoice?: Map<string, Debt[]>;
}

export class Collector {
  readonly #workspace: Workspace;
  readonly #rates: DocumentRates;
  readonly #accounts: ReadonlyMap<number, Account>;
  readonly #raised = new Map<string, Raised>();
  readonly settings: CollectionSettings;

  private constructor(
    workspace: Workspace,
    settings: CollectionSettings,
    rates: DocumentRates,
    accounts: ReadonlyMap<number, Account>,
  ) {
    this.#workspace = workspace;
    this.settings = settings;
    this.#rates = rates;
    this.#accounts = accounts;
  }

  static async over(workspace: Workspace, items: readonly OpenItem[]): Promise<Collector> {
    const settings = await collectionSettingsIn(workspace);
    const debtsOf = groupBy(await debtsAmong(workspace, settings, items), ({ open }) =>
      receivables.partyOf(open.item),
    );
    const accounts = new Map<number, Account>();
    for (const [id, { currencyClause }] of await workspace.byId(customers, debtsOf.keys()))
      accounts.set(id, { clause: currencyClause, debts: debtsOf.get(id) ?? [], queues: new Map() });
    return new Collector(workspace, settings, await documentRates(workspace), accounts);
  }

  /** What is owed on one invoice, or on one of its instalments, earliest first. */
  debtsOn(customer: number, invoice: string, number: number | null): Debt[] {
    const account = this.#accounts.get(customer);
    if (!account) return [];
    account.byInvoice ??= groupBy(
      account.debts.filter(({ open }) => open.item.source === salesInvoices.name),
      ({ open }) => open.item.document,
    );
    return (account.byInvoice.get(invoice) ?? [])
      .filter(({ open, owed }) => owed.balance > 0n && (number ?? open.item.number) === open.item.number)
      .sort((a, b) => byDueDate(a.open.item, b.open.item));
  }

  /** What the customer had been invoiced up to a day, in the order of payment. */
  *debtsInOrder(
    customer: number,
    order: Order,
    { date, paidOn }: Money,
    until: string | null,
  ): Generator<Debt> {
    const account = this.#accounts.get(customer);
    if (!account) return;
    // Kept last first, so that settled ones drop off the end and a long account is walked once.
    const queue = remember(account.queues, orderKey(order, date, paidOn), () => {
      const compare = comparisonFor(order, date, paidOn);
      return account.debts
        .filter(({ owed }) => owed.balance > 0n)
        .sort((a, b) => compare(b.open.item, a.open.item));
    });
    while (queue.at(-1)?.owed.balance === 0n) queue.pop();
    for (let position = queue.length - 1; position >= 0; position--) {
      const debt = queue[position] as Debt;
      if (debt.owed.balance > 0n && (until === null || debt.open.item.date <= until)) yield debt;
    }
  }

  spend(spending: Spending, debts: Iterable<Debt>): void {
    const { from, money, details, cause } = spending;
    for (const { open, owed } of debts) {
      if (money.left === 0n) return;
      const rate = this.#foreignRate(spending, open.item);
      if (rate !== null && typeof rate !== 'string') {
        this.#workspace.fault(cause ?? null, 'exchangeRate', rate);
        return;
      }
      const applied = pay(owed, money, rate, this.settings.exchangeNotes !== 'never');
      if (!applied) continue;
      const allocation = allocate(
        receivables,
        this.#workspace,
        [from, open],
        applied.amounts,
        { ...details, paidOn: money.paidOn },
        cause,
      );
      for (const charge of applied.charges) {
        const key = `${from.item.id} ${open.item.id} ${charge.purpose}`;
        const first = (): Raised => ({ allocation, instalment: open.item, charges: [], cause });
        remember(this.#raised, key, first).charges.push(charge);
      }
    }
  }

  finish(): void {
    for (const raised of this.#raised.values()) raise(this.#workspace, this.settings, raised);
  }

  /** Null when the instalment's local balance governs. */
  #foreignRate({ from, money, clauseRate }: Spending, instalment: Item): string | Problem | null {
    const own = settingsIn(this.#workspace).currency;
    if (instalment.currency === own) return null;
    if (instalment.currency === money.currency) return money.rate;
    const { clause } = this.#accounts.get(receivables.partyOf(instalment)) as Account;
    if (!clause || from.item.kind !== 'receipt') return null;
    return this.#rates(instalment.currency, money.date, money.currency === own ? clauseRate : null);
  }
}
