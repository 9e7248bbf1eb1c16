import { date, integer } from '../../catalog/fields.js';
import { defineTable } from '../../catalog/table.js';
import { say } from '../../values/language.js';

export const ledgerSettings = defineTable({
  name: 'ledger-settings',
  label: say('Parámetros contables', 'Ledger settings'),
  help: say(
    'El mes de cierre y hasta cuándo están bloqueados los libros, en una sola fila.',
    'The closing month and how far the books are locked, in one row.',
  ),
  key: [],
  fields: {
    closingMonth: integer({
      label: say('Mes de cierre', 'Closing month'),
      help: say(
        'De 1 a 12. Fija las fechas del primer ejercicio; los demás siguen al anterior.',
        "From 1 to 12. It sets the first year's dates; the others follow the one before.",
      ),
      min: 1,
      max: 12,
      default: 12,
    }),
    lockedUntil: date({
      label: say('Bloqueado hasta', 'Locked until'),
      help: say(
        'Ningún asiento de ese día o anterior se puede agregar, cambiar ni quitar.',
        'No entry of that day or earlier can be added, changed or removed.',
      ),
    }),
  },
});
