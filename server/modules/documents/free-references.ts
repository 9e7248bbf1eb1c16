import { type FieldDeclarations, maxLengthOf } from '../../catalog/fields.js';
import type { Table } from '../../catalog/table.js';
import type { Records } from '../../catalog/workspace.js';
import { foldCode } from '../../values/text.js';
import { REFERENCE } from './fields.js';

/** References for new documents: each the wanted one, or that with a count after it if it is taken. */
export async function freeReferences<F extends FieldDeclarations>(
  records: Records,
  table: Table<F>,
  wanted: readonly string[],
): Promise<string[]> {
  const counts = new Map<string, number>();
  const used = new Set<string>();
  const nextFor = (stem: string): string => {
    for (;;) {
      const count = (counts.get(stem) ?? 0) + 1;
      counts.set(stem, count);
      const suffix = count === 1 ? '' : `-${count}`;
      const reference = stem.slice(0, maxLengthOf(REFERENCE) - suffix.length) + suffix;
      if (used.has(foldCode(reference))) continue;
      used.add(foldCode(reference));
      return reference;
    }
  };
  const references = [...wanted];
  for (let unsure = [...wanted.keys()]; unsure.length > 0; ) {
    for (const position of unsure) references[position] = nextFor(wanted[position] as string);
    const tried = unsure.map((position) => references[position] as string);
    const holders = await records.where(table as Table, 'reference', tried);
    const taken = new Set(holders.map(({ reference }) => foldCode(String(reference))));
    unsure = unsure.filter((position) => taken.has(foldCode(references[position] as string)));
  }
  return references;
}
