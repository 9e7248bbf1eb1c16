// Closing a month fixes its stock and its costs.

import { date } from '../../catalog/fields.js';
import { defineProcess } from '../../catalog/process.js';
import { pick } from '../../catalog/query.js';
import { defineTable, type RowOf } from '../../catalog/table.js';
import { type Records, recordOf } from '../../catalog/workspace.js';
import { endOfMonth, spokenDate } from '../../values/dates.js';
import { figure } from '../../values/decimal.js';
import { type Problem, problem } from '../../values/faults.js';
import { say } from '../../values/language.js';
import { stockLedger } from './ledger.js';
import { AVERAGE_METHOD, type AverageMethod, stockSettingsOf } from './settings.js';

export const stockClosed = (until: string): Problem =>
  problem(
    'stock-closed',
    `El stock está cerrado hasta el ${spokenDate(until).es}. Use una fecha posterior, o reabra el último cierre con «Reabrir stock».`,
    `Stock is closed up to ${until}. Use a later date, or reopen the last closing with "Reopen stock".`,
  );

const laterClosing = (until: string): Problem =>
  problem(
    'later-closing',
    `El stock ya está cerrado hasta el ${spokenDate(until).es}. Para cambiar un cierre anterior, reabra primero ese con «Reabrir stock».`,
    `Stock is already closed up to ${until}. To change an earlier closing, first reopen that one with "Reopen stock".`,
  );

const monthNotOver = (end: string): Problem =>
  problem(
    'month-not-over',
    `Ese mes termina el ${spokenDate(end).es} y todavía no se puede cerrar. Elija uno anterior.`,
    `That month ends on ${end} and cannot be closed yet. Choose an earlier one.`,
  );

const closesNegative = (article: string, quantity: string): Problem =>
  problem(
    'closes-negative',
    `«${article}» cierra con un saldo de ${figure(quantity).es}. Si falta cargar una entrada, hágalo antes de cerrar.`,
    `"${article}" closes with a balance of ${quantity}. If an entry is missing, load it before closing.`,
  );

const NOTHING_CLOSED = problem(
  'nothing-closed',
  'No hay ningún cierre de stock que reabrir.',
  'There is no stock closing to reopen.',
);

export const stockClosings = defineTable({
  name: 'stock-closings',
  label: say('Cierres de stock', 'Stock closings'),
  help: say(
    'Hasta el último cierre, el stock y sus costos ya no cambian.',
    'Up to the last closing, stock and its costs no longer change.',
  ),
  derived: true,
  key: ['date'],
  fields: {
    date: date({ label: say('Cerrado hasta', 'Closed until'), required: true }),
    averageMethod: AVERAGE_METHOD,
  },
  async review(changes, books, findings): Promise<void> {
    const last = await closedUntil(books);
    for (const change of changes) {
      if (last !== null && recordOf(change).date < last) findings.fault(change, 'date', laterClosing(last));
    }
  },
});

export type Closing = RowOf<typeof stockClosings>;

/** Oldest first. */
export async function closingsOf(records: Records): Promise<Closing[]> {
  return (await records.all(stockClosings)).sort((a, b) => (a.date < b.date ? -1 : 1));
}

export async function closedUntil(records: Records): Promise<string | null> {
  return (await closingsOf(records)).at(-1)?.date ?? null;
}

/** Closed months keep the method that they were closed with. */
export async function methodFinder(records: Records): Promise<(date: string) => AverageMethod> {
  const closings = await closingsOf(records);
  const { averageMethod } = await stockSettingsOf(records);
  return (day) => closings.find((closing) => day <= closing.date)?.averageMethod ?? averageMethod;
}

export const closeStock = defineProcess({
  name: 'close-stock',
  label: say('Cerrar stock', 'Close stock'),
  help: say(
    'Cierra todos los meses abiertos hasta el indicado: su stock y sus costos promedio ya no cambian.',
    'Closes every open month up to the one given: their stock and average costs no longer change.',
  ),
  parameters: {
    until: date({
      label: say('Hasta el mes de', 'Until the month of'),
      help: say('Cualquier día del último mes que se cierra.', 'Any day of the last month to close.'),
      required: true,
    }),
  },
  async run({ until }, workspace) {
    const end = endOfMonth(until);
    const last = await closedUntil(workspace);
    if (end > workspace.today) return workspace.fault(null, 'until', monthNotOver(end));
    if (last !== null && end <= last) return workspace.fault(null, 'until', laterClosing(last));
    const { averageMethod } = await stockSettingsOf(workspace);
    workspace.create(stockClosings, { date: end, averageMethod });
    const balances = await workspace.stored.query({
      from: stockLedger,
      where: [['date', '<=', end]],
      select: { article: pick.text('article.code'), quantity: pick.sum('quantity') },
      order: ['article'],
    });
    for (const { article, quantity } of balances) {
      if (quantity.startsWith('-')) workspace.warn(null, 'until', closesNegative(article, quantity));
    }
  },
});

export const reopenStock = defineProcess({
  name: 'reopen-stock',
  label: say('Reabrir stock', 'Reopen stock'),
  help: say(
    'Quita el último cierre: el stock queda cerrado hasta el anterior.',
    'Takes away the last closing: stock stays closed up to the one before.',
  ),
  parameters: {},
  async run(_parameters, workspace) {
    const last = (await closingsOf(workspace)).at(-1);
    if (last) workspace.remove(stockClosings, last);
    else workspace.fault(null, null, NOTHING_CLOSED);
  },
});
