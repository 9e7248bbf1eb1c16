// Fills a stored cube: for each company, the period's rows are replaced and all others stay.

import { type Cube, isOfCompany } from '../catalog/cube.js';
import { STORED_NAME, storedNameOf, UNFIT_STORED_NAME } from '../catalog/cube-parameters.js';
import type { StoreOutcome, StoreRequest } from '../contract/cubes.js';
import type { StoredCubeRow } from '../store/schema.js';
import {
  addStoredCube,
  createRowsTable,
  dropStoredCube,
  findStoredCube,
  partsOf,
  recordPart,
  replacePeriod,
} from '../store/stored-cubes.js';
import { type Problem, problem, Refusal } from '../values/faults.js';
import { demand } from './actor.js';
import { checkBranches, type OpenCompany } from './companies.js';
import { type CubeRequest, readCubeRequest } from './cube-request.js';
import { type CubeQuestion, countRows, scopeOf } from './cube-rows.js';
import { type Desk, type Visit, writing } from './desk.js';
import {
  cubeOver,
  openStoredCube,
  STORED,
  type StoredCube,
  type StoredLayout,
  storedCubeNamed,
} from './stored-cubes.js';

const ALREADY_STORED = problem(
  'already-stored',
  'Ese ya es un cubo guardado. Para actualizarlo, guarde con su nombre el cubo del que sale.',
  'That is a stored cube already. To update it, store the cube that it comes from under its name.',
);

const NO_COMPANY = problem(
  'no-company',
  'Los filtros dejan fuera a todas las empresas, así que no hay nada que guardar. Revíselos.',
  'The filters leave out every company, so there is nothing to store. Check them.',
);

const nameTaken = (name: string): Problem =>
  problem(
    'stored-name-taken',
    `«${name}» es un cubo guardado con empresas que usted no puede ver. Elija otro nombre.`,
    `"${name}" is a stored cube with companies that you may not see. Choose another name.`,
  );

function otherLayout({ name, source, layout }: StoredCubeRow): Problem {
  const { dimensions, measures }: StoredLayout = JSON.parse(layout);
  const columns = [...dimensions, ...measures].join(', ');
  return problem(
    'other-layout',
    `«${name}» guarda el cubo «${source}» con otra estructura: ${columns}. Pida la misma, elija otro nombre, o elimínelo primero.`,
    `"${name}" stores the cube "${source}" in another layout: ${columns}. Ask for the same one, choose another name, or remove it first.`,
  );
}

const narrowerRerun = (name: string, rows: number): Problem =>
  problem(
    'narrower-rerun',
    `Se reemplaza todo el período, y «${name}» tiene en él filas que estos filtros no volverían a traer (hasta ${rows}). Quite los filtros, o confirme que quiere perderlas.`,
    `The whole period is replaced, and "${name}" has rows in it that these filters would not bring back (up to ${rows}). Leave the filters out, or confirm that you mean to lose them.`,
  );

const namesOf = (items: readonly { name: string }[]): string[] => items.map(({ name }) => name);

/** In the cube's order, and always with the date, by which periods are replaced. */
function layoutOf({ cube, dimensions, measures, detail }: CubeRequest): StoredLayout {
  const held = new Set(['date', 'year', 'month', ...namesOf(dimensions)]);
  return {
    dimensions: namesOf(cube.dimensions.filter((each) => !isOfCompany(each) && held.has(each.name))),
    measures: namesOf(cube.measures.filter((each) => measures.includes(each))),
    detail,
  };
}

const rowsOf = (cube: Cube, { from, to }: CubeRequest, company: OpenCompany): CubeQuestion => ({
  cube,
  dimensions: [],
  measures: [],
  detail: true,
  from,
  to,
  conditions: [],
  companies: [company],
});

/** How many of the period's stored rows the filters may leave out. */
async function rowsLost(
  { cube, parts }: StoredCube,
  request: CubeRequest,
  company: OpenCompany,
): Promise<number> {
  const { conditions, filters } = request;
  if (conditions.length === 0) return 0;
  const inPeriod = rowsOf(cube, request, company);
  const held = namesOf(cube.dimensions);
  if ([...filters.keys()].every(({ name }) => held.includes(name))) {
    return countRows({ ...inPeriod, conditions: [{ not: { all: conditions } }] });
  }
  // The stored rows cannot be put to these filters, so only those that they came by are safe.
  const earlier = parts.find((part) => part.company_id === company.desk.company.id);
  return earlier?.filters === JSON.stringify(conditions) ? 0 : countRows(inPeriod);
}

