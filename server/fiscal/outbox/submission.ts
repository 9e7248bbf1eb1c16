// What a run did, or would do, as its JSON tells it.

import type { FaultView } from '../../contract/changes.js';
import type { Submission, SubmittedDocument } from '../../contract/fiscal.js';
import { markOf } from '../../modules/fiscal/settings.js';
import { groupBy } from '../../values/batches.js';
import { type Problem, problem } from '../../values/faults.js';
import type { Documents, Drawn, Remark, Series } from './authority.js';
import type { FiscalDraft } from './fiscal-change.js';
import { openDocuments, Register } from './register.js';
import { aboutSeries, type Run, readingBooks } from './run.js';

const leftOver = (count: number): Problem =>
  problem(
    'not-finished',
    `El envío se interrumpió, y quedan comprobantes sin terminar (${count}). Ejecute otra vez «Autorizar comprobantes».`,
    `Sending was interrupted, and some documents are not settled (${count}). Run "Submit invoices" again.`,
  );

/** `ids` are all that it tells of, and `worked` those that the run had something to do for. */
export async function submissionOf<Payload>(
  run: Run,
  documents: Documents<Payload>,
  ids: readonly number[],
  worked: ReadonlySet<number>,
): Promise<Submission> {
  const { language } = run.visit;
  const { table, environment } = documents;
  const described = await readingBooks(run.visit, (books) => documents.describe(books, ids));
  const view = ({ field, problem: { code, message } }: Remark, about?: SubmittedDocument): FaultView => ({
    code,
    message: message[language],
    sheet: null,
    cell: null,
    field,
    table: about ? table.name : null,
    record: about?.reference ?? null,
  });
  const general = (problems: Iterable<Problem>): FaultView[] =>
    [...problems].map((each) => view({ field: null, problem: each }));
  const [faults, warnings] = [general(run.troubles.values()), general(run.notices.values())];
  const counts = { updated: 0, rejected: 0, unchanged: 0 };
  let unexplained = 0;
  for (const [id, each] of described) {
    if (each.fiscalStatus === 'rejected') {
      counts.rejected++;
      // Of one refused earlier, or by another sender, only the message is left.
      const message = each.fiscalMessage ?? '';
      for (const remark of run.faults.get(id) ?? [
        { field: null, problem: problem('rejected', message, message) },
      ])
        faults.push(view(remark, each));
      continue;
    }
    const [isAuthorized, reason] = [each.fiscalStatus === 'authorized', run.waiting.get(id)];
    counts[isAuthorized && worked.has(id) ? 'updated' : 'unchanged']++;
    if (!isAuthorized && !reason && worked.has(id)) unexplained++;
    for (const remark of reason ? [reason] : (run.warnings.get(id) ?? [])) warnings.push(view(remark, each));
  }
  if (unexplained > 0 && run.troubles.size === 0) faults.push(...general([leftOver(unexplained)]));
  const changed = counts.updated + counts.rejected;
  return {
    changeset: run.changeset,
    created: 0,
    deleted: 0,
    ...counts,
    tables:
      changed > 0
        ? [{ table: table.name, label: table.label[language], created: 0, updated: changed, deleted: 0 }]
        : [],
    readings: [],
    committable: 'no',
    skipCount: 0,
    faultCount: faults.length,
    warningCount: warnings.length,
    faults,
    warnings,
    environment,
    mark: markOf(environment)?.[language] ?? null,
    requests: run.requests,
    documents: [...described.values()],
  };
}

export interface Foreseen<Payload> {
  readonly series: Series;
  readonly drawn: readonly Drawn<Payload>[];
}

/** What a run would do, by the local checks alone. `open` are those that it would first ask about or report. */
export async function foresee<Payload>(
  { desk, workspace }: FiscalDraft,
  documents: Documents<Payload>,
  only: ReadonlySet<number> | undefined,
): Promise<{ open: number[]; turns: Foreseen<Payload>[] }> {
  const open = (await openDocuments(desk.session, desk.company.id)).map(({ document }) => document);
  const pending = (await documents.waiting(workspace)).filter(({ document }) => only?.has(document) ?? true);
  const groups = [...groupBy(pending, ({ series }) => series.key)].map(([key, own]) => ({
    series: documents.seriesNamed(key),
    own,
  }));
  const going = new Set(open);
  const turns: Foreseen<Payload>[] = [];
  for (const { series, own } of groups.sort((a, b) => a.series.rank - b.series.rank)) {
    const register = new Register(desk.session, desk.company.id, series);
    const stop = (await register.row())?.stop;
    if (stop) workspace.warn(null, null, aboutSeries(series, JSON.parse(stop).problem));
    const { date } = await register.end();
    const drawn = (
      await documents.draw(
        workspace,
        series,
        own.map(({ document }) => document),
        date,
      )
    ).map((each) => {
      const awaits = each.awaits && !going.has(each.awaits.document) ? each.awaits : undefined;
      if (!awaits && each.faults.length === 0) going.add(each.document);
      return { ...each, awaits };
    });
    turns.push({ series, drawn });
  }
  return { open, turns };
}
