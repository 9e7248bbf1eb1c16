import { foldAccents } from '../../../server/values/text.js';

import type { TableView } from '../api/contract.js';

export interface Declared {
  readonly name: string;
  readonly label: string;
  readonly help: string;

  readonly moduleLabel: string;
  readonly aliases?: readonly string[];
}

/** Whether every typed word is in the text, whatever their case and accents. */
export function hasWords(text: string, typed: string): boolean {
  const folded = foldAccents(text);
  return foldAccents(typed)
    .split(/\s+/)
    .every((word) => folded.includes(word));
}

/** The tables or processes that match, the likeliest first. With nothing typed, all in their order. */
export function find<Item extends Declared>(items: readonly Item[], typed: string): Item[] {
  const wanted = foldAccents(typed.trim());
  const closeness = ({ name, label, aliases = [], help, moduleLabel }: Item): number => {
    const names = [label, name, ...aliases];
    return [
      wanted === '' || foldAccents(label) === wanted,
      names.some((each) => foldAccents(each) === wanted),
      foldAccents(label).startsWith(wanted),
      names.some((each) => hasWords(each, wanted)),
      hasWords([...names, moduleLabel, help].join(' '), wanted),
    ].indexOf(true);
  };
  return items
    .map((item) => ({ item, rank: closeness(item) }))
    .filter(({ rank }) => rank >= 0)
    .sort((a, b) => a.rank - b.rank)
    .map(({ item }) => item);
}

/** In the order of their first item. Modules with one label are one group to the user. */
export function byModule<Item extends Declared>(items: readonly Item[]): { label: string; items: Item[] }[] {
  const modules = new Map<string, { label: string; items: Item[] }>();
  for (const item of items) {
    const group = modules.get(item.moduleLabel) ?? { label: item.moduleLabel, items: [] };
    modules.set(item.moduleLabel, group);
    group.items.push(item);
  }
  return [...modules.values()];
}

/** Whether a push may create the records of this table that its rows name. */
export function canBeCreated(table: TableView | undefined): boolean {
  return table?.writable === true && table.createdOnDemand;
}
