import { labelOf } from '../catalog/fields.js';
import type { Field, Row, Table } from '../catalog/table.js';
import { type Records, recordOf } from '../catalog/workspace.js';
import { undoneChangesets } from '../store/changesets.js';
import type { ChangesetRow } from '../store/schema.js';
import { batchesOf } from '../values/batches.js';
import { type Problem, problem } from '../values/faults.js';
import type { Text } from '../values/language.js';
import { demand } from './actor.js';
import { Authors } from './authors.js';
import { changesetNumbered, changesOf, countsIn, recordsChanged } from './changeset-contents.js';
import type { Desk } from './desk.js';
import { Draft } from './draft.js';
import { changedFields, DraftChange, settledFields } from './draft-change.js';
import { Notes } from './notes.js';
import { changesIn, countChanges, type Plan } from './plan.js';
import { settle } from './settle.js';

const SETUP = problem(
  'cannot-undo-setup',
  'Ese cambio creó la empresa y no se puede deshacer.',
  'That changeset created the company and cannot be undone.',
);

const TOLD = problem(
  'sent-to-authority',
  'El organismo fiscal ya fue informado, y eso no se puede deshacer. Un comprobante autorizado se corrige con una nota de crédito o de débito.',
  'The tax authority has been told, and that cannot be undone. An authorised document is corrected with a credit or debit note.',
);

const alreadyUndone = (number: number, by: number): Problem =>
  problem(
    'already-undone',
    `El cambio n.º ${number} ya se deshizo con el n.º ${by}. Para recuperarlo, deshaga el n.º ${by}.`,
    `Changeset ${number} was already undone by changeset ${by}. To have it back, undo ${by}.`,
  );

const laterWork = (label: Text | undefined, { number, author, kind }: ChangesetRow): Problem =>
  kind === 'fiscal'
    ? TOLD
    : problem(
        'later-change',
        `${author} ${label ? `modificó «${label.es}»` : 'eliminó o recuperó este registro'} después, en el cambio n.º ${number}. Deshaga primero ese cambio.`,
        `${author} ${label ? `changed "${label.en}"` : 'deleted or restored this record'} later, in changeset ${number}. Undo that one first.`,
      );

/** A changeset that puts back every cell that another changed. It goes whole or not at all. */
export async function planUndo(desk: Desk, number: number): Promise<Plan> {
  const changeset = await changesetNumbered(desk, number);
  const counts = countsIn(desk, changeset);
  const tables = [...counts.keys()].filter(({ running }) => !running);
  for (const table of tables) demand(desk.actor, 'write', table);

  const draft = new Draft(desk.stored);
  const notes = new Notes();
  const undoneBy = (await undoneChangesets(desk.session, desk.company)).get(number);
  if (changeset.kind === 'setup') notes.fault(null, null, SETUP);
  if (changeset.kind === 'fiscal') notes.fault(null, null, TOLD);
  if (undoneBy) notes.fault(null, null, alreadyUndone(number, undoneBy));

  const authors = new Authors(desk);
  for (const table of notes.fatal ? [] : tables) {
    const ids = await recordsChanged(desk, changeset, table);
    for (const batch of batchesOf(ids)) {
      await desk.progress('reading', draft.changesOf(table).all.length, ids.length);
      const { changes, present } = await changesOf(desk, changeset, table, batch);
      for (const change of changes.filter(isReversed)) {
        const current = present.get(change.id) ?? null;
        const reversal = new DraftChange(table, change.id, current, reversed(change, current));
        reversal.follows = counts.get(table)?.effect === true;
        const obstacle = obstacleTo(change, current);
        if (obstacle) {
          const field = obstacle === 'existence' ? undefined : obstacle;
          const later = await authors.lastChangeOf(table, change.id, field?.name, number);
          notes.fault(
            change,
            field?.name ?? null,
            laterWork(field && labelOf(field, desk.company.country), later),
          );
        } else if (reversal.writes) draft.add(reversal);
      }
    }
  }

  await touchDocuments(desk, draft);
  if (notes.faults.length === 0) await refuseEditedDocuments(desk, draft, notes, number);
  // Checking what is left of a refused undo would only report the consequences of the refusal.
  if (notes.faults.length === 0) await settle(desk, draft, notes, false);
  notes.fatal = notes.faults.length > 0;
  if (notes.fatal) draft.drop(() => true);
  const accepted = changesIn(
    desk,
    draft,
    ({ table, follows }) => !table.linesOf && !table.derived && !follows,
  );
  return {
    kind: 'undo',
    subject: String(number),
    undoes: number,
    draft,
    notes,
    counts: { ...countChanges(accepted), unchanged: 0, rejected: notes.rejections },
    readings: [],
  };
}

