import { figure } from '../values/decimal.js';
import { type Problem, problem } from '../values/faults.js';
import type { Text } from '../values/language.js';
import { excerpt } from '../values/text.js';

export const errorCell = (text: string): Problem =>
  problem(
    'error-cell',
    `La celda tiene el error ${text}. Corrija la fórmula o escriba el valor.`,
    `The cell holds the error ${text}. Fix the formula or type the value.`,
  );

export const UNCALCULATED = problem(
  'formula-without-result',
  'La fórmula se guardó sin su resultado. Abra el archivo en Excel o LibreOffice, recalcule y guárdelo.',
  'The formula was saved without its result. Open the file in Excel or LibreOffice, recalculate and save it.',
);

export const tooLong = (length: number, limit: number): Problem =>
  problem(
    'too-long',
    `El texto tiene ${length} caracteres y caben ${limit}. Acórtelo.`,
    `The text has ${length} characters and the limit is ${limit}. Shorten it.`,
  );

export const LINE_BREAK_IN_CODE = problem(
  'invalid-code',
  'Un código no puede tener saltos de línea ni tabulaciones. Escríbalo en una sola línea.',
  'A code cannot hold line breaks or tabs. Type it on one line.',
);

export const destroyedId = (text: string): Problem =>
  problem(
    'digits-lost',
    `La hoja de cálculo convirtió este dato en ${text} y perdió dígitos. Dé formato de texto a la columna y vuelva a escribirlo.`,
    `The spreadsheet turned this into ${text} and lost digits. Format the column as text and type it again.`,
  );

export const becameDate = (shown: string): Problem =>
  problem(
    'became-date',
    `La hoja de cálculo guardó esta celda como fecha u hora (${shown}). Cambie el formato de la celda y vuelva a escribir el valor.`,
    `The spreadsheet saved this cell as a date or time (${shown}). Change the cell's format and type the value again.`,
  );

export const notANumber = (text: string): Problem =>
  problem(
    'not-a-number',
    `«${excerpt(text)}» no es un número. Escriba solo la cifra, por ejemplo 1234,50.`,
    `"${excerpt(text)}" is not a number. Type only the figure, such as 1234.50.`,
  );

export const unexpectedPercent = (text: string): Problem =>
  problem(
    'not-a-number',
    `«${excerpt(text)}» es un porcentaje y esta columna no lo es. Escriba la cifra, sin formato de porcentaje.`,
    `"${excerpt(text)}" is a percentage and this column is not. Type the figure, without a percent format.`,
  );

export const ambiguousNumber = (text: string, withPoint: string, withComma: string): Problem =>
  problem(
    'ambiguous-number',
    `«${text}» puede ser ${withPoint.replace('.', ',')} o ${withComma.replace('.', ',')}. Indique el separador decimal, o escriba el número sin separador de miles y con otra cantidad de decimales.`,
    `"${text}" could be ${withPoint} or ${withComma}. Choose the decimal mark, or type the number with no thousands separator and another number of decimals.`,
  );

export const otherDecimalMark = (text: string): Problem =>
  problem(
    'wrong-decimal-mark',
    `«${text}» no usa el separador decimal indicado. Corrija la celda o elija el otro separador.`,
    `"${text}" does not use the decimal mark that was chosen. Fix the cell or choose the other mark.`,
  );

export const rounded = (given: string, kept: string, places: number): Problem =>
  problem(
    'rounded',
    `${figure(given).es} se redondea a ${figure(kept).es}: aquí se guardan ${places} decimales.`,
    `${given} is rounded to ${kept}: ${places} decimal places are kept here.`,
  );

export const tooManyDigits = (decimal: string): Problem =>
  problem(
    'too-many-digits',
    `${excerpt(figure(decimal).es)} tiene más cifras de las que caben en esta columna. Revise el valor o quítele decimales.`,
    `${excerpt(decimal)} has more digits than this column holds. Check the value or drop some decimals.`,
  );

