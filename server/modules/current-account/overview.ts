import { byCodeAndName, type Overview, type OverviewRow } from '../../catalog/overview.js';
import { say } from '../../values/language.js';
import { AMOUNT_PLACES, amountOf, type Cents, cents, sumOf } from '../../values/money.js';
import { TOTAL } from '../documents/overview.js';
import { customers } from '../parties/customers.js';
import { instalments, receivables } from './receivables.js';
import type { Item } from './side.js';

const COLUMNS = [say('Antes', 'Before'), say('Cambio', 'Change'), say('Después', 'After')];

/** In the company's currency, as the ledger has them. */
export const balancesOverview: Overview = {
  name: 'customer-balances',
  label: say('Saldos de clientes', "Customers' balances"),
  heading: say('Cliente', 'Customer'),
  tables: [instalments],
  names: [customers],
  rank: 'books',
  async summarise(scene) {
    const changes = new Map<number, Cents>();
    const add = (item: Item, sign: bigint): void => {
      const customer = receivables.partyOf(item);
      changes.set(customer, (changes.get(customer) ?? 0n) + sign * cents(item.localAmount));
    };
    for (const { before, after } of scene.changesOf(instalments)) {
      if (before) add(before, -1n);
      if (after) add(after, 1n);
    }
    const ids = [...changes].flatMap(([id, change]) => (change === 0n ? [] : id));
    const owed = await scene.sumsBefore(instalments, 'localAmount', receivables.party, ids);
    const figuresOf = (some: readonly number[]): string[] => {
      const before = sumOf(some, (id) => cents(owed.get(id) ?? null));
      const change = sumOf(some, (id) => changes.get(id) ?? 0n);
      return [before, change, before + change].map(amountOf);
    };

    async function rows(): Promise<OverviewRow[]> {
      const known = [...(await scene.known(customers, ids)).values()];
      return known
        .map(({ id, code, name }) => ({ code, name, figures: figuresOf([id]) }))
        .sort(byCodeAndName);
    }

    return {
      columns: COLUMNS.map((label) => ({ label, places: AMOUNT_PLACES })),
      rowCount: ids.length,
      totals: ids.length > 1 ? [{ code: scene.word(TOTAL), name: null, figures: figuresOf(ids) }] : [],
      rows,
    };
  },
};
