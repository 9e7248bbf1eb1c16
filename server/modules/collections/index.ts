// What customers pay, and all that follows from it.

import type { Module } from '../../catalog/module.js';
import type { Workspace } from '../../catalog/workspace.js';
import { say } from '../../values/language.js';
import { refuseRepeatedNumbers } from '../documents/numbering.js';
import { adjustments } from './adjustments.js';
import { allocateProcess, unallocateProcess } from './allocate.js';
import { RECEIPT_KIND } from './complete-receipts.js';
import { chequeDepositLines, chequeDeposits, reopenDeposits } from './deposits.js';
import { keepDocumentBalances, warnOfCreditLimits } from './document-balances.js';
import * as guards from './guards.js';
import { issueNotesProcess } from './issue-notes.js';
import { followManualNotes, issueNotes, withdrawNotes } from './notes.js';
import { collectionOverviews } from './overview.js';
import { payAsIssued } from './paid-terms.js';
import { portfolio } from './portfolio.js';
import { COLLECTION_PROOFS } from './proofs.js';
import { receiptLines, receipts } from './receipts.js';
import { recordReceipts, releaseReceipts } from './record-receipts.js';
import { recordReturns, withdrawReturns } from './record-returns.js';
import { remit, remittanceLines, remittances, withdrawRemitted } from './remittances.js';
import { ageingReport } from './reports/ageing.js';
import { customerBalanceFunction, customerBalancesReport, openItemsReport } from './reports/balances.js';
import { collectionsDueReport } from './reports/due.js';
import { portfolioReport, withholdingsSufferedReport } from './reports/papers.js';
import { statementReport } from './reports/statement.js';
import { absorbResidues } from './residues.js';
import { paymentReturns } from './returns.js';
import { creditSettlementLines, creditSettlements, reopenSettlements } from './settlements.js';

/** All that the plan takes back goes first, latest events first, so that what it records finds the debts open. */
async function react(workspace: Workspace): Promise<void> {
  await followManualNotes(workspace);
  await withdrawReturns(workspace);
  const recordDeposits = await reopenDeposits(workspace);
  const recordSettlements = await reopenSettlements(workspace);
  await withdrawRemitted(workspace);
  const released = await releaseReceipts(workspace);
  await withdrawNotes(workspace);

  await payAsIssued(workspace);
  await remit(workspace);
  await recordReceipts(released, workspace);
  await issueNotes(workspace);
  await absorbResidues(workspace);
  await issueNotes(workspace);
  await recordSettlements();
  await recordDeposits();
  await recordReturns(workspace);
}

export const collectionsModule: Module = {
  name: 'collections',
  label: say('Cobranzas', 'Collections'),
  tables: [
    receipts,
    receiptLines,
    remittances,
    remittanceLines,
    creditSettlements,
    creditSettlementLines,
    chequeDeposits,
    chequeDepositLines,
    paymentReturns,
    portfolio,
    adjustments,
  ],
  processes: [allocateProcess, unallocateProcess, issueNotesProcess],
  reports: [
    statementReport,
    ageingReport,
    collectionsDueReport,
    customerBalancesReport,
    openItemsReport,
    portfolioReport,
    withholdingsSufferedReport,
  ],
  functions: [customerBalanceFunction],
  proofs: COLLECTION_PROOFS,
  overviews: collectionOverviews,
  react,
  async upkeep(workspace) {
    await guards.refuseClosed(workspace);
    await guards.refuseOverpaying(workspace);
    await guards.refuseChangingReturned(workspace);
    await guards.refuseMovingRemitted(workspace);
    await guards.refuseMovingPortfolios(workspace);
    await refuseRepeatedNumbers(workspace, receipts, () => RECEIPT_KIND);
    await keepDocumentBalances(workspace);
    await warnOfCreditLimits(workspace);
  },
};
