// ARCA's checks of who buys, in what currency, and of what a credit invoice needs.

import { figure, placesOf } from '../../values/decimal.js';
import { absolute, cents, RATE_PLACES, scaled } from '../../values/money.js';
import { isCuit } from '../../values/tax-ids.js';
import type { Invoice } from '../sales/invoices.js';
import type { Billing } from './billing.js';
import { ID_TYPES, PESOS, UNCATEGORISED } from './build-voucher.js';
import { type Objection, objection, ourObjection, THEN_RETRY } from './objections.js';
import type { Voucher } from './voucher.js';
import type { VoucherType } from './voucher-types.js';

// ARCA's own table leaves the final consumer out of class B and yet approves it, so this is not read from there.
const CONDITIONS_ALLOWED: Readonly<Record<string, readonly number[]>> = {
  A: [1, 6, 13, 16],
  B: [4, 5, 7, 8, 9, 10, 15],
};

export function* checkBuyer(
  voucher: Voucher,
  invoice: Invoice,
  type: VoucherType,
  billing: Billing,
): Generator<Objection> {
  const { buyer, vatCondition = 0, date } = voucher;
  const wrong = (code: number, es: string, en: string): Objection =>
    invoice.buyerName === null
      ? objection(
          code,
          'customer',
          `${es} Corrija sus datos en «Clientes» ${THEN_RETRY.es}`,
          `${en} Fix its details in "Customers" ${THEN_RETRY.en}`,
        )
      : objection(
          code,
          'buyerTaxId',
          `${es} Corrija «Documento del ocasional».`,
          `${en} Fix "Occasional customer's id".`,
        );
  const byCuit = buyer.idType === ID_TYPES.cuit;
  if (!byCuit && (type.letter === 'A' || type.family === 'credit'))
    yield wrong(
      type.letter === 'A' ? 10013 : 10176,
      'este comprobante necesita el CUIT del cliente.',
      "this document needs the customer's CUIT.",
    );
  else if (!/^\d{1,11}$/.test(buyer.id) || !billing.codes.isValid('id-types', buyer.idType, date))
    yield wrong(
      10015,
      `el documento «${buyer.id}» debe tener solo números, hasta 11.`,
      `the id "${buyer.id}" must be digits alone, up to 11.`,
    );
  else if (byCuit && buyer.id !== UNCATEGORISED.id && !isCuit(buyer.id))
    yield wrong(
      10015,
      `el dígito verificador del CUIT ${buyer.id} no coincide.`,
      `the check digit of CUIT ${buyer.id} does not match.`,
    );
  if (buyer.id === billing.company.taxId)
    yield wrong(
      10069,
      'el cliente tiene el mismo CUIT que la empresa.',
      "the customer has the company's own CUIT.",
    );

  const limit =
    buyer.idType === ID_TYPES.none && type.letter !== 'A' && billing.thresholdOn('identify-buyer', date);
  if (limit && absolute(cents(invoice.localTotal)) >= cents(limit.amount)) {
    const { es, en } = figure(limit.amount);
    yield wrong(
      10015,
      `desde $ ${es}${limit.confirmed ? '' : ' (monto sin confirmar)'} hace falta el DNI o el CUIT del cliente.`,
      `from ARS ${en}${limit.confirmed ? '' : ' (an unconfirmed figure)'} the customer's DNI or CUIT is needed.`,
    );
  }

  const ofCondition = (code: number, es: string, en: string): Objection =>
    objection(
      code,
      'customer',
      `${es} Revise «Clientes» y «Datos de clientes para ARCA», ${THEN_RETRY.es}`,
      `${en} Check "Customers" and "Customer details for ARCA", ${THEN_RETRY.en}`,
    );
  if (!billing.codes.isValid('vat-conditions', vatCondition, date))
    yield ofCondition(
      10242,
      'la condición de IVA del cliente no está en «Códigos de ARCA».',
      `the customer's VAT condition is not in "ARCA codes".`,
    );
  else if (CONDITIONS_ALLOWED[type.letter]?.includes(vatCondition) === false)
    yield ofCondition(
      10243,
      `la condición de IVA del cliente no admite un comprobante ${type.letter}.`,
      `the customer's VAT condition does not allow a class ${type.letter} document.`,
    );
  if (buyer.id !== UNCATEGORISED.id) return;
  if (type.family === 'credit')
    yield wrong(
      10178,
      'un sujeto no categorizado no recibe facturas de crédito.',
      'an uncategorised buyer takes no credit invoices.',
    );
  else if (type.letter === 'B' && !voucher.otherTaxRows?.some(({ id }) => id === UNCATEGORISED.tax))
    yield objection(
      voucher.otherTaxes === '0' ? 10067 : 10283,
      'perception',
      'a un sujeto no categorizado hay que percibirle IVA. Complete «Régimen de percepción» e «Importe percibido».',
      'an uncategorised buyer must be charged a VAT perception. Fill in "Perception regime" and "Perceived amount".',
    );
}

