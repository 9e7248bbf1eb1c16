// One set of parsers turns a cell into a field's value, for files, live sheets and parameters.

import {
  type ChoiceField,
  type CodeField,
  type DateField,
  type DecimalField,
  type IntegerField,
  maxLengthOf,
  type TextField,
} from '../catalog/fields.js';
import type { ScalarField } from '../catalog/table.js';
import type { DateOrder, DecimalMark } from '../contract/changes.js';
import type { Cell } from '../values/cells.js';
import { DAYS_FROM_1900_TO_1904, dateOf, isoFromSerial } from '../values/dates.js';
import {
  compareDecimals,
  decimalFromNumber,
  fitsExactly,
  placesOf,
  roundTo,
  SIGNIFICANT_DIGITS,
} from '../values/decimal.js';
import type { Problem } from '../values/faults.js';
import { cleanText, foldName } from '../values/text.js';
import type { Value } from '../values/value.js';
import * as problems from './cell-problems.js';
import { hundredfold, textOf } from './cell-text.js';
import { fullYear, scanDate } from './date-text.js';
import { decimalFromText, type NumberText, scanNumber } from './number-text.js';

/** What a cell cannot say by itself. A file answers from its other cells. */
export interface Conventions {
  readonly today: string;
  readonly date1904: boolean;
  /** The mark to read the text with. Nothing if it stays ambiguous or defies a chosen mark. */
  decimalMark(number: NumberText): DecimalMark | undefined;
  dateOrder(): DateOrder | Problem;
}

export type Warn = (problem: Problem) => void;

/** Returns the value, null for an empty cell, or the reason why it cannot be read. */
export type CellReader = (cell: Cell, warn: Warn) => Value | Problem;

type FilledCell = Exclude<Cell, null | { kind: 'error' } | { kind: 'uncalculated' }>;
type Parser = (cell: FilledCell, warn: Warn) => Value | Problem;

export function isProblem(result: Value | Problem): result is Problem {
  return typeof result === 'object' && result !== null;
}

// What Excel leaves in a CSV, or in pasted values, where a formula failed.
const ERROR_TEXT =
  /^#(?:N\/[AD]|[¡¿]?(?:VALUE|VALOR|REF|DIV\/0|NAME|NOMBRE|NUM|NULL|NULO|SPILL|DESBORDAMIENTO|CALC)[!?])$/;

export function cellReader(field: ScalarField, conventions: Conventions): CellReader {
  const parse = parserFor(field, conventions);
  return (cell, warn) => {
    if (cell === null) return null;
    if (typeof cell === 'string') {
      const text = cleanText(cell);
      if (text === '') return null;
      return text[0] === '#' && ERROR_TEXT.test(text) ? problems.errorCell(text) : parse(text, warn);
    }
    if (typeof cell !== 'object') return parse(cell, warn);
    if (cell.kind === 'error') return problems.errorCell(cell.text);
    return cell.kind === 'uncalculated' ? problems.UNCALCULATED : parse(cell, warn);
  };
}

function parserFor(field: ScalarField, conventions: Conventions): Parser {
  switch (field.type) {
    case 'code':
    case 'text':
      return textParser(field);
    case 'decimal':
      return decimalParser(field, conventions);
    case 'integer':
      return integerParser(field, conventions);
    case 'date':
      return dateParser(field, conventions);
    case 'boolean':
      return parseYesOrNo;
    case 'choice':
      return choiceParser(field);
  }
}

const SCIENTIFIC = /^-?\d(?:[.,]\d+E\+\d\d?|E\+\d\d)$/i;

// `779123.0` and `7,791,234,567,890`: a long code that some program took for a number.
const WRITTEN_AS_A_NUMBER = /^(?:\d{5,}[.,]0+|[1-9]\d{0,2}([., ])\d{3}(?:\1\d{3}){2,})$/;

function textParser(field: CodeField | TextField): Parser {
  const limit = maxLengthOf(field);
  return (cell, warn) => {
    if (typeof cell === 'number' && Math.abs(cell) >= 10 ** SIGNIFICANT_DIGITS) {
      return problems.destroyedId(cell.toExponential(5).toUpperCase());
    }
    const typed = textOf(cell);
    if (typeof cell === 'object' && (cell.kind === 'date' || cell.kind === 'time')) {
      if (field.type === 'code') return problems.becameDate(typed);
      warn(problems.becameDate(typed));
    }
    if (typed.includes('+') && SCIENTIFIC.test(typed)) return problems.destroyedId(typed);
    if (field.type === 'code' && typeof cell === 'number' && !Number.isInteger(cell))
      warn(problems.codeWithDecimals(typed));
    else if (field.type === 'code' && WRITTEN_AS_A_NUMBER.test(typed) && !field.normalize)
      warn(problems.codeLikeANumber(typed));
    if (field.type === 'code' && /[\t\n]/.test(typed)) return problems.LINE_BREAK_IN_CODE;
    const text = field.normalize ? field.normalize(typed) : typed;
    if (text.length > limit) return problems.tooLong(text.length, limit);
    return text === '' ? null : text;
  };
}

