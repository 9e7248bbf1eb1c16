// From the values that a cube is asked with, to the question that it answers.

import {
  BOOKS_CURRENCY,
  type Condition,
  type Cube,
  type Dimension,
  isOfCompany,
  type Measure,
} from '../catalog/cube.js';
import {
  dimensionNamed,
  dimensionsListed,
  filtersListed,
  findField,
  listed,
  measuresListed,
} from '../catalog/cube-choice.js';
import { type CubeParameterValues, daysOf } from '../catalog/cube-parameters.js';
import { unknownField } from '../sheets/sheet-problems.js';
import { type Problem, problem, Refusal } from '../values/faults.js';
import { excerpt, foldCode, foldName } from '../values/text.js';
import type { Values } from '../values/value.js';
import { demand } from './actor.js';
import { checkBranches, type OpenCompany, openCompany, readableCompanies } from './companies.js';
import { checkValuesExist, conditionOn } from './cube-filters.js';
import { admits, type CubeQuestion } from './cube-rows.js';
import type { Desk } from './desk.js';
import { soundParameters } from './parameters.js';
import { findCube } from './stored-cubes.js';

export interface CubeRequest extends CubeQuestion {
  /** As they were given, so that a refresh can give them again. */
  readonly given: Readonly<Values>;
  readonly parameters: CubeParameterValues;
  /** The row of the saved setup that it follows. */
  readonly setup: Readonly<Values> | undefined;
  /** As they were typed. */
  readonly filters: ReadonlyMap<Dimension, string>;
  /** Whether the dimensions, measures and detail were all left to the cube. */
  readonly usualLayout: boolean;
}

const BACKWARDS = problem(
  'invalid-period',
  'El período termina antes de empezar. Revise «Desde» y «Hasta».',
  'The period ends before it starts. Check "From" and "To".',
);

const setupOfAnotherCube = (cube: string): Problem =>
  problem(
    'setup-of-another-cube',
    `Esa configuración es del cubo «${cube}». Pida ese cubo, o elija otra.`,
    `That setup is for the cube "${cube}". Ask for that cube, or choose another setup.`,
  );

// The same answer whether or not it exists: which clients a firm has is itself private.
const unknownCompany = (code: string): Problem =>
  problem(
    'unknown-company',
    `La empresa «${excerpt(code)}» no existe o usted no puede ver este cubo en ella. Quítela, o pida acceso a un administrador.`,
    `The company "${excerpt(code)}" does not exist or you may not see this cube in it. Leave it out, or ask an administrator for access.`,
  );

/** `today` is the day that a moving period is counted from. */
export async function readCubeRequest(
  desk: Desk,
  name: string,
  given: Readonly<Values>,
  today?: string,
): Promise<CubeRequest> {
  const { cube, members } = await findCube(desk, name);
  if (!members) demand(desk.actor, 'read', cube);
  const circumstances = await desk.circumstances();
  const { ordinary, filtered } = sortOut(cube, given);
  const parameters = (await soundParameters(desk, cube, ordinary, circumstances)) as CubeParameterValues &
    Values;
  const setup = await setupOf(desk, cube, parameters);
  const filters = new Map([...filtersListed(cube, parameters.filters), ...filtered]);

  const asked = await companiesAsked(desk, cube, parameters.companies, members);
  const conditions: Condition[] = [];
  const onCompanies: Condition[] = [];
  for (const [dimension, wanted] of filters) {
    const condition = conditionOn(dimension, wanted, circumstances.today);
    await checkValuesExist(cube, dimension, condition, asked);
    (isOfCompany(dimension) ? onCompanies : conditions).push(condition);
  }
  const companies: OpenCompany[] = [];
  for (const company of asked) if (await admits(cube, company, onCompanies)) companies.push(company);
  checkBranches(companies);

  return {
    cube,
    given,
    parameters,
    setup,
    filters,
    companies,
    conditions,
    ...periodOf(parameters, ordinary, today ?? circumstances.today),
    ...layoutOf(cube, parameters, companies),
    usualLayout: [parameters.dimensions, parameters.measures, parameters.detail].every(
      (each) => each === null,
    ),
  };
}

