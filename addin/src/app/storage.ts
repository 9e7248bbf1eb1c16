export interface Slot {
  read(): string | undefined;
  write(text: string | undefined): void;
}

/** One stored text. Office may block storage, even the look at it: then nothing is remembered. */
export function slot(area: 'localStorage' | 'sessionStorage', partition: string, name: string): Slot {
  const key = `${partition}planilla.${name}`;
  return {
    read() {
      try {
        return window[area].getItem(key) ?? undefined;
      } catch {
        return undefined;
      }
    },
    write(text) {
      try {
        if (text === undefined) window[area].removeItem(key);
        else window[area].setItem(key, text);
      } catch {
        // The value still lives in memory until the page closes.
      }
    },
  };
}