function exactNumber(cell: FilledCell, percent: boolean, conventions: Conventions): string | Problem {
  if (typeof cell === 'number') return decimalFromNumber(cell);
  if (typeof cell === 'boolean') return problems.notANumber(textOf(cell));
  if (typeof cell === 'object') {
    if (cell.kind === 'padded') return decimalFromNumber(cell.number);
    if (cell.kind !== 'percent') return problems.becameDate(textOf(cell));
    return percent ? hundredfold(cell.number) : problems.unexpectedPercent(textOf(cell));
  }
  const number = scanNumber(cell);
  if (!number) return SCIENTIFIC.test(cell) ? problems.destroyedId(cell) : problems.notANumber(cell);
  if (number.percent && !percent) return problems.unexpectedPercent(cell);
  const mark = conventions.decimalMark(number);
  if (mark) return decimalFromText(number, mark);
  if (number.mark !== 'either') return problems.otherDecimalMark(cell);
  return problems.ambiguousNumber(cell, decimalFromText(number, 'point'), decimalFromText(number, 'comma'));
}

function decimalParser(field: DecimalField, conventions: Conventions): Parser {
  return (cell, warn) => {
    const exact = exactNumber(cell, field.percent === true, conventions);
    if (isProblem(exact)) return exact;
    const kept = roundTo(exact, field.places);
    if (!fitsExactly(kept, field.places)) return problems.tooManyDigits(exact);
    if (kept !== exact) warn(problems.rounded(exact, kept, field.places));
    return outOfBounds(field, kept) ?? kept;
  };
}

function integerParser(field: IntegerField, conventions: Conventions): Parser {
  return (cell) => {
    const exact = exactNumber(cell, false, conventions);
    if (isProblem(exact)) return exact;
    if (placesOf(exact) > 0) return problems.notWhole(exact);
    if (!fitsExactly(exact, 0)) return problems.tooManyDigits(exact);
    return outOfBounds(field, exact) ?? Number(exact);
  };
}

export function outOfBounds({ min, max }: DecimalField | IntegerField, value: string): Problem | undefined {
  if (min !== undefined && compareDecimals(value, String(min)) < 0) {
    return problems.belowMinimum(value, String(min));
  }
  if (max !== undefined && compareDecimals(value, String(max)) > 0) {
    return problems.aboveMaximum(value, String(max));
  }
  return undefined;
}

// 1927 to 2173. A smaller number is more likely a year or a quantity in the wrong column.
const SERIAL = /^[1-9]\d{4}(?:[.,]\d+)?$/;

function dateParser(field: DateField, conventions: Conventions): Parser {
  return (cell, warn) => {
    const typed = textOf(cell);
    const shift = conventions.date1904 ? DAYS_FROM_1900_TO_1904 : 0;
    const serial = SERIAL.test(typed) ? Number(typed.replace(',', '.')) + shift : undefined;
    const scanned = scanDate((serial && isoFromSerial(serial)) || typed);
    if (!scanned) return problems.notADate(typed);

    const order = scanned.numeric ? conventions.dateOrder() : 'day-first';
    if (isProblem(order)) return order;
    const [day, month] = order === 'day-first' ? [scanned.day, scanned.month] : [scanned.month, scanned.day];
    let year = Number(scanned.year);
    if (scanned.year.length === 2) {
      const monthAndDay = [month, day].map((part) => String(part).padStart(2, '0')).join('-');
      year = fullYear(year, monthAndDay, conventions.today, field.past === true);
    }
    const date = dateOf(year, month, day);
    if (!date) return problems.notADate(typed);
    if (scanned.year.length === 2) warn(problems.shortYear(typed, year));
    if (scanned.hasTime) warn(problems.timeDropped(typed));
    return date;
  };
}

const YES = new Set(['si', 's', 'x', '1', 'verdadero', 'v', 'yes', 'y', 'true', 't']);
const NO = new Set(['no', 'n', '0', 'falso', 'f', 'false']);

function parseYesOrNo(cell: FilledCell): boolean | Problem {
  if (typeof cell === 'boolean') return cell;
  const text = textOf(cell);
  if (text === 'Sí' || text === 'No') return text === 'Sí';
  const word = /^[\d.,-]+$/.test(text) ? text : foldName(text);
  if (YES.has(word)) return true;
  return NO.has(word) ? false : problems.notYesOrNo(text);
}

function choiceParser(field: ChoiceField): Parser {
  const ids = new Map<string, string>();
  for (const [id, { label, aliases = [] }] of Object.entries(field.choices)) {
    for (const name of [id, label.es, label.en, ...aliases]) ids.set(name, id).set(foldName(name), id);
  }
  const labels = Object.values(field.choices).map(({ label }) => label);
  return (cell) => {
    const text = textOf(cell);
    return ids.get(text) ?? ids.get(foldName(text)) ?? problems.unknownChoice(text, labels);
  };
}

/** For what a program or a command line gives: a point is decimal, and the day comes first. */
export function programConventions(today: string): Conventions {
  return {
    today,
    date1904: false,
    decimalMark({ mark, body }) {
      if (mark === 'either') return body.includes('.') ? 'point' : undefined;
      return mark === 'none' ? 'point' : mark;
    },
    dateOrder: () => 'day-first',
  };
}
