// Works out a document's totals, and says how.

import { labelOf } from '../../catalog/fields.js';
import type { Change, Explanation, Step } from '../../catalog/workspace.js';
import type { Country } from '../../values/countries.js';
import { canonical, Decimal, figure, spokenFigure } from '../../values/decimal.js';
import { say, type Text } from '../../values/language.js';
import { amountOf, type Cents, cents, sumOf } from '../../values/money.js';
import { type Amounts, amountsOf, type Charge, lineAmount, type PricedLine } from '../documents/amounts.js';
import { spokenAmount } from '../ledger/spoken-amount.js';
import { HEADER, type Line } from './fields.js';
import type { Invoice } from './invoices.js';
import type { Masters } from './masters.js';
import { type Perceived, taxationOf, vatExemptionOf } from './taxation.js';
import type { WorkingDocument } from './working-documents.js';

export function pricedOf({ quantity, price, discount, fixedDiscount }: Line): PricedLine {
  return { quantity: quantity ?? '0', price: price ?? '0', discount, fixedDiscount };
}

/** Writes each line's amount and the header's net, VAT and total. */
export function workOutTotals({ row, lines }: WorkingDocument, masters: Masters): Amounts {
  const { settings, company, rounding } = masters;
  const exemption = vatExemptionOf(row, masters);
  const typed = { freight: row.freight, interest: (row as Partial<Invoice>).interest ?? null };
  const charges = (['freight', 'interest'] as const)
    .filter((kind) => typed[kind] !== null)
    .map((kind): Charge => {
      const vatRate = settings[`${kind}VatRate`] ?? company.defaultVatRate;
      const taxation = taxationOf({ vatTreatment: 'taxed', vatRate }, exemption, masters);
      return {
        kind,
        amount: cents(typed[kind]),
        taxation,
        followsLines: !exemption && settings[`${kind}FollowsLines`],
      };
    });
  const amounts = amountsOf({
    lines: lines.map(({ row: line }) => {
      const amount = lineAmount(pricedOf(line), rounding);
      line.amount = amountOf(amount);
      return { amount, taxation: taxationOf(line, exemption, masters) };
    }),
    discount: row.documentDiscount,
    charges,
    includesVat: row.includesVat === true,
    rounding,
  });
  row.net = amountOf(amounts.net);
  row.vat = amountOf(amounts.vat);
  row.total = amountOf(amounts.net + amounts.vat);
  return amounts;
}

export const explainLine: Explanation = ({ after }: Change) => {
  const line = after as Line;
  const { quantity, price, discount, fixedDiscount } = pricedOf(line);
  const gross = new Decimal(quantity).times(price);
  const [units, each] = [spokenFigure(quantity, 0), spokenFigure(price, 0)];
  const steps: Step[] = [
    {
      label: say(`${units.es} × ${each.es}`, `${units.en} × ${each.en}`),
      value: canonical(gross),
    },
  ];
  if (discount && discount !== '0') {
    const label = say(`Bonificación del ${figure(discount).es} %`, `${discount} % discount`);
    steps.push({ label, value: canonical(gross.times(discount).dividedBy(-100)) });
  }
  if (fixedDiscount)
    steps.push({ label: say('Descuento fijo', 'Fixed discount'), value: amountOf(-cents(fixedDiscount)) });
  return { amount: [...steps, { label: say('Subtotal', 'Line total'), value: line.amount }] };
};

/** It keeps a few figures and not the amounts themselves, since a plan holds one for each document. */
export function explainTotals(
  { parts, bases, net, vat }: Amounts,
  country: Country,
  perceived: readonly Perceived[] = [],
): Explanation {
  const netOf = (kind: string): Cents => sumOf(parts, (part) => (part.kind === kind ? part.net : 0n));
  const [discount, freight, interest] = [
    sumOf(parts, (part) => part.discount),
    netOf('freight'),
    netOf('interest'),
  ];
  const rates = bases.flatMap(({ taxation, base, vat: tax }) =>
    taxation.kind === 'vat' ? { percent: taxation.percent, base, tax } : [],
  );
  return explanationOf({ net, vat, discount, freight, interest, rates, perceived }, country);
}

interface Summary extends Record<'net' | 'vat' | 'discount' | 'freight' | 'interest', Cents> {
  readonly rates: readonly { percent: string; base: Cents; tax: Cents }[];
  readonly perceived: readonly Perceived[];
}

function explanationOf(
  { net, vat, discount, freight, interest, rates, perceived }: Summary,
  country: Country,
): Explanation {
  return () => {
    const step = (label: Text, amount: Cents): Step => ({ label, value: amountOf(amount) });
    const unlessZero = (label: Text, amount: Cents): Step[] => (amount === 0n ? [] : [step(label, amount)]);
    const share = (name: Text, percent: string | null, base: Cents): Text =>
      percent === null
        ? name
        : say(
            `${name.es}: ${figure(percent).es} % de ${spokenAmount(base).es}`,
            `${name.en}: ${percent} % of ${spokenAmount(base).en}`,
          );
    const taxes = rates.map(({ percent, base, tax }) =>
      step(share(labelOf(HEADER.vat, country), percent, base), tax),
    );
    const others = perceived.map(({ regime: { name }, percent, base, amount }) =>
      step(share(say(name, name), percent, base), amount),
    );
    const netStep = step(say('Neto', 'Net'), net);
    return {
      net: [
        step(say('Renglones, sin impuestos', 'Lines, net of tax'), net + discount - freight - interest),
        ...unlessZero(say('Bonificación general', 'Document discount'), -discount),
        ...unlessZero(say('Flete', 'Freight'), freight),
        ...unlessZero(say('Intereses', 'Interest'), interest),
        netStep,
      ],
      total: [
        netStep,
        ...taxes,
        ...others,
        step(say('Total', 'Total'), net + vat + sumOf(perceived, ({ amount }) => amount)),
      ],
    };
  };
}
