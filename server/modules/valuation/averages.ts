// How each average cost came about.

import { boolean, choice, date, text } from '../../catalog/fields.js';
import { defineReport } from '../../catalog/report.js';
import { groupBy } from '../../values/batches.js';
import { dayOfMonth, endOfMonth } from '../../values/dates.js';
import { say } from '../../values/language.js';
import { amountOf, cents, sumOf } from '../../values/money.js';
import { ORIGIN } from '../documents/fields.js';
import { monthOf, priceOf, unitCostOf } from '../stock/average.js';
import { closedUntil } from '../stock/closings.js';
import { type LedgerRow, MOVE_KINDS } from '../stock/ledger.js';
import { quantityOf, units } from '../stock/quantities.js';
import { historiesOf, PERIOD } from './histories.js';
import {
  ARTICLE_COLUMNS,
  ARTICLE_SCOPE,
  amountColumn,
  articleScope,
  costColumn,
  quantityColumn,
} from './scope.js';

const ANOMALIES = {
  'no-price': { label: say('Entrada sin costo', 'Entry with no cost') },
  'turned-negative': { label: say('Deja el saldo negativo', 'Turns the balance negative') },
  'no-average': { label: say('Sale sin costo conocido', 'Leaves with no known cost') },
  'no-stock': { label: say('Diferencia sin stock', 'Difference with no stock') },
} as const;

/** `held` is the balance before the move. */
function anomalyOf(move: LedgerRow, held: bigint): keyof typeof ANOMALIES | null {
  // A sales return is meant to come back at the average.
  if (move.kind === 'entry' && move.price === null && !(move.costOfSales && move.average)) return 'no-price';
  if (move.kind === 'exit' && held >= 0n && held + units(move.quantity) < 0n) return 'turned-negative';
  if (move.kind === 'exit' && held > 0n && move.average === null) return 'no-average';
  return move.kind === 'price-difference' && held <= 0n ? 'no-stock' : null;
}

const AVERAGE = costColumn('Costo promedio', 'Average cost');
const shownAverage = (average: string | null): string | null => average && priceOf(unitCostOf(average));

export const averageCostDetail = defineReport({
  name: 'average-cost-detail',
  label: say('Detalle del costo promedio', 'Average cost detail'),
  help: say(
    'Los movimientos en el orden en que forman el promedio, con las anomalías que conviene revisar.',
    'The moves in the order in which they make the average, with the anomalies worth reviewing.',
  ),
  parameters: {
    ...PERIOD,
    onlyAnomalies: boolean({ label: say('Solo anomalías', 'Only anomalies'), default: false }),
    ...ARTICLE_SCOPE,
  },
  fields: {
    article: ARTICLE_COLUMNS.article,
    articleName: ARTICLE_COLUMNS.articleName,
    date: date({ label: say('Fecha', 'Date') }),
    kind: choice({ label: say('Movimiento', 'Kind'), choices: MOVE_KINDS }),
    document: text({ label: ORIGIN.document.label, width: 14 }),
    quantity: quantityColumn('Cantidad', 'Quantity'),
    unitCost: costColumn('Costo unitario', 'Unit cost'),
    balance: quantityColumn('Saldo', 'Balance'),
    average: AVERAGE,
    anomaly: choice({ label: say('Anomalía', 'Anomaly'), choices: ANOMALIES }),
    source: choice({ label: ORIGIN.source.label, choices: ORIGIN.source.choices }),
  },
  async *rows(parameters, inquiry) {
    const scope = await articleScope(parameters, inquiry);
    for await (const { article, opening, moves } of historiesOf(parameters, scope, inquiry)) {
      let held = opening.quantity;
      const lines = moves
        .filter(({ kind }) => kind !== 'transfer-in' && kind !== 'transfer-out')
        .map((move) => {
          const anomaly = anomalyOf(move, held);
          held += units(move.quantity);
          return {
            article: article.code,
            articleName: article.name,
            date: move.date,
            kind: move.kind,
            document: move.document,
            quantity: move.affected ?? move.quantity,
            unitCost: move.unitCost,
            balance: quantityOf(held),
            average: shownAverage(move.average),
            anomaly,
            source: move.source,
          };
        });
      yield parameters.onlyAnomalies ? lines.filter(({ anomaly }) => anomaly) : lines;
    }
  },
});

export const monthlyAverages = defineReport({
  name: 'monthly-average-costs',
  label: say('Costo promedio por mes', 'Average cost by month'),
  help: say(
    'El saldo, el costo promedio y el valor de cada artículo al terminar cada mes en que se movió.',
    "Each article's balance, average cost and value at the end of each month in which it moved.",
  ),
  parameters: { ...PERIOD, ...ARTICLE_SCOPE },
  fields: {
    article: ARTICLE_COLUMNS.article,
    articleName: ARTICLE_COLUMNS.articleName,
    month: text({ label: say('Mes', 'Month'), width: 9 }),
    balance: quantityColumn('Saldo', 'Balance'),
    average: AVERAGE,
    value: amountColumn('Valor', 'Value'),
    closed: boolean({ label: say('Cerrado', 'Closed') }),
  },
  async *rows(parameters, inquiry) {
    const until = (await closedUntil(inquiry)) ?? '';
    const months = {
      from: parameters.from && dayOfMonth(parameters.from, 1),
      to: parameters.to && endOfMonth(parameters.to),
    };
    const scope = await articleScope(parameters, inquiry);
    for await (const { article, opening, moves } of historiesOf(months, scope, inquiry)) {
      let { quantity, value } = opening;
      yield [...groupBy(moves, (move) => monthOf(move.date))].map(([month, own]) => {
        quantity += sumOf(own, (move) => units(move.quantity));
        value += sumOf(own, (move) => cents(move.value));
        return {
          article: article.code,
          articleName: article.name,
          month,
          balance: quantityOf(quantity),
          average: shownAverage(own.at(-1)?.average ?? null),
          value: amountOf(value),
          closed: month <= monthOf(until),
        };
      });
    }
  },
});
