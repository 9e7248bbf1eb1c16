// The parameters and columns that the reports of receivables share.

import { AMOUNT, code, date, decimal, integer, reference, text } from '../../../catalog/fields.js';
import { say } from '../../../values/language.js';
import { CUSTOMER } from '../../parties/customers.js';

export const AT_DATE = date({
  label: say('Fecha', 'Date'),
  help: say('Al terminar ese día. Hoy, si no se indica.', 'At the end of that day. Today, if not given.'),
  default: (_parameters, { today }) => today,
});

export const ANY_CUSTOMER = reference({ ...CUSTOMER, help: say('Vacío: todos.', 'Empty: all of them.') });

export const WHO = {
  customer: code({ label: say('Cliente', 'Customer'), required: true }),
  name: text({ label: say('Razón social', 'Name'), required: true, width: 32 }),
} as const;

export const DAY = date({ label: say('Fecha', 'Date') });
export const DOCUMENT = text({ label: say('Comprobante', 'Document'), width: 16 });
export const TYPE = text({ label: say('Tipo', 'Type'), width: 7 });
export const INSTALMENT_NUMBER = integer({ label: say('Cuota', 'Instalment') });
export const DUE_DATE = date({ label: say('Vencimiento', 'Due date') });
export const DAYS_OVERDUE = integer({ label: say('Días de atraso', 'Days overdue') });
export const CURRENCY_CODE = code({ label: say('Moneda', 'Currency'), width: 8 });

export function figure(es: string, en: string): typeof FIGURE {
  return { ...FIGURE, label: say(es, en) };
}

const FIGURE = decimal({ ...AMOUNT, label: say('Importe', 'Amount') });
