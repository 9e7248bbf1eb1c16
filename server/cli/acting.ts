// Runs a process that tells a tax authority something. Nothing of it can be undone or rolled back.

import { reading } from '../changes/desk.js';
import type { Outcome } from '../contract/changes.js';
import type { Submission } from '../contract/fiscal.js';
import type { Operation } from '../fiscal/operation.js';
import { CANCELLED } from '../service/jobs.js';
import { Refusal } from '../values/faults.js';
import type { Progress } from '../values/progress.js';
import type { Values } from '../values/value.js';
import { DONE, type Invocation, REFUSED } from './command.js';
import { withCompany } from './operator.js';
import { noteLines } from './outcome-text.js';
import { aligned, counted, print, printJson } from './terminal.js';
import { numberOption, wrongUsage } from './usage.js';
import { type Wording, wordingFor } from './wording.js';

const LISTED = 50;

export function act(
  invocation: Invocation,
  carryOut: NonNullable<Operation['act']>,
  parameters: Values,
): Promise<number> {
  if (invocation.has('output'))
    throw wrongUsage(
      '-o escribe una vista previa: agregue --dry-run.',
      '-o writes a preview: add --dry-run.',
    );
  const limit = numberOption(invocation, 'limit', LISTED);
  return withCompany(invocation, async (visit) => {
    // The first Ctrl+C lets the batch in hand get its answer. A second ends the process, which is safe too.
    let interrupted = false;
    process.once('SIGINT', () => {
      interrupted = true;
    });
    const progress: Progress = async (...state) => {
      if (interrupted) throw new Refusal(CANCELLED);
      await visit.progress?.(...state);
    };
    const outcome = await carryOut({ ...visit, progress }, parameters);
    if (invocation.json) printJson(outcome);
    else {
      const wording = await reading(visit, wordingFor);
      const submission = 'documents' in outcome ? (outcome as Submission) : undefined;
      if (submission) print(authorizedLines(submission, limit, wording));
      print(noteLines(outcome, limit, wording), process.stderr);
      print(submission ? tallyLines(submission, wording) : doneLines(outcome, wording));
    }
    return outcome.faultCount > 0 ? REFUSED : DONE;
  });
}

function authorizedLines(
  { documents }: Submission,
  limit: number,
  { say, value, language }: Wording,
): string[] {
  const authorized = documents.filter(({ fiscalStatus }) => fiscalStatus === 'authorized');
  const rows = authorized
    .slice(0, limit)
    .map(({ reference, number, authorization, authorizationDue }) => [
      reference,
      number ?? '',
      authorization ?? '',
      authorizationDue
        ? `${say('vence', 'expires')} ${value('sales-invoices', 'authorizationDue', authorizationDue)}`
        : '',
    ]);
  const more = counted(authorized.length - rows.length, language);
  return [
    ...aligned(rows),
    ...(authorized.length > limit
      ? [say(`… y ${more} más (vea --limit).`, `… and ${more} more (see --limit).`)]
      : []),
  ];
}

function tallyLines(
  { updated, rejected, unchanged, documents, mark }: Submission,
  { say, language }: Wording,
): string[] {
  if (documents.length === 0) return [say('No había nada que enviar.', 'There was nothing to send.')];
  const counts = [
    [say('Autorizados', 'Authorised'), updated],
    [say('Rechazados', 'Rejected'), rejected],
    [say('Sin cambios', 'Unchanged'), unchanged],
  ] as const;
  const tally = counts.map(([label, count]) => `${label}: ${counted(count, language)}`).join(' · ');
  return mark && updated > 0 ? [tally, `${mark}.`] : [tally];
}

function doneLines({ tables }: Outcome, { say }: Wording): string[] {
  const written = tables.map(({ label, created, updated }) => `${label} (${created + updated})`).join(', ');
  return [written ? `${say('Hecho', 'Done')}: ${written}.` : say('Hecho.', 'Done.')];
}
