// Enough of Excel's formulas for tests: arithmetic, `&`, cell references and a few functions.

import { columnLetters } from '../../../server/values/cells.js';
import { areaOf } from './areas.js';

const TOKEN = /"(?:[^"]|"")*"|\$?[A-Z]{1,3}\$?\d+|\d+(?:\.\d+)?|[A-Za-z_][\w.]*|\S/g;
const REFERENCE = /^(\$?)([A-Z]{1,3})(\$?)(\d+)$/;

export const isError = (value) => typeof value === 'object' && value !== null;

const numeric = (operate) => (a, b) => {
  const result = operate(Number(a), Number(b));
  if (Number.isNaN(Number(a) + Number(b))) return { error: '#VALUE!' };
  return Number.isFinite(result) ? result : { error: '#DIV/0!' };
};

/** From the loosest to the tightest. */
const OPERATORS = [
  { '&': (a, b) => `${a}${b}` },
  { '+': numeric((a, b) => a + b), '-': numeric((a, b) => a - b) },
  { '*': numeric((a, b) => a * b), '/': numeric((a, b) => a / b) },
];

const FUNCTIONS = {
  ISNUMBER: (value) => typeof value === 'number',
  FIND: (sought, text) => String(text).indexOf(sought) + 1 || { error: '#VALUE!' },
  NA: () => ({ error: '#N/A' }),
};

/** A value, or `{ error }`. `valueAt(row, column)` gives the other cells, and `custom(name, values)` an add-in's functions. */
export function evaluate(formula, valueAt, custom) {
  const tokens = formula.slice(1).match(TOKEN) ?? [];

  function expression(level = 0) {
    if (level === OPERATORS.length) return operand();
    let left = expression(level + 1);
    while (Object.hasOwn(OPERATORS[level], tokens[0])) {
      const operate = OPERATORS[level][tokens.shift()];
      const right = expression(level + 1);
      left = [left, right].find(isError) ?? operate(left, right);
    }
    return left;
  }

  function listInBrackets() {
    const values = [];
    while (tokens.length > 0 && tokens[0] !== ')') {
      values.push(tokens[0] === ',' ? null : expression());
      if (tokens[0] === ',') tokens.shift();
    }
    tokens.shift();
    return values;
  }

  function operand() {
    const token = tokens.shift() ?? '';
    if (token === '(') return listInBrackets()[0];
    if (token === '+' || token === '-') return OPERATORS[1][token](0, operand());
    if (token.startsWith('"')) return token.slice(1, -1).replaceAll('""', '"');
    if (/^\d/.test(token)) return Number(token);
    if (REFERENCE.test(token)) {
      const { top, left } = areaOf(token);
      return valueAt(top, left);
    }
    if (custom && token.includes('.') && tokens.shift() === '(') {
      const values = listInBrackets();
      return values.find(isError) ?? custom(token, values);
    }
    if (!Object.hasOwn(FUNCTIONS, token) || tokens.shift() !== '(') return { error: '#NAME?' };
    return FUNCTIONS[token](...listInBrackets());
  }

  const value = expression();
  return tokens.length > 0 ? { error: '#NAME?' } : value;
}

/** `move({ row, column, fixedRow, fixedColumn })` gives each reference its new row and column. */
export function withReferences(formula, move) {
  return formula.replace(TOKEN, (token) => {
    const [, fixedColumn, , fixedRow] = REFERENCE.exec(token) ?? [];
    if (fixedColumn === undefined) return token;
    const { top, left } = areaOf(token);
    const { row, column } = move({ row: top, column: left, fixedRow, fixedColumn });
    return `${fixedColumn}${columnLetters(column)}${fixedRow}${row + 1}`;
  });
}

/** A formula of that cell, with its references as offsets; and back. */
export function toR1C1(formula, row, column) {
  return formula.replace(TOKEN, (token) => {
    const [, fixedColumn, , fixedRow] = REFERENCE.exec(token) ?? [];
    if (fixedColumn === undefined) return token;
    const { top, left } = areaOf(token);
    return `R${fixedRow ? top + 1 : `[${top - row}]`}C${fixedColumn ? left + 1 : `[${left - column}]`}`;
  });
}

export function fromR1C1(formula, row, column) {
  return formula.replace(/R(?:(\d+)|\[(-?\d+)\])C(?:(\d+)|\[(-?\d+)\])/g, (_, top, down, left, across) => {
    const letters = left ? `$${columnLetters(left - 1)}` : columnLetters(column + Number(across));
    return letters + (top ? `$${top}` : row + Number(down) + 1);
  });
}

/** The formula as it reads when copied that far. */
export function copied(formula, rows, columns) {
  return withReferences(formula, ({ row, column, fixedRow, fixedColumn }) => ({
    row: fixedRow ? row : row + rows,
    column: fixedColumn ? column : column + columns,
  }));
}
