// The buttons of the ribbon, which run in the pane's own page.

import { Listeners } from '../workbook/listeners.js';
import type { Unsubscribe } from '../workbook/workbook.js';
import { hasSharedRuntime } from './session.js';

export function onButton(name: string, act: () => Promise<void>): void {
  // office.js looks a name up in `window` first, where a bare `history` is already taken.
  Office.actions.associate(`planilla_${name}`, async (event: Office.AddinCommands.Event) => {
    try {
      await act();
    } finally {
      event.completed();
    }
  });
}

export async function showPane(): Promise<void> {
  if (hasSharedRuntime()) await Office.addin.showAsTaskpane();
}

/** Buttons that show the pane and leave the rest to it. */
export class PaneButtons<Command extends string> {
  readonly #listeners = new Listeners<Command>();
  #unheard: Command | undefined;

  constructor(commands: readonly Command[]) {
    for (const command of commands) {
      onButton(command, async () => {
        await showPane();
        this.#unheard = command;
        this.#deliver();
      });
    }
  }

  listen(listener: (command: Command) => void): Unsubscribe {
    const unsubscribe = this.#listeners.add(listener);
    // Deferred, since a listener may be added and removed again at once while the pane mounts.
    queueMicrotask(() => this.#deliver());
    return unsubscribe;
  }

  #deliver(): void {
    const command = this.#unheard;
    if (!command || this.#listeners.isEmpty) return;
    this.#unheard = undefined;
    this.#listeners.emit(command);
  }
}
