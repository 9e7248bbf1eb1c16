// Excel's side of custom functions. office.js's own runtime receives the calls and sends the results.

const INVOCATION = [1, 1000, ''];
const CALLS_A_MESSAGE = 1000;
const BUSY = { error: '#BUSY!' };
/** By office.js's internal code. */
const ERRORS = { 1: '#N/A', 7: '#VALUE!' };

export class CustomFunctions {
  #host;
  #ready = false;
  /** By the name in a formula. */
  #declared = new Map();
  #lastId = 0;
  #unsent = [];
  #running = new Map();

  /** `host` gives `book()`, `metadata()` and `send(messages)`. */
  constructor(host) {
    this.#host = host;
  }

  /** What a cell gets for a call: its last result, or #BUSY! while it is being asked. */
  call(cell, name, given, address) {
    if (!this.#ready) return BUSY;
    const declared = this.#declared.get(name.toUpperCase());
    if (!declared) return { error: '#NAME?' };
    // Omitted arguments and empty cells arrive as null.
    const values = declared.parameters.map((_, at) => (given[at] === '' ? null : (given[at] ?? null)));
    const key = JSON.stringify([declared.id, values]);
    cell.results ??= new Map();
    const { results } = cell;
    if (!results.has(key)) {
      results.set(key, BUSY);
      const id = ++this.#lastId;
      this.#running.set(id, { results, key });
      const from = declared.options?.requiresAddress ? address : null;
      const message = [...INVOCATION, JSON.stringify([id, declared.id, values, from, 0])];
      if (this.#unsent.push(message) === 1) setImmediate(() => this.#send());
    }
    return results.get(key);
  }

  /** Waits until no cell is #BUSY!. */
  async calculated() {
    for (;;) {
      for (const sheet of this.#host.book().sheets) sheet.calculate(false);
      if (this.#ready && this.#running.size === 0) return;
      do await new Promise((resume) => setTimeout(resume, 10));
      while (this.#running.size > 0);
    }
  }

  /** The page is loading: calls wait for its runtime, and those unanswered will be made again. */
  restart() {
    this.#ready = false;
    for (const { results, key } of this.#running.values()) results.delete(key);
    this.#running.clear();
    this.#unsent = [];
  }

  /** The object that office.js's runtime talks to. */
  get service() {
    return {
      _SetOsfControlContainerReadyForCustomFunctions: () => void this.#start(),
      SetInvocationResults: (answers) => {
        for (const { id, failed, value, errorCode } of answers) {
          const { results, key } = this.#running.get(id) ?? {};
          // As Excel does, it shows a null as 0.
          results?.set(key, failed ? { error: ERRORS[errorCode] ?? '#CALC!', message: value } : (value ?? 0));
          this.#running.delete(id);
        }
      },
    };
  }

  async #start() {
    // The page may be closed by now. If it is not, `calculated` never ends.
    const { namespace, functions } = await this.#host.metadata().catch(() => ({}));
    if (!functions) return;
    this.#declared = new Map(functions.map((each) => [`${namespace}.${each.name}`, each]));
    this.#ready = true;
  }

  async #send() {
    const messages = this.#unsent.splice(0);
    while (messages.length > 0) await this.#host.send(messages.splice(0, CALLS_A_MESSAGE));
  }
}
