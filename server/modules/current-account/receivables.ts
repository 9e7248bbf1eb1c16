import { say } from '../../values/language.js';
import { CUSTOMER } from '../parties/customers.js';
import { defineSide } from './side.js';

export const receivables = defineSide({
  party: 'customer',
  partyField: CUSTOMER,
  invoices: 'sales-invoices',
  items: {
    name: 'instalments',
    label: say('Cuotas', 'Instalments'),
    aliases: ['Vencimientos'],
    help: say(
      'Las cuentas corrientes de los clientes: cada cuota, nota y recibo con su saldo. Admite cambiar vencimientos y dividir cuotas.',
      "Customers' current accounts: each instalment, note and receipt with its balance. Due dates can be changed and instalments split.",
    ),
  },
  allocations: {
    name: 'allocations',
    label: say('Imputaciones', 'Allocations'),
    help: say('Qué recibo o nota se aplicó a cada cuota.', 'Which receipt or note went to each instalment.'),
  },
});

export const { items: instalments, allocations } = receivables;
