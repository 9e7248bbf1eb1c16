// Keeps each document's open items in step with it.

import { replaceRows } from '../../catalog/derived-rows.js';
import type { Books, Workspace } from '../../catalog/workspace.js';
import { amountOf, type Cents, cents, spread, sumOf } from '../../values/money.js';
import { holidaysIn, workingDayFrom } from '../company/holidays.js';
import { type Origin, rowsFrom } from '../documents/origin.js';
import { alternativesOf, type Instalment, instalmentsOf, type Shift } from '../terms/schedule.js';
import { scheduleFinder } from '../terms/schedules.js';
import { type Attachment, attachNotes } from './attach-notes.js';
import { alternativeFields, codeOf } from './items.js';
import { receivables } from './receivables.js';
import { collectionSettingsIn } from './settings.js';
import type { Allocation, Item, Side } from './side.js';

/** Totals are positive when the party's debt grows. */
export interface Debt {
  readonly date: string;
  readonly kind: Item['kind'];
  /** The code of the document's type. */
  readonly type: string;
  /** That of a note's type. It decides which instalment the note goes to, and in which currency. */
  readonly purpose?: Allocation['purpose'] | 'ordinary' | 'opening';
  readonly currency: number;
  readonly rate: string;
  readonly total: Cents;
  readonly localTotal: Cents;
  readonly terms: number | null;
  /** One instalment, in place of those of the terms. */
  readonly dueDate: string | null;
  /** The reference of the invoice that a note corrects, and is allocated to as far as it goes. */
  readonly appliesTo: string | null;
}

export interface AccountDocument<D extends Debt = Debt & { readonly customer: number }> extends Origin {
  /** Null removes its items. */
  readonly debt: D | null;
}

/** Gives each document's items, for those that keep any. */
export async function keepOpenItems<O extends AccountDocument>(
  documents: readonly O[],
  workspace: Workspace,
): Promise<Map<O, Item[]>> {
  return keepItems(receivables, documents, ({ debt }) => debt?.customer ?? 0, workspace);
}

export async function keepItems<O extends AccountDocument<Debt>>(
  side: Side,
  documents: readonly O[],
  partyIn: (document: O) => number,
  workspace: Workspace,
): Promise<Map<O, Item[]>> {
  const kept = new Map<O, Item[]>();
  if (documents.length === 0) return kept;
  const recorded = await rowsFrom(workspace, side.items, documents);
  const corrected = await followRenames(side, documents, workspace);
  const plan = await planner(workspace);
  const attachments: Attachment[] = [];
  const rewritten = new Set<number>();

  for (const document of documents) {
    const { debt, source, cause } = document;
    const codeFor = (number: number, type: string): string =>
      codeOf(document.document, number, source === side.invoices ? null : type);
    const existing = (recorded.get(document) ?? []).map((item) => {
      const names = { document: document.document, code: codeFor(item.number, item.type) };
      return workspace.update(side.items, corrected.get(item.id) ?? item, names, { cause });
    });
    const party = partyIn(document);
    if (
      debt &&
      existing.length > 0 &&
      isSame(existing, debt) &&
      side.partyOf(existing[0] as Item) === party
    ) {
      const { type, kind } = debt;
      kept.set(
        document,
        existing.map((item) => workspace.update(side.items, item, { type, kind }, { cause })),
      );
      continue;
    }
    for (const { id } of existing) rewritten.add(id);
    const instalments = !debt ? [] : keepsSchedule(existing, debt) ? undefined : plan(debt);
    const locals = spread(
      debt?.localTotal ?? 0n,
      instalments?.map(({ amount }) => amount) ?? existing.map(({ amount }) => cents(amount)),
    );
    const wanted = locals.map((local, position) => {
      const instalment = instalments?.[position];
      const number = instalment ? position + 1 : (existing[position] as Item).number;
      const values = itemValues(document, number, codeFor(number, debt?.type ?? ''), local);
      (values as Record<string, unknown>)[side.party] = party;
      return instalment ? scheduled(values, instalment) : values;
    });
    const items = replaceRows(workspace, side.items, existing, wanted, { cause });
    if (!debt) continue;
    kept.set(document, items);
    const purpose = debt.purpose === 'ordinary' || debt.purpose === 'opening' ? null : (debt.purpose ?? null);
    if (debt.appliesTo !== null) for (const note of items) attachments.push({ note, purpose, cause });
  }

  const causes = new Map(
    [...recorded].flatMap(([{ cause }, items]) => items.map(({ id }) => [id, cause] as const)),
  );
  for (const allocation of await workspace.where(side.allocations, 'applied', rewritten)) {
    const cause = causes.get(allocation.applied);
    if (!allocation.manual && cause) workspace.remove(side.allocations, allocation, { cause });
  }
  await attachNotes(side, attachments, workspace);
  return kept;
}

