// What is asked of one dimension: `A,B`, `A..M`, or `""` for the rows in which it is empty.

import type { Condition, Cube, Dimension } from '../catalog/cube.js';
import { listed, splitOutsideQuotes } from '../catalog/cube-choice.js';
import { follow, pick } from '../catalog/query.js';
import { comparable } from '../catalog/table.js';
import { cellReader, isProblem, programConventions } from '../sheets/cell-reader.js';
import { type Problem, problem, Refusal } from '../values/faults.js';
import { excerpt } from '../values/text.js';
import type { Value } from '../values/value.js';
import type { OpenCompany } from './companies.js';
import { about } from './parameters.js';

const notAMonth = (typed: string): Problem =>
  problem(
    'not-a-month',
    `«${excerpt(typed)}» no es un mes. Escriba uno como 2026-03.`,
    `"${excerpt(typed)}" is not a month. Type one such as 2026-03.`,
  );

const NOT_A_RANGE = problem(
  'invalid-filter',
  'escriba una lista, como A,B, o un solo rango, como A..M. Un valor con comas o puntos seguidos va entre comillas.',
  'give a list, as in A,B, or one range, as in A..M. A value with commas or two points goes in quotes.',
);

const unknownCode = (code: Value): Problem =>
  problem(
    'unknown-reference',
    `no existe el código «${excerpt(String(code))}». Revíselo, o quite el filtro.`,
    `there is no code "${excerpt(String(code))}". Check it, or leave the filter out.`,
  );

const unknownText = (text: Value): Problem =>
  problem(
    'unknown-reference',
    `no existe «${excerpt(String(text))}». Escríbalo tal como está guardado, o filtre por el código.`,
    `there is no "${excerpt(String(text))}". Type it just as it is stored, or filter by the code.`,
  );

export function conditionOn({ name, field, source }: Dimension, wanted: string, today: string): Condition {
  const refuse = (reason: Problem): never => {
    throw new Refusal(about(field.label, reason));
  };
  const readCell = cellReader(field, programConventions(today));
  const read = (piece: string): Value => {
    const typed = piece.replace(/^"(.*)"$/s, '$1').replaceAll('""', '"');
    const value = readCell(typed, () => undefined);
    if (isProblem(value)) return refuse(value);
    const isMonth = 'part' in source && source.part === 'month';
    return isMonth && value !== null && !/^\d{4}-(?:0[1-9]|1[0-2])$/.test(typed)
      ? refuse(notAMonth(typed))
      : value;
  };
  const pieces = listed(wanted);
  const ends = splitOutsideQuotes(wanted, /\.\./);
  if (pieces.length === 0 || wanted.split('"').length % 2 === 0) refuse(NOT_A_RANGE);
  if (ends.length === 1) return { field: name, among: pieces.map(read) };
  if (ends.length > 2 || pieces.length > 1) refuse(NOT_A_RANGE);
  const tests = ends.map(
    (end, position) => ({ field: name, test: position === 0 ? '>=' : '<=', value: read(end) }) as const,
  );
  return { all: tests.filter(({ value }) => value !== null) };
}

/** A misspelt code or name would otherwise give an empty cube, which reads as "nothing happened". */
export async function checkValuesExist(
  cube: Cube,
  { source, field }: Dimension,
  condition: Condition,
  companies: readonly OpenCompany[],
): Promise<void> {
  if (!('path' in source) || source.part || !('among' in condition) || companies.length === 0) return;
  const { via, field: shown } = follow(cube.from, source.path);
  const owner = via.at(-1);
  if (owner?.type !== 'reference' || (shown?.type !== 'code' && shown?.type !== 'text')) return;
  const wanted = condition.among.filter((value) => value !== null);
  const known = new Set<Value>();
  for (const { desk } of companies) {
    const found = await desk.queries.query({
      from: owner.target,
      where: [[shown.name, 'in', wanted]],
      select: { value: pick.text(shown.name), records: pick.count() },
    });
    for (const { value } of found) known.add(comparable(shown, value));
  }
  const missing = wanted.find((value) => !known.has(comparable(shown, value)));
  if (missing !== undefined)
    throw new Refusal(about(field.label, (shown.type === 'code' ? unknownCode : unknownText)(missing)));
}
