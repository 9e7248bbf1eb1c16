import type { Column } from '../catalog/columns.js';
import { appliesIn, maxLengthOf } from '../catalog/fields.js';
import { type Desk, timeZoneOf } from '../changes/desk.js';
import type { Listing } from '../changes/listing.js';
import type { Pull } from '../changes/pull.js';
import type { HelpBlock } from '../files/xlsx/write-workbook.js';
import { NO, YES } from '../sheets/shown-values.js';
import type { Country } from '../values/countries.js';
import { wallClock } from '../values/dates.js';
import { inBothLanguages, type Language, say, type Text } from '../values/language.js';

const EDITING: readonly Text[] = [
  say(
    'Edite las celdas, agregue filas al pie, ordene y filtre a gusto. Para guardar, use «Revisar» en el complemento de Excel o suelte este archivo en Planilla: antes verá cada cambio.',
    'Edit cells, add rows at the foot, sort and filter as you like. To save, use "Review" in the Excel add-in or drop this file on Planilla: you will see every change first.',
  ),
  say(
    'Solo cuentan las celdas que usted cambie. Si otra persona cambió la misma celda, podrá elegir qué valor queda.',
    'Only the cells that you change count. If someone else changed the same cell, you will choose which value stays.',
  ),
];

const IN_A_GRID = say(
  'Cada celda de la grilla es un registro. Complete una celda vacía para crearlo; vaciar una celda no borra nada. No cambie los encabezados ni la columna oculta _version.',
  'Each cell of the grid is a record. Fill an empty cell to create it; emptying a cell deletes nothing. Do not change the headers or the hidden column _version.',
);

const IN_A_TABLE: readonly Text[] = [
  say(
    'Quitar una fila o una columna no borra nada. Para eliminar un registro, escriba «eliminar» en la columna Acción. Vaciar una celda sí borra su valor.',
    'Removing a row or a column deletes nothing. To delete a record, type "delete" in the Action column. Emptying a cell does clear its value.',
  ),
  say(
    'Los encabezados subrayados, en verde oscuro, son obligatorios; los grises son de solo lectura. Puede agregar columnas y fórmulas propias. La columna oculta _version identifica cada fila: no la modifique.',
    'Underlined headers, in dark green, are required; grey ones are read-only. You may add your own columns and formulas. The hidden column _version identifies each row: do not change it.',
  ),
];

const TABLE_HEADER = [
  say('Columna', 'Column'),
  say('Obligatoria', 'Required'),
  say('Admite', 'Takes'),
  say('Para qué sirve', 'What it is for'),
];

function kindOf({ field, readOnly }: Column, country: Country): Text {
  if (readOnly) return say('Solo lectura', 'Read-only');
  switch (field.type) {
    case 'reference':
      return say(`Un valor de «${field.target.label.es}»`, `A value from "${field.target.label.en}"`);
    case 'code':
    case 'text':
      return say(
        `Texto, hasta ${maxLengthOf(field)} caracteres`,
        `Text, up to ${maxLengthOf(field)} characters`,
      );
    case 'decimal':
      if (field.percent) return say('Porcentaje: 21, no 0,21', 'A percentage: 21, not 0.21');
      return field.placesFrom
        ? say('Número', 'A number')
        : say(`Número, hasta ${field.places} decimales`, `A number, up to ${field.places} decimals`);
    case 'integer':
      return say('Número entero', 'A whole number');
    case 'date':
      return say('Fecha', 'A date');
    case 'boolean':
      return say('Sí o No', 'Yes or No');
    case 'choice': {
      const offered = Object.values(field.choices).filter((choice) => appliesIn(choice, country));
      return inBothLanguages((language) => offered.map(({ label }) => label[language]).join(', '));
    }
  }
}

function describe(column: Column, country: Country, language: Language): string[] {
  const help = column.lookup ? undefined : column.field.help;
  return [column.label, column.required ? YES : NO, kindOf(column, country), help].map(
    (text) => text?.[language] ?? '',
  );
}

function block(kind: 'heading' | 'paragraph', text: Text, language: Language): HelpBlock {
  return { kind, text: text[language] };
}

export async function helpTitle(desk: Desk): Promise<HelpBlock[]> {
  const circumstances = await desk.circumstances();
  const now = wallClock(new Date(), timeZoneOf(circumstances)).replace(
    /(\d+)-(\d+)-(\d+) (\d+:\d+).*/,
    '$3/$2/$1 $4',
  );
  return [
    { kind: 'title', text: String(circumstances.settings.name) },
    block(
      'paragraph',
      say(`Descargado de Planilla el ${now}.`, `Pulled from Planilla on ${now}.`),
      desk.language,
    ),
  ];
}

function instructions(paragraphs: readonly Text[], language: Language): HelpBlock[] {
  return [
    block('heading', say('Cómo usar este libro', 'How to use this workbook'), language),
    ...paragraphs.map((text) => block('paragraph', text, language)),
  ];
}

export function helpOnTables(pulls: readonly Pull[], language: Language): HelpBlock[] {
  return [
    ...instructions([...EDITING, ...IN_A_TABLE], language),
    ...pulls.flatMap(({ table, columns, desk }): HelpBlock[] => [
      block('heading', table.label, language),
      block('paragraph', table.help, language),
      {
        kind: 'table',
        header: TABLE_HEADER.map((text) => text[language]),
        rows: columns
          .filter(({ local }) => local)
          .map((column) => describe(column, desk.company.country, language)),
      },
    ]),
  ];
}

export function helpOnGrids(language: Language): HelpBlock[] {
  return instructions([...EDITING, IN_A_GRID], language);
}

export function helpOnListing({ label, help, parameters }: Listing, language: Language): HelpBlock[] {
  const given = Object.entries(parameters).map(
    ([name, value]): HelpBlock => ({ kind: 'paragraph', text: `${name}: ${value}` }),
  );
  return [block('heading', label, language), block('paragraph', help, language), ...given];
}
