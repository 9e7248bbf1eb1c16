// Finds Planilla's functions in the text of a formula, as Excel gives it: in English, with commas.

import type { PlainCell } from '../../../server/values/cells.js';

export type Argument =
  | { readonly kind: 'literal'; readonly value: PlainCell }
  /** `sheet` is undefined for the formula's own. */
  | { readonly kind: 'cell'; readonly sheet: string | undefined; readonly address: string }
  /** Only Excel can work it out. */
  | { readonly kind: 'expression' };

export interface WrittenCall {
  readonly name: string;
  readonly arguments: readonly Argument[];
  /** Whether the formula is this call and nothing else, so that the cell shows its answer. */
  readonly alone: boolean;
}

// Texts, quoted sheet names and tables' columns are whole tokens, since they may hold commas and brackets.
const TOKEN = /"(?:[^"]|"")*"|'(?:[^']|'')*'|\[(?:'.|\[(?:'.|[^\]'])*\]|[^\][\]'])*\]|[\p{L}\d_.]+|[\s\S]/gu;
// The second is how a saved file spells it.
const OURS = /^(?:PLANILLA\.|_xldudf_PLANILLA_)(\w+)$/i;
const NUMBER = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:E[+-]?\d+)?$/i;
const TEXT = /^"((?:[^"]|"")*)"$/;
const CELL = /^(?:(?:'((?:[^'[\]:]|'')+)'|([\p{L}\d_.]+))!)?\$?([A-Z]{1,3})\$?([1-9]\d*)$/iu;

/** The calls of the functions with these names, from left to right. */
export function writtenCalls(formula: string, names: readonly string[]): WrittenCall[] {
  const tokens = formula.startsWith('=') ? (formula.match(TOKEN) ?? []) : [];
  return tokens.flatMap((token, position) => {
    const name = OURS.exec(token)?.[1]?.toUpperCase();
    if (!name || !names.includes(name) || tokens[position + 1] !== '(') return [];
    const { texts, end } = argumentsFrom(tokens, position + 2);
    const around = [...tokens.slice(0, position), ...tokens.slice(end + 1)].join('');
    return { name, arguments: texts.map(argumentOf), alone: /^=[\s+@]*$/.test(around) };
  });
}

/** `end` is where the bracket closes. */
function argumentsFrom(tokens: readonly string[], start: number): { texts: string[]; end: number } {
  const texts = [''];
  let [end, depth] = [start, 0];
  for (const token of tokens.slice(start)) {
    if (token === ')' && depth === 0) break;
    if (token === '(' || token === '{') depth++;
    if (token === ')' || token === '}') depth--;
    if (token === ',' && depth === 0) texts.push('');
    else texts[texts.length - 1] += token;
    end++;
  }
  return { texts: texts.map((text) => text.trim()), end };
}

function argumentOf(text: string): Argument {
  if (text === '') return { kind: 'literal', value: null };
  if (NUMBER.test(text)) return { kind: 'literal', value: Number(text) };
  if (/^(?:TRUE|FALSE)$/i.test(text)) return { kind: 'literal', value: text.toUpperCase() === 'TRUE' };
  const quoted = TEXT.exec(text)?.[1];
  if (quoted !== undefined) return { kind: 'literal', value: quoted.replaceAll('""', '"') };
  const [, quotedSheet, plainSheet, column, row] = CELL.exec(text) ?? [];
  if (!column) return { kind: 'expression' };
  return {
    kind: 'cell',
    sheet: quotedSheet?.replaceAll("''", "'") ?? plainSheet,
    address: column.toUpperCase() + row,
  };
}

/** Whether an address as Excel gives it to a function, such as `'[Book]My sheet'!B2`, is this cell's. */
export function isAddressOf(given: string, sheet: string, address: string): boolean {
  const cut = given.lastIndexOf('!');
  const written = given.slice(0, cut);
  const unquoted = /^'.*'$/.test(written) ? written.slice(1, -1).replaceAll("''", "'") : written;
  return unquoted.replace(/^\[.*\]/, '') === sheet && given.slice(cut + 1).replaceAll('$', '') === address;
}
