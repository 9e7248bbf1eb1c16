import {
  boolean,
  choice,
  code,
  decimal,
  PERCENT,
  QUANTITY,
  reference,
  setting,
  text,
  UNIT_PRICE,
} from '../../catalog/fields.js';
import { defineTable } from '../../catalog/table.js';
import { surviving } from '../../catalog/workspace.js';
import { compareDecimals } from '../../values/decimal.js';
import { problem } from '../../values/faults.js';
import { say } from '../../values/language.js';
import { objectionToAccount } from '../chart/account-use.js';
import { accounts } from '../chart/accounts.js';
import { COST_CENTRE } from '../chart/cost-centres.js';
import { ACTIVE, CODE, NOTES } from '../company/common-fields.js';
import { currencies, units, vatRates } from '../company/reference-tables.js';
import { suppliers } from '../parties/suppliers.js';
import { categories } from './categories.js';

const STOCK_LEVEL = { ...QUANTITY, min: '0' } as const;
/** A sheet may edit these, yet upkeep keeps them: see `purchase-costs.ts`. */
const FOLLOWS_PURCHASES = { running: true } as const;
const NET_OF_TAX = say(
  'Sin impuestos, en la moneda de la empresa.',
  "Net of tax, in the company's currency.",
);

export const ARTICLE_CODE_ALIASES = [
  'Cód. artículo',
  'Código de artículo',
  'Código artículo',
  'Código de producto',
  'SKU',
  'Item code',
];

const ACCOUNT_AREAS = [
  ['salesAccount', 'sales'],
  ['purchaseAccount', 'purchases'],
] as const;

const MAXIMUM_BELOW_MINIMUM = problem(
  'invalid-range',
  'El stock máximo es menor que el mínimo. Corrija uno de los dos.',
  'The maximum stock is below the minimum. Fix one of the two.',
);

