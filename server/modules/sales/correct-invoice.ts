import { boolean, code, reference } from '../../catalog/fields.js';
import { defineProcess } from '../../catalog/process.js';
import type { Books } from '../../catalog/workspace.js';
import { problem } from '../../values/faults.js';
import { say } from '../../values/language.js';
import { amountOf, cents, divide, QUANTITY_PLACES, smaller, unscaled } from '../../values/money.js';
import { DOCUMENT_DATE, REFERENCE } from '../documents/fields.js';
import { freeReferences } from '../documents/free-references.js';
import { goodsLeftIn, returnedIn, withoutServices } from './credits.js';
import { documentTypes } from './document-types.js';
import { type Flow, flowsOf, type NoteLine, noteLinesOf, pendingIn, quantityOf } from './flow.js';
import { type Invoice, type InvoiceLine, salesInvoiceLines, salesInvoices } from './invoices.js';
import { INVOICES } from './stages.js';

const NO_CREDIT_TYPE = problem(
  'required',
  'No hay ninguna nota de crédito común en «Tipos de comprobante de venta». Indique el tipo.',
  '"Sales document types" has no ordinary credit note. Give the type.',
);

const ALL_CREDITED = problem(
  'nothing-to-credit',
  'Otras notas de crédito ya anularon todos los renglones de esa factura. Revise cuál quiso corregir.',
  'Other credit notes have already taken back every line of that invoice. Check which one you meant.',
);

type NewLine = Partial<InvoiceLine>;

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
    const lines =
      type.kind === 'credit'
        ? await linesToCredit(workspace, invoice.id, options.returnsGoods)
        : await linesToDebit(workspace, invoice.id);
    if (lines.length === 0) return workspace.fault(null, 'invoice', ALL_CREDITED);
    const [free] = await freeReferences(workspace, salesInvoices, [`${type.code}-${invoice.reference}`]);
    const note = workspace.create(salesInvoices, {
      ...copied(invoice, HEADER_COPIED),
      reference: options.reference ?? free,
      date: options.date,
      type: type.id,
      invoice: invoice.id,
    });
    const cause = workspace.changeOf(salesInvoices, note.id);
    for (const [position, line] of lines.entries())
      workspace.create(salesInvoiceLines, { ...line, document: note.id, line: position + 1 }, { cause });
  },
});

/** What earlier notes have not taken back. A line that is partly delivered makes two. */
async function linesToCredit(books: Books, invoice: number, returnsGoods: boolean): Promise<NewLine[]> {
  const flow = (await flowsOf(books, INVOICES, [invoice])).get(invoice) as Flow;
  const undelivered = pendingIn(flow);
  const earlier = await noteLinesOf(books, [invoice]);
  const goods = new Set(await withoutServices(books, earlier));
  const atItsPrice = ({ line }: NoteLine): boolean =>
    flow.lines.some(({ article, price }) => article === line.article && price === line.price);
  const returned = returnedIn(earlier.filter((each) => goods.has(each) || atItsPrice(each)));
  return (flow.lines as InvoiceLine[]).flatMap((line) => {
    const [whole, left] = [quantityOf(line), goodsLeftIn(flow, line)];
    const back = left > 0n ? smaller(returned.get(line.article) ?? 0n, left) : 0n;
    returned.set(line.article, (returned.get(line.article) ?? 0n) - back);
    // Of any other line, the note's own rules tell whether goods come back.
    const hadLeft = line.movesStock || line.awaitsDelivery || line.deliveryNote !== null;
    const waiting = undelivered.get(line.line) ?? 0n;
    const discountOf = (quantity: bigint): bigint => divide(cents(line.fixedDiscount) * quantity, whole);
    const part = (quantity: bigint, after: bigint, more: NewLine): NewLine[] => {
      const fixedDiscount = line.fixedDiscount && amountOf(discountOf(after + quantity) - discountOf(after));
      const own = { quantity: unscaled(quantity, QUANTITY_PLACES), fixedDiscount, ...more };
      return quantity === 0n ? [] : [{ ...copied(line, LINE_COPIED), ...own }];
    };
    return [
      ...part(left - back, back, { movesStock: returnsGoods && (hadLeft ? true : null) }),
      ...part(waiting, left, { movesStock: false, sourceLine: line.line }),
    ];
  });
}

async function linesToDebit(books: Books, invoice: number): Promise<NewLine[]> {
  const lines = await books.where(salesInvoiceLines, 'document', [invoice]);
  return lines
    .toSorted((a, b) => a.line - b.line)
    .map((line) => ({ ...copied(line, LINE_COPIED), movesStock: false }));
}
