// A person's answer to a stopped series. No sender works on one, so this needs no lease.

import { type Problem, problem } from '../../values/faults.js';
import type { Documents, Numbering, Series } from './authority.js';
import { writeAnswers } from './clerk.js';
import type { FiscalDraft } from './fiscal-change.js';
import { Register, Requests } from './register.js';
import { aboutSeries } from './run.js';
import type { Stop } from './stops.js';

export interface Resumption {
  readonly series: string | null;
  readonly lookalikes: 'same' | 'different' | null;
}

const NONE_STOPPED = problem(
  'not-stopped',
  'No hay nada que reanudar. El informe «Numeraciones fiscales» muestra las detenidas y sus claves.',
  'There is nothing to resume. The report "Fiscal series" shows those that are stopped, and their keys.',
);

const SAY_WHICH = problem(
  'required',
  'Indique en «Los comprobantes parecidos» si son los mismos (lookalikes=same) o son otras ventas (lookalikes=different).',
  'Say in "The lookalikes" whether they are the same (lookalikes=same) or other sales (lookalikes=different).',
);

const editedSince = (reference: string, number: number): Problem =>
  problem(
    'lookalike-changed',
    `«${reference}» ya no está por autorizar tal como el organismo tiene el número ${number}, así que no toma su autorización. Si es la misma venta, escriba en él ese número y esa autorización antes de volver a enviar.`,
    `"${reference}" is no longer pending just as the authority has number ${number}, so it does not take its authorisation. If it is the same sale, type that number and authorisation in it before sending again.`,
  );

export interface StoppedSeries<Payload> {
  readonly series: Series;
  readonly stop: Stop<Payload>;
}

/** Leaves a fault in the draft if there is none, or if one needs an answer that was not given. */
export async function stoppedSeries<Payload>(
  { desk, workspace }: FiscalDraft,
  documents: Documents<Payload>,
  asked: Resumption,
): Promise<StoppedSeries<Payload>[]> {
  const rows = await desk.session.db
    .selectFrom('outbox_series')
    .select(['series', 'stop'])
    .where('company_id', '=', desk.company.id)
    .where('stop', 'is not', null)
    .execute();
  const stopped = rows
    .filter(({ series }) => series === (asked.series ?? series))
    .map((row) => ({
      series: documents.seriesNamed(row.series),
      stop: JSON.parse(row.stop ?? '') as Stop<Payload>,
    }));
  if (stopped.length === 0) workspace.fault(null, 'series', NONE_STOPPED);
  const unanswered = stopped.find(({ stop }) => stop.kind === 'lookalikes' && asked.lookalikes === null);
  if (!unanswered) return stopped;
  workspace.fault(null, 'series', aboutSeries(unanswered.series, unanswered.stop.problem));
  workspace.fault(null, 'lookalikes', SAY_WHICH);
  return [];
}

export async function resume<Payload>(
  draft: FiscalDraft,
  documents: Documents<Payload>,
  same: Numbering<Payload>['same'],
  { series, stop }: StoppedSeries<Payload>,
  { lookalikes }: Resumption,
): Promise<void> {
  const { desk, workspace } = draft;
  const register = new Register<Payload>(desk.session, desk.company.id, series);
  const requests = new Requests(desk.session, desk.company.id);
  const onlyAsksAgain =
    series.numberedAhead || (stop.kind === 'behind' && series.environment === 'production');
  if (stop.kind === 'lookalikes') {
    const ids = stop.matches.map(({ document }) => document);
    const now = new Map(
      (await documents.draw(workspace, series, ids, null)).map((each) => [each.document, each.payload]),
    );
    const names = await documents.describe(workspace, ids);
    const accepted = (lookalikes === 'same' ? stop.matches : []).flatMap(
      ({ document, number, date, payload: theirs, grant }) => {
        const payload = now.get(document);
        if (payload !== undefined && same(payload, theirs))
          return [[{ document, number, date, payload, attempts: 1, ticket: null }, grant] as const];
        workspace.warn(null, null, editedSince(names.get(document)?.reference ?? '?', number));
        return [];
      },
    );
    await register.add(accepted.map(([each]) => each));
    await writeAnswers(draft, documents, series, { accepted });
    await requests.remove(ids);
    await register.update({ last_number: stop.last, last_date: stop.lastDate });
  } else if (!onlyAsksAgain) {
    const open = await register.inState('open');
    const refused = stop.kind === 'refused' ? open.splice(0, 1).map((each) => [each, stop] as const) : [];
    await writeAnswers(draft, documents, series, { refused, released: open });
    // Whoever resumes may want to look at them before they go again.
    await requests.remove(open.map(({ document }) => document));
    if (stop.kind === 'behind') await register.forgetAfter(stop.last);
  }
  await register.update({ stop: null, trouble: null, failures: 0, retry_at: null });
}
