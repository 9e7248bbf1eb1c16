import type { Cube } from '../../catalog/cube.js';
import { dimensionsListed, filtersListed, measuresListed } from '../../catalog/cube-choice.js';
import {
  CUBE_PARAMETERS,
  STORED_NAME,
  storedNameOf,
  UNFIT_STORED_NAME,
} from '../../catalog/cube-parameters.js';
import { boolean, choice, reference, text } from '../../catalog/fields.js';
import { defineTable, nameField } from '../../catalog/table.js';
import { problem, Refusal } from '../../values/faults.js';
import { say } from '../../values/language.js';
import { CODE, NAME } from '../company/common-fields.js';
import { DECLARED_CUBES } from './declared.js';

const PERIOD_AND_DATES = problem(
  'period-and-dates',
  'Lleva un período o las fechas, no las dos cosas. Vacíe una.',
  'It takes a period or the dates, not both. Empty one.',
);

const BACKWARDS = problem(
  'invalid-period',
  'Es anterior a «Desde». Corrija una de las dos.',
  'It is before "From". Correct one of the two.',
);

const LISTS = {
  dimensions: dimensionsListed,
  measures: measuresListed,
  filters: filtersListed,
  rows: dimensionsListed,
  columns: dimensionsListed,
} as const;

export const cubeSetups = defineTable({
  name: 'cube-setups',
  label: say('Configuraciones de cubos', 'Cube setups'),
  help: say(
    'Opciones guardadas de un cubo, para repetirlo o programarlo.',
    'Saved options of a cube, to run it again or on a schedule.',
  ),
  key: ['code'],
  fields: {
    code: CODE,
    name: NAME,
    cube: choice({
      label: say('Cubo', 'Cube'),
      choices: Object.fromEntries(DECLARED_CUBES.map(({ name, label }) => [name, { label }])),
      default: 'sales',
    }),
    ...CUBE_PARAMETERS,
    storeAs: text({
      label: say('Guardar como', 'Store as'),
      help: say(
        'El cubo guardado que actualiza. Si queda vacío, el nombre sale del cubo y la empresa.',
        'The stored cube that it updates. If empty, the name is made from the cube and the company.',
      ),
    }),
    narrower: boolean({
      label: say('Descartar lo no filtrado', 'Drop what is filtered out'),
      help: say(
        'Sí: guarda aunque se pierdan filas del período que los filtros dejan fuera.',
        'Yes: it stores though rows of the period that the filters leave out are lost.',
      ),
      default: false,
    }),
  },
  check(setup, checking) {
    const { period, from, to, storeAs } = setup;
    if (period && (from || to)) checking.fault('period', PERIOD_AND_DATES);
    if (from && to && to < from) checking.fault('to', BACKWARDS);
    if (storeAs && !STORED_NAME.test(storedNameOf(storeAs))) checking.fault('storeAs', UNFIT_STORED_NAME);
    const cube = DECLARED_CUBES.find(({ name }) => name === setup.cube);
    for (const field of Object.keys(LISTS) as (keyof typeof LISTS)[]) {
      try {
        if (cube) LISTS[field](cube, setup[field]);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        checking.fault(field, error.problem);
      }
    }
  },
});

const SETUP = nameField(
  'setup',
  reference({
    to: cubeSetups,
    label: say('Configuración guardada', 'Saved setup'),
    help: say(
      'Completa las demás opciones, que se pueden cambiar.',
      'Fills in the other options, which can still be changed.',
    ),
  }),
);

export function withSetups(cube: Cube): Cube {
  return { ...cube, savedBy: SETUP.name, parameters: [SETUP, ...cube.parameters] };
}
