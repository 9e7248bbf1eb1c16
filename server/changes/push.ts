import type { Table } from '../catalog/table.js';
import type { Reading } from '../contract/changes.js';
import type { Mapping, PushOptions } from '../contract/requests.js';
import type { Rebase, RowVerdict } from '../contract/sheets.js';
import type { Book } from '../files/book.js';
import type { StatedColumn } from '../sheets/entries.js';
import { type ReadingContext, type ReadingOptions, recogniseSheets } from '../sheets/recognise.js';
import { SheetLoad } from '../sheets/sheet-load.js';
import { cleanText, foldName } from '../values/text.js';
import { demand } from './actor.js';
import type { Desk } from './desk.js';
import { Draft } from './draft.js';
import type { DraftChange } from './draft-change.js';
import { Notes } from './notes.js';
import { changesIn, countChanges, type Plan } from './plan.js';
import { settle } from './settle.js';
import { DocumentStager } from './stage-documents.js';
import { stageGrid } from './stage-grid.js';
import { stageRows } from './stage-rows.js';
import { Staging } from './staging.js';
import { compareStatedAmounts } from './stated-amounts.js';
import { rememberTypedCells } from './typed-cells.js';

export interface Push {
  /** What history will call it: the file's name. */
  readonly subject: string;
  readonly book: Book;
  readonly options: Omit<PushOptions, 'mapping'> & { readonly mapping?: Mapping | undefined };
  /** The tables of the sheets that the add-in pulled, by sheet name. */
  readonly tables?: ReadonlyMap<string, string>;
}

export async function planPush(desk: Desk, push: Push): Promise<Plan> {
  const staging = await startStaging(desk, push);
  const loads = await stageBook(staging, push);
  const { draft, notes } = staging;
  for (const table of desk.catalog.tables) rememberTypedCells(table, draft.changesOf(table).all);
  const dropped = await settle(desk, draft, notes, true);
  await staging.dropUnneeded();
  for (const { stated } of loads) compareStatedAmounts(desk, draft, notes, stated);
  const isRecordOfFile = ({ typed, cause }: DraftChange): boolean => typed && !cause;
  return {
    kind: 'push',
    subject: cleanText(push.subject),
    draft,
    notes,
    counts: {
      ...countChanges(changesIn(desk, draft, isRecordOfFile)),
      unchanged: staging.unchanged,
      rejected: dropped.filter(isRecordOfFile).length,
    },
    readings: loads.map(({ reading }) => reading),
  };
}

/** Tells a refresh what it may overwrite in the rows that the user has edited. */
export async function rebase(desk: Desk, push: Push): Promise<Rebase> {
  const rows: RowVerdict[] = [];
  const staging = await startStaging(desk, push);
  staging.onVerdict = (verdict) => rows.push(verdict);
  await stageBook(staging, push, 'read');
  return { rows };
}

async function startStaging(desk: Desk, push: Push): Promise<Staging> {
  return new Staging(desk, new Draft(desk.stored), new Notes(), push, await desk.circumstances());
}

export async function readingContext(desk: Desk, draft: Draft, notes: Notes): Promise<ReadingContext> {
  const namesIn = async (table: Table): Promise<Set<string>> => {
    const records = desk.actor.may('read', table) ? await draft.all(table) : [];
    return new Set(records.flatMap(({ code, name }) => [foldName(String(code)), foldName(String(name))]));
  };
  const { country, today } = await desk.circumstances();
  return {
    catalog: desk.catalog,
    country,
    today,
    versions: desk.versions,
    findings: notes.ofSheets,
    namesIn,
  };
}

async function stageBook(
  staging: Staging,
  push: Push,
  verb: 'read' | 'write' = 'write',
): Promise<{ reading: Reading; stated: StatedColumn[] }[]> {
  const { desk, draft, notes } = staging;
  const { catalog } = desk;
  const tableName = push.options.mapping?.table ?? push.options.table;
  const options: ReadingOptions = {
    ...push.options,
    table: tableName === undefined ? undefined : catalog.table(tableName),
    tablesBySheet: new Map([...(push.tables ?? [])].map(([sheet, name]) => [sheet, catalog.table(name)])),
  };
  const context = await readingContext(desk, draft, notes);
  const loads = (await recogniseSheets(push.book, options, context))
    .map((sheet) => new SheetLoad(push.book, sheet, options, context))
    .sort((a, b) => catalog.tables.indexOf(a.table) - catalog.tables.indexOf(b.table));
  for (const { table } of loads) demand(desk.actor, verb, table);

  for (const load of loads) {
    const lines = catalog.linesOf(load.table);
    if (lines) await new DocumentStager(staging, load, lines).stage();
    else if (load.isGrid) await stageGrid(staging, load, push.book.format === 'live');
    else await stageRows(staging, load);
    staging.finishSheet();
    staging.directories.forget(load.table);
    if (load.table === catalog.settings) staging.circumstances = await desk.circumstances(draft);
  }
  staging.finish();
  return loads.map(({ reading, stated }) => ({ reading, stated: stated.columns }));
}