async function targetOf(
  desk: Desk,
  name: string,
  request: CubeRequest,
): Promise<{ stored: StoredCube; created: boolean }> {
  const { session } = desk;
  const layout = JSON.stringify(layoutOf(request));
  const created = await addStoredCube(session, { name, source: request.cube.name, layout });
  const row = await findStoredCube(session, name, true);
  if (row && created) await createRowsTable(session, cubeOver(request.cube, row));
  const stored = row && (await openStoredCube(desk, row));
  if (!stored) throw new Refusal(nameTaken(name), 'conflict');
  if (row.source !== request.cube.name || (!request.usualLayout && row.layout !== layout)) {
    throw new Refusal(otherLayout(row), 'conflict');
  }
  return { stored, created };
}

/** Call it in a transaction that writes. `today` is the day that a moving period is counted from. */
export async function storeCube(
  desk: Desk,
  cubeName: string,
  asked: StoreRequest,
  today?: string,
): Promise<StoreOutcome> {
  const request = await readCubeRequest(desk, cubeName, asked.parameters, today);
  const { cube, companies, setup } = request;
  if (cube.name.startsWith(STORED)) throw new Refusal(ALREADY_STORED);
  if (companies.length === 0) throw new Refusal(NO_COMPANY);
  for (const company of companies) demand(company.desk.actor, 'write', cube);
  const name = storedNameOf(String(asked.name || setup?.storeAs || `${cube.name}-${desk.company.code}`));
  if (!STORED_NAME.test(name)) throw new Refusal(UNFIT_STORED_NAME);

  const { stored, created } = await targetOf(desk, name, request);
  checkBranches([...stored.members, ...companies]);
  if (!(asked.narrower || setup?.narrower)) {
    let lost = 0;
    for (const company of companies) lost += await rowsLost(stored, request, company);
    if (lost > 0) throw new Refusal(narrowerRerun(name, lost), 'conflict');
  }

  const layout: StoredLayout = JSON.parse(stored.row.layout);
  const query = {
    ...request,
    dimensions: cube.dimensions.filter((each) => layout.dimensions.includes(each.name)),
    measures: cube.measures.filter((each) => layout.measures.includes(each.name)),
    detail: layout.detail,
  };
  const filters = JSON.stringify(request.conditions);
  let [deleted, inserted] = [0, 0];
  for (const [done, company] of companies.entries()) {
    await desk.progress('writing', done, companies.length);
    const inPeriod = rowsOf(stored.cube, request, company);
    deleted += await countRows(inPeriod);
    await replacePeriod(desk.session, stored.cube, query, scopeOf(company));
    inserted += await countRows(inPeriod);
    await recordPart(desk.session, stored.row, {
      company_id: company.desk.company.id,
      stored_by: desk.actor.name,
      filters,
    });
  }
  await desk.progress('writing', companies.length, companies.length);
  const rowCount = (await partsOf(desk.session, name)).reduce((sum, part) => sum + part.row_count, 0);
  return { cube: stored.cube.name, created, deleted, inserted, rowCount };
}

/** A dry run does all the work and takes it back, so that its counts are the real ones. */
export async function commitStore(visit: Visit, cube: string, asked: StoreRequest): Promise<StoreOutcome> {
  return writing(visit, async (desk) => {
    if (!asked.dryRun) return storeCube(desk, cube, asked);
    await desk.session.query('savepoint trial');
    const outcome = await storeCube(desk, cube, asked);
    await desk.session.query('rollback to savepoint trial');
    return outcome;
  });
}

export async function removeStoredCube(desk: Desk, name: string): Promise<void> {
  const { row, cube, members } = await storedCubeNamed(desk, name, true);
  for (const member of members) demand(member.desk.actor, 'write', cube);
  await dropStoredCube(desk.session, row);
}
