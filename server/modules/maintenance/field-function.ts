import { text } from '../../catalog/fields.js';
import { defineFunction } from '../../catalog/sheet-function.js';
import { say } from '../../values/language.js';

export const fieldFunction = defineFunction({
  name: 'field',
  label: say('DATO', 'FIELD'),
  help: say('Un campo de un registro de cualquier tabla.', 'A field of a record of any table.'),
  parameters: {
    table: text({
      label: say('Tabla', 'Table'),
      help: say('Su nombre, como "Clientes".', 'Its name, such as "Customers".'),
      required: true,
    }),
    field: text({
      label: say('Campo', 'Field'),
      help: say('El encabezado de su columna, como "CUIT".', 'The header of its column, such as "CUIT".'),
      required: true,
    }),
    key: text({ label: say('Clave', 'Key'), help: say('El código del registro.', "The record's code.") }),
    key2: text({
      label: say('Clave 2', 'Key 2'),
      help: say(
        'La segunda parte de la clave, o la fecha de vigencia.',
        'The second part of the key, or the date in force.',
      ),
    }),
    key3: text({
      label: say('Clave 3', 'Key 3'),
      help: say('La tercera parte de la clave.', 'The third part of the key.'),
    }),
  },
  gives: 'cell',
  answer: (calls, inquiry) =>
    inquiry.fields(
      calls.map(({ table, field, key, key2, key3 }) => ({ table, field, key: [key, key2, key3] })),
    ),
});
