import { choice, code, text } from '../../../catalog/fields.js';
import { type Answer, between, type Filters, given, pick, type Queries } from '../../../catalog/query.js';
import { defineReport } from '../../../catalog/report.js';
import { batchesOf } from '../../../values/batches.js';
import { say } from '../../../values/language.js';
import { amountOf, cents, toLocal } from '../../../values/money.js';
import { settingsIn } from '../../company/company.js';
import { compareText } from '../../current-account/items.js';
import { FROM, TO } from '../../documents/fields.js';
import { BANK, ISSUER } from '../fields.js';
import { PAPER_KINDS, type Paper, portfolio } from '../portfolio.js';
import { receiptLines } from '../receipts.js';
import { ANY_CUSTOMER, AT_DATE, CURRENCY_CODE, DAY, DOCUMENT, DUE_DATE, figure, WHO } from './columns.js';

const COLUMNS = {
  dueDate: pick.text('dueDate'),
  kind: pick.text('kind'),
  number: pick.text('number'),
  bank: pick.optionalText('bank'),
  issuer: pick.optionalText('issuer'),
  customer: pick.text('customer.code'),
  name: pick.text('customer.name'),
  date: pick.text('date'),
  document: pick.text('document'),
  currency: pick.text('currency.code'),
  amount: pick.text('amount'),
  localAmount: pick.text('localAmount'),
} as const;

/** What was in the portfolio at the end of a day, by due date. */
export async function papersHeld(
  queries: Queries,
  day: string,
  filters: Filters,
): Promise<Answer<typeof COLUMNS>[]> {
  const ways: Filters[] = [
    [['state', '=', 'held']],
    [['leftOn', '>', day]],
    [
      ['leftOn', '=', null],
      ['returnedOn', '>', day],
    ],
  ];
  let held: Answer<typeof COLUMNS>[] = [];
  for (const way of ways) {
    const where: Filters = [['date', '<=', day], ...way, ...filters];
    held = held.concat(await queries.query({ from: portfolio, where, select: COLUMNS }));
  }
  return held.sort((a, b) => compareText(a.dueDate, b.dueDate) || compareText(a.number, b.number));
}

const KIND = choice({ label: say('Clase', 'Kind'), choices: PAPER_KINDS });

export const portfolioReport = defineReport({
  name: 'portfolio-at-date',
  label: say('Cartera de valores', 'Portfolio at a date'),
  help: say(
    'Los cheques y facturas de crédito que había en cartera a una fecha, por vencimiento.',
    'The cheques and credit invoices that were in the portfolio at a date, by due date.',
  ),
  parameters: { date: AT_DATE, kind: KIND, customer: ANY_CUSTOMER },
  fields: {
    dueDate: DUE_DATE,
    kind: KIND,
    number: code({ label: say('Número', 'Number') }),
    bank: BANK,
    issuer: ISSUER,
    ...WHO,
    date: { ...DAY, label: say('Recibido el', 'Received on') },
    document: DOCUMENT,
    currency: CURRENCY_CODE,
    amount: figure('Importe', 'Amount'),
    localAmount: figure('En moneda local', 'In local currency'),
    cumulative: figure('Acumulado', 'Cumulative'),
  },
  async *rows({ date, kind, customer }, inquiry) {
    let sum = 0n;
    const held = await papersHeld(inquiry, date, [
      given('kind', '=', kind),
      given('customer', '=', customer),
    ]);
    for (const batch of batchesOf(held)) {
      yield batch.map((paper) => {
        sum += cents(paper.localAmount);
        return { ...paper, kind: paper.kind as Paper['kind'], cumulative: amountOf(sum) };
      });
    }
  },
});

export const withholdingsSufferedReport = defineReport({
  name: 'withholdings-suffered',
  label: say('Retenciones sufridas', 'Withholdings suffered'),
  help: say(
    'Lo que retuvieron los clientes al pagar, con su certificado.',
    'What customers withheld when they paid, with its certificate.',
  ),
  parameters: { from: FROM, to: TO, customer: ANY_CUSTOMER },
  fields: {
    account: code({ label: say('Retención', 'Withholding') }),
    date: DAY,
    ...WHO,
    taxId: text({ label: say('Identificación fiscal', 'Tax id'), width: 14 }),
    certificate: text({ label: say('Certificado', 'Certificate'), width: 16 }),
    document: { ...DOCUMENT, label: say('Recibo', 'Receipt') },
    invoice: { ...DOCUMENT, label: say('Factura', 'Invoice') },
    amount: figure('Importe', 'Amount'),
  },
  async *rows({ from, to, customer }, inquiry) {
    const lines = inquiry.stream({
      from: receiptLines,
      where: [
        ['account.kind', '=', 'withholding'],
        ...between('receipt.date', from, to),
        given('receipt.customer', '=', customer),
      ],
      select: {
        account: pick.text('account.code'),
        date: pick.text('receipt.date'),
        customer: pick.text('receipt.customer.code'),
        name: pick.text('receipt.customer.name'),
        taxId: pick.optionalText('receipt.customer.taxId'),
        certificate: pick.optionalText('certificate'),
        document: pick.text('receipt.reference'),
        invoice: pick.optionalText('invoice.reference'),
        amount: pick.text('amount'),
        currency: pick.number('receipt.currency'),
        rate: pick.optionalText('receipt.exchangeRate'),
        line: pick.number('line'),
      },
      order: ['account', 'date', 'document', 'line'],
    });
    const own = settingsIn(inquiry).currency;
    for await (const batch of lines) {
      yield batch.map(({ currency, rate, line: _line, ...row }) => ({
        ...row,
        amount: currency === own ? row.amount : amountOf(toLocal(cents(row.amount), rate ?? '1')),
      }));
    }
  },
});
