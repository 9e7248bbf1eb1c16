import { choice, code, date, reference } from '../../catalog/fields.js';
import { defineFunction } from '../../catalog/sheet-function.js';
import { problem } from '../../values/faults.js';
import { say } from '../../values/language.js';
import { isCuit, isNif, isRuc } from '../../values/tax-ids.js';
import { TAX_ID } from './common-fields.js';
import { settingsIn } from './company.js';
import { noRate, RATE_TYPE, rateFinder, rateTypes, USUAL_RATE_TYPE } from './exchange-rates.js';
import { CURRENCY, currencies } from './reference-tables.js';

export const ON_DATE = date({
  label: say('Fecha', 'Date'),
  help: say('Hoy, si no se indica.', 'Today, if not given.'),
  default: (_values, { today }) => today,
});

const WHICH_TYPE = problem(
  'required',
  'Hay varios tipos de cotización. Indique uno como tercer argumento.',
  'There are several rate types. Give one as the third argument.',
);

export const exchangeRateFunction = defineFunction({
  name: 'exchange-rate',
  label: say('COTIZACION', 'EXCHANGERATE'),
  help: say(
    'La última cotización de una moneda hasta una fecha.',
    "A currency's latest rate on or before a date.",
  ),
  parameters: {
    currency: reference({
      ...CURRENCY,
      help: say('Su código, como USD.', 'Its code, such as USD.'),
      required: true,
    }),
    date: ON_DATE,
    type: reference({
      ...RATE_TYPE,
      help: say('El oficial, si no se indica.', 'The official one, if not given.'),
    }),
  },
  gives: 'decimal',
  async answer(calls, inquiry) {
    const types = await inquiry.all(rateTypes);
    const usual = types.length === 1 ? types[0] : types.find((each) => each.code === USUAL_RATE_TYPE);
    const named = await inquiry.byId(
      currencies,
      calls.map(({ currency }) => currency),
    );
    const rateOf = await rateFinder(inquiry, named.keys());
    return calls.map((call) => {
      if (call.currency === settingsIn(inquiry).currency) return '1';
      const type = call.type === null ? usual : types.find(({ id }) => id === call.type);
      if (!type) return WHICH_TYPE;
      return (
        rateOf(call.currency, type.id, call.date)?.rate ??
        noRate(named.get(call.currency)?.code ?? '', type.code, call.date)
      );
    });
  },
});

const CHECKS = { AR: isCuit, PE: isRuc, ES: isNif };

export const taxIdFunction = defineFunction({
  name: 'valid-tax-id',
  label: say('IDVALIDO', 'VALIDTAXID'),
  help: say(
    'Si un CUIT, RUC o NIF tiene bien el dígito verificador. No consulta al organismo.',
    'Whether a CUIT, RUC or NIF has the right check digit. It does not ask the authority.',
  ),
  parameters: {
    taxId: code({
      label: say('Número', 'Number'),
      help: TAX_ID.help,
      normalize: TAX_ID.normalize,
      maxLength: 200,
      required: true,
    }),
    country: choice({
      label: say('País', 'Country'),
      help: say(
        'AR, PE o ES. El de la empresa, si no se indica.',
        "AR, PE or ES. The company's, if not given.",
      ),
      choices: {
        AR: { label: say('Argentina', 'Argentina') },
        PE: { label: say('Perú', 'Peru') },
        ES: { label: say('España', 'Spain') },
      },
      default: (_values, { country }) => country,
    }),
  },
  gives: 'boolean',
  answer: async (calls) => calls.map(({ taxId, country }) => CHECKS[country](taxId)),
});
