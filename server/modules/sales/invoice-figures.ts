// An invoice's amounts as the books take them: in the company's currency, and signed.

import type { ValuesOf } from '../../catalog/fields.js';
import {
  amountOf,
  type Cents,
  cents,
  percentOf,
  QUANTITY_PLACES,
  spread,
  sumOf,
  toLocal,
  unscaled,
} from '../../values/money.js';
import { type Amounts, converted, lineAmount, type Part, withoutVat } from '../documents/amounts.js';
import type { Figures } from '../ledger/templates.js';
import { signOf } from './document-types.js';
import { quantityOf } from './flow.js';
import { type Corrected, typeOf, type WorkingInvoice } from './invoice-rules.js';
import type { salesTaxes } from './invoices.js';
import type { Masters } from './masters.js';
import * as problems from './problems.js';
import { baseOf, type Perceived, perceive, perceptionRatesFor } from './taxation.js';
import { pricedOf, workOutTotals } from './totals.js';

export interface InvoiceFigures {
  readonly amounts: Amounts;
  readonly perceived: readonly Perceived[];
  readonly taxes: Partial<ValuesOf<(typeof salesTaxes)['declaredFields']>>[];
  readonly posted: Figures;
}

/** Writes every computed amount of the header and the lines. */
export function workOutInvoice(
  invoice: WorkingInvoice,
  corrected: Corrected | undefined,
  masters: Masters,
): InvoiceFigures {
  const { row, lines } = invoice;
  const type = typeOf(row, masters);
  const sign = signOf(type);
  const amounts = workOutTotals(invoice, masters);
  const perceived = perceptionsOf(invoice, amounts, corrected, masters);
  const perceivedAmounts = perceived.map(({ amount }) => amount);
  const otherTaxes = sumOf(perceivedAmounts, (amount) => amount);
  const total = amounts.net + amounts.vat + otherTaxes;
  if (!type.internal && (total < 0n || amounts.bases.some(({ base }) => base < 0n))) {
    const culprit = lines.find((line) => line.row.amount.startsWith('-'));
    invoice.fault(
      culprit?.row.quantity?.startsWith('-') ? 'quantity' : 'price',
      problems.NEGATIVE_TOTAL,
      culprit,
    );
  }

  const rate = row.exchangeRate ?? '1';
  const convert = (amount: Cents): Cents => toLocal(amount, rate);
  const local =
    rate === '1' ? { amounts, otherTaxes: perceivedAmounts } : converted(amounts, perceivedAmounts, convert);
  const { parts, bases, net, vat } = local.amounts;
  const localTotal = sign * convert(total);
  row.otherTaxes = amountOf(otherTaxes);
  row.total = amountOf(total);
  row.localNet = amountOf(sign * net);
  row.localVat = amountOf(sign * vat);
  row.localTotal = amountOf(localTotal);
  shareAmongLines(
    invoice,
    parts,
    sumOf(local.otherTaxes, (amount) => amount),
    sign,
    masters,
  );

  const taxes = [
    ...amounts.bases.map(({ taxation, base, vat: tax }, position) => ({
      kind: taxation.kind,
      vatRate: taxation.kind === 'vat' ? taxation.rate : null,
      perception: null,
      percent: null,
      base: amountOf(base),
      amount: amountOf(tax),
      localBase: amountOf(sign * (bases[position]?.base ?? 0n)),
      localAmount: amountOf(sign * (bases[position]?.vat ?? 0n)),
    })),
    ...perceived.map(({ regime, percent, base, amount }, position) => ({
      kind: 'perception' as const,
      vatRate: null,
      perception: regime.id,
      percent,
      base: amountOf(base),
      amount: amountOf(amount),
      localBase: amountOf(sign * convert(base)),
      localAmount: amountOf(sign * (local.otherTaxes[position] ?? 0n)),
    })),
  ].map((tax, position) => ({ ...tax, invoice: row.id, line: position + 1 }));

  const chargeOf = (kind: Part['kind']): Cents =>
    sign * sumOf(parts, (part) => (part.kind === kind ? part.net : 0n));
  const seriesAccount = masters.seriesOf(row.series)?.account ?? null;
  const posted: Figures = {
    total: localTotal,
    party: {
      customer: row.customer ?? 0,
      account: masters.buyers.get(row.customer)?.customer.account ?? null,
    },
    foreign:
      row.currency === masters.company.currency
        ? undefined
        : { currency: row.currency ?? 0, amount: sign * total },
    subtotals: lines.map(({ row: line }, position) => {
      const [part, article] = [parts[position] as Part, masters.articles.get(line.article)];
      return {
        amount: sign * (part.net + part.discount),
        taxed: part.taxation.kind === 'vat',
        account:
          line.account ?? article?.salesAccount ?? (type.purpose === 'ordinary' ? seriesAccount : null),
        costCentre: line.costCentre ?? article?.costCentre ?? null,
      };
    }),
    discount: sign * sumOf(parts, (part) => part.discount),
    surcharge: chargeOf('freight'),
    interest: chargeOf('interest'),
    vat: bases.flatMap(({ taxation, vat: tax }) =>
      taxation.kind === 'vat' ? { rate: taxation.rate, amount: sign * tax } : [],
    ),
    otherTaxes: perceived.map(({ regime }, position) => ({
      account: regime.account,
      amount: sign * (local.otherTaxes[position] ?? 0n),
    })),
  };
  return { amounts, perceived, taxes, posted };
}

