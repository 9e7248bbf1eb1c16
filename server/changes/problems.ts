import { type Problem, problem } from '../values/faults.js';
import type { Text } from '../values/language.js';
import { excerpt } from '../values/text.js';

export const unknownReference = (code: string, table: Text, meant: string | undefined): Problem =>
  problem(
    'unknown-reference',
    `«${excerpt(code)}» no existe en «${table.es}». ${meant ? `¿Quiso decir «${meant}»? ` : ''}Corrija la celda${meant ? '' : ' o cárguelo primero en esa tabla'}.`,
    `"${excerpt(code)}" is not in "${table.en}". ${meant ? `Did you mean "${meant}"? ` : ''}Fix the cell${meant ? '' : ' or load it into that table first'}.`,
  );

export const ambiguousName = (name: string, table: Text): Problem =>
  problem(
    'ambiguous-reference',
    `Varios registros de «${table.es}» se llaman «${excerpt(name)}». Escriba el código en lugar del nombre.`,
    `Several records in "${table.en}" are named "${excerpt(name)}". Type the code instead of the name.`,
  );

export const zerosLost = (typed: string, stored: string): Problem =>
  problem(
    'leading-zeros-lost',
    `«${typed}» parece ser «${stored}» sin los ceros iniciales. Dé formato de texto a la columna y escriba «${stored}».`,
    `"${typed}" looks like "${stored}" without its leading zeros. Format the column as text and type "${stored}".`,
  );

export const similarCode = (typed: string, stored: string): Problem =>
  problem(
    'similar-code',
    `Se crea «${typed}», que es un código distinto de «${stored}». Si quería modificar ese, escriba los ceros iniciales.`,
    `"${typed}" is created, as a different code from "${stored}". To change that one, type its leading zeros.`,
  );

export const rejectedReference = (table: Text): Problem =>
  problem(
    'rejected-reference',
    `Remite a un registro de «${table.es}» que fue rechazado. Corrija primero esa fila.`,
    `It refers to a record of "${table.en}" that was rejected. Fix that row first.`,
  );

export const goneReference = (table: Text): Problem =>
  problem(
    'unknown-reference',
    `Remite a un registro de «${table.es}» que ya no existe. Deshaga primero su eliminación.`,
    `It refers to a record of "${table.en}" that no longer exists. Undo its deletion first.`,
  );

export const stillUsed = (table: Text, count: number, example: string): Problem =>
  problem(
    'still-referenced',
    `No se puede eliminar: se usa en «${table.es}» (${example}${count > 1 ? ` y ${count - 1} más` : ''}). Elimine o cambie primero lo que lo usa.`,
    `It cannot be deleted: "${table.en}" uses it (${example}${count > 1 ? ` and ${count - 1} more` : ''}). Delete or change what uses it first.`,
  );

export const repeatedKey = (key: string, first: string, second: string): Problem =>
  problem(
    'duplicate-key',
    `«${key}» aparece dos veces con datos distintos, en las filas ${first} y ${second}. Deje una sola.`,
    `"${key}" appears twice with different data, in rows ${first} and ${second}. Keep only one.`,
  );

export const repeatedRow = (first: string): Problem =>
  problem(
    'repeated-row',
    `La fila repite la fila ${first} y se toma una sola vez.`,
    `The row repeats row ${first} and is taken once.`,
  );

export const codeTaken = (code: string, holder: string): Problem =>
  problem(
    'duplicate-code',
    `«${code}» ya identifica al registro «${holder}». Use otro valor o cambie aquel registro.`,
    `"${code}" already identifies the record "${holder}". Use another value or change that record.`,
  );

export const keyTaken = (key: string): Problem =>
  problem(
    'duplicate-key',
    `Ya hay otro registro con la clave «${key}». Use otra, o elimine o renombre aquel.`,
    `Another record already has the key "${key}". Use another, or delete or rename that one.`,
  );

export const COPIED_ROW = problem(
  'copied-row',
  'Esta fila se descargó con otra clave, así que crea un registro nuevo y el original no cambia. Para corregir un código use el proceso «Renombrar».',
  'This row was pulled with another key, so it creates a new record and the original stays. To correct a code, use the process "Rename".',
);

export const COPIED_ONTO_EXISTING = problem(
  'copied-row',
  'Esta fila se descargó con otra clave, y la que tiene ahora ya existe: reemplaza los datos de ese registro.',
  "This row was pulled with another key, and its present key exists: it replaces that record's data.",
);

export const EDITED_BUT_DELETED = problem(
  'record-deleted',
  'Alguien eliminó este registro después de su descarga. Deshaga esa eliminación en el historial, o escríbalo en una fila nueva.',
  'Someone deleted this record after you pulled it. Undo that deletion in the history, or type it in a new row.',
);

export const DELETED_SINCE = problem(
  'record-deleted',
  'Este registro fue eliminado después de su descarga. La fila no tiene cambios y no lo vuelve a crear.',
  'This record was deleted after you pulled it. The row has no edits and does not bring it back.',
);

export const NOTHING_TO_DELETE = problem(
  'nothing-to-delete',
  'El registro no existe, así que no hay nada que eliminar.',
  'The record does not exist, so there is nothing to delete.',
);

export const undeletable = (table: Text): Problem =>
  problem(
    'cannot-delete',
    `«${table.es}» no se puede eliminar. Modifique sus datos.`,
    `"${table.en}" cannot be deleted. Change its data instead.`,
  );

