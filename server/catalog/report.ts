import type { Country } from '../values/countries.js';
import type { Values } from '../values/value.js';
import { type Declaration, namedFields } from './declaration.js';
import type { FieldDeclarations, ValuesOf } from './fields.js';
import type { Inquiry } from './inquiry.js';
import type { Field } from './table.js';

type Omitted<Name> = readonly Name[] | Promise<readonly Name[]>;

interface ReportHeading extends Declaration {
  /** Where it is offered. Absent: everywhere. */
  readonly countries?: readonly Country[];
  /** The file of mappings/layouts by which it can also leave as fixed-width or delimited text. */
  readonly textLayout?: string;
}

export interface ReportDeclaration<P extends FieldDeclarations, F extends FieldDeclarations>
  extends ReportHeading {
  readonly parameters: P;
  /** Plain fields: a record is given by its code. */
  readonly fields: F;
  /** The fields that say nothing with these parameters, and that sheets and files leave out. */
  omits?(parameters: ValuesOf<P>, inquiry: Inquiry): Omitted<NoInfer<keyof F & string>>;
  rows(parameters: ValuesOf<P>, inquiry: Inquiry): AsyncIterable<ValuesOf<F>[]>;
}

/** Parameters in, read-only rows out. */
export interface Report extends ReportHeading {
  readonly parameters: readonly Field[];
  readonly fields: readonly Field[];
  omits?(parameters: Values, inquiry: Inquiry): Omitted<string>;
  rows(parameters: Values, inquiry: Inquiry): AsyncIterable<Values[]>;
}

export function defineReport<const P extends FieldDeclarations, const F extends FieldDeclarations>(
  declaration: ReportDeclaration<P, F>,
): Report {
  return {
    ...declaration,
    parameters: namedFields(declaration.parameters),
    fields: namedFields(declaration.fields),
    omits: declaration.omits as Report['omits'],
    rows: declaration.rows as Report['rows'],
  };
}
