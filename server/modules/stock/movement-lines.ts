// What each kind of stock movement asks of its lines, and the moves that they make. Pure.

import { type Problem, problem } from '../../values/faults.js';
import { divide, PRICE_PLACES, RATE_PLACES, scaled, unscaled } from '../../values/money.js';
import { type MovementType, onlyCost } from './movement-types.js';
import type { MovementLine } from './movements.js';
import type { StockMove } from './moves.js';

type Line = Pick<MovementLine, 'line' | 'article' | 'warehouse' | 'destination' | 'quantity' | 'unitCost'>;
type Type = Pick<MovementType, 'kind' | 'valued'>;
export type Remark = readonly [field: keyof MovementLine, Problem];

const NO_QUANTITY = problem(
  'required',
  'Falta la cantidad, o es cero. Escriba cuántas unidades son, o quite el renglón.',
  'The quantity is missing, or zero. Type how many units there are, or remove the line.',
);

const SIGNED = problem(
  'negative-quantity',
  'La cantidad va sin signo: el movimiento ya dice si entra o sale. Quite el signo, o use un ajuste.',
  'The quantity takes no sign: the kind already says whether it comes in or goes out. Drop the sign, or use an adjustment.',
);

const WHOLE_STOCK = problem(
  'unused-quantity',
  'Un revalúo fija el costo de todo el stock del artículo. Deje la cantidad vacía.',
  "A revaluation sets the cost of all the article's stock. Leave the quantity empty.",
);

const NO_COST = problem(
  'required',
  'Falta «Costo unitario»: la diferencia por unidad, o el nuevo costo promedio en un revalúo.',
  '"Unit cost" is missing: the difference for each unit, or the new average cost in a revaluation.',
);

const NEGATIVE_COST = problem(
  'negative-cost',
  'El costo no puede ser negativo. Para una nota de crédito del proveedor, use una diferencia de precio.',
  "A cost cannot be negative. For a supplier's credit note, use a price difference.",
);

const NO_DESTINATION = problem(
  'required',
  'Falta «Destino». Escriba el depósito que recibe la transferencia.',
  '"Destination" is missing. Type the warehouse that receives the transfer.',
);

const SAME_WAREHOUSE = problem(
  'same-warehouse',
  'El destino es el mismo depósito del que sale. Cambie uno de los dos.',
  'The destination is the warehouse that it leaves. Change one of the two.',
);

const NOT_A_TRANSFER = problem(
  'unused-destination',
  'Solo una transferencia tiene destino. Deje la celda vacía, o cambie el movimiento a Transferencia.',
  'Only a transfer has a destination. Leave the cell empty, or change the kind to Transfer.',
);

const COST_UNUSED = problem(
  'cost-not-used',
  'Este costo se guarda, pero no se usa: el renglón se valoriza al costo promedio.',
  'This cost is kept, but not used: the line is valued at the average cost.',
);

const ENTERS_AT_AVERAGE = problem(
  'no-unit-cost',
  'Sin costo, entra al costo promedio, que es cero si el artículo no tuvo otra entrada. Escriba el costo si lo conoce.',
  'With no cost it comes in at the average cost, which is zero if the article has had no other entry. Type the cost if you know it.',
);

export function faultsIn({ warehouse, destination, quantity, unitCost }: Line, { kind }: Type): Remark[] {
  const faults: Remark[] = [];
  const empty = quantity === null || quantity === '0';
  if (kind === 'revaluation' && !empty) faults.push(['quantity', WHOLE_STOCK]);
  if (kind !== 'revaluation' && empty) faults.push(['quantity', NO_QUANTITY]);
  if (kind !== 'adjustment' && quantity?.startsWith('-')) faults.push(['quantity', SIGNED]);
  if (onlyCost(kind) && unitCost === null) faults.push(['unitCost', NO_COST]);
  if (kind !== 'price-difference' && unitCost?.startsWith('-')) faults.push(['unitCost', NEGATIVE_COST]);
  if (kind !== 'transfer' && destination !== null) faults.push(['destination', NOT_A_TRANSFER]);
  if (kind === 'transfer' && destination === null) faults.push(['destination', NO_DESTINATION]);
  if (kind === 'transfer' && destination === warehouse) faults.push(['destination', SAME_WAREHOUSE]);
  return faults;
}

/** Whether the line's own cost counts, where it has one. */
export function bringsCost({ quantity }: Line, { kind, valued }: Type): boolean {
  return valued && kind !== 'exit' && kind !== 'transfer' && !quantity?.startsWith('-');
}

export function doubtAbout(line: Line, type: Type): Remark | undefined {
  if (bringsCost(line, type))
    return line.unitCost === null && type.kind === 'entry' ? ['unitCost', ENTERS_AT_AVERAGE] : undefined;
  return line.unitCost === null || line.unitCost === '0' ? undefined : ['unitCost', COST_UNUSED];
}

export function localPrice(price: string, rate: string): string {
  if (rate === '1') return price;
  const exact = scaled(price, PRICE_PLACES) * scaled(rate, RATE_PLACES);
  return unscaled(divide(exact, scaled('1', RATE_PLACES)), PRICE_PLACES);
}

/** For a line without faults. */
export function movesOf(given: Line, type: Type, rate: string): Omit<StockMove, 'cause'>[] {
  const { line, article } = given;
  const [warehouse, quantity] = [given.warehouse as number, given.quantity ?? '0'];
  const unitCost =
    given.unitCost !== null && bringsCost(given, type) ? localPrice(given.unitCost, rate) : undefined;
  switch (type.kind) {
    case 'exit':
      return [{ line, article, warehouse, quantity: `-${quantity}` }];
    case 'transfer':
      return [
        { line, article, warehouse, quantity: `-${quantity}`, kind: 'transfer-out' },
        { line, article, warehouse: given.destination as number, quantity, kind: 'transfer-in' },
      ];
    case 'price-difference':
    case 'revaluation':
      return [{ line, article, warehouse, quantity, unitCost, kind: type.kind }];
    default:
      return [{ line, article, warehouse, quantity, unitCost }];
  }
}
