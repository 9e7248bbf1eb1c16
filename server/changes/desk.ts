import type { Catalog } from '../catalog/catalog.js';
import type { Circumstances, Records } from '../catalog/workspace.js';
import { Versions } from '../sheets/versions.js';
import { type Company, loadCompany } from '../store/companies.js';
import { PastRecords } from '../store/past-records.js';
import type { Session } from '../store/session.js';
import type { Store } from '../store/store.js';
import { StoredQueries } from '../store/stored-queries.js';
import { StoredRecords } from '../store/stored-records.js';
import { remember } from '../values/batches.js';
import { todayIn } from '../values/dates.js';
import type { Language } from '../values/language.js';
import { type Progress, UNWATCHED } from '../values/progress.js';
import type { Actor } from './actor.js';

/** Who is working on which company. Every operation of the engine starts from one. */
export interface Visit {
  readonly store: Store;
  readonly catalog: Catalog;
  readonly companyId: number;
  readonly actor: Actor;
  readonly language: Language;
  readonly progress?: Progress;
}

/** A visit inside one transaction, with the company's records at hand. */
export class Desk {
  readonly catalog: Catalog;
  readonly actor: Actor;
  readonly language: Language;
  readonly progress: Progress;
  readonly session: Session;
  readonly company: Company;
  readonly stored: StoredRecords;
  readonly queries: StoredQueries;
  readonly versions: Versions;
  readonly #pasts = new Map<number, PastRecords>();

  constructor(visit: Omit<Visit, 'store' | 'companyId'>, session: Session, company: Company) {
    this.catalog = visit.catalog;
    this.actor = visit.actor;
    this.language = visit.language;
    this.progress = visit.progress ?? UNWATCHED;
    this.session = session;
    this.company = company;
    this.stored = new StoredRecords(session, company);
    this.queries = new StoredQueries(this.stored);
    this.versions = new Versions(company);
  }

  past(changeset: number): PastRecords {
    return remember(this.#pasts, changeset, () => new PastRecords(this.stored, changeset));
  }

  async circumstances(records: Records = this.stored): Promise<Circumstances> {
    // Only the changeset that creates the company finds no settings.
    const [settings = {}] = await records.all(this.catalog.settings);
    const { country, practice } = this.company;
    return { country, practice, today: todayIn(timeZoneOf({ settings })), settings };
  }
}

export function timeZoneOf({ settings }: Pick<Circumstances, 'settings'>): string {
  return String(settings.timeZone ?? 'UTC');
}

export function reading<T>(visit: Visit, work: (desk: Desk) => Promise<T>): Promise<T> {
  return visit.store.read(async (session) =>
    work(new Desk(visit, session, await loadCompany(session, visit.companyId))),
  );
}

/** Commits to one company run one at a time, so what a plan read still holds when it is written. */
export function writing<T>(visit: Visit, work: (desk: Desk) => Promise<T>): Promise<T> {
  return visit.store.write(async (session) =>
    work(new Desk(visit, session, await loadCompany(session, visit.companyId, true))),
  );
}
