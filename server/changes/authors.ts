import type { Table } from '../catalog/table.js';
import { changesetThatCreated } from '../store/changesets.js';
import { Revisions } from '../store/revisions.js';
import type { ChangesetRow } from '../store/schema.js';
import { remember } from '../values/batches.js';
import { changesetNumbered } from './changeset-contents.js';
import type { Desk } from './desk.js';

/** Answers "who changed this?" for conflicts and refused undos. */
export class Authors {
  readonly #desk: Desk;
  readonly #changesets = new Map<number, Promise<ChangesetRow>>();

  constructor(desk: Desk) {
    this.#desk = desk;
  }

  /** The last changeset after `since` that wrote the field; without one, that deleted or restored. */
  async lastChangeOf(
    table: Table,
    id: number,
    field: string | undefined,
    since: number,
  ): Promise<ChangesetRow> {
    const { session, company } = this.#desk;
    const revisions = await new Revisions(session, company).ofRecords(table, [id], since);
    const last = revisions.find(({ action, old }) =>
      field ? old?.[field] !== undefined : action !== 'update',
    );
    const number = last?.changeset ?? (await changesetThatCreated(session, company, id))?.number ?? since;
    return remember(this.#changesets, number, () => changesetNumbered(this.#desk, number));
  }
}
