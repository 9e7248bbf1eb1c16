import { type Problem, problem } from '../values/faults.js';
import type { Text } from '../values/language.js';
import { excerpt } from '../values/text.js';

const list = (texts: readonly Text[], language: keyof Text): string =>
  texts.map((text) => (language === 'es' ? `«${text.es}»` : `"${text.en}"`)).join(', ');

export const ONLY_CUBES = problem(
  'only-cubes',
  'Este libro solo tiene cubos, que son de consulta y no se cargan. Para cambiar datos, descargue su tabla.',
  'This workbook holds only cubes, which are for reading and are not loaded. To change data, pull its table.',
);

export const EMPTY_FILE = problem(
  'empty-file',
  'El archivo no tiene datos. Revise que sea el archivo correcto y que esté guardado.',
  'The file holds no data. Check that it is the right file and that it was saved.',
);

export const UNKNOWN_SHEET = problem(
  'unknown-sheet',
  'No se reconoce a qué tabla corresponde esta hoja, y no se carga. Póngale el nombre de la tabla, use sus encabezados, o indique la tabla o un mapeo de columnas.',
  'This sheet matches no table, and is not loaded. Name it after the table, use its headers, or give the table or a column mapping.',
);

const TABLES_NAMED = 5;
const some = (labels: readonly Text[], language: keyof Text): string =>
  list(labels.slice(0, TABLES_NAMED), language) + (labels.length > TABLES_NAMED ? '…' : '');

export const ambiguousSheet = (labels: readonly Text[]): Problem =>
  problem(
    'ambiguous-sheet',
    `Estos encabezados sirven para varias tablas (${some(labels, 'es')}), y la hoja no se carga. Póngale el nombre de la tabla, o indíquela.`,
    `These headers fit several tables (${some(labels, 'en')}), and the sheet is not loaded. Name it after the table, or give the table.`,
  );

export const HIDDEN_SHEET = problem(
  'hidden-sheet',
  'La hoja está oculta y no se carga. Muéstrela si quiere cargarla.',
  'The sheet is hidden and is not loaded. Unhide it if you want it loaded.',
);

export const noSuchSheet = (name: string, names: readonly string[]): Problem =>
  problem(
    'no-such-sheet',
    `El archivo no tiene una hoja «${name}». Elija entre: ${names.join(', ')}.`,
    `The file has no sheet "${name}". Choose from: ${names.join(', ')}.`,
  );

export const missingColumns = (table: Text, labels: readonly Text[]): Problem =>
  problem(
    'missing-column',
    `Para cargar «${table.es}» ${labels.length > 1 ? 'faltan las columnas' : 'falta la columna'} ${list(labels, 'es')}. Corrija los encabezados o use un mapeo de columnas.`,
    `Loading "${table.en}" needs the column${labels.length > 1 ? 's' : ''} ${list(labels, 'en')}. Fix the headers or use a column mapping.`,
  );

export const ONLY_KEYS = problem(
  'no-known-columns',
  'Solo se reconoce la clave: ninguna otra columna es un campo de la tabla. Corrija los encabezados o use un mapeo de columnas.',
  'Only the key is recognised: no other column is a field of the table. Fix the headers or use a column mapping.',
);

export const repeatedColumn = (label: Text, first: string, second: string): Problem =>
  problem(
    'repeated-column',
    `Las columnas ${first} y ${second} son las dos «${label.es}». Quite una o cámbiele el encabezado.`,
    `Columns ${first} and ${second} are both "${label.en}". Remove one or change its header.`,
  );

export const unknownColumn = (header: string, meant: string | undefined): Problem =>
  problem(
    'unknown-column',
    `La columna «${excerpt(header)}» no es un campo de la tabla y no se carga.${meant ? ` ¿Quiso decir «${meant}»?` : ''}`,
    `The column "${excerpt(header)}" is not a field of the table and is not loaded.${meant ? ` Did you mean "${meant}"?` : ''}`,
  );

export const UNTITLED_COLUMN = problem(
  'untitled-column',
  'Esta columna tiene datos pero no encabezado, y no se carga. Póngale un encabezado si corresponde.',
  'This column has data but no header, and is not loaded. Give it a header if it should be.',
);

export const EXTRA_CELLS = problem(
  'too-many-cells',
  'La fila tiene más valores que encabezados. Si un valor contiene el separador, como una coma decimal, póngalo entre comillas.',
  'The row has more values than there are headers. If a value contains the separator, such as a decimal comma, put it in quotes.',
);

export const NO_ROWS = problem(
  'no-rows',
  'La hoja tiene encabezados pero ninguna fila de datos.',
  'The sheet has headers but no rows of data.',
);

export const TOTALS_SKIPPED = problem(
  'totals-skipped',
  'La última fila se tomó como fila de totales y no se carga. Si es un registro, complete su clave y su nombre.',
  'The last row was taken as a totals row and is not loaded. If it is a record, fill in its key and its name.',
);

export const SECOND_HEADER = problem(
  'second-header',
  'Aquí empieza otro bloque, con otros encabezados. Únalo al de arriba o páselo a otra hoja.',
  'Another block starts here, with other headers. Join it to the one above or move it to another sheet.',
);

export const FOREIGN_VERSION = problem(
  'foreign-version',
  'Hay filas que no se descargaron de esta tabla en esta empresa. Se buscan por su clave y reemplazan lo guardado, sin detectar cambios de otras personas.',
  "Some rows were not pulled from this table of this company. They are matched by key and replace what is stored, without noticing other people's edits.",
);

export const readOnlyTable = (label: Text): Problem =>
  problem(
    'read-only-table',
    `«${label.es}» se calcula a partir de otros datos y no se carga. Corrija los comprobantes de los que proviene.`,
    `"${label.en}" is derived from other data and cannot be loaded. Correct the documents that it comes from.`,
  );

export const mappedHeaderMissing = (headers: readonly string[]): Problem =>
  problem(
    'mapped-column-missing',
    `El mapeo espera estas columnas y no están: ${headers.join(', ')}. Revise que el archivo tenga el formato de siempre, o cambie el mapeo.`,
    `The mapping expects these columns and they are missing: ${headers.join(', ')}. Check that the file has its usual layout, or change the mapping.`,
  );

export const unknownField = (name: string, names: readonly string[]): Problem =>
  problem(
    'unknown-field',
    `«${excerpt(name)}» no es un campo que se pueda usar aquí. Elija entre: ${names.join(', ')}.`,
    `"${excerpt(name)}" is not a field that can be used here. Choose from: ${names.join(', ')}.`,
  );
