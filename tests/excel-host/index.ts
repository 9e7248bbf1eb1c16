import { servicesOf, Workbook } from './api/workbook.js';
import { connect, EVENTS, functionMetadata, functionOfButton, raise } from './bridge.js';
import { CustomFunctions } from './custom-functions.js';
import { drawSheet, screenshot } from './draw.js';
import { Book } from './model/book.js';
import { loadXlsx } from './open-xlsx.js';
import { changesIn, loadsIn, runBatch } from './protocol.js';
import { ExcelUser } from './user.js';

const DELAY_FOR_CELL_EDIT = 64;
const EDIT_MODE_CODE = 'InvalidOperationInCellEditMode';
const COMMAND_COMPLETED = 94;
const SHEET_ACTIVATED = [65536, 11, 'Workbook'];

const THEMES = {
  light: { bodyBackgroundColor: 0xffffff, bodyForegroundColor: 0x242424 },
  dark: { bodyBackgroundColor: 0x262626, bodyForegroundColor: 0xffffff },
};

const refusal = (Code) => JSON.stringify({ Error: { Code, Message: Code } });

export class ExcelHost extends ExcelUser {
  /** Bytes, for each request and each response. */
  payloadLimit = 5 * 1024 * 1024;
  editModeCode = EDIT_MODE_CODE;
  paneShown = false;
  /** Each batch received: `{ bytes, changes, loads, refused }`. */
  batches = [];
  /** Errors for the calls that the stand-in does not know. A test expects none. */
  unknown = [];
  /** Awaited before each batch runs, so that a test can act between two of the add-in's calls. */
  beforeBatch = (_batch) => {};
  /** Throw an ExcelError from it to fail a batch halfway. */
  beforeAction = (_action) => {};
  functions = new CustomFunctions({
    book: () => this.book,
    metadata: () => functionMetadata(this.#page),
    send: (messages) => raise(this.#page, EVENTS.richApiMessage, messages),
  });

  #page;
  #options;
  #references = new Map();
  #commands = new Map();

  constructor(options = {}) {
    super();
    this.#options = { locale: 'es-AR', excelApi: '1.17', sharedRuntime: true, theme: 'light', ...options };
    this.book = this.#newBook();
    this.book.addSheet('Hoja1');
  }

  /** Call it before the page goes to the add-in's address. A reloaded page finds the same workbook. */
  async attach(page) {
    const { locale, excelApi, sharedRuntime, theme } = this.#options;
    const requirementSets = {
      ExcelApi: excelApi,
      ...(sharedRuntime && { SharedRuntime: '1.1', DelayForCellEdit: '1.1' }),
    };
    this.#page = page;
    page.on('request', (request) => request.isNavigationRequest() && this.functions.restart());
    await connect(
      page,
      { locale, requirementSets, sharedRuntime, theme: THEMES[theme] },
      { onBatch: (body, flags) => this.#batch(body, flags), onCall: (id, values) => this.#call(id, values) },
    );
    return this;
  }

  /** A blank workbook and no interference, under the same page: quicker than loading office.js again. */
  reset(bookOptions) {
    this.endEditing();
    Object.assign(this, { batches: [], beforeBatch() {}, beforeAction() {}, paneShown: false });
    this.editModeCode = EDIT_MODE_CODE;
    this.book = this.#newBook(bookOptions);
    this.book.addSheet('Hoja1');
  }

  /** Replaces the workbook with an .xlsx file's. */
  async open(bytes) {
    const book = this.#newBook();
    await loadXlsx(book, bytes);
    this.book = book;
    this.#announceMove(true);
  }

  /** Presses the ribbon button whose id in the manifest is `Planilla.<name>`, and waits until the add-in says it is done. */
  async pressRibbon(name) {
    const id = `command-${this.#commands.size}`;
    const completed = new Promise((resolve) => this.#commands.set(id, resolve));
    await raise(this.#page, EVENTS.appCommand, [
      id,
      functionOfButton(name),
      JSON.stringify({ source: { id: name } }),
    ]);
    if ((await completed) !== 0) throw new Error(`The add-in has no command "${name}"`);
  }

  /** Waits until every custom function in the workbook has answered. */
  calculated() {
    return this.functions.calculated();
  }

  drawSheet(view) {
    return drawSheet(this.book, view);
  }

  screenshot(options) {
    return screenshot(this.#page, this.book, options);
  }

  #newBook(bookOptions) {
    return new Book({
      date1904: false,
      ...this.#options,
      ...bookOptions,
      functions: this.functions,
      onMove: (activated) => this.#announceMove(activated),
    });
  }

  #announceMove(activated) {
    if (!this.#page) return;
    const message = [...SHEET_ACTIVATED, JSON.stringify({ worksheetId: this.book.active.id })];
    const raised = activated
      ? raise(this.#page, EVENTS.richApiMessage, [message])
      : raise(this.#page, EVENTS.selectionChanged, []);
    raised.catch((error) => {
      // Otherwise the pane is closed or between two pages, and nobody hears.
      if (/office\.js|excel-win32/.test(error.stack)) this.unknown.push(error);
    });
  }

  #call(id, [command, status]) {
    if (id === COMMAND_COMPLETED) this.#commands.get(command)(status);
    else this.unknown.push(new Error(`The stand-in has no host method ${id}`));
    return 0;
  }

  async #batch(body, flags) {
    const request = JSON.parse(body);
    const batch = {
      bytes: Buffer.byteLength(body),
      changes: changesIn(request),
      loads: loadsIn(request),
      refused: null,
    };
    const refuse = (code) => refusal(Object.assign(batch, { refused: code }).refused);
    this.batches.push(batch);
    if (batch.bytes > this.payloadLimit) return refuse('RequestPayloadSizeLimitExceeded');
    await this.beforeBatch(batch);
    if (this.isEditing && !batch.changes.includes('NotifyActionHandlerReady')) {
      if (!(flags & DELAY_FOR_CELL_EDIT)) return refuse(this.editModeCode);
      await this.leftTheCell();
    }
    const reply = JSON.stringify(
      runBatch(request, {
        root: new Workbook(this.book, this.#references),
        services: servicesOf(this),
        references: this.#references,
        onUnknown: (error) => this.unknown.push(error),
        beforeAction: this.beforeAction,
      }),
    );
    return Buffer.byteLength(reply) > this.payloadLimit ? refuse('ResponsePayloadSizeLimitExceeded') : reply;
  }
}