function itemValues(
  { document, source, debt }: AccountDocument<Debt>,
  number: number,
  code: string,
  local: Cents,
): Partial<Item> {
  const { kind, type, date, currency, rate, terms, dueDate, appliesTo } = debt as Debt;
  return {
    code,
    document,
    source,
    number,
    kind,
    type,
    date,
    currency,
    rate,
    terms,
    agreedDate: dueDate,
    corrects: appliesTo,
    localAmount: amountOf(local),
  };
}

/** The running figures start as they would end, which spares upkeep a second write of each item. */
function scheduled(values: Partial<Item>, { date, amount, alternatives }: Instalment): Partial<Item> {
  values.dueDate = date;
  values.amount = amountOf(amount);
  values.balance = values.amount;
  values.localBalance = values.localAmount ?? null;
  values.state = amount === 0n ? 'settled' : 'pending';
  return Object.assign(values, alternativeFields(alternatives));
}

/** While this holds, the due dates and splits that users made stay. */
function keepsSchedule(items: readonly Item[], debt: Debt): boolean {
  const [first] = items;
  return (
    first?.date === debt.date &&
    first.terms === debt.terms &&
    first.agreedDate === debt.dueDate &&
    sumOf(items, ({ amount }) => cents(amount)) === debt.total
  );
}

function isSame(items: readonly Item[], debt: Debt): boolean {
  const { currency, rate, corrects } = items[0] as Item;
  return (
    keepsSchedule(items, debt) &&
    currency === debt.currency &&
    rate === debt.rate &&
    corrects === debt.appliesTo &&
    sumOf(items, ({ localAmount }) => cents(localAmount)) === debt.localTotal
  );
}

async function planner(books: Books): Promise<(debt: Debt) => Instalment[]> {
  const scheduleOf = await scheduleFinder(books);
  const daysOff = (await collectionSettingsIn(books)).workingDays ? await holidaysIn(books) : undefined;
  const shift: Shift = (date) => (daysOff ? workingDayFrom(date, daysOff) : date);
  return ({ date, total, terms, dueDate, appliesTo }) => {
    const real = { date: dueDate ?? date, amount: total };
    if (total <= 0n || appliesTo !== null) return [{ ...real, alternatives: [] }];
    if (dueDate === null) return instalmentsOf(date, total, scheduleOf(terms), shift);
    return [{ ...real, alternatives: alternativesOf(real, scheduleOf(terms), shift) }];
  };
}

/** Points the notes of renamed invoices at their new references, and returns those notes' items. */
async function followRenames(
  side: Side,
  documents: readonly Origin[],
  workspace: Workspace,
): Promise<Map<number, Item>> {
  const renamed = new Map<string | null, Origin>();
  for (const each of documents) {
    if (each.source === side.invoices && each.former !== null && each.former !== each.document)
      renamed.set(each.former, each);
  }
  const notes = new Map<number, Item>();
  for (const note of await workspace.where(side.items, 'corrects', renamed.keys())) {
    const { document, cause } = renamed.get(note.corrects) as Origin;
    notes.set(note.id, workspace.update(side.items, note, { corrects: document }, { cause }));
  }
  return notes;
}
