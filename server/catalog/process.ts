import { type Declaration, namedFields } from './declaration.js';
import type { FieldDeclarations, ValuesOf } from './fields.js';
import type { Field } from './table.js';
import type { ProcessWorkspace } from './workspace.js';

interface Description extends Declaration {
  /** A reference parameter whose record holds saved values for the others, under their names. */
  readonly savedBy?: string;
}

export interface ProcessDeclaration<P extends FieldDeclarations> extends Description {
  readonly parameters: P;
  /** Writes the process's result to the workspace, which previews or commits it. */
  run(parameters: ValuesOf<P>, workspace: ProcessWorkspace): Promise<void>;
}

/** Parameters in, changeset out. */
export interface Process extends Description {
  readonly parameters: readonly Field[];
  readonly outside?: true;
  run(parameters: ValuesOf<FieldDeclarations>, workspace: ProcessWorkspace): Promise<void>;
}

export function defineProcess<const P extends FieldDeclarations>(
  declaration: ProcessDeclaration<P>,
): Process {
  return {
    ...declaration,
    parameters: namedFields(declaration.parameters),
    run: declaration.run as Process['run'],
  };
}

/** A process that deals with a tax authority. `fiscal/operations.ts` carries it out, from these parameters. */
export interface OutsideProcess<P extends FieldDeclarations = FieldDeclarations> extends Process {
  /** Never set: it carries the parameters' types. */
  readonly takes?: ValuesOf<P>;
}

export function defineOutsideProcess<const P extends FieldDeclarations>(
  declaration: Omit<ProcessDeclaration<P>, 'run'>,
): OutsideProcess<P> {
  const run = () => Promise.reject(new Error(`${declaration.name} cannot be planned without its operation`));
  return { ...defineProcess({ ...declaration, run }), outside: true };
}
