// The options of a global price update: the process's parameters, and a saved criterion's fields.

import {
  boolean,
  choice,
  code,
  date,
  decimal,
  integer,
  reference,
  UNIT_PRICE,
  type ValuesOf,
} from '../../catalog/fields.js';
import { defineTable } from '../../catalog/table.js';
import { say } from '../../values/language.js';
import { CODE, NAME } from '../company/common-fields.js';
import { RATE_TYPE } from '../company/exchange-rates.js';
import { customerGroups } from '../parties/customers.js';
import { suppliers } from '../parties/suppliers.js';
import { priceLists } from '../price-lists/price-lists.js';
import { categories } from '../stock/categories.js';
import { priceScales, roundingPolicies } from './ranges.js';
import { supplierPriceLists } from './supplier-prices.js';

export const TAXES_AND_CURRENCY = say('Impuestos y moneda', 'Taxes and currency');
const ARTICLES = say('Artículos', 'Articles');
const ORDERS = say('Pedidos', 'Orders');
const CUSTOMERS = say('Precios por cliente', 'Customer prices');

const FROM_SUPPLIER = { field: 'base', is: ['supplier-list'] } as const;
const FOR_CUSTOMERS = { group: CUSTOMERS, when: { field: 'customerPrices', is: [true] } } as const;

export const BASES = {
  'sales-list': { label: say('Lista de ventas', 'Sales list') },
  'supplier-list': { label: say('Lista de compras', 'Supplier list') },
  'replacement-cost': { label: say('Costo de reposición', 'Replacement cost') },
  'last-purchase-cost': { label: say('Última compra', 'Last purchase cost') },
  'standard-cost': { label: say('Costo estándar', 'Standard cost') },
} as const;

