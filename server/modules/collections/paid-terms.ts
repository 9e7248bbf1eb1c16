import { surviving, touched, type Workspace } from '../../catalog/workspace.js';
import { amountOf, cents } from '../../values/money.js';
import { settingsIn } from '../company/company.js';
import { withAllocations } from '../current-account/accounts.js';
import { instalments, receivables } from '../current-account/receivables.js';
import { freeReferences } from '../documents/free-references.js';
import { salesInvoices } from '../sales/invoices.js';
import { paymentTerms } from '../terms/payment-terms.js';
import { invoicesOf } from './note-lines.js';
import { paperKindOf } from './portfolio.js';
import { receiptLines, receipts } from './receipts.js';
import { Treasury } from './tenders.js';

/**
 * Gives a receipt to each new instalment of terms that generate as paid. If their account is a
 * portfolio, the receipt takes in a paper on the invoice's date, due with the instalment.
 */
export async function payAsIssued(workspace: Workspace): Promise<void> {
  const changes = workspace.changesOf(instalments);
  if (changes.length === 0) return;
  const paidTerms = new Map(
    (await workspace.all(paymentTerms)).flatMap((each) => (each.paid ? [[each.id, each]] : [])),
  );
  const fresh = surviving(changes).filter(
    (change) =>
      paidTerms.has(change.after.terms ?? 0) &&
      change.after.kind === 'invoice' &&
      cents(change.after.amount) > 0n &&
      touched(change, 'terms'),
  );
  if (fresh.length === 0) return;
  const items = fresh.map(({ after }) => after);
  const open = await withAllocations(receivables, workspace, items);
  const invoiceOf = await invoicesOf(workspace, items);
  const treasury = await Treasury.of(workspace);
  const references = await freeReferences(
    workspace,
    receipts,
    items.map(({ code }) => code),
  );
  for (const [position, cause] of fresh.entries()) {
    const item = cause.after;
    const invoice = invoiceOf(item);
    const balance = open.get(item.id)?.balance ?? 0n;
    // An instalment split off in its own sheet has no invoice in the plan.
    if (!invoice || balance <= 0n || !workspace.changeOf(salesInvoices, invoice.id)) continue;
    const account = treasury.get(paidTerms.get(item.terms ?? 0)?.account);
    const paper = account &&
      paperKindOf(account) && { account: account.id, cheque: item.document, chequeDate: item.dueDate };
    const header = {
      reference: references[position] as string,
      date: paper ? item.date : item.dueDate,
      customer: receivables.partyOf(item),
      currency: item.currency,
      exchangeRate: item.currency === settingsIn(workspace).currency ? null : item.rate,
      waive: true,
    };
    const { id } = workspace.create(receipts, header, { cause });
    const line = {
      receipt: id,
      line: 1,
      amount: amountOf(balance),
      invoice: invoice.id,
      instalment: item.number,
    };
    workspace.create(receiptLines, { ...line, ...paper }, { cause });
  }
}
