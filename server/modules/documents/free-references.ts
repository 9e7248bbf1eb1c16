import { maxLengthOf } from '../../catalog/fields.js';
import type { Table } from '../../catalog/table.js';
import type { Books } from '../../catalog/workspace.js';
import { foldCode } from '../../values/text.js';
import { REFERENCE } from './fields.js';

/** References for documents that the rules create: each as wanted, or with `-2`, `-3`… if that is taken. */
export async function freeReferences(
  books: Books,
  table: Table,
  wanted: readonly string[],
): Promise<string[]> {
  const found = new Map<number, string>();
  const taken = new Set<string>();
  for (let attempt = 1; found.size < wanted.length; attempt++) {
    const suffix = attempt === 1 ? '' : `-${attempt}`;
    const tries = wanted.flatMap((reference, position) =>
      found.has(position)
        ? []
        : { position, reference: reference.slice(0, maxLengthOf(REFERENCE) - suffix.length) + suffix },
    );
    const holders = await books.where(
      table,
      'reference',
      tries.map(({ reference }) => reference),
    );
    for (const { reference } of holders) taken.add(foldCode(String(reference)));
    for (const { position, reference } of tries) {
      if (taken.has(foldCode(reference))) continue;
      taken.add(foldCode(reference));
      found.set(position, reference);
    }
  }
  return wanted.map((_, position) => found.get(position) as string);
}