/** A name that is no parameter's is a dimension's, and its value a filter. */
function sortOut(
  cube: Cube,
  given: Readonly<Values>,
): { ordinary: Values; filtered: Map<Dimension, string> } {
  const ordinary: Values = {};
  const filtered = new Map<Dimension, string>();
  for (const [name, value] of Object.entries(given)) {
    const parameter = cube.parameters.find((each) => foldName(each.name) === foldName(name));
    const dimension = findField(cube.dimensions, name);
    if (!parameter && !dimension) {
      throw new Refusal(
        unknownField(
          name,
          [...cube.parameters, ...cube.dimensions].map((each) => each.name),
        ),
      );
    }
    if (value === null) continue;
    if (parameter) ordinary[parameter.name] = value;
    else if (dimension) filtered.set(dimension, String(value));
  }
  return { ordinary, filtered };
}

async function setupOf(desk: Desk, cube: Cube, parameters: Readonly<Values>): Promise<Values | undefined> {
  const field = cube.parameters.find(({ name }) => name === cube.savedBy);
  const id = field && parameters[field.name];
  if (field?.type !== 'reference' || typeof id !== 'number') return undefined;
  const setup = (await desk.stored.byId(field.target, [id])).get(id);
  if (setup?.cube !== cube.name) throw new Refusal(setupOfAnotherCube(String(setup?.cube)));
  return setup;
}

async function companiesAsked(
  desk: Desk,
  cube: Cube,
  typed: string | null,
  members: readonly OpenCompany[] | undefined,
): Promise<readonly OpenCompany[]> {
  if (typed === null) return members ?? [await openCompany(desk)];
  const readable = members ?? (await readableCompanies(desk, cube));
  if (['all', 'todas'].includes(foldName(typed))) return readable;
  const codes = listed(typed);
  const has = ({ code }: OpenCompany, wanted: string): boolean => foldCode(code) === foldCode(wanted);
  const unknown =
    codes.length === 0 ? typed : codes.find((code) => !readable.some((each) => has(each, code)));
  if (unknown !== undefined) throw new Refusal(unknownCompany(unknown), 'not-found');
  return readable.filter((each) => codes.some((code) => has(each, code)));
}

/** A date that is given narrows a period; a period that is given replaces a setup's dates. */
function periodOf(
  parameters: CubeParameterValues,
  given: Readonly<Values>,
  today: string,
): Pick<CubeRequest, 'from' | 'to'> {
  const days = parameters.period && daysOf(parameters.period, today);
  const from = days && !('from' in given) ? days[0] : parameters.from;
  const to = days && !('to' in given) ? days[1] : parameters.to;
  if (from && to && to < from) throw new Refusal(BACKWARDS);
  return { from, to };
}

function layoutOf(
  cube: Cube,
  parameters: CubeParameterValues,
  companies: readonly OpenCompany[],
): { dimensions: Dimension[]; measures: Measure[]; detail: boolean } {
  const chosen = dimensionsListed(cube, parameters.dimensions);
  const detail = parameters.detail ?? chosen.length === 0;
  const suggested = (): Dimension[] => cube.suggested.map((name) => dimensionNamed(cube, name));
  const dimensions = [
    ...(companies.length > 1 ? [dimensionNamed(cube, 'company')] : []),
    ...(chosen.length > 0 ? chosen : detail ? cube.dimensions : suggested()),
    ...dimensionsListed(cube, parameters.rows),
    ...dimensionsListed(cube, parameters.columns),
  ];
  const isTold = ({ currency }: Measure): boolean =>
    !currency || currency === BOOKS_CURRENCY || dimensions.some(({ name }) => name === currency);
  const named = measuresListed(cube, parameters.measures);
  const measures = named.length > 0 ? named : cube.measures.filter(isTold);
  // Money that may be in several currencies never comes without the column that tells which.
  const oneCurrency = new Set(companies.map(({ currency }) => currency)).size <= 1;
  for (const { currency } of measures) {
    if (currency && !(currency === BOOKS_CURRENCY && oneCurrency))
      dimensions.push(dimensionNamed(cube, currency));
  }
  return { dimensions: [...new Set(dimensions)], measures, detail };
}
