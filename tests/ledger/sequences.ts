import fc from 'fast-check';
import { expect, it } from 'vitest';
import { codes, entry, record } from './support.js';

const DAYS = ['2025-12-31', '2026-01-01', '2026-06-30'];
const ACCOUNTS = ['11101', '11102', '52901'];

const step = fc.record({
  kind: fc.constantFrom(
    'record',
    'date',
    'account',
    'add',
    'drop',
    'delete',
    'renumber',
    'undo',
    'undo',
    'undo',
  ),
  reference: fc.constantFrom('A', 'B'),
  pick: fc.nat(11),
});

const sheetOf = (company, reference) =>
  company.sheet('journal-entries', { where: [`reference=${reference}`] });

const fourLines = (reference, day) => [
  ...entry(reference, day, 10),
  ...entry(reference, day, 10, '52901', '11102'),
];

async function take(company, { kind, reference, pick }, changesets) {
  const day = DAYS[pick % DAYS.length];
  if (kind === 'undo')
    return changesets.length > 0 && company.undo(changesets.at(-1 - (pick % Math.min(4, changesets.length))));
  if (kind === 'renumber') return company.run('renumber-entries', { year: day.slice(0, 4) });
  const sheet = await sheetOf(company, reference);
  const { length } = sheet.rows;
  if (length === 0) return record(company, fourLines(reference, day));
  if (kind === 'date') sheet.set(0, { date: day });
  if (kind === 'record') sheet.set(0, { number: pick + 1 });
  if (kind === 'account') sheet.set(pick % length, { account: ACCOUNTS[pick % ACCOUNTS.length] });
  if (kind === 'add') sheet.add({ line: null }, 0).add({ line: null }, 1);
  const first = 2 * (pick % (length / 2));
  const removed = { drop: [first, first + 1], delete: sheet.rows.keys() }[kind] ?? [];
  for (const row of removed) sheet.set(row, { _action: 'delete' });
  return company.push(sheet);
}

export function sequences(newCompany) {
  it('refuses an undo that would bring lines back under an older date', async () => {
    const company = await newCompany();
    await record(company, fourLines('A', DAYS[1]));
    const dropping = await take(company, { kind: 'drop', reference: 'A', pick: 1 }, []);
    await take(company, { kind: 'date', reference: 'A', pick: 2 }, []);
    expect(codes((await company.undo(dropping.changeset)).faults)).toEqual(['later-change']);
    expect(await company.discrepancies()).toEqual([]);
  });

  it('holds every proof through any run of edits, renumberings and undos', async () => {
    const property = fc.asyncProperty(fc.array(step, { minLength: 25, maxLength: 25 }), async (steps) => {
      const company = await newCompany();
      const changesets = [];
      for (const each of steps) {
        const { changeset } = await take(company, each, changesets);
        if (!changeset) continue;
        changesets.push(changeset);
        expect(await company.discrepancies()).toEqual([]);
      }
      const shown = new Map(await company.cells('journal-entries', 'reference', 'number'));
      expect(shown).toEqual(new Map(await company.cells('ledger-entries', 'document', 'number')));
    });
    await fc.assert(property, { numRuns: 2, endOnFailure: true });
  });
}
