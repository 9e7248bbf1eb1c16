// The columns that the stock tables and reports share.

import { decimal, QUANTITY, reference } from '../../catalog/fields.js';
import { say } from '../../values/language.js';
import { ARTICLE_CODE_ALIASES, articles } from './articles.js';
import { warehouses } from './warehouses.js';

export const ARTICLE = reference({
  to: articles,
  label: say('Artículo', 'Article'),
  aliases: [...ARTICLE_CODE_ALIASES, 'Código', 'Cód.', 'Code', 'Item', 'Producto'],
  help: say('Su código, código de barras, sinónimo o nombre.', 'Its code, barcode, synonym or name.'),
  required: true,
});

export const ARTICLE_NAME = {
  via: 'article',
  field: 'name',
  label: say('Descripción', 'Description'),
  aliases: ['Nombre', 'Name', 'Detalle'],
} as const;

export const WAREHOUSE = reference({
  to: warehouses,
  label: say('Depósito', 'Warehouse'),
  localLabels: { PE: say('Almacén', 'Warehouse'), ES: say('Almacén', 'Warehouse') },
  aliases: ['Depósito', 'Almacén', 'Bodega', 'Cód. depósito', 'Dep.'],
});

export const UNITS = decimal({
  ...QUANTITY,
  label: say('Cantidad', 'Quantity'),
  aliases: ['Cant.', 'Unidades', 'Qty'],
});
