// What is waiting, what needs a person, and what to do about it.

import type { SeriesStanding } from '../catalog/outbox-log.js';
import { pick } from '../catalog/query.js';
import type { Books } from '../catalog/workspace.js';
import type { Visit } from '../changes/desk.js';
import type { Attention, FiscalStatus } from '../contract/fiscal.js';
import { type Caea, caeas } from '../modules/arca/caeas.js';
import { environmentOf, fiscalSettingsIn, markOf } from '../modules/fiscal/settings.js';
import { salesInvoices } from '../modules/sales/invoices.js';
import { seriesStandings } from '../store/outbox-log.js';
import { daysBetween, spokenDate } from '../values/dates.js';
import { type Problem, problem } from '../values/faults.js';
import { NOT_CONFIGURED } from './arca/authority.js';
import { certificateRows, certificateWarnings, keptFrom } from './credentials/certificates.js';
import { Requests } from './outbox/register.js';
import { aboutSeries, readingBooks } from './outbox/run.js';

const REJECTIONS_LISTED = 100;
/** With the back-off, about two minutes of silence. */
const FAILURES_BEFORE_ALERT = 5;
/** ARCA takes an invoice for goods up to five days old. */
const DAYS_BEFORE_ALERT = 4;
const MS_A_DAY = 86_400_000;

interface Concern extends Partial<Omit<Attention, 'code' | 'message'>> {
  readonly problem: Problem;
}

const someRejected = (count: number): Problem =>
  problem(
    'rejected',
    `Comprobantes rechazados: ${count}. Corrija lo que dice su «Mensaje fiscal»: al guardarlos quedan otra vez por autorizar. Si lo corregido es el cliente o un parámetro, ejecute «Reintentar comprobantes rechazados».`,
    `Rejected documents: ${count}. Fix what their "Fiscal message" says: once pushed they are pending again. If what you fixed is the customer or a setting, run "Retry rejected invoices".`,
  );

const gettingOld = (date: string): Problem =>
  problem(
    'pending-since',
    `Hay comprobantes por autorizar del ${spokenDate(date).es}. ARCA los acepta hasta 5 días después, o 10 si son de servicios: envíelos.`,
    `Some pending documents are dated ${spokenDate(date).en}. ARCA takes them up to 5 days later, or 10 for services: submit them.`,
  );

function concernOfCaea(
  { code, issued, reported, reportBy, validTo, declaredUnusedOn }: Caea,
  today: string,
): Concern[] {
  const { es, en } = spokenDate(reportBy);
  if (issued > reported) {
    const left = issued - reported;
    const reason = problem(
      'caea-unreported',
      `Comprobantes del CAEA ${code} sin informar: ${left}. El plazo es hasta el ${es}.`,
      `Documents under CAEA ${code} not yet reported: ${left}. They are due by ${en}.`,
    );
    return [{ problem: reason, process: 'submit-invoices' }];
  }
  if (issued > 0 || declaredUnusedOn || today <= validTo) return [];
  const reason = problem(
    'caea-unused',
    `El CAEA ${code} venció sin uso. Infórmelo hasta el ${es}.`,
    `CAEA ${code} has ended unused. Declare it by ${en}.`,
  );
  return [{ problem: reason, process: 'declare-caea-unused' }];
}

function concernOfSeries(series: SeriesStanding): Concern[] {
  const { trouble, state, failures, key } = series;
  if (!trouble || (!trouble.needsPerson && failures < FAILURES_BEFORE_ALERT)) return [];
  const wayOut =
    state === 'stopped'
      ? { process: 'resume-sending', parameters: { series: key } }
      : { process: 'submit-invoices' };
  return [
    {
      problem: aboutSeries(series, trouble),
      severity: trouble.needsPerson ? 'blocked' : 'warning',
      ...wayOut,
    },
  ];
}

