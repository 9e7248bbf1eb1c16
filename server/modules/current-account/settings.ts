import { boolean, choice, date } from '../../catalog/fields.js';
import { defineTable, type RowOf } from '../../catalog/table.js';
import type { Records } from '../../catalog/workspace.js';
import { say } from '../../values/language.js';
import { INTEREST_POLICY } from '../terms/interest-policies.js';

export const ALLOCATION_ORDERS = {
  'oldest-due': { label: say('Vencimiento más antiguo', 'Oldest due') },
  'newest-due': { label: say('Vencimiento más reciente', 'Newest due') },
  'newest-overdue': { label: say('Vencido más reciente', 'Newest overdue') },
  'oldest-issued': { label: say('Emisión más antigua', 'Oldest issued') },
  'newest-issued': { label: say('Emisión más reciente', 'Newest issued') },
  'nearest-due': { label: say('Vencimiento más cercano a los valores', "Due nearest the tender's date") },
} as const;

export const ALLOCATION_METHODS = {
  ...ALLOCATION_ORDERS,
  'on-account': { label: say('A cuenta', 'On account'), aliases: ['Anticipo'] },
} as const;

const WHEN_TO_ISSUE = {
  choices: {
    always: { label: say('Siempre', 'Always') },
    warn: { label: say('Con aviso', 'With a warning'), aliases: ['Confirmar', 'Advertir'] },
    pending: { label: say('Dejar pendiente', 'Leave pending') },
    never: { label: say('Nunca', 'Never') },
  },
  help: say(
    'Las pendientes se emiten con el proceso «Emitir notas pendientes».',
    'Pending ones are issued by the process "Issue pending notes".',
  ),
  default: 'always',
} as const;

export const collectionSettings = defineTable({
  name: 'collection-settings',
  label: say('Parámetros de cobranzas', 'Collection settings'),
  help: say(
    'Cómo se imputan los cobros y qué notas generan, en una sola fila.',
    'How payments are allocated and which notes they raise, in one row.',
  ),
  sensitivity: 'settings',
  key: [],
  fields: {
    closedUntil: date({
      label: say('Cobranzas cerradas hasta', 'Receipts closed until'),
      aliases: ['Fecha de cierre'],
      help: say(
        'No se cargan ni se cambian cobros de ese día o anteriores.',
        'No payment of that day or earlier can be recorded or changed.',
      ),
    }),
    workingDays: boolean({
      label: say('Vencer en día hábil', 'Due on working days'),
      help: say(
        'Un vencimiento en sábado, domingo o feriado pasa al día hábil siguiente.',
        'A due date on a weekend or holiday moves to the next working day.',
      ),
      default: false,
    }),
    allocation: choice({
      label: say('Imputación habitual', 'Usual allocation'),
      choices: ALLOCATION_METHODS,
      default: 'oldest-due',
    }),
    interestPolicy: {
      ...INTEREST_POLICY,
      help: say(
        'Rige si el cliente y la condición de pago no tienen una.',
        'Applies if neither the customer nor the terms have one.',
      ),
    },
    exchangeNotes: choice({
      ...WHEN_TO_ISSUE,
      label: say('Notas por diferencia de cambio', 'Exchange-difference notes'),
    }),
    dueDateNotes: choice({
      ...WHEN_TO_ISSUE,
      label: say('Notas por vencimiento alternativo', 'Due-date notes'),
    }),
    interestNotes: choice({ ...WHEN_TO_ISSUE, label: say('Notas por mora', 'Late-interest notes') }),
    taxedExchange: boolean({
      label: say('Diferencia de cambio con IVA', 'Exchange differences bear VAT'),
      help: say(
        'Sí: una nota de débito o de crédito. No: un comprobante interno.',
        'Yes: a debit or credit note. No: an internal document.',
      ),
      default: (_settings, { country }) => country === 'AR',
    }),
    noteDate: choice({
      label: say('Fecha de las notas', 'Date of the notes'),
      choices: {
        receipt: { label: say('La del recibo', "The receipt's") },
        today: { label: say('Hoy', 'Today') },
      },
      default: 'receipt',
    }),
  },
});

export type CollectionSettings = RowOf<typeof collectionSettings>;

export async function collectionSettingsIn(records: Records): Promise<CollectionSettings> {
  const [settings] = await records.all(collectionSettings);
  if (!settings) throw new Error('The company has no collection settings');
  return settings;
}
