// A batch of instalments that the bank collects. Each line becomes a receipt, with its own entry.

import { AMOUNT, decimal, integer, reference } from '../../catalog/fields.js';
import { defineTable, type RowOf } from '../../catalog/table.js';
import { type Change, recordOf, surviving, touched, type Workspace } from '../../catalog/workspace.js';
import { groupBy } from '../../values/batches.js';
import { type Problem, problem } from '../../values/faults.js';
import { say } from '../../values/language.js';
import { amountOf } from '../../values/money.js';
import { NOTES } from '../company/common-fields.js';
import { settingsIn } from '../company/company.js';
import { DOCUMENT_DATE, LINE, REFERENCE } from '../documents/fields.js';
import { freeReferences } from '../documents/free-references.js';
import { salesInvoices } from '../sales/invoices.js';
import { Collector } from './collector.js';
import { NO_LINES } from './complete-receipts.js';
import { type Debt, unsettledItems } from './debts.js';
import { INSTALMENT, INVOICE, TREASURY } from './fields.js';
import { receiptLines, receipts } from './receipts.js';
import { nothingOwed } from './record-receipts.js';
import { paymentReturns } from './returns.js';
import { Treasury } from './tenders.js';

export const NOT_A_BANK = problem(
  'not-a-bank',
  'Hace falta una cuenta de tesorería de clase «Banco». Indique una.',
  'A treasury account of kind "Bank" is needed. Give one.',
);

const wasReturned = (invoice: string, number: number | null, by: string): Problem =>
  problem(
    'later-return',
    `La cuota ${number} de «${invoice}» se devolvió después, con «${by}». Primero elimine esa devolución.`,
    `Instalment ${number} of "${invoice}" was returned later, by "${by}". First delete that return.`,
  );

const OF_A_REMITTANCE = problem(
  'remitted',
  'Este recibo es de una remesa. Corríjalo, o quítelo, en «Remesas».',
  'This receipt belongs to a remittance. Change it, or take it out, in "Remittances".',
);

export const BANK_ACCOUNT = reference({
  ...TREASURY,
  help: say('Vacía: el primer banco.', 'Empty: the first bank.'),
  proposed: true,
});

export const remittances = defineTable({
  name: 'remittances',
  label: say('Remesas', 'Remittances'),
  help: say(
    'Cuotas que se entregan al banco para su cobro: una fila por cuota. Quedan cobradas en la fecha de la remesa.',
    "Instalments handed to the bank for collection: one row each. They are paid on the remittance's date.",
  ),
  document: true,
  key: ['reference'],
  fields: {
    reference: REFERENCE,
    date: DOCUMENT_DATE,
    account: BANK_ACCOUNT,
    ledgerAccount: receiptLines.declaredFields.ledgerAccount,
    notes: NOTES,
  },
});

export const remittanceLines = defineTable({
  name: 'remittance-lines',
  label: say('Cuotas de remesas', 'Remittance lines'),
  help: remittances.help,
  linesOf: 'remittance',
  key: ['remittance', 'line'],
  fields: {
    remittance: reference({ to: remittances, label: remittances.label, required: true }),
    line: LINE,
    invoice: reference({ ...INVOICE, required: true }),
    instalment: integer({
      ...INSTALMENT,
      help: say('Vacía: la primera pendiente.', 'Empty: the first open one.'),
      proposed: true,
    }),
    amount: decimal({ ...AMOUNT, currencyFrom: 'invoice', label: say('Importe', 'Amount'), computed: true }),
    receipt: reference({ to: receipts, label: say('Recibo', 'Receipt'), computed: true }),
  },
});

type RemittanceChange = Change<typeof remittances.declaredFields>;

