import type { Country } from '../values/countries.js';
import type { Text } from '../values/language.js';
import type { Values } from '../values/value.js';
import type { Process } from './process.js';
import type { Report } from './report.js';
import type { SheetFunction } from './sheet-function.js';
import type { Table } from './table.js';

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
  readonly functions?: readonly SheetFunction[];
  /** What a new company of that country starts with. */
  startingRows?(country: Country): readonly StartingRows[];
}
