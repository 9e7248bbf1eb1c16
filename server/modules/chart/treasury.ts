import { choice, reference, setting, text } from '../../catalog/fields.js';
import { defineTable, type RowOf } from '../../catalog/table.js';
import { surviving, touched } from '../../catalog/workspace.js';
import type { Country } from '../../values/countries.js';
import { type Problem, problem } from '../../values/faults.js';
import { say } from '../../values/language.js';
import { ACTIVE, CODE, NAME } from '../company/common-fields.js';
import { CURRENCY } from '../company/reference-tables.js';
import { keptForCustomers, objectionToAccount } from './account-use.js';
import { ACCOUNT, chartOf } from './accounts.js';
import { bareBankNumber, isCbu, isIban } from './bank-numbers.js';
import { specialAccountsOf } from './special-accounts.js';

const wrongNumber = (kind: string, number: string, es: string, en: string): Problem =>
  problem(
    'invalid-bank-number',
    `«${number}» no es un ${kind} válido: ${es}. Cópielo otra vez del banco, en una celda con formato de texto.`,
    `"${number}" is not a valid ${kind}: ${en}. Copy it again from the bank, into a cell formatted as text.`,
  );

function objectionToBankNumber(country: Country, number: string): Problem | undefined {
  const [es, en] = ['su largo o sus dígitos de control no coinciden', 'its length or check digits are wrong'];
  if (country === 'ES' || /^[A-Z]{2}/.test(number))
    return isIban(number) ? undefined : wrongNumber('IBAN', number, es, en);
  if (country === 'AR') return isCbu(number) ? undefined : wrongNumber('CBU', number, es, en);
  return /^\d{20}$/.test(number)
    ? undefined
    : wrongNumber('CCI', number, 'lleva 20 dígitos', 'it takes 20 digits');
}

export const treasuryAccounts = defineTable({
  name: 'treasury-accounts',
  label: say('Cuentas de tesorería', 'Treasury accounts'),
  aliases: ['Cajas y bancos', 'Cuentas de fondos'],
  help: say(
    'Por dónde entra y sale el dinero: cajas, bancos, cheques, tarjetas y retenciones.',
    'Where money comes in and goes out: cash, banks, cheques, cards and withholdings.',
  ),
  key: ['code'],
  lookups: {
    accountName: { via: 'account', field: 'name', label: say('Nombre de la cuenta', 'Account name') },
  },
  fields: {
    code: CODE,
    name: NAME,
    kind: choice({
      label: say('Clase', 'Kind'),
      aliases: ['Tipo'],
      choices: {
        cash: { label: say('Efectivo', 'Cash'), aliases: ['Caja'] },
        bank: { label: say('Banco', 'Bank') },
        cheques: { label: say('Cheques en cartera', 'Cheques'), aliases: ['Valores'] },
        card: { label: say('Tarjeta', 'Card') },
        withholding: { label: say('Retención sufrida', 'Withholding'), aliases: ['Retención'] },
        'credit-invoices': { label: say('Facturas de crédito', 'Credit invoices') },
        other: { label: say('Otra', 'Other') },
      },
      default: ({ bank, bankNumber }) => (bank || bankNumber ? 'bank' : 'cash'),
    }),
    account: reference({
      ...ACCOUNT,
      help: say('Vacía: la cuenta especial de caja.', 'Empty: the special account for cash.'),
      proposed: true,
    }),
    currency: reference({ ...CURRENCY, default: setting('currency') }),
    bank: text({ label: say('Banco', 'Bank'), aliases: ['Entidad'], width: 20 }),
    branch: text({ label: say('Sucursal', 'Branch'), aliases: ['Agencia', 'Oficina'], width: 14 }),
    accountNumber: text({ label: say('Número de cuenta', 'Account number'), maxLength: 40, width: 18 }),
    bankNumber: text({
      label: say('Clave bancaria', 'Bank number'),
      localLabels: { AR: say('CBU', 'CBU'), PE: say('CCI', 'CCI'), ES: say('IBAN', 'IBAN') },
      normalize: bareBankNumber,
      maxLength: 42,
      width: 26,
    }),
    swift: text({ label: say('SWIFT', 'SWIFT'), aliases: ['BIC'], maxLength: 11, width: 12 }),
    active: ACTIVE,
  },
  check({ bankNumber }, checking) {
    const objection = bankNumber && objectionToBankNumber(checking.country, bankNumber);
    if (objection) checking.fault('bankNumber', objection);
  },
  async review(changes, books, findings): Promise<void> {
    const chart = await chartOf(books);
    for (const change of surviving(changes).filter((each) => touched(each, 'account'))) {
      const account = chart.get(change.after.account);
      if (!account) continue;
      const objection =
        account.control === 'customers' ? keptForCustomers(account) : objectionToAccount(account, 'treasury');
      if (objection) findings.fault(change, 'account', objection);
    }
  },
  async effects(changes, workspace): Promise<void> {
    const lacking = surviving(changes).filter(({ after }) => after.account === null);
    if (lacking.length === 0) return;
    const cash = (await specialAccountsOf(workspace))('cash');
    for (const change of lacking) {
      if (typeof cash === 'number') workspace.update(treasuryAccounts, change.after, { account: cash });
      else workspace.fault(change, 'account', cash);
    }
  },
});

export type TreasuryAccount = RowOf<typeof treasuryAccounts>;

export const TREASURY_ACCOUNT = reference({
  to: treasuryAccounts,
  label: say('Cuenta de tesorería', 'Treasury account'),
});
