import {
  AMOUNT,
  boolean,
  choice,
  code,
  date,
  decimal,
  integer,
  reference,
  text,
} from '../../catalog/fields.js';
import { defineTable, type RowOf } from '../../catalog/table.js';
import { problem } from '../../values/faults.js';
import { say } from '../../values/language.js';
import { bareTaxId, hasElevenDigits } from '../../values/tax-ids.js';
import type { Values } from '../../values/value.js';
import { bareBankNumber, isCbu } from '../chart/bank-numbers.js';
import { SOURCE, VALID_FROM } from '../company/common-fields.js';
import { CUSTOMER, CUSTOMER_NAME } from '../parties/customers.js';
import { CONCEPTS } from '../sales/fiscal-fields.js';

const BAD_CBU = problem(
  'invalid-cbu',
  'No es un CBU: debe tener 22 dígitos, con sus dos verificadores. Compárelo con el resumen del banco.',
  'This is not a CBU: it has 22 digits, two of which check the rest. Compare it with the bank statement.',
);

const BAD_ALIAS = problem(
  'invalid-alias',
  'Un alias tiene de 6 a 20 letras, números, puntos o guiones. Corríjalo o deje la celda vacía.',
  'An alias has 6 to 20 letters, digits, points or hyphens. Fix it or leave the cell empty.',
);

const EXCLUDED_FIRST = problem(
  'invalid-period',
  'La exclusión es anterior a la incorporación. Corrija una de las dos fechas.',
  'The exclusion comes before the enrolment. Fix one of the two dates.',
);

const BAD_COUNTRY_ID = problem(
  'invalid-tax-id',
  'El CUIT de un país tiene 11 dígitos. Corríjalo o deje la celda vacía.',
  "A country's CUIT has 11 digits. Fix it or leave the cell empty.",
);

export const arcaSettings = defineTable({
  name: 'arca-settings',
  label: say('Parámetros de ARCA', 'ARCA settings'),
  help: say(
    'Cómo se informan los comprobantes a ARCA, en una sola fila.',
    'How documents are reported to ARCA, in one row.',
  ),
  sensitivity: 'settings',
  countries: ['AR'],
  key: [],
  fields: {
    concept: choice({
      label: say('Concepto habitual', 'Usual concept'),
      choices: CONCEPTS,
      default: 'goods',
    }),
    servicePeriod: choice({
      label: say('Período de los servicios', 'Service period'),
      help: say('El de los comprobantes que no indican otro.', 'For documents that give no other.'),
      choices: {
        previous: { label: say('Mes anterior', 'Previous month') },
        current: { label: say('Mes del comprobante', "The document's month") },
        next: { label: say('Mes siguiente', 'Next month') },
      },
      default: 'current',
    }),
    enrolledOn: date({
      label: say('Factura electrónica desde', 'Enrolled on'),
      help: say('No se envían comprobantes anteriores.', 'Earlier documents are not sent.'),
    }),
    excludedOn: date({
      label: say('Excluida desde', 'Excluded on'),
      help: say('No se envían comprobantes desde ese día.', 'Documents are not sent from that day on.'),
    }),
    subjectToWithholding: boolean({
      label: say('Clase A sujeta a retención', 'Class A subject to withholding'),
      help: say(
        'Sí, si ARCA le asignó la leyenda «Operación sujeta a retención» (antes, clase M).',
        'Yes, if ARCA assigned the legend "Operación sujeta a retención" (formerly class M).',
      ),
      default: false,
    }),
    cbu: text({
      label: say('CBU para FCE', 'CBU for FCE'),
      aliases: ['CBU'],
      help: say('El que la empresa informó a ARCA.', 'The one that the company gave ARCA.'),
      normalize: bareBankNumber,
      width: 24,
    }),
    cbuAlias: text({ label: say('Alias del CBU', 'CBU alias'), width: 20 }),
    transmission: choice({
      label: say('Transmisión de FCE', 'FCE transmission'),
      choices: {
        SCA: { label: say('Sistema de circulación abierta', 'Open circulation system') },
        ADC: { label: say('Agente de depósito colectivo', 'Collective deposit agent') },
      },
    }),
    caeaPointOfSale: integer({
      label: say('Punto de venta para CAEA', 'Point of sale for CAEA'),
      help: say('Uno aparte, para cuando ARCA no responde.', 'A separate one, for when ARCA is down.'),
      min: 1,
      max: 99_998,
    }),
  },
  check({ cbu, cbuAlias, enrolledOn, excludedOn }, { fault }) {
    if (cbu !== null && !isCbu(cbu)) fault('cbu', BAD_CBU);
    if (cbuAlias !== null && !/^[A-Za-z\d.-]{6,20}$/.test(cbuAlias)) fault('cbuAlias', BAD_ALIAS);
    if (enrolledOn && excludedOn && excludedOn < enrolledOn) fault('excludedOn', EXCLUDED_FIRST);
  },
});

