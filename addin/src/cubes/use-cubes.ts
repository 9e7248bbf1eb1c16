import type { CubeView, StoredCubeView, Values } from '../api/contract.js';
import { useCompany } from '../app/company.js';
import { type Load, useLoad } from '../parts/use-load.js';
import { useFormats } from '../text/wording.js';

const SETUPS = 'cube-setups';
const MOST_SETUPS = 200;

export interface Setup {
  readonly code: string;
  readonly name: string;
  readonly cube: CubeView;
  readonly values: Values;
}

export function useStoredCubes(): Load<StoredCubeView[]> {
  const { api } = useCompany();
  const { language } = useFormats();
  return useLoad([language], (signal) => api.storedCubes(signal));
}

export function useSetups(): Load<Setup[]> {
  const { api, catalog, table, revision } = useCompany();
  return useLoad([revision, catalog.cubes[0]?.label], async (signal) => {
    if (!table(SETUPS)) return [];
    const { rows } = await api.rows(SETUPS, { offset: 0, limit: MOST_SETUPS }, signal);
    return rows.flatMap((values) => {
      const cube = catalog.cubes.find(({ name }) => name === values.cube);
      return cube
        ? { code: String(values.code), name: String(values.name ?? values.code), cube, values }
        : [];
    });
  });
}

/** One of the catalog's or a stored one. Null if there is none of that name. */
export function useCube(name: string | undefined): Load<CubeView | null> {
  const { api, catalog } = useCompany();
  const { language } = useFormats();
  const declared = catalog.cubes.find((cube) => cube.name === name);
  const load = useLoad([name, language], async (signal) => {
    const stored = declared || name === undefined ? [] : await api.storedCubes(signal);
    return stored.find((cube) => cube.name === name) ?? null;
  });
  return declared ? { ...load, value: declared } : load;
}
