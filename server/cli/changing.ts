// What `push`, `run` and `undo` share: preview or commit a plan, and say what happened.

import { createHash } from 'node:crypto';
import { changeListOf, inOrder } from '../changes/change-list.js';
import { commit } from '../changes/commit.js';
import { reading, type Visit } from '../changes/desk.js';
import { plannedOverviews, withFirstRows } from '../changes/overviews.js';
import type { Planner } from '../changes/plan.js';
import { listCountsOf, plannedChanges, plannedSkips, summaryOf } from '../changes/views.js';
import type { ChangeView, ListCounts, Outcome, OverviewView, SkipView } from '../contract/changes.js';
import { DONE, type Invocation, REFUSED } from './command.js';
import { withFlags } from './flags.js';
import { withCompany } from './operator.js';
import {
  alsoCreatedLines,
  changeLines,
  effectLines,
  noteLines,
  readingLines,
  skipLines,
  verdictLines,
} from './outcome-text.js';
import { type Output, outputOf } from './output.js';
import { overviewLines, totalLines } from './overview-text.js';
import { print, printJson } from './terminal.js';
import { numberOption, wrongUsage } from './usage.js';
import { wordingFor } from './wording.js';

export interface Changing {
  readonly planner: Planner;
  /** All that the request consists of, to tell a repeat from another under the same key. */
  readonly request: readonly (Buffer | object)[];
  /** Runs outside any transaction. */
  beforehand?(visit: Visit): Promise<void>;
  afterwards?(outcome: Outcome): Promise<void>;
}

type Result = Outcome &
  Partial<ListCounts & { changes: ChangeView[]; skips: SkipView[]; overviews: OverviewView[] }>;

const LISTED_FOR_PEOPLE = 50;
const LISTED_FOR_PROGRAMS = 1000;

export function change(invocation: Invocation, changing: Changing): Promise<number> {
  const limit = numberOption(invocation, 'limit', invocation.json ? LISTED_FOR_PROGRAMS : LISTED_FOR_PEOPLE);
  const [dryRun, partial] = [invocation.has('dry-run'), invocation.has('partial')];
  const output = outputOf(invocation);
  if (output.path !== undefined && !dryRun)
    throw wrongUsage(
      '-o escribe una vista previa: agregue --dry-run.',
      '-o writes a preview: add --dry-run.',
    );
  return withCompany(invocation, async (visit) => {
    await changing.beforehand?.(visit);
    const outcome: Result = dryRun
      ? await preview(visit, changing.planner, limit, output)
      : await commitOnce(visit, invocation, changing);
    const result = {
      ...outcome,
      faults: outcome.faults.map(withFlags),
      warnings: outcome.warnings.map(withFlags),
    };
    const refused = result.faultCount > 0 && !(partial && result.committable === 'partial');
    if (invocation.json) printJson(result);
    else {
      const wording = await reading(visit, wordingFor);
      const { askedCount = 0, overviews = [] } = result;
      print([
        ...readingLines(result, wording),
        ...changeLines(result.changes?.slice(0, askedCount) ?? [], askedCount, wording),
        ...effectLines(result.effects ?? [], wording),
        ...skipLines(result.skips ?? [], result.skipCount, wording),
        ...overviewLines(overviews, wording),
        ...(overviews.length > 0 ? [''] : []),
      ]);
      print(noteLines(result, limit, wording), process.stderr);
      print([
        ...alsoCreatedLines(result, wording),
        ...totalLines(dryRun ? [] : (result.totals ?? []), wording),
        ...verdictLines(result, { dryRun, refused }, wording),
      ]);
    }
    await changing.afterwards?.(outcome);
    return refused ? REFUSED : DONE;
  });
}

async function firstOf<T>(batches: AsyncIterable<T[]>, limit: number): Promise<T[]> {
  const items: T[] = [];
  for await (const batch of batches) {
    if (items.push(...batch.slice(0, limit - items.length)) >= limit) break;
  }
  return items;
}

function preview(visit: Visit, planner: Planner, limit: number, output: Output): Promise<Result> {
  return reading(visit, async (desk) => {
    const plan = await planner(desk);
    const summary = await summaryOf(desk, plan);
    const list = await changeListOf(desk, plan);
    if (output.path !== undefined) {
      const { previewListing } = await import('../changes/preview-listing.js');
      const { deliverListing } = await import('./commands/report.js');
      const parts = {
        faults: [summary.faults],
        changes: plannedChanges(desk, plan, inOrder(list)),
        skips: plannedSkips(desk, plan),
      };
      await deliverListing(desk, previewListing(desk, parts), output);
    }
    return {
      changeset: null,
      ...summary,
      ...listCountsOf(desk, list),
      overviews: await withFirstRows(await plannedOverviews(desk, plan), limit),
      changes: await firstOf(plannedChanges(desk, plan, inOrder(list)), limit),
      skips: await firstOf(plannedSkips(desk, plan), limit),
    };
  });
}

function commitOnce(visit: Visit, invocation: Invocation, { planner, request }: Changing): Promise<Result> {
  const key = invocation.value('idempotency-key');
  const partial = invocation.has('partial');
  const idempotency = key === undefined ? undefined : { key, digest: digestOf([...request, { partial }]) };
  return commit(visit, planner, { partial, idempotency });
}

function digestOf(parts: Changing['request']): string {
  const hash = createHash('sha256');
  for (const part of parts) hash.update(Buffer.isBuffer(part) ? part : JSON.stringify(part));
  return hash.digest('base64url');
}
