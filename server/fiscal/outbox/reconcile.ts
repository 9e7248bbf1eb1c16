// Before a series sends, its last number here must be the authority's.

import { groupBy } from '../../values/batches.js';
import { type Authority, type Held, type Numbering, type Series, Trouble } from './authority.js';
import type { Clerk } from './clerk.js';
import { aboutSeries, type Run, readingBooks } from './run.js';
import { authorityBehind, type Lookalike, lookalikesFound, Stopped, usedElsewhere } from './stops.js';

const PAIRS_NAMED = 10;

interface Candidate<Payload> {
  readonly document: number;
  readonly date: string;
  readonly payload: Payload;
}

/**
 * Numbers that we did not give are another system's, or ours from before a backup was restored. If
 * none looks like a document that we would send, going on cannot bill anything twice.
 */
export async function reconcile<Payload>(
  run: Run,
  authority: Authority<Payload>,
  series: Series,
  clerk: Clerk<Payload>,
): Promise<void> {
  const { numbering } = authority.gateway;
  if (!numbering) return;
  const ours = (await clerk.read((register) => register.row()))?.last_number ?? null;
  const last = await numbering.last(series);
  if (last === ours) return;
  if (ours !== null && last < ours)
    throw new Stopped({ kind: 'behind', last, problem: authorityBehind(last, ours) });

  // A test service's series is full of earlier tests.
  const isNewTest = ours === null && series.environment !== 'production';
  const candidates =
    isNewTest || last === 0 ? [] : await candidatesOf(run, authority, series, clerk, ours ?? 0);
  const earliest = candidates.map(({ date }) => date).sort()[0];
  const held = new Map<number, Held<Payload>>();
  for (let number = last; number > (ours ?? 0); number--) {
    const found = await numbering.held(series, number).catch((error: unknown) => {
      // With nothing to compare, only its date was wanted, which the authority checks anyway.
      if (error instanceof Trouble && earliest === undefined) return null;
      throw error;
    });
    if (found) held.set(number, found);
    // Dates never go back within a series, so nothing older can be one of ours.
    if (earliest === undefined || !found || found.date < earliest) break;
  }

  const lastDate = held.get(last)?.date ?? null;
  const matches = matchesOf(numbering, candidates, held);
  if (matches.length > 0) {
    const named = matches.slice(0, PAIRS_NAMED);
    const known = await readingBooks(run.visit, (books) =>
      authority.documents.describe(
        books,
        named.map(({ document }) => document),
      ),
    );
    const pairs = named.map(({ document, number }) => `${known.get(document)?.reference ?? '?'} = ${number}`);
    const listed = [
      ...pairs,
      ...(matches.length > named.length ? [`+${matches.length - named.length}`] : []),
    ];
    throw new Stopped({
      kind: 'lookalikes',
      last,
      lastDate,
      matches,
      problem: lookalikesFound(listed.join(', ')),
    });
  }
  await clerk.update({ last_number: last, last_date: lastDate });
  if (ours !== null) run.notice(aboutSeries(series, usedElsewhere(ours + 1, last)));
}

/** All that is pending, asked for or not, and what gave its number back without ever being answered. */
async function candidatesOf<Payload>(
  run: Run,
  { documents }: Authority<Payload>,
  series: Series,
  clerk: Clerk<Payload>,
  after: number,
): Promise<Candidate<Payload>[]> {
  const pending = await readingBooks(run.visit, async (books) => {
    const own = (await documents.waiting(books)).filter((each) => each.series.key === series.key);
    return documents.draw(
      books,
      series,
      own.map(({ document }) => document),
      null,
    );
  });
  return [...(await clerk.read((register) => register.inState('abandoned', after))), ...pending];
}

/** Pairs them in order, each document with one number at most. */
function matchesOf<Payload>(
  numbering: Numbering<Payload>,
  candidates: readonly Candidate<Payload>[],
  held: ReadonlyMap<number, Held<Payload>>,
): Lookalike<Payload>[] {
  const alike = groupBy(candidates, ({ payload }) => numbering.fingerprint(payload));
  const paired = new Set<number>();
  return [...held].reverse().flatMap(([number, theirs]) => {
    const ours = alike
      .get(numbering.fingerprint(theirs.payload))
      ?.find(({ document, payload }) => !paired.has(document) && numbering.same(payload, theirs.payload));
    if (!ours) return [];
    paired.add(ours.document);
    return { ...theirs, number, document: ours.document };
  });
}
