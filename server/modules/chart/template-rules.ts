// What makes a journal template sound, so that every entry made from it balances.

import { type Problem, problem } from '../../values/faults.js';
import { type Area, keptForCustomers, named, objectionToAccount, takesNoCostCentres } from './account-use.js';
import type { Account, Chart } from './accounts.js';
import type { TemplateLine, Variable } from './templates.js';

const WITH_THE_TOTAL: readonly Variable[] = ['total', 'discount', 'advances'];
const BRING_THEIR_ACCOUNT: readonly Variable[] = ['by-line', 'tenders'];
/** No special account stands behind these. */
const NEED_AN_ACCOUNT: readonly Variable[] = ['discount', 'advances', 'surcharge'];

const NO_TOTAL = problem(
  'template-without-total',
  'Error en la definición de Debe y Haber: falta el renglón del Total. Agréguelo.',
  'The debit and credit sides are wrongly defined: the Total has no line. Add it.',
);

const WRONG_SIDE = problem(
  'template-sides',
  'Error en la definición de Debe y Haber: Total, Bonificación y Anticipos van en una columna, y todo lo demás en la otra. Cambie la columna de este renglón.',
  "The debit and credit sides are wrongly defined: Total, Discount and Advances go on one side, and all else on the other. Change this line's side.",
);

const repeated = (line: number): Problem =>
  problem(
    'repeated-figure',
    `Este importe ya está en el renglón ${line} y se contabilizaría dos veces. Quite uno de los dos.`,
    `This figure is already on line ${line} and would be posted twice. Remove one of the two.`,
  );

const ACCOUNT_NOT_WANTED = problem(
  'account-not-wanted',
  'Este importe toma la cuenta de cada artículo o valor del comprobante. Deje la celda vacía.',
  "This figure takes the account of each of the document's lines or tenders. Leave the cell empty.",
);

const ACCOUNT_NEEDED = problem(
  'required',
  'Este renglón necesita una cuenta. Complétela o quite el renglón.',
  'This line needs an account. Fill it in or remove the line.',
);

const RATE_NOT_WANTED = problem(
  'rate-not-wanted',
  'Solo los renglones de IVA llevan alícuota. Deje la celda vacía.',
  'Only VAT lines take a rate. Leave the cell empty.',
);

const SPLIT_WITHOUT_ACCOUNT = problem(
  'split-without-account',
  'Solo se distribuye un renglón que tiene cuenta. Indique la cuenta o quite la distribución.',
  'Only a line with an account can be split. Give the account or take the split off.',
);

export const notControl = (account: Account): Problem =>
  problem(
    'not-control-account',
    `El total va a la cuenta corriente, y «${named(account)}» no es su cuenta de control. Use una que lo sea, o márquela en «Plan de cuentas».`,
    `The total goes to the party's account, and "${named(account)}" is not a control account for it. Use one that is, or mark it in "Chart of accounts".`,
  );

export interface Flaw {
  readonly line: TemplateLine | undefined;
  readonly field: string | null;
  readonly problem: Problem;
}

/** A template with no lines at all is sound: everything goes to the special accounts. */
export function* flawsIn(lines: readonly TemplateLine[], area: Area, chart: Chart): Generator<Flaw> {
  const total = lines.find(({ variable }) => variable === 'total');
  if (!total && lines.length > 0) yield { line: lines[0], field: 'variable', problem: NO_TOTAL };
  for (const line of lines) {
    const { variable, vatRate, side } = line;
    const first = lines.find((each) => each.variable === variable && each.vatRate === vatRate) ?? line;
    if (first !== line) yield { line, field: 'variable', problem: repeated(first.line) };
    if (total && (side === total.side) !== WITH_THE_TOTAL.includes(variable))
      yield { line, field: 'side', problem: WRONG_SIDE };
    if (vatRate !== null && variable !== 'vat') yield { line, field: 'vatRate', problem: RATE_NOT_WANTED };
    if (line.account === null && NEED_AN_ACCOUNT.includes(variable))
      yield { line, field: 'account', problem: ACCOUNT_NEEDED };
    if (line.account === null && line.split !== null)
      yield { line, field: 'split', problem: SPLIT_WITHOUT_ACCOUNT };
    for (const field of ['account', 'oppositeAccount'] as const) {
      const account = chart.get(line[field]);
      const objection = account && objectionTo(account, line, area);
      if (objection) yield { line, field, problem: objection };
    }
  }
}

function objectionTo(account: Account, { variable, split }: TemplateLine, area: Area): Problem | undefined {
  if (BRING_THEIR_ACCOUNT.includes(variable)) return ACCOUNT_NOT_WANTED;
  const objection = objectionToAccount(account, area);
  if (objection) return objection;
  if (variable === 'total' && !account.control) return notControl(account);
  if (variable !== 'total' && account.control === 'customers') return keptForCustomers(account);
  return split !== null && !account.usesCostCentres ? takesNoCostCentres(account) : undefined;
}
