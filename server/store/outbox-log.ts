import type { ExchangeChoice, LoggedExchange, SeriesStanding } from '../catalog/outbox-log.js';
import type { Company } from './companies.js';
import type { OutboxExchangeRow, OutboxSeriesRow } from './outbox-schema.js';
import type { Session } from './session.js';

// Each may hold a full batch, twice.
const EXCHANGES_PER_PAGE = { withContents: 20, without: 2000 };

function stateOf({ stop, held_until, trouble }: OutboxSeriesRow): SeriesStanding['state'] {
  if (stop) return 'stopped';
  if (held_until && held_until > new Date().toISOString()) return 'sending';
  return trouble ? 'retrying' : 'idle';
}

export async function seriesStandings(session: Session, company: Company): Promise<SeriesStanding[]> {
  const rows = await session.query<OutboxSeriesRow & { unanswered: number }>(
    `select s.*, (select count(*) from outbox_documents d
       where d.company_id = s.company_id and d.series = s.series and d.state = 'open') as unanswered
     from outbox_series s where s.company_id = ? order by s.series`,
    [company.id],
  );
  return rows.map((row) => ({
    key: row.series,
    environment: row.environment,
    label: JSON.parse(row.label),
    state: stateOf(row),
    lastNumber: row.last_number,
    unanswered: row.unanswered,
    failures: row.failures,
    retryAt: row.retry_at && !row.stop ? new Date(row.retry_at) : null,
    trouble: row.stop
      ? { ...JSON.parse(row.stop).problem, needsPerson: true }
      : JSON.parse(row.trouble ?? 'null'),
  }));
}

export async function* exchangesBetween(
  session: Session,
  company: Company,
  [from, to]: readonly [Date, Date],
  { document, contents }: Pick<ExchangeChoice, 'document' | 'contents'>,
): AsyncGenerator<LoggedExchange[]> {
  const limit = contents ? EXCHANGES_PER_PAGE.withContents : EXCHANGES_PER_PAGE.without;
  const sql = `select started_at, milliseconds, environment, operation, subject, status, failure,
      ${contents ? 'request, reply' : 'null as request, null as reply'}
    from outbox_exchanges where company_id = ? and started_at >= ? and started_at <= ?
      ${document === null ? '' : `and documents like '%,${Number(document)},%'`}
    order by started_at, position limit ${limit} offset ?`;
  for (let offset = 0, more = true; more; offset += limit) {
    const rows = await session.query<Omit<OutboxExchangeRow, 'company_id' | 'position' | 'documents'>>(sql, [
      company.id,
      from.toISOString(),
      to.toISOString(),
      offset,
    ]);
    yield rows.map(({ started_at, ...row }) => ({ ...row, started: new Date(started_at) }));
    more = rows.length === limit;
  }
}
