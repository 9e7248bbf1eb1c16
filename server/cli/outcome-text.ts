// A plan or an outcome as lines for a person.

import type { ChangeView, FaultView, Outcome, Reading, SkipView, TableCounts } from '../contract/changes.js';
import { figure } from '../values/decimal.js';
import { counted } from './terminal.js';
import type { Wording } from './wording.js';

const SIGNS = { create: '+', update: '~', delete: '-' } as const;

function assumptionsOf(
  { encoding, separator, decimalMark, dateOrder, headerRow, rows, skipped }: Reading,
  { say, language }: Wording,
): string[] {
  const left = skipped.title + skipped.empty + skipped.repeatedHeader;
  const assumptions = [
    `${counted(rows, language)} ${rows === 1 ? say('fila', 'row') : say('filas', 'rows')}`,
    say(`encabezados en la fila ${headerRow}`, `headers in row ${headerRow}`),
    encoding,
    separator && `${say('separador', 'separator')} ${separator === '\t' ? 'tab' : `"${separator}"`}`,
    decimalMark &&
      (decimalMark === 'comma'
        ? say('coma decimal', 'decimal comma')
        : say('punto decimal', 'decimal point')),
    dateOrder &&
      (dateOrder === 'day-first' ? say('día primero', 'day first') : say('mes primero', 'month first')),
    left > 0 && say(`filas vacías o de título omitidas: ${left}`, `empty or title rows skipped: ${left}`),
    skipped.totals > 0 && say('fila de totales omitida', 'totals row skipped'),
  ];
  return assumptions.flatMap((each) => each || []);
}

/** What a push creates in tables that are not in the file. */
export function alsoCreatedLines({ readings, tables }: Outcome, { say }: Wording): string[] {
  const others = tables.filter(
    ({ table, created, effect }) =>
      created > 0 && !effect && !readings.some((reading) => reading.table === table),
  );
  if (readings.length === 0 || others.length === 0) return [];
  return [
    `${say('También se crean', 'Also created')}: ${others.map(({ label, created }) => `${label} (${created})`).join(', ')}.`,
  ];
}

export function readingLines({ readings }: Outcome, wording: Wording): string[] {
  return readings.map(
    (reading) =>
      `${reading.sheet} → ${wording.table(reading.table)}: ${assumptionsOf(reading, wording).join(', ')}.`,
  );
}

export function andMore(count: number, { say, language }: Wording): string[] {
  const more = counted(count, language);
  return count > 0 ? [say(`… y ${more} más (vea --limit).`, `… and ${more} more (see --limit).`)] : [];
}

function cellLines(
  { table, action, cells }: ChangeView,
  wording: Wording,
  everyCell: boolean,
  indent: string,
): string[] {
  const isDocument = cells.some(({ minor }) => minor);
  return cells.flatMap(({ field, before, after, cell, minor, steps = [] }) => {
    const isMain = isDocument ? !minor : cell !== null || steps.length > 0;
    const matters = action === 'update' || (action === 'create' && isMain);
    if (!matters && !everyCell) return [];
    const from = action !== 'create' ? `${wording.value(table, field, before)} → ` : '';
    return [
      `${indent}${wording.field(table, field)}: ${from}${wording.value(table, field, after)}${cell ? `  [${cell}]` : ''}`,
      ...steps.map(({ label, value }) => `${indent}    ${label}: ${figure(value)[wording.language]}`),
    ];
  });
}

/** Unless `everyCell`, it leaves out a new row's defaults and a deleted row's values. */
export function changeLines(
  changes: readonly ChangeView[],
  total: number,
  wording: Wording,
  everyCell = false,
): string[] {
  const titleOf = ({ record, name }: ChangeView): string => [record, name].filter(Boolean).join('  ');
  const lines = changes.flatMap((change) => [
    `${SIGNS[change.action]} ${wording.table(change.table)} ${titleOf(change)}`,
    ...cellLines(change, wording, everyCell, '    '),
    ...(change.lines ?? []).flatMap((line) => [
      `    ${SIGNS[line.action]} ${titleOf(line)}`,
      ...cellLines(line, wording, everyCell, '        '),
    ]),
  ]);
  return changes.length > 0 ? [...lines, ...andMore(total - changes.length, wording)] : [];
}

/** Such as `Effects: Stock ledger +3, Instalments +1 ~2.` */
export function effectLines(effects: readonly TableCounts[], { say, language }: Wording): string[] {
  const told = effects.flatMap(({ label, created, updated, deleted, running = 0 }) => {
    if (running === created + updated + deleted) return [];
    const counts = Object.entries({ '+': created, '~': updated - running, '-': deleted });
    return [
      label,
      ...counts.flatMap(([sign, count]) => (count > 0 ? sign + counted(count, language) : [])),
    ].join(' ');
  });
  return told.length > 0 ? [`${say('Efectos', 'Effects')}: ${told.join(', ')}.`] : [];
}

export function skipLines(skips: readonly SkipView[], total: number, wording: Wording): string[] {
  const lines = skips.map(
    ({ table, record, name, reason }) =>
      `= ${wording.table(table)} ${[record, name].filter(Boolean).join('  ')}: ${reason}`,
  );
  return skips.length > 0 ? [...lines, ...andMore(total - skips.length, wording)] : [];
}

export function noteLines({ faults, warnings }: Outcome, limit: number, wording: Wording): string[] {
  const lines = (notes: readonly FaultView[], kind: string): string[] => [
    ...notes.slice(0, limit).map(({ sheet, cell, table, record, message }) => {
      const where = sheet
        ? [sheet, cell].filter(Boolean).join('!')
        : table && [wording.table(table), record].filter(Boolean).join(' ');
      return `${kind}${where ? ` ${where}` : ''}: ${message}`;
    }),
    ...andMore(notes.length - limit, wording),
  ];
  return [
    ...lines(warnings, wording.say('Aviso', 'Warning')),
    ...lines(faults, wording.say('Error', 'Fault')),
  ];
}

export function verdictLines(
  outcome: Outcome,
  { dryRun, refused }: { dryRun: boolean; refused: boolean },
  { say, language }: Wording,
): string[] {
  const { changeset, faultCount } = outcome;
  if (refused && !dryRun) {
    const faults = `${counted(faultCount, language)} ${faultCount === 1 ? say('error', 'fault') : say('errores', 'faults')}`;
    return [say(`No se guardó nada: hay ${faults}.`, `Nothing was written: ${faults}.`)];
  }
  const counts = [
    [say('Nuevos', 'New'), outcome.created],
    [say('Modificados', 'Changed'), outcome.updated],
    [say('Eliminados', 'Deleted'), outcome.deleted],
    [say('Sin cambios', 'Unchanged'), outcome.unchanged],
    [say('Rechazados', 'Rejected'), outcome.rejected],
  ] as const;
  const tally = counts.map(([label, count]) => `${label}: ${counted(count, language)}`).join(' · ');
  if (dryRun)
    return [tally, say('Es una vista previa: no se guardó nada.', 'This is a preview: nothing was written.')];
  if (changeset === null) return [tally, say('No había nada que guardar.', 'There was nothing to write.')];
  const undo = `planilla undo ${changeset}`;
  return [
    tally,
    say(
      `Guardado como cambio n.º ${changeset}. Para deshacerlo: ${undo}`,
      `Written as changeset ${changeset}. To undo it: ${undo}`,
    ),
  ];
}