export const OPTIONS = {
  list: reference({ to: priceLists, label: say('Lista a actualizar', 'List to update'), required: true }),
  base: choice({
    label: say('Base de cálculo', 'Base'),
    choices: BASES,
    default: ({ supplierList }) => (supplierList ? 'supplier-list' : 'sales-list'),
  }),
  baseList: reference({
    to: priceLists,
    label: say('Lista base', 'Base list'),
    help: say('Vacía: la misma que se actualiza.', 'Empty: the one being updated.'),
    when: { field: 'base', is: ['sales-list'] },
  }),
  supplierList: reference({
    to: supplierPriceLists,
    label: say('Lista de compras', 'Supplier list'),
    when: { ...FROM_SUPPLIER, needed: true },
  }),
  baseSupplier: reference({
    to: suppliers,
    label: say('Precios del proveedor', 'Prices of supplier'),
    help: say('Vacío: el habitual de cada artículo.', "Empty: each article's usual one."),
    when: FROM_SUPPLIER,
  }),
  discounted: boolean({
    label: say('Restar la bonificación', 'Take off the discount'),
    default: false,
    when: FROM_SUPPLIER,
  }),
  method: choice({
    label: say('Método', 'Method'),
    choices: {
      percent: { label: say('Porcentaje', 'Percentage') },
      coefficient: { label: say('Coeficiente', 'Coefficient') },
      amount: { label: say('Importe fijo', 'Fixed amount'), aliases: ['Importe'] },
      copy: { label: say('Copiar la base', 'Copy the base'), aliases: ['Copiar', 'Copia'] },
      margin: { label: say('Utilidad de cada artículo', "Each article's margin"), aliases: ['Utilidad'] },
      'percent-by-range': { label: say('Porcentaje por rango', 'Percentage by range') },
      'coefficient-by-range': { label: say('Coeficiente por rango', 'Coefficient by range') },
    },
    required: true,
  }),
  value: decimal({
    label: say('Valor', 'Value'),
    help: say(
      'Un porcentaje o importe negativo baja los precios.',
      'A negative percentage or amount lowers the prices.',
    ),
    places: UNIT_PRICE.places,
    percentWhen: { field: 'method', is: ['percent'] },
    when: { field: 'method', is: ['percent', 'coefficient', 'amount'], needed: true },
  }),
  scale: reference({
    to: priceScales,
    label: say('Escala', 'Scale'),
    when: { field: 'method', is: ['percent-by-range', 'coefficient-by-range'], needed: true },
  }),
  correction: choice({
    label: say('Corrección', 'Correction'),
    choices: {
      none: { label: say('Ninguna', 'None'), aliases: ['No aplicar'] },
      round: { label: say('Redondear', 'Round') },
      truncate: { label: say('Truncar', 'Truncate') },
      policy: { label: say('Política de redondeo', 'Rounding policy'), aliases: ['Política'] },
    },
    default: ({ policy }) => (policy ? 'policy' : 'none'),
  }),
  position: integer({
    label: say('Posición a corregir', 'Position to correct'),
    help: say(
      '1 o vacía: sin decimales. 2: queda un decimal.',
      '1 or empty: no decimals. 2: one decimal stays.',
    ),
    min: 1,
    max: UNIT_PRICE.places,
    when: { field: 'correction', is: ['round', 'truncate'] },
  }),
  policy: reference({
    to: roundingPolicies,
    label: say('Política de redondeo', 'Rounding policy'),
    when: { field: 'correction', is: ['policy'], needed: true },
  }),
  fromArticle: code({
    label: say('Desde el artículo', 'From article'),
    help: say(
      'Por orden alfabético; entre números, por su valor.',
      'In alphabetical order; among numbers, by their value.',
    ),
    group: ARTICLES,
  }),
  toArticle: code({ label: say('Hasta el artículo', 'To article'), group: ARTICLES }),
  category: reference({
    to: categories,
    label: say('Rubro', 'Category'),
    help: say('Incluye sus subrubros.', 'Includes its subcategories.'),
    group: ARTICLES,
  }),
  supplier: reference({ to: suppliers, label: say('Proveedor habitual', 'Usual supplier'), group: ARTICLES }),
  keepManual: boolean({
    label: say('Respetar precios manuales', 'Keep manual prices'),
    help: say(
      'Deja como están los precios cambiados a mano.',
      'Leaves alone the prices that were changed by hand.',
    ),
    default: false,
    group: ARTICLES,
  }),
  addMissing: boolean({
    label: say('Agregar artículos sin precio', 'Add articles without a price'),
    default: true,
    group: ARTICLES,
  }),
  considerZero: boolean({
    label: say('Considerar base cero', 'Consider a zero base'),
    help: say(
      'Una base en cero deja el precio en cero, en lugar de no tocarlo.',
      'A zero base sets the price to zero, in place of leaving it alone.',
    ),
    default: false,
    group: ARTICLES,
  }),
  considerTaxes: boolean({
    label: say('Considerar impuestos', 'Consider taxes'),
    help: say(
      'Quita el impuesto de la base y agrega el de la lista, si lo incluyen.',
      "Takes the tax off the base and adds the list's, where they include it.",
    ),
    default: false,
    group: TAXES_AND_CURRENCY,
  }),
  rateType: reference({
    ...RATE_TYPE,
    help: say(
      'Hace falta si interviene una moneda extranjera.',
      'Needed when a foreign currency is involved.',
    ),
    group: TAXES_AND_CURRENCY,
  }),
  customerPrices: boolean({
    label: say('Actualizar precios por cliente', 'Update customer prices'),
    default: false,
    group: CUSTOMERS,
  }),
  customerBase: choice({
    ...FOR_CUSTOMERS,
    label: say('Base del precio por cliente', 'Base of customer prices'),
    choices: {
      own: { label: say('El precio del cliente', "The customer's own price") },
      general: { label: say('El precio general', 'The general price') },
    },
    default: ({ base }) => (base === 'sales-list' ? 'own' : 'general'),
  }),
  fromCustomer: code({ ...FOR_CUSTOMERS, label: say('Desde el cliente', 'From customer') }),
  toCustomer: code({ ...FOR_CUSTOMERS, label: say('Hasta el cliente', 'To customer') }),
  customerGroup: reference({
    ...FOR_CUSTOMERS,
    to: customerGroups,
    label: say('Grupo de clientes', 'Customer group'),
  }),
  updateOrders: boolean({
    label: say('Actualizar pedidos', 'Update orders'),
    help: say(
      'Lleva el precio nuevo a los pedidos abiertos que tenían el anterior.',
      'Carries the new price into the open orders that had the old one.',
    ),
    default: true,
    group: ORDERS,
  }),
  ordersFrom: date({
    label: say('Pedidos desde', 'Orders from'),
    group: ORDERS,
    when: { field: 'updateOrders', is: [true] },
  }),
} as const;

export type Options = ValuesOf<typeof OPTIONS>;

export const priceCriteria = defineTable({
  name: 'price-criteria',
  label: say('Criterios de actualización', 'Price criteria'),
  aliases: ['Criterios'],
  help: say('Opciones guardadas para «Actualizar precios».', 'Saved options for "Update prices".'),
  key: ['code'],
  fields: { code: CODE, name: NAME, ...OPTIONS },
});
