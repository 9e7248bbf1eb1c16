import { cleanText } from '../values/text.js';
import type { Company } from './companies.js';
import type { ChangesetRow } from './schema.js';
import type { Session } from './session.js';

function ofCompany({ db }: Session, company: Company) {
  return db.selectFrom('changesets').where('company_id', '=', company.id);
}

export async function addChangeset({ db }: Session, row: ChangesetRow): Promise<void> {
  await db.insertInto('changesets').values(row).execute();
  await db
    .updateTable('companies')
    .set({ last_changeset: row.number, last_record_id: row.last_record_id })
    .where('id', '=', row.company_id)
    .execute();
}

export function findChangeset(
  session: Session,
  company: Company,
  number: number,
): Promise<ChangesetRow | undefined> {
  return ofCompany(session, company).selectAll().where('number', '=', number).executeTakeFirst();
}

export function findChangesetByKey(
  session: Session,
  company: Company,
  key: string,
): Promise<ChangesetRow | undefined> {
  return ofCompany(session, company).selectAll().where('idempotency_key', '=', key).executeTakeFirst();
}

/** Newest first. */
export function listChangesets(
  session: Session,
  company: Company,
  before: number,
  limit: number,
): Promise<ChangesetRow[]> {
  return ofCompany(session, company)
    .selectAll()
    .where('number', '<', before)
    .orderBy('number', 'desc')
    .limit(limit)
    .execute();
}

export async function pushesOf(
  session: Session,
  company: Company,
  author: string,
  subject: string,
): Promise<number[]> {
  const rows = await ofCompany(session, company)
    .select('number')
    .where('kind', '=', 'push')
    .where('author', '=', author)
    .where('subject', '=', cleanText(subject))
    .execute();
  return rows.map(({ number }) => number);
}

/** Oldest first, both times included. */
export function changesetsBetween(
  session: Session,
  company: Company,
  from: Date,
  to: Date,
): Promise<ChangesetRow[]> {
  return ofCompany(session, company)
    .selectAll()
    .where('committed_at', '>=', from.toISOString())
    .where('committed_at', '<=', to.toISOString())
    .orderBy('number')
    .execute();
}

export function changesetThatCreated(
  session: Session,
  company: Company,
  recordId: number,
): Promise<ChangesetRow | undefined> {
  return ofCompany(session, company)
    .selectAll()
    .where('last_record_id', '>=', recordId)
    .where('previous_record_id', '<', recordId)
    .orderBy('last_record_id')
    .limit(1)
    .executeTakeFirst();
}

/** The last one committed by that time; 0 if the company did not exist yet. */
export async function changesetAt(session: Session, company: Company, time: Date): Promise<number> {
  const row = await ofCompany(session, company)
    .select('number')
    .where('committed_at', '<=', time.toISOString())
    .orderBy('committed_at', 'desc')
    .orderBy('number', 'desc')
    .limit(1)
    .executeTakeFirst();
  return row?.number ?? 0;
}

export async function lastRecordIdAt(session: Session, company: Company, number: number): Promise<number> {
  if (number >= company.lastChangeset) return company.lastRecordId;
  return (await findChangeset(session, company, number))?.last_record_id ?? 0;
}

/** For each changeset that stands undone, the one that undid it. An undo can itself be undone. */
export async function undoneChangesets(session: Session, company: Company): Promise<Map<number, number>> {
  const undos = await ofCompany(session, company)
    .select(['number', 'undoes'])
    .where('undoes', 'is not', null)
    .orderBy('number', 'desc')
    .execute();
  const undone = new Map<number, number>();
  for (const { number, undoes } of undos) {
    if (undoes !== null && !undone.has(number) && !undone.has(undoes)) undone.set(undoes, number);
  }
  return undone;
}
