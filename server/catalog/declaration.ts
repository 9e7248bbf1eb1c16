import type { Country } from '../values/countries.js';
import type { Text } from '../values/language.js';
import type { FieldDeclarations } from './fields.js';
import { type Field, nameField, type Sensitivity } from './table.js';

/** What processes, reports and functions all have. */
export interface Declaration {
  readonly name: string;
  readonly label: Text;
  readonly help: Text;
  readonly sensitivity?: Sensitivity;
  /** Other countries' companies are not offered it. */
  readonly countries?: readonly Country[];
}

export function namedFields(declared: FieldDeclarations): Field[] {
  return Object.entries(declared).map(([name, field]) => nameField(name, field));
}