export const notWhole = (decimal: string): Problem =>
  problem(
    'not-a-whole-number',
    `${figure(decimal).es} no es un número entero. Escríbalo sin decimales.`,
    `${decimal} is not a whole number. Type it without decimals.`,
  );

export const belowMinimum = (decimal: string, minimum: string): Problem =>
  problem(
    'out-of-range',
    `${figure(decimal).es} es menor que el mínimo admitido. Escriba ${figure(minimum).es} o más.`,
    `${decimal} is below the minimum allowed. Enter ${minimum} or more.`,
  );

export const aboveMaximum = (decimal: string, maximum: string): Problem =>
  problem(
    'out-of-range',
    `${figure(decimal).es} supera el máximo admitido. Escriba ${figure(maximum).es} o menos.`,
    `${decimal} is above the maximum allowed. Enter ${maximum} or less.`,
  );

export const notADate = (text: string): Problem =>
  problem(
    'not-a-date',
    `«${excerpt(text)}» no es una fecha válida. Escríbala como 31/12/2026 o 2026-12-31.`,
    `"${excerpt(text)}" is not a valid date. Type it as 31/12/2026 or 2026-12-31.`,
  );

export const mixedDateOrder = (dayFirst: string, monthFirst: string): Problem =>
  problem(
    'mixed-date-order',
    `El archivo tiene fechas con el día primero (${dayFirst}) y con el mes primero (${monthFirst}). Escríbalas todas igual, o indique el orden.`,
    `The file has dates with the day first (${dayFirst}) and with the month first (${monthFirst}). Write them all one way, or choose the order.`,
  );

export const shortYear = (text: string, year: number): Problem =>
  problem(
    'two-digit-year',
    `El año de «${text}» se leyó como ${year}. Si no es así, escríbalo con cuatro cifras.`,
    `The year in "${text}" was read as ${year}. If that is wrong, type all four digits.`,
  );

export const timeDropped = (text: string): Problem =>
  problem(
    'time-dropped',
    `De «${text}» se guarda solo la fecha, sin la hora.`,
    `Only the date of "${text}" is kept, without the time.`,
  );

export const notYesOrNo = (text: string): Problem =>
  problem(
    'not-yes-or-no',
    `«${excerpt(text)}» no se entiende aquí. Escriba Sí o No.`,
    `"${excerpt(text)}" is not understood here. Type Yes or No.`,
  );

export const unknownChoice = (text: string, labels: readonly Text[]): Problem =>
  problem(
    'unknown-choice',
    `«${excerpt(text)}» no es una de las opciones. Elija entre: ${labels.map(({ es }) => es).join(', ')}.`,
    `"${excerpt(text)}" is not one of the options. Choose from: ${labels.map(({ en }) => en).join(', ')}.`,
  );

export const unknownAction = (text: string): Problem =>
  problem(
    'unknown-action',
    `«${excerpt(text)}» no es una acción. Escriba «eliminar» para borrar el registro, o deje la celda vacía.`,
    `"${excerpt(text)}" is not an action. Type "delete" to remove the record, or leave the cell empty.`,
  );

export const required = (label: Text): Problem =>
  problem(
    'required',
    `Falta «${label.es}», que es obligatorio. Complete el dato.`,
    `"${label.en}" is required and missing. Fill it in.`,
  );

export const codeLikeANumber = (text: string): Problem =>
  problem(
    'code-like-a-number',
    `«${text}» se guarda tal cual, pero parece un código que otro programa escribió como número. Si es así, deje solo sus dígitos.`,
    `"${text}" is kept as it is, but looks like a code that another program wrote as a number. If so, leave only its digits.`,
  );

export const codeWithDecimals = (text: string): Problem =>
  problem(
    'code-like-a-number',
    `La celda es un número y se lee como el código «${text}», sin ceros a los lados. Si los lleva, dele formato de texto y escríbalo otra vez.`,
    `The cell is a number and is read as the code "${text}", with no zeros at its ends. If it has them, format it as text and type it again.`,
  );
