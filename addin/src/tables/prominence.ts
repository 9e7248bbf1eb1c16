// The catalog lists what is referred to before what refers to it, so currencies come before prices.

import { groupBy } from '../../../server/values/batches.js';
import type { TableView } from '../api/contract.js';

/** A table that others refer to, and has no more fields than these, is little more than a list of codes. */
const CODE_LIST_FIELDS = 8;

/** In each area: documents, the tables that people work in, lists of codes, settings. Derived tables go last. */
export function mostUsedFirst(all: readonly TableView[]): TableView[] {
  const tables = all.filter(({ kind }) => kind !== 'derived');
  const links = tables.flatMap(({ name, fields }) =>
    [...new Set(fields.map(({ references }) => references))].flatMap((references) =>
      references && references !== name ? { name, references } : [],
    ),
  );
  const supports = ({ name, fields }: TableView): boolean =>
    fields.length <= CODE_LIST_FIELDS && links.some(({ references }) => references === name);
  const main = new Set(tables.filter((table) => !supports(table)).map(({ name }) => name));
  const ties = links
    .filter(({ name, references }) => main.has(name) && main.has(references))
    .flatMap(({ name, references }) => [name, references]);
  const weight = (module: readonly TableView[]): number =>
    ties.filter((tied) => module.some(({ name }) => name === tied)).length;
  const rank = (table: TableView): number => {
    const holdsSettings = !table.fields.some(({ key }) => key);
    return [table.kind === 'document', !holdsSettings && !supports(table), !holdsSettings, true].indexOf(
      true,
    );
  };
  const byArea = [...groupBy(tables, ({ moduleLabel }) => moduleLabel).values()]
    .sort((a, b) => weight(b) - weight(a))
    .flatMap((module) => module.sort((a, b) => rank(a) - rank(b)));
  return [...byArea, ...all.filter(({ kind }) => kind === 'derived')];
}
