import { say } from '../values/language.js';
import type { Command, Option } from './command.js';

const ROLE: Option = {
  choices: ['admin', 'accountant', 'analyst'],
  required: true,
  help: say('qué puede hacer en la empresa', 'what it may do in the company'),
};
const PASSWORD_STDIN: Option = {
  help: say(
    'lee la contraseña de la entrada estándar, en lugar de generarla',
    'reads the password from standard input, in place of generating one',
  ),
};

export const ACCESS_COMMANDS: readonly Command[] = [
  {
    name: 'user add',
    help: say(
      'Da a un usuario un rol en la empresa, y lo crea si hace falta',
      'Gives a user a role in the company, creating the user if needed',
    ),
    operands: 'LOGIN',
    options: {
      role: ROLE,
      name: { value: 'NAME', help: say('el nombre que muestra el historial', 'the name that history shows') },
      'password-stdin': PASSWORD_STDIN,
    },
    load: async () => (await import('./commands/users.js')).add,
  },
  {
    name: 'user list',
    help: say('Lista los usuarios de la empresa', "Lists the company's users"),
    load: async () => (await import('./commands/users.js')).list,
  },
  {
    name: 'user password',
    help: say(
      'Cambia la contraseña de un usuario y cierra sus sesiones',
      "Changes a user's password and signs them out",
    ),
    operands: 'LOGIN',
    options: { 'password-stdin': PASSWORD_STDIN },
    load: async () => (await import('./commands/users.js')).password,
  },
  {
    name: 'user remove',
    help: say('Quita a un usuario el acceso a la empresa', "Takes away a user's access to the company"),
    operands: 'LOGIN',
    load: async () => (await import('./commands/users.js')).remove,
  },
  {
    name: 'token',
    help: say(
      'Emite un token para que un programa use la API',
      'Issues a token for a program to use the API',
    ),
    options: {
      role: ROLE,
      name: { value: 'NAME', help: say('el nombre que muestra el historial', 'the name that history shows') },
    },
    load: async () => (await import('./commands/token.js')).token,
  },
  {
    name: 'token list',
    help: say(
      'Lista los tokens que abren la empresa y no vencen',
      'Lists the tokens that open the company and never expire',
    ),
    load: async () => (await import('./commands/token.js')).list,
  },
  {
    name: 'token revoke',
    help: say('Revoca un token', 'Revokes a token'),
    operands: 'ID',
    load: async () => (await import('./commands/token.js')).revoke,
  },
];
