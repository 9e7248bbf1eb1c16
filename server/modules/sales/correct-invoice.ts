import { boolean, code, reference } from '../../catalog/fields.js';
import { defineProcess } from '../../catalog/process.js';
import { problem } from '../../values/faults.js';
import { say } from '../../values/language.js';
import { DOCUMENT_DATE, REFERENCE } from '../documents/fields.js';
import { freeReferences } from '../documents/free-references.js';
import { documentTypes } from './document-types.js';
import { type Invoice, salesInvoiceLines, salesInvoices } from './invoices.js';

const NO_CREDIT_TYPE = problem(
  'required',
  'No hay ninguna nota de crédito común en «Tipos de comprobante de venta». Indique el tipo.',
  '"Sales document types" has no ordinary credit note. Give the type.',
);

const HEADER_COPIED = [
  'customer',
  'includesVat',
  'documentDiscount',
  'freight',
  'interest',
  'currency',
  'exchangeRate',
  'agent',
  'commission',
] as const;
const LINE_COPIED = [
  'line',
  'article',
  'description',
  'quantity',
  'price',
  'discount',
  'fixedDiscount',
  'vatRate',
  'vatTreatment',
  'warehouse',
  'account',
  'costCentre',
] as const;

function copied<T, Name extends keyof T>(record: T, names: readonly Name[]): Pick<T, Name> {
  return Object.fromEntries(names.map((name) => [name, record[name]])) as Pick<T, Name>;
}

export const correctInvoice = defineProcess({
  name: 'correct-invoice',
  label: say('Anular o rectificar una factura', 'Correct an invoice'),
  help: say(
    'Crea una nota con los mismos renglones que una factura. Una de crédito la anula; luego puede editarla para que sea parcial.',
    'Creates a note with the same lines as an invoice. A credit note cancels it; edit the note afterwards to make it partial.',
  ),
  parameters: {
    invoice: reference({ to: salesInvoices, label: say('Factura', 'Invoice'), required: true }),
    date: DOCUMENT_DATE,
    type: reference({
      to: documentTypes,
      label: say('Tipo', 'Type'),
      help: say('Una nota de crédito, si no se indica.', 'A credit note, if not given.'),
    }),
    returnsGoods: boolean({
      label: say('La mercadería vuelve', 'The goods come back'),
      help: say(
        'En una nota de crédito, reingresa lo que había salido.',
        'In a credit note, what had left comes back in.',
      ),
      default: true,
    }),
    reference: code({
      label: REFERENCE.label,
      help: say('Vacía: se forma con la de la factura.', "Empty: it is made from the invoice's."),
    }),
  },
  async run(options, workspace) {
    const types = await workspace.all(documentTypes);
    const type = types.find(({ id, kind, purpose }) =>
      options.type ? id === options.type : kind === 'credit' && purpose === 'ordinary',
    );
    if (!type) return workspace.fault(null, 'type', NO_CREDIT_TYPE);
    const invoice = (await workspace.byId(salesInvoices, [options.invoice])).get(options.invoice) as Invoice;
    const [free] = await freeReferences(workspace, salesInvoices, [`${type.code}-${invoice.reference}`]);
    const note = workspace.create(salesInvoices, {
      ...copied(invoice, HEADER_COPIED),
      reference: options.reference ?? free,
      date: options.date,
      type: type.id,
      invoice: invoice.id,
    });
    const cause = workspace.changeOf(salesInvoices, note.id);
    for (const line of await workspace.where(salesInvoiceLines, 'document', [invoice.id])) {
      const hadLeft = line.movesStock === true || line.deliveryNote !== null || line.pending === '0';
      const movesStock = type.kind === 'credit' && options.returnsGoods && hadLeft;
      workspace.create(
        salesInvoiceLines,
        { ...copied(line, LINE_COPIED), document: note.id, movesStock },
        { cause },
      );
    }
  },
});
