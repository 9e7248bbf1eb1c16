import { defineTable } from '../../catalog/table.js';
import { say } from '../../values/language.js';
import { ACTIVE, CODE, NAME } from '../company/common-fields.js';
import { CONTACT } from '../company/reference-tables.js';

export const warehouses = defineTable({
  name: 'warehouses',
  label: say('Depósitos', 'Warehouses'),
  aliases: ['Almacenes', 'Bodegas'],
  help: say('Los lugares donde se guarda el stock.', 'The places where stock is kept.'),
  key: ['code'],
  fields: { code: CODE, name: NAME, address: CONTACT.address, active: ACTIVE },
});
