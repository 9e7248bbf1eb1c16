import type { Cube } from '../../catalog/cube.js';
import { ledgerCube } from './ledger.js';
import { receivablesCube } from './receivables.js';
import { salesCube } from './sales.js';
import { stockCube } from './stock.js';

export const DECLARED_CUBES: readonly Cube[] = [salesCube, stockCube, ledgerCube, receivablesCube];
