// Manual entries: documents like any other, whose only effect is their entry.

import { AMOUNT, decimal, integer, reference, text } from '../../catalog/fields.js';
import { defineTable, type RowOf } from '../../catalog/table.js';
import { problem } from '../../values/faults.js';
import { say } from '../../values/language.js';
import { cents } from '../../values/money.js';
import { ACCOUNT } from '../chart/accounts.js';
import { COST_CENTRE, COST_SPLIT } from '../chart/cost-centres.js';
import { CAPTION, CONCEPT } from '../chart/templates.js';
import { CURRENCY } from '../company/reference-tables.js';
import { DOCUMENT_DATE, EXCHANGE_RATE, LINE, REFERENCE } from '../documents/fields.js';
import { ACCOUNT_NAME, CREDIT, DEBIT, ENTRY_NUMBER, SUPPLIER } from './entries.js';

const NEGATIVE = problem(
  'negative-amount',
  'Un asiento no lleva importes negativos. Escríbalo sin signo en la otra columna.',
  'An entry takes no negative amounts. Type it without the sign in the other column.',
);

const ONE_SIDE = problem(
  'one-side',
  'Cada fila lleva un importe en el Debe o en el Haber, y solo en uno. Corríjala o quítela.',
  'Each row takes an amount as a debit or as a credit, and only one. Fix it or remove it.',
);

const CENTRE_AND_SPLIT = problem(
  'centre-and-split',
  'La fila tiene un centro de costo y una distribución. Deje solo uno de los dos.',
  'The row has a cost centre and a split. Keep only one of the two.',
);

export const journalEntries = defineTable({
  name: 'journal-entries',
  label: say('Asientos', 'Journal entries'),
  aliases: ['Asientos manuales', 'Asiento', 'Manual entries'],
  help: say(
    'Los asientos que no salen de un comprobante. Una fila por cuenta.',
    'The entries that come from no document. One row for each account.',
  ),
  document: true,
  key: ['reference'],
  fields: {
    reference: { ...REFERENCE, aliases: [...REFERENCE.aliases, 'Asiento', 'Entry'] },
    date: DOCUMENT_DATE,
    concept: text({
      ...CONCEPT,
      aliases: [...CONCEPT.aliases, 'Descripción', 'Description'],
      help: say('Vacío: la primera leyenda.', 'Empty: the first caption.'),
    }),
    number: integer({
      ...ENTRY_NUMBER,
      label: say('Número', 'Number'),
      aliases: ['Nro.', 'N.º'],
      help: say('Vacío: el siguiente del ejercicio.', "Empty: the year's next."),
      proposed: true,
      serial: true,
    }),
  },
});

export const journalEntryLines = defineTable({
  name: 'journal-entry-lines',
  label: say('Renglones de asientos', 'Journal entry lines'),
  help: say('Las cuentas de cada asiento manual.', "Each manual entry's accounts."),
  linesOf: 'entry',
  key: ['entry', 'line'],
  lookups: { accountName: ACCOUNT_NAME },
  fields: {
    entry: reference({ to: journalEntries, label: say('Asiento', 'Entry'), required: true }),
    line: LINE,
    account: reference({ ...ACCOUNT, required: true }),
    debit: decimal({ ...DEBIT, aliases: ['Débito', 'Cargo', 'Dr'], currencyFrom: 'currency' }),
    credit: decimal({ ...CREDIT, aliases: ['Crédito', 'Abono', 'Cr'], currencyFrom: 'currency' }),
    caption: CAPTION,
    costCentre: COST_CENTRE,
    split: COST_SPLIT,
    supplier: reference({
      ...SUPPLIER,
      help: say('Solo en una cuenta de control de proveedores.', "Only on a suppliers' control account."),
    }),
    currency: reference({
      ...CURRENCY,
      help: say(
        'La moneda en que están el Debe o el Haber de esta fila. Vacía: la de la empresa.',
        "The currency of this row's debit or credit. Empty: the company's.",
      ),
    }),
    exchangeRate: decimal({
      ...EXCHANGE_RATE,
      help: say('Vacía: la última oficial hasta la fecha.', 'Empty: the latest official one up to the date.'),
    }),
    amount: decimal({
      ...AMOUNT,
      label: say('Importe contabilizado', 'Amount posted'),
      help: say(
        'En la moneda de la empresa; negativo en el Haber.',
        "In the company's currency; a credit is negative.",
      ),
      computed: true,
    }),
  },
  check({ debit, credit, costCentre, split }, checking) {
    const [left, right] = [cents(debit), cents(credit)];
    if (left < 0n || right < 0n) checking.fault(left < 0n ? 'debit' : 'credit', NEGATIVE);
    else if (left > 0n === right > 0n) checking.fault(left > 0n ? 'credit' : 'debit', ONE_SIDE);
    if (costCentre !== null && split !== null) checking.fault('split', CENTRE_AND_SPLIT);
  },
});

export type ManualEntry = RowOf<typeof journalEntries>;
export type ManualLine = RowOf<typeof journalEntryLines>;
