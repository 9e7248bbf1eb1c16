// From a document's figures to the lines of its entry, by a journal template.

import type { Books } from '../../catalog/workspace.js';
import { groupBy } from '../../values/batches.js';
import { type Problem, problem } from '../../values/faults.js';
import { type Cents, spread } from '../../values/money.js';
import { type Area, objectionToAccount } from '../chart/account-use.js';
import { type Chart, chartOf } from '../chart/accounts.js';
import { type Share, splitAmount, splitsOf } from '../chart/cost-centres.js';
import { type Role, type SpecialAccounts, specialAccountsOf } from '../chart/special-accounts.js';
import {
  journalTemplateLines,
  journalTemplates,
  type TemplateLine,
  type Variable,
} from '../chart/templates.js';
import type { EntryLine, Foreign } from './posting.js';

export interface Subtotal {
  readonly amount: Cents;
  readonly taxed: boolean;
  readonly account: number | null;
  readonly costCentre: number | null;
}

export interface Tender {
  /** Null: the special account for cash. */
  readonly account: number | null;
  readonly amount: Cents;
  readonly caption?: string | null | undefined;
  readonly foreign?: Foreign | null | undefined;
}

/**
 * In the company's currency, and all with one sign: positive when the document debits the party.
 * total = subtotals − discount − advances + surcharge + interest + vat + otherTaxes + tenders.
 */
export interface Figures {
  readonly total: Cents;
  readonly party: { readonly customer?: number; readonly supplier?: number; readonly account: number | null };
  readonly foreign?: Foreign | null | undefined;
  /** Before the document's discount and charges. */
  readonly subtotals?: readonly Subtotal[] | undefined;
  readonly discount?: Cents | undefined;
  readonly advances?: Cents | undefined;
  readonly surcharge?: Cents | undefined;
  readonly interest?: Cents | undefined;
  readonly vat?: readonly { readonly rate: number; readonly amount: Cents }[] | undefined;
  readonly otherTaxes?: readonly { readonly account: number | null; readonly amount: Cents }[] | undefined;
  readonly tenders?: readonly Tender[] | undefined;
}

export interface Templates {
  /** Debits first. Equal lines are merged, and those of zero left out. */
  linesFor(template: number, figures: Figures): EntryLine[] | Problem;
  conceptOf(template: number): string;
}

interface Template {
  readonly area: Area;
  readonly concept: string;
  /** By variable; those of VAT that name a rate, by its id. */
  readonly lines: ReadonlyMap<Variable | number, TemplateLine>;
}

interface Masters {
  readonly chart: Chart;
  readonly special: SpecialAccounts;
  readonly splits: ReadonlyMap<number, readonly Share[]>;
}

const NO_TEMPLATE = problem(
  'no-template',
  'El comprobante no tiene tipo de asiento. Asígnele uno de «Tipos de asiento» a su tipo de comprobante.',
  'The document has no journal template. Give its document type one from "Journal templates".',
);

const ROLES = {
  customer: {
    total: 'customers',
    goods: 'sales',
    interest: 'interest-earned',
    vat: 'output-vat',
    taxes: 'perceptions',
  },
  supplier: {
    total: 'suppliers',
    goods: 'purchases',
    interest: 'interest-paid',
    vat: 'input-vat',
    taxes: 'perceptions-suffered',
  },
} as const;

const NO_SUBTOTAL: readonly Subtotal[] = [{ amount: 0n, taxed: false, account: null, costCentre: null }];

export async function templatesOf(books: Books): Promise<Templates> {
  const chart = await chartOf(books);
  const masters = { chart, special: await specialAccountsOf(books, chart), splits: await splitsOf(books) };
  const lines = groupBy(await books.all(journalTemplateLines), ({ template }) => template);
  const templates = new Map<number, Template>();
  for (const { id, area, concept, name } of await books.all(journalTemplates)) {
    const own = (lines.get(id) ?? []).map((line) => [line.vatRate ?? line.variable, line] as const);
    templates.set(id, { area, concept: concept ?? name, lines: new Map(own) });
  }
  return {
    conceptOf: (id) => templates.get(id)?.concept ?? '',
    linesFor(id, figures) {
      const template = templates.get(id);
      return template ? linesFor(template, figures, masters) : NO_TEMPLATE;
    },
  };
}

