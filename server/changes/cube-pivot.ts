// How the rows of a request are arranged in a pivot table.

import { BOOKS_CURRENCY, type Cube, type Dimension, isOfCompany, type Measure } from '../catalog/cube.js';
import { dimensionsListed } from '../catalog/cube-choice.js';
import type { Pivot } from '../contract/catalog.js';
import { problem, Refusal } from '../values/faults.js';
import type { CubeRequest } from './cube-request.js';

const namesOf = (items: readonly { name: string }[]): string[] => items.map(({ name }) => name);

const ON_BOTH_AXES = problem(
  'dimension-on-both-axes',
  'Una dimensión no puede ir en las filas y en las columnas a la vez. Quítela de un lado.',
  'A dimension cannot be in both the rows and the columns. Take it off one.',
);

/** The cube's own pivot, as far as these dimensions and measures allow. */
export function usualPivot(
  { pivot }: Cube,
  dimensions: readonly Dimension[],
  measures: readonly Measure[],
): Pivot {
  const present = new Set(namesOf([...dimensions, ...measures]));
  // One who chose a code and not its name still gets it where the name would go.
  const among = (names: readonly string[]): string[] => [
    ...new Set(
      names.flatMap((name) => [name, name.replace(/Name$/, '')].find((each) => present.has(each)) ?? []),
    ),
  ];
  const [rows, columns, totalled] = [among(pivot.rows), among(pivot.columns), among(pivot.measures)];
  if (rows.length === 0) {
    const first = columns.shift() ?? (dimensions.find((each) => !isOfCompany(each)) ?? dimensions[0])?.name;
    if (first) rows.push(first);
  }
  return {
    rows,
    columns,
    filters: among(pivot.filters).filter((name) => !rows.includes(name) && !columns.includes(name)),
    measures: totalled.length > 0 ? totalled : namesOf(measures.slice(0, 1)),
    chart: pivot.chart,
  };
}

/** A pivot's grand total adds everything, so its money must all be in one currency. */
function checkOneCurrency({ companies, conditions }: CubeRequest, { currency, label }: Measure): void {
  if (!currency) return;
  const currencies = [...new Set(companies.map((company) => company.currency))];
  const isOne =
    currency === BOOKS_CURRENCY
      ? currencies.length <= 1
      : conditions.some((each) => 'among' in each && each.field === currency && each.among.length === 1);
  if (isOne) return;
  const example = `${currency}=${currency === BOOKS_CURRENCY ? currencies[0] : 'USD'}`;
  throw new Refusal(
    problem(
      'mixed-currencies',
      `El total de «${label.es}» sumaría monedas distintas. Elija una con el filtro ${example}, o pida solo los datos con pivot=no.`,
      `The total of "${label.en}" would add different currencies. Choose one with the filter ${example}, or ask for the data alone with pivot=no.`,
    ),
  );
}

export function pivotOf(request: CubeRequest): Pivot {
  const { cube, parameters, companies } = request;
  const usual = usualPivot(cube, request.dimensions, request.measures);
  const arranged = parameters.rows !== null || parameters.columns !== null;
  const rows = arranged ? namesOf(dimensionsListed(cube, parameters.rows)) : usual.rows;
  const columns = arranged ? namesOf(dimensionsListed(cube, parameters.columns)) : usual.columns;
  if (rows.some((name) => columns.includes(name))) throw new Refusal(ON_BOTH_AXES);
  for (const measure of request.measures)
    if (usual.measures.includes(measure.name)) checkOneCurrency(request, measure);
  return {
    rows,
    columns,
    filters: [...(companies.length > 1 ? ['company'] : []), ...usual.filters].filter(
      (name) => !rows.includes(name) && !columns.includes(name),
    ),
    measures: usual.measures,
    chart: parameters.chart ? usual.chart : null,
  };
}
