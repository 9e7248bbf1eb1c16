// The only folder that touches Office.js.

import { Listeners } from '../workbook/listeners.js';
import { CATALOG_COMMANDS, type HostFacts, RIBBON_COMMANDS, type Workbook } from '../workbook/workbook.js';
import { boundTables } from './bindings.js';
import { readEdits } from './edits.js';
import { selectedFormula } from './formula-cell.js';
import { SheetFunctions } from './functions.js';
import { replaceMarks } from './marks.js';
import { pull } from './pull.js';
import { refresh } from './refresh.js';
import { onButton, PaneButtons, showPane } from './ribbon.js';
import { activeTable, jumpTo, readSelection, selectedCell, writeSelectedCell } from './selection.js';
import { Session, Work } from './session.js';
import { visibleRows } from './visible-rows.js';

let connection: Promise<Workbook | null> | undefined;

/** Null outside Excel, or if office.js did not load. */
export function connectToExcel(): Promise<Workbook | null> {
  connection ??= connect();
  return connection;
}

async function connect(): Promise<Workbook | null> {
  if (typeof Office === 'undefined') return null;
  // Before Office is ready, since a button or a formula may be what started the add-in.
  const session = new Session();
  const functions = new SheetFunctions(session);
  const ribbon = new PaneButtons(RIBBON_COMMANDS);
  const catalogButtons = new PaneButtons(CATALOG_COMMANDS);
  // Signed out, it would only turn every figure into #N/A. Signing in recalculates.
  onButton('recalculate', () => (functions.signedIn ? functions.recalculate() : showPane()));
  const { host } = await Office.onReady();
  if (host !== Office.HostType.Excel) return null;
  const moves = watchSelection(session);
  return {
    host: hostFacts(),
    onCommand: (listener) => ribbon.listen(listener),
    onCatalogCommand: (listener) => catalogButtons.listen(listener),
    serveFunctions: (service) => functions.serve(service),
    recalculate: () => functions.recalculate(),
    selectedFormula: () => selectedFormula(new Work(session, {}, true)),
    callsIn: (cell, names) => functions.callsIn(cell, names),
    onSelectionChange: (listener) => moves.add(listener),
    onWaiting: (listener) => session.waiting.add(listener),
    boundTables: () => boundTables(new Work(session)),
    activeTable: () => activeTable(new Work(session)),
    selectedCell: (layoutOf) => selectedCell(new Work(session, {}, true), layoutOf),
    jumpTo: (sheet, cell) => jumpTo(new Work(session), sheet, cell),
    writeSelectedCell: (code) => writeSelectedCell(new Work(session), code),
    pull: (lines, watch) => session.inTurn(watch, (work) => pull(work, lines)),
    visibleRows: (table, layout, scope) =>
      session.inTurn({}, (work) => visibleRows(work, table, layout, scope)),
    readEdits: (table, layout, watch) => session.inTurn(watch, (work) => readEdits(work, table, layout)),
    markFaults: ({ id }, layout, marks, watch) =>
      session.inTurn(watch, (work) => replaceMarks(work, id, layout, marks)),
    clearMarks: ({ id }, layout) =>
      session.inTurn({}, (work) => replaceMarks(work, id, layout, { faults: [] })),
    refresh: (table, request, watch) => session.inTurn(watch, (work) => refresh(work, table, request)),
    readSelection: (watch) => session.inTurn(watch, readSelection),
  };
}

function watchSelection(session: Session): Listeners<void> {
  const moves = new Listeners<void>();
  Office.context.document.addHandlerAsync(Office.EventType.DocumentSelectionChanged, () => moves.emit());
  new Work(session, {}, true)
    .run(async (context) => {
      context.workbook.worksheets.onActivated.add(async () => moves.emit());
      await context.sync();
    })
    // Without this event the pane still follows the user at the next click in a cell.
    .catch(() => undefined);
  return moves;
}

function hostFacts(): HostFacts {
  const { displayLanguage, officeTheme, partitionKey } = Office.context;
  const channels = officeTheme?.bodyBackgroundColor?.match(/[0-9a-f]{2}/gi) ?? [];
  const brightness =
    channels.reduce((sum: number, channel) => sum + Number.parseInt(channel, 16), 0) / channels.length;
  return { displayLanguage, darkTheme: brightness < 128, partitionKey: partitionKey ?? '' };
}
