import { BOOKS_CURRENCY } from '../catalog/cube.js';
import { dimensionNamed } from '../catalog/cube-choice.js';
import type { ScalarField } from '../catalog/table.js';
import type { CrossTable } from '../contract/cubes.js';
import { remember } from '../values/batches.js';
import { compareDecimals } from '../values/decimal.js';
import { problem, Refusal } from '../values/faults.js';
import { scaled, sumOf, unscaled } from '../values/money.js';
import type { Value } from '../values/value.js';
import { pivotOf } from './cube-pivot.js';
import type { CubeRequest } from './cube-request.js';
import { cubeRows } from './cube-rows.js';

const MOST_CELLS = 100_000;

const TOO_MANY_CELLS = problem(
  'too-many-cells',
  'La tabla cruzada tendría más de 100.000 celdas. Acorte el período, agregue un filtro, elija dimensiones más generales o descargue el cubo.',
  'The cross-table would have more than 100,000 cells. Shorten the period, add a filter, choose broader dimensions or download the cube.',
);

/** The distinct keys down the side or across the top. */
class Axis {
  readonly keys = new Map<string, Value[]>();
  readonly #fields: readonly ScalarField[];

  constructor(fields: readonly ScalarField[]) {
    this.#fields = fields;
  }

  add(key: Value[]): string {
    const id = JSON.stringify(key);
    this.keys.set(id, key);
    return id;
  }

  sorted(collator: Intl.Collator): [string, Value[]][] {
    const compare = (field: ScalarField, left: Value, right: Value): number => {
      if (left === null || right === null) return Number(left === null) - Number(right === null);
      return (field.type === 'decimal' ? compareDecimals : collator.compare)(String(left), String(right));
    };
    return [...this.keys].sort(([, left], [, right]) =>
      this.#fields.reduce(
        (order, field, at) => order || compare(field, left[at] ?? null, right[at] ?? null),
        0,
      ),
    );
  }
}

export async function crossTableOf(request: CubeRequest, language: string): Promise<CrossTable> {
  const { cube, companies } = request;
  const { rows, columns, measures } = pivotOf(request);
  const measure = request.measures.find(({ name }) => name === measures[0]);
  if (!measure) throw new Error(`The cube ${cube.name} has no measure`);
  const dimensions = [...rows, ...columns].map((name) => dimensionNamed(cube, name));
  const fields = dimensions.map(({ field }) => field);
  const [down, across] = [new Axis(fields.slice(0, rows.length)), new Axis(fields.slice(rows.length))];
  const { places } = measure.field;

  const sums = new Map<string, Map<string, bigint>>();
  for await (const batch of cubeRows({ ...request, dimensions, measures: [measure], detail: false })) {
    for (const row of batch) {
      const line = remember(sums, down.add(row.slice(0, rows.length)), () => new Map<string, bigint>());
      const column = across.add(row.slice(rows.length, dimensions.length));
      line.set(column, (line.get(column) ?? 0n) + scaled(row[dimensions.length] as string, places));
    }
    if (down.keys.size * across.keys.size > MOST_CELLS) throw new Refusal(TOO_MANY_CELLS, 'too-large');
  }

  const collator = new Intl.Collator(language, { numeric: true });
  const [rowKeys, columnKeys] = [down.sorted(collator), across.sorted(collator)];
  const cells = rowKeys.map(([row]) => columnKeys.map(([column]) => sums.get(row)?.get(column)));
  const total = (figures: readonly (bigint | undefined)[]): string =>
    unscaled(
      sumOf(figures, (each) => each ?? 0n),
      places,
    );
  return {
    rows,
    columns,
    measure: measure.name,
    currency: measure.currency === BOOKS_CURRENCY ? (companies[0]?.currency ?? null) : null,
    rowKeys: rowKeys.map(([, key]) => key),
    columnKeys: columnKeys.map(([, key]) => key),
    cells: cells.map((line) => line.map((cell) => (cell === undefined ? null : unscaled(cell, places)))),
    rowTotals: cells.map(total),
    columnTotals: columnKeys.map((_, position) => total(cells.map((line) => line[position]))),
    total: total(cells.flat()),
  };
}
