// Fills a document in from the quotes, orders, delivery notes or invoices that its lines name.

import type { Books } from '../../catalog/workspace.js';
import { amountOf, cents, divide, QUANTITY_PLACES, sumOf, unscaled } from '../../values/money.js';
import type { Header, Line, SourceField } from './fields.js';
import { type Flow, flowsOf, pendingIn, quantityOf } from './flow.js';
import * as problems from './flow-problems.js';
import { type Order, salesOrders } from './orders.js';
import { DELIVERIES, INVOICES, ORDERS, STAGES, type Stage, sourceOf } from './stages.js';
import type { WorkingDocument, WorkingLine } from './working-documents.js';

const FROM_HEADER = [
  'customer',
  'buyerName',
  'buyerTaxId',
  'currency',
  'includesVat',
  'priceList',
  'terms',
  'agent',
  'commission',
  'documentDiscount',
] as const;

const FROM_LINE = [
  'article',
  'description',
  'price',
  'discount',
  'vatRate',
  'vatTreatment',
  'warehouse',
  'account',
  'costCentre',
] as const;

/** A document that lines are being taken from. */
interface Source {
  readonly flow: Flow;
  /** Goes down as the plan's documents take from it. */
  readonly pending: Map<number, bigint>;
  /** Its freight goes whole to the first document that takes from it. */
  untouched: boolean;
}

interface Piece {
  readonly source: Source;
  readonly line: Line;
}

export class Sources {
  readonly #stage: Stage;
  readonly #sources = new Map<number, Source>();

  private constructor(stage: Stage) {
    this.#stage = stage;
  }

  static async of(
    books: Books,
    stage: Stage,
    documents: readonly { lines: readonly Line[] }[],
  ): Promise<Sources> {
    const sources = new Sources(stage);
    for (const name of stage.sources) {
      const named = new Set<number>();
      for (const { lines } of documents) for (const line of lines) if (line[name]) named.add(line[name]);
      await sources.#load(books, STAGES[name], named);
    }
    if (stage === INVOICES)
      await sources.#load(books, DELIVERIES, [...sources.#sources.values()].flatMap(deliveriesOf));
    return sources;
  }

