import { actorWith, type Role } from '../access/roles.js';
import type { Visit } from '../changes/desk.js';
import { catalog } from '../modules/index.js';
import type { ScratchOwner } from '../store/scratch.js';
import type { Store } from '../store/store.js';
import type { Language } from '../values/language.js';
import type { Progress } from '../values/progress.js';

/** Who asks, in which company. Plain data, so that it can be handed to another thread. */
export interface Caller extends ScratchOwner {
  readonly name: string;
  readonly role: Role;
  readonly language: Language;
}

export function visitOf(store: Store, caller: Caller, progress?: Progress): Visit {
  const { companyId, language, name, role } = caller;
  return { store, catalog, companyId, language, actor: actorWith(name, role), progress };
}
