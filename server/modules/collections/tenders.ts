// What receipts and settlements need to take money in: its accounts, and the entry's template.

import type { Books, Change, Findings } from '../../catalog/workspace.js';
import { type Problem, problem } from '../../values/faults.js';
import { type Cents, cents } from '../../values/money.js';
import { journalTemplates } from '../chart/templates.js';
import { type TreasuryAccount, treasuryAccounts } from '../chart/treasury.js';
import { settingsIn } from '../company/company.js';
import type { Entry, EntryLine, Foreign } from '../ledger/posting.js';
import { type Figures, templatesOf } from '../ledger/templates.js';
import { type Paper, paperKindOf, type Tendered } from './portfolio.js';

const COLLECTION_TEMPLATE = 'COB';

const NO_TEMPLATE = problem(
  'no-template',
  `Falta el tipo de asiento «${COLLECTION_TEMPLATE}», con el que se contabilizan los cobros. Créelo en «${journalTemplates.label.es}».`,
  `Journal template "${COLLECTION_TEMPLATE}", which posts payments received, is missing. Add it to "${journalTemplates.label.en}".`,
);

export const NO_ACCOUNT = problem(
  'no-treasury-account',
  'No hay una cuenta de tesorería activa para este valor. Indique una, o créela en «Cuentas de tesorería».',
  'There is no active treasury account for this tender. Give one, or add it to "Treasury accounts".',
);

const NEEDS_NUMBER = problem(
  'cheque-number',
  'Lo que entra en cartera lleva número. Escriba el del cheque o de la factura de crédito, o use otra cuenta.',
  "What enters the portfolio has a number. Type the cheque's or the credit invoice's, or use another account.",
);

const DATE_OF_NOTHING = problem(
  'cheque-number',
  'La fila tiene fecha de cheque pero no su número. Escriba el número, o vacíe esta celda.',
  'The row has a cheque date but no cheque number. Type the number, or empty this cell.',
);

export const inactive = (code: string): Problem =>
  problem(
    'inactive-treasury-account',
    `La cuenta de tesorería «${code}» está inactiva. Use otra, o actívela en «Cuentas de tesorería».`,
    `Treasury account "${code}" is inactive. Use another, or make it active in "Treasury accounts".`,
  );

export const otherCurrency = (code: string): Problem =>
  problem(
    'treasury-currency',
    `La cuenta «${code}» se lleva en otra moneda que la del comprobante. Use otra cuenta, o corrija la moneda.`,
    `Account "${code}" is kept in another currency than the document's. Use another account, or fix the currency.`,
  );

export class Treasury {
  readonly #accounts: ReadonlyMap<number, TreasuryAccount>;
  readonly #own: number;

  private constructor(accounts: readonly TreasuryAccount[], own: number) {
    this.#accounts = new Map(accounts.map((account) => [account.id, account]));
    this.#own = own;
  }

  static async of(books: Books): Promise<Treasury> {
    return new Treasury(await books.all(treasuryAccounts), settingsIn(books).currency);
  }

  get(id: number | null | undefined): TreasuryAccount | undefined {
    return this.#accounts.get(id ?? 0);
  }

  /** An account in the company's currency takes any money; a foreign one, only its own. */
  takes(account: TreasuryAccount, currency: number): boolean {
    return account.currency === currency || account.currency === this.#own;
  }

  /** Whether a ledger account is one that holds cheques or credit invoices. */
  holdsPapersIn(ledgerAccount: number): boolean {
    return [...this.#accounts.values()].some((each) => each.account === ledgerAccount && paperKindOf(each));
  }

  /** The oldest active one of a kind, in that currency if there is one. */
  usual(kind: TreasuryAccount['kind'], currency: number): TreasuryAccount | undefined {
    const fit = [...this.#accounts.values()].filter(
      (account) => account.kind === kind && account.active && this.takes(account, currency),
    );
    return fit.find((account) => account.currency === currency) ?? fit[0];
  }

  /** `isNew` is false for an account that the line already had, which may have been retired since. */
  objectTo({ treasury, line, cause }: Tendered, currency: number, isNew: boolean, findings: Findings): void {
    if (isNew && !treasury.active) findings.fault(cause, 'account', inactive(treasury.code));
    if (!this.takes(treasury, currency)) findings.fault(cause, 'account', otherCurrency(treasury.code));
    if (line.cheque !== null) return;
    if (paperKindOf(treasury)) findings.fault(cause, 'cheque', NEEDS_NUMBER);
    else if (line.chequeDate !== null) findings.fault(cause, 'chequeDate', DATE_OF_NOTHING);
  }

  /** A whole paper on the ledger account of a treasury account: a debit if `sign` is 1. */
  paperLine(id: number, { number, bank, currency, amount, localAmount }: Paper, sign: 1n | -1n): EntryLine {
    return {
      account: this.get(id)?.account ?? 0,
      amount: sign * cents(localAmount),
      caption: bank === null ? number : `${number} ${bank}`,
      foreign: this.foreign(currency, sign * cents(amount)),
    };
  }

  foreign(currency: number, amount: Cents): Foreign | undefined {
    return currency === this.#own ? undefined : { currency, amount };
  }
}

/** Gives the entry of a payment received or returned, or says at its row why there is none. */
export type EntryMaker = (
  cause: Change,
  date: string,
  concept: (usual: string) => string,
  figures: Figures,
) => Entry | null;

export async function collectionEntries(books: Books & Findings): Promise<EntryMaker> {
  const templates = await templatesOf(books);
  const [template] = await books.where(journalTemplates, 'code', [COLLECTION_TEMPLATE]);
  return (cause, date, concept, figures) => {
    const lines = template ? templates.linesFor(template.id, figures) : NO_TEMPLATE;
    if (template && Array.isArray(lines))
      return { date, concept: concept(templates.conceptOf(template.id)), lines };
    books.fault(cause, 'account', lines as Problem);
    return null;
  };
}
