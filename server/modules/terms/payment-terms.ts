import { boolean, decimal, integer, PERCENT, reference } from '../../catalog/fields.js';
import { defineTable } from '../../catalog/table.js';
import { type Books, type Change, type Findings, surviving } from '../../catalog/workspace.js';
import { groupBy } from '../../values/batches.js';
import { type Problem, problem } from '../../values/faults.js';
import { say } from '../../values/language.js';
import { PERCENT_PLACES, percentage, sumOf, unscaled, WHOLE } from '../../values/money.js';
import { TREASURY_ACCOUNT } from '../chart/treasury.js';
import { CODE, NAME } from '../company/common-fields.js';
import { LINE } from '../documents/fields.js';
import { INTEREST_POLICY } from './interest-policies.js';

const TEN_YEARS = 3660;

const ALTERNATIVE_DAYS = {
  help: say(
    'Contados desde el vencimiento real. Negativos, para un pronto pago.',
    'Counted from the real due date. Negative for an early payment.',
  ),
  min: -TEN_YEARS,
  max: TEN_YEARS,
} as const;

const ALTERNATIVE_PERCENT = {
  ...PERCENT,
  help: say('Positivo es recargo; negativo, descuento.', 'Positive is a surcharge; negative, a discount.'),
  min: '-99.9999',
} as const;

const HALF_AN_ALTERNATIVE = problem(
  'incomplete-alternative',
  'Un vencimiento alternativo lleva días y porcentaje. Complete los dos, o vacíe los dos.',
  'An alternative due date has days and a percentage. Fill in both, or empty both.',
);

export const SAME_DAY = problem(
  'repeated-due-date',
  'Dos vencimientos de la misma cuota caen el mismo día. Cambie este.',
  'Two due dates of the same instalment fall on the same day. Change this one.',
);

const notWhole = (total: string): Problem =>
  problem(
    'percentages-not-100',
    `Las cuotas suman ${total.replace('.', ',')} % y deben sumar 100 %. Corrija los porcentajes, o déjelos vacíos para cuotas iguales.`,
    `The instalments add up to ${total} % and must add up to 100 %. Fix the percentages, or leave them empty for equal instalments.`,
  );

export const paymentTerms = defineTable({
  name: 'payment-terms',
  label: say('Condiciones de pago', 'Payment terms'),
  aliases: ['Condiciones de venta', 'Formas de pago'],
  help: say(
    'En cuántas cuotas se paga un comprobante y cuándo vencen: una fila por cuota.',
    'In how many instalments a document is paid, and when they fall due: one row each.',
  ),
  key: ['code'],
  fields: {
    code: CODE,
    name: NAME,
    paid: boolean({
      label: say('Genera como pagado', 'Generate as paid'),
      help: say(
        'Sí: cada cuota nace con su recibo, fechado el día en que vence.',
        'Yes: each instalment comes with its receipt, dated the day it falls due.',
      ),
      default: false,
    }),
    account: reference({
      ...TREASURY_ACCOUNT,
      aliases: ['Cuenta bancaria', 'Cuenta'],
      help: say(
        'Donde entran los cobros, si el cliente no tiene una.',
        'Where payments go, if the customer has none.',
      ),
    }),
    interestPolicy: INTEREST_POLICY,
    firstDays: integer({ ...ALTERNATIVE_DAYS, label: say('Alternativa 1: días', 'Alternative 1: days') }),
    firstPercent: decimal({
      ...ALTERNATIVE_PERCENT,
      label: say('Alternativa 1: recargo %', 'Alternative 1: surcharge %'),
    }),
    secondDays: integer({ ...ALTERNATIVE_DAYS, label: say('Alternativa 2: días', 'Alternative 2: days') }),
    secondPercent: decimal({
      ...ALTERNATIVE_PERCENT,
      label: say('Alternativa 2: recargo %', 'Alternative 2: surcharge %'),
    }),
  },
  check(terms, checking) {
    for (const which of ['first', 'second'] as const) {
      const [days, percent] = [`${which}Days`, `${which}Percent`] as const;
      if (terms[days] === 0) checking.fault(days, SAME_DAY);
      if ((terms[days] === null) !== (terms[percent] === null))
        checking.fault(terms[days] === null ? days : percent, HALF_AN_ALTERNATIVE);
    }
    if (terms.secondDays !== null && terms.secondDays === terms.firstDays)
      checking.fault('secondDays', SAME_DAY);
  },
  review: (changes, books, findings): Promise<void> => reviewPercentages(changes, books, findings),
});

export const paymentTermsLines = defineTable({
  name: 'payment-terms-lines',
  label: say('Cuotas de las condiciones de pago', 'Payment terms lines'),
  help: say('El plazo y la parte de cada cuota.', "Each instalment's term and share."),
  linesOf: 'terms',
  key: ['terms', 'line'],
  fields: {
    terms: reference({ to: paymentTerms, label: say('Condición de pago', 'Terms'), required: true }),
    line: { ...LINE, label: say('Cuota', 'Instalment'), aliases: ['Renglón', 'Line'] },
    days: integer({
      label: say('Días', 'Days'),
      aliases: ['Plazo'],
      help: say('Días corridos desde la fecha del comprobante.', "Calendar days from the document's date."),
      min: 0,
      max: TEN_YEARS,
      default: 0,
    }),
    dayOfMonth: integer({
      label: say('Día fijo', 'Day of month'),
      help: say(
        'Vence el primer día con ese número, cumplido el plazo y después de la cuota anterior.',
        'Due on the first day of that number, once the days have run and after the instalment before.',
      ),
      min: 1,
      max: 31,
    }),
    percent: decimal({
      ...PERCENT,
      label: say('Porcentaje', 'Percent'),
      help: say('Vacío: una parte igual de lo que resta.', 'Empty: an equal share of what is left.'),
      min: '0.0001',
    }),
  },
});

export const TERMS = reference({
  to: paymentTerms,
  label: say('Condición de pago', 'Terms'),
  aliases: ['Condición de venta', 'Forma de pago', 'Payment terms'],
});

async function reviewPercentages(
  changes: readonly Change[],
  books: Books,
  findings: Findings,
): Promise<void> {
  const linesOf = groupBy(await books.all(paymentTermsLines), ({ terms }) => terms);
  for (const change of surviving(changes)) {
    const lines = linesOf.get(change.id) ?? [];
    const total = sumOf(lines, ({ percent }) => percentage(percent));
    const sharesTheRest = lines.length === 0 || lines.some(({ percent }) => percent === null);
    if (sharesTheRest ? total >= WHOLE : total !== WHOLE)
      findings.fault(change, 'percent', notWhole(unscaled(total, PERCENT_PLACES)));
  }
}
