import { defineCube, LOCAL_MONEY } from '../../catalog/cube.js';
import { say } from '../../values/language.js';
import { ledgerLines } from '../ledger/entries.js';
import { DOCUMENT, SOURCE } from './dimensions.js';

export const ledgerCube = defineCube({
  name: 'ledger',
  label: say('Contabilidad', 'Ledger'),
  help: say('Cada renglón de todos los asientos.', 'Each line of all the entries.'),
  from: ledgerLines,
  date: 'date',
  dimensions: {
    entry: { path: 'entry.number', label: say('Asiento', 'Entry') },
    source: { path: 'entry.source', label: SOURCE },
    document: { path: 'entry.document', label: DOCUMENT },
    concept: { path: 'entry.concept' },
    account: { path: 'account', label: say('Cód. cuenta', 'Account code') },
    accountName: { path: 'account.name', label: say('Cuenta', 'Account') },
    accountType: { path: 'account.type', label: say('Tipo de cuenta', 'Account type') },
    heading: { path: 'account.parent', label: say('Cód. rubro', 'Heading code') },
    headingName: { path: 'account.parent.name', label: say('Rubro', 'Heading') },
    costCentre: { path: 'costCentre', label: say('Cód. centro de costo', 'Cost centre code') },
    costCentreName: { path: 'costCentre.name', label: say('Centro de costo', 'Cost centre') },
    customer: { path: 'customer', label: say('Cód. cliente', 'Customer code') },
    customerName: { path: 'customer.name', label: say('Cliente', 'Customer') },
    supplier: { path: 'supplier', label: say('Cód. proveedor', 'Supplier code') },
    supplierName: { path: 'supplier.name', label: say('Proveedor', 'Supplier') },
    currency: { path: 'currency', label: say('Moneda extranjera', 'Foreign currency') },
  },
  measures: {
    debit: { ...LOCAL_MONEY, label: say('Debe', 'Debit'), plus: 'debit' },
    credit: { ...LOCAL_MONEY, label: say('Haber', 'Credit'), plus: 'credit' },
    balance: {
      ...LOCAL_MONEY,
      label: say('Saldo', 'Balance'),
      help: say('Debe menos Haber, del período pedido.', 'Debit less credit, in the period asked for.'),
      plus: 'debit',
      minus: 'credit',
    },
    foreignAmount: {
      label: say('Importe en moneda extranjera', 'Foreign amount'),
      plus: 'foreignAmount',
      currency: 'currency',
    },
  },
  suggested: ['month', 'accountType', 'account', 'accountName', 'costCentreName', 'source'],
  pivot: {
    rows: ['accountType', 'accountName'],
    columns: [],
    filters: ['month', 'costCentreName', 'source'],
    measures: ['debit', 'credit', 'balance'],
    chart: 'bar',
  },
});
