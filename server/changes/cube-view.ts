import type { Module } from '../catalog/module.js';
import type { StoredCubeView } from '../contract/cubes.js';
import { cubeView } from './catalog-view.js';
import type { Desk } from './desk.js';
import type { StoredCube } from './stored-cubes.js';

export function storedCubeView(
  { catalog, company, language }: Desk,
  { row, cube, parts, members }: StoredCube,
): StoredCubeView {
  const module = catalog.modules.find(({ cubes }) =>
    cubes?.some(({ name }) => name === row.source),
  ) as Module;
  return {
    ...cubeView(catalog, module, cube, company.country, language),
    source: row.source,
    parts: members.flatMap(({ code, branch, desk }) =>
      parts
        .filter((part) => part.company_id === desk.company.id)
        .map((part) => ({
          company: code,
          branch,
          rowCount: part.row_count,
          from: part.first_date,
          to: part.last_date,
          storedAt: part.stored_at,
          storedBy: part.stored_by,
        })),
    ),
  };
}
