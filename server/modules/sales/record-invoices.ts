// Records invoices and notes: their amounts, and with them the stock, the open items and the entry.

import { replaceRows } from '../../catalog/derived-rows.js';
import type { Change, Workspace } from '../../catalog/workspace.js';
import { batchesOf, groupBy } from '../../values/batches.js';
import { cents } from '../../values/money.js';
import { type AccountDocument, keepOpenItems } from '../current-account/open-items.js';
import { originOf } from '../documents/origin.js';
import { type Posting, post } from '../ledger/posting.js';
import { templatesOf } from '../ledger/templates.js';
import { moveStock, type StockDocument } from '../stock/moves.js';
import { Sources } from './carry-forward.js';
import { type DocumentType, signOf } from './document-types.js';
import { workOutInvoice } from './invoice-figures.js';
import {
  type Corrected,
  correctedBy,
  followCorrected,
  identifyBuyer,
  letterInNumber,
  proposeStock,
  proposeType,
  settleFiscalStatus,
  typeOf,
  type WorkingInvoice,
} from './invoice-rules.js';
import { type Invoice, salesTaxes } from './invoices.js';
import { refuseLocked } from './locks.js';
import { type Masters, mastersOf } from './masters.js';
import { RENAMING_ALTERS } from './problems.js';
import { checkDisabled } from './propose-header.js';
import { DOCUMENTS_PER_BATCH, giveNumbers, movesOf, open, propose, type Saved } from './record-documents.js';
import { INVOICES } from './stages.js';
import { explainLine, explainTotals } from './totals.js';
import { type ChangedDocument, changedDocuments, WorkingDocument } from './working-documents.js';

/** The authority starts again from 1 in each environment, and for credit invoices and types 51 to 53. */
function countApart({ fiscalEnvironment, voucherType, creditInvoice }: Invoice): string {
  const test = fiscalEnvironment && fiscalEnvironment !== 'production' ? ` ${fiscalEnvironment}` : '';
  if (voucherType === null) return creditInvoice && creditInvoice !== 'no' ? ' credit' : '';
  return test + (voucherType > 200 ? ' credit' : voucherType > 50 ? ' withheld' : '');
}

/** Invoices, debit notes and credit notes are counted apart, and each letter too. */
export function countOf(
  invoice: Invoice,
  types: ReadonlyMap<number, DocumentType>,
): { kind: string; prefix?: string } {
  const { kind, internal } = types.get(invoice.type ?? 0) ?? {};
  const name = internal ? 'internal' : `sales-${kind}${countApart(invoice)}`;
  return invoice.letter ? { kind: `${name} ${invoice.letter}`, prefix: invoice.letter } : { kind: name };
}

/** `lineChanges` are needed only for invoices whose header does not change. */
export async function recordInvoices(
  changes: readonly Change[],
  workspace: Workspace,
  lineChanges: readonly Change[] = [],
): Promise<void> {
  if (changes.length + lineChanges.length === 0) return;
  const { changed, remarked, deleted } = await changedDocuments(workspace, INVOICES, changes, lineChanges);
  const masters = await mastersOf(workspace);
  await refuseLocked(workspace, INVOICES, changed, lineChanges);
  await removeEffects(workspace, deleted);

  const recorder = new Recorder(
    workspace,
    masters,
    await Sources.of(workspace, INVOICES, changed),
    await templatesOf(workspace),
  );
  const working = (each: ChangedDocument): WorkingInvoice => new WorkingDocument(workspace, INVOICES, each);
  let done = 0;
  for (const generation of generationsOf(changed)) {
    for (const batch of batchesOf(generation, DOCUMENTS_PER_BATCH)) {
      await workspace.progress(done, changed.length);
      await recorder.record(batch.map(working));
      done += batch.length;
    }
  }
  for (const invoice of remarked.map(working)) {
    if (invoice.row.letter !== null && invoice.touched('number'))
      invoice.row.letter = letterInNumber(invoice.row, masters) ?? invoice.row.letter;
    settleFiscalStatus(invoice, masters);
    recorder.save(invoice);
  }
  await giveNumbers(workspace, INVOICES, recorder.toNumber, masters, (invoice) =>
    countOf(invoice, masters.types),
  );
}

/** A note is worked out after the document that it corrects. */
function generationsOf(documents: readonly ChangedDocument[]): ChangedDocument[][] {
  const correctedOf = ({ header }: ChangedDocument): number | null => (header as Invoice).invoice;
  const generations: ChangedDocument[][] = [];
  for (let waiting = documents; waiting.length > 0; ) {
    const ids = new Set<number | null>(waiting.map(({ header }) => header.id));
    const ready = waiting.filter((each) => !ids.has(correctedOf(each)));
    // Notes that correct each other are never ready, and are refused when their turn comes.
    generations.push(ready.length > 0 ? ready : [...waiting]);
    waiting = ready.length > 0 ? waiting.filter((each) => ids.has(correctedOf(each))) : [];
  }
  return generations;
}

async function removeEffects(workspace: Workspace, deleted: readonly Change[]): Promise<void> {
  if (deleted.length === 0) return;
  const causes = new Map(deleted.map((change) => [change.id, change]));
  for (const tax of await workspace.where(salesTaxes, 'invoice', causes.keys())) {
    workspace.remove(salesTaxes, tax, { cause: causes.get(tax.invoice) });
  }
  const origins = deleted.map((change) => ({ ...originOf(change), date: String(change.before?.date) }));
  await moveStock(
    origins.map((origin) => ({ ...origin, type: '', moves: [] })),
    workspace,
  );
  await post(
    origins.map((origin) => ({ ...origin, entry: null })),
    workspace,
  );
  await keepOpenItems(
    origins.map((origin) => ({ ...origin, debt: null })),
    workspace,
  );
}

