// Fields that many tables share, so that they are named and explained alike everywhere.

import { boolean, choice, code, date, text } from '../../catalog/fields.js';
import { say } from '../../values/language.js';
import { bareTaxId } from '../../values/tax-ids.js';

export const CODE = code({
  label: say('Código', 'Code'),
  aliases: ['Cód.', 'Clave', 'Id'],
  help: say(
    'No distingue mayúsculas; los ceros iniciales cuentan.',
    'Case does not matter; leading zeros do.',
  ),
  required: true,
});

export const NAME = text({
  label: say('Nombre', 'Name'),
  aliases: ['Descripción', 'Description', 'Denominación', 'Descrip.'],
  required: true,
  width: 36,
});

export const LEGAL_NAME = text({
  ...NAME,
  label: say('Razón social', 'Name'),
  aliases: [...NAME.aliases, 'Nombre', 'Apellido y nombre', 'Nombre o razón social', 'Legal name'],
});

export const NOTES = text({
  label: say('Notas', 'Notes'),
  aliases: ['Observaciones', 'Obs.', 'Comentarios', 'Nota', 'Comments', 'Remarks'],
  maxLength: 4000,
  width: 32,
});

export const ACTIVE = boolean({
  label: say('Activo', 'Active'),
  aliases: ['Activa', 'Habilitado', 'Enabled'],
  help: say(
    'Lo inactivo se conserva, pero no se usa en comprobantes nuevos.',
    'What is inactive is kept, but not used in new documents.',
  ),
  default: true,
});

export const EMAIL = text({
  label: say('Correo electrónico', 'Email'),
  aliases: ['Correo', 'Mail'],
  width: 30,
});

export const TAX_ID = code({
  label: say('Identificación fiscal', 'Tax id'),
  localLabels: { AR: say('CUIT', 'CUIT'), PE: say('RUC', 'RUC'), ES: say('NIF', 'NIF') },
  aliases: [
    'CUIT/CUIL',
    'CUIT/DNI',
    'RUC/DNI',
    'CIF',
    'NIF/CIF',
    'Nro. CUIT',
    'Nro. de CUIT',
    'Nro. de documento',
    'Número de documento',
    'Documento',
    'VAT number',
  ],
  help: say('Con o sin guiones.', 'With or without hyphens.'),
  normalize: bareTaxId,
  width: 14,
});

export const TAX_STATUS = choice({
  label: say('Condición fiscal', 'Tax status'),
  localLabels: { AR: say('Condición de IVA', 'Tax status') },
  aliases: [
    'Condición IVA',
    'Cond. IVA',
    'Condición frente al IVA',
    'Situación IVA',
    'Categoría IVA',
    'IVA',
    'Condición',
  ],
  choices: {
    registered: {
      label: say('Responsable inscripto', 'Registered'),
      aliases: [
        'RI',
        'Resp. Inscripto',
        'Resp. Inscrip.',
        'Resp. Insc.',
        'Inscripto',
        'Inscrito',
        'Responsable inscrito',
        'IVA Responsable Inscripto',
        'Régimen general',
      ],
    },
    monotributo: {
      label: say('Monotributo', 'Monotributo'),
      aliases: ['MT', 'RS', 'Mono', 'Monotributista', 'Responsable Monotributo', 'Resp. Monotributo'],
      countries: ['AR'],
    },
    exempt: {
      label: say('Exento', 'Exempt'),
      aliases: ['EX', 'Exenta', 'IVA Exento', 'IVA Sujeto Exento', 'Exonerado'],
    },
    'final-consumer': {
      label: say('Consumidor final', 'Final consumer'),
      aliases: ['CF', 'Cons. Final', 'Particular'],
    },
    foreign: {
      label: say('Del exterior', 'Foreign'),
      aliases: ['Exterior', 'Extranjero', 'No domiciliado', 'Cliente del Exterior', 'Proveedor del Exterior'],
    },
  },
});

export const VALID_FROM = date({
  label: say('Vigente desde', 'Valid from'),
  aliases: ['Desde', 'Vigencia', 'Fecha desde'],
  required: true,
});

export const SOURCE = text({
  label: say('Fuente', 'Source'),
  aliases: ['Norma'],
  help: say('La norma que fija el valor.', 'The regulation that sets the figure.'),
  width: 30,
});