/** Removes the receipts of the lines that were taken out or changed, and keeps the others in step. */
export async function withdrawRemitted(workspace: Workspace): Promise<void> {
  const typed = new Map(
    workspace.changesOf(receipts).flatMap((each) => (each.typed && each.before ? [[each.id, each]] : [])),
  );
  for (const { receipt } of await workspace.where(remittanceLines, 'receipt', typed.keys()))
    workspace.fault(typed.get(receipt ?? 0) ?? null, 'reference', OF_A_REMITTANCE);

  const changes = workspace.changesOf(remittances);
  if (changes.length === 0) return;
  const treasury = await Treasury.of(workspace);
  const own = settingsIn(workspace).currency;
  for (const change of surviving(changes)) {
    const bank = treasury.get(change.after.account) ?? treasury.usual('bank', own);
    if (bank?.kind === 'bank') workspace.update(remittances, change.after, { account: bank.id });
    else workspace.fault(change, 'account', NOT_A_BANK);
  }

  const causes = new Map<number, Change>();
  for (const change of workspace.changesOf(remittanceLines)) {
    const { before, after } = change;
    if (!before?.receipt || !touched(change, 'invoice', 'instalment')) continue;
    causes.set(before.receipt, change);
    if (after) workspace.update(remittanceLines, after, { receipt: null });
  }
  const edited = new Map(
    surviving(workspace.changesOf(remittances))
      .filter((change) => change.before && touched(change, 'date', 'account', 'ledgerAccount'))
      .map((change) => [change.id, change]),
  );
  const staying = new Map<number, RemittanceChange | undefined>();
  for (const { receipt, remittance } of await workspace.where(remittanceLines, 'remittance', edited.keys()))
    if (receipt !== null) staying.set(receipt, edited.get(remittance));

  const ids = [...causes.keys(), ...staying.keys()];
  const returned = await workspace.where(paymentReturns, 'receipt', ids);
  const invoices = await workspace.byId(
    salesInvoices,
    returned.flatMap(({ invoice }) => invoice ?? []),
  );
  for (const { receipt, invoice, instalment, reference: by } of returned) {
    const cause = causes.get(receipt ?? 0) ?? staying.get(receipt ?? 0) ?? null;
    workspace.fault(
      cause,
      'reference',
      wasReturned(invoices.get(invoice ?? 0)?.reference ?? '', instalment, by),
    );
  }
  const recorded = await workspace.byId(receipts, ids);
  for (const line of await workspace.where(receiptLines, 'receipt', ids)) {
    const [receipt, removal, edit] = [
      recorded.get(line.receipt),
      causes.get(line.receipt),
      staying.get(line.receipt),
    ];
    if (receipt && removal) {
      workspace.remove(receiptLines, line, { cause: removal });
      workspace.remove(receipts, receipt, { cause: removal });
    } else if (receipt && edit) {
      const { date, account, ledgerAccount } = recordOf(edit);
      // Its total is emptied so that it is worked out and posted again, even if only the account changed.
      const exchangeRate = date === receipt.date ? receipt.exchangeRate : null;
      workspace.update(receipts, receipt, { date, exchangeRate, total: null }, { cause: edit });
      workspace.update(receiptLines, line, { account, ledgerAccount }, { cause: edit });
    }
  }
}

/** Gives each new line its receipt, for all that its instalment owes. */
export async function remit(workspace: Workspace): Promise<void> {
  const headers = new Map(surviving(workspace.changesOf(remittances)).map((change) => [change.id, change]));
  if (headers.size === 0) return;
  const linesOf = groupBy(
    await workspace.where(remittanceLines, 'remittance', headers.keys()),
    (line) => line.remittance,
  );
  for (const [id, change] of headers) if (!linesOf.has(id)) workspace.fault(change, 'invoice', NO_LINES);
  const lines = [...linesOf.values()]
    .flat()
    .filter(({ receipt }) => receipt === null)
    .sort((a, b) => Number(a.instalment === null) - Number(b.instalment === null) || a.line - b.line);
  const invoices = await workspace.byId(salesInvoices, new Set(lines.map(({ invoice }) => invoice)));
  const owners = new Set([...invoices.values()].flatMap(({ customer }) => customer ?? []));
  const collector = await Collector.over(workspace, await unsettledItems(workspace, owners));
  const headerOf = (id: number): RowOf<typeof remittances> => recordOf(headers.get(id) as RemittanceChange);
  const references = await freeReferences(
    workspace,
    receipts,
    lines.map(({ remittance, line }) => `${headerOf(remittance).reference}/${line}`),
  );
  const taken = new Set<Debt>();
  for (const [position, line] of lines.entries()) {
    const cause = workspace.changeOf(remittanceLines, line.id) as Change;
    const { customer = null, reference: invoice = '' } = invoices.get(line.invoice) ?? {};
    const debt = collector.debtsOn(customer ?? 0, invoice, line.instalment).find((each) => !taken.has(each));
    if (!debt || customer === null) {
      workspace.fault(cause, 'invoice', nothingOwed(invoice, line.instalment));
      continue;
    }
    taken.add(debt);
    const { date, account, ledgerAccount } = headerOf(line.remittance);
    const { number: instalment, currency } = debt.open.item;
    const amount = amountOf(debt.owed.balance);
    const header = { reference: references[position] as string, date, customer, currency, waive: true };
    const { id: receipt } = workspace.create(receipts, header, { cause });
    const tender = { receipt, line: 1, account, ledgerAccount, amount, invoice: line.invoice, instalment };
    workspace.create(receiptLines, tender, { cause });
    workspace.update(remittanceLines, line, { instalment, amount, receipt });
  }
}
