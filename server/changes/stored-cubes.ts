// Finds cubes by name, stored ones included. Those are seen only by who may read all that is in them.

import { type Cube, isOfCompany } from '../catalog/cube.js';
import { storedNameOf } from '../catalog/cube-parameters.js';
import { defineTable } from '../catalog/table.js';
import type { StoredCubePartRow, StoredCubeRow } from '../store/schema.js';
import { findStoredCube, listStoredCubes, partsOf } from '../store/stored-cubes.js';
import { type Problem, problem, Refusal } from '../values/faults.js';
import { say } from '../values/language.js';
import { excerpt } from '../values/text.js';
import { type OpenCompany, readableCompanies } from './companies.js';
import { usualPivot } from './cube-pivot.js';
import type { Desk } from './desk.js';

export const STORED = 'stored-';

/** The names of what a stored cube holds. */
export interface StoredLayout {
  readonly dimensions: readonly string[];
  readonly measures: readonly string[];
  readonly detail: boolean;
}

export interface StoredCube {
  readonly row: StoredCubeRow;
  readonly cube: Cube;
  readonly parts: readonly StoredCubePartRow[];
  readonly members: readonly OpenCompany[];
}

export const unknownStoredCube = (name: string): Problem =>
  problem(
    'unknown-cube',
    `El cubo guardado «${excerpt(name)}» no existe, o tiene empresas que usted no puede ver. Revise el nombre, o pida acceso a un administrador.`,
    `The stored cube "${excerpt(name)}" does not exist, or holds companies that you may not see. Check the name, or ask an administrator for access.`,
  );

/** A cube over the stored rows, with the labels and the sensitivity of the one that fills it. */
export function cubeOver(source: Cube, { name, table_name: table, layout }: StoredCubeRow): Cube {
  const held: StoredLayout = JSON.parse(layout);
  const own = source.dimensions.filter((each) => !isOfCompany(each) && held.dimensions.includes(each.name));
  const measures = source.measures
    .filter((each) => held.measures.includes(each.name))
    .map((each) => ({ ...each, plus: each.name, minus: undefined, only: undefined }));
  const dimensions = [
    ...source.dimensions.filter(isOfCompany),
    // Without `references`: the record that a stored row names may be gone by now.
    ...own.map(({ name: path, field }) => ({ name: path, field, source: { path } })),
  ];
  const described = { label: say(name, name), help: source.help };
  const fields = Object.fromEntries([...own, ...measures].map((each) => [each.name, each.field]));
  const suggested = source.suggested.filter((each) => held.dimensions.includes(each));
  return {
    ...described,
    name: STORED + name,
    sensitivity: source.sensitivity,
    from: defineTable({ ...described, name: table, key: [], fields }),
    parameters: source.parameters.filter((each) => each.name !== source.savedBy),
    dimensions,
    measures,
    suggested: suggested.length > 0 ? suggested : ['month'],
    pivot: { ...usualPivot(source, dimensions, measures), chart: source.pivot.chart },
  };
}

/** Nothing unless the visitor may read its cube in every company that it holds. */
export async function openStoredCube(desk: Desk, row: StoredCubeRow): Promise<StoredCube | undefined> {
  const cube = cubeOver(desk.catalog.cube(row.source), row);
  const parts = await partsOf(desk.session, row.name);
  const members = (await readableCompanies(desk, cube)).filter((company) =>
    parts.some((part) => part.company_id === company.desk.company.id),
  );
  return members.length === parts.length ? { row, cube, parts, members } : undefined;
}

export async function readableStoredCubes(desk: Desk): Promise<StoredCube[]> {
  const readable: StoredCube[] = [];
  for (const row of await listStoredCubes(desk.session)) {
    const stored = await openStoredCube(desk, row);
    if (stored) readable.push(stored);
  }
  return readable;
}

export async function storedCubeNamed(desk: Desk, name: string, lock = false): Promise<StoredCube> {
  const row = await findStoredCube(desk.session, storedNameOf(name), lock);
  const stored = row && (await openStoredCube(desk, row));
  if (!stored) throw new Refusal(unknownStoredCube(storedNameOf(name)), 'not-found');
  return stored;
}

/** `members` are the companies of a stored cube. */
export async function findCube(
  desk: Desk,
  name: string,
): Promise<{ cube: Cube; members?: readonly OpenCompany[] }> {
  return /^stored[-_]/i.test(name) ? storedCubeNamed(desk, name) : { cube: desk.catalog.cube(name) };
}
