import { actorIn, type Role } from '../access/roles.js';
import type { Visit } from '../changes/desk.js';
import { catalog } from '../modules/index.js';
import type { ScratchOwner } from '../store/scratch.js';
import type { Store } from '../store/store.js';
import type { Language } from '../values/language.js';
import type { Progress } from '../values/progress.js';

/** Who asks, in which company. Plain data, so that it can be handed to another thread. */
export interface Caller extends ScratchOwner {
  readonly name: string;
  /** By company id: this company's, and those of the others that they may see. */
  readonly roles: ReadonlyMap<number, Role>;
  readonly language: Language;
}

export function visitOf(store: Store, caller: Caller, progress?: Progress): Visit {
  const { companyId, language, name, owner, roles } = caller;
  const actor = actorIn({ id: owner, name, roles }, companyId);
  if (!actor) throw new Error(`The caller has no role in company ${companyId}`);
  return { store, catalog, companyId, language, actor, progress };
}
