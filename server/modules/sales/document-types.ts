import { boolean, choice, code, reference } from '../../catalog/fields.js';
import { defineTable, type RowOf } from '../../catalog/table.js';
import type { Country } from '../../values/countries.js';
import { problem } from '../../values/faults.js';
import { say } from '../../values/language.js';
import type { Values } from '../../values/value.js';
import { journalTemplates } from '../chart/templates.js';
import { CODE, NAME } from '../company/common-fields.js';

const FIXED = problem(
  'type-locked',
  'Cambiarlo alteraría el sentido de los comprobantes de este tipo. Cree otro tipo con otro código.',
  "Changing it would alter the meaning of this type's documents. Create another type with another code.",
);

export const documentTypes = defineTable({
  name: 'document-types',
  label: say('Tipos de comprobante de venta', 'Sales document types'),
  aliases: ['Tipos de comprobante'],
  help: say(
    'Las facturas y notas que emite la empresa, y cómo se contabiliza cada una.',
    'The invoices and notes that the company issues, and how each is posted.',
  ),
  key: ['code'],
  otherCodes: ['synonym'],
  fields: {
    code: code({ ...CODE, width: 8 }),
    name: NAME,
    synonym: code({ label: say('Sinónimo', 'Synonym'), width: 16 }),
    kind: choice({
      label: say('Clase', 'Kind'),
      choices: {
        invoice: { label: say('Factura', 'Invoice') },
        debit: { label: say('Nota de débito', 'Debit note'), aliases: ['Débito'] },
        credit: { label: say('Nota de crédito', 'Credit note'), aliases: ['Crédito'] },
      },
      default: 'invoice',
    }),
    purpose: choice({
      label: say('Uso', 'Purpose'),
      help: say(
        'Las notas automáticas toman el primer tipo de su clase y uso.',
        'Automatic notes take the first type of their kind and purpose.',
      ),
      choices: {
        ordinary: { label: say('Común', 'Ordinary') },
        opening: { label: say('Saldo inicial', 'Opening balance') },
        'late-interest': { label: say('Interés por mora', 'Late interest') },
        'due-date': { label: say('Fecha alternativa', 'Alternative due date') },
        'exchange-difference': { label: say('Diferencia de cambio', 'Exchange difference') },
        rounding: { label: say('Redondeo', 'Rounding') },
      },
      default: 'ordinary',
    }),
    internal: boolean({
      label: say('Interno', 'Internal'),
      help: say(
        'Solo mueve la cuenta del cliente: no lleva impuestos ni número, no va al libro de IVA y puede ser negativo.',
        "It only moves the customer's account: it has no taxes or number, stays out of the VAT book and may be negative.",
      ),
      default: false,
    }),
    movesStock: boolean({
      label: say('Mueve stock', 'Moves stock'),
      help: say(
        'Lo que se propone en sus renglones. Una factura que no lo mueve queda pendiente de remito.',
        'What its lines propose. An invoice that does not move it awaits a delivery note.',
      ),
      default: ({ kind, purpose, internal }) => kind !== 'debit' && purpose === 'ordinary' && !internal,
    }),
    template: reference({
      to: journalTemplates,
      label: say('Tipo de asiento', 'Journal template'),
      required: true,
    }),
  },
  check(_type, { before, touched, fault }) {
    for (const field of before ? (['kind', 'internal'] as const) : [])
      if (touched(field)) fault(field, FIXED);
  },
});

export type DocumentType = RowOf<typeof documentTypes>;

/** Credit notes hold positive amounts, as they are printed, and count against the customer. */
export function signOf({ kind }: DocumentType): bigint {
  return kind === 'credit' ? -1n : 1n;
}

export function startingDocumentTypes(country: Country): Values[] {
  const credit = country === 'ES' ? 'Factura rectificativa' : 'Nota de crédito';
  const notes = (code: string, reason: string, purpose: string, template: string): Values[] => [
    { code: `ND${code}`, name: `Nota de débito por ${reason}`, kind: 'debit', purpose, template },
    { code: `NC${code}`, name: `${credit} por ${reason}`, kind: 'credit', purpose, template },
  ];
  const internal = { kind: 'debit', internal: true };
  return [
    { code: 'FAC', name: 'Factura', synonym: 'invoice', template: 'VTA' },
    { code: 'ND', name: 'Nota de débito', synonym: 'debit-note', kind: 'debit', template: 'VTA' },
    { code: 'NC', name: credit, synonym: 'credit-note', kind: 'credit', template: 'VTA' },
    {
      code: 'NDM',
      name: 'Nota de débito por mora',
      kind: 'debit',
      purpose: 'late-interest',
      template: 'INT',
    },
    ...notes('V', 'fecha de pago', 'due-date', 'AJV'),
    ...notes('C', 'diferencia de cambio', 'exchange-difference', 'DIF'),
    {
      code: 'DIF',
      name: 'Diferencia de cambio',
      ...internal,
      purpose: 'exchange-difference',
      template: 'DIF',
    },
    { code: 'RED', name: 'Redondeo', ...internal, purpose: 'rounding', template: 'RED' },
    {
      code: 'SI',
      name: 'Saldo inicial',
      synonym: 'opening-balance',
      ...internal,
      kind: 'invoice',
      purpose: 'opening',
      template: 'SI',
    },
  ];
}
