import type { Value } from '../values/value.js';

type Fields = Record<string, Value | undefined>;

/** Makes objects that all have the same properties. */
export interface Shape<T extends Fields> {
  /** Every property is empty. */
  blank(): T;
  copy(source: Readonly<T>): T;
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
  const literal = (initialise: (name: string) => string): string =>
    `return {${names.map((name) => JSON.stringify(name)).map((name) => `${name}: ${initialise(name)}`)}};`;
  return {
    blank: new Function(literal(() => empty)) as Shape<T>['blank'],
    copy: new Function(
      'source',
      literal((name) => `source[${name}]`),
    ) as Shape<T>['copy'],
  };
}