class Recorder {
  /** Those that our own series number, and no authority. */
  readonly toNumber: Saved<Invoice>[] = [];
  readonly #workspace: Workspace;
  readonly #masters: Masters;
  readonly #sources: Sources;
  readonly #templates: Awaited<ReturnType<typeof templatesOf>>;

  constructor(
    workspace: Workspace,
    masters: Masters,
    sources: Sources,
    templates: Awaited<ReturnType<typeof templatesOf>>,
  ) {
    this.#workspace = workspace;
    this.#masters = masters;
    this.#sources = sources;
    this.#templates = templates;
  }

  save(invoice: WorkingInvoice, ...explanations: Parameters<WorkingInvoice['save']>): void {
    invoice.save(...explanations);
    const { row, before, origin } = invoice;
    if (row.fiscalStatus === null && !typeOf(row, this.#masters).internal)
      this.toNumber.push({ row, before, cause: origin.cause });
  }

  async record(invoices: readonly WorkingInvoice[]): Promise<void> {
    const [workspace, masters] = [this.#workspace, this.#masters];
    const corrected = await correctedBy(workspace, invoices);
    const sound = await this.#fillIn(invoices, corrected);
    const edited = sound.flatMap(({ before }) => before?.id ?? []);
    const storedTaxes = groupBy(await workspace.where(salesTaxes, 'invoice', edited), (tax) => tax.invoice);
    const [moves, postings, debts]: [StockDocument[], Posting[], AccountDocument[]] = [[], [], []];

    for (const invoice of sound) {
      const { row, origin } = invoice;
      const [type, earlier] = [typeOf(row, masters), corrected.get(row.invoice)];
      identifyBuyer(invoice, masters);
      settleFiscalStatus(invoice, masters);
      proposeStock(invoice, earlier, masters);
      const { amounts, perceived, taxes, posted } = workOutInvoice(invoice, earlier, masters);
      const lines = row.ignoreAccounting ? null : this.#templates.linesFor(type.template, posted);
      if (lines && !Array.isArray(lines)) invoice.fault('type', lines);
      if (renamingAlters(invoice)) invoice.fault('reference', RENAMING_ALTERS);
      if (invoice.refused) continue;
      this.save(invoice, explainTotals(amounts, workspace.country, perceived), explainLine);
      replaceRows(workspace, salesTaxes, storedTaxes.get(row.id), type.internal ? [] : taxes, {
        cause: origin.cause,
      });
      moves.push(stockOf(invoice, type, earlier));
      const concept = `${type.name} ${row.reference} · ${row.billedName}`.slice(0, 200);
      postings.push({ ...origin, entry: Array.isArray(lines) ? { date: row.date, concept, lines } : null });
      debts.push(debtOf(invoice, type, earlier));
    }
    await moveStock(moves, workspace);
    await post(postings, workspace);
    await keepOpenItems(debts, workspace);
  }

  async #fillIn(
    invoices: readonly WorkingInvoice[],
    corrected: ReadonlyMap<number | null, Corrected>,
  ): Promise<WorkingInvoice[]> {
    const masters = this.#masters;
    for (const invoice of invoices) {
      proposeType(invoice, masters);
      const earlier = corrected.get(invoice.row.invoice);
      if (earlier && !invoice.refused) followCorrected(invoice, earlier, masters);
    }
    await open(this.#workspace, INVOICES, invoices, this.#sources, masters);
    for (const invoice of invoices.filter(({ refused }) => !refused)) {
      const { kind, internal } = typeOf(invoice.row, masters);
      // What a disabled customer already owes can still be loaded, corrected and collected.
      if (kind === 'invoice' && !internal) checkDisabled(invoice, masters);
    }
    return propose(invoices, INVOICES, masters);
  }
}

/** Its taxes follow today's masters, and correcting a reference must not change what is owed. */
function renamingAlters({ row, before, origin }: WorkingInvoice): boolean {
  const renamed = before !== null && !origin.cause.typed && before.reference !== row.reference;
  return renamed && before.total !== row.total;
}

function stockOf(
  { origin, row, lines }: WorkingInvoice,
  type: DocumentType,
  corrected: Corrected | undefined,
): StockDocument {
  const moves = movesOf(
    lines.filter((line) => line.row.movesStock),
    type.kind === 'credit' ? 'in' : 'out',
  );
  const returned = corrected ? moves.map((move) => ({ ...move, returnOf: corrected.header.date })) : moves;
  return { ...origin, date: row.date, type: type.code, moves: returned };
}

function debtOf(
  { origin, row }: WorkingInvoice,
  type: DocumentType,
  corrected: Corrected | undefined,
): AccountDocument {
  return {
    ...origin,
    debt: {
      customer: row.customer ?? 0,
      date: row.date,
      kind: type.kind,
      type: type.code,
      purpose: type.purpose,
      currency: row.currency ?? 0,
      rate: row.exchangeRate ?? '1',
      total: signOf(type) * cents(row.total),
      localTotal: cents(row.localTotal),
      terms: type.internal ? null : row.terms,
      dueDate: row.dueDate,
      appliesTo: corrected?.header.reference ?? null,
    },
  };
}
