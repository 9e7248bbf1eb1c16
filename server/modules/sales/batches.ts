// Processes that make the next documents of the chain. Each writes only a row that names a source,
// as a user could; recording the document then brings in what that source has pending.

import { code, date, reference, text, type ValuesOf } from '../../catalog/fields.js';
import { defineProcess, type Process } from '../../catalog/process.js';
import { between, given } from '../../catalog/query.js';
import type { Books, ProcessWorkspace } from '../../catalog/workspace.js';
import { groupBy } from '../../values/batches.js';
import { compareDecimals } from '../../values/decimal.js';
import { type Problem, problem } from '../../values/faults.js';
import { say, type Text } from '../../values/language.js';
import { foldCode } from '../../values/text.js';
import { PROVINCE } from '../company/reference-tables.js';
import { DOCUMENT_DATE, FROM, REFERENCE, TO } from '../documents/fields.js';
import { freeReferences } from '../documents/free-references.js';
import { series } from '../documents/series.js';
import { CUSTOMER, customerGroups, customers } from '../parties/customers.js';
import { AGENT } from '../trading/agents.js';
import type { Header, Line } from './fields.js';
import { salesOrderLines, salesOrders } from './orders.js';
import { DELIVERIES, INVOICES, ORDERS, QUOTES, type Stage } from './stages.js';

const WHICH = say('Cuáles', 'Which');

const PARAMETERS = {
  date: date({
    ...DOCUMENT_DATE,
    label: say('Fecha de los comprobantes nuevos', 'Date of the new documents'),
  }),
  reference: code({
    label: REFERENCE.label,
    help: say('Vacía: se forma con la del origen.', "Empty: it is made from the source's."),
  }),
  customer: reference({ ...CUSTOMER, group: WHICH }),
  customerGroup: reference({
    to: customerGroups,
    label: say('Grupo de clientes', 'Customer group'),
    group: WHICH,
  }),
  province: reference({ ...PROVINCE, group: WHICH }),
  agent: reference({ ...AGENT, group: WHICH }),
  series: reference({ to: series, label: say('Talonario', 'Series'), group: WHICH }),
  from: date({ ...FROM, group: WHICH }),
  to: date({ ...TO, group: WHICH }),
  except: text({
    label: say('Excepto', 'Except'),
    help: say(
      'Referencias que quedan afuera, separadas por comas.',
      'References to leave out, separated by commas.',
    ),
    maxLength: 4000,
    group: WHICH,
  }),
} as const;

type Options = ValuesOf<typeof PARAMETERS>;

interface Step {
  readonly name: string;
  readonly label: Text;
  readonly help: Text;
  readonly from: Stage;
  /** What one of those is called. */
  readonly one: Text;
  readonly to: Stage;
  /** Goes before the source's reference. */
  readonly prefix: string;
}

const NOTHING_TO_DO = problem(
  'nothing-in-scope',
  'Ningún comprobante tiene algo pendiente con esas opciones. Revise los filtros y, si son pedidos, que estén aprobados.',
  'No document has anything pending with those options. Check the filters and, for orders, that they are approved.',
);

const LEFT_OUT = problem('excluded', 'Excluido a pedido.', 'Left out on request.');

const unknownException = (reference: string): Problem =>
  problem(
    'unknown-reference',
    `«${reference}», en «Excepto», no existe. Corrija la referencia.`,
    `"${reference}", in "Except", does not exist. Fix the reference.`,
  );

async function idsWithPending({ from, to }: Step, books: Books): Promise<Set<number>> {
  if (from !== ORDERS)
    return new Set((await books.find(from.lines, [['pending', '>', '0']])).map((line) => line.document));
  const approved = await books.find(salesOrders, [['state', '=', 'approved']]);
  const lines = await books.where(
    salesOrderLines,
    'document',
    approved.map(({ id }) => id),
  );
  const open = lines.filter(({ pending, invoiced, quantity }) =>
    to === INVOICES ? compareDecimals(invoiced ?? '0', quantity ?? '0') < 0 : pending !== '0',
  );
  return new Set(open.map((line) => line.document));
}

async function chosen(
  step: Step,
  options: Options,
  only: number | null,
  workspace: ProcessWorkspace,
): Promise<Header[]> {
  const pending = await idsWithPending(step, workspace);
  const filters = (['customer', 'province', 'agent', 'series'] as const).map((name) =>
    given(name, '=', options[name]),
  );
  const documents = (
    await workspace.find(step.from.header, [...filters, ...between('date', options.from, options.to)])
  ).filter(({ id }) => pending.has(id) && id === (only ?? id));
  const inGroup = new Set(
    (await workspace.where(customers, 'group', [options.customerGroup])).map(({ id }) => id),
  );
  const exceptions = (options.except ?? '')
    .split(/[,;]/)
    .map((each) => each.trim())
    .filter(Boolean);
  const excluded = new Set(
    (await workspace.where(step.from.header, 'reference', exceptions)).map((each) =>
      foldCode(each.reference),
    ),
  );
  for (const typed of exceptions)
    if (!excluded.has(foldCode(typed))) workspace.fault(null, 'except', unknownException(typed));
  return documents
    .filter(({ customer }) => options.customerGroup === null || inGroup.has(customer ?? 0))
    .filter((document) => {
      const left = excluded.has(foldCode(document.reference));
      if (left) workspace.skip(step.from.header, document, 'total', LEFT_OUT);
      return !left;
    })
    .sort((a, b) => a.date.localeCompare(b.date) || a.id - b.id);
}

