import { code, date, decimal, PERCENT, reference, text } from '../../catalog/fields.js';
import { defineTable } from '../../catalog/table.js';
import { problem } from '../../values/faults.js';
import { say } from '../../values/language.js';
import { CODE, EMAIL, NAME, SOURCE, VALID_FROM } from './common-fields.js';

export const currencies = defineTable({
  name: 'currencies',
  label: say('Monedas', 'Currencies'),
  help: say(
    'Las monedas con que opera la empresa, por su código ISO.',
    'The currencies that the company uses, by ISO code.',
  ),
  key: ['code'],
  fields: {
    code: code({
      ...CODE,
      help: say('Tres letras, como USD.', 'Three letters, such as USD.'),
      normalize: (typed) => typed.toUpperCase(),
      maxLength: 3,
      width: 9,
    }),
    name: NAME,
    symbol: text({ label: say('Símbolo', 'Symbol'), maxLength: 5, width: 8 }),
  },
});

export const units = defineTable({
  name: 'units',
  label: say('Unidades de medida', 'Units'),
  aliases: ['Unidades'],
  help: say('En qué se cuentan los artículos.', 'What articles are counted in.'),
  createdOnDemand: true,
  key: ['code'],
  fields: { code: code({ ...CODE, width: 8 }), name: NAME },
});

export const provinces = defineTable({
  name: 'provinces',
  label: say('Provincias', 'Provinces'),
  aliases: ['Departamentos', 'Jurisdicciones'],
  help: say(
    'Las provincias o departamentos, para domicilios e impuestos.',
    'Provinces or departments, for addresses and taxes.',
  ),
  createdOnDemand: true,
  key: ['code'],
  fields: {
    code: code({ ...CODE, width: 18 }),
    name: NAME,
    officialCode: text({
      label: say('Código oficial', 'Official code'),
      help: say(
        'Jurisdicción del Convenio Multilateral, ubigeo o código del INE.',
        'Multilateral Agreement jurisdiction, ubigeo or INE code.',
      ),
      maxLength: 10,
      width: 10,
    }),
  },
});

const ENDS_BEFORE_START = problem(
  'invalid-period',
  'La vigencia termina antes de empezar. Corrija una de las dos fechas.',
  'The validity ends before it starts. Fix one of the two dates.',
);

const { required: _required, ...OPTIONAL_VALID_FROM } = VALID_FROM;

export const vatRates = defineTable({
  name: 'vat-rates',
  label: say('Alícuotas de IVA', 'VAT rates'),
  aliases: ['Alícuotas', 'Tasas de IGV', 'Tipos de IVA'],
  help: say(
    'Las tasas que pueden llevar los artículos, con su vigencia.',
    'The rates that articles may carry, with their dates.',
  ),
  key: ['rate'],
  fields: {
    rate: decimal({
      ...PERCENT,
      label: say('Alícuota %', 'Rate %'),
      aliases: ['Tasa', 'Porcentaje', 'Tipo'],
      required: true,
    }),
    name: NAME,
    validFrom: OPTIONAL_VALID_FROM,
    validTo: date({ label: say('Vigente hasta', 'Valid to'), aliases: ['Hasta'] }),
    source: SOURCE,
  },
  check({ validFrom, validTo }, checking) {
    if (validFrom && validTo && validTo < validFrom) checking.fault('validTo', ENDS_BEFORE_START);
  },
});

export const PROVINCE = reference({
  to: provinces,
  label: say('Provincia', 'Province'),
  localLabels: { PE: say('Departamento', 'Department') },
  aliases: ['Prov.', 'Jurisdicción'],
});

export const CURRENCY = reference({ to: currencies, label: say('Moneda', 'Currency'), aliases: ['Divisa'] });

export const CONTACT = {
  email: EMAIL,
  phone: text({
    label: say('Teléfono', 'Phone'),
    aliases: ['Tel.', 'Teléfonos', 'Celular', 'Móvil'],
    width: 19,
  }),
  address: text({
    label: say('Domicilio', 'Address'),
    aliases: ['Dirección', 'Domicilio fiscal'],
    width: 30,
  }),
  city: text({ label: say('Localidad', 'City'), aliases: ['Ciudad', 'Distrito', 'Población'], width: 18 }),
  postalCode: text({
    label: say('Código postal', 'Postal code'),
    aliases: ['CP', 'Cód. postal', 'Zip'],
    maxLength: 20,
    width: 10,
  }),
  province: PROVINCE,
} as const;
