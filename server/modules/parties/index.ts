import type { Module } from '../../catalog/module.js';
import { say } from '../../values/language.js';
import { customerGroups, customers } from './customers.js';
import { suppliers } from './suppliers.js';

export const partiesModule: Module = {
  name: 'parties',
  label: say('Clientes y proveedores', 'Customers and suppliers'),
  tables: [customerGroups, customers, suppliers],
};
