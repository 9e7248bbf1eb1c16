import type { Value } from '../values/value.js';

type Fields = Record<string, Value | undefined>;

/** Makes objects that all have the same properties. */
export interface Shape<T extends Fields> {
  /** Every property is empty. */
  blank(): T;
  copy(source: Readonly<T>): T;
  /** In the order of the names. */
  values(source: Readonly<T>): Value[];
  same(left: Readonly<T>, right: Readonly<T>): boolean;
}

/**
 * Compiles an object literal for these properties. V8 builds one several times faster than a
 * spread that sees many tables, and keeps it in a quarter of the memory of an object built one
 * property at a time. The names come from declarations, never from users.
 */
export function shapeOf<T extends Fields>(
  names: readonly string[],
  empty: 'null' | 'undefined' = 'null',
): Shape<T> {
  const keys = names.map((name) => JSON.stringify(name));
  const literal = (initialise: (key: string) => string): string =>
    `return {${keys.map((key) => `${key}: ${initialise(key)}`)}};`;
  return {
    blank: new Function(literal(() => empty)) as Shape<T>['blank'],
    copy: new Function(
      'source',
      literal((name) => `source[${name}]`),
    ) as Shape<T>['copy'],
    values: new Function('source', `return [${keys.map((key) => `source[${key}]`)}];`) as Shape<T>['values'],
    same: new Function(
      'left, right',
      `return ${keys.map((key) => `left[${key}] === right[${key}]`).join(' && ') || 'true'};`,
    ) as Shape<T>['same'],
  };
}