/** One document a customer, unless its sources differ in what a document has only one of. */
function togetherWith(header: Header, { from, to }: Step): unknown {
  const {
    id,
    customer,
    buyerName,
    currency,
    includesVat,
    documentDiscount,
    terms,
    agent,
    commission,
    series,
  } = header;
  if (from === QUOTES) return id;
  const billing = to === INVOICES ? [terms, agent, commission] : [];
  return JSON.stringify([customer, buyerName, currency, includesVat, documentDiscount, series, ...billing]);
}

function processFor(step: Step): Process {
  const { name, label, help, from, to, prefix } = step;
  const one = reference({
    to: from.header,
    label: step.one,
    group: WHICH,
    ...(from === QUOTES && { required: true }),
  });
  const { date: day, reference: named, ...filters } = PARAMETERS;
  return defineProcess({
    name,
    label,
    help,
    parameters: { [from.name]: one, date: day, reference: named, ...(from === QUOTES ? {} : filters) },
    async run(values, workspace) {
      const options = {
        ...Object.fromEntries(Object.keys(filters).map((each) => [each, null])),
        ...values,
      } as unknown as Options;
      const only = (values as Record<string, unknown>)[from.name] as number | null;
      const groups = [
        ...groupBy(await chosen(step, options, only, workspace), (each) => togetherWith(each, step)).values(),
      ];
      if (groups.length === 0) workspace.warn(null, from.name, NOTHING_TO_DO);
      const wanted = groups.map(([first]) => options.reference ?? `${prefix}-${first?.reference}`);
      const references = await freeReferences(workspace, to.header, wanted);
      for (const [position, sources] of groups.entries()) {
        const header = workspace.create(to.header, {
          reference: references[position],
          date: options.date,
          series: sources[0]?.series,
        });
        const cause = workspace.changeOf(to.header, header.id);
        for (const [index, { id }] of sources.entries()) {
          const line: Partial<Line> = { document: header.id, line: index + 1, [from.name]: id };
          workspace.create(to.lines, line, { cause });
        }
      }
    },
  });
}

const STEPS: readonly Step[] = [
  {
    name: 'order-quote',
    label: say('Pasar un presupuesto a pedido', 'Order a quote'),
    help: say(
      'Crea el pedido de un presupuesto aceptado. Quien no era cliente pasa a serlo.',
      'Creates the order for an accepted quote. Someone who was not a customer becomes one.',
    ),
    from: QUOTES,
    one: say('Presupuesto', 'Quote'),
    to: ORDERS,
    prefix: 'PED',
  },
  {
    name: 'deliver-orders',
    label: say('Remitir pedidos', 'Deliver orders'),
    help: say(
      'Crea un remito por cliente con lo que falta entregar.',
      'Creates a delivery note for each customer with what is left to deliver.',
    ),
    from: ORDERS,
    one: say('Solo el pedido', 'Only order'),
    to: DELIVERIES,
    prefix: 'REM',
  },
  {
    name: 'deliver-invoices',
    label: say('Remitir facturas', 'Deliver invoices'),
    help: say(
      'Crea un remito por cliente con lo facturado que no salió.',
      'Creates a delivery note for each customer with what was invoiced and has not left.',
    ),
    from: INVOICES,
    one: say('Solo la factura', 'Only invoice'),
    to: DELIVERIES,
    prefix: 'REM',
  },
  {
    name: 'invoice-orders',
    label: say('Facturar pedidos', 'Invoice orders'),
    help: say(
      'Crea una factura por cliente con lo que falta facturar, esté entregado o no.',
      'Creates an invoice for each customer with what is left to invoice, delivered or not.',
    ),
    from: ORDERS,
    one: say('Solo el pedido', 'Only order'),
    to: INVOICES,
    prefix: 'FAC',
  },
  {
    name: 'invoice-delivery-notes',
    label: say('Facturar remitos', 'Invoice delivery notes'),
    help: say(
      'Crea una factura por cliente con lo entregado y no facturado.',
      'Creates an invoice for each customer with what was delivered and not invoiced.',
    ),
    from: DELIVERIES,
    one: say('Solo el remito', 'Only delivery note'),
    to: INVOICES,
    prefix: 'FAC',
  },
];

export const batchProcesses: readonly Process[] = STEPS.map(processFor);
