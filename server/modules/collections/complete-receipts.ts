// Fills in what a receipt leaves empty, and refuses what cannot be.

import type { RowOf } from '../../catalog/table.js';
import type { Change, Workspace } from '../../catalog/workspace.js';
import { groupBy } from '../../values/batches.js';
import { problem } from '../../values/faults.js';
import { amountOf, cents, spread, sumOf, toLocal } from '../../values/money.js';
import type { TreasuryAccount } from '../chart/treasury.js';
import { settingsIn } from '../company/company.js';
import { collectionSettingsIn } from '../current-account/settings.js';
import {
  NO_SERIES,
  nextNumbers,
  objectionToSeries,
  seriesFinder,
  type Unnumbered,
} from '../documents/numbering.js';
import { documentRates } from '../documents/rates.js';
import { customers } from '../parties/customers.js';
import { type Invoice, salesInvoices } from '../sales/invoices.js';
import { paymentTerms } from '../terms/payment-terms.js';
import { paperKindOf, type Tendered } from './portfolio.js';
import { type Receipt, type ReceiptLine, receiptLines, receipts } from './receipts.js';
import { NO_ACCOUNT, type Treasury } from './tenders.js';

export type ReceiptChange = Change<typeof receipts.declaredFields>;

export interface Tender extends Tendered {
  readonly line: ReceiptLine;
  readonly invoice: Invoice | undefined;
}

export interface Completed {
  readonly change: ReceiptChange;
  readonly receipt: Receipt;
  readonly customer: RowOf<typeof customers>;
  readonly currency: number;
  /** That of its own currency. */
  readonly rate: string;
  readonly tenders: readonly Tender[];
}

export const RECEIPT_KIND = 'receipt';

export const NO_LINES = problem(
  'no-lines',
  'El comprobante no tiene ningún renglón. Complete al menos uno.',
  'The document has no lines. Fill in at least one.',
);

const NO_AMOUNT = problem(
  'required',
  'Falta el importe del recibo. Escriba cuánto se cobró.',
  "The receipt's amount is missing. Type how much was received.",
);

const NOT_A_WITHHOLDING = problem(
  'certificate-account',
  'Una fila con certificado es una retención. Indique en «Cuenta de tesorería» cuál, o vacíe el certificado.',
  'A row with a certificate is a withholding. Say which in "Treasury account", or empty the certificate.',
);

const PORTFOLIO_ACCOUNT = problem(
  'portfolio-account',
  'A la cartera se entra por su cuenta de tesorería, que da la cuenta contable. Vacíe esta celda.',
  'The portfolio is entered through its treasury account, which gives the ledger account. Empty this cell.',
);

export async function completeReceipts(
  changes: readonly (ReceiptChange & { after: Receipt })[],
  treasury: Treasury,
  workspace: Workspace,
): Promise<Completed[]> {
  const own = settingsIn(workspace).currency;
  const lines = await workspace.where(
    receiptLines,
    'receipt',
    changes.map(({ id }) => id),
  );
  const linesOf = groupBy(lines, ({ receipt }) => receipt);
  const owners = await workspace.byId(customers, new Set(changes.map(({ after }) => after.customer)));
  const invoices = await workspace.byId(
    salesInvoices,
    new Set(lines.flatMap(({ invoice }) => invoice ?? [])),
  );
  const termsAccounts = new Map((await workspace.all(paymentTerms)).map(({ id, account }) => [id, account]));
  const settings = await collectionSettingsIn(workspace);
  const [rateOf, seriesOf] = [await documentRates(workspace), await seriesFinder(workspace)];
  const completed: Completed[] = [];
  const unnumbered: (Unnumbered & { receipt: Receipt })[] = [];

  for (const change of changes) {
    const { before, after } = change;
    const given = (linesOf.get(change.id) ?? []).sort((a, b) => a.line - b.line);
    const customer = owners.get(after.customer);
    const currency = after.currency ?? treasury.get(given[0]?.account)?.currency ?? own;
    // A rate that was proposed for one currency says nothing about another.
    const stale = before && before.currency !== currency && before.exchangeRate === after.exchangeRate;
    const typedRate = stale ? null : after.exchangeRate;
    const rate = currency === own ? '1' : rateOf(currency, after.date, typedRate);
    const book = seriesOf(after.series ?? before?.series ?? null);
    const objection = book ? objectionToSeries(book, before, after.number) : (['series', NO_SERIES] as const);
    if (objection) workspace.fault(change, objection[0], objection[1]);
    if (given.length === 0) workspace.fault(change, 'amount', NO_AMOUNT);
    if (typeof rate !== 'string') workspace.fault(change, 'exchangeRate', rate);
    if (!customer || !book || typeof rate !== 'string') continue;

    const usualFor = (line: ReceiptLine, invoice: Invoice | undefined): TreasuryAccount | undefined => {
      if (line.cheque !== null) return treasury.usual('cheques', currency);
      const wanted = [customer.remitTo, termsAccounts.get(invoice?.terms ?? customer.terms ?? 0)].map((id) =>
        treasury.get(id),
      );
      const fits = (account?: TreasuryAccount): boolean =>
        !!account?.active && !paperKindOf(account) && treasury.takes(account, currency);
      return wanted.find(fits) ?? treasury.usual(line.bank === null ? 'cash' : 'bank', currency);
    };
    const amounts = given.map(({ amount }) => cents(amount));
    const total = sumOf(amounts, (amount) => amount);
    const locals = spread(toLocal(total, rate), amounts);
    const tenders = given.flatMap((line, position): Tender | [] => {
      const edit = workspace.changeOf(receiptLines, line.id);
      const cause = edit ?? change;
      const invoice = invoices.get(line.invoice ?? 0);
      const account = treasury.get(line.account) ?? usualFor(line, invoice);
      if (!account) {
        workspace.fault(cause, 'account', NO_ACCOUNT);
        return [];
      }
      const [amount, local] = [amounts[position] as bigint, locals[position] as bigint];
      const tender = { treasury: account, line, invoice, amount, local, cause };
      treasury.objectTo(tender, currency, !!edit && edit.before?.account !== account.id, workspace);
      if (line.certificate !== null && account.kind !== 'withholding')
        workspace.fault(cause, 'certificate', NOT_A_WITHHOLDING);
      if (line.ledgerAccount !== null && (paperKindOf(account) || treasury.holdsPapersIn(line.ledgerAccount)))
        workspace.fault(cause, 'ledgerAccount', PORTFOLIO_ACCOUNT);
      workspace.update(receiptLines, line, { account: account.id }, { cause });
      return tender;
    });

    const receipt = workspace.update(receipts, after, {
      currency,
      exchangeRate: currency === own ? typedRate : rate,
      allocation: after.allocation ?? settings.allocation,
      series: book.id,
      number: after.number ?? before?.number ?? null,
      total: amountOf(total),
    });
    if (receipt.number === null)
      unnumbered.push({ cause: change, series: book, kind: RECEIPT_KIND, date: receipt.date, receipt });
    completed.push({ change, receipt, customer, currency, rate, tenders });
  }
  for (const [{ receipt }, number] of await nextNumbers(workspace, receipts, () => RECEIPT_KIND, unnumbered))
    workspace.update(receipts, receipt, { number });
  return completed;
}
