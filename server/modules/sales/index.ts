import type { Module } from '../../catalog/module.js';
import type { Workspace } from '../../catalog/workspace.js';
import { say } from '../../values/language.js';
import { refuseRepeatedNumbers } from '../documents/numbering.js';
import { refuseOvercommitting } from '../stock/commitments.js';
import { batchProcesses } from './batches.js';
import { correctInvoice } from './correct-invoice.js';
import { costOfSales } from './cost-of-sales.js';
import { costPostings, postCostOfSales } from './cost-postings.js';
import { reviewCredits } from './credits.js';
import {
  agentCommissions,
  customerAddresses,
  customerDiscounts,
  customerPerceptions,
} from './customer-details.js';
import { deliveryNoteLines } from './delivery-note-lines.js';
import { deliveryNotes } from './delivery-notes.js';
import { documentTypes, startingDocumentTypes } from './document-types.js';
import { spellingsOf } from './invoice-numbers.js';
import { commissions, perceptionsCharged, salesDocuments } from './invoice-reports.js';
import { salesInvoiceLines, salesInvoices, salesTaxes } from './invoices.js';
import { keepLineCosts, lineCostsProof } from './line-costs.js';
import { refuseSealedInvoices } from './locks.js';
import { salesOrderLines, salesOrders } from './orders.js';
import { salesOverviews } from './overview.js';
import { keepPending } from './pending.js';
import { pendingSales } from './pending-report.js';
import { salesProofs } from './proofs.js';
import { salesQuoteLines, salesQuotes } from './quotes.js';
import { recordDocuments } from './record-documents.js';
import { countOf, recordInvoices } from './record-invoices.js';
import { salesSettings } from './settings.js';
import { DELIVERIES, ORDERS, QUOTES } from './stages.js';
import { salesVatBook } from './vat-book.js';

async function refuseRepeats(workspace: Workspace): Promise<void> {
  for (const { header } of [QUOTES, ORDERS, DELIVERIES])
    await refuseRepeatedNumbers(workspace, header, () => '');
  if (workspace.changesOf(salesInvoices).length === 0) return;
  const types = new Map((await workspace.all(documentTypes)).map((type) => [type.id, type]));
  await refuseRepeatedNumbers(
    workspace,
    salesInvoices,
    (invoice) => countOf(invoice, types).kind,
    spellingsOf,
  );
}

export const salesModule: Module = {
  name: 'sales',
  label: say('Ventas', 'Sales'),
  tables: [
    documentTypes,
    salesSettings,
    customerAddresses,
    customerDiscounts,
    customerPerceptions,
    agentCommissions,
    salesQuotes,
    salesQuoteLines,
    salesOrders,
    salesOrderLines,
    deliveryNotes,
    salesInvoices,
    deliveryNoteLines,
    salesInvoiceLines,
    salesTaxes,
    costPostings,
  ],
  processes: [...batchProcesses, correctInvoice, postCostOfSales],
  reports: [salesDocuments, salesVatBook, perceptionsCharged, commissions, pendingSales, costOfSales],
  proofs: [...salesProofs, lineCostsProof],
  async react(workspace) {
    for (const stage of [QUOTES, ORDERS, DELIVERIES]) await recordDocuments(workspace, stage);
    await recordInvoices(
      workspace.changesOf(salesInvoices),
      workspace,
      workspace.changesOf(salesInvoiceLines),
    );
  },
  async upkeep(workspace) {
    await refuseSealedInvoices(workspace);
    await refuseRepeats(workspace);
    await keepPending(workspace, await reviewCredits(workspace));
    await refuseOvercommitting(workspace);
    await keepLineCosts(workspace);
  },
  overviews: salesOverviews,
  startingRows: (country) => [
    { table: documentTypes, rows: startingDocumentTypes(country) },
    { table: salesSettings, rows: [{ disabledCustomers: 'always' }] },
  ],
};