export type ArcaSettings = RowOf<typeof arcaSettings>;

export const arcaThresholds = defineTable({
  name: 'arca-thresholds',
  label: say('Montos de ARCA', 'ARCA thresholds'),
  help: say(
    'Los importes, en pesos, desde los que cambia cómo se factura. Rige el de la fecha del comprobante.',
    "The amounts, in pesos, from which invoicing changes. The one in force on the document's date applies.",
  ),
  countries: ['AR'],
  key: ['threshold', 'validFrom'],
  fields: {
    threshold: choice({
      label: say('Monto', 'Threshold'),
      choices: {
        'identify-buyer': { label: say('Identificar al consumidor final', 'Identify the final consumer') },
        'credit-invoice': { label: say('Factura de crédito obligatoria', 'Credit invoice required') },
      },
      required: true,
    }),
    validFrom: VALID_FROM,
    amount: decimal({ ...AMOUNT, label: say('Importe', 'Amount'), min: '0', required: true }),
    source: SOURCE,
    confirmed: boolean({
      label: say('Confirmado', 'Confirmed'),
      help: say(
        'No: el importe no se cotejó con el texto oficial vigente.',
        'No: the figure has not been checked against the official text in force.',
      ),
      default: false,
    }),
  },
});

export type Threshold = RowOf<typeof arcaThresholds>;

export const STARTING_THRESHOLDS: readonly Values[] = [
  {
    threshold: 'identify-buyer',
    validFrom: '2025-05-29',
    amount: '10000000',
    source: 'RG 5700/2025 y RG 5866/2026',
  },
  {
    threshold: 'credit-invoice',
    validFrom: '2026-04-14',
    amount: '5549862',
    source: 'Ley 27.440, monto de abril de 2026',
  },
];

export const arcaCustomers = defineTable({
  name: 'arca-customers',
  label: say('Datos de clientes para ARCA', 'Customer details for ARCA'),
  help: say(
    'Solo para grandes empresas, clientes del exterior y condiciones de IVA poco comunes.',
    'Only for large companies, foreign customers and unusual VAT conditions.',
  ),
  countries: ['AR'],
  key: ['customer'],
  lookups: { customerName: CUSTOMER_NAME },
  fields: {
    customer: reference({ ...CUSTOMER, required: true }),
    vatCondition: choice({
      label: say('Condición especial de IVA', 'Special VAT condition'),
      help: say('Vacía: la que surge de «Clientes».', 'Empty: the one that follows from "Customers".'),
      choices: {
        uncategorised: { label: say('Sujeto no categorizado', 'Uncategorised') },
        'law-19640': { label: say('IVA liberado, Ley 19.640', 'Freed by Law 19.640') },
        'outside-vat': { label: say('IVA no alcanzado', 'Outside VAT') },
        'social-monotributo': { label: say('Monotributista social', 'Social monotributo') },
        promoted: { label: say('Trabajador independiente promovido', 'Promoted independent worker') },
      },
    }),
    takesCreditInvoices: boolean({
      label: say('Recibe facturas de crédito', 'Takes credit invoices'),
      aliases: ['Empresa grande', 'FCE'],
      help: say(
        'Sí: desde el mínimo de «Montos de ARCA» se le emite FCE.',
        'Yes: from the minimum in "ARCA thresholds" it is issued an FCE.',
      ),
      default: false,
    }),
    destination: text({
      label: say('País de destino', 'Destination country'),
      aliases: ['País'],
      help: say('Su nombre o su número en «Códigos de ARCA».', 'Its name or its number in "ARCA codes".'),
      width: 18,
    }),
    countryTaxId: code({
      label: say('CUIT del país', "Country's CUIT"),
      help: say(
        'El genérico de ARCA. Hace falta si el cliente no tiene identificación fiscal.',
        "ARCA's generic one. Needed if the customer has no tax id.",
      ),
      normalize: bareTaxId,
      width: 14,
    }),
    language: choice({
      label: say('Idioma del comprobante', 'Document language'),
      choices: {
        spanish: { label: say('Español', 'Spanish') },
        english: { label: say('Inglés', 'English') },
        portuguese: { label: say('Portugués', 'Portuguese') },
      },
      default: 'spanish',
    }),
  },
  check({ countryTaxId }, { fault }) {
    if (countryTaxId !== null && !hasElevenDigits(countryTaxId)) fault('countryTaxId', BAD_COUNTRY_ID);
  },
});