function isReversed(change: DraftChange): boolean {
  if (!change.before && change.after && change.table.rules.outlivesUndo?.(change.after)) return false;
  return change.action !== 'update' || settledFields(changedFields(change)).length > 0;
}

/** What later work has changed, of what this change wrote. Other cells do not stand in the way. */
function obstacleTo(change: DraftChange, current: Row | null): Field | 'existence' | undefined {
  const { before, after, table } = change;
  if (!after) return current ? 'existence' : undefined;
  if (!current) return before ? 'existence' : undefined;
  const written = settledFields(before ? changedFields(change) : table.fields);
  return written.find(
    ({ name, stamped }) => !stamped && current[name] !== after[name] && current[name] !== before?.[name],
  );
}

function reversed(change: DraftChange, current: Row | null): Row | null {
  const { before, after } = change;
  if (!before || !after || !current) return before;
  return {
    ...current,
    ...Object.fromEntries(
      settledFields(changedFields(change)).map(({ name }) => [name, before[name] ?? null]),
    ),
  };
}

/** A document's rules must see it when only its lines go back, as they do in a push. */
async function touchDocuments({ catalog }: Desk, draft: Draft): Promise<void> {
  for (const lines of catalog.tables) {
    if (!lines.linesOf) continue;
    const { name, target } = lines.linesOf;
    const changes = draft.changesOf(lines).all;
    const owners = changes.map(({ before, after }) => Number((after ?? before)?.[name]));
    const follows = changes.every((change) => change.follows);
    const untouched = owners.filter((id) => !draft.changesOf(target).has(id));
    for (const header of (await draft.byId(target, untouched)).values()) {
      draft.add(new DraftChange(target, header.id, header, header)).follows = follows;
    }
  }
}

/** What a document's effects do not follow from. */
const REMARKS = 'notes';

/**
 * A document's effects follow from all of it. If any of its cells changed later, putting back the
 * old effects would leave them at odds with that cell.
 */
async function refuseEditedDocuments(desk: Desk, draft: Draft, notes: Notes, number: number): Promise<void> {
  if (number === desk.company.lastChangeset) return;
  const [then, authors] = [desk.past(number), new Authors(desk)];
  const differenceIn = ({ fields }: Table, was: Row, is: Row): Field | undefined =>
    settledFields(fields).find(({ name, stamped }) => name !== REMARKS && !stamped && was[name] !== is[name]);
  for (const table of desk.catalog.tables.filter(({ document }) => document)) {
    const lines = desk.catalog.linesOf(table);
    const owner = lines?.linesOf?.name ?? '';
    const byLines = new Set(lines && draft.changesOf(lines).all.map((change) => recordOf(change)[owner]));
    const edits = draft
      .changesOf(table)
      .all.filter(
        ({ id, before, after }) => before && after && (byLines.has(id) || differenceIn(table, before, after)),
      );
    const undone = new Map(edits.map((change) => [change.id, change]));
    for (const part of undone.size === 0 ? [] : [table, ...(lines ? [lines] : [])]) {
      const recordsIn = async (records: Records): Promise<Map<number, Row>> =>
        part === table
          ? records.byId(table, undone.keys())
          : new Map((await records.where(part, owner, undone.keys())).map((line) => [line.id, line]));
      const [were, are] = [await recordsIn(then), await recordsIn(desk.stored)];
      for (const [id, record] of new Map([...were, ...are])) {
        const [was, is] = [were.get(id), are.get(id)];
        const field = was && is && differenceIn(part, was, is);
        const document = undone.get(part === table ? id : Number(record[owner]));
        if ((was && is && !field) || !document || document.rejected) continue;
        const later = await authors.lastChangeOf(part, id, field?.name, number);
        notes.fault(
          document,
          null,
          laterWork(field ? labelOf(field, desk.company.country) : part.label, later),
        );
      }
    }
  }
}
