import { boolean, choice, code, decimal, PERCENT, text } from '../../catalog/fields.js';
import { given, pick } from '../../catalog/query.js';
import { defineReport } from '../../catalog/report.js';
import { say } from '../../values/language.js';
import { amountOf, cents } from '../../values/money.js';
import { AGENT } from '../trading/agents.js';
import { PERCEPTION } from '../trading/perceptions.js';
import { FISCAL_STATUS } from './fiscal-fields.js';
import { type Invoice, salesInvoiceLines, salesInvoices, salesTaxes } from './invoices.js';
import { INVOICE_COLUMNS, invoicesChosen, invoiceTerms, money, WHICH_INVOICES } from './report-fields.js';

const { net, vat, otherTaxes, total, authorization, authorizationDue, fiscalMessage } =
  salesInvoices.declaredFields;

export const salesDocuments = defineReport({
  name: 'sales-documents',
  label: say('Comprobantes emitidos', 'Sales documents'),
  help: say(
    'Cada factura y nota, con sus totales y su estado fiscal. Las de crédito restan.',
    'Every invoice and note, with its totals and fiscal status. Credit notes are negative.',
  ),
  parameters: {
    ...WHICH_INVOICES,
    fiscalStatus: choice({ label: FISCAL_STATUS.label, choices: FISCAL_STATUS.choices }),
  },
  fields: {
    ...INVOICE_COLUMNS,
    currency: code({ label: say('Moneda', 'Currency'), width: 8 }),
    net,
    vat,
    otherTaxes,
    total,
    localTotal: money(say('Total en moneda local', 'Local total')),
    fiscalStatus: FISCAL_STATUS,
    authorization,
    authorizationDue,
    fiscalMessage,
  },
  async *rows(options, inquiry) {
    const batches = inquiry.stream({
      from: salesInvoices,
      where: [...invoicesChosen(options), given('fiscalStatus', '=', options.fiscalStatus)],
      select: {
        ...invoiceTerms(),
        currency: pick.text('currency.code'),
        net: pick.text('net'),
        vat: pick.text('vat'),
        otherTaxes: pick.text('otherTaxes'),
        total: pick.text('total'),
        localTotal: pick.text('localTotal'),
        fiscalStatus: pick.optionalText('fiscalStatus'),
        authorization: pick.optionalText('authorization'),
        authorizationDue: pick.optionalText('authorizationDue'),
        fiscalMessage: pick.optionalText('fiscalMessage'),
        kind: pick.text('type.kind'),
      },
      order: ['date', 'reference'],
    });
    for await (const batch of batches) {
      yield batch.map(({ kind, ...row }) => {
        const amounts = kind === 'credit' ? (['net', 'vat', 'otherTaxes', 'total'] as const) : [];
        for (const name of amounts) row[name] = amountOf(-cents(row[name]));
        return { ...row, fiscalStatus: row.fiscalStatus as Invoice['fiscalStatus'] };
      });
    }
  },
});

export const perceptionsCharged = defineReport({
  name: 'perceptions-charged',
  label: say('Percepciones practicadas', 'Perceptions charged'),
  help: say('Lo percibido en cada comprobante, por régimen.', 'What each document charged, by regime.'),
  parameters: { ...WHICH_INVOICES, perception: PERCEPTION },
  fields: {
    perception: code({ label: say('Régimen', 'Regime') }),
    ...INVOICE_COLUMNS,
    base: money(say('Base', 'Base')),
    rate: decimal({ ...PERCENT, label: say('Alícuota %', 'Rate %') }),
    amount: money(say('Percibido', 'Amount')),
  },
  rows: (options, inquiry) =>
    inquiry.stream({
      from: salesTaxes,
      where: [
        ...invoicesChosen(options, 'invoice.'),
        ['kind', '=', 'perception'],
        given('perception', '=', options.perception),
      ],
      select: {
        perception: pick.text('perception.code'),
        ...invoiceTerms('invoice.'),
        base: pick.text('localBase'),
        rate: pick.optionalText('percent'),
        amount: pick.text('localAmount'),
      },
      order: ['perception', 'date', 'reference'],
    }),
});

export const commissions = defineReport({
  name: 'commissions',
  label: say('Comisiones de vendedores', 'Commissions'),
  help: say(
    'Lo que vendió y ganó cada vendedor, descontadas las notas de crédito.',
    'What each agent sold and earned, less credit notes.',
  ),
  parameters: {
    ...WHICH_INVOICES,
    agent: AGENT,
    settledOnly: boolean({
      label: say('Solo lo cobrado', 'Only what is collected'),
      help: say(
        'Deja afuera los comprobantes que hoy tienen saldo.',
        'Leaves out the documents that have a balance today.',
      ),
      default: false,
    }),
    detail: boolean({ label: say('Por comprobante', 'By document'), default: false }),
  },
  fields: {
    agent: code({ label: AGENT.label }),
    agentName: text({ label: say('Nombre', 'Name'), width: 28 }),
    date: INVOICE_COLUMNS.date,
    reference: INVOICE_COLUMNS.reference,
    name: INVOICE_COLUMNS.name,
    net: money(net.label),
    total: money(total.label),
    commission: money(say('Comisión', 'Commission')),
  },
  omits: ({ detail }) => (detail ? [] : ['date', 'reference', 'name']),
  async *rows(options, inquiry) {
    const { date, reference: document, name } = invoiceTerms('document.');
    const batches = inquiry.stream({
      from: salesInvoiceLines,
      where: [
        ...invoicesChosen(options, 'document.'),
        ['document.type.purpose', '=', 'ordinary'],
        options.agent ? ['document.agent', '=', options.agent] : ['document.agent', '!=', null],
        options.settledOnly ? ['document.state', 'in', ['settled', 'overpaid']] : undefined,
      ],
      select: {
        agent: pick.text('document.agent.code'),
        agentName: pick.text('document.agent.name'),
        ...(options.detail ? { date, reference: document, name } : {}),
        net: pick.sum('localNet'),
        total: pick.sum('localTotal'),
        commission: pick.sum('localCommission'),
      },
      order: options.detail ? ['agent', 'date', 'reference'] : ['agent'],
    });
    for await (const batch of batches) {
      yield batch.map(({ agent, agentName, net, total, commission, ...detail }) => ({
        agent,
        agentName,
        date: null,
        reference: null,
        name: null,
        ...(detail as object),
        net,
        total,
        commission,
      }));
    }
  },
});
