// The columns of an invoice that only its tax authority needs, or fills in.

import { boolean, choice, date, integer, text } from '../../catalog/fields.js';
import { say } from '../../values/language.js';

const ARGENTINE = { countries: ['AR'] } as const;
const STAMPED = { computed: true, stamped: true } as const;

export const MESSAGE_LENGTH = 2000;

export const ENVIRONMENTS = {
  practice: { label: say('Práctica (sin validez fiscal)', 'Practice (not valid for tax)') },
  homologation: {
    label: say('Homologación (sin validez fiscal)', 'Homologation (not valid for tax)'),
    aliases: ['Homologación', 'Pruebas', 'Testing'],
  },
  production: { label: say('Producción', 'Production') },
} as const;

export type Environment = keyof typeof ENVIRONMENTS;

export const CONCEPTS = {
  goods: { label: say('Productos', 'Goods'), aliases: ['1', 'Bienes'] },
  services: { label: say('Servicios', 'Services'), aliases: ['2'] },
  both: { label: say('Productos y servicios', 'Goods and services'), aliases: ['3', 'Ambos'] },
} as const;

export const FISCAL_STATUS = choice({
  label: say('Estado fiscal', 'Fiscal status'),
  choices: {
    pending: { label: say('Por autorizar', 'Pending') },
    unknown: { label: say('Sin respuesta', 'Unknown') },
    authorized: { label: say('Autorizado', 'Authorized') },
    rejected: { label: say('Rechazado', 'Rejected') },
  },
  ...STAMPED,
});

export const FISCAL_FIELDS = {
  authorizationDue: date({ ...ARGENTINE, ...STAMPED, label: say('Vencimiento del CAE', 'CAE expiry') }),
  fiscalMessage: text({
    ...STAMPED,
    label: say('Mensaje fiscal', 'Fiscal message'),
    help: say(
      'El motivo del rechazo, o las observaciones del organismo.',
      "The reason for refusal, or the authority's remarks.",
    ),
    countries: ['AR', 'PE'],
    maxLength: MESSAGE_LENGTH,
    width: 40,
  }),
  fiscalEnvironment: choice({
    ...STAMPED,
    label: say('Ambiente fiscal', 'Fiscal environment'),
    choices: ENVIRONMENTS,
    countries: ['AR', 'PE'],
  }),
  /** The authority's code for what it was sent as. */
  voucherType: integer({ ...STAMPED, backstage: true, label: say('Código de comprobante', 'Voucher type') }),
  concept: choice({
    ...ARGENTINE,
    label: say('Concepto ARCA', 'ARCA concept'),
    help: say('Vacío: el de «Parámetros de ARCA».', 'Empty: that of "ARCA settings".'),
    choices: CONCEPTS,
  }),
  serviceFrom: date({
    ...ARGENTINE,
    label: say('Período desde', 'Period from'),
    aliases: ['Servicio desde', 'Período facturado desde'],
    help: say(
      'El del servicio. En una nota sin comprobante asociado, el que ajusta.',
      'That of the service. In a note that corrects no one invoice, the one that it adjusts.',
    ),
  }),
  serviceTo: date({
    ...ARGENTINE,
    label: say('Período hasta', 'Period to'),
    aliases: ['Servicio hasta', 'Período facturado hasta'],
  }),
  creditInvoice: choice({
    ...ARGENTINE,
    label: say('Factura de crédito (FCE)', 'Credit invoice (FCE)'),
    aliases: ['FCE', 'MiPyME'],
    help: say(
      'Vacío: sí, si el cliente las recibe y el total llega al mínimo. Una nota sigue a su factura.',
      'Empty: yes, if the customer takes them and the total reaches the minimum. A note follows its invoice.',
    ),
    choices: {
      yes: { label: say('Sí', 'Yes'), aliases: ['S', 'true'] },
      no: { label: say('No', 'No'), aliases: ['N', 'false'] },
      annulment: { label: say('Anula una rechazada', 'Annuls a rejected one'), aliases: ['Anulación'] },
    },
  }),
  paidInCurrency: boolean({
    ...ARGENTINE,
    label: say('Se cobra en moneda extranjera', 'Paid in foreign currency'),
    help: say(
      'Sí: la cotización debe ser la oficial del día hábil anterior.',
      'Yes: the rate must be the official one of the previous business day.',
    ),
  }),
  incoterm: text({
    ...ARGENTINE,
    label: say('Incoterm', 'Incoterm'),
    help: say('En una exportación de bienes: FOB, CIF…', 'In an export of goods: FOB, CIF…'),
    normalize: (typed) => typed.toUpperCase(),
    maxLength: 3,
    width: 9,
  }),
  shippingPermit: text({
    ...ARGENTINE,
    label: say('Permiso de embarque', 'Shipping permit'),
    help: say('Si son varios, sepárelos con comas.', 'Separate several with commas.'),
    width: 18,
  }),
} as const;
