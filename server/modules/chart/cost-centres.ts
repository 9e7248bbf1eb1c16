import { decimal, PERCENT, reference } from '../../catalog/fields.js';
import { defineTable, type RowOf } from '../../catalog/table.js';
import { type Books, surviving } from '../../catalog/workspace.js';
import { groupBy } from '../../values/batches.js';
import { figure } from '../../values/decimal.js';
import { type Problem, problem } from '../../values/faults.js';
import { say } from '../../values/language.js';
import {
  type Cents,
  PERCENT_PLACES,
  percentage,
  percentOf,
  spread,
  sumOf,
  unscaled,
  WHOLE,
} from '../../values/money.js';
import { ACTIVE, CODE, NAME } from '../company/common-fields.js';

export const costCentres = defineTable({
  name: 'cost-centres',
  label: say('Centros de costo', 'Cost centres'),
  aliases: ['Centros de costos', 'Centros de coste', 'Cost centers'],
  help: say(
    'Los sectores, locales o proyectos entre los que se reparten ingresos y gastos.',
    'The departments, shops or projects that share income and expenses.',
  ),
  key: ['code'],
  fields: { code: CODE, name: NAME, active: ACTIVE },
});

export const COST_CENTRE = reference({
  to: costCentres,
  label: say('Centro de costo', 'Cost centre'),
  aliases: ['Centro de costos', 'Centro de coste', 'Centro', 'Cost center'],
});

const overWhole = (total: string): Problem =>
  problem(
    'split-over-100',
    `Los porcentajes de la distribución suman ${figure(total).es} %. Bájelos hasta 100 % o menos.`,
    `The split's percentages add up to ${total}%. Bring them down to 100% or less.`,
  );

export const costSplits = defineTable({
  name: 'cost-splits',
  label: say('Distribuciones de costos', 'Cost splits'),
  aliases: ['Distribuciones'],
  help: say(
    'Reparten un importe entre centros de costo. Lo que falta para el 100 % queda sin asignar.',
    'They share an amount among cost centres. What falls short of 100% stays unassigned.',
  ),
  key: ['code'],
  fields: { code: CODE, name: NAME },
  async review(changes, books, findings): Promise<void> {
    const splits = await splitsOf(books);
    for (const change of surviving(changes)) {
      const shares = splits.get(change.id) ?? [];
      const total = sumOf(shares, ({ percent }) => percentage(percent));
      if (total <= WHOLE) continue;
      const edited = shares.map(({ id }) => books.changeOf(costSplitLines, id)).findLast(Boolean);
      findings.fault(edited ?? change, 'percent', overWhole(unscaled(total, PERCENT_PLACES)));
    }
  },
});

export const costSplitLines = defineTable({
  name: 'cost-split-lines',
  label: say('Renglones de distribuciones', 'Cost split lines'),
  help: say('La parte de cada centro de costo.', "Each cost centre's share."),
  linesOf: 'split',
  key: ['split', 'costCentre'],
  fields: {
    split: reference({ to: costSplits, label: say('Distribución', 'Split'), required: true }),
    costCentre: reference({ ...COST_CENTRE, required: true }),
    percent: decimal({ ...PERCENT, label: say('Porcentaje', 'Percent'), min: '0.0001', required: true }),
  },
});

export const COST_SPLIT = reference({
  to: costSplits,
  label: say('Distribución', 'Cost split'),
  help: say(
    'Reparte el importe entre centros de costo, por porcentajes.',
    'Shares the amount among cost centres, by percentages.',
  ),
});

export type Share = RowOf<typeof costSplitLines>;

export async function splitsOf(books: Books): Promise<Map<number, Share[]>> {
  return groupBy(await books.all(costSplitLines), ({ split }) => split);
}

/** The parts add up to the amount. The one without a centre is what the shares leave unassigned. */
export function splitAmount(
  amount: Cents,
  shares: readonly Share[],
): { costCentre: number | null; amount: Cents }[] {
  const weights = shares.map(({ percent }) => percentage(percent));
  const isWhole = sumOf(weights, (weight) => weight) === WHOLE;
  const amounts = isWhole ? spread(amount, weights) : shares.map(({ percent }) => percentOf(amount, percent));
  const parts = shares.map(({ costCentre }, position) => ({ costCentre, amount: amounts[position] ?? 0n }));
  return isWhole ? parts : [...parts, { costCentre: null, amount: amount - sumOf(amounts, (each) => each) }];
}
