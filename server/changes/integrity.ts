// The checks that every table gets: references hold, keys and codes are unique.

import {
  codeFieldOf,
  comparable,
  type Field,
  type Reference,
  type Row,
  type Table,
} from '../catalog/table.js';
import { batchesOf, groupBy } from '../values/batches.js';
import type { Value } from '../values/value.js';
import { ACTION } from '../values/workbook-parts.js';
import type { Desk } from './desk.js';
import type { Draft } from './draft.js';
import { type DraftChange, touches } from './draft-change.js';
import type { Notes } from './notes.js';
import { Presenter } from './presenter.js';
import * as problems from './problems.js';

export class Integrity {
  readonly #desk: Desk;
  readonly #draft: Draft;
  readonly #notes: Notes;

  constructor(desk: Desk, draft: Draft, notes: Notes) {
    this.#desk = desk;
    this.#draft = draft;
    this.#notes = notes;
  }

  async check(table: Table, changes: readonly DraftChange[]): Promise<void> {
    const kept = changes.filter(({ after }) => after);
    await this.#checkReferences(table.references, kept);
    await this.#checkKeys(table, kept);
    await this.#checkOtherCodes(table, kept);
  }

  /**
   * Effects take their references from records that they have read, so one can be wrong only if its
   * table loses records in this plan. A derived table's keys follow from its documents'.
   */
  async checkEffects(
    table: Table,
    changes: readonly DraftChange[],
    losing: ReadonlySet<Table>,
  ): Promise<void> {
    const doubtful = table.references.filter(({ target }) => losing.has(target));
    if (table.derived && doubtful.length === 0) return;
    const kept = changes.filter(({ after }) => after);
    await this.#checkReferences(doubtful, kept);
    if (table.derived) return;
    await this.#checkKeys(table, table.linesOf ? kept.filter(({ before }) => !before) : kept);
    await this.#checkOtherCodes(table, kept);
  }

  async #checkReferences(references: readonly Reference[], changes: readonly DraftChange[]): Promise<void> {
    for (const { name, target } of references) {
      const idIn = ({ after }: DraftChange): number => (after?.[name] as number | null) ?? 0;
      // A sheet's references to stored records were looked up as it was read.
      const doubtful = changes.filter((change) =>
        change.typed ? idIn(change) < 0 : idIn(change) !== 0 && touches(change, name),
      );
      if (doubtful.length === 0) continue;
      const existing = await this.#draft.byId(target, new Set(doubtful.map(idIn)));
      for (const change of doubtful) {
        if (existing.has(idIn(change))) continue;
        const problem = idIn(change) < 0 ? problems.rejectedReference : problems.goneReference;
        this.#notes.fault(change, name, problem(target.label));
      }
    }
  }

  /** A sheet's rows were matched by key, so only a process or an undo can clash. */
  async #checkKeys(table: Table, changes: readonly DraftChange[]): Promise<void> {
    const keyed = changes.filter(
      (change) => !change.typed && table.key.some(({ name }) => touches(change, name)),
    );
    if (keyed.length === 0) return;
    const stored = await this.#desk.stored.matching(
      table,
      table.key,
      keyed.flatMap(({ after }) => after ?? []),
    );
    const ids = [...stored.map(({ id }) => id), ...this.#draft.changesOf(table).all.map(({ id }) => id)];
    const holders = groupBy((await this.#draft.byId(table, ids)).values(), table.keyOf);
    const presenter = new Presenter(this.#draft);
    for (const change of keyed) {
      const record = change.after as Row;
      if ((holders.get(table.keyOf(record))?.length ?? 0) < 2) continue;
      this.#notes.fault(
        change,
        table.key.at(-1)?.name ?? null,
        problems.keyTaken(await presenter.keyOf(table, record)),
      );
    }
  }

  /** A code, a barcode and a synonym all name an article, so no two articles may share any. */
  async #checkOtherCodes(table: Table, changes: readonly DraftChange[]): Promise<void> {
    if (table.otherCodes.length === 0) return;
    const codeField = codeFieldOf(table);
    const fields = [codeField, ...table.otherCodes];
    const clash = (change: DraftChange, code: Value, holder: Row | null): void => {
      const field = fields.findLast((each) => codeIn(each, change.after) === code) ?? codeField;
      const problem = problems.codeTaken(
        String(change.after?.[field.name]),
        String(holder?.[codeField.name]),
      );
      this.#notes.fault(change, field.name, problem);
    };
    const claimsIn = function* (field: Field): Generator<[Value, DraftChange]> {
      for (const change of changes) {
        const code = codeIn(field, change.after);
        if (code !== null && code !== codeIn(field, change.before)) yield [code, change];
      }
    };

    // The keys are known to differ from each other, so only the other codes need an index.
    const others = new Map<Value, DraftChange>();
    for (const field of table.otherCodes) {
      for (const [code, change] of claimsIn(field)) {
        const earlier = others.get(code);
        if (!earlier) others.set(code, change);
        else if (earlier !== change) clash(change, code, earlier.after);
      }
    }
    for (const [code, change] of others.size > 0 ? claimsIn(codeField) : []) {
      const other = others.get(code);
      if (other && other !== change) clash(other, code, change.after);
    }

    if (await this.#desk.stored.isEmpty(table)) return;
    for (const claimed of fields) {
      for (const batch of batchesOf(claimsIn(claimed))) {
        const claims = new Map(batch);
        for (const field of fields.filter((each) => each !== codeField || claimed !== codeField)) {
          const holders = await this.#desk.stored.holdersOf(table, field, [...claims.keys()]);
          for (const holder of (await this.#draft.byId(table, holders)).values()) {
            const claim = claims.get(codeIn(field, holder));
            if (claim && claim.id !== holder.id) clash(claim, codeIn(field, holder), holder);
          }
        }
      }
    }
  }

  /** `among` picks the tables whose references count. */
  async checkDeletions(
    table: Table,
    changes: readonly DraftChange[],
    among: (user: Table) => boolean,
  ): Promise<void> {
    // Nobody asked to delete a derived row, so its document's own fault says it better.
    const deletions = changes.filter(
      (change) => change.before && !change.after && !(table.derived && change.root.rejected),
    );
    if (deletions.length === 0) return;
    if (table.key.length === 0) {
      for (const change of deletions) this.#notes.fault(change, ACTION, problems.undeletable(table.label));
    }
    const presenter = new Presenter(this.#draft, this.#desk.stored);
    for (const { table: user, field } of this.#desk.catalog.referrers(table)) {
      if (!among(user)) continue;
      const users = await this.#draft.where(
        user,
        field.name,
        deletions.map(({ id }) => id),
      );
      const byTarget = groupBy(users, (record) => record[field.name]);
      for (const change of deletions) {
        const [example, ...others] = byTarget.get(change.id) ?? [];
        if (!example) continue;
        const named = this.#desk.actor.may('read', user) ? await presenter.keyOf(user, example) : '';
        this.#notes.fault(change, ACTION, problems.stillUsed(user.label, others.length + 1, named || '1'));
      }
    }
  }
}

function codeIn(field: Field, record: Row | null): Value {
  return comparable(field, record?.[field.name] ?? null);
}
