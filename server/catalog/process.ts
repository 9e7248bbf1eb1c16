import type { Text } from '../values/language.js';
import type { FieldDeclarations, ValuesOf } from './fields.js';
import { type Field, nameField, type Sensitivity } from './table.js';
import type { Workspace } from './workspace.js';

interface Description {
  readonly name: string;
  readonly label: Text;
  readonly help: Text;
  readonly sensitivity?: Sensitivity;
}

export interface ProcessDeclaration<P extends FieldDeclarations> extends Description {
  readonly parameters: P;
  /** Writes the process's result to the workspace, which previews or commits it. */
  run(parameters: ValuesOf<P>, workspace: Workspace): Promise<void>;
}

/** Parameters in, changeset out. */
export interface Process extends Description {
  readonly parameters: readonly Field[];
  run(parameters: ValuesOf<FieldDeclarations>, workspace: Workspace): Promise<void>;
}

export function defineProcess<const P extends FieldDeclarations>(
  declaration: ProcessDeclaration<P>,
): Process {
  return {
    ...declaration,
    parameters: Object.entries(declaration.parameters).map(([name, declared]) => nameField(name, declared)),
    run: declaration.run as Process['run'],
  };
}
