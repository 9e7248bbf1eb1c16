// Keeps what each document has left to order, deliver or invoice, and holds the chain together.

import { labelOf } from '../../catalog/fields.js';
import { type Change, recordOf, touched, type Workspace } from '../../catalog/workspace.js';
import { QUANTITY_PLACES, sumOf, unscaled } from '../../values/money.js';
import { keepCommitments } from '../stock/commitments.js';
import type { Header, Line } from './fields.js';
import { type Flow, flowsOf, passesOn, pendingIn, quantityOf, type Successor } from './flow.js';
import * as problems from './flow-problems.js';
import type { InvoiceLine } from './invoices.js';
import { cellOf } from './locks.js';
import { type Order, salesOrderLines, salesOrders } from './orders.js';
import { DELIVERIES, INVOICES, ORDERS, QUOTES, STAGES, type Stage, sourceOf } from './stages.js';

/** A successor has these as its source does, or its prices would mean something else. */
const SHARED = ['customer', 'currency', 'includesVat'] as const;

/** The documents to look at again, each with a change that made it so. */
type Affected = Map<Stage, Map<number, Change>>;

/** `credited` are the invoices whose credit notes change. */
export async function keepPending(
  workspace: Workspace,
  credited: ReadonlyMap<number, Change>,
): Promise<void> {
  const affected: Affected = new Map(
    [INVOICES, DELIVERIES, ORDERS, QUOTES].map((stage) => [stage, new Map()]),
  );
  for (const stage of affected.keys()) await findAffected(workspace, stage, affected);
  for (const [id, cause] of credited) affect(affected, INVOICES, id, cause);
  if ([...affected.values()].every(({ size }) => size === 0)) return;

  // Invoices and delivery notes go first: an order's progress counts what they have pending.
  for (const [stage, causes] of affected) {
    const flows = await flowsOf(workspace, stage, causes.keys());
    const successors = await successorHeaders(workspace, flows);
    const commitments = [];
    for (const [id, cause] of causes) {
      const flow = flows.get(id);
      const pending = flow && pendingIn(flow);
      if (flow && pending) {
        checkChain(workspace, flow, pending, successors, cause);
        writePending(workspace, flow, pending, cause);
        for (const line of stage === ORDERS ? [] : flow.lines)
          if (line.order) affect(affected, ORDERS, line.order, cause);
      }
      if (stage === ORDERS || stage === INVOICES)
        commitments.push(commitmentsOf(workspace, stage, id, flow, pending, cause));
    }
    await keepCommitments(commitments, workspace);
  }
}

function affect(affected: Affected, stage: Stage, id: number, cause: Change): void {
  const causes = affected.get(stage);
  if (!causes?.has(id)) causes?.set(id, cause);
}

async function findAffected(workspace: Workspace, stage: Stage, affected: Affected): Promise<void> {
  const consider = (line: Line | null, cause: Change): void => {
    if (!line) return;
    const source = sourceOf(stage, line);
    if (source) affect(affected, STAGES[source], line[source] ?? 0, cause);
    if (stage !== INVOICES || (line as InvoiceLine).awaitsDelivery)
      affect(affected, stage, line.document, cause);
  };
  const edited = new Map<number, Change>();
  for (const change of workspace.changesOf(stage.header)) {
    if (stage !== INVOICES) affect(affected, stage, change.id, change);
    if (change.before && change.after && touched(change, 'reference', 'date', ...SHARED))
      edited.set(change.id, change);
  }
  for (const change of workspace.changesOf(stage.lines)) {
    consider(change.before, change);
    consider(change.after, change);
  }
  for (const line of await workspace.where(stage.lines, 'document', edited.keys()))
    consider(line, edited.get(line.document) as Change);
}

async function successorHeaders(
  workspace: Workspace,
  flows: ReadonlyMap<number, Flow>,
): Promise<Map<number, Header>> {
  const all = [...flows.values()].flatMap(({ successors }) => successors);
  const headers = new Map<number, Header>();
  for (const later of new Set(all.map(({ stage }) => stage))) {
    const ids = all.flatMap(({ stage, line }) => (stage === later ? line.document : []));
    for (const [id, header] of await workspace.byId(later.header, ids)) headers.set(id, header);
  }
  return headers;
}

