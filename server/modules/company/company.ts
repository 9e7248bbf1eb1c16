import { choice, code, date, integer, reference, text } from '../../catalog/fields.js';
import { defineTable, type RowOf } from '../../catalog/table.js';
import type { Circumstances } from '../../catalog/workspace.js';
import { isTimeZone } from '../../values/dates.js';
import { type Problem, problem } from '../../values/faults.js';
import { say } from '../../values/language.js';
import { LEGAL_NAME, TAX_ID, TAX_STATUS } from './common-fields.js';
import { CONTACT, CURRENCY, units, vatRates } from './reference-tables.js';
import { objectionToTaxId, report } from './tax-id-rules.js';

export const STRICTNESS = {
  allow: { label: say('Permitir', 'Allow') },
  warn: { label: say('Advertir', 'Warn'), aliases: ['Confirmar', 'Avisar'] },
  refuse: { label: say('Rechazar', 'Refuse') },
} as const;

const unknownTimeZone = (name: string): Problem =>
  problem(
    'unknown-time-zone',
    `«${name}» no es una zona horaria. Escriba una como America/Argentina/Buenos_Aires, America/Lima o Europe/Madrid.`,
    `"${name}" is not a time zone. Type one such as America/Argentina/Buenos_Aires, America/Lima or Europe/Madrid.`,
  );

export const company = defineTable({
  name: 'company',
  label: say('Empresa', 'Company'),
  help: say(
    'Los datos y parámetros de la empresa, en una sola fila.',
    "The company's profile and settings, in one row.",
  ),
  sensitivity: 'settings',
  key: [],
  fields: {
    name: LEGAL_NAME,
    taxId: code({ ...TAX_ID, required: true }),
    taxStatus: choice({ ...TAX_STATUS, default: 'registered' }),
    ...CONTACT,
    turnoverTaxNumber: text({
      label: say('N.º de Ingresos Brutos', 'Turnover tax number'),
      aliases: ['Ingresos Brutos', 'IIBB'],
      countries: ['AR'],
      width: 16,
    }),
    startedOn: date({ label: say('Inicio de actividades', 'Started on'), past: true }),
    branch: integer({
      label: say('N.º de sucursal', 'Branch number'),
      aliases: ['Sucursal'],
      help: say(
        'Distingue a la empresa en los cubos consolidados, así que no puede repetirse en ellos.',
        'Tells the company apart in consolidated cubes, so it cannot be repeated in them.',
      ),
      required: true,
      min: 1,
      max: 999_999,
    }),
    currency: reference({
      ...CURRENCY,
      help: say('La moneda de los libros.', 'The currency of the books.'),
      required: true,
    }),
    timeZone: text({
      label: say('Zona horaria', 'Time zone'),
      help: say('Decide qué día es hoy.', 'Decides what day it is today.'),
      required: true,
      width: 32,
    }),
    defaultUnit: reference({
      to: units,
      label: say('Unidad habitual', 'Default unit'),
      help: say('La de los artículos nuevos que no indican otra.', 'For new articles that give no other.'),
      required: true,
    }),
    defaultVatRate: reference({
      to: vatRates,
      label: say('IVA habitual %', 'Default VAT %'),
      localLabels: { PE: say('IGV habitual %', 'Default VAT %') },
      help: say('La de los artículos nuevos que no indican otra.', 'For new articles that give no other.'),
      required: true,
    }),
    missingTaxIds: choice({
      label: say('Sin identificación fiscal', 'Missing tax ids'),
      help: say(
        'Qué hacer con un cliente o proveedor que debería tenerla.',
        'What to do with a customer or supplier that should have one.',
      ),
      choices: STRICTNESS,
      default: 'allow',
    }),
    repeatedTaxIds: choice({
      label: say('Identificación fiscal repetida', 'Repeated tax ids'),
      help: say(
        'Qué hacer cuando dos clientes, o dos proveedores, tienen la misma.',
        'What to do when two customers, or two suppliers, have the same one.',
      ),
      choices: {
        ...STRICTNESS,
        'refuse-tax-number': { label: say('Rechazar solo CUIT, RUC o NIF', 'Refuse only CUIT, RUC or NIF') },
      },
      default: 'allow',
    }),
  },
  check({ taxId, timeZone }, checking) {
    if (taxId && checking.touched('taxId')) report(objectionToTaxId(checking.country, taxId), checking);
    if (timeZone && !isTimeZone(timeZone)) checking.fault('timeZone', unknownTimeZone(timeZone));
  },
});

export function settingsIn({ settings }: Circumstances): Readonly<RowOf<typeof company>> {
  return settings as RowOf<typeof company>;
}
