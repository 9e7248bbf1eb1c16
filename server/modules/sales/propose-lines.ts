// Fills the empty cells of a document's lines from their articles and the customer's list.

import { Fraction } from '../../values/fraction.js';
import { PERCENT_PLACES, PRICE_PLACES, percentage, sumOf, unscaled } from '../../values/money.js';
import { objectionToAccount } from '../chart/account-use.js';
import { findPrices } from '../pricing/price-finder.js';
import { NO_WAREHOUSE } from '../stock/settings.js';
import { isValidOn } from '../trading/perceptions.js';
import type { Line } from './fields.js';
import type { Invoice } from './invoices.js';
import type { Buyer, Masters } from './masters.js';
import * as problems from './problems.js';
import { DELIVERIES, INVOICES, type Stage } from './stages.js';
import { vatExemptionOf } from './taxation.js';
import type { WorkingDocument, WorkingLine } from './working-documents.js';

export function proposeLines(document: WorkingDocument, stage: Stage, masters: Masters): void {
  if (document.lines.length === 0) document.fault('article', problems.NO_LINES);
  const type = stage === INVOICES ? masters.types.get((document.row as Invoice).type ?? 0) : undefined;
  // A discount on interest or on an opening balance would change what the customer owes.
  const discounted = !type || (type.purpose === 'ordinary' && !type.internal);
  const discount = discounted ? discountOf(masters.buyers.get(document.row.customer)) : '0';
  for (const line of document.lines) {
    const { row } = line;
    followArticle(document, line, masters);
    const account = row.account === line.before?.account ? undefined : masters.accounts.get(row.account ?? 0);
    const objection = account && objectionToAccount(account, 'sales');
    if (objection) document.fault('account', objection, line);
    row.discount ??= row.article === null ? '0' : discount;
    if (row.article === null) row.quantity ??= '1';
    if (row.article === null && row.description === null && !type?.internal)
      document.fault('article', problems.NO_ITEM, line);
    if (row.quantity === null || row.quantity === '0') document.fault('quantity', problems.NO_QUANTITY, line);
    else if (stage !== INVOICES && row.quantity.startsWith('-'))
      document.fault('quantity', problems.NEGATIVE_QUANTITY, line);
    if (row.article !== null && row.price?.startsWith('-'))
      document.fault('price', problems.NEGATIVE_PRICE, line);
  }
}

function discountOf(buyer: Buyer | undefined): string {
  const all = buyer ? [buyer.customer, ...buyer.discounts] : [];
  return unscaled(
    sumOf(all, ({ discount }) => percentage(discount)),
    PERCENT_PLACES,
  );
}

function followArticle(document: WorkingDocument, line: WorkingLine, masters: Masters): void {
  const { row, before } = line;
  const article = masters.articles.get(row.article);
  const replaced = before !== null && before.article !== row.article;
  if (replaced) {
    if (row.vatRate === before.vatRate) row.vatRate = null;
    if (row.vatTreatment === before.vatTreatment) row.vatTreatment = null;
    if (row.price !== null && row.price === before.price) document.warn('price', problems.PRICE_KEPT, line);
  }
  row.vatRate ??= article?.vatRate ?? masters.company.defaultVatRate;
  row.vatTreatment ??= article?.vatTreatment ?? 'taxed';
  const rate = masters.vatRates.get(row.vatRate);
  if (rate && row.vatTreatment === 'taxed' && !isValidOn(document.row.date, rate)) {
    document.fault('vatRate', problems.rateNotInForce(rate.rate, document.row.date), line);
  }
  if (!article) return;
  row.warehouse ??= masters.warehouse;
  if (row.warehouse === null) document.fault('warehouse', NO_WAREHOUSE, line);
  if ((!before || replaced) && (!article.active || article.profile === 'purchases')) {
    document.fault('article', problems.notForSale(article.code, article.active), line);
  }
}

export async function proposePrices(
  documents: readonly WorkingDocument[],
  stage: Stage,
  masters: Masters,
): Promise<void> {
  const unpriced: { document: WorkingDocument; line: WorkingLine }[] = [];
  for (const document of documents) {
    const { row, lines } = document;
    const fromList =
      lines.every((line) => line.row.price === null) && vatExemptionOf(row, masters) !== 'exempt';
    row.includesVat ??=
      document.before?.includesVat ??
      (fromList && masters.lists.get(row.priceList ?? 0)?.includesVat === true);
    for (const line of lines) if (line.row.price === null) unpriced.push({ document, line });
  }
  if (unpriced.length === 0) return;
  const questions = unpriced.map(({ document: { row }, line }) => ({
    article: line.row.article ?? 0,
    list: row.priceList,
    customer: row.customer,
  }));
  const found = await findPrices(questions, masters.books, masters.books);
  for (const [position, { document, line }] of unpriced.entries()) {
    const listed = found[position] ?? null;
    if (listed !== null) line.row.price = inDocument(listed, document, line.row, masters);
    // Goods may leave before they are priced.
    else if (stage !== DELIVERIES) document.fault('price', problems.NO_PRICE, line);
  }
}

const HUNDRED = Fraction.of('100');

/** A list's price in the document's currency, and with or without VAT as the document has them. */
function inDocument(listed: string, document: WorkingDocument, line: Line, masters: Masters): string {
  const { priceList, currency, exchangeRate, date, includesVat } = document.row;
  const list = masters.lists.get(priceList ?? 0) ?? {
    currency: masters.company.currency,
    includesVat: false,
  };
  const taxed = line.vatTreatment === 'taxed' && vatExemptionOf(document.row, masters) !== 'untaxed';
  const addsOrTakesVat = taxed && list.includesVat !== includesVat;
  if (list.currency === currency && !addsOrTakesVat) return listed;

  let price = Fraction.of(listed);
  if (addsOrTakesVat) {
    const factor = HUNDRED.plus(Fraction.of(masters.vatRates.get(line.vatRate ?? 0)?.rate ?? '0')).dividedBy(
      HUNDRED,
    );
    price = includesVat ? price.times(factor) : price.dividedBy(factor);
  }
  if (list.currency !== currency) {
    const listRate = masters.rateOf(list.currency, date, null);
    if (typeof listRate !== 'string') document.fault('priceList', listRate);
    else price = price.times(Fraction.of(listRate)).dividedBy(Fraction.of(exchangeRate ?? '1'));
  }
  return price.toPlaces(PRICE_PLACES);
}
