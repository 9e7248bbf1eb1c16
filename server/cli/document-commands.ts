import { say } from '../values/language.js';
import type { Command, Option } from './command.js';

export const LAYOUT: Option = {
  value: 'FILE',
  help: say(
    'escribe un archivo de texto con ese diseño (.json)',
    'writes a text file with that layout (.json)',
  ),
};

export const DOCUMENT: Command = {
  name: 'document',
  help: say(
    'Imprime comprobantes en un .pdf, o da el .xml que se envió',
    'Prints documents to a .pdf, or gives the .xml that was sent',
  ),
  operands: 'REFERENCE…',
  options: {
    output: {
      short: 'o',
      value: 'FILE',
      required: true,
      help: say('el .pdf o el .xml', 'the .pdf or the .xml'),
    },
    table: {
      value: 'TABLE',
      help: say('la tabla, si la referencia se repite en varias', 'the table, if several have the reference'),
    },
  },
  load: async () => (await import('./commands/document.js')).document,
};
