import { AMOUNT, boolean, choice, date, decimal, PERCENT, reference } from '../../catalog/fields.js';
import { defineTable } from '../../catalog/table.js';
import { surviving, touched } from '../../catalog/workspace.js';
import { problem } from '../../values/faults.js';
import { say } from '../../values/language.js';
import { ACCOUNT, accounts } from '../chart/accounts.js';
import { treasuryAccounts } from '../chart/treasury.js';
import { CODE, LEGAL_NAME, NAME, NOTES } from '../company/common-fields.js';
import { SERIES, series } from '../documents/series.js';
import { priceLists } from '../price-lists/price-lists.js';
import { tariffs } from '../price-lists/tariffs.js';
import { INTEREST_POLICY } from '../terms/interest-policies.js';
import { TERMS } from '../terms/payment-terms.js';
import { AGENT } from '../trading/agents.js';
import { checkParty, PARTY, reviewTaxIds } from './party.js';

export const customerGroups = defineTable({
  name: 'customer-groups',
  label: say('Grupos de clientes', 'Customer groups'),
  help: say(
    'Reúnen clientes y pueden darles una tarifa.',
    'They gather customers and may give them a tariff.',
  ),
  createdOnDemand: true,
  key: ['code'],
  fields: { code: CODE, name: NAME, tariff: reference({ to: tariffs, label: say('Tarifa', 'Tariff') }) },
});

/** The code of the customer that stands for everyone who is not registered. It is created on first use. */
export const OCCASIONAL = '000000';

const NOT_A_CONTROL_ACCOUNT = problem(
  'not-a-control-account',
  'Esa cuenta no es de clientes. Elija una que tenga «Clientes» como control en el plan de cuentas, o deje la celda vacía.',
  'That is not a customers\' account. Choose one whose control is "Customers" in the chart, or leave the cell empty.',
);

export const customers = defineTable({
  name: 'customers',
  label: say('Clientes', 'Customers'),
  aliases: ['Cliente', 'Clients'],
  help: say(
    'A quiénes se les vende, con sus datos fiscales y comerciales.',
    'Who the company sells to, with their tax and trading details.',
  ),
  key: ['code'],
  fields: {
    code: {
      ...CODE,
      aliases: [...CODE.aliases, 'Cód. cliente', 'Código de cliente', 'Código cliente', 'Nro. de cliente'],
    },
    name: { ...LEGAL_NAME, aliases: [...LEGAL_NAME.aliases, 'Cliente'] },
    ...PARTY,
    priceList: reference({
      to: priceLists,
      label: say('Lista de precios', 'Price list'),
      aliases: ['Lista'],
    }),
    discount: decimal({
      ...PERCENT,
      label: say('Bonificación %', 'Discount %'),
      aliases: ['Descuento', 'Dto.'],
      help: say(
        'La que se propone en sus comprobantes. Negativa, es un recargo.',
        'Proposed on its documents. A negative one is a surcharge.',
      ),
      min: '-100',
    }),
    creditLimit: decimal({
      ...AMOUNT,
      label: say('Límite de crédito', 'Credit limit'),
      aliases: ['Límite crédito', 'Cupo', 'Línea de crédito', 'Riesgo máximo'],
      help: say('Vacío o 0: sin control.', 'Empty or 0: not checked.'),
      min: '0',
    }),
    group: reference({ to: customerGroups, label: say('Grupo', 'Group') }),
    vatRegime: choice({
      label: say('Régimen de IVA', 'VAT regime'),
      choices: {
        general: { label: say('General', 'General') },
        exempt: { label: say('Exento', 'Exempt') },
        eu: { label: say('Intracomunitario', 'EU'), aliases: ['UE'] },
        export: { label: say('Exportación', 'Export') },
      },
      default: 'general',
      countries: ['ES'],
    }),
    equivalenceSurcharge: boolean({
      label: say('Recargo de equivalencia', 'Equivalence surcharge'),
      default: false,
      countries: ['ES'],
    }),
    terms: reference({
      ...TERMS,
      help: say('Vacía: la habitual de la empresa.', "Empty: the company's usual ones."),
    }),
    agent: AGENT,
    series: reference({ to: series, label: SERIES.label }),
    interestPolicy: INTEREST_POLICY,
    remitTo: reference({
      to: treasuryAccounts,
      label: say('Paga en', 'Remits to'),
      help: say(
        'La caja o el banco que se propone en sus recibos.',
        'The cash or bank account proposed on its receipts.',
      ),
    }),
    account: reference({
      ...ACCOUNT,
      help: say('Vacía: la cuenta general de clientes.', "Empty: the customers' general account."),
    }),
    disabledOn: date({ label: say('Inhabilitado desde', 'Disabled on'), aliases: ['Fecha de baja'] }),
    notes: NOTES,
  },
  check: checkParty,
  async review(changes, books, findings): Promise<void> {
    await reviewTaxIds(customers, changes, books, findings);
    const given = surviving(changes).filter(
      (change) => change.after.account !== null && touched(change, 'account'),
    );
    const named = await books.byId(
      accounts,
      given.map(({ after }) => after.account ?? 0),
    );
    for (const change of given) {
      if (named.get(change.after.account ?? 0)?.control !== 'customers')
        findings.fault(change, 'account', NOT_A_CONTROL_ACCOUNT);
    }
  },
  outlivesUndo: ({ code }) => code === OCCASIONAL,
});

export const CUSTOMER = reference({
  to: customers,
  label: say('Cliente', 'Customer'),
  aliases: ['Cód. cliente', 'Código de cliente', 'Código cliente', 'Nro. de cliente'],
  help: say('Su código o su nombre.', 'Its code or its name.'),
});

export const CUSTOMER_NAME = {
  via: 'customer',
  field: 'name',
  label: say('Razón social', 'Customer name'),
} as const;
