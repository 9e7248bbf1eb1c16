import { defineCube, LOCAL_MONEY } from '../../catalog/cube.js';
import { say } from '../../values/language.js';
import { salesInvoiceLines } from '../sales/invoices.js';
import { articleAt, customerAt, DOCUMENT, TYPE, warehouseAt } from './dimensions.js';

export const salesCube = defineCube({
  name: 'sales',
  label: say('Ventas', 'Sales'),
  help: say(
    'Cada renglón de las facturas y notas, en la moneda de los libros. Las notas de crédito restan.',
    "Each line of the invoices and notes, in the books' currency. Credit notes are negative.",
  ),
  from: salesInvoiceLines,
  date: 'document.date',
  // Opening balances, roundings and the like are no sales.
  where: [['document.type.internal', '=', false]],
  dimensions: {
    type: { path: 'document.type', label: TYPE },
    document: { path: 'document', label: DOCUMENT },
    number: { path: 'document.number' },
    series: { path: 'document.series' },
    ...customerAt('document.customer'),
    province: { path: 'document.province.name', label: say('Provincia', 'Province') },
    agent: { path: 'document.agent', label: say('Cód. vendedor', 'Agent code') },
    agentName: { path: 'document.agent.name', label: say('Vendedor', 'Agent') },
    priceList: { path: 'document.priceList' },
    terms: { path: 'document.terms' },
    currency: { path: 'document.currency', label: say('Moneda del comprobante', 'Document currency') },
    ...articleAt('article'),
    ...warehouseAt('warehouse'),
    costCentre: { path: 'costCentre' },
  },
  measures: {
    quantity: { label: say('Cantidad', 'Quantity'), plus: 'signedQuantity' },
    net: {
      ...LOCAL_MONEY,
      label: say('Neto', 'Net'),
      help: say(
        'Sin impuestos, con su parte de la bonificación general, el flete y los intereses.',
        "Before tax, with its share of the document's discount, freight and interest.",
      ),
      plus: 'localNet',
    },
    discount: {
      ...LOCAL_MONEY,
      label: say('Bonificado', 'Discount'),
      help: say('Ya está restado del neto.', 'It is already taken off the net.'),
      plus: 'localDiscount',
    },
    vat: {
      ...LOCAL_MONEY,
      label: say('IVA', 'VAT'),
      localLabels: { PE: say('IGV', 'VAT') },
      plus: 'localVat',
    },
    otherTaxes: { ...LOCAL_MONEY, label: say('Percepciones', 'Perceptions'), plus: 'localOtherTaxes' },
    total: { ...LOCAL_MONEY, label: say('Total', 'Total'), plus: 'localTotal' },
    cost: { ...LOCAL_MONEY, label: say('Costo', 'Cost'), plus: 'localCost' },
    margin: {
      ...LOCAL_MONEY,
      label: say('Margen', 'Margin'),
      help: say('El neto menos el costo.', 'The net less the cost.'),
      plus: 'localNet',
      minus: 'localCost',
    },
    commission: { ...LOCAL_MONEY, label: say('Comisión', 'Commission'), plus: 'localCommission' },
  },
  suggested: ['month', 'customer', 'customerName', 'agentName', 'article', 'articleName', 'categoryName'],
  pivot: {
    rows: ['month'],
    columns: ['categoryName'],
    filters: ['customerName', 'agentName'],
    measures: ['net'],
    chart: 'column',
  },
});
