// `$filter`: comparisons of a column with a literal, `in`, three text functions, and `and`, `or`, `not`.

import type { Condition, TextTest } from '../../catalog/cube.js';
import type { Comparison } from '../../catalog/query.js';
import type { ScalarField } from '../../catalog/table.js';
import { dateOf } from '../../values/dates.js';
import { canonical, Decimal, placesOf, STORED_DIGITS } from '../../values/decimal.js';
import type { Refusal } from '../../values/faults.js';
import { excerpt } from '../../values/text.js';
import type { Value } from '../../values/value.js';
import { invalidOption, unknownProperty, unsupported } from './problems.js';

const TOKEN = /'(?:[^']|'')*'|[(),]|[^\s(),']+|'/g;
const MOST_TOKENS = 2000;
const DEEPEST = 100;

const COMPARISONS = new Map<string, Comparison>([
  ['eq', '='],
  ['ne', '!='],
  ['gt', '>'],
  ['ge', '>='],
  ['lt', '<'],
  ['le', '<='],
]);
const TEXT_TESTS: readonly string[] = ['contains', 'startswith', 'endswith'] satisfies TextTest[];

const notSupported = (what: string): Refusal =>
  unsupported(
    what,
    'En $filter compare una columna con un valor (eq, ne, gt, ge, lt, le, in), o use contains, startswith, endswith, and, or y not.',
    'In $filter, compare a column with a value (eq, ne, gt, ge, lt, le, in), or use contains, startswith, endswith, and, or and not.',
  );

const EXAMPLES: Readonly<Record<ScalarField['type'], string>> = {
  code: "'A1'",
  text: "'A1'",
  choice: "'A1'",
  date: '2026-03-31',
  integer: '12',
  decimal: '12.5',
  boolean: 'true',
};

/** Nothing if the token is no value of that type. */
function literalOf(field: ScalarField, token: string): Value | undefined {
  switch (field.type) {
    case 'boolean':
      return token === 'true' || token === 'false' ? token === 'true' : undefined;
    case 'date': {
      const [, year, month, day] = /^(\d{4})-(\d\d)-(\d\d)$/.exec(token) ?? [];
      return year ? dateOf(Number(year), Number(month), Number(day)) : undefined;
    }
    case 'integer':
      return /^[+-]?\d{1,15}$/.test(token) ? Number(token) : undefined;
    case 'decimal': {
      if (!/^[+-]?\d+(?:\.\d+)?(?:e[+-]?\d\d?)?$/i.test(token)) return undefined;
      const number = new Decimal(token);
      const fits =
        placesOf(canonical(number)) <= field.places && number.abs().lt(`1e${STORED_DIGITS - field.places}`);
      return fits ? canonical(number) : undefined;
    }
    default:
      return /^'[^\0]*'$/.test(token) ? token.slice(1, -1).replaceAll("''", "'") : undefined;
  }
}

class FilterReader {
  readonly #tokens: string[];
  readonly #fields: readonly ScalarField[];
  #position = 0;

  constructor(text: string, fields: readonly ScalarField[]) {
    this.#tokens = text.match(TOKEN) ?? [];
    this.#fields = fields;
  }

  whole(): Condition {
    if (this.#tokens.length > MOST_TOKENS) throw tooLong();
    const condition = this.#any(0);
    if (this.#position < this.#tokens.length) throw notSupported(this.#next());
    return condition;
  }

  #any(depth: number): Condition {
    if (depth > DEEPEST) throw tooLong();
    const any: Condition[] = [];
    do {
      const all = [this.#one(depth)];
      while (this.#takes('and')) all.push(this.#one(depth));
      any.push({ all });
    } while (this.#takes('or'));
    return { any };
  }

  #one(depth: number): Condition {
    let negated = false;
    while (this.#takes('not')) negated = !negated;
    const isCall = TEXT_TESTS.includes(this.#tokens[this.#position] ?? '');
    if (!isCall && this.#tokens[this.#position] !== '(') return negatedIf(negated, this.#comparison());
    const inner = isCall ? this.#call() : this.#bracketed(() => this.#any(depth + 1));
    // Some clients write `contains(a,'x') eq true`.
    if (this.#takes('eq')) {
      if (this.#takes('false')) negated = !negated;
      else this.#expect('true');
    }
    return negatedIf(negated, inner);
  }

  #call(): Condition {
    const test = this.#next() as TextTest;
    return this.#bracketed(() => {
      const field = this.#field();
      this.#expect(',');
      const value = this.#literal(field);
      if (value === null || !['code', 'text', 'choice'].includes(field.type))
        throw notSupported(`${test}(${field.name})`);
      return { field: field.name, test, value };
    });
  }

  #comparison(): Condition {
    const field = this.#field();
    const operator = this.#tokens[this.#position] ?? '';
    if (this.#takes('in')) {
      return this.#bracketed(() => {
        const among = [this.#literal(field)];
        while (this.#takes(',')) among.push(this.#literal(field));
        return { field: field.name, among };
      });
    }
    const test = COMPARISONS.get(operator);
    if (!test && field.type === 'boolean') return { field: field.name, test: '=', value: true };
    if (!test) throw notSupported(this.#next());
    this.#position++;
    const value = this.#literal(field);
    // Nothing is greater or less than null.
    return value === null && test !== '=' && test !== '!=' ? { any: [] } : { field: field.name, test, value };
  }

  #field(): ScalarField {
    const name = this.#next();
    if (this.#tokens[this.#position] === '(' || !/^[a-z]\w*$/i.test(name) || name === 'row')
      throw notSupported(name);
    const field = this.#fields.find((each) => each.name === name);
    if (!field)
      throw unknownProperty(
        '$filter',
        name,
        this.#fields.map((each) => each.name),
      );
    return field;
  }

  #literal(field: ScalarField): Value {
    const token = this.#next();
    const value = token === 'null' ? null : literalOf(field, token);
    if (value !== undefined) return value;
    const places = field.type === 'decimal' ? field.places : undefined;
    throw invalidOption(
      '$filter',
      `${excerpt(token)} no es un valor de «${field.name}». Escriba uno como ${EXAMPLES[field.type]}${places ? `, con hasta ${places} decimales` : ''}.`,
      `${excerpt(token)} is not a value of "${field.name}". Write one such as ${EXAMPLES[field.type]}${places ? `, with up to ${places} places` : ''}.`,
    );
  }

  #bracketed(read: () => Condition): Condition {
    this.#expect('(');
    const condition = read();
    this.#expect(')');
    return condition;
  }

  #takes(token: string): boolean {
    const found = this.#tokens[this.#position] === token;
    if (found) this.#position++;
    return found;
  }

  #expect(token: string): void {
    if (!this.#takes(token)) throw notSupported(this.#next());
  }

  #next(): string {
    const token = this.#tokens[this.#position++];
    if (token === undefined)
      throw invalidOption(
        '$filter',
        'termina antes de tiempo. Complételo.',
        'it ends too soon. Complete it.',
      );
    return token;
  }
}

const tooLong = (): Refusal =>
  invalidOption(
    '$filter',
    'es demasiado largo. Use «in», o un rango.',
    'it is too long. Use "in", or a range.',
  );

const negatedIf = (negated: boolean, condition: Condition): Condition =>
  negated ? { not: condition } : condition;

export function readFilter(text: string, fields: readonly ScalarField[]): Condition {
  return new FilterReader(text, fields).whole();
}
