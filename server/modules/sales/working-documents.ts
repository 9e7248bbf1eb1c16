// The documents that a plan changes, as copies that the rules fill in and then save.

import type { Row, Table } from '../../catalog/table.js';
import { type Change, type Explanation, recordOf, touched, type Workspace } from '../../catalog/workspace.js';
import { groupBy } from '../../values/batches.js';
import type { Problem } from '../../values/faults.js';
import type { Origin } from '../documents/origin.js';
import type { Header, Line } from './fields.js';
import type { Stage } from './stages.js';

export interface WorkingLine<L extends Line = Line> {
  readonly row: L;
  /** As the plan has it so far. Null for a line that the rules add. */
  readonly given: L | null;
  /** As it is stored. */
  readonly before: L | null;
  readonly cause: Change;
}

export class WorkingDocument<H extends Header = Header, L extends Line = Line> {
  readonly row: H;
  readonly before: H | null;
  readonly origin: Origin;
  /** By line number. */
  readonly lines: WorkingLine<L>[];
  /** Once it has a fault, nothing more is worked out from it. */
  refused = false;
  readonly #given: H;
  readonly #stage: Stage;
  readonly #workspace: Workspace;

  constructor(workspace: Workspace, stage: Stage, { header, before, cause, lines }: ChangedDocument) {
    this.#workspace = workspace;
    this.#stage = stage;
    this.#given = header as H;
    this.row = stage.header.copy(header) as H;
    this.before = before as H | null;
    this.origin = {
      source: stage.header.name,
      document: header.reference,
      former: before?.reference ?? null,
      cause,
    };
    this.lines = lines
      .toSorted((a, b) => a.line - b.line)
      .map((line) => {
        const change = workspace.changeOf(stage.lines, line.id);
        const stored = change ? change.before : line;
        return {
          row: stage.lines.copy(line) as L,
          given: line as L,
          before: stored as L | null,
          cause: change ?? cause,
        };
      });
  }

  /** Whether the field is new or differs from what is stored. */
  touched(field: keyof H): boolean {
    return !this.before || this.before[field] !== this.row[field];
  }

  fault(field: string, problem: Problem, line?: WorkingLine<L>): void {
    this.refused = true;
    this.#workspace.fault(line?.cause ?? this.origin.cause, field, problem);
  }

  warn(field: string, problem: Problem, line?: WorkingLine<L>): void {
    this.#workspace.warn(line?.cause ?? this.origin.cause, field, problem);
  }

  /** Its faults are shown at the row of the line that brought it in. */
  addLine(beside: WorkingLine<L>): WorkingLine<L> {
    const row = this.#stage.lines.blank(0) as L;
    row.document = this.row.id;
    row.line = (this.lines.at(-1)?.row.line ?? 0) + 1;
    const line = { row, given: null, before: null, cause: beside.cause };
    this.lines.push(line);
    return line;
  }

  save(explainHeader?: Explanation, explainLine?: Explanation): void {
    const [workspace, { header, lines }, { cause }] = [this.#workspace, this.#stage, this.origin];
    workspace.update(header, this.#given, this.row, { cause, explain: explainHeader });
    const provenance = { cause, explain: explainLine };
    for (const { row, given } of this.lines) {
      if (given) workspace.update(lines, given, row, provenance);
      else {
        const { id: _none, ...values } = row;
        workspace.create(lines, values, provenance);
      }
    }
  }
}

export interface ChangedDocument {
  readonly header: Header;
  readonly before: Header | null;
  readonly cause: Change;
  readonly lines: readonly Line[];
}

/** What may change without a document's amounts, stock or entry being worked out again. */
const REMARKS = ['notes', 'number', 'authorization', 'status', 'validUntil', 'deliveryDate', 'web'];

const materialFields = new Map<Table, string[]>();

/** The first field that matters which the change alters, or the key for a new or deleted record. */
export function materialChange(change: Change): string | undefined {
  const { table } = change;
  let names = materialFields.get(table);
  if (!names) {
    const settled = table.fields.filter(
      ({ name, running, stamped }) => !running && !stamped && !REMARKS.includes(name),
    );
    names = settled.map(({ name }) => name).filter((name) => name !== 'issuedElsewhere');
    materialFields.set(table, names);
  }
  return names.find((name) => touched(change, name));
}

export interface ChangedDocuments {
  /** New, or changed in a way that matters. */
  readonly changed: ChangedDocument[];
  /** Changed in their remarks alone. They come without their lines. */
  readonly remarked: ChangedDocument[];
  readonly deleted: Change[];
}

export async function changedDocuments(
  workspace: Workspace,
  stage: Stage,
  changes: readonly Change[],
  lineChanges: readonly Change[],
): Promise<ChangedDocuments> {
  const byLines = new Map<number, Change>();
  for (const change of lineChanges) {
    const id = Number(recordOf(change).document);
    if (!byLines.has(id) && materialChange(change)) byLines.set(id, change);
  }
  const causes = new Map([...byLines, ...changes.map((change): [number, Change] => [change.id, change])]);
  const headers = await workspace.byId(stage.header, causes.keys());
  const matters = (id: number, cause: Change): boolean =>
    byLines.has(id) || materialChange(cause) !== undefined;
  const wanted = [...causes].flatMap(([id, cause]) => (headers.has(id) && matters(id, cause) ? id : []));
  const linesOf = groupBy(await workspace.where(stage.lines, 'document', wanted), (line) => line.document);

  const documents: ChangedDocuments = { changed: [], remarked: [], deleted: [] };
  for (const [id, cause] of causes) {
    const header = headers.get(id);
    const own = cause.table === stage.header;
    if (!header) {
      if (own && cause.before) documents.deleted.push(cause);
      continue;
    }
    const before = own ? (cause.before as Row as Header | null) : header;
    documents[matters(id, cause) ? 'changed' : 'remarked'].push({
      header,
      before,
      cause,
      lines: linesOf.get(id) ?? [],
    });
  }
  return documents;
}
