import { decimal, PERCENT, reference } from '../../catalog/fields.js';
import { defineTable } from '../../catalog/table.js';
import { say } from '../../values/language.js';
import { ACTIVE, CODE, EMAIL, NAME } from '../company/common-fields.js';

export const COMMISSION = decimal({ ...PERCENT, label: say('Comisión %', 'Commission %') });

export const agents = defineTable({
  name: 'agents',
  label: say('Vendedores', 'Sales agents'),
  aliases: ['Agentes', 'Agents', 'Comerciales'],
  help: say('Quiénes venden, y a qué comisión.', 'Who sells, and at what commission.'),
  createdOnDemand: true,
  key: ['code'],
  fields: { code: CODE, name: NAME, commission: COMMISSION, email: EMAIL, active: ACTIVE },
});

export const AGENT = reference({
  to: agents,
  label: say('Vendedor', 'Agent'),
  aliases: ['Agente', 'Seller'],
});
