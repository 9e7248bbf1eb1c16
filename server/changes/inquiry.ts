import type { Inquiry, ReadableCompany, Revised, ScheduledRun } from '../catalog/inquiry.js';
import type { Table } from '../catalog/table.js';
import type { Circumstances } from '../catalog/workspace.js';
import { changesetsBetween } from '../store/changesets.js';
import { exchangesBetween, seriesStandings } from '../store/outbox-log.js';
import { runsBetween } from '../store/schedule-runs.js';
import { batchesOf } from '../values/batches.js';
import { instantFrom, wallClock } from '../values/dates.js';
import type { Guarded } from './actor.js';
import { changesOf, countsIn, recordsChanged } from './changeset-contents.js';
import { readableCompanies } from './companies.js';
import { type Desk, timeZoneOf } from './desk.js';
import { Draft } from './draft.js';
import { answerFields } from './field-answers.js';
import { titleOf } from './history.js';
import { changesetFor } from './selection.js';
import { booksOf } from './workspace.js';

export function inquiryOf(
  desk: Desk,
  circumstances: Circumstances,
  subject: Pick<Guarded, 'sensitivity'>,
  date1904 = false,
): Inquiry {
  return {
    ...booksOf(desk, new Draft(desk.stored), circumstances),
    language: desk.language,
    query: (query) => desk.queries.query(query),
    stream: (query) => desk.queries.stream(query),
    on: async (date) =>
      date >= circumstances.today ? desk.stored : desk.past(await changesetFor(desk, date)),
    revisions: (tables, from, to) => revisionsOf(desk, timeZoneOf(circumstances), tables, from, to),
    scheduledRuns: (from, to) => runsOf(desk, timeZoneOf(circumstances), from, to),
    outbox: {
      series: () => seriesStandings(desk.session, desk.company),
      exchanges: ({ from, to, ...choice }) =>
        exchangesBetween(desk.session, desk.company, instantsOf(timeZoneOf(circumstances), from, to), choice),
    },
    async companies() {
      const companies: ReadableCompany[] = [];
      for (const { desk: there, ...profile } of await readableCompanies(desk, subject)) {
        companies.push({
          ...profile,
          inquiry: inquiryOf(there, await there.circumstances(), subject, date1904),
        });
      }
      return companies;
    },
    fields: (questions) => answerFields(desk, { today: circumstances.today, date1904 }, questions),
  };
}

function instantsOf(timeZone: string, from: string | null, to: string | null): [Date, Date] {
  return [
    instantFrom(`${from ?? '1900-01-02'}T00:00`, timeZone) as Date,
    instantFrom(to ?? '9999-12-31', timeZone) as Date,
  ];
}

async function runsOf(
  { session, company }: Desk,
  timeZone: string,
  from: string | null,
  to: string | null,
): Promise<ScheduledRun[]> {
  return (await runsBetween(session, company, ...instantsOf(timeZone, from, to))).map((row) => ({
    schedule: row.code,
    due: new Date(row.due_at),
    started: new Date(row.started_at),
    ended: new Date(row.ended_at),
    author: row.author,
    state: row.state,
    result: JSON.parse(row.result),
    changeset: row.changeset,
  }));
}

async function* revisionsOf(
  desk: Desk,
  timeZone: string,
  tables: readonly Table[],
  from: string | null,
  to: string | null,
): AsyncGenerator<Revised> {
  const [start, end] = instantsOf(timeZone, from, to);
  let done = 0;
  for (const row of await changesetsBetween(desk.session, desk.company, start, end)) {
    const changed = [...countsIn(desk, row).keys()].filter((table) => tables.includes(table));
    if (changed.length === 0) continue;
    const [date = '', time = ''] = wallClock(new Date(row.committed_at), timeZone).split(' ');
    const { number, author } = row;
    const occasion = {
      changeset: number,
      date,
      time,
      author,
      title: titleOf(desk, row),
      after: desk.past(number),
      before: desk.past(number - 1),
    };
    for (const table of changed) {
      for (const ids of batchesOf(await recordsChanged(desk, row, table))) {
        await desk.progress('reading', done, null);
        yield { ...occasion, changes: (await changesOf(desk, row, table, ids)).changes };
        done += ids.length;
      }
    }
  }
}
