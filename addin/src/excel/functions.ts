// The worksheet functions. Their names come from the same metadata that Excel reads.

import { matchBindings } from '../workbook/bindings.js';
import { type BookFacts, companyAsked, FunctionCaller } from '../workbook/function-calls.js';
import { Listeners } from '../workbook/listeners.js';
import type { CellCalls, FormulaCell, FunctionService } from '../workbook/workbook.js';
import { readTies } from './bindings.js';
import { callsMadeBy, type Invocation } from './formula-cell.js';
import { hasSharedRuntime, type Session, Work } from './session.js';
import { probeDateSystem } from './table-reader.js';

const METADATA = 'functions.json';
const FIRST_RETRY_MS = 500;
const LAST_RETRY_MS = 30_000;
const MESSAGE_LENGTH = 255;

// office.js defines it, and its typings leave it out.
declare const CustomFunctions: {
  delayInitialization(): void;
  associate(id: string, body: (...given: unknown[]) => Promise<unknown>): void;
  readonly Error: new (code: string, message: string) => Error;
  readonly ErrorCode: { readonly notAvailable: string; readonly invalidValue: string };
};

async function fetchIds(): Promise<string[]> {
  for (let wait = FIRST_RETRY_MS; ; wait = Math.min(2 * wait, LAST_RETRY_MS)) {
    try {
      const { functions }: { functions: { id: string }[] } = await (await fetch(METADATA)).json();
      return functions.map(({ id }) => id);
    } catch {
      await new Promise((resume) => setTimeout(resume, wait));
    }
  }
}

/** It only reads, since a function must not change the workbook. */
async function readFacts(work: Work): Promise<BookFacts> {
  const { stored, tables } = await readTies(work);
  const live = [...matchBindings(stored, tables).values()];
  // One with no id was written by the server, and its table may have been renamed since.
  const bound = stored.filter((each) => !each.tableId || live.includes(each));
  const date1904 = await work.run(async (context) => {
    const is1904 = probeDateSystem(context);
    await context.sync();
    return is1904();
  });
  return { date1904, companies: bound.map(({ binding }) => binding.company) };
}

export class SheetFunctions {
  readonly #session: Session;
  readonly #caller: FunctionCaller;
  readonly #invocations = new Listeners<Invocation>();

  /** Make it before Office is ready: Excel then holds its calls until the names are associated. */
  constructor(session: Session) {
    this.#session = session;
    this.#caller = new FunctionCaller(() => readFacts(new Work(session, {}, true)));
    if (typeof CustomFunctions === 'undefined') return;
    CustomFunctions.delayInitialization();
    void fetchIds().then((ids) => {
      for (const id of ids) CustomFunctions.associate(id, (...given) => this.#answer(id, given));
    });
    window.addEventListener('online', () => {
      if (this.#caller.owesAnswers) this.#recalculateUnasked();
    });
  }

  get signedIn(): boolean {
    return this.#caller.company !== undefined;
  }

  serve(service: FunctionService): void {
    if (this.#caller.serve(service)) this.#recalculateUnasked();
  }

  /** F9 passes over a function whose arguments have not changed, so every formula is marked as due. */
  async recalculate(quiet = false): Promise<void> {
    if (!hasSharedRuntime()) return;
    await new Work(this.#session, {}, quiet).run(async (context) => {
      const sheets = context.workbook.worksheets.load('items/name');
      await context.sync();
      this.#caller.owesAnswers = false;
      // Sheet by sheet, because a full calculation takes in every open workbook.
      for (const sheet of sheets.items) sheet.calculate(true);
      await context.sync();
    });
  }

  async callsIn(cell: FormulaCell, names: readonly string[]): Promise<CellCalls> {
    const work = new Work(this.#session);
    const facts = await readFacts(work);
    const { company } = this.#caller;
    return {
      calls: await callsMadeBy(work, cell, names, this.#invocations),
      date1904: facts.date1904,
      company: company && companyAsked(facts, company),
    };
  }

  #recalculateUnasked(): void {
    this.recalculate(true).catch(() => {
      this.#caller.owesAnswers = true;
    });
  }

  async #answer(id: string, given: readonly unknown[]): Promise<unknown> {
    // Excel adds the invocation after the formula's own arguments.
    const values = given.slice(0, -1);
    const { address } = given.at(-1) as { address?: string };
    if (address) this.#invocations.emit({ name: id, values, address });
    const answer = await this.#caller.call(id, values);
    // A null would show as 0.
    if ('value' in answer) return answer.value ?? '';
    const { notAvailable, invalidValue } = CustomFunctions.ErrorCode;
    const code = answer.error === 'invalid' ? invalidValue : notAvailable;
    throw new CustomFunctions.Error(code, answer.message.slice(0, MESSAGE_LENGTH));
  }
}