export const cleared = (label: Text, rows: number): Problem =>
  problem(
    'value-cleared',
    `La celda vacía borra el valor de «${label.es}»${rows > 1 ? ` en ${rows} filas` : ''}. Para no tocarlo, quite la columna.`,
    `The empty cell clears "${label.en}"${rows > 1 ? ` in ${rows} rows` : ''}. To leave it alone, remove the column.`,
  );

export const neverEmpty = (label: Text, rows: number): Problem =>
  problem(
    'value-kept',
    `«${label.es}» no puede quedar vacío, así que conserva su valor${rows > 1 ? ` en ${rows} filas` : ''}. Para cambiarlo, escriba el nuevo.`,
    `"${label.en}" cannot be empty, so it keeps its value${rows > 1 ? ` in ${rows} rows` : ''}. To change it, type the new one.`,
  );

/** Stands in until the preview knows who made the other edit. */
export const CONFLICT = problem('conflict', 'Conflicto.', 'Conflict.');

export interface ConflictWords {
  readonly author: string;
  readonly label: Text;
  readonly original: Text;
  readonly theirs: Text;
  readonly mine: Text | undefined;
}

export const conflict = ({ author, label, original, theirs, mine }: ConflictWords): Problem =>
  problem(
    'conflict',
    `${author} cambió «${label.es}» de ${original.es} a ${theirs.es} después de su descarga, y usted ${mine ? `escribió ${mine.es}` : 'elimina el registro'}. Elija cuál de los dos cambios queda.`,
    `${author} changed "${label.en}" from ${original.en} to ${theirs.en} after you pulled it, and you ${mine ? `typed ${mine.en}` : 'delete the record'}. Choose which of the two edits stays.`,
  );

export const headerDisagrees = (label: Text, row: number): Problem =>
  problem(
    'header-disagrees',
    `«${label.es}» vale para todas las filas de este registro, y la fila ${row} dice otra cosa. Escriba el mismo valor o deje la celda vacía.`,
    `"${label.en}" holds for all the rows of this record, and row ${row} says otherwise. Type the same value or leave the cell empty.`,
  );

export const alreadyRecorded = (reference: string): Problem =>
  problem(
    'already-recorded',
    `Ya hay un comprobante «${reference}» con otros datos. Si este es otro, use otra referencia; para corregir aquel, descárguelo y edítelo, o pida sobrescribir.`,
    `A document "${reference}" is already recorded with other data. If this is another one, use another reference; to correct that one, pull and edit it, or ask to overwrite.`,
  );

export const STALE_PLAN = problem(
  'stale-plan',
  'Los datos cambiaron desde la vista previa y el resultado ya no sería el mismo. No se guardó nada: revise los cambios otra vez.',
  'The data changed after the preview and the result would no longer be the same. Nothing was written: review the changes again.',
);

export const KEY_REUSED = problem(
  'idempotency-key-reused',
  'Esa clave de idempotencia ya se usó para otro pedido. Use una clave nueva.',
  'That idempotency key was already used for another request. Use a new key.',
);

export const unknownChangeset = (number: number): Problem =>
  problem(
    'unknown-changeset',
    `No existe el cambio n.º ${number}. Consulte el historial.`,
    `There is no changeset ${number}. Look at the history.`,
  );

export const unknownRecord = (table: Text): Problem =>
  problem(
    'unknown-record',
    `No se encuentra ese registro en «${table.es}». Revise la clave, o actualice la hoja.`,
    `That record is not in "${table.en}". Check the key, or refresh the sheet.`,
  );

export const gridCellEmptied = (table: Text): Problem =>
  problem(
    'value-kept',
    `Vaciar una celda de la grilla no borra nada. Para eliminar ese registro, descargue «${table.es}» y use la columna Acción.`,
    `Emptying a cell of the grid deletes nothing. To delete that record, pull "${table.en}" and use the Action column.`,
  );

export const COPIED_LINE = problem(
  'copied-row',
  'Cambiar esta celda agrega una línea nueva, y la original sigue vigente. Para reemplazarla, márquela además con «eliminar».',
  'Changing this cell adds a new line, and the original stays in force. To replace it, also mark the original "delete".',
);

export const deletedAndKept = (row: number): Problem =>
  problem(
    'deleted-and-kept',
    `Esta fila elimina el registro entero, y la fila ${row} le carga datos. Quite una de las dos, o indique qué línea se elimina.`,
    `This row deletes the whole record, and row ${row} gives it data. Remove one of the two, or say which line is to go.`,
  );

export const DELETES_ANOTHER = problem(
  'copied-row',
  'Esta fila se descargó con otra clave: se elimina el registro de la clave que tiene ahora.',
  'This row was pulled with another key: the record of its present key is deleted.',
);

export const headerMoved = (header: string): Problem =>
  problem(
    'grid-column-moved',
    `Cuando se descargó esta grilla, «${header}» era otro registro. Descárguela de nuevo.`,
    `When this grid was pulled, "${header}" was another record. Pull it again.`,
  );

export const onlyAdjustable = (table: Text): Problem =>
  problem(
    'derived-row',
    `Las filas de «${table.es}» nacen de otros comprobantes: aquí se corrigen, pero no se crean ni se eliminan. Revise la clave, o cambie el comprobante.`,
    `The rows of "${table.en}" come from other documents: here they are corrected, but neither created nor deleted. Check the key, or change the document.`,
  );
