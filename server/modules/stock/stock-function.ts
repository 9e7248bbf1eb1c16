import { choice, code, date, reference, text } from '../../catalog/fields.js';
import { given, pick } from '../../catalog/query.js';
import { defineReport } from '../../catalog/report.js';
import { type Answer, defineFunction } from '../../catalog/sheet-function.js';
import { groupBy } from '../../values/batches.js';
import { problem } from '../../values/faults.js';
import { say } from '../../values/language.js';
import { sumOf } from '../../values/money.js';
import { ON_DATE } from '../company/functions.js';
import { ORIGIN } from '../documents/fields.js';
import { articles } from './articles.js';
import { ARTICLE, UNITS, WAREHOUSE } from './fields.js';
import { MOVE_KINDS, type MoveKind, stockLedger } from './ledger.js';
import { quantityOf, units } from './quantities.js';

const PARAMETERS = {
  article: ARTICLE,
  warehouse: reference({ ...WAREHOUSE, help: say('Todos, si no se indica.', 'All, if not given.') }),
  date: ON_DATE,
} as const;

const UNTRACKED = problem(
  'no-stock-tracked',
  'Ese artículo no lleva stock. Indique otro.',
  'That article tracks no stock. Give another.',
);

export const stockDetail = defineReport({
  name: 'stock-detail',
  label: say('Composición del stock', 'Stock detail'),
  help: say(
    'Las entradas y salidas que forman el stock de un artículo a una fecha.',
    "The entries and exits that make up an article's stock at a date.",
  ),
  parameters: PARAMETERS,
  fields: {
    date: date({ label: ON_DATE.label }),
    kind: choice({ label: say('Movimiento', 'Kind'), choices: MOVE_KINDS }),
    type: text({ label: say('Tipo', 'Type'), width: 7 }),
    document: text({ label: ORIGIN.document.label, width: 14 }),
    warehouse: code({ label: WAREHOUSE.label, localLabels: WAREHOUSE.localLabels }),
    quantity: UNITS,
    source: choice({ label: ORIGIN.source.label, choices: ORIGIN.source.choices }),
  },
  async *rows({ article, warehouse, date: day }, inquiry) {
    const moves = inquiry.stream({
      from: stockLedger,
      where: [
        ['article', '=', article],
        given('warehouse', '=', warehouse),
        ['date', '<=', day],
        ['quantity', '!=', '0'],
      ],
      select: {
        date: pick.text('date'),
        kind: pick.text('kind'),
        type: pick.text('type'),
        document: pick.text('document'),
        warehouse: pick.text('warehouse.code'),
        quantity: pick.text('quantity'),
        source: pick.text('source'),
      },
      order: ['date', 'kind', 'document', 'warehouse', 'quantity'],
    });
    for await (const batch of moves) yield batch.map((move) => ({ ...move, kind: move.kind as MoveKind }));
  },
});

export const stockFunction = defineFunction({
  name: 'stock',
  label: say('STOCK', 'STOCK'),
  help: say(
    'El stock de un artículo al terminar un día, en un depósito o en todos.',
    "An article's stock at the end of a day, in one warehouse or in all.",
  ),
  parameters: PARAMETERS,
  gives: 'decimal',
  detail: stockDetail.name,
  async answer(calls, inquiry) {
    const named = await inquiry.byId(articles, new Set(calls.map(({ article }) => article)));
    const answers = new Map<object, Answer>();
    for (const [day, ofDay] of groupBy(calls, (call) => call.date)) {
      const totals = await inquiry.query({
        from: stockLedger,
        where: [
          ['article', 'in', new Set(ofDay.map(({ article }) => article))],
          ['date', '<=', day],
        ],
        select: {
          article: pick.number('article'),
          warehouse: pick.number('warehouse'),
          quantity: pick.sum('quantity'),
        },
      });
      const byArticle = groupBy(totals, ({ article }) => article);
      for (const call of ofDay) {
        const held = (byArticle.get(call.article) ?? []).filter(
          ({ warehouse }) => (call.warehouse ?? warehouse) === warehouse,
        );
        const quantity = quantityOf(sumOf(held, (total) => units(total.quantity)));
        answers.set(call, named.get(call.article)?.tracksStock ? quantity : UNTRACKED);
      }
    }
    return calls.map((call) => answers.get(call) ?? null);
  },
});
