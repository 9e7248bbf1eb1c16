import { choice } from '../../../catalog/fields.js';
import { defineReport } from '../../../catalog/report.js';
import { batchesOf, groupBy } from '../../../values/batches.js';
import { daysBetween } from '../../../values/dates.js';
import { say } from '../../../values/language.js';
import { amountOf, sumOf } from '../../../values/money.js';
import {
  ANY_CUSTOMER,
  AT_DATE,
  DAYS_OVERDUE,
  DOCUMENT,
  DUE_DATE,
  figure,
  INSTALMENT_NUMBER,
  WHO,
} from './columns.js';
import { type OpenAt, openAt } from './open-at.js';

const BANDS = {
  notDue: figure('A vencer', 'Not due'),
  upTo30: figure('1 a 30 días', '1 to 30 days'),
  upTo60: figure('31 a 60 días', '31 to 60 days'),
  upTo90: figure('61 a 90 días', '61 to 90 days'),
  over90: figure('Más de 90 días', 'Over 90 days'),
  onAccount: figure('A cuenta', 'On account'),
} as const;

const OLDEST = say('Por cliente, el más antiguo impago.', 'By customer, the oldest unpaid.');

type Band = keyof typeof BANDS;

function bandOf({ dueDate, localBalance }: OpenAt, day: string): Band {
  if (localBalance < 0n) return 'onAccount';
  const days = daysBetween(dueDate, day);
  if (days <= 0) return 'notDue';
  if (days <= 30) return 'upTo30';
  if (days <= 60) return 'upTo60';
  return days <= 90 ? 'upTo90' : 'over90';
}

function banded(items: readonly OpenAt[], day: string): Record<Band | 'total', string> {
  const sums = { notDue: 0n, upTo30: 0n, upTo60: 0n, upTo90: 0n, over90: 0n, onAccount: 0n };
  for (const item of items) sums[bandOf(item, day)] += item.localBalance;
  const bands = Object.fromEntries(Object.entries(sums).map(([band, sum]) => [band, amountOf(sum)]));
  return { ...(bands as Record<Band, string>), total: amountOf(sumOf(items, (item) => item.localBalance)) };
}

export const ageingReport = defineReport({
  name: 'ageing',
  label: say('Antigüedad de saldos', 'Ageing'),
  help: say(
    'Lo que debía cada cliente a una fecha, en moneda local, según los días desde su vencimiento.',
    'What each customer owed at a date, in local currency, by the days since it fell due.',
  ),
  parameters: {
    date: AT_DATE,
    customer: ANY_CUSTOMER,
    by: choice({
      label: say('Una fila por', 'One row per'),
      choices: { customer: { label: WHO.customer.label }, instalment: { label: INSTALMENT_NUMBER.label } },
      default: 'customer',
    }),
  },
  fields: {
    ...WHO,
    document: { ...DOCUMENT, help: OLDEST },
    instalment: INSTALMENT_NUMBER,
    dueDate: { ...DUE_DATE, help: OLDEST },
    daysOverdue: DAYS_OVERDUE,
    ...BANDS,
    total: figure('Total', 'Total'),
  },
  omits: ({ by }) => (by === 'customer' ? ['document', 'instalment', 'dueDate'] : []),
  async *rows({ date, customer, by }, inquiry) {
    const groups = groupBy(await openAt(inquiry, date, customer), (item) =>
      by === 'customer' ? item.owner : item.id,
    );
    for (const batch of batchesOf(groups.values())) {
      yield batch.map((items) => {
        const oldest = items.find(({ localBalance }) => localBalance > 0n);
        const shown = oldest ?? (items[0] as OpenAt);
        const named = oldest ?? (by === 'instalment' ? shown : undefined);
        return {
          customer: shown.customer,
          name: shown.name,
          ...banded(items, date),
          dueDate: oldest?.dueDate ?? null,
          daysOverdue: oldest ? Math.max(0, daysBetween(oldest.dueDate, date)) : null,
          document: named?.document ?? null,
          instalment: named?.instalment ?? null,
        };
      });
    }
  },
});
