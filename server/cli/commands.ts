import { COUNTRIES } from '../values/countries.js';
import { LANGUAGES, say } from '../values/language.js';
import { ACCESS_COMMANDS } from './access-commands.js';
import { CERTIFICATE_COMMANDS } from './certificate-commands.js';
import type { Command, Option } from './command.js';
import { CUBE_COMMANDS } from './cube-commands.js';
import { DOCUMENT, LAYOUT } from './document-commands.js';
import { COMMITTING, LIMIT, OUTPUT, PARTIAL, SET, TEXT_FILE, WHERE } from './shared-options.js';

export const GLOBAL_OPTIONS: Readonly<Record<string, Option>> = {
  company: {
    value: 'CODE',
    help: say('la empresa, cuando hay varias', 'the company, when there are several'),
  },
  lang: {
    choices: LANGUAGES,
    help: say('el idioma; español si no se indica', 'the language; Spanish by default'),
  },
  json: { help: say('solo JSON en la salida estándar', 'only JSON on standard output') },
  help: { short: 'h', help: say('esta ayuda, o la de un comando', "this help, or a command's") },
  version: { help: say('la versión de Planilla', "Planilla's version") },
};

export const COMMANDS: readonly Command[] = [
  {
    name: 'init',
    help: say(
      'Crea una empresa con los datos de referencia de su país',
      "Creates a company with its country's reference data",
    ),
    options: {
      country: { choices: COUNTRIES, required: true, help: say('el país', 'the country') },
      'tax-id': { value: 'ID', required: true, help: say('su CUIT, RUC o NIF', 'its CUIT, RUC or NIF') },
      name: { value: 'NAME', required: true, help: say('su razón social', 'its legal name') },
      code: {
        value: 'CODE',
        help: say(
          'un código corto; si falta, sale del nombre',
          'a short code; made from the name if missing',
        ),
      },
      practice: {
        help: say(
          'de práctica, para siempre: autoriza contra un simulador, sin validez fiscal',
          'for practice, for good: it submits to a stand-in, with no validity for tax',
        ),
      },
    },
    changesData: true,
    load: async () => (await import('./commands/init.js')).init,
  },
  {
    name: 'serve',
    help: say(
      'Inicia el servidor, el panel de Excel y la aplicación web',
      'Starts the server, the task pane and the browser app',
    ),
    options: {
      port: { value: 'N', help: say('el puerto; 3000 si no se indica', 'the port; 3000 by default') },
      host: {
        value: 'HOST',
        help: say(
          'la dirección; solo esta máquina si no se indica',
          'the address; only this machine by default',
        ),
      },
      demo: {
        help: say(
          'carga una empresa ficticia y muestra cómo ingresar',
          'loads a fictional company and shows how to sign in',
        ),
      },
    },
    load: async () => (await import('./commands/serve.js')).serve,
  },
  {
    name: 'sideload',
    help: say(
      'Instala el complemento en el Excel de esta máquina',
      "Installs the add-in in this machine's Excel",
    ),
    options: {
      port: {
        value: 'N',
        help: say('el puerto del servidor; 3000 si no se indica', "the server's port; 3000 by default"),
      },
      print: {
        help: say(
          'solo muestra los pasos, sin tocar el sistema',
          'only prints the steps, and leaves the system alone',
        ),
      },
    },
    load: async () => (await import('./commands/sideload.js')).sideloadAddIn,
  },
  {
    name: 'catalog',
    help: say(
      'Lista las tablas, procesos e informes, o los campos de uno',
      'Lists the tables, processes and reports, or the fields of one',
    ),
    operands: '[NAME]',
    load: async () => (await import('./commands/catalog.js')).showCatalog,
  },
  {
    name: 'pull',
    help: say('Descarga tablas a un .xlsx o un .csv', 'Pulls tables into an .xlsx or a .csv'),
    operands: 'TABLE…',
    options: {
      where: WHERE,
      search: { value: 'WORDS', help: say('busca en códigos y nombres', 'searches codes and names') },
      grid: {
        help: say(
          'como grilla: artículos hacia abajo, listas a lo ancho',
          'as a grid: articles down, lists across',
        ),
      },
      'as-of': {
        value: 'TIME',
        help: say(
          'como estaba en ese momento, o tras ese cambio',
          'as it was at that time, or after that changeset',
        ),
      },
      output: OUTPUT,
    },
    load: async () => (await import('./commands/pull.js')).pull,
  },
  {
    name: 'push',
    help: say('Carga un archivo como un solo cambio', 'Loads a file as one changeset'),
    operands: 'FILE',
    options: {
      table: {
        value: 'TABLE',
        help: say('la tabla, si no se reconoce sola', 'the table, if it is not recognised'),
      },
      sheet: { value: 'NAME', help: say('lee solo esa hoja', 'reads only that sheet') },
      mapping: {
        value: 'MAPPING',
        help: say(
          'un mapeo de columnas: su código o un archivo .json',
          'a column mapping: its code or a .json file',
        ),
      },
      partial: PARTIAL,
      'create-missing': {
        help: say(
          'crea los rubros, unidades, listas y demás que falten',
          'creates missing categories, units, lists and the like',
        ),
      },
      conflicts: {
        choices: ['theirs', 'mine'],
        help: say(
          'qué valor queda si otra persona cambió la misma celda',
          'which value stays if someone else changed the same cell',
        ),
      },
      overwrite: {
        help: say(
          'permite cambiar comprobantes sin haberlos descargado',
          'allows changing documents that were not pulled',
        ),
      },
      'decimal-mark': { choices: ['point', 'comma'], help: say('cómo leer 1.234', 'how to read 1.234') },
      'date-order': {
        choices: ['day-first', 'month-first'],
        help: say('cómo leer 3/4/2026', 'how to read 3/4/2026'),
      },
      ...TEXT_FILE,
      'marked-copy': {
        value: 'FILE',
        help: say(
          'si hay errores, escribe un .xlsx con las celdas marcadas',
          'if there are faults, writes an .xlsx with the cells marked',
        ),
      },
      ...COMMITTING,
    },
    changesData: true,
    load: async () => (await import('./commands/push.js')).push,
  },
  {
    name: 'inspect',
    help: say('Muestra las celdas de un archivo tal como se leen', "Shows a file's cells as they are read"),
    operands: 'FILE',
    options: TEXT_FILE,
    load: async () => (await import('./commands/inspect.js')).inspect,
  },
  {
    name: 'run',
    help: say('Ejecuta un proceso', 'Runs a process'),
    operands: 'PROCESS',
    options: { set: SET, partial: PARTIAL, ...COMMITTING },
    changesData: true,
    load: async () => (await import('./commands/run.js')).run,
  },
  {
    name: 'report',
    help: say('Calcula un informe', 'Works out a report'),
    operands: 'NAME',
    options: { set: SET, output: OUTPUT, layout: LAYOUT },
    load: async () => (await import('./commands/report.js')).report,
  },
  DOCUMENT,
  ...CUBE_COMMANDS,
  {
    name: 'check',
    help: say('Comprueba que los libros cuadran', 'Proves that the books tie'),
    options: {},
    load: async () => (await import('./commands/check.js')).check,
  },
  {
    name: 'history',
    help: say(
      'Lista los cambios, el detalle de uno o la historia de unas filas',
      "Lists the changesets, one's detail, or some rows' history",
    ),
    operands: '[CHANGESET]',
    options: {
      table: {
        value: 'TABLE',
        help: say('la historia de las filas de esa tabla', "the history of that table's rows"),
      },
      where: WHERE,
      field: { value: 'FIELD', help: say('solo ese campo', 'only that field') },
      limit: LIMIT,
    },
    load: async () => (await import('./commands/history.js')).history,
  },
  {
    name: 'undo',
    help: say(
      'Deshace un cambio con otro que lo revierte',
      'Undoes a changeset with another that reverses it',
    ),
    operands: 'CHANGESET',
    options: COMMITTING,
    changesData: true,
    load: async () => (await import('./commands/undo.js')).undo,
  },
  ...CERTIFICATE_COMMANDS,
  ...ACCESS_COMMANDS,
];
