// Writes a run's new prices, or says why each old one stays.

import type { Row, Table } from '../../catalog/table.js';
import type { Explanation, ProcessWorkspace, Step } from '../../catalog/workspace.js';
import { batchesOf } from '../../values/batches.js';
import { figure } from '../../values/decimal.js';
import { type Problem, problem } from '../../values/faults.js';
import type { Values } from '../../values/value.js';
import { articles } from '../stock/articles.js';
import type { Options } from './options.js';
import { type Base, reprice, type Terms } from './reprice.js';

const NO_BASE = problem('no-base', 'No tiene precio en la base de cálculo.', 'It has no price in the base.');
const ZERO_BASE = problem('zero-base', 'Su precio base es cero.', 'Its base price is zero.');
const MANUAL = problem('manual-price', 'El precio se cambió a mano.', 'The price was changed by hand.');
const NOT_IN_LIST = problem(
  'not-in-list',
  'Todavía no tiene precio en la lista.',
  'It has no price in the list yet.',
);

const negativePrice = (article: string, price: string): Problem =>
  problem(
    'negative-price',
    `El precio del artículo «${article}» quedaría en ${figure(price).es}. Rebaje menos o deje ese artículo fuera.`,
    `The price of article "${article}" would be ${price}. Cut by less or leave that article out.`,
  );

const leftAtZero = (count: number): Problem =>
  problem(
    'zero-price',
    `${count === 1 ? 'Un precio queda' : `${count} precios quedan`} en cero. Si no es lo buscado, revise el valor y la corrección.`,
    `${count === 1 ? 'One price ends' : `${count} prices end`} up at zero. If that is not meant, check the value and the correction.`,
  );

/** A price that a run looks at. One that does not exist yet has only its key. */
export type Target = Readonly<Values> & { readonly article: number };

export interface Targets {
  readonly table: Table;
  readonly records: readonly Target[];
  baseOf(target: Target): Base | undefined;
}

type Rules = Pick<Options, 'keepManual' | 'addMissing' | 'considerZero'>;

function reasonToSkip(target: Target, base: Base, rules: Rules): Problem | undefined {
  if (!target.id && !rules.addMissing) return NOT_IN_LIST;
  if (target.manual && rules.keepManual) return MANUAL;
  return base.price === '0' && !rules.considerZero ? ZERO_BASE : undefined;
}

/** Takes the manual mark off every price that it writes. Returns how many had a base. */
export async function writePrices(
  { table, records, baseOf }: Targets,
  terms: Terms,
  rules: Rules,
  workspace: ProcessWorkspace,
): Promise<number> {
  const explain: Explanation = ({ before, after }) => {
    const steps: Step[] = [];
    reprice(baseOf((before ?? after) as Row & Target) as Base, terms, steps);
    return { price: steps };
  };
  const negatives: (Target & { price: string })[] = [];
  let [done, based, zeroed] = [0, 0, 0];
  for (const batch of batchesOf(records)) {
    await workspace.progress(done, records.length);
    done += batch.length;
    for (const target of batch) {
      const base = baseOf(target);
      if (base) based++;
      const price = base ? (reasonToSkip(target, base, rules) ?? reprice(base, terms)) : NO_BASE;
      if (price === '0' && base?.price !== '0') zeroed++;
      if (typeof price !== 'string') workspace.skip(table, target, 'price', price);
      else if (price.startsWith('-')) negatives.push({ ...target, price });
      else if (target.id)
        workspace.update(table, target as Target & Row, { price, manual: false }, { explain });
      else workspace.create(table, { ...target, price }, { explain });
    }
  }
  if (zeroed > 0) workspace.warn(null, 'correction', leftAtZero(zeroed));
  await rejectNegatives(table, negatives, workspace);
  return based;
}

export async function rejectNegatives(
  table: Table,
  records: readonly (Values & { article: number; price: string })[],
  workspace: ProcessWorkspace,
): Promise<void> {
  const named = await workspace.byId(
    articles,
    records.map(({ article }) => article),
  );
  for (const record of records) {
    workspace.reject(
      table,
      record,
      'price',
      negativePrice(named.get(record.article)?.code ?? '', record.price),
    );
  }
}
