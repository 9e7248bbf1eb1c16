// A company to test the engine on, driven through the calls that the edges use.

import { PassThrough } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { afterAll, beforeAll } from 'vitest';
import { commit } from '../../server/changes/commit.js';
import { reading } from '../../server/changes/desk.js';
import { callFunctions } from '../../server/changes/functions.js';
import { planProcess } from '../../server/changes/process.js';
import { Pull } from '../../server/changes/pull.js';
import { asObjects, asSheet } from '../../server/changes/pulled-sheet.js';
import { planPush } from '../../server/changes/push.js';
import { runReport } from '../../server/changes/report.js';
import { createCompany } from '../../server/changes/setup.js';
import { planUndo } from '../../server/changes/undo.js';
import { plannedChanges, plannedSkips, summaryOf } from '../../server/changes/views.js';
import { openBook } from '../../server/files/open-book.js';
import { catalog as productCatalog } from '../../server/modules/index.js';
import { jsonBook, liveBook } from '../../server/sheets/given-books.js';
import { findCompany } from '../../server/store/companies.js';
import { Store } from '../../server/store/store.js';
import { onEachDatabase } from './databases.js';

export const TAX_IDS = { AR: '30712345671', PE: '20123456786', ES: 'B12345674' };

export async function collect(batches) {
  const items = [];
  for await (const batch of batches) items.push(...batch);
  return items;
}

/** A workbook from `{ sheetName: rowsOfCells }`, each sheet starting at A1. */
export function bookOf(sheets) {
  return liveBook(
    Object.entries(sheets).map(([name, rows]) => ({
      name,
      firstColumn: 0,
      date1904: false,
      rows: rows.map((cells, index) => ({ number: index + 1, cells })),
    })),
  );
}

export function csvBook(text, name = 'export.csv') {
  return openBook(Buffer.from(text), { name });
}

/** A pulled sheet that a test edits as a user would. Row 0 is the first below the header. */
class EditedSheet {
  constructor(layout, rows) {
    this.layout = layout;
    this.rows = rows;
  }

  column(field) {
    const position = this.layout.columns.findIndex((column) => column.field === field);
    if (position < 0) throw new Error(`The sheet has no column ${field}`);
    return position;
  }

  set(row, cells) {
    for (const [field, cell] of Object.entries(cells)) this.rows[row][this.column(field)] = cell;
    return this;
  }

  /** Adds a row: empty, or a copy of another with its hidden version. */
  add(cells, copyOf) {
    this.rows.push(copyOf === undefined ? this.layout.columns.map(() => null) : [...this.rows[copyOf]]);
    return this.set(this.rows.length - 1, cells);
  }

  get sheets() {
    return { [this.layout.sheetName]: [this.layout.columns.map(({ header }) => header), ...this.rows] };
  }
}

class TestCompany {
  constructor(visit) {
    this.visit = visit;
  }

  as(name, may = () => true) {
    return new TestCompany({ ...this.visit, actor: { name, may } });
  }

  planner(sheets, options = {}) {
    const book = sheets.format ? sheets : bookOf(sheets instanceof EditedSheet ? sheets.sheets : sheets);
    return (desk) => planPush(desk, { subject: 'test', book, options });
  }

  /** Takes a pulled sheet, a book, or `{ sheetName: rowsOfCells }`. */
  push(sheets, options = {}) {
    return commit(this.visit, this.planner(sheets, options), options);
  }

  /** Takes `{ table: objects }`, and fails the test unless they all go in. */
  async load(tables) {
    const outcome = await this.push(jsonBook(Object.entries(tables).map(([name, rows]) => ({ name, rows }))));
    if (outcome.faults.length > 0) throw new Error(JSON.stringify(outcome.faults));
    return outcome;
  }

  #previewOf(planner) {
    return this.read(async (desk) => {
      const plan = await planner(desk);
      const [changes, skips] = [
        await collect(plannedChanges(desk, plan)),
        await collect(plannedSkips(desk, plan)),
      ];
      return { ...(await summaryOf(desk, plan)), changes, skips };
    });
  }

  preview(sheets, options) {
    return this.#previewOf(this.planner(sheets, options));
  }

  previewRun(name, parameters) {
    return this.#previewOf((desk) => planProcess(desk, desk.catalog.process(name), parameters));
  }

  run(name, parameters, options) {
    return commit(this.visit, (desk) => planProcess(desk, desk.catalog.process(name), parameters), options);
  }

  report(name, parameters = {}) {
    return this.read(async (desk) =>
      collect((await runReport(desk, desk.catalog.report(name), parameters)).rows),
    );
  }

  /** What `planilla check` finds wrong. */
  async discrepancies() {
    return (await this.report('check')).filter(({ holds }) => !holds);
  }

  /** A worksheet function's answer. */
  async call(name, ...values) {
    const [answer] = await this.read((desk) => callFunctions(desk, { calls: [{ name, arguments: values }] }));
    return answer.error ? answer : answer.value;
  }

  undo(number) {
    return commit(this.visit, (desk) => planUndo(desk, number));
  }

  read(work) {
    return reading(this.visit, work);
  }

  /** A download, opened again as a book. */
  async file(prepare) {
    const output = new PassThrough();
    const [content] = await Promise.all([
      buffer(output),
      this.read(async (desk) => (await prepare(desk))(output)),
    ]);
    return openBook(content, { name: 'download' });
  }

  rows(table, selection = {}, options = {}) {
    return this.read(async (desk) =>
      collect(asObjects(await Pull.of(desk, desk.catalog.table(table), selection, options), false)),
    );
  }

  /** Each row as an array of these fields. */
  async cells(table, ...fields) {
    return (await this.rows(table)).map((row) => fields.map((field) => row[field]));
  }

  sheet(table, selection = {}) {
    return this.edited(async (desk) => asSheet(await Pull.of(desk, desk.catalog.table(table), selection)));
  }

  edited(pull) {
    return this.read(async (desk) => {
      const { layout, rows } = await pull(desk);
      return new EditedSheet(layout, await collect(rows));
    });
  }
}

/** Runs a suite on each database, giving it a function that creates a new company, and where the data is. */
export function withCompanies(name, suite, { catalog = productCatalog, prepare, databases } = {}) {
  function onDatabase(location) {
    let store: Store;
    let companies = 0;
    beforeAll(async () => {
      store = await Store.open(location);
      await store.prepareScratch();
      await prepare?.(store);
    });
    afterAll(() => store.close());
    suite(async (country = 'AR', language = 'en') => {
      const code = `C${++companies}`;
      const visit = { store, catalog, language, actor: { name: 'first', may: () => true } };
      const { faults } = await createCompany(visit, {
        code,
        country,
        profile: { name: 'Ejemplo', taxId: TAX_IDS[country] },
      });
      if (faults.length > 0) throw new Error(JSON.stringify(faults));
      const { id } = await store.read((session) => findCompany(session, code));
      return new TestCompany({ ...visit, companyId: id });
    }, location);
  }
  onEachDatabase(name, onDatabase, databases);
}

/** Where each fault or warning points, as `cell code`. */
export function located(notes) {
  return notes.map(({ cell, code }) => `${cell} ${code}`);
}
