// What a note must have in common with the document that it corrects.

import type { Books } from '../../catalog/workspace.js';
import { endOfMonth } from '../../values/dates.js';
import { figure } from '../../values/decimal.js';
import { absolute, amountOf, type Cents, cents, toForeign } from '../../values/money.js';
import type { Environment } from '../sales/fiscal-fields.js';
import { type Invoice, salesInvoices } from '../sales/invoices.js';
import type { Billing } from './billing.js';
import { associatedOf } from './build-voucher.js';
import { type Objection, objection, ourObjection } from './objections.js';
import { nameOf, type VoucherType } from './voucher-types.js';

const FIX = { es: 'Corrija «Comprobante asociado».', en: 'Fix "Corrected invoice".' };

export function awaitsAuthorisation({ fiscalStatus }: Invoice): boolean {
  return fiscalStatus !== null && fiscalStatus !== 'authorized';
}

export function* checkNote(
  note: Invoice,
  type: VoucherType,
  billing: Billing,
  environment: Environment,
): Generator<Objection> {
  const earlier = billing.corrected.get(note.invoice);
  const isCredit = type.family === 'credit';
  const citable = earlier && (awaitsAuthorisation(earlier) || associatedOf(note, billing) !== undefined);
  if (!earlier || !citable) {
    if (isCredit)
      yield objection(
        10153,
        'invoice',
        'una nota de FCE debe citar su factura de crédito. Complete «Comprobante asociado».',
        'an FCE note must cite its credit invoice. Fill in "Corrected invoice".',
      );
    else if (!earlier && type.letter !== 'E' && !note.serviceFrom && !note.serviceTo)
      yield objection(
        10197,
        'invoice',
        'una nota debe decir qué ajusta. Complete «Comprobante asociado», o «Período desde» y «Período hasta».',
        'a note must say what it adjusts. Fill in "Corrected invoice", or "Period from" and "Period to".',
      );
    return;
  }
  const cited = billing.typeOf(earlier);
  // An ordinary note may settle the exchange differences of a credit invoice that was accepted.
  const sameFamily =
    cited.family === type.family || (cited.family === 'credit' && note.creditInvoice === 'no');
  if (cited.letter !== type.letter || !sameFamily) {
    const [own, other] = [nameOf(type), nameOf(cited)];
    yield objection(
      10040,
      'invoice',
      `una «${own.es}» no puede corregir una «${other.es}». Revise «Comprobante asociado» y la condición de IVA del cliente.`,
      `a "${own.en}" cannot correct a "${other.en}". Check "Corrected invoice" and the customer's tax status.`,
    );
  }
  if (earlier.fiscalEnvironment !== null && earlier.fiscalEnvironment !== environment)
    yield ourObjection(
      'other-environment',
      'invoice',
      `«${earlier.reference}» se autorizó como prueba y ARCA no lo conoce. ${FIX.es}`,
      `"${earlier.reference}" was authorised as a test, and ARCA does not know it. ${FIX.en}`,
    );
  if (earlier.date > (isCredit ? note.date : endOfMonth(note.date)))
    yield objection(
      isCredit ? 10159 : 10210,
      'date',
      `la nota es anterior a «${earlier.reference}». Corrija «Fecha».`,
      `the note is earlier than "${earlier.reference}". Fix "Date".`,
    );
  if (!isCredit) return;
  if (note.creditInvoice !== 'annulment' && cited.kind !== 'invoice')
    yield objection(
      10156,
      'invoice',
      `si no anula, una nota de FCE debe citar una factura. ${FIX.es}`,
      `unless it annuls, an FCE note must cite an invoice. ${FIX.en}`,
    );
  if (note.currency !== earlier.currency && note.currency !== billing.company.currency)
    yield objection(
      10181,
      'currency',
      'una nota de FCE va en la moneda de su factura, o en pesos. Corrija «Moneda».',
      `an FCE note is in its invoice's currency, or in pesos. Fix "Currency".`,
    );
  if (note.billedTaxId !== earlier.billedTaxId)
    yield objection(
      10183,
      'customer',
      `el CUIT del cliente no es el de «${earlier.reference}». Revise «Clientes».`,
      `the customer's CUIT is not that of "${earlier.reference}". Check "Customers".`,
    );
  if (note.creditInvoice === 'annulment' && type.kind === 'debit')
    yield objection(
      { A: 10186, B: 10187, C: 10193, E: 10183 }[type.letter],
      'creditInvoice',
      'una factura o un débito se anulan con una nota de crédito. Corrija «Tipo».',
      'an invoice or a debit note is annulled with a credit note. Fix "Type".',
    );
}

/** What is left to credit of each invoice. ARCA approves a credit note above its invoice, so the cap is ours. */
export class CreditCaps {
  readonly #billing: Billing;
  readonly #left = new Map<number | null, Cents>();

  private constructor(billing: Billing) {
    this.#billing = billing;
  }

  /** Counts the notes that are issued or in flight and, with `foreseeing`, the debit notes that will go first. */
  static async of(books: Books, billing: Billing, foreseeing: boolean): Promise<CreditCaps> {
    const caps = new CreditCaps(billing);
    for (const [id, { total }] of billing.corrected) caps.#left.set(id, cents(total));
    for (const note of await books.where(salesInvoices, 'invoice', billing.corrected.keys())) {
      const goesFirst = foreseeing && billing.types.get(note.type)?.kind === 'debit';
      if (note.fiscalStatus === 'pending' ? goesFirst : note.fiscalStatus !== 'rejected') caps.count(note);
    }
    return caps;
  }

  count(note: Invoice): void {
    const left = this.#left.get(note.invoice);
    if (left !== undefined) this.#left.set(note.invoice, left + this.#effectOf(note));
  }

  *check(note: Invoice): Generator<Objection> {
    const [earlier, left] = [this.#billing.corrected.get(note.invoice), this.#left.get(note.invoice) ?? 0n];
    const effect = this.#effectOf(note);
    if (!earlier || effect >= 0n || left + effect >= 0n) return;
    const { es, en } = figure(amountOf(left > 0n ? left : 0n));
    yield ourObjection(
      'credit-above-invoice',
      'total',
      `De «${earlier.reference}» quedan ${es} por acreditar, y esta nota es mayor. Baje su importe o cite otro comprobante.`,
      `"${earlier.reference}" has ${en} left to credit, and this note is larger. Lower its amount or cite another document.`,
    );
  }

  /** In the invoice's currency. An exchange difference changes nothing of what was sold. */
  #effectOf(note: Invoice): Cents {
    const [earlier, type] = [this.#billing.corrected.get(note.invoice), this.#billing.types.get(note.type)];
    if (
      !earlier ||
      !type ||
      type.internal ||
      type.kind === 'invoice' ||
      type.purpose === 'exchange-difference'
    )
      return 0n;
    const amount =
      note.currency === earlier.currency
        ? cents(note.total)
        : toForeign(absolute(cents(note.localTotal)), earlier.exchangeRate ?? '1');
    return type.kind === 'credit' ? -amount : amount;
  }
}
