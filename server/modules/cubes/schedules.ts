import { choice, date, integer, reference } from '../../catalog/fields.js';
import { defineTable } from '../../catalog/table.js';
import { problem } from '../../values/faults.js';
import { say } from '../../values/language.js';
import { ACTIVE, CODE, NAME } from '../company/common-fields.js';
import { settingsIn } from '../company/company.js';
import { priceCriteria } from '../pricing/options.js';
import { nextDue } from './occurrences.js';
import { cubeSetups } from './setups.js';

const TWO_TASKS = problem(
  'two-tasks',
  'Una programación ejecuta una configuración de cubo o un criterio de precios. Deje uno, y use otra fila para el otro.',
  'A schedule runs a cube setup or a price criterion. Keep one, and use another row for the other.',
);

const NO_TASK = problem(
  'no-task',
  'No ejecutará nada hasta que indique una configuración de cubo o un criterio de precios.',
  'It will run nothing until you give it a cube setup or a price criterion.',
);

const ALREADY_PAST = problem(
  'already-past',
  'Ese momento ya pasó, así que no se ejecutará. Indique una fecha y una hora futuras.',
  'That time has passed, so it will not run. Give a date and time to come.',
);

const ONLY_WEEKLY = problem(
  'unused-field',
  'Solo cuenta con frecuencia semanal. Vacíelo o cambie la frecuencia.',
  'It counts only when the frequency is weekly. Empty it or change the frequency.',
);
const ONLY_MONTHLY = problem(
  'unused-field',
  'Solo cuenta con frecuencia mensual. Vacíelo o cambie la frecuencia.',
  'It counts only when the frequency is monthly. Empty it or change the frequency.',
);

export const schedules = defineTable({
  name: 'schedules',
  label: say('Programaciones', 'Schedules'),
  aliases: ['Tareas programadas'],
  help: say(
    'Cuándo el servidor actualiza un cubo guardado o una lista de precios, con los permisos de quien guardó la fila.',
    'When the server updates a stored cube or a price list, with the rights of whoever saved the row.',
  ),
  key: ['code'],
  fields: {
    code: CODE,
    name: NAME,
    setup: reference({ to: cubeSetups, label: say('Configuración de cubo', 'Cube setup') }),
    criterion: reference({ to: priceCriteria, label: say('Criterio de precios', 'Price criterion') }),
    frequency: choice({
      label: say('Frecuencia', 'Frequency'),
      choices: {
        once: { label: say('Una vez', 'Once') },
        hourly: { label: say('Cada hora', 'Hourly') },
        daily: { label: say('Diaria', 'Daily') },
        weekly: { label: say('Semanal', 'Weekly') },
        monthly: { label: say('Mensual', 'Monthly') },
      },
      default: 'once',
    }),
    startsOn: date({
      label: say('Desde', 'Starts on'),
      aliases: ['Fecha'],
      default: (_row, { today }) => today,
    }),
    weekday: choice({
      label: say('Día de la semana', 'Weekday'),
      help: say('Si queda vacío, el de «Desde».', 'If empty, that of "Starts on".'),
      choices: {
        monday: { label: say('Lunes', 'Monday') },
        tuesday: { label: say('Martes', 'Tuesday') },
        wednesday: { label: say('Miércoles', 'Wednesday') },
        thursday: { label: say('Jueves', 'Thursday') },
        friday: { label: say('Viernes', 'Friday') },
        saturday: { label: say('Sábado', 'Saturday') },
        sunday: { label: say('Domingo', 'Sunday') },
      },
    }),
    day: integer({
      label: say('Día del mes', 'Day of the month'),
      help: say(
        '31 es el último de cada mes. Si queda vacío, el de «Desde».',
        '31 is the last of every month. If empty, that of "Starts on".',
      ),
      min: 1,
      max: 31,
    }),
    hour: integer({
      label: say('Hora', 'Hour'),
      help: say('De 0 a 23, en la zona horaria de la empresa.', "From 0 to 23, in the company's time zone."),
      min: 0,
      max: 23,
      default: 0,
    }),
    minute: integer({ label: say('Minuto', 'Minute'), min: 0, max: 59, default: 0 }),
    active: {
      ...ACTIVE,
      help: say('No: se conserva, pero no se ejecuta.', 'No: it is kept, but does not run.'),
    },
  },
  check(schedule, checking) {
    const { setup, criterion, frequency, weekday, day, active } = schedule;
    if (setup !== null && criterion !== null) checking.fault('criterion', TWO_TASKS);
    if (weekday !== null && frequency !== 'weekly') checking.fault('weekday', ONLY_WEEKLY);
    if (day !== null && frequency !== 'monthly') checking.fault('day', ONLY_MONTHLY);
    if (setup === null && criterion === null) checking.warn('setup', NO_TASK);
    else if (active && !nextDue(schedule, new Date(), settingsIn(checking).timeZone))
      checking.warn('startsOn', ALREADY_PAST);
  },
});
