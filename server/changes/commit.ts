import type { Outcome, Summary } from '../contract/changes.js';
import { findChangesetByKey } from '../store/changesets.js';
import { Refusal } from '../values/faults.js';
import { apply, type Idempotency } from './apply.js';
import { type Desk, type Visit, writing } from './desk.js';
import { digestOf, type Plan, type Planner } from './plan.js';
import { KEY_REUSED, STALE_PLAN } from './problems.js';
import { summaryOf } from './views.js';

export interface CommitOptions {
  /** Commit the good records though others have faults. */
  readonly partial?: boolean | undefined;
  /** The digest of the plan that the user saw. */
  readonly previewed?: string;
  readonly idempotency?: Idempotency | undefined;
  /** How many faults and warnings the outcome lists; all by default. */
  readonly listed?: number;
}

/**
 * Plans and writes in one transaction. A previewed plan is worked out again here and compared,
 * which catches any change to anything that its rules read, without tracking what they read.
 */
export function commit(visit: Visit, planner: Planner, options: CommitOptions = {}): Promise<Outcome> {
  return writing(visit, (desk) => commitAt(desk, planner, options));
}

export async function commitAt(desk: Desk, planner: Planner, options: CommitOptions = {}): Promise<Outcome> {
  const earlier = await earlierOutcome(desk, options.idempotency);
  if (earlier) return earlier;

  const plan = await planner(desk);
  if (options.previewed !== undefined && digestOf(desk, plan) !== options.previewed) {
    throw new Refusal(STALE_PLAN, 'conflict');
  }
  const summary = await summaryOf(desk, plan, options.listed);
  if (!isCommittable(plan, options.partial)) return refused(summary);
  return { changeset: await apply(desk, plan, summary, options.idempotency), ...summary };
}

export async function earlierOutcome(
  { session, company }: Desk,
  idempotency: Idempotency | undefined,
): Promise<Outcome | undefined> {
  const earlier = idempotency && (await findChangesetByKey(session, company, idempotency.key));
  if (!earlier) return undefined;
  if (earlier.request_digest !== idempotency.digest) throw new Refusal(KEY_REUSED, 'conflict');
  return { changeset: earlier.number, ...JSON.parse(earlier.outcome ?? '{}') };
}

function isCommittable({ notes }: Plan, partial = false): boolean {
  return !notes.fatal && (partial || notes.faults.length === 0);
}

function refused(summary: Summary): Outcome {
  return {
    changeset: null,
    ...summary,
    created: 0,
    updated: 0,
    deleted: 0,
    tables: [],
    ...(summary.totals && { totals: [] }),
  };
}
