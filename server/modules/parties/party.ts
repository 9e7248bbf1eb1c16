// What customers and suppliers have in common: who they are for the tax authority.

import { boolean, choice, reference, setting } from '../../catalog/fields.js';
import type { Row, Table } from '../../catalog/table.js';
import { type Books, type Change, type Checking, type Findings, surviving } from '../../catalog/workspace.js';
import { groupBy } from '../../values/batches.js';
import type { Country } from '../../values/countries.js';
import { type Problem, problem } from '../../values/faults.js';
import { say } from '../../values/language.js';
import { TAX_ID, TAX_STATUS } from '../company/common-fields.js';
import { settingsIn } from '../company/company.js';
import { CONTACT, CURRENCY } from '../company/reference-tables.js';
import { isDni, notADni, objectionToTaxId, report } from '../company/tax-id-rules.js';

export const PARTY = {
  taxId: TAX_ID,
  idType: choice({
    label: say('Tipo de documento', 'Id type'),
    aliases: ['Tipo doc.', 'Tipo de doc.'],
    help: say(
      'Vacío: se deduce del número y de la condición fiscal.',
      'Empty: it follows from the number and the tax status.',
    ),
    choices: {
      'tax-number': {
        label: say('CUIT, RUC o NIF', 'CUIT, RUC or NIF'),
        aliases: ['CUIT', 'CUIL', 'CDI', 'RUC', 'NIF', 'CIF', 'NIE'],
      },
      dni: { label: say('DNI', 'DNI') },
      passport: { label: say('Pasaporte', 'Passport'), aliases: ['PAS'] },
      other: { label: say('Otro', 'Other'), aliases: ['Carné de extranjería', 'CE'] },
    },
  }),
  taxStatus: choice({
    ...TAX_STATUS,
    help: say(
      'Vacía: inscripto si tiene CUIT, RUC o NIF; si no, consumidor final.',
      'Empty: registered if it has a CUIT, RUC or NIF; otherwise final consumer.',
    ),
    default: ({ taxId, idType }, { country }) => {
      const personal = idType ? idType !== 'tax-number' : country === 'PE' && isDni(country, String(taxId));
      return !taxId || personal ? 'final-consumer' : 'registered';
    },
  }),
  ...CONTACT,
  currency: reference({ ...CURRENCY, default: setting('currency') }),
  currencyClause: boolean({
    label: say('Cláusula de moneda extranjera', 'Foreign-currency clause'),
    help: say('Su saldo se lleva en moneda extranjera.', 'Its balance is kept in foreign currency.'),
    default: false,
  }),
} as const;

type PartyFields = Pick<typeof PARTY, 'taxId' | 'idType' | 'taxStatus' | 'email'>;
type Party = Row<PartyFields>;

export function idTypeOf(
  { taxId, idType, taxStatus }: Party,
  country: Country,
): NonNullable<Party['idType']> {
  if (idType) return idType;
  if (taxStatus === 'foreign') return 'other';
  const personal = taxStatus === 'final-consumer' && country !== 'ES' && isDni(country, taxId ?? '');
  return personal ? 'dni' : 'tax-number';
}

const MISSING_TAX_ID = problem(
  'missing-tax-id',
  'Con esta condición fiscal hace falta el CUIT, RUC o NIF. Complételo o cambie la condición.',
  'This tax status needs a CUIT, RUC or NIF. Fill it in or change the status.',
);

const DNI_NOT_ENOUGH = problem(
  'invalid-tax-id',
  'Parece un DNI, que solo sirve para un consumidor final. Escriba el número fiscal de 11 dígitos, o ponga la condición «Consumidor final».',
  'This looks like a DNI, which serves only a final consumer. Type the 11-digit tax number, or set the status to "Final consumer".',
);

const ODD_EMAIL = problem(
  'doubtful-email',
  'No parece una dirección de correo. Revísela; si son varias, sepárelas con punto y coma.',
  'This does not look like an email address. Check it; separate several with semicolons.',
);

export function checkParty(party: Party, checking: Omit<Checking<PartyFields>, 'before'>): void {
  const { taxId, taxStatus, email } = party;
  if (
    email &&
    checking.touched('email') &&
    !email.split(/[;,]/).every((each) => /^[^@\s]+@[^@\s]+$/.test(each.trim()))
  ) {
    checking.warn('email', ODD_EMAIL);
  }
  if (!checking.touched('taxId', 'idType', 'taxStatus')) return;
  const { country } = checking;
  const needsOne = taxStatus !== 'final-consumer' && taxStatus !== 'foreign';
  if (!taxId) {
    const strictness = settingsIn(checking).missingTaxIds;
    if (needsOne && strictness !== 'allow')
      checking[strictness === 'refuse' ? 'fault' : 'warn']('taxId', MISSING_TAX_ID);
    return;
  }
  const type = idTypeOf(party, country);
  if (needsOne && country !== 'ES' && isDni(country, taxId)) checking.fault('taxId', DNI_NOT_ENOUGH);
  else if (type === 'tax-number') report(objectionToTaxId(country, taxId), checking);
  else if (type === 'dni' && !isDni(country, taxId)) report(notADni(taxId), checking);
}

const repeatedTaxId = (taxId: string, holder: string): Problem =>
  problem(
    'repeated-tax-id',
    `El número ${taxId} también es de «${holder}». Revise si es la misma persona y use un solo código.`,
    `The number ${taxId} also belongs to "${holder}". Check whether it is the same party, and use one code.`,
  );

export async function reviewTaxIds(
  table: Table,
  changes: readonly Change[],
  books: Books,
  findings: Findings,
): Promise<void> {
  const strictness = settingsIn(books).repeatedTaxIds;
  if (strictness === 'allow') return;
  // Foreign parties share their country's generic number.
  const given = surviving(changes).filter(
    ({ before, after }) => after.taxId && after.taxId !== before?.taxId && after.taxStatus !== 'foreign',
  );
  const holders = groupBy(
    await books.where(
      table,
      'taxId',
      given.map(({ after }) => after.taxId ?? null),
    ),
    ({ taxId }) => taxId,
  );
  for (const change of given) {
    // Stored records come first, so the first holder keeps the number and later ones are at fault.
    const typeOf = (party: Row): string => idTypeOf(party as Party, books.country);
    const holder = holders.get(change.after.taxId)?.find((other) => typeOf(other) === typeOf(change.after));
    if (!holder || holder.id === change.id) continue;
    const repeated = repeatedTaxId(String(holder.taxId), String(holder.code));
    if (strictness === 'warn') findings.warn(change, 'taxId', repeated);
    else if (strictness === 'refuse' || typeOf(holder) === 'tax-number')
      findings.fault(change, 'taxId', repeated);
  }
}