function perceptionsOf(
  invoice: WorkingInvoice,
  amounts: Amounts,
  corrected: Corrected | undefined,
  masters: Masters,
): Perceived[] {
  const { row } = invoice;
  const { internal, purpose, kind } = typeOf(row, masters);
  if (internal) return [];
  if (row.perceived !== null) {
    if (row.perceived === '0') return [];
    const [only, other] = masters.perceptions.values();
    const regime = masters.perceptions.get(row.perception ?? 0) ?? (other ? undefined : only);
    if (!regime) invoice.fault('perception', problems.WHICH_PERCEPTION);
    return regime
      ? [{ regime, percent: null, base: baseOf(regime, amounts), amount: cents(row.perceived) }]
      : [];
  }
  // An automatic note must come to the very difference that it settles.
  if (purpose !== 'ordinary' || masters.perceptions.size === 0) return [];
  if (!corrected || kind !== 'credit')
    return perceive(perceptionRatesFor(row, amounts, masters), amounts, masters);
  // A credit note gives back what its invoice charged, whatever the rates are today.
  return corrected.taxes.flatMap(({ perception, percent, base, amount }) => {
    const regime = masters.perceptions.get(perception ?? 0);
    if (!regime) return [];
    if (percent !== null) return perceive([{ regime, percent }], amounts, masters);
    const own = baseOf(regime, amounts);
    return { regime, percent, base: own, amount: spread(cents(amount), [own, cents(base) - own])[0] ?? 0n };
  });
}

/** Gives each line its share of what the document has besides, so that lines add up to their document. */
function shareAmongLines(
  { row, lines }: WorkingInvoice,
  parts: readonly Part[],
  otherTaxes: Cents,
  sign: bigint,
  masters: Masters,
): void {
  const charges = parts.slice(lines.length);
  const weights = parts.slice(0, lines.length).map(({ net }) => net);
  const sharesOf = (amount: Cents): Cents[] => (amount === 0n ? [] : spread(amount, weights));
  const chargeNets = sharesOf(sumOf(charges, ({ net }) => net));
  const chargeVats = sharesOf(sumOf(charges, ({ vat }) => vat));
  const perceptions = sharesOf(otherTaxes);
  const { rounding, settings, commissions } = masters;
  const earns = row.agent !== null && typeOf(row, masters).purpose === 'ordinary';
  for (const [position, { row: line }] of lines.entries()) {
    const part = parts[position] as Part;
    const [charge, perception] = [chargeNets[position] ?? 0n, perceptions[position] ?? 0n];
    const [net, vat] = [part.net + charge, part.vat + (chargeVats[position] ?? 0n)];
    const total = net + vat + perception;
    const undiscounted = line.discount === '0' && line.fixedDiscount === null;
    const listed = undiscounted
      ? 0n
      : lineAmount({ ...pricedOf(line), discount: null, fixedDiscount: null }, rounding) - cents(line.amount);
    const ownDiscount = toLocal(
      row.includesVat ? withoutVat(listed, part.taxation, rounding) : listed,
      row.exchangeRate ?? '1',
    );
    const commission = earns ? (commissions.get(`${row.agent} ${line.article}`) ?? row.commission) : null;
    line.signedQuantity = line.article === null ? '0' : unscaled(sign * quantityOf(line), QUANTITY_PLACES);
    line.localNet = amountOf(sign * net);
    line.localProrated = amountOf(sign * (charge - part.discount));
    line.localDiscount = amountOf(sign * (ownDiscount + part.discount));
    line.localVat = amountOf(sign * vat);
    line.localOtherTaxes = amountOf(sign * perception);
    line.localTotal = amountOf(sign * total);
    line.localCommission = amountOf(
      sign * percentOf(settings.commissionBase === 'net' ? net : total, commission),
    );
  }
}
