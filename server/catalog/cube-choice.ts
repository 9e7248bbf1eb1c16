// Reads the lists in which people name a cube's dimensions, measures and filters.

import { problem, Refusal } from '../values/faults.js';
import { say, type Text } from '../values/language.js';
import { excerpt, foldName, nearest } from '../values/text.js';
import type { Cube, Dimension, Measure } from './cube.js';

/** Splits at a separator that is not between double quotes. */
export function splitOutsideQuotes(text: string, separator: RegExp): string[] {
  const pieces = [''];
  for (const [position, stretch] of text.split('"').entries()) {
    const quoted = position % 2 === 1;
    const [first = '', ...rest] = quoted ? [`"${stretch}"`] : stretch.split(separator);
    pieces[pieces.length - 1] += first;
    pieces.push(...rest);
  }
  return pieces.map((piece) => piece.trim());
}

export function listed(text: string | null): string[] {
  return splitOutsideQuotes(text ?? '', /[,;]/).filter(Boolean);
}

/** By name, or else by a label in either language. */
export function findField<T extends Dimension | Measure>(items: readonly T[], name: string): T | undefined {
  const wanted = foldName(name);
  const labelsOf = ({ field }: T): Text[] => [field.label, ...Object.values(field.localLabels ?? {})];
  return (
    items.find((item) => foldName(item.name) === wanted) ??
    items.find((item) =>
      labelsOf(item).some(({ es, en }) => foldName(es) === wanted || foldName(en) === wanted),
    )
  );
}

function refuseUnknown(cube: Cube, kind: Text, name: string, items: readonly { name: string }[]): never {
  const names = items.map((item) => item.name);
  const meant = nearest(name, names);
  const es = meant ? `¿Quiso decir «${meant}»?` : `Las opciones son: ${names.join(', ')}.`;
  const en = meant ? `Did you mean "${meant}"?` : `The options are: ${names.join(', ')}.`;
  throw new Refusal(
    problem(
      `unknown-${kind.en}`,
      `«${cube.label.es}» no tiene la ${kind.es} «${excerpt(name)}». ${es}`,
      `"${cube.label.en}" has no ${kind.en} "${excerpt(name)}". ${en}`,
    ),
  );
}

export function dimensionNamed(cube: Cube, name: string): Dimension {
  return (
    findField(cube.dimensions, name) ??
    refuseUnknown(cube, say('dimensión', 'dimension'), name, cube.dimensions)
  );
}

export function dimensionsListed(cube: Cube, text: string | null): Dimension[] {
  return [...new Set(listed(text).map((name) => dimensionNamed(cube, name)))];
}

export function measuresListed(cube: Cube, text: string | null): Measure[] {
  const named = (name: string): Measure =>
    findField(cube.measures, name) ?? refuseUnknown(cube, say('medida', 'measure'), name, cube.measures);
  return [...new Set(listed(text).map(named))];
}

/** From `article=A..M; customer=C1,C2`, what is asked of each dimension. */
export function filtersListed(cube: Cube, text: string | null): Map<Dimension, string> {
  const filters = new Map<Dimension, string>();
  for (const filter of splitOutsideQuotes(text ?? '', /;/).filter(Boolean)) {
    const [, name, wanted] = /^([^=]+)=(.+)$/s.exec(filter) ?? [];
    const dimension = name === undefined ? undefined : dimensionNamed(cube, name);
    if (!dimension || !wanted || filters.has(dimension)) {
      throw new Refusal(
        problem(
          'invalid-filter',
          `No se entiende el filtro «${excerpt(filter)}». Escriba uno por dimensión, como article=A..M; customer=C1,C2.`,
          `The filter "${excerpt(filter)}" makes no sense. Write one for each dimension, as in article=A..M; customer=C1,C2.`,
        ),
      );
    }
    filters.set(dimension, wanted);
  }
  return filters;
}
