// The dimensions that several cubes share, given the path to their record.

import type { Path } from '../../catalog/query.js';
import { say } from '../../values/language.js';

export const articleAt = (path: Path) => ({
  article: { path, label: say('Cód. artículo', 'Article code') },
  articleName: { path: `${path}.name`, label: say('Artículo', 'Article') },
  category: { path: `${path}.category`, label: say('Cód. rubro', 'Category code') },
  categoryName: { path: `${path}.category.name`, label: say('Rubro', 'Category') },
  parentCategory: { path: `${path}.category.parent.name`, label: say('Rubro superior', 'Parent category') },
  unit: { path: `${path}.unit`, label: say('Unidad', 'Unit') },
});

export const customerAt = (path: Path) => ({
  customer: { path, label: say('Cód. cliente', 'Customer code') },
  customerName: { path: `${path}.name`, label: say('Cliente', 'Customer') },
  customerGroup: { path: `${path}.group.name`, label: say('Grupo de clientes', 'Customer group') },
  province: { path: `${path}.province.name`, label: say('Provincia', 'Province') },
});

export const warehouseAt = (path: Path) => ({
  warehouse: { path, label: say('Cód. depósito', 'Warehouse code') },
  warehouseName: { path: `${path}.name`, label: say('Depósito', 'Warehouse') },
});

export const TYPE = say('Tipo de comprobante', 'Document type');
export const DOCUMENT = say('Comprobante', 'Document');
export const SOURCE = say('Origen', 'Source');
