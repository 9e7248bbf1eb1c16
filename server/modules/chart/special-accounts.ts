import { choice, reference } from '../../catalog/fields.js';
import { defineTable } from '../../catalog/table.js';
import type { Books } from '../../catalog/workspace.js';
import { type Problem, problem } from '../../values/faults.js';
import { say } from '../../values/language.js';
import { ACCOUNT, type Chart, chartOf } from './accounts.js';

const ROLES = {
  customers: { label: say('Clientes', 'Customers') },
  suppliers: { label: say('Proveedores', 'Suppliers') },
  cash: { label: say('Caja', 'Cash') },
  sales: { label: say('Ventas', 'Sales') },
  purchases: { label: say('Compras', 'Purchases') },
  'output-vat': { label: say('IVA de ventas', 'Output VAT') },
  'input-vat': { label: say('IVA de compras', 'Input VAT') },
  'vat-payable': { label: say('IVA a pagar', 'VAT payable') },
  'vat-receivable': { label: say('IVA a favor', 'VAT receivable') },
  perceptions: { label: say('Percepciones cobradas', 'Perceptions collected') },
  'perceptions-suffered': { label: say('Percepciones sufridas', 'Perceptions suffered') },
  withholdings: { label: say('Retenciones a depositar', 'Withholdings payable') },
  'interest-earned': { label: say('Intereses ganados', 'Interest earned') },
  'interest-paid': { label: say('Intereses pagados', 'Interest paid') },
  'bank-charges': { label: say('Gastos bancarios', 'Bank charges') },
  inventory: { label: say('Mercaderías', 'Inventory') },
  'cost-of-sales': { label: say('Costo de ventas', 'Cost of sales') },
  opening: { label: say('Saldos iniciales', 'Opening balances') },
  result: { label: say('Resultado del ejercicio', 'Result for the year') },
  'retained-earnings': { label: say('Resultados acumulados', 'Retained earnings') },
} as const;

export type Role = keyof typeof ROLES;

export const specialAccounts = defineTable({
  name: 'special-accounts',
  label: say('Cuentas especiales', 'Special accounts'),
  help: say(
    'Las cuentas que usan los asientos automáticos cuando nada indica otra.',
    'The accounts that automatic entries use when nothing names another.',
  ),
  key: ['role'],
  lookups: {
    accountName: { via: 'account', field: 'name', label: say('Nombre de la cuenta', 'Account name') },
  },
  fields: {
    role: choice({ label: say('Uso', 'Role'), choices: ROLES, required: true }),
    account: reference({
      ...ACCOUNT,
      help: say(
        'Si es un rubro, su primera cuenta imputable.',
        'If it is a heading, its first postable account.',
      ),
      required: true,
    }),
  },
});

function noSpecialAccount(role: Role): Problem {
  const { label } = ROLES[role];
  return problem(
    'no-special-account',
    `Falta la cuenta para «${label.es}». Indique una imputable en «Cuentas especiales».`,
    `There is no account for "${label.en}". Give a postable one in "Special accounts".`,
  );
}

export type SpecialAccounts = (role: Role) => number | Problem;

/** A role's account, or the first under its heading. A party's role falls to its first control account. */
export async function specialAccountsOf(books: Books, known?: Chart): Promise<SpecialAccounts> {
  const chart = known ?? (await chartOf(books));
  const found = new Map<string, number>();
  for (const { role, account } of await books.all(specialAccounts)) {
    const candidates = chart.postableIn(account);
    const first = candidates.find(({ active }) => active) ?? candidates[0];
    if (first) found.set(role, first.id);
  }
  for (const { id, control, active } of chart.postableIn(null)) {
    if (control && active && !found.has(control)) found.set(control, id);
  }
  return (role) => found.get(role) ?? noSpecialAccount(role);
}