function linesFor({ area, lines }: Template, figures: Figures, masters: Masters): EntryLine[] | Problem {
  const { party, discount = 0n, advances = 0n, surcharge = 0n, interest = 0n } = figures;
  const roles = party.supplier ? ROLES.supplier : ROLES.customer;
  const entry = new EntryDraft(area, masters);
  entry.add(lines.get('total'), roles.total, figures.total, { ...party, foreign: figures.foreign });

  // A figure that the template gives no line to is shared among the subtotals.
  let shared = 0n;
  const adjustments = [
    ['discount', -discount],
    ['advances', -advances],
    ['surcharge', surcharge],
  ] as const;
  for (const [variable, amount] of adjustments) if (!lines.has(variable)) shared += amount;
  const subtotals = figures.subtotals?.length ? figures.subtotals : NO_SUBTOTAL;
  const weights = shared === 0n ? undefined : subtotals.map(({ amount }) => amount);
  const shares = weights && spread(shared, weights);
  for (const [position, { amount, taxed, account, costCentre }] of subtotals.entries()) {
    const byLine = account === null ? undefined : lines.get('by-line');
    const net = amount + (shares?.[position] ?? 0n);
    const line = byLine ?? lines.get(taxed ? 'taxed' : 'exempt');
    entry.add(line, roles.goods, -net, { account: byLine ? account : null, costCentre });
  }
  for (const [variable, amount] of adjustments) {
    if (lines.has(variable)) entry.add(lines.get(variable), roles.goods, -amount);
  }

  entry.add(lines.get('interest'), roles.interest, -interest);
  for (const { rate, amount } of figures.vat ?? [])
    entry.add(lines.get(rate) ?? lines.get('vat'), roles.vat, -amount);
  for (const { account, amount } of figures.otherTaxes ?? [])
    entry.add(lines.get('other-taxes'), roles.taxes, -amount, { account });
  for (const { account, amount, caption, foreign } of figures.tenders ?? []) {
    const opposite = foreign && { currency: foreign.currency, amount: -foreign.amount };
    entry.add(lines.get('tenders'), 'cash', -amount, { account, caption, foreign: opposite });
  }
  return entry.result();
}

/** What the document itself says about a line, which wins over its template. */
type Own = Omit<EntryLine, 'account' | 'amount'> & { readonly account?: number | null };

class EntryDraft {
  readonly #area: Area;
  readonly #masters: Masters;
  readonly #lines: EntryLine[] = [];
  #problem: Problem | undefined;

  constructor(area: Area, masters: Masters) {
    this.#area = area;
    this.#masters = masters;
  }

  add(line: TemplateLine | undefined, role: Role, amount: Cents, own: Own = {}): void {
    if (amount === 0n) return;
    const { chart, special, splits } = this.#masters;
    const reversed = line && amount > 0n !== (line.side === 'debit');
    const account = own.account ?? (reversed ? line.oppositeAccount : null) ?? line?.account ?? special(role);
    if (typeof account !== 'number') {
      this.#problem ??= account;
      return;
    }
    const known = chart.get(account);
    this.#problem ??= known && objectionToAccount(known, this.#area);
    const whole: EntryLine = {
      account,
      amount,
      caption: own.caption ?? line?.caption ?? null,
      costCentre: own.costCentre ?? null,
      customer: own.customer ?? null,
      supplier: own.supplier ?? null,
      foreign: own.foreign ?? null,
    };
    const shares = line?.split && whole.costCentre === null ? splits.get(line.split) : undefined;
    if (shares) for (const part of splitLine(whole, shares)) this.#merge(part);
    else this.#merge(whole);
  }

  result(): EntryLine[] | Problem {
    const lines = this.#lines;
    return (
      this.#problem ??
      lines.filter(({ amount }) => amount > 0n).concat(lines.filter(({ amount }) => amount < 0n))
    );
  }

  #merge(line: EntryLine): void {
    const position = this.#lines.findIndex(
      (each) =>
        each.account === line.account &&
        each.costCentre === line.costCentre &&
        each.caption === line.caption &&
        each.customer === line.customer &&
        each.supplier === line.supplier &&
        each.foreign?.currency === line.foreign?.currency,
    );
    const same = this.#lines[position];
    if (!same) {
      this.#lines.push(line);
      return;
    }
    const foreign = same.foreign && {
      ...same.foreign,
      amount: same.foreign.amount + (line.foreign?.amount ?? 0n),
    };
    this.#lines[position] = { ...same, amount: same.amount + line.amount, foreign };
  }
}

/** One line for each cost centre. Its foreign amount is shared in the same proportions. */
export function splitLine(line: EntryLine, shares: readonly Share[]): EntryLine[] {
  const parts = splitAmount(line.amount, shares);
  const { foreign } = line;
  const weights = parts.map(({ amount }) => amount);
  const foreignParts = foreign ? spread(foreign.amount, weights) : [];
  return parts.map((part, position) => ({
    ...line,
    ...part,
    foreign: foreign && { currency: foreign.currency, amount: foreignParts[position] ?? 0n },
  }));
}
