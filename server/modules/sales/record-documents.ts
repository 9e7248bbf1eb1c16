// The one way in which every sales document is recorded: filled in, totalled, numbered and saved.

import type { Row } from '../../catalog/table.js';
import type { Change, Workspace } from '../../catalog/workspace.js';
import { batchesOf } from '../../values/batches.js';
import { nextNumbers, type Unnumbered } from '../documents/numbering.js';
import { type Origin, originOf } from '../documents/origin.js';
import { moveStock, type StockMove } from '../stock/moves.js';
import { findBuyers } from './buyers.js';
import { Sources } from './carry-forward.js';
import type { Header } from './fields.js';
import { FINAL_STATUS } from './flow-problems.js';
import { refuseLocked } from './locks.js';
import { type Masters, mastersOf } from './masters.js';
import type { Order } from './orders.js';
import { checkDisabled, proposeHeader } from './propose-header.js';
import { proposeLines, proposePrices } from './propose-lines.js';
import { DELIVERIES, ORDERS, type Stage } from './stages.js';
import { explainLine, explainTotals, workOutTotals } from './totals.js';
import {
  type ChangedDocument,
  changedDocuments,
  WorkingDocument,
  type WorkingLine,
} from './working-documents.js';

/** Few enough that a batch's working figures are soon collected, many enough to spread each query. */
export const DOCUMENTS_PER_BATCH = 2500;

/** Fills in what a batch takes from its sources, and loads what it names. */
export async function open(
  workspace: Workspace,
  stage: Stage,
  documents: readonly WorkingDocument[],
  sources: Sources,
  masters: Masters,
): Promise<void> {
  for (const document of documents) sources.fillIn(document);
  await findBuyers(workspace, stage, documents, sources);
  await masters.learnCustomers(documents.map(({ row }) => row.customer));
  await masters.learnArticles(documents.flatMap(({ lines }) => lines.map(({ row }) => row.article)));
}

/** Returns the documents that have no fault. */
export async function propose<D extends WorkingDocument>(
  documents: readonly D[],
  stage: Stage,
  masters: Masters,
): Promise<D[]> {
  const known = documents.filter(({ refused }) => !refused);
  for (const document of known) {
    proposeHeader(document, stage, masters);
    proposeLines(document, stage, masters);
  }
  await proposePrices(known, stage, masters);
  return known.filter(({ refused }) => !refused);
}

export function movesOf(lines: readonly WorkingLine[], direction: 'in' | 'out'): StockMove[] {
  return lines.flatMap(({ row: { line, article, warehouse, quantity }, cause }) => {
    if (article === null || warehouse === null || quantity === null) return [];
    const opposite = quantity.startsWith('-') ? quantity.slice(1) : `-${quantity}`;
    return { line, cause, article, warehouse, quantity: direction === 'in' ? quantity : opposite };
  });
}

/** Quotes, orders and delivery notes. Invoices go through the same steps, and then some more. */
export async function recordDocuments(workspace: Workspace, stage: Stage): Promise<void> {
  const [changes, lineChanges] = [workspace.changesOf(stage.header), workspace.changesOf(stage.lines)];
  if (changes.length + lineChanges.length === 0) return;
  const { changed, remarked, deleted } = await changedDocuments(workspace, stage, changes, lineChanges);
  const masters = await mastersOf(workspace);
  await refuseLocked(workspace, stage, changed, lineChanges);
  const sources = await Sources.of(workspace, stage, changed);
  const working = (each: ChangedDocument): WorkingDocument => new WorkingDocument(workspace, stage, each);
  const saved: Saved[] = [];

  for (const batch of batchesOf(changed, DOCUMENTS_PER_BATCH)) {
    const documents = batch.map(working);
    await open(workspace, stage, documents, sources, masters);
    for (const document of documents) checkDisabled(document, masters);
    const sound = await propose(documents, stage, masters);
    for (const document of sound) {
      if (stage === ORDERS) proposeStatus(document as WorkingDocument<Order>, masters, true);
      document.save(explainTotals(workOutTotals(document, masters), workspace.country), explainLine);
      saved.push({ row: document.row, before: document.before, cause: document.origin.cause });
    }
    if (stage !== DELIVERIES) continue;
    const moving = sound.map(({ origin, row, lines }) => delivery(origin, row, movesOf(lines, 'out')));
    await moveStock(moving, workspace);
  }
  for (const document of remarked.map(working)) {
    if (stage === ORDERS) proposeStatus(document as WorkingDocument<Order>, masters, false);
    document.save();
    saved.push({ row: document.row, before: document.before, cause: document.origin.cause });
  }
  if (stage === DELIVERIES)
    await moveStock(
      deleted.map((change) => delivery(originOf(change), change.before as Header, [])),
      workspace,
    );
  await giveNumbers(workspace, stage, saved, masters, () => ({ kind: stage.header.name }));
}

function delivery(origin: Origin, { date }: Header, moves: StockMove[]) {
  return { ...origin, date, type: 'REM', moves };
}

function proposeStatus(
  order: WorkingDocument<Order>,
  { settings }: Masters,
  changesItsContents: boolean,
): void {
  const { row, before } = order;
  row.status ??= before?.status ?? (settings.ordersNeedApproval ? 'entered' : 'approved');
  const finished = before?.status === 'closed' || before?.status === 'void';
  if (finished && (changesItsContents || order.touched('status'))) order.fault('status', FINAL_STATUS);
}

export interface Saved<H extends Header = Header> {
  readonly row: H;
  readonly before: H | null;
  readonly cause: Change;
}

/** A document that has had a number keeps it, even if its cell is emptied. */
export async function giveNumbers<H extends Header>(
  workspace: Workspace,
  { header }: Stage,
  documents: readonly Saved<H>[],
  { seriesOf }: Masters,
  countOf: (header: H) => Pick<Unnumbered, 'kind' | 'prefix'>,
): Promise<void> {
  const waiting: (Unnumbered & Saved<H>)[] = [];
  for (const document of documents.filter(({ row }) => row.number === null)) {
    const { row, before, cause } = document;
    const series = seriesOf(row.series);
    if (before?.number) workspace.update(header, row, { number: before.number }, { cause });
    else if (series) waiting.push({ ...document, ...countOf(row), series, date: row.date });
  }
  const numbers = await nextNumbers(workspace, header, (record) => countOf(record as Row as H).kind, waiting);
  for (const [{ row, cause }, number] of numbers) workspace.update(header, row, { number }, { cause });
}
