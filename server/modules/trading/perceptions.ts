import { AMOUNT, choice, date, decimal, PERCENT, reference } from '../../catalog/fields.js';
import { defineTable, type RowOf } from '../../catalog/table.js';
import { problem } from '../../values/faults.js';
import { say } from '../../values/language.js';
import { ACCOUNT } from '../chart/accounts.js';
import { CODE, NAME, SOURCE } from '../company/common-fields.js';
import { PROVINCE } from '../company/reference-tables.js';

export const PERCEPTION_RATE = decimal({ ...PERCENT, label: say('Alícuota %', 'Rate %'), required: true });

export const VALIDITY = {
  validFrom: date({ label: say('Vigente desde', 'Valid from'), aliases: ['Desde'] }),
  validTo: date({ label: say('Vigente hasta', 'Valid to'), aliases: ['Hasta'] }),
} as const;

export function isValidOn(
  day: string,
  { validFrom, validTo }: Record<keyof typeof VALIDITY, string | null>,
): boolean {
  return (validFrom ?? day) <= day && day <= (validTo ?? day);
}

const NEEDS_PROVINCE = problem(
  'required',
  'Para percibir a los clientes de una provincia hay que indicarla. Complete «Provincia» o cambie «Se aplica a».',
  'To charge the customers of a province, name it. Fill in "Province" or change "Applies to".',
);

export const perceptions = defineTable({
  name: 'perceptions',
  label: say('Regímenes de percepción', 'Perception regimes'),
  aliases: ['Percepciones', 'Perceptions'],
  help: say(
    'Los impuestos que la empresa agrega a sus facturas como agente de percepción.',
    'The taxes that the company adds to its invoices as a collecting agent.',
  ),
  key: ['code'],
  fields: {
    code: CODE,
    name: NAME,
    tax: choice({
      label: say('Impuesto', 'Tax'),
      help: say(
        'La de IVA se calcula sobre el neto gravado; las demás, sobre todo el neto.',
        'A VAT perception is worked out on the taxed net; the others, on all the net.',
      ),
      choices: {
        turnover: { label: say('Ingresos Brutos', 'Turnover tax'), aliases: ['IIBB'] },
        vat: { label: say('IVA', 'VAT'), aliases: ['IGV'] },
        municipal: { label: say('Municipal', 'Municipal') },
        other: { label: say('Otro', 'Other') },
      },
      default: 'turnover',
    }),
    rate: PERCEPTION_RATE,
    appliesTo: choice({
      label: say('Se aplica a', 'Applies to'),
      help: say(
        'Además de los de «Percepciones por cliente». Nunca alcanza por sí sola a un consumidor final.',
        'Besides those in "Customer perceptions". By itself it never reaches a final consumer.',
      ),
      choices: {
        listed: { label: say('Solo los indicados', 'Only those listed') },
        province: { label: say('Los de la provincia', 'Those of the province') },
        registered: { label: say('Todos los inscriptos', 'All registered') },
      },
      default: ({ province }) => (province === null ? 'listed' : 'province'),
    }),
    province: PROVINCE,
    minimumBase: decimal({
      ...AMOUNT,
      label: say('Base mínima', 'Minimum base'),
      help: say('Con un neto menor no se percibe.', 'Below this net nothing is charged.'),
      min: '0',
    }),
    account: reference({
      ...ACCOUNT,
      help: say('Vacía: la cuenta especial de percepciones.', 'Empty: the special account for perceptions.'),
    }),
    ...VALIDITY,
    source: SOURCE,
  },
  check({ appliesTo, province }, checking) {
    if (appliesTo === 'province' && province === null) checking.fault('province', NEEDS_PROVINCE);
  },
});

export type Perception = RowOf<typeof perceptions>;

export const PERCEPTION = reference({
  to: perceptions,
  label: say('Régimen de percepción', 'Perception regime'),
});