async function talliesOf({ stored }: Books) {
  const groups = await stored.query({
    from: salesInvoices,
    where: [['fiscalStatus', 'in', ['pending', 'unknown', 'rejected']]],
    select: { status: pick.text('fiscalStatus'), count: pick.count(), oldest: pick.min<string>('date') },
  });
  const of = (wanted: string) => groups.find(({ status }) => status === wanted) ?? { count: 0, oldest: null };
  const rejections = await stored.query({
    from: salesInvoices,
    where: [['fiscalStatus', '=', 'rejected']],
    select: {
      reference: pick.text('reference'),
      date: pick.text('date'),
      message: pick.text('fiscalMessage'),
    },
    order: ['date', 'reference'],
    limit: REJECTIONS_LISTED,
  });
  return { pending: of('pending'), unknown: of('unknown'), rejected: of('rejected'), rejections };
}

export async function fiscalStatus(visit: Visit): Promise<FiscalStatus> {
  const { store, companyId, language } = visit;
  const { environment, standings, granted, certificates, tallies, ...read } = await readingBooks(
    visit,
    async (books, { session, company }) => {
      const environment = await environmentOf(books);
      return {
        environment,
        today: books.today,
        sends: books.country === 'AR',
        sending: (await fiscalSettingsIn(books))?.sending ?? 'on-request',
        tallies: await talliesOf(books),
        requested: (await new Requests(session, companyId).madeIn(environment)).size,
        standings: (await seriesStandings(session, company)).filter(
          (each) => each.environment === environment,
        ),
        granted: (await books.all(caeas)).filter((each) => each.environment === environment),
        certificates: await certificateRows(session, companyId),
      };
    },
  );
  const { pending, unknown, rejected, rejections } = tallies;
  const row = [environment, 'any'].flatMap((slot) =>
    certificates.filter((each) => each.environment === slot),
  )[0];
  const expiresAt = row && environment !== 'practice' ? keptFrom(row).validTo : undefined;
  const daysLeft = expiresAt ? Math.floor((Date.parse(expiresAt) - Date.now()) / MS_A_DAY) : -1;

  const concerns: Concern[] = [
    ...standings.flatMap(concernOfSeries),
    ...granted.flatMap((caea) => concernOfCaea(caea, read.today)),
  ];
  if (read.sends && !environment)
    concerns.push({ problem: NOT_CONFIGURED, severity: 'blocked', process: 'configure-fiscal' });
  if (read.sends && environment) {
    for (const warning of await certificateWarnings(store, companyId, environment))
      concerns.unshift({ problem: warning, severity: daysLeft < 0 ? 'blocked' : 'warning' });
    if (rejected.count > 0)
      concerns.push({
        problem: someRejected(rejected.count),
        severity: 'blocked',
        process: 'retry-invoices',
      });
    if (pending.oldest && daysBetween(pending.oldest, read.today) >= DAYS_BEFORE_ALERT)
      concerns.push({ problem: gettingOld(pending.oldest), process: 'submit-invoices' });
  }
  return {
    authority: read.sends ? 'ARCA' : null,
    environment,
    mark: markOf(environment)?.[language] ?? null,
    sending: read.sending,
    pending: pending.count,
    requested: Math.min(pending.count, Math.max(0, read.requested - unknown.count)),
    unknown: unknown.count,
    rejected: rejected.count,
    unreported: granted.reduce((sum, { issued, reported }) => sum + issued - reported, 0),
    series: standings.map(({ key, label, state, lastNumber, unanswered, retryAt, trouble }) => ({
      key,
      label: label[language],
      state,
      lastNumber,
      unanswered,
      nextAttemptAt: retryAt?.toISOString() ?? null,
      message: trouble?.message[language] ?? null,
    })),
    attention: concerns.map(
      ({ problem: { code, message }, severity = 'warning', process = null, parameters = {} }) => ({
        code,
        severity,
        message: message[language],
        process,
        parameters,
      }),
    ),
    rejections,
    certificate: expiresAt ? { expiresAt, daysLeft } : null,
  };
}
