import type { PlainCell } from '../values/cells.js';
import type { Problem } from '../values/faults.js';
import type { Values } from '../values/value.js';
import { type Declaration, namedFields } from './declaration.js';
import type { FieldDeclarations, ValuesOf } from './fields.js';
import type { Inquiry } from './inquiry.js';
import type { Field } from './table.js';

/** A problem becomes `#N/A` with its message. */
export type Answer = PlainCell | Problem;

/** Its `label` is its name in a formula, in each language: capitals only, and never to change. */
export interface FunctionDeclaration<P extends FieldDeclarations> extends Declaration {
  /** In the order of the formula's arguments, the required ones first. */
  readonly parameters: P;
  /** `decimal` marks answers that are exact decimals in a string, which a cell takes as numbers. */
  readonly gives: 'decimal' | 'boolean' | 'cell';
  /**
   * The report that lists the rows behind an answer. Its parameters have the names of the function's,
   * and its `amount`, or else its `quantity` or its last decimal field, adds up to the answer.
   */
  readonly detail?: string;
  /** Answers many calls at once, in their order. */
  answer(calls: readonly ValuesOf<P>[], inquiry: Inquiry): Promise<Answer[]>;
}

/** Arguments in, one value out, for a cell. */
export interface SheetFunction extends Omit<FunctionDeclaration<FieldDeclarations>, 'parameters' | 'answer'> {
  readonly parameters: readonly Field[];
  answer(calls: readonly Values[], inquiry: Inquiry): Promise<Answer[]>;
}

export function defineFunction<const P extends FieldDeclarations>(
  declaration: FunctionDeclaration<P>,
): SheetFunction {
  return {
    ...declaration,
    parameters: namedFields(declaration.parameters),
    answer: declaration.answer as SheetFunction['answer'],
  };
}
