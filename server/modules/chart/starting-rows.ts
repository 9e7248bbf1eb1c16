// Turns a country's starting chart into the rows that a new company is given.

import type { StartingRows } from '../../catalog/module.js';
import type { Country } from '../../values/countries.js';
import type { Values } from '../../values/value.js';
import { COUNTRY_DATA } from '../company/countries.js';
import { accounts } from './accounts.js';
import { ARGENTINA } from './countries/argentina.js';
import { PERU } from './countries/peru.js';
import { SPAIN } from './countries/spain.js';
import type { StartingChart } from './countries/starting-chart.js';
import { specialAccounts } from './special-accounts.js';
import { journalTemplates } from './templates.js';
import { treasuryAccounts } from './treasury.js';

const CHARTS: Readonly<Record<Country, StartingChart>> = { AR: ARGENTINA, PE: PERU, ES: SPAIN };

function accountRows({ accounts: listing, special }: StartingChart): Values[] {
  const listed = [...listing.matchAll(/^ *(\d+) (.+?)(?: = (\w+))?$/gm)];
  const controls = { [special.customers]: 'customers', [special.suppliers]: 'suppliers' };
  return listed.map(([, code = '', name = '', type = null], position) => ({
    code,
    name,
    type,
    postable: !listed[position + 1]?.[1]?.startsWith(code),
    control: controls[code] ?? null,
  }));
}

function line(variable: string, side: string, account: string | null = null, opposite = account): Values {
  return { variable, side, account, oppositeAccount: opposite === account ? null : opposite };
}

/** Lines without an account follow the special accounts, so that one edit there moves them all. */
function saleLines(gain: string | null = null, loss = gain): Values[] {
  return [
    line('total', 'debit'),
    line('taxed', 'credit', gain, loss),
    line('exempt', 'credit', gain, loss),
    line('by-line', 'credit'),
    line('vat', 'credit'),
    line('other-taxes', 'credit'),
  ];
}

function templateRows({ special, freight, exchange, dueDate, rounding }: StartingChart): Values[] {
  const template = (code: string, name: string, lines: Values[], area = 'sales'): Values[] =>
    lines.map((each) => ({ code, name, area, ...each }));
  return [
    template('VTA', 'Ventas', [
      ...saleLines(),
      line('surcharge', 'credit', freight),
      line('interest', 'credit'),
    ]),
    template('DIF', 'Diferencia de cambio', saleLines(...exchange)),
    template('INT', 'Intereses por mora', saleLines(special['interest-earned'])),
    template('AJV', 'Ajuste por fecha de pago', saleLines(...dueDate)),
    template('RED', 'Redondeo', saleLines(...rounding)),
    template('SI', 'Saldo inicial', saleLines(special.opening)),
    template('COB', 'Cobranza', [line('tenders', 'debit'), line('total', 'credit')], 'treasury'),
  ].flat();
}

export function startingChart(country: Country): StartingRows[] {
  const chart = CHARTS[country];
  const { currency = null } = COUNTRY_DATA[country].settings;
  return [
    { table: accounts, rows: accountRows(chart) },
    {
      table: specialAccounts,
      rows: Object.entries(chart.special).map(([role, account]) => ({ role, account })),
    },
    {
      table: treasuryAccounts,
      rows: chart.treasury.map(([code, name, kind, account]) => ({ code, name, kind, account, currency })),
    },
    { table: journalTemplates, rows: templateRows(chart) },
  ];
}
