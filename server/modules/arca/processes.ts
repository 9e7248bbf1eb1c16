import { boolean, choice, code, date } from '../../catalog/fields.js';
import { defineOutsideProcess } from '../../catalog/process.js';
import { say } from '../../values/language.js';
import { CODE, TAX_ID } from '../company/common-fields.js';
import { INVOICES } from '../fiscal/processes.js';

export const refreshArcaCodes = defineOutsideProcess({
  name: 'refresh-arca-codes',
  countries: ['AR'],
  label: say('Actualizar los códigos de ARCA', "Refresh ARCA's codes"),
  help: say(
    'Trae de ARCA sus tablas y los puntos de venta de la empresa. También sirve para probar la conexión.',
    "Brings ARCA's tables and the company's points of sale. It also serves to try the connection.",
  ),
  parameters: {},
});

export const fillFromCuit = defineOutsideProcess({
  name: 'fill-from-cuit',
  countries: ['AR'],
  label: say('Completar desde el CUIT', 'Fill in from the CUIT'),
  help: say(
    'Trae del padrón de ARCA el nombre, el domicilio y la condición de IVA de un cliente o proveedor, y lo crea si no existe.',
    "Brings a customer's or a supplier's name, address and tax status from ARCA's registry, and creates it if it is new.",
  ),
  parameters: {
    table: choice({
      label: say('Tabla', 'Table'),
      choices: {
        customers: { label: say('Clientes', 'Customers'), aliases: ['Cliente'] },
        suppliers: { label: say('Proveedores', 'Suppliers'), aliases: ['Proveedor'] },
      },
      default: 'customers',
    }),
    taxId: code({
      ...TAX_ID,
      help: say('Vacío: el que ya tiene el del código.', 'Empty: the one that the coded party already has.'),
    }),
    code: code({
      label: CODE.label,
      help: say(
        'Vacío: el de quien ya tiene ese CUIT o, si es nuevo, el CUIT mismo.',
        'Empty: that of whoever has that CUIT or, if it is new, the CUIT itself.',
      ),
    }),
    creditInvoices: boolean({
      label: say('Consultar si recibe FCE', 'Ask whether it takes FCEs'),
      help: say(
        'El certificado debe estar autorizado para wsfecred.',
        'The certificate must be authorised for wsfecred.',
      ),
      when: { field: 'table', is: ['customers'] },
    }),
  },
});

const DAY_OF_FORTNIGHT = say('Un día de la quincena', 'A day of the fortnight');

export const requestCaea = defineOutsideProcess({
  name: 'request-caea',
  countries: ['AR'],
  label: say('Obtener un CAEA', 'Obtain a CAEA'),
  help: say(
    'Pide el código anticipado de una quincena, desde 5 días antes. Después hay que informar su uso, o que no se usó.',
    "Asks for a fortnight's code, from 5 days before it. Afterwards its use, or its not being used, must be reported.",
  ),
  parameters: { date: date({ label: DAY_OF_FORTNIGHT, default: (_given, { today }) => today }) },
});

export const issueUnderCaea = defineOutsideProcess({
  name: 'issue-under-caea',
  countries: ['AR'],
  label: say('Emitir con CAEA', 'Issue under a CAEA'),
  help: say(
    'Para cuando ARCA no responde: numera aquí los comprobantes por autorizar, y los informa después. No se puede deshacer.',
    'For when ARCA is down: numbers the pending documents here, and reports them later. It cannot be undone.',
  ),
  parameters: { invoices: INVOICES },
});

export const declareCaeaUnused = defineOutsideProcess({
  name: 'declare-caea-unused',
  countries: ['AR'],
  label: say('Informar un CAEA sin uso', 'Declare a CAEA unused'),
  help: say(
    'Informa a ARCA que no se emitió nada con él. No se puede deshacer.',
    'Tells ARCA that nothing was issued under it. It cannot be undone.',
  ),
  parameters: {
    date: date({
      label: DAY_OF_FORTNIGHT,
      help: say('Vacío: todas las que ya terminaron.', 'Empty: all that have ended.'),
    }),
  },
});
