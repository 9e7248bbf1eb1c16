import { reference } from '../../catalog/fields.js';
import { defineTable } from '../../catalog/table.js';
import { type Records, surviving } from '../../catalog/workspace.js';
import { groupBy } from '../../values/batches.js';
import { problem } from '../../values/faults.js';
import { say } from '../../values/language.js';
import { CODE, NAME } from '../company/common-fields.js';

const CIRCULAR = problem(
  'circular-reference',
  'El rubro quedaría dentro de sí mismo. Elija otro rubro superior o deje la celda vacía.',
  'The category would end up inside itself. Choose another parent or leave the cell empty.',
);

export const categories = defineTable({
  name: 'categories',
  label: say('Rubros', 'Categories'),
  aliases: ['Categorías', 'Familias'],
  help: say(
    'Agrupan los artículos, en tantos niveles como haga falta.',
    'They group articles, in as many levels as needed.',
  ),
  createdOnDemand: true,
  key: ['code'],
  fields: {
    code: CODE,
    name: NAME,
    parent: reference({
      to: 'self',
      label: say('Rubro superior', 'Parent'),
      aliases: ['Padre', 'Rubro padre', 'Categoría superior'],
    }),
  },
  async review(changes, books, findings): Promise<void> {
    const moved = surviving(changes).filter(
      ({ before, after }) => after.parent !== null && after.parent !== before?.parent,
    );
    if (moved.length === 0) return;
    const parents = new Map((await books.all(categories)).map(({ id, parent }) => [id, parent]));
    for (const change of moved) {
      const above = new Set<number>();
      for (let id = change.after.parent; id !== null && !above.has(id); id = parents.get(id) ?? null)
        above.add(id);
      if (above.has(change.id)) findings.fault(change, 'parent', CIRCULAR);
    }
  },
});

/** The category and all those inside it, at any depth. */
export async function categoriesUnder(top: number, records: Records): Promise<Set<number>> {
  const children = groupBy(await records.all(categories), ({ parent }) => parent);
  const found = new Set([top]);
  for (const id of found) for (const child of children.get(id) ?? []) found.add(child.id);
  return found;
}