export const articles = defineTable({
  name: 'articles',
  label: say('Artículos', 'Articles'),
  aliases: ['Artículo', 'Productos', 'Items', 'Products'],
  help: say(
    'Los productos y servicios que se compran y se venden.',
    'The goods and services that are bought and sold.',
  ),
  key: ['code'],
  otherCodes: ['barcode', 'synonym'],
  fields: {
    code: code({ ...CODE, aliases: [...CODE.aliases, ...ARTICLE_CODE_ALIASES, 'Artículo'] }),
    name: text({
      label: say('Descripción', 'Name'),
      aliases: ['Nombre', 'Description', 'Detalle', 'Denominación', 'Descrip.', 'Producto'],
      required: true,
      width: 42,
    }),
    category: reference({
      to: categories,
      label: say('Rubro', 'Category'),
      aliases: ['Categoría', 'Familia'],
    }),
    unit: reference({
      to: units,
      label: say('Unidad', 'Unit'),
      aliases: ['Unidad de medida', 'U. M.', 'Unid.', 'U. medida'],
      default: setting('defaultUnit'),
    }),
    vatRate: reference({
      to: vatRates,
      label: say('IVA %', 'VAT %'),
      localLabels: { PE: say('IGV %', 'VAT %') },
      aliases: ['Alícuota', 'Alícuota IVA', 'Alícuota de IVA', 'Tasa IVA', 'Tasa de IVA', 'Tipo de IVA'],
      default: setting('defaultVatRate'),
    }),
    vatTreatment: choice({
      label: say('Tratamiento de IVA', 'VAT treatment'),
      localLabels: { PE: say('Afectación al IGV', 'VAT treatment') },
      aliases: ['Tratamiento'],
      help: say(
        'Lo exento y lo no gravado no lleva impuesto, tenga la tasa que tenga.',
        'What is exempt or untaxed carries no tax, whatever its rate.',
      ),
      choices: {
        taxed: { label: say('Gravado', 'Taxed') },
        exempt: { label: say('Exento', 'Exempt'), aliases: ['Exonerado'] },
        untaxed: { label: say('No gravado', 'Untaxed'), aliases: ['Inafecto', 'No sujeto'] },
      },
      default: 'taxed',
    }),
    barcode: code({
      label: say('Código de barras', 'Barcode'),
      aliases: ['Cód. barras', 'Cód. de barras', 'Código barras', 'Código de barra', 'EAN', 'EAN13', 'GTIN'],
      maxLength: 40,
      width: 16,
    }),
    synonym: code({
      label: say('Sinónimo', 'Synonym'),
      aliases: ['Código alternativo'],
      help: say('Otro código con que se lo puede nombrar.', 'Another code that names it.'),
    }),
    basePrice: decimal({
      ...UNIT_PRICE,
      label: say('Precio base', 'Base price'),
      help: say('Vale cuando ninguna lista le da precio.', 'Applies when no list gives it a price.'),
    }),
    standardCost: decimal({
      ...UNIT_PRICE,
      label: say('Costo estándar', 'Standard cost'),
      aliases: ['Costo', 'Coste', 'Cost'],
      help: NET_OF_TAX,
    }),
    replacementCost: decimal({
      ...UNIT_PRICE,
      ...FOLLOWS_PURCHASES,
      label: say('Costo de reposición', 'Replacement cost'),
      aliases: ['Precio de reposición'],
      currencyFrom: 'replacementCurrency',
      help: say('Sin impuestos.', 'Net of tax.'),
    }),
    replacementCurrency: reference({
      ...FOLLOWS_PURCHASES,
      to: currencies,
      label: say('Moneda de reposición', 'Replacement currency'),
      help: say('Vacía: la de la empresa.', "Empty: the company's."),
    }),
    lastPurchaseCost: decimal({
      ...UNIT_PRICE,
      ...FOLLOWS_PURCHASES,
      label: say('Última compra', 'Last purchase cost'),
      aliases: ['Precio de última compra'],
      help: NET_OF_TAX,
    }),
    margin: decimal({
      ...PERCENT,
      label: say('Utilidad %', 'Margin %'),
      aliases: ['Margen'],
      help: say('Sobre el costo.', 'On cost.'),
      max: '100000',
    }),
    usualSupplier: reference({
      to: suppliers,
      label: say('Proveedor habitual', 'Usual supplier'),
      aliases: ['Proveedor', 'Supplier'],
    }),
    purchaseUnit: reference({
      to: units,
      label: say('Unidad de compra', 'Purchase unit'),
      help: say('Vacía: la misma del stock.', 'Empty: the stock unit.'),
    }),
    purchaseFactor: decimal({
      ...QUANTITY,
      label: say('Factor de compra', 'Purchase factor'),
      help: say(
        'Unidades de stock por unidad de compra. Vacío: 1.',
        'Stock units in a purchase unit. Empty: 1.',
      ),
      min: '0.0001',
    }),
    tracksStock: boolean({
      label: say('Lleva stock', 'Tracks stock'),
      aliases: ['Controla stock', 'Stockeable', 'Inventariable'],
      help: say('No, para servicios.', 'No, for services.'),
      default: true,
    }),
    allowsNegativeStock: boolean({
      label: say('Admite stock negativo', 'Allows negative stock'),
      aliases: ['Descarga negativa'],
      default: false,
    }),
    minimumStock: decimal({
      ...STOCK_LEVEL,
      label: say('Stock mínimo', 'Minimum stock'),
      aliases: ['Mínimo', 'Stock mín.'],
    }),
    maximumStock: decimal({
      ...STOCK_LEVEL,
      label: say('Stock máximo', 'Maximum stock'),
      aliases: ['Máximo', 'Stock máx.'],
    }),
    reorderPoint: decimal({ ...STOCK_LEVEL, label: say('Punto de pedido', 'Reorder point') }),
    profile: choice({
      label: say('Perfil', 'Profile'),
      choices: {
        both: { label: say('Compra y venta', 'Both'), aliases: ['Ambos', 'Compraventa'] },
        sales: { label: say('Solo venta', 'Sales only'), aliases: ['Venta', 'Ventas'] },
        purchases: { label: say('Solo compra', 'Purchases only'), aliases: ['Compra', 'Compras'] },
      },
      default: 'both',
    }),
    salesAccount: reference({
      to: accounts,
      label: say('Cuenta de ventas', 'Sales account'),
      help: say('Vacía: la del asiento modelo.', "Empty: the journal template's."),
    }),
    purchaseAccount: reference({
      to: accounts,
      label: say('Cuenta de compras', 'Purchase account'),
      help: say('Vacía: la de mercaderías.', 'Empty: the inventory account.'),
    }),
    costCentre: COST_CENTRE,
    active: ACTIVE,
    notes: NOTES,
  },
  check({ minimumStock, maximumStock }, checking) {
    // Other systems export 0 for "no maximum".
    if (!minimumStock || !maximumStock || maximumStock === '0') return;
    if (compareDecimals(maximumStock, minimumStock) >= 0) return;
    checking.fault(checking.touched('maximumStock') ? 'maximumStock' : 'minimumStock', MAXIMUM_BELOW_MINIMUM);
  },
  async review(changes, books, findings): Promise<void> {
    for (const [field, area] of ACCOUNT_AREAS) {
      const given = surviving(changes).filter(
        ({ before, after }) => after[field] && after[field] !== before?.[field],
      );
      const named = await books.byId(accounts, new Set(given.map(({ after }) => after[field] ?? 0)));
      for (const change of given) {
        const account = named.get(change.after[field] ?? 0);
        const objection = account && objectionToAccount(account, area);
        if (objection) findings.fault(change, field, objection);
      }
    }
  },
});
