// Finds the papers that documents name by their number, and moves them out of the portfolio and back.

import type { Records, Workspace } from '../../catalog/workspace.js';
import { groupBy } from '../../values/batches.js';
import { spokenDate } from '../../values/dates.js';
import { type Problem, problem } from '../../values/faults.js';
import { foldCode } from '../../values/text.js';
import type { Origin } from '../documents/origin.js';
import { type Paper, portfolio } from './portfolio.js';

const unknownPaper = (number: string): Problem =>
  problem(
    'unknown-cheque',
    `No se recibió ningún valor n.º ${number} con esos datos. Búsquelo en «${portfolio.label.es}».`,
    `No paper no. ${number} was received with those details. Look it up in "${portfolio.label.en}".`,
  );

const ambiguous = (number: string): Problem =>
  problem(
    'ambiguous-cheque',
    `Hay más de un valor n.º ${number}. Indique su banco, su librador o su vencimiento.`,
    `There is more than one paper no. ${number}. Give its bank, its issuer or its due date.`,
  );

export const notHeld = ({ number, leftBy, returnedBy }: Paper): Problem =>
  problem(
    'not-in-portfolio',
    `El valor n.º ${number} ya figura en «${returnedBy ?? leftBy}». Quítelo de ese comprobante, o de este.`,
    `No. ${number} is already in "${returnedBy ?? leftBy}". Take it off that document, or off this one.`,
  );

export const tooEarly = (number: string, day: string): Problem =>
  problem(
    'too-early',
    `«${number}» no admite este movimiento antes del ${spokenDate(day).es}. Corrija la fecha.`,
    `This cannot happen to "${number}" before ${day}. Fix the date.`,
  );

export interface Sought {
  readonly number: string;
  readonly bank?: string | null;
  readonly issuer?: string | null;
  readonly dueDate?: string | null;
}

export type PaperFinder = (
  sought: Sought,
  suits: (paper: Paper) => boolean,
  isFree: (paper: Paper) => boolean,
) => Paper | Problem;

/** Of the papers that answer to the details and suit, the only one that is free. */
export async function paperFinder(records: Records, numbers: readonly string[]): Promise<PaperFinder> {
  const byNumber = groupBy(await records.where(portfolio, 'number', numbers), ({ number }) =>
    foldCode(number),
  );
  const agrees = (given: string | null | undefined, held: string | null): boolean =>
    !given || foldCode(given) === foldCode(held ?? '');
  return ({ number, bank, issuer, dueDate }, suits, isFree) => {
    const named = (byNumber.get(foldCode(number)) ?? []).filter(
      (paper) =>
        suits(paper) &&
        agrees(bank, paper.bank) &&
        agrees(issuer, paper.issuer) &&
        agrees(dueDate, paper.dueDate),
    );
    const [first, second] = named.filter(isFree);
    if (first) return second ? ambiguous(number) : first;
    return named[0] ? notHeld(named[0]) : unknownPaper(number);
  };
}

const BACK = { state: 'held', leftOn: null, leftBy: null, leftTo: null, leftFor: null } as const;

/**
 * Puts back what these documents had taken out, for them to take again. A paper that has bounced
 * since cannot come back: it is returned, for the caller to see that it is still listed.
 */
export async function putBack(
  origins: readonly Origin[],
  kind: Paper['kind'],
  workspace: Workspace,
): Promise<Map<Paper, Origin>> {
  const byFormer = new Map(origins.map((origin) => [origin.former, origin]));
  const bounced = new Map<Paper, Origin>();
  for (const paper of await workspace.where(portfolio, 'leftBy', byFormer.keys())) {
    const origin = byFormer.get(paper.leftBy) as Origin;
    if (paper.kind !== kind) continue;
    if (paper.state === 'returned') bounced.set(paper, origin);
    else workspace.update(portfolio, paper, BACK, { cause: origin.cause });
  }
  return bounced;
}
