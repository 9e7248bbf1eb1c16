import { changesetChanges } from '../../changes/changeset-list.js';
import { type Desk, reading } from '../../changes/desk.js';
import { changesetList, changesetView, rowHistory } from '../../changes/history.js';
import { changesetOverviews, withFirstRows } from '../../changes/overviews.js';
import { Pull } from '../../changes/pull.js';
import { columnNamed } from '../../changes/selection.js';
import type { CellRevision, ChangesetView } from '../../contract/history.js';
import { DONE, type Invocation } from '../command.js';
import { withCompany } from '../operator.js';
import { changeLines, effectLines } from '../outcome-text.js';
import { overviewLines } from '../overview-text.js';
import { aligned, print, printJson } from '../terminal.js';
import { numberOption, wholeNumber } from '../usage.js';
import { type Wording, wordingFor } from '../wording.js';

interface Listing {
  readonly json: unknown;
  lines(wording: Wording): string[];
}

function changesetRow(
  { changeset, committedAt, author, title, tables, undoneBy }: ChangesetView,
  { time, say }: Wording,
): string[] {
  const counts = (['created', 'updated', 'deleted'] as const).map((kind, position) => {
    const count = tables.reduce((sum, table) => sum + (table.effect ? 0 : table[kind]), 0);
    return count > 0 ? `${'+~-'[position]}${count}` : '';
  });
  const undone = undoneBy ? say(`(deshecho por el n.º ${undoneBy})`, `(undone by ${undoneBy})`) : '';
  return [String(changeset), time(committedAt), author, title, counts.filter(Boolean).join(' '), undone];
}

async function ofCompany(desk: Desk, limit: number): Promise<Listing> {
  const { items } = await changesetList(desk, limit);
  return { json: items, lines: (wording) => aligned(items.map((item) => changesetRow(item, wording))) };
}

async function ofChangeset(desk: Desk, number: number, limit: number): Promise<Listing> {
  const view = await changesetView(desk, number);
  const { items, total } = await changesetChanges(desk, number, { offset: 0, limit });
  const overviews = await withFirstRows(await changesetOverviews(desk, number), limit);
  return {
    json: { ...view, changeCount: total, changes: items, overviews },
    lines: (wording) => [
      ...aligned([changesetRow(view, wording)]),
      ...changeLines(items, total, wording, true),
      ...effectLines(
        view.tables.filter(({ effect }) => effect),
        wording,
      ),
      ...overviewLines(overviews, wording),
    ],
  };
}

async function ofRows(desk: Desk, invocation: Invocation, name: string, limit: number): Promise<Listing> {
  const table = desk.catalog.table(name);
  const pull = await Pull.of(
    desk,
    table,
    { where: [...invocation.values('where')] },
    { window: { offset: 0, limit } },
  );
  const asked = invocation.value('field');
  const field = asked === undefined ? undefined : columnNamed(pull.columns, asked).name;
  const revisions: (CellRevision & { record: string })[] = [];
  for await (const rows of pull.rows(pull.columns.filter(({ isKey }) => isKey))) {
    for (const { id, values } of rows) {
      const record = values.filter((value) => value !== null).join(' · ');
      revisions.push(
        ...(await rowHistory(desk, table, id, field)).map((revision) => ({ record, ...revision })),
      );
    }
  }
  const line = (each: (typeof revisions)[number], wording: Wording): string[] => {
    const [before, after] = [each.before, each.after].map((value) =>
      wording.value(table.name, each.field, value),
    );
    return [
      each.record,
      String(each.changeset),
      wording.time(each.committedAt),
      each.author,
      wording.field(table.name, each.field),
      `${before} → ${after}`,
    ];
  };
  return { json: revisions, lines: (wording) => aligned(revisions.map((each) => line(each, wording))) };
}

export function history(invocation: Invocation): Promise<number> {
  const limit = numberOption(invocation, 'limit', invocation.json ? 1000 : 50);
  const [operand] = invocation.operands;
  const table = invocation.value('table');
  const listingOf = (desk: Desk): Promise<Listing> => {
    if (operand !== undefined) return ofChangeset(desk, wholeNumber(operand, 'CHANGESET'), limit);
    return table === undefined ? ofCompany(desk, limit) : ofRows(desk, invocation, table, limit);
  };
  return withCompany(invocation, (visit) =>
    reading(visit, async (desk) => {
      const listing = await listingOf(desk);
      if (invocation.json) printJson(listing.json);
      else print(listing.lines(await wordingFor(desk)));
      return DONE;
    }),
  );
}
