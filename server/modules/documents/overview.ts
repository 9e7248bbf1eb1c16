// The overview of a table of documents: each one's amounts, and their totals by currency.

import type { Overview, OverviewLine, OverviewRow, Scene } from '../../catalog/overview.js';
import type { Row, Table } from '../../catalog/table.js';
import type { Change } from '../../catalog/workspace.js';
import { remember } from '../../values/batches.js';
import { say } from '../../values/language.js';
import { AMOUNT_PLACES, amountOf, type Cents, cents } from '../../values/money.js';
import type { Value } from '../../values/value.js';
import { currencies } from '../company/reference-tables.js';

export const TOTAL = say('Total', 'Total');

export interface DocumentsDeclaration {
  /** It has a `reference`, a `customer` and a `currency`. */
  readonly table: Table;
  readonly party: Table;
  /** The amounts to show, the total last. */
  readonly amounts: readonly string[];
  /** Of those, the ones left out while no document has any. */
  readonly optional?: readonly string[];
  /** The other fields whose change puts an edited document in the overview. */
  readonly telling: readonly string[];
  /** Gives a test for the documents that count against the rest, such as credit notes. */
  negatives?(scene: Scene): Promise<(document: Row) => boolean>;
}

interface Sums {
  before?: Cents[];
  after?: Cents[];
}

export function documentsOverview(declaration: DocumentsDeclaration): Overview {
  const { table, party, optional = [] } = declaration;
  const telling = ['customer', 'currency', ...declaration.amounts, ...declaration.telling];
  const tells = ({ before, after }: Change): boolean =>
    !before || !after || telling.some((name) => before[name] !== after[name]);
  return {
    name: table.name,
    label: table.label,
    heading: say('Comprobante', 'Document'),
    tables: [table],
    names: [party],
    rank: 'documents',
    async summarise(scene) {
      const changes = scene.changesOf(table).filter(tells);
      const isUsed = (name: string): boolean =>
        changes.some(
          ({ before, after }) => (before?.[name] ?? '0') !== '0' || (after?.[name] ?? '0') !== '0',
        );
      const amounts = declaration.amounts.filter((name) => !optional.includes(name) || isUsed(name));
      const isNegative = await declaration.negatives?.(scene);
      const centsOf = (document: Row): Cents[] => {
        const sign = isNegative?.(document) ? -1n : 1n;
        return amounts.map((name) => sign * cents(document[name] as string | null));
      };

      const sums = new Map<number | null, Sums>();
      for (const change of changes) {
        for (const side of ['before', 'after'] as const) {
          const document = change[side];
          if (!document) continue;
          const ofCurrency = remember(sums, document.currency as number | null, (): Sums => ({}));
          ofCurrency[side] = centsOf(document).map(
            (amount, index) => amount + (ofCurrency[side]?.[index] ?? 0n),
          );
        }
      }
      const known = await scene.known(currencies, sums.keys());
      const currencyOf = (id: Value | undefined): string => known.get(id ?? null)?.code ?? '';

      async function rows(): Promise<OverviewRow[]> {
        const parties = await scene.known(
          party,
          changes.map(({ before, after }) => (after ?? before)?.customer as number | null),
        );
        return changes.map(({ before, after }) => {
          const document = (after ?? before) as Row;
          const name = document.buyerName ?? parties.get(document.customer ?? null)?.name;
          return {
            code: String(document.reference),
            name: [name, sums.size > 1 && currencyOf(document.currency)].filter(Boolean).join(' · ') || null,
            ...figuresOf({
              before: before ? centsOf(before) : undefined,
              after: after ? centsOf(after) : undefined,
            }),
          };
        });
      }

      return {
        columns: amounts.map((name) => ({ label: scene.labelOf(table, name), places: AMOUNT_PLACES })),
        rowCount: changes.length,
        totals: [...sums].map(([id, each]) => ({
          code: `${scene.word(TOTAL)} ${currencyOf(id)}`.trim(),
          name: null,
          ...figuresOf(each),
        })),
        rows,
      };
    },
  };
}

function figuresOf({ before, after }: Sums): Pick<OverviewLine, 'figures' | 'before'> {
  return { figures: after?.map(amountOf) ?? null, ...(before && { before: before.map(amountOf) }) };
}
