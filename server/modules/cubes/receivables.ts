import { defineCube, LOCAL_MONEY } from '../../catalog/cube.js';
import { say } from '../../values/language.js';
import { instalments } from '../current-account/receivables.js';
import { customerAt, DOCUMENT, SOURCE, TYPE } from './dimensions.js';

export const receivablesCube = defineCube({
  name: 'receivables',
  label: say('Cuentas a cobrar', 'Receivables'),
  help: say(
    'Cada cuota, nota y recibo de los clientes, por la fecha de su comprobante. Los créditos son negativos.',
    "Each instalment, note and receipt of the customers, by its document's date. Credits are negative.",
  ),
  from: instalments,
  date: 'date',
  dimensions: {
    dueDate: { path: 'dueDate' },
    dueMonth: { path: 'dueDate', part: 'month', label: say('Mes de vencimiento', 'Due month') },
    state: { path: 'state' },
    source: { path: 'source', label: SOURCE },
    kind: { path: 'kind' },
    type: { path: 'type', label: TYPE },
    document: { path: 'document', label: DOCUMENT },
    instalment: { path: 'number' },
    ...customerAt('customer'),
    terms: { path: 'terms' },
    currency: { path: 'currency' },
  },
  measures: {
    amount: {
      ...LOCAL_MONEY,
      label: say('Importe', 'Amount'),
      help: say(
        'Sumado hasta una fecha, es lo que se debía ese día.',
        'Added up to a date, it is what was owed on that day.',
      ),
      plus: 'localAmount',
    },
    balance: {
      ...LOCAL_MONEY,
      label: say('Saldo', 'Balance'),
      help: say('Lo que hoy queda sin cancelar.', 'What is still open today.'),
      plus: 'localBalance',
    },
    ownAmount: {
      label: say('Importe en su moneda', 'Amount in its currency'),
      plus: 'amount',
      currency: 'currency',
    },
    ownBalance: {
      label: say('Saldo en su moneda', 'Balance in its currency'),
      plus: 'balance',
      currency: 'currency',
    },
  },
  suggested: ['dueMonth', 'state', 'customer', 'customerName', 'customerGroup'],
  pivot: {
    rows: ['customerName'],
    columns: ['dueMonth'],
    filters: ['state', 'customerGroup'],
    measures: ['balance'],
    chart: 'bar',
  },
});
