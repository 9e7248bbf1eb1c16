// The parameters that the ledger's reports share, and the lines that they select.

import { AMOUNT, code, decimal, reference, text, type ValuesOf } from '../../../catalog/fields.js';
import type { Inquiry } from '../../../catalog/inquiry.js';
import { type Filters, given } from '../../../catalog/query.js';
import { type Problem, problem, Refusal } from '../../../values/faults.js';
import { say } from '../../../values/language.js';
import { byCode } from '../../chart/account-tree.js';
import { ACCOUNT, type Chart, chartOf } from '../../chart/accounts.js';
import { COST_CENTRE } from '../../chart/cost-centres.js';
import { CONCEPT } from '../../chart/templates.js';
import { FROM, ORIGIN, TO } from '../../documents/fields.js';
import { CUSTOMER, SUPPLIER } from '../entries.js';
import { FISCAL_YEAR, fiscalYears } from '../fiscal-years.js';

export const SCOPE = {
  from: FROM,
  to: TO,
  year: reference({
    ...FISCAL_YEAR,
    help: say('Da las fechas que no se indiquen.', 'It gives the dates that are left empty.'),
  }),
  account: reference({
    ...ACCOUNT,
    help: say('Un rubro incluye todas sus cuentas.', 'A heading takes in all its accounts.'),
  }),
  fromAccount: reference({ ...ACCOUNT, label: say('Desde la cuenta', 'From account') }),
  toAccount: reference({ ...ACCOUNT, label: say('Hasta la cuenta', 'To account') }),
  costCentre: COST_CENTRE,
} as const;

export const COLUMNS = {
  account: code({ label: ACCOUNT.label, width: 10 }),
  name: text({ label: say('Nombre de la cuenta', 'Account name'), width: 38 }),
  document: text({ label: ORIGIN.document.label, width: 14 }),
  concept: text({ label: CONCEPT.label, width: 32 }),
  costCentre: code({ label: COST_CENTRE.label }),
  customer: code({ label: CUSTOMER.label }),
  supplier: code({ label: SUPPLIER.label }),
  balance: decimal({
    ...AMOUNT,
    label: say('Saldo', 'Balance'),
    help: say(
      'Debe menos Haber: el saldo acreedor es negativo.',
      'Debits less credits: a credit balance is negative.',
    ),
  }),
} as const;

export const BACKWARDS: Problem = problem(
  'invalid-period',
  'El período termina antes de empezar. Corrija una de las dos fechas.',
  'The period ends before it starts. Fix one of the two dates.',
);

export interface Scope {
  readonly from: string | null;
  readonly to: string | null;
  readonly chart: Chart;
  /** On `ledger-lines`, for all but the dates. */
  readonly filters: Filters;
}

export async function scopeOf(parameters: ValuesOf<typeof SCOPE>, inquiry: Inquiry): Promise<Scope> {
  const year = (await inquiry.all(fiscalYears)).find(({ id }) => id === parameters.year);
  const [from, to] = [parameters.from ?? year?.start ?? null, parameters.to ?? year?.end ?? null];
  if (from && to && to < from) throw new Refusal(BACKWARDS);

  const chart = await chartOf(inquiry);
  const [first, last] = [chart.get(parameters.fromAccount), chart.get(parameters.toAccount)];
  // A range that ends at a heading ends after that heading's accounts.
  const wanted = chart
    .postableIn(parameters.account)
    .filter((each) => !first || byCode(each, first) >= 0)
    .filter((each) => !last || byCode(each, last) <= 0 || chart.lineage(each.id).includes(last));
  const narrowed = parameters.account !== null || first || last;
  return {
    from,
    to,
    chart,
    filters: [
      narrowed ? ['account', 'in', wanted.map(({ id }) => id)] : undefined,
      given('costCentre', '=', parameters.costCentre),
    ],
  };
}
