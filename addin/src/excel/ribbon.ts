// The buttons of the ribbon, which run in the pane's own page.

import { Listeners } from '../workbook/listeners.js';
import { RIBBON_COMMANDS, type RibbonCommand, type Unsubscribe } from '../workbook/workbook.js';

export class Ribbon {
  readonly #listeners = new Listeners<RibbonCommand>();
  #unheard: RibbonCommand | undefined;

  constructor() {
    // office.js looks a name up in `window` first, where a bare `history` is already taken.
    for (const command of RIBBON_COMMANDS) {
      Office.actions.associate(`planilla_${command}`, (event: Office.AddinCommands.Event) =>
        this.#press(command, event),
      );
    }
  }

  listen(listener: (command: RibbonCommand) => void): Unsubscribe {
    const unsubscribe = this.#listeners.add(listener);
    // Deferred, since a listener may be added and removed again at once while the pane mounts.
    queueMicrotask(() => this.#deliver());
    return unsubscribe;
  }

  async #press(command: RibbonCommand, event: Office.AddinCommands.Event): Promise<void> {
    try {
      if (Office.context.requirements.isSetSupported('SharedRuntime', '1.1'))
        await Office.addin.showAsTaskpane();
      this.#unheard = command;
      this.#deliver();
    } finally {
      event.completed();
    }
  }

  #deliver(): void {
    const command = this.#unheard;
    if (!command || this.#listeners.isEmpty) return;
    this.#unheard = undefined;
    this.#listeners.emit(command);
  }
}
