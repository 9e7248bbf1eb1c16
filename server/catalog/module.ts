import type { Country } from '../values/countries.js';
import type { Text } from '../values/language.js';
import type { Values } from '../values/value.js';
import type { Cube } from './cube.js';
import type { Overview } from './overview.js';
import type { Printout } from './printout.js';
import type { Process } from './process.js';
import type { Proof } from './proof.js';
import type { Report } from './report.js';
import type { SheetFunction } from './sheet-function.js';
import type { Table } from './table.js';
import type { Workspace } from './workspace.js';

/** Rows as a program would push them: references by code, decimals as strings. */
export interface StartingRows {
  readonly table: Table;
  readonly rows: readonly Values[];
}

/** A business area. */
export interface Module {
  readonly name: string;
  readonly label: Text;
  /** Each after the tables that it refers to. */
  readonly tables: readonly Table[];
  readonly processes?: readonly Process[];
  readonly reports?: readonly Report[];
  readonly cubes?: readonly Cube[];
  readonly functions?: readonly SheetFunction[];
  readonly proofs?: readonly Proof[];
  readonly printouts?: readonly Printout[];
  readonly overviews?: readonly Overview[];
  /**
   * Writes what follows, in this module, from changes to the tables of earlier ones. It runs just
   * before its own tables' effects, and like them not for undo.
   */
  react?(workspace: Workspace): Promise<void>;
  /**
   * Brings the module's running figures up to date with the plan's changes, and refuses what they
   * show to be impossible. It runs after all effects, in the modules' order, and for undo too.
   */
  upkeep?(workspace: Workspace): Promise<void>;
  /** What a new company of that country starts with. */
  startingRows?(country: Country): readonly StartingRows[];
}
