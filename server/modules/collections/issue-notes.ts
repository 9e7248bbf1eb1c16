import { boolean, choice, date, reference } from '../../catalog/fields.js';
import { defineProcess } from '../../catalog/process.js';
import { given } from '../../catalog/query.js';
import { problem } from '../../values/faults.js';
import { say } from '../../values/language.js';
import { PURPOSES } from '../current-account/fields.js';
import { later } from '../current-account/items.js';
import { instalments, receivables } from '../current-account/receivables.js';
import type { Item } from '../current-account/side.js';
import { CUSTOMER } from '../parties/customers.js';
import { adjustments } from './adjustments.js';
import { INVOICE } from './fields.js';
import { invoicesOf } from './note-lines.js';

const ALL = say('Vacío: todos.', 'Empty: all of them.');

const NONE_PENDING = problem(
  'no-pending-notes',
  'No hay notas pendientes con esos datos.',
  'No pending note answers to that.',
);

export const issueNotesProcess = defineProcess({
  name: 'issue-notes',
  label: say('Emitir notas pendientes', 'Issue pending notes'),
  help: say(
    'Emite las notas por vencimiento alternativo, mora o diferencia de cambio que los cobros dejaron pendientes.',
    'Issues the due-date, late-interest and exchange-difference notes that payments left pending.',
  ),
  parameters: {
    customer: reference({ ...CUSTOMER, help: ALL }),
    invoice: INVOICE,
    purpose: choice({ label: say('Motivo', 'Purpose'), choices: PURPOSES, help: ALL }),
    date: date({
      label: say('Fecha de las notas', 'Date of the notes'),
      help: say('Vacía: la del cobro.', "Empty: the payment's."),
    }),
    discard: boolean({
      label: say('Descartar', 'Discard'),
      help: say(
        'Sí: no se emiten, y dejan de estar pendientes.',
        'Yes: they are not issued, and stop being pending.',
      ),
      default: false,
    }),
  },
  async run({ customer, invoice, purpose, date: day, discard }, workspace) {
    const pending = await workspace.find(adjustments, [['note', '=', null], given('purpose', '=', purpose)]);
    const items = await workspace.byId(
      instalments,
      pending.map(({ instalment }) => instalment),
    );
    const invoiceOf = await invoicesOf(workspace, [...items.values()]);
    const chosen = pending.filter(({ instalment }) => {
      const item = items.get(instalment) as Item;
      return (
        (customer === null || receivables.partyOf(item) === customer) &&
        (invoice === null || invoiceOf(item)?.id === invoice)
      );
    });
    if (chosen.length === 0) workspace.warn(null, null, NONE_PENDING);
    for (const adjustment of chosen) {
      if (discard) workspace.remove(adjustments, adjustment);
      else
        workspace.update(adjustments, adjustment, { issued: true, date: later(day ?? '', adjustment.date) });
    }
  },
});
