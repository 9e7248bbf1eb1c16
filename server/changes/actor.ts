import type { Sensitivity } from '../catalog/table.js';
import { problem, Refusal } from '../values/faults.js';
import type { Text } from '../values/language.js';

export type Verb = 'read' | 'write';

export interface Guarded {
  readonly label: Text;
  readonly sensitivity?: Sensitivity;
}

/** Whoever asks, within one company. History records the name. */
export interface Actor {
  readonly name: string;
  /** The user or token behind the name, by which a schedule finds their rights when it runs. */
  readonly id?: string;
  may(verb: Verb, subject: Pick<Guarded, 'sensitivity'>): boolean;
  /** The same person in another company, if they have a role there. */
  elsewhere?(companyId: number): Actor | undefined;
}

export function demand(actor: Actor, verb: Verb, subject: Guarded): void {
  if (actor.may(verb, subject)) return;
  const [es, en] = verb === 'read' ? ['ver', 'see'] : ['modificar', 'change'];
  throw new Refusal(
    problem(
      'forbidden',
      `Su rol no permite ${es} «${subject.label.es}». Pídale acceso a un administrador.`,
      `Your role may not ${en} "${subject.label.en}". Ask an administrator for access.`,
    ),
    'forbidden',
  );
}
