// The columns that receipts and the documents around them share.

import { AMOUNT, code, date, decimal, integer, reference, text } from '../../catalog/fields.js';
import { say } from '../../values/language.js';
import { TREASURY_ACCOUNT } from '../chart/treasury.js';
import { salesInvoices } from '../sales/invoices.js';

export const MONEY = decimal({
  ...AMOUNT,
  label: say('Importe', 'Amount'),
  aliases: ['Monto', 'Importe cobrado', 'Cobrado'],
  min: '0.01',
});

export const INVOICE = reference({
  to: salesInvoices,
  label: say('Factura', 'Invoice'),
  aliases: ['Aplica a', 'Imputar a', 'Comprobante asociado'],
});

export const INSTALMENT = integer({ label: say('Cuota', 'Instalment'), min: 1 });

export const TREASURY = reference({ ...TREASURY_ACCOUNT, aliases: ['Cuenta', 'Medio de pago', 'Account'] });

export const CHEQUE = code({
  label: say('Cheque', 'Cheque'),
  aliases: ['Nro. de cheque', 'Número de cheque', 'Cheque number'],
  width: 12,
});

export const BANK = text({ label: say('Banco', 'Bank'), maxLength: 60, width: 16 });

export const ISSUER = text({
  label: say('Librador', 'Issuer'),
  help: say('Solo si es de un tercero.', "Only if it is a third party's."),
  maxLength: 80,
  width: 20,
});

/** What describes a cheque, or a credit invoice, that is taken in payment. */
export const PAPER = {
  cheque: CHEQUE,
  bank: BANK,
  chequeDate: date({
    label: say('Fecha del cheque', 'Cheque date'),
    aliases: ['Vencimiento del cheque', 'Fecha cheque'],
    help: say('Vacía: al día.', 'Empty: payable at once.'),
  }),
  issuer: ISSUER,
} as const;
