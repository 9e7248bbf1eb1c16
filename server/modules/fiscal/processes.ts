import { choice, date, text } from '../../catalog/fields.js';
import { defineOutsideProcess, defineProcess } from '../../catalog/process.js';
import type { Books, Findings } from '../../catalog/workspace.js';
import { type Problem, problem } from '../../values/faults.js';
import { say } from '../../values/language.js';
import { foldCode } from '../../values/text.js';
import { customers, OCCASIONAL } from '../parties/customers.js';
import { type Invoice, salesInvoices } from '../sales/invoices.js';
import { authorityMayKnow } from '../sales/locks.js';
import { AUTHORITY_KNOWS } from '../sales/problems.js';

export const INVOICES = text({
  label: say('Comprobantes', 'Invoices'),
  help: say(
    'Sus referencias, separadas por comas. Vacío: todos.',
    'Their references, separated by commas. Empty: all.',
  ),
  maxLength: 30_000,
});

const noSuchInvoice = (reference: string): Problem =>
  problem(
    'unknown-reference',
    `«${reference}» no existe en «Facturas de venta». Revise la referencia.`,
    `"${reference}" is not in "Sales invoices". Check the reference.`,
  );

export function referencesIn(list: string): string[] {
  return list.split(/[,;\n]/).flatMap((each) => each.trim() || []);
}

/** A reference that is not found is a fault of the whole plan. */
export async function invoicesNamed(
  books: Books & Findings,
  references: readonly string[],
): Promise<Invoice[]> {
  const invoices = await books.where(salesInvoices, 'reference', references);
  const found = new Set(invoices.map(({ reference }) => foldCode(reference)));
  for (const reference of references)
    if (!found.has(foldCode(reference))) books.fault(null, 'invoices', noSuchInvoice(reference));
  return invoices;
}

export const submitInvoices = defineOutsideProcess({
  name: 'submit-invoices',
  countries: ['AR', 'PE'],
  label: say('Autorizar comprobantes', 'Submit invoices'),
  help: say(
    'Averigua qué pasó con los que quedaron sin respuesta y envía los que están por autorizar. No se puede deshacer.',
    'Finds out what became of those without an answer, and sends those that are pending. It cannot be undone.',
  ),
  parameters: { invoices: INVOICES },
});

export const resumeSending = defineOutsideProcess({
  name: 'resume-sending',
  countries: ['AR', 'PE'],
  label: say('Reanudar una numeración detenida', 'Resume a stopped series'),
  help: say(
    'Después de revisar por qué se detuvo, la deja lista para volver a enviar. No envía nada.',
    'Once you have looked into why it stopped, makes it ready to send again. It sends nothing.',
  ),
  parameters: {
    series: text({
      label: say('Numeración', 'Series'),
      help: say(
        'Su clave en «Numeraciones fiscales». Vacía: todas las detenidas.',
        'Its key in "Fiscal series". Empty: all that are stopped.',
      ),
    }),
    lookalikes: choice({
      label: say('Los comprobantes parecidos', 'The lookalikes'),
      help: say(
        'Hace falta si el organismo ya tiene comprobantes iguales a algunos por autorizar.',
        'Needed if the authority already has documents equal to some pending ones.',
      ),
      choices: {
        same: {
          label: say('Son los mismos: tomar su autorización', 'Are the same: take their authorisation'),
        },
        different: { label: say('Son otras ventas', 'Are other sales') },
      },
    }),
  },
});

export const retryInvoices = defineProcess({
  name: 'retry-invoices',
  countries: ['AR', 'PE'],
  label: say('Reintentar comprobantes rechazados', 'Retry rejected invoices'),
  help: say(
    'Los deja otra vez por autorizar, si quiere con otra fecha. Ellos y los que ya lo estaban toman los datos actuales de su cliente.',
    "Makes them pending again, with another date if you wish. They, and those already pending, take their customer's present details.",
  ),
  parameters: {
    invoices: INVOICES,
    date: date({
      label: say('Nueva fecha', 'New date'),
      help: say(
        'Para los rechazados, o los indicados. Vacía: conservan la suya.',
        'For the rejected ones, or those named. Empty: they keep their own.',
      ),
    }),
  },
  async run(options, workspace) {
    const invoices = options.invoices
      ? await invoicesNamed(workspace, referencesIn(options.invoices))
      : await workspace.find(salesInvoices, [['fiscalStatus', 'in', ['rejected', 'pending']]]);
    const buyers = await workspace.byId(customers, new Set(invoices.map(({ customer }) => customer ?? 0)));
    for (const invoice of invoices) {
      // Only a document that the authority is known not to have may take another date.
      if (authorityMayKnow(invoice)) workspace.reject(salesInvoices, invoice, 'date', AUTHORITY_KNOWS);
      if (invoice.fiscalStatus !== 'rejected' && invoice.fiscalStatus !== 'pending') continue;
      const buyer = buyers.get(invoice.customer ?? 0);
      const takesDate = options.invoices !== null || invoice.fiscalStatus === 'rejected';
      const billed = buyer && buyer.code !== OCCASIONAL;
      workspace.update(salesInvoices, invoice, {
        fiscalStatus: 'pending',
        fiscalMessage: null,
        date: (takesDate && options.date) || invoice.date,
        ...(billed && { billedName: buyer.name, billedTaxId: buyer.taxId, billedStatus: buyer.taxStatus }),
      });
    }
  },
});
