import type { Inquiry } from '../../catalog/inquiry.js';
import type { Discrepancy, Proof } from '../../catalog/proof.js';
import { pick } from '../../catalog/query.js';
import type { Table } from '../../catalog/table.js';
import { inBothLanguages, say, type Text } from '../../values/language.js';
import { articles } from './articles.js';
import { Averager, NOTHING_HELD } from './average.js';
import { methodFinder } from './closings.js';
import { type LedgerRow, stockBalances, stockLedger } from './ledger.js';
import { movesOf } from './movement-lines.js';
import type { MovementKind } from './movement-types.js';
import { stockMovementLines, stockMovements } from './movements.js';
import { ledgerValues } from './moves.js';
import { movesByArticle } from './stored-moves.js';

async function quantitiesIn(
  from: Table,
  inquiry: Inquiry,
): Promise<Map<string, { subject: Text; quantity: string }>> {
  const totals = await inquiry.query({
    from,
    select: {
      article: pick.text('article.code'),
      warehouse: pick.text('warehouse.code'),
      quantity: pick.sum('quantity'),
    },
    order: ['article', 'warehouse'],
  });
  return new Map(
    totals.map(({ article, warehouse, quantity }) => [
      `${article}\0${warehouse}`,
      {
        subject: say(`${article} en el depósito ${warehouse}`, `${article} in warehouse ${warehouse}`),
        quantity,
      },
    ]),
  );
}

const balancesProof: Proof = {
  name: 'stock-balances',
  label: say(
    'Cada saldo de stock es la suma de sus movimientos',
    'Every stock balance is the sum of its moves',
  ),
  async run(inquiry) {
    const [moved, kept] = [
      await quantitiesIn(stockLedger, inquiry),
      await quantitiesIn(stockBalances, inquiry),
    ];
    const places = [...new Map([...moved, ...kept])];
    const discrepancies = places
      .map(([place, { subject }]) => ({
        subject,
        expected: moved.get(place)?.quantity ?? '0',
        found: kept.get(place)?.quantity ?? '0',
      }))
      .filter(({ expected, found }) => expected !== found);
    return { compared: places.length, discrepancies };
  },
};

const LINE_AND_HEADER = {
  document: pick.text('movement.reference'),
  date: pick.text('movement.date'),
  rate: pick.text('movement.exchangeRate'),
  kind: pick.text('movement.kind'),
  type: pick.text('movement.type.code'),
  valued: pick.flag('movement.type.valued'),
  costOfSales: pick.flag('movement.type.costOfSales'),
  line: pick.number('line'),
  article: pick.number('article'),
  warehouse: pick.optionalNumber('warehouse'),
  destination: pick.optionalNumber('destination'),
  quantity: pick.optionalText('quantity'),
  unitCost: pick.optionalText('unitCost'),
} as const;

const FACTS = [
  'document',
  'line',
  'kind',
  'date',
  'article',
  'warehouse',
  'price',
  'affected',
  'costOfSales',
] as const;

/** All that a move takes from its line, but its quantity. */
const factsOf = (move: Partial<LedgerRow>): string => FACTS.map((name) => move[name]).join('\0');

function lineOf({ document, line }: Partial<LedgerRow>): Text {
  return say(`${document}, renglón ${line}`, `${document}, line ${line}`);
}

const documentsProof: Proof = {
  name: 'stock-movements',
  label: say(
    'El libro de stock tiene lo que dicen los movimientos de stock',
    'The stock ledger holds what the stock movements say',
  ),
  async run(inquiry) {
    const source = stockMovements.name;
    const wanted = new Map<string, Partial<LedgerRow>>();
    const lines = inquiry.stream({
      from: stockMovementLines,
      where: [
        ['movement.voided', '=', false],
        ['article.tracksStock', '=', true],
      ],
      select: LINE_AND_HEADER,
    });
    for await (const batch of lines) {
      for (const line of batch) {
        for (const move of movesOf(
          line,
          { kind: line.kind as MovementKind, valued: line.valued },
          line.rate,
        )) {
          const values = ledgerValues({ ...line, source }, move);
          wanted.set(factsOf(values), values);
        }
      }
    }

    const compared = wanted.size;
    const discrepancies: Discrepancy[] = [];
    for await (const moves of movesByArticle(inquiry, [['source', '=', source]])) {
      for (const move of moves) {
        const expected = wanted.get(factsOf(move))?.quantity;
        wanted.delete(factsOf(move));
        if (expected !== move.quantity)
          discrepancies.push({ subject: lineOf(move), expected: expected ?? '0', found: move.quantity });
      }
    }
    for (const missing of wanted.values())
      discrepancies.push({ subject: lineOf(missing), expected: missing.quantity ?? '0', found: '0' });
    return { compared, discrepancies };
  },
};

const STAMPED = ['value', 'cost', 'unitCost', 'average'] as const;

const costsProof: Proof = {
  name: 'stock-costs',
  label: say(
    'Cada costo del libro de stock es el que resulta de recalcularlo desde el principio',
    'Every cost in the stock ledger is what a replay from the beginning gives',
  ),
  async run(inquiry) {
    const methodOn = await methodFinder(inquiry);
    const wrong: { move: LedgerRow; name: (typeof STAMPED)[number]; expected: string | null }[] = [];
    let compared = 0;
    for await (const moves of movesByArticle(inquiry, [])) {
      const past = { holding: NOTHING_HELD, averageBefore: () => undefined };
      const averager = new Averager(past, (date) => methodOn(date) === 'monthly');
      for (const move of moves) {
        const stamp = averager.stamp(move);
        const name = STAMPED.find((each) => stamp[each] !== move[each]);
        if (name) wrong.push({ move, name, expected: stamp[name] });
      }
      compared += moves.length;
    }
    const named = await inquiry.byId(articles, new Set(wrong.map(({ move }) => move.article)));
    const discrepancies = wrong.map(({ move, name, expected }) => ({
      subject: inBothLanguages(
        (language) =>
          `${named.get(move.article)?.code}: ${lineOf(move)[language]}, ${stockLedger.field(name).label[language]}`,
      ),
      expected: expected ?? '0',
      found: move[name] ?? '0',
    }));
    return { compared, discrepancies };
  },
};

export const STOCK_PROOFS: readonly Proof[] = [balancesProof, documentsProof, costsProof];
