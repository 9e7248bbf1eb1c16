// Random documents, edits, deletions and undos, against a model that works everything out from
// the beginning each time, in exact fractions, and shares no code with the product.

import fc from 'fast-check';
import { expect, it } from 'vitest';
import { jsonBook } from '../../server/sheets/given-books.js';
import { withCompanies } from '../support/books.js';
import '../support/seed.js';
import { stocked } from './support.js';

const DAYS = ['01-15', '01-31', '02-01', '02-10', '02-28', '03-05'].map((day) => `2025-${day}`);
const ALLOWS_NEGATIVE = 'B';

const documents = fc.record({
  date: fc.constantFrom(...DAYS),
  kind: fc.constantFrom(
    'entry',
    'entry',
    'entry',
    'exit',
    'exit',
    'transfer',
    'adjustment',
    'price-difference',
  ),
  article: fc.constantFrom('A', 'A', 'B'),
  warehouse: fc.constantFrom('1', '1', '2'),
  quantity: fc.integer({ min: 1, max: 9 }),
  cents: fc.integer({ min: 100, max: 2000 }),
});

const steps = fc.array(
  fc.oneof(
    {
      weight: 6,
      arbitrary: fc.record({ does: fc.constant('write'), which: fc.nat(9), document: documents }),
    },
    { weight: 1, arbitrary: fc.record({ does: fc.constant('delete'), which: fc.nat(9) }) },
    { weight: 1, arbitrary: fc.record({ does: fc.constant('undo') }) },
    { weight: 1, arbitrary: fc.record({ does: fc.constant('switch') }) },
  ),
  { minLength: 20, maxLength: 30 },
);

const otherThan = (warehouse) => (warehouse === '1' ? '2' : '1');

function rowOf(reference, { date, kind, article, warehouse, quantity, cents }) {
  return {
    reference,
    date,
    kind,
    article,
    warehouse,
    destination: kind === 'transfer' ? otherThan(warehouse) : null,
    quantity: String(kind === 'adjustment' ? -quantity : quantity),
    unitCost: kind === 'entry' || kind === 'price-difference' ? (cents / 100).toFixed(2) : null,
  };
}

function heldOn(recorded, article, warehouse, day) {
  let held = 0;
  for (const each of recorded.values()) {
    if (each.article !== article || each.date > day || each.kind === 'price-difference') continue;
    if (each.warehouse === warehouse) held += each.kind === 'entry' ? each.quantity : -each.quantity;
    else if (each.kind === 'transfer') held += each.quantity;
  }
  return held;
}

const isPossible = (recorded) =>
  DAYS.every((day) => ['1', '2'].every((store) => heldOn(recorded, 'A', store, day) >= 0));

/** The quantity, the average in cents as a fraction, and the cents put in. */
function replay(recorded, article, day) {
  const turn = { entry: 0, transfer: 1, exit: 1, adjustment: 1, 'price-difference': 2 };
  const own = [...recorded.values()].filter((each) => each.article === article && each.date <= day);
  let [held, top, bottom, putIn] = [0n, 0n, 1n, 0n];
  for (const each of own.sort((a, b) => a.date.localeCompare(b.date) || turn[a.kind] - turn[b.kind])) {
    const [quantity, price] = [BigInt(each.quantity), BigInt(each.cents)];
    if (turn[each.kind] !== 1) putIn += quantity * price;
    if (each.kind === 'entry') {
      [top, bottom] =
        held > 0n ? [held * top + quantity * price * bottom, bottom * (held + quantity)] : [price, 1n];
      held += quantity;
    } else if (each.kind === 'price-difference') {
      if (held > 0n) [top, bottom] = [held * top + quantity * price * bottom, bottom * held];
    } else if (each.kind !== 'transfer') held -= quantity;
  }
  return { held: Number(held), worth: Number((held * top * 1000n) / bottom) / 1000, putIn: Number(putIn) };
}

const inCents = (amount) => Math.round(Number(amount ?? 0) * 100);

async function expectToAgree(company, recorded) {
  expect(await company.discrepancies()).toEqual([]);
  const ledger = await company.rows('stock-ledger');
  const sold = await company.report('cost-of-sales');
  for (const day of DAYS) {
    const valued = await company.report('stock-valuation', { date: day, includeZero: true });
    for (const { article, quantity, value } of valued) {
      const { held, worth, putIn } = replay(recorded, article, day);
      expect(Number(quantity)).toBe(held);
      // Below zero, the order of a day's entries decides the cost, and the model does not know it.
      const wentNegative =
        article === ALLOWS_NEGATIVE && DAYS.some((each) => replay(recorded, article, each).held < 0);
      if (!wentNegative) expect(Math.abs(inCents(value) - worth)).toBeLessThanOrEqual(0.501);
      if (held === 0) expect(value).toBe('0');
      if (day !== DAYS.at(-1)) continue;
      const { cost, adjustment } = sold.find((each) => each.article === article) ?? {};
      const lost = ledger.filter((move) => move.article === article && move.type === 'AJU');
      const takenOut =
        inCents(cost) + inCents(adjustment) - lost.reduce((sum, move) => sum + inCents(move.cost), 0);
      expect(inCents(value) + takenOut).toBe(putIn);
    }
  }
}

withCompanies(
  'stock under random work',
  (newCompany) => {
    it('accepts just what is possible, and agrees with a naive model', { timeout: 120_000 }, async () => {
      const seen = { accepted: 0, refused: 0 };
      const holds = fc.asyncProperty(steps, async (planned) => {
        const company = await stocked(newCompany, [{ code: ALLOWS_NEGATIVE, allowsNegativeStock: true }]);
        const push = (name, row) => company.push(jsonBook([{ name, rows: [row] }]), { overwrite: true });
        let state = { recorded: new Map(), monthly: false };
        let last: { changeset: number; before: typeof state } | undefined;

        for (const { does, which, document } of planned) {
          if (does === 'undo' && !last) continue;
          const reference = `D${which}`;
          const next = does === 'undo' ? last.before : { ...state, recorded: new Map(state.recorded) };
          if (does === 'write') next.recorded.set(reference, document);
          if (does === 'delete') next.recorded.delete(reference);
          if (does === 'switch') next.monthly = !state.monthly;
          const { changeset, faults } = await {
            write: () => push('stock-movements', rowOf(reference, document)),
            delete: () => push('stock-movements', { reference, _action: 'delete' }),
            undo: () => company.undo(last.changeset),
            switch: () => push('stock-settings', { averageMethod: next.monthly ? 'monthly' : 'running' }),
          }[does]();
          const possible = isPossible(next.recorded);
          expect([...new Set(faults.map(({ code }) => code))]).toEqual(
            possible ? [] : ['insufficient-stock'],
          );
          seen[possible ? 'accepted' : 'refused']++;
          if (changeset !== null) [last, state] = [{ changeset, before: state }, next];
        }
        await expectToAgree(company, state.recorded);
      });
      await fc.assert(holds, { numRuns: 6 });
      expect(Math.min(seen.accepted, seen.refused)).toBeGreaterThan(5);
    });
  },
  { databases: ['sqlite'] },
);
