// The log of scheduled runs. A run's row is written with its work, so the work is done once.

import type { Company } from './companies.js';
import type { ScheduleRunRow } from './schema.js';
import type { Session } from './session.js';

export async function companiesWithSchedules(session: Session): Promise<number[]> {
  const rows = await session.query<{ id: number }>(
    'select distinct company_id as id from schedules where active = 1 order by 1',
  );
  return rows.map(({ id }) => id);
}

/** When the schedule's latest run was due. */
export async function lastRunOf(
  { db }: Session,
  company: Company,
  schedule: number,
): Promise<string | undefined> {
  const row = await db
    .selectFrom('schedule_runs')
    .select('due_at')
    .where('company_id', '=', company.id)
    .where('schedule', '=', schedule)
    .orderBy('due_at', 'desc')
    .limit(1)
    .executeTakeFirst();
  return row?.due_at;
}

export async function addRun({ db }: Session, row: ScheduleRunRow): Promise<void> {
  await db.insertInto('schedule_runs').values(row).execute();
}

/** Oldest first, both times included. */
export function runsBetween(
  { db }: Session,
  company: Company,
  from: Date,
  to: Date,
): Promise<ScheduleRunRow[]> {
  return db
    .selectFrom('schedule_runs')
    .selectAll()
    .where('company_id', '=', company.id)
    .where('due_at', '>=', from.toISOString())
    .where('due_at', '<=', to.toISOString())
    .orderBy('due_at')
    .orderBy('started_at')
    .execute();
}
