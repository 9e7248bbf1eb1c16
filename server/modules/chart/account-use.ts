// What stands against using an account, worded alike wherever one is chosen.

import { type Problem, problem } from '../../values/faults.js';
import { type Account, accounts } from './accounts.js';

const FLAGS = {
  sales: 'forSales',
  purchases: 'forPurchases',
  treasury: 'forTreasury',
  manual: 'forManualEntries',
} as const;

export type Area = keyof typeof FLAGS;

export function named({ code, name }: Account): string {
  return `${code} ${name}`;
}

export const isHeading = (account: Account): Problem =>
  problem(
    'account-is-heading',
    `«${named(account)}» es un rubro y no recibe asientos. Elija una de sus cuentas imputables.`,
    `"${named(account)}" is a heading and takes no entries. Choose one of its postable accounts.`,
  );

export const isInactive = (account: Account): Problem =>
  problem(
    'inactive-account',
    `La cuenta «${named(account)}» está inhabilitada. Use otra, o habilítela en «Plan de cuentas».`,
    `Account "${named(account)}" is inactive. Use another, or make it active in "Chart of accounts".`,
  );

export const takesNoCostCentres = (account: Account): Problem =>
  problem(
    'no-cost-centres',
    `La cuenta «${named(account)}» no usa centros de costo. Quite el centro, o active «Usa centros de costo» en «Plan de cuentas».`,
    `Account "${named(account)}" does not use cost centres. Take the centre off, or turn on "Uses cost centres" in "Chart of accounts".`,
  );

export const keptForCustomers = (account: Account): Problem =>
  problem(
    'control-account',
    `«${named(account)}» tiene que coincidir con las cuentas corrientes, y solo la mueven los comprobantes de cada cliente. Cargue una nota de débito o de crédito, o un saldo inicial (tipo SI), en «Facturas de venta», o use otra cuenta.`,
    `"${named(account)}" must agree with the customers' balances, so only their documents move it. Load a debit or credit note, or an opening balance (type SI), in "Sales invoices", or use another account.`,
  );

function notEnabled(account: Account, area: Area): Problem {
  const { label } = accounts.field(FLAGS[area]);
  return problem(
    'account-not-enabled',
    `La cuenta «${named(account)}» no se admite aquí. Use otra, o active «${label.es}» en «Plan de cuentas».`,
    `Account "${named(account)}" is not allowed here. Use another, or turn on "${label.en}" in "Chart of accounts".`,
  );
}

export function objectionToAccount(account: Account, area: Area): Problem | undefined {
  if (!account.postable) return isHeading(account);
  return account[FLAGS[area]] ? undefined : notEnabled(account, area);
}