/** `official` is ARCA's latest rate, when it could be asked. */
export function* checkCurrency(
  {
    currency,
    exchangeRate = '1',
    paidInCurrency,
    date,
  }: Pick<Voucher, 'currency' | 'exchangeRate' | 'paidInCurrency' | 'date'>,
  billing: Billing,
  today: string,
  official: string | undefined,
): Generator<Objection> {
  const wrong = (code: number, es: string, en: string): Objection =>
    objection(code, 'exchangeRate', `${es} Corrija «Cotización».`, `${en} Fix "Exchange rate".`);
  if (billing.currencies.get(billing.company.currency)?.code !== 'ARS')
    yield ourObjection(
      'books-not-in-pesos',
      'currency',
      'ARCA pide las cotizaciones en pesos, y los libros de la empresa están en otra moneda. Use una empresa que los lleve en ARS.',
      "ARCA asks for rates in pesos, and the company's books are in another currency. Use a company that keeps them in ARS.",
    );
  if (!billing.codes.isValid('currencies', currency, date))
    yield objection(
      10037,
      'currency',
      `la moneda no tiene código. Escríbala en «Equivale a» de «Códigos de ARCA» ${THEN_RETRY.es}`,
      `the currency has no code. Type it in "Stands for" of "ARCA codes" ${THEN_RETRY.en}`,
    );
  if (currency === PESOS && exchangeRate !== '1')
    yield wrong(10039, 'en pesos la cotización es 1.', 'in pesos the rate is 1.');
  const ours = scaled(exchangeRate, RATE_PLACES);
  if (placesOf(exchangeRate) > 6 || ours >= scaled('10000', RATE_PLACES))
    yield wrong(
      10056,
      'la cotización admite 4 enteros y 6 decimales.',
      'the rate takes 4 whole digits and 6 decimals.',
    );
  if (official === undefined) return;
  const [theirs, { es, en }] = [scaled(official, RATE_PLACES), figure(official)];
  // For an earlier date the rate of another day applies, which is left to ARCA.
  if (paidInCurrency && date >= today && ours !== theirs)
    yield wrong(
      10038,
      `si se cobra en moneda extranjera, la cotización debe ser la oficial: ${es}.`,
      `if it is paid in foreign currency, the rate must be the official one: ${en}.`,
    );
  else if (ours * 50n < theirs || ours > theirs * 5n)
    yield wrong(
      10119,
      `la cotización está demasiado lejos de la oficial, ${es}.`,
      `the rate is too far from the official one, ${en}.`,
    );
}

export function* checkCreditInvoice(
  voucher: Voucher,
  invoice: Invoice,
  type: VoucherType,
  billing: Billing,
  today: string,
): Generator<Objection> {
  const { cbu, transmission } = billing.settings;
  if (type.kind !== 'invoice') return;
  if (type.family !== 'credit') {
    if (billing.needsCreditInvoice(invoice))
      yield {
        ...objection(
          10192,
          'creditInvoice',
          'por el cliente y el importe correspondería una factura de crédito.',
          'this customer and amount call for a credit invoice.',
        ),
        warns: true,
      };
    return;
  }
  const unset = (code: number, es: string, en: string): Objection =>
    objection(
      code,
      'creditInvoice',
      `una factura de crédito necesita «${es}». Complételo en «Parámetros de ARCA» ${THEN_RETRY.es}`,
      `a credit invoice needs "${en}". Fill it in, in "ARCA settings", ${THEN_RETRY.en}`,
    );
  if (cbu === null) yield unset(10168, 'CBU para FCE', 'CBU for FCE');
  if (transmission === null) yield unset(10216, 'Transmisión de FCE', 'FCE transmission');
  if (voucher.optionals?.some(({ id }) => !billing.codes.isValid('optionals', id, voucher.date)))
    yield objection(
      10053,
      'creditInvoice',
      `faltan los datos opcionales de FCE en «Códigos de ARCA». Ejecute «Actualizar los códigos de ARCA» ${THEN_RETRY.es}`,
      `"ARCA codes" lacks the optional data of an FCE. Run "Refresh ARCA's codes" ${THEN_RETRY.en}`,
    );
  if (invoice.creditInvoice === 'annulment')
    yield objection(
      10171,
      'creditInvoice',
      'solo una nota puede anular. Ponga «Sí» en «Factura de crédito (FCE)».',
      'only a note can annul. Put "Yes" in "Credit invoice (FCE)".',
    );
  if ((voucher.dueDate ?? today) < today)
    yield objection(
      10164,
      'dueDate',
      'una factura de crédito no puede estar vencida al enviarla. Corrija «Vencimiento».',
      'a credit invoice cannot be past due when it is sent. Fix "Due date".',
    );
}