/** The later document is at fault if it changed; if not, the earlier one changed under it. */
function checkChain(
  workspace: Workspace,
  flow: Flow,
  pending: ReadonlyMap<number, bigint>,
  headers: ReadonlyMap<number, Header>,
  cause: Change,
): void {
  const { header, stage: own } = flow;
  const lines = new Map(flow.lines.map((line) => [line.line, line]));
  const beyond = new Map(pending);
  const isEdited = ({ stage, line }: Successor): boolean =>
    workspace.changeOf(stage.lines, line.id) !== undefined;
  // The last to take from a line is the one that finds it empty.
  for (const successor of flow.successors
    .toSorted((a, b) => Number(isEdited(a)) - Number(isEdited(b)))
    .reverse()) {
    const { stage, line } = successor;
    const later = headers.get(line.document);
    // A line that could not be filled in has its fault already.
    if (!later || !line.sourceLine) continue;
    const [lineChange, headerChange] = [
      workspace.changeOf(stage.lines, line.id),
      workspace.changeOf(stage.header, later.id),
    ];
    const source = lines.get(line.sourceLine);
    const locked = (): void => {
      const change = (source && workspace.changeOf(own.lines, source.id)) ?? cause;
      workspace.fault(
        change,
        cellOf(change, 'quantity'),
        problems.carriedForward(stage.header.label, later.reference),
      );
    };
    const differing = SHARED.find(
      (name) => header[name] !== null && later[name] !== null && header[name] !== later[name],
    );
    const left = (beyond.get(line.sourceLine) ?? 0n) + quantityOf(line);
    if (differing) {
      const label = labelOf(own.header.field(differing), workspace.country);
      if (headerChange)
        workspace.fault(headerChange, differing, problems.differsFromSource(label, header.reference));
      else locked();
    } else if (!source || (line.article !== null && source.article !== line.article)) {
      if (lineChange) workspace.fault(lineChange, 'article', problems.notInSource(header.reference));
      else locked();
    } else if (left < quantityOf(line)) {
      beyond.set(line.sourceLine, left);
      const rest = unscaled(left > 0n ? left : 0n, QUANTITY_PLACES);
      if (lineChange) workspace.fault(lineChange, 'quantity', problems.beyondPending(header.reference, rest));
      else locked();
    } else if ((header as Partial<Order>).status === 'void') {
      workspace.fault(
        workspace.changeOf(own.header, header.id) ?? cause,
        'status',
        problems.voidWithSuccessor(later.reference),
      );
    }
  }
}

type Progress = 'pending' | 'partial' | 'done';

function progressOf(done: bigint, whole: bigint): Progress {
  if (done >= whole) return 'done';
  return done === 0n ? 'pending' : 'partial';
}

function writePending(
  workspace: Workspace,
  flow: Flow,
  pending: ReadonlyMap<number, bigint>,
  cause: Change,
): void {
  const { stage, header, lines } = flow;
  for (const line of lines) {
    const left = passesOn(stage, line) ? unscaled(pending.get(line.line) ?? 0n, QUANTITY_PLACES) : null;
    workspace.update(stage.lines, line, { pending: left }, { cause });
  }
  const whole = sumOf(lines, quantityOf);
  if (stage === ORDERS) writeOrderProgress(workspace, flow, whole, cause);
  else if (stage !== INVOICES) {
    const state = progressOf(whole - sumOf(pending.values(), (left) => left), whole);
    workspace.update(stage.header, header, { state } as Partial<Header>, { cause });
  }
}

function writeOrderProgress(
  workspace: Workspace,
  { header, lines, successors }: Flow,
  whole: bigint,
  cause: Change,
): void {
  const totals = { delivered: 0n, invoiced: 0n };
  for (const line of lines) {
    const own = successors.filter((successor) => successor.line.sourceLine === line.line);
    // What a successor still has pending is what it lacks: an invoice, its goods; a delivery note, its invoice.
    const reached = (goal: Stage): bigint =>
      sumOf(
        own,
        ({ stage, line: later }) =>
          quantityOf(later) - (stage === goal ? 0n : quantityOf({ ...later, quantity: later.pending })),
      );
    const [delivered, invoiced] = [reached(DELIVERIES), reached(INVOICES)];
    totals.delivered += delivered;
    totals.invoiced += invoiced;
    const values = {
      delivered: unscaled(delivered, QUANTITY_PLACES),
      invoiced: unscaled(invoiced, QUANTITY_PLACES),
    };
    workspace.update(salesOrderLines, line as never, values, { cause });
  }
  const order = header as Order;
  const fulfilled = order.status === 'approved' && totals.delivered >= whole && totals.invoiced >= whole;
  const progress = progressOf(totals.delivered, whole);
  workspace.update(
    salesOrders,
    order,
    { state: fulfilled ? 'fulfilled' : order.status, progress },
    { cause },
  );
}

function commitmentsOf(
  workspace: Workspace,
  stage: Stage,
  id: number,
  flow: Flow | undefined,
  pending: ReadonlyMap<number, bigint> | undefined,
  cause: Change,
) {
  const change = workspace.changeOf(stage.header, id);
  const header = (flow?.header ?? (change && recordOf(change))) as Header & Partial<Order>;
  const commits = stage === INVOICES || header.status === 'approved';
  const lines = commits ? (flow?.lines ?? []) : [];
  return {
    source: stage.header.name,
    document: header.reference,
    former: change ? (change.before?.reference ?? null) : header.reference,
    cause: change ?? cause,
    commitments: lines.flatMap(({ id: lineId, line, article, warehouse }) => {
      const left = pending?.get(line) ?? 0n;
      if (article === null || warehouse === null || left <= 0n) return [];
      return {
        line,
        cause: workspace.changeOf(stage.lines, lineId) ?? change ?? cause,
        article,
        warehouse,
        kind: 'committed' as const,
        quantity: unscaled(left, QUANTITY_PLACES),
        dueDate: header.deliveryDate ?? header.date,
      };
    }),
  };
}
