// Writes a run's new prices, or says why each old one stays.

import type { Table } from '../../catalog/table.js';
import type { ProcessWorkspace, Step } from '../../catalog/workspace.js';
import { BATCH_SIZE } from '../../values/batches.js';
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
    `El precio del artículo «${article}» quedaría en ${figure(price).es}. Use un valor menor o deje ese artículo fuera.`,
    `The price of article "${article}" would be ${price}. Use a smaller value or leave that article out.`,
  );

export interface Target {
  /** The price's key, which is all that there is of one that does not exist yet. */
  readonly key: Values & { article: number };
  readonly current: { id: number; price: string; manual?: boolean } | undefined;
  readonly base: Base | undefined;
}

type Rules = Pick<Options, 'keepManual' | 'addMissing' | 'considerZero'>;

function reasonToSkip({ current, base }: Target, rules: Rules): Problem | undefined {
  if (!base) return NO_BASE;
  if (!current && !rules.addMissing) return NOT_IN_LIST;
  if (current?.manual && rules.keepManual) return MANUAL;
  return base.price === '0' && !rules.considerZero ? ZERO_BASE : undefined;
}

/** A run takes the manual mark off every price that it writes. */
export async function writePrices(
  table: Table,
  targets: readonly Target[],
  terms: Terms,
  rules: Rules,
  workspace: ProcessWorkspace,
): Promise<void> {
  const negatives: [Target, string][] = [];
  for (const [position, target] of targets.entries()) {
    if (position % BATCH_SIZE === 0) await workspace.progress(position, targets.length);
    const { key, current, base } = target;
    const price = reasonToSkip(target, rules) ?? reprice(base as Base, terms);
    if (typeof price !== 'string') workspace.skip(table, current ?? key, 'price', price);
    else if (price.startsWith('-')) negatives.push([target, price]);
    else {
      const provenance = { explain: () => ({ price: stepsOf(base as Base, terms) }) };
      if (current) workspace.update(table, current, { price, manual: false }, provenance);
      else workspace.create(table, { ...key, price }, provenance);
    }
  }
  await rejectNegatives(
    table,
    negatives.map(([{ key }, price]) => ({ ...key, price })),
    workspace,
  );
}

function stepsOf(base: Base, terms: Terms): Step[] {
  const steps: Step[] = [];
  reprice(base, terms, steps);
  return steps;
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
