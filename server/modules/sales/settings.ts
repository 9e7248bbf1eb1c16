import { boolean, choice, date, reference } from '../../catalog/fields.js';
import { defineTable, type RowOf } from '../../catalog/table.js';
import type { Records } from '../../catalog/workspace.js';
import { say } from '../../values/language.js';
import { vatRates } from '../company/reference-tables.js';
import { series } from '../documents/series.js';
import { priceLists } from '../price-lists/price-lists.js';
import { WAREHOUSE } from '../stock/fields.js';
import { TERMS } from '../terms/payment-terms.js';
import { AGENT } from '../trading/agents.js';

const UNLESS_THE_CUSTOMER = say(
  'Para los clientes que no indican otra cosa.',
  'For customers that name no other.',
);
const THE_USUAL_RATE = say('Vacío: el habitual de la empresa.', "Empty: the company's default.");
const FOLLOWS_LINES = say(
  'Sí: se grava solo en la proporción de los renglones gravados.',
  'Yes: it is taxed only in the share that the taxed lines have.',
);

export const salesSettings = defineTable({
  name: 'sales-settings',
  label: say('Parámetros de ventas', 'Sales settings'),
  help: say('Cómo factura la empresa, en una sola fila.', 'How the company invoices, in one row.'),
  key: [],
  fields: {
    closingDate: date({
      label: say('Facturación cerrada hasta', 'Invoicing closed up to'),
      help: say(
        'Hasta ese día inclusive no se cargan, cambian ni eliminan facturas ni notas.',
        'Up to and including that day no invoice or note is added, changed or deleted.',
      ),
    }),
    series: reference({ to: series, label: say('Talonario', 'Series'), help: UNLESS_THE_CUSTOMER }),
    priceList: reference({
      to: priceLists,
      label: say('Lista de precios', 'Price list'),
      help: UNLESS_THE_CUSTOMER,
    }),
    terms: reference({ ...TERMS, help: UNLESS_THE_CUSTOMER }),
    agent: reference({ ...AGENT, help: UNLESS_THE_CUSTOMER }),
    warehouse: reference({
      ...WAREHOUSE,
      help: say('Vacío: el habitual del stock.', 'Empty: the usual one for stock.'),
    }),
    disabledCustomers: choice({
      label: say('Clientes inhabilitados', 'Disabled customers'),
      choices: {
        always: { label: say('Rechazar siempre', 'Always refuse') },
        refuse: { label: say('Rechazar desde su fecha', 'Refuse from their date') },
        warn: { label: say('Advertir desde su fecha', 'Warn from their date') },
      },
      default: 'always',
    }),
    ordersNeedApproval: boolean({
      label: say('Los pedidos requieren aprobación', 'Orders need approval'),
      help: say(
        'Sí: un pedido nuevo queda ingresado, y no se entrega hasta aprobarlo.',
        'Yes: a new order is only entered, and is not delivered until it is approved.',
      ),
      default: false,
    }),
    commissionBase: choice({
      label: say('Base de las comisiones', 'Commission base'),
      choices: {
        total: { label: say('El total', 'The total') },
        net: { label: say('El neto sin impuestos', 'The net, without taxes') },
      },
      default: 'total',
    }),
    freightVatRate: reference({
      to: vatRates,
      label: say('IVA del flete %', 'VAT on freight %'),
      help: THE_USUAL_RATE,
    }),
    freightFollowsLines: boolean({
      label: say('Flete proporcional', 'Freight follows the lines'),
      help: FOLLOWS_LINES,
      default: false,
    }),
    interestVatRate: reference({
      to: vatRates,
      label: say('IVA de los intereses %', 'VAT on interest %'),
      help: THE_USUAL_RATE,
    }),
    interestFollowsLines: boolean({
      label: say('Intereses proporcionales', 'Interest follows the lines'),
      help: FOLLOWS_LINES,
      default: false,
    }),
  },
});

export type SalesSettings = RowOf<typeof salesSettings>;

export async function salesSettingsIn(records: Records): Promise<SalesSettings> {
  const [settings] = await records.all(salesSettings);
  if (!settings) throw new Error('The company has no sales settings');
  return settings;
}
