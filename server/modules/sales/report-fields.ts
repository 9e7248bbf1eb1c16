// What the sales reports share.

import { AMOUNT, code, date, decimal, reference, text } from '../../catalog/fields.js';
import { between, type Filters, given, pick } from '../../catalog/query.js';
import { say, type Text } from '../../values/language.js';
import { TAX_ID } from '../company/common-fields.js';
import { FROM, NUMBER, REFERENCE, TO } from '../documents/fields.js';
import { SERIES, series } from '../documents/series.js';
import { CUSTOMER, CUSTOMER_NAME } from '../parties/customers.js';

export const money = (label: Text) => decimal({ ...AMOUNT, label });

export const WHICH_INVOICES = {
  from: FROM,
  to: TO,
  customer: CUSTOMER,
  series: reference({ to: series, label: SERIES.label }),
} as const;

interface Choice {
  readonly from: string | null;
  readonly to: string | null;
  readonly customer: number | null;
  readonly series: number | null;
}

/** Leaves out internal documents. `via` leads from the queried table to the invoice: `invoice.`. */
export function invoicesChosen({ from, to, customer, series }: Choice, via = ''): Filters {
  return [
    ...between(`${via}date`, from, to),
    given(`${via}customer`, '=', customer),
    given(`${via}series`, '=', series),
    [`${via}type.internal`, '=', false],
  ];
}

export const INVOICE_COLUMNS = {
  date: date({ label: say('Fecha', 'Date') }),
  reference: code({ label: REFERENCE.label, width: 14 }),
  type: code({ label: say('Tipo', 'Type'), width: 6 }),
  letter: text({ label: say('Letra', 'Letter'), width: 6 }),
  number: text({ label: NUMBER.label, width: 17 }),
  customer: code({ label: CUSTOMER.label, width: 9 }),
  name: text({ label: CUSTOMER_NAME.label, width: 32 }),
  taxId: code({ label: TAX_ID.label, localLabels: TAX_ID.localLabels, width: 14 }),
} as const;

export function invoiceTerms(via = '') {
  return {
    date: pick.text(`${via}date`),
    reference: pick.text(`${via}reference`),
    type: pick.text(`${via}type.code`),
    letter: pick.optionalText(`${via}letter`),
    number: pick.optionalText(`${via}number`),
    customer: pick.text(`${via}customer.code`),
    name: pick.text(`${via}billedName`),
    taxId: pick.optionalText(`${via}billedTaxId`),
  };
}
