// What a changeset posts: by account, and entry by entry.

import { byCodeAndName, type Figures, type Overview, type OverviewRow } from '../../catalog/overview.js';
import { recordOf, touched } from '../../catalog/workspace.js';
import { groupBy, remember } from '../../values/batches.js';
import { say } from '../../values/language.js';
import { AMOUNT_PLACES, amountOf, type Cents, cents, sumOf } from '../../values/money.js';
import { accounts } from '../chart/accounts.js';
import { TOTAL } from '../documents/overview.js';
import { CREDIT, DEBIT, type LedgerLine, ledgerEntries, ledgerLines } from './entries.js';

const COLUMNS = [DEBIT, CREDIT].map(({ label }) => ({ label, places: AMOUNT_PLACES }));

const TAKEN_OUT = say(
  'Los importes negativos salen del libro diario: no se hace un contraasiento.',
  'Negative amounts are taken out of the journal: no reversing entry is made.',
);

const unlessZero = (amount: string): string | null => (amount === '0' ? null : amount);

const byAccount: Overview = {
  name: 'journal',
  label: say('Libro diario', 'Journal'),
  heading: say('Cuenta', 'Account'),
  tables: [ledgerLines],
  names: [accounts],
  rank: 'books',
  async summarise(scene) {
    const sums = new Map<number, { account: number; debit: Cents; credit: Cents }>();
    const add = ({ account, debit, credit }: LedgerLine, sign: bigint): void => {
      const sum = remember(sums, account, () => ({ account, debit: 0n, credit: 0n }));
      sum.debit += sign * cents(debit);
      sum.credit += sign * cents(credit);
    };
    for (const { before, after } of scene.changesOf(ledgerLines)) {
      if (before) add(before, -1n);
      if (after) add(after, 1n);
    }
    const moved = [...sums.values()].filter(({ debit, credit }) => debit !== 0n || credit !== 0n);

    async function rows(): Promise<OverviewRow[]> {
      const chart = await scene.known(accounts, sums.keys());
      const lines = moved.map(({ account, debit, credit }) => ({
        code: chart.get(account)?.code ?? '',
        name: chart.get(account)?.name ?? null,
        figures: [debit, credit].map(amountOf).map(unlessZero),
      }));
      return lines.sort(byCodeAndName);
    }

    const totals = [sumOf(moved, ({ debit }) => debit), sumOf(moved, ({ credit }) => credit)];
    return {
      columns: COLUMNS,
      rowCount: moved.length,
      totals: [{ code: scene.word(TOTAL), name: null, figures: totals.map(amountOf) }],
      remark: moved.some(({ debit, credit }) => debit < 0n || credit < 0n) ? TAKEN_OUT : undefined,
      rows,
    };
  },
};

const sidesOf = ({ debit, credit }: LedgerLine): Figures => [unlessZero(debit), unlessZero(credit)];

const byEntry: Overview = {
  name: 'entries',
  label: say('Asiento de cada comprobante', "Each document's entry"),
  heading: say('Comprobante y cuenta', 'Document and account'),
  tables: [ledgerEntries, ledgerLines],
  names: [accounts],
  rank: 'detail',
  async summarise(scene) {
    const changedLines = groupBy(
      scene.changesOf(ledgerLines).filter((change) => touched(change, 'account', 'debit', 'credit')),
      (change) => recordOf(change).entry,
    );

    async function rows(): Promise<OverviewRow[]> {
      const changes = new Map(scene.changesOf(ledgerEntries).map((change) => [change.id, change]));
      const edited = [...changedLines.keys()].filter((id) => {
        const change = changes.get(id);
        return !change || (change.before && change.after);
      });
      const standing = await scene.known(ledgerEntries, edited);
      const [linesBefore, linesAfter] = [
        groupBy(await scene.before.where(ledgerLines, 'entry', edited), ({ entry }) => entry),
        groupBy(await scene.after.where(ledgerLines, 'entry', edited), ({ entry }) => entry),
      ];
      const chart = new Map(
        [...(await scene.before.all(accounts)), ...(await scene.after.all(accounts))].map((each) => [
          each.id,
          each,
        ]),
      );
      return [...changedLines].map(([id, changed]) => {
        const { before, after } = changes.get(id) ?? { before: standing.get(id), after: standing.get(id) };
        const was = linesBefore.get(id) ?? changed.flatMap((change) => change.before ?? []);
        const is = linesAfter.get(id) ?? changed.flatMap((change) => change.after ?? []);
        const parts = paired(was, is).map(([old, line]) => {
          const account = chart.get((line ?? old)?.account ?? 0);
          return {
            code: account?.code ?? '',
            name: account?.name ?? null,
            figures: line ? sidesOf(line) : null,
            ...(old && { before: sidesOf(old) }),
          };
        });
        const { document = '', concept = null } = after ?? before ?? {};
        return {
          code: document,
          name: concept,
          figures: after ? [after.amount, after.amount] : null,
          ...(before && { before: [before.amount, before.amount] }),
          parts,
        };
      });
    }

    return { columns: COLUMNS, rowCount: changedLines.size, totals: [], rows };
  },
};

type Pair = [was: LedgerLine | undefined, is: LedgerLine | undefined];

/** By account, since an edit moves the lines of an entry up and down. */
function paired(was: readonly LedgerLine[], is: readonly LedgerLine[]): Pair[] {
  const inOrder = (lines: readonly LedgerLine[]): LedgerLine[] => [...lines].sort((a, b) => a.line - b.line);
  const left = groupBy(inOrder(was), ({ account }) => account);
  const pairs = inOrder(is).map((line): Pair => [left.get(line.account)?.shift(), line]);
  return pairs.concat([...left.values()].flat().map((line): Pair => [line, undefined]));
}

export const ledgerOverviews: readonly Overview[] = [byAccount, byEntry];