  async #load(books: Books, stage: Stage, ids: Iterable<number>): Promise<void> {
    for (const [id, flow] of await flowsOf(books, stage, ids)) {
      const untouched = flow.successors.every(({ line }) => line.id < 0);
      this.#sources.set(id, { flow, pending: pendingIn(flow), untouched });
    }
  }

  /** The header that the document's first source has. */
  headerOf({ lines }: WorkingDocument): Header | undefined {
    return lines.map(({ row }) => this.#sourceOf(row)).find(Boolean)?.flow.header;
  }

  #sourceOf(line: Line): Source | undefined {
    const name = sourceOf(this.#stage, line);
    return name && this.#sources.get(line[name] ?? 0);
  }

  fillIn(document: WorkingDocument): void {
    if (this.#sources.size === 0) return;
    const taken = new Set<Source>();
    for (const line of [...document.lines]) {
      const source = this.#sourceOf(line.row);
      if (!source || !this.#isFresh(line)) continue;
      for (const [position, piece] of this.#piecesFor(document, line, source).entries()) {
        this.#take(position === 0 ? line : document.addLine(line), piece);
        taken.add(piece.source);
      }
    }
    const [first] = taken;
    if (!first) return;
    const { reference, documentDiscount } = first.flow.header;
    const other = [...taken].find(
      ({ flow }) => (flow.header.documentDiscount ?? '0') !== (documentDiscount ?? '0'),
    );
    if (other && document.row.documentDiscount === null)
      document.fault('documentDiscount', problems.discountsDiffer(reference, other.flow.header.reference));
    const row: Record<string, unknown> = document.row;
    for (const name of FROM_HEADER) row[name] ??= first.flow.header[name];
    const freight = sumOf(taken, ({ flow, untouched }) => (untouched ? cents(flow.header.freight) : 0n));
    if (freight > 0n && !document.before) document.row.freight ??= amountOf(freight);
    for (const source of taken) source.untouched = false;
  }

  #isFresh({ row, before }: WorkingLine): boolean {
    const names = [...this.#stage.sources, 'sourceLine'] as const;
    return !before || row.sourceLine === null || names.some((name) => row[name] !== before[name]);
  }

  #piecesFor(document: WorkingDocument, line: WorkingLine, source: Source): Piece[] {
    const { article, quantity, sourceLine } = line.row;
    const { header, stage, lines } = source.flow;
    const refuse = (...fault: Parameters<WorkingDocument['fault']>): Piece[] => {
      document.fault(fault[0], fault[1], line);
      return [];
    };
    const status = stage === ORDERS ? ((header as Order).status ?? 'approved') : 'approved';
    if (status !== 'approved') {
      const { label } = salesOrders.declaredFields.status.choices[status];
      return refuse('order', problems.notApproved(header.reference, label));
    }
    const isPending = (piece: Piece): boolean => (piece.source.pending.get(piece.line.line) ?? 0n) > 0n;
    const own = lines.map((each) => ({ source, line: each }));
    const all = this.#stage === INVOICES && !sourceLine ? [...this.#deliveredOf(source), ...own] : own;
    const named = all.filter(
      ({ line: each }) =>
        each.line === (sourceLine ?? each.line) && each.article === (article ?? each.article),
    );
    if (named.length === 0)
      return refuse(article === null ? 'sourceLine' : 'article', problems.notInSource(header.reference));
    // A line that gives its source and quantity has already been counted as taken.
    if (sourceLine && quantity !== null) return named;
    const open = named.filter(isPending);
    if (open.length === 0) return refuse(stage.name, problems.nothingPending(header.reference));
    if (quantity === null) return open;
    if (new Set(open.map((piece) => piece.line.article)).size > 1)
      return refuse('article', problems.whichLine(header.reference));
    const enough = open.find(
      (piece) => (piece.source.pending.get(piece.line.line) ?? 0n) >= quantityOf(line.row),
    );
    return [enough ?? (open[0] as Piece)];
  }

  /** An order is invoiced through its delivery notes as far as they go, so that its stock moves once. */
  #deliveredOf(order: Source): Piece[] {
    return deliveriesOf(order).flatMap((id) => {
      const source = this.#sources.get(id);
      const lines = source?.flow.lines.filter((line) => line.order === order.flow.header.id) ?? [];
      return source ? lines.map((line) => ({ source, line })) : [];
    });
  }

  #take({ row }: WorkingLine, { source, line }: Piece): void {
    const counted = row.sourceLine !== null && row.quantity !== null;
    const left = source.pending.get(line.line) ?? 0n;
    const cells: Record<string, unknown> = row;
    for (const name of FROM_LINE) cells[name] ??= line[name];
    const name: SourceField = source.flow.stage.name;
    row[name] = source.flow.header.id;
    if (name === 'deliveryNote') row.order = line.order ?? null;
    row.sourceLine = line.line;
    row.quantity ??= unscaled(left, QUANTITY_PLACES);
    if (!counted) source.pending.set(line.line, left - quantityOf(row));
    if (line.fixedDiscount === null || row.fixedDiscount !== null) return;
    // As the difference of two running shares, so that the parts add up to the whole.
    const shareOf = (rest: bigint): bigint => divide(cents(line.fixedDiscount) * rest, quantityOf(line));
    const after = source.pending.get(line.line) ?? 0n;
    row.fixedDiscount = amountOf(shareOf(after + quantityOf(row)) - shareOf(after));
  }
}

function deliveriesOf({ flow }: Source): number[] {
  const delivered = flow.stage === ORDERS ? flow.successors.filter(({ stage }) => stage === DELIVERIES) : [];
  return [...new Set(delivered.map(({ line }) => line.document))];
}
