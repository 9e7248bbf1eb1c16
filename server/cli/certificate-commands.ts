import { say } from '../values/language.js';
import type { Command } from './command.js';

const ENVIRONMENTS = ['homologation', 'production'];

export const CERTIFICATE_COMMANDS: readonly Command[] = [
  {
    name: 'certificate request',
    help: say(
      'Crea una clave y el pedido de certificado (CSR) para ARCA',
      'Makes a key and the certificate request (CSR) for ARCA',
    ),
    options: {
      alias: {
        value: 'NAME',
        help: say('su nombre en ARCA; «planilla» si no se indica', 'its name at ARCA; "planilla" by default'),
      },
      output: {
        short: 'o',
        value: 'FILE',
        help: say('el archivo; sin él, la salida estándar', 'the file; without it, standard output'),
      },
    },
    load: async () => (await import('./commands/certificate.js')).request,
  },
  {
    name: 'certificate import',
    help: say('Carga el certificado con el que firma la empresa', "Loads the company's signing certificate"),
    operands: '[FILE]',
    options: {
      cert: {
        value: 'FILE',
        help: say('el certificado: .crt, .pem o .p12', 'the certificate: .crt, .pem or .p12'),
      },
      key: {
        value: 'FILE',
        help: say(
          'su clave privada, si no la creó «certificate request»',
          'its private key, unless "certificate request" made it',
        ),
      },
      environment: {
        choices: ENVIRONMENTS,
        help: say(
          'el entorno, si el certificado no lo dice',
          'the environment, if the certificate does not say',
        ),
      },
      'password-stdin': {
        help: say(
          'lee la contraseña de la entrada estándar; si no, se usa PLANILLA_CERTIFICATE_PASSWORD o se pregunta',
          'reads the password from standard input; otherwise PLANILLA_CERTIFICATE_PASSWORD is used, or it asks',
        ),
      },
      password: {
        value: 'TEXT',
        help: say(
          'la contraseña, a la vista de otros usuarios de la máquina',
          "the password, in sight of the machine's other users",
        ),
      },
    },
    load: async () => (await import('./commands/certificate.js')).load,
  },
  {
    name: 'certificate show',
    help: say('Muestra los certificados y cuándo vencen', 'Shows the certificates and when they expire'),
    load: async () => (await import('./commands/certificate.js')).show,
  },
  {
    name: 'certificate remove',
    help: say('Borra un certificado y su clave, para siempre', 'Deletes a certificate and its key, for good'),
    options: {
      environment: {
        choices: [...ENVIRONMENTS, 'any'],
        help: say('el de ese entorno', "that environment's"),
      },
      all: { help: say('todos, y los pedidos pendientes', 'all of them, and the open requests') },
    },
    load: async () => (await import('./commands/certificate.js')).remove,
  },
];
