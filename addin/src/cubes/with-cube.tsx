import type { ReactNode } from 'react';
import type { CubeView } from '../api/contract.js';
import { Unavailable } from '../app/unavailable.js';
import { Screen } from '../parts/screen.js';
import { Loaded } from '../parts/states.js';
import { useText } from '../text/wording.js';
import { CUBES } from './text.js';
import { useCube } from './use-cubes.js';

/** A cube's screen, once the cube is known: a stored one is not in the catalog. */
export function WithCube({
  name,
  children,
}: {
  name: string;
  children(cube: CubeView): ReactNode;
}): ReactNode {
  const text = useText(CUBES);
  const load = useCube(name);
  if (load.value) return children(load.value);
  if (load.value === null) return <Unavailable />;
  return (
    <Screen title={text.title}>
      <Loaded load={load}>{() => null}</Loaded>
    </Screen>
  );
}
