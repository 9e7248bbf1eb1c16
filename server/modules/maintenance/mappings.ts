import { choice, code, integer, reference, text } from '../../catalog/fields.js';
import { defineTable, type Table } from '../../catalog/table.js';
import { surviving } from '../../catalog/workspace.js';
import { SHEET_ROWS } from '../../values/cells.js';
import { type Problem, problem } from '../../values/faults.js';
import { say } from '../../values/language.js';
import { CODE, NAME } from '../company/common-fields.js';

const HEADER_OR_VALUE = problem(
  'header-or-value',
  'Escriba el encabezado de la columna o un valor fijo: uno de los dos.',
  "Type the column's header or a fixed value: one of the two.",
);

const notAField = (name: string, names: readonly string[]): Problem =>
  problem(
    'unknown-field',
    `«${name}» no es un campo de esa tabla. Elija entre: ${names.join(', ')}.`,
    `"${name}" is not a field of that table. Choose from: ${names.join(', ')}.`,
  );

/** Saved mappings are rows like any other, so they have a history and can be undone. */
export function mappingTables(tables: readonly Table[]): [mappings: Table, columns: Table] {
  const loadable = tables.filter(({ linesOf, derived }) => !linesOf && !derived);
  const fieldNames = (name: string): string[] =>
    tables
      .filter((table) => (table.linesOf?.target ?? table).name === name)
      .flatMap((table) => table.fields.filter((field) => !field.computed && field !== table.linesOf))
      .map((field) => field.name);

  const mappings = defineTable({
    name: 'mappings',
    label: say('Mapeos de columnas', 'Column mappings'),
    aliases: ['Mapeos'],
    help: say(
      'Cómo leer los archivos de otros sistemas: qué columna va a cada campo.',
      "How to read other systems' files: which column goes to each field.",
    ),
    key: ['code'],
    fields: {
      code: CODE,
      name: NAME,
      table: choice({
        label: say('Tabla', 'Table'),
        choices: Object.fromEntries(loadable.map(({ name, label }) => [name, { label }])),
        required: true,
      }),
      headerRow: integer({
        label: say('Fila de encabezados', 'Header row'),
        help: say('Vacía: se busca sola.', 'Empty: it is found by itself.'),
        min: 1,
        max: SHEET_ROWS,
      }),
      decimalMark: choice({
        label: say('Separador decimal', 'Decimal mark'),
        choices: { comma: { label: say('Coma', 'Comma') }, point: { label: say('Punto', 'Point') } },
      }),
      dateOrder: choice({
        label: say('Orden de fechas', 'Date order'),
        choices: {
          'day-first': { label: say('Día primero', 'Day first') },
          'month-first': { label: say('Mes primero', 'Month first') },
        },
      }),
    },
  });

  const columns = defineTable({
    name: 'mapping-columns',
    label: say('Columnas de mapeos', 'Mapped columns'),
    help: say('De dónde sale un campo.', 'Where one field comes from.'),
    linesOf: 'mapping',
    key: ['mapping', 'field'],
    fields: {
      mapping: reference({ to: mappings, label: say('Mapeo', 'Mapping'), required: true }),
      field: code({ label: say('Campo', 'Field'), required: true, width: 20 }),
      header: text({
        label: say('Encabezado', 'Header'),
        help: say(
          'Como figura en el archivo, o @C para la columna C.',
          'As the file has it, or @C for column C.',
        ),
      }),
      fixedValue: text({
        label: say('Valor fijo', 'Fixed value'),
        help: say('El mismo para todas las filas.', 'The same for every row.'),
      }),
    },
    check({ header, fixedValue }, checking) {
      if ((header === null) === (fixedValue === null)) checking.fault('header', HEADER_OR_VALUE);
    },
    async review(changes, books, findings) {
      const kept = surviving(changes);
      const owners = await books.byId(
        mappings,
        kept.map(({ after }) => after.mapping),
      );
      for (const change of kept) {
        const names = fieldNames(owners.get(change.after.mapping)?.table ?? '');
        if (names.length > 0 && !names.includes(change.after.field))
          findings.fault(change, 'field', notAField(change.after.field, names));
      }
    },
  });
  return [mappings, columns];
}
