// Fills in what a stock movement leaves empty: its type, currency, series and number.

import { type Change, surviving, touched, type Workspace } from '../../catalog/workspace.js';
import { type Problem, problem } from '../../values/faults.js';
import { settingsIn } from '../company/company.js';
import {
  NO_SERIES,
  nextNumbers,
  objectionToSeries,
  seriesFinder,
  type Unnumbered,
} from '../documents/numbering.js';
import { documentRates } from '../documents/rates.js';
import { MOVEMENT_KIND, type MovementKind, type MovementType, movementTypes } from './movement-types.js';
import { type Movement, stockMovements } from './movements.js';

export type MovementChange = Change<typeof stockMovements.declaredFields>;

const NO_KIND = problem(
  'required',
  'Falta «Movimiento». Escriba Entrada, Salida, Transferencia o Ajuste.',
  '"Kind" is missing. Type Entry, Exit, Transfer or Adjustment.',
);

const noType = (kind: MovementKind): Problem =>
  problem(
    'no-movement-type',
    `No hay ningún tipo activo de «${MOVEMENT_KIND.choices[kind].label.es}». Cargue o active uno en «Tipos de movimiento».`,
    `There is no active type of "${MOVEMENT_KIND.choices[kind].label.en}". Add or activate one in "Movement types".`,
  );

export const otherKind = ({ code, kind }: MovementType): Problem =>
  problem(
    'wrong-movement-type',
    `El tipo «${code}» es de «${MOVEMENT_KIND.choices[kind].label.es}». Cambie el tipo o el movimiento, o deje uno de los dos vacío.`,
    `Type "${code}" is of kind "${MOVEMENT_KIND.choices[kind].label.en}". Change the type or the kind, or leave one of the two empty.`,
  );

const inactiveType = (code: string): Problem =>
  problem(
    'inactive-movement-type',
    `El tipo «${code}» está inactivo. Use otro, o actívelo en «Tipos de movimiento».`,
    `Type "${code}" is inactive. Use another, or make it active in "Movement types".`,
  );

/** Each kind keeps its own count in a series. */
export function countedAs({ kind }: Pick<Movement, 'kind'>): string {
  return `stock-${kind}`;
}

export async function completeHeaders(
  changes: readonly MovementChange[],
  workspace: Workspace,
): Promise<void> {
  const types = await workspace.all(movementTypes);
  const rateOf = await documentRates(workspace);
  const seriesOf = await seriesFinder(workspace);
  const unnumbered: (Unnumbered & { movement: Movement })[] = [];

  for (const change of surviving(changes)) {
    const { before, after } = change;
    const type = typeOf(change, types);
    if (Array.isArray(type)) {
      workspace.fault(change, ...type);
      continue;
    }
    const currency = after.currency ?? settingsIn(workspace).currency;
    // A rate belongs to its currency, so it does not outlive a change of currency.
    const stale = before && before.currency !== currency && !touched(change, 'exchangeRate');
    const exchangeRate = rateOf(currency, after.date, stale ? null : after.exchangeRate);
    if (typeof exchangeRate !== 'string') workspace.fault(change, 'exchangeRate', exchangeRate);
    const book = seriesOf(after.series ?? before?.series ?? type.series);
    const objection = book ? objectionToSeries(book, before, after.number) : (['series', NO_SERIES] as const);
    if (objection) workspace.fault(change, objection[0], objection[1]);
    if (!book || objection || typeof exchangeRate !== 'string') continue;

    const recounted = before && before.kind !== type.kind && after.number === before.number;
    const number = recounted ? null : (after.number ?? before?.number ?? null);
    const values = { kind: type.kind, type: type.id, currency, exchangeRate, series: book.id, number };
    const movement = workspace.update(stockMovements, after, values, { cause: change });
    if (number === null)
      unnumbered.push({ cause: change, series: book, kind: countedAs(type), date: after.date, movement });
  }

  for (const [{ movement, cause }, number] of await nextNumbers(
    workspace,
    stockMovements,
    countedAs,
    unnumbered,
  ))
    workspace.update(stockMovements, movement, { number }, { cause });
}

/** When only one of the kind and the type is edited, the other follows it. */
function typeOf(
  change: MovementChange & { after: Movement },
  types: readonly MovementType[],
): MovementType | ['kind' | 'type', Problem] {
  const { before, after } = change;
  const named = types.find(({ id }) => id === after.type);
  if (named && touched(change, 'type')) {
    if (!named.active) return ['type', inactiveType(named.code)];
    const disagrees = after.kind !== null && after.kind !== named.kind && touched(change, 'kind');
    return disagrees ? ['type', otherKind(named)] : named;
  }
  const kind = after.kind ?? before?.kind;
  if (!kind) return ['kind', NO_KIND];
  if (named?.kind === kind) return named;
  return types.find((each) => each.kind === kind && each.active) ?? ['kind', noType(kind)];
}
