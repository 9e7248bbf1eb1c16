import { say } from '../values/language.js';
import type { Command } from './command.js';
import { DRY_RUN, OUTPUT, SET } from './shared-options.js';

export const CUBE_COMMANDS: readonly Command[] = [
  {
    name: 'cube',
    help: say(
      'Genera un cubo; en un .xlsx, con su tabla dinámica',
      'Works out a cube; in an .xlsx, with its pivot table',
    ),
    operands: 'NAME',
    options: { set: SET, output: OUTPUT },
    load: async () => (await import('./commands/cube.js')).cube,
  },
  {
    name: 'cube store',
    help: say(
      'Reemplaza un período en un cubo guardado, y lo crea si hace falta',
      'Replaces a period in a stored cube, creating it if needed',
    ),
    operands: 'NAME',
    options: {
      set: SET,
      as: { value: 'NAME', help: say('el nombre del cubo guardado', "the stored cube's name") },
      narrower: {
        help: say(
          'acepta perder las filas del período que los filtros dejan fuera',
          "accepts losing the period's rows that the filters leave out",
        ),
      },
      'dry-run': DRY_RUN,
    },
    load: async () => (await import('./commands/cube.js')).store,
  },
  {
    name: 'cube list',
    help: say('Lista los cubos guardados', 'Lists the stored cubes'),
    load: async () => (await import('./commands/cube.js')).listStored,
  },
  {
    name: 'cube remove',
    help: say('Elimina un cubo guardado', 'Removes a stored cube'),
    operands: 'NAME',
    load: async () => (await import('./commands/cube.js')).removeStored,
  },
];
