// Warnings about rows that merge cleanly, but perhaps not as their author means.

import { labelOf } from '../catalog/fields.js';
import type { Field, Table } from '../catalog/table.js';
import type { Circumstances } from '../catalog/workspace.js';
import { pushesOf } from '../store/changesets.js';
import { Revisions } from '../store/revisions.js';
import { groupBy } from '../values/batches.js';
import { type Problem, problem } from '../values/faults.js';
import type { Text } from '../values/language.js';
import type { Desk } from './desk.js';
import type { Draft } from './draft.js';
import type { MergedRow } from './merged-row.js';

const pushedEarlier = (label: Text, changeset: number): Problem =>
  problem(
    'pushed-earlier',
    `Usted ya cambió «${label.es}» con este archivo, en el cambio n.º ${changeset}. La celda tiene otra vez el valor descargado, así que cuenta como no tocada y queda aquel cambio. Para volver atrás, deshágalo o descargue la tabla de nuevo.`,
    `You already changed "${label.en}" with this file, in changeset ${changeset}. The cell holds the pulled value again, so it counts as untouched and that change stays. To go back, undo it or pull the table again.`,
  );

const otherCurrency = (written: string, expected: string): Problem =>
  problem(
    'other-currency',
    `El importe está escrito en ${written}, pero aquí se guarda como ${expected}, sin convertir. Si es de otra moneda, conviértalo o cárguelo en una lista de esa moneda.`,
    `The amount is written in ${written}, but here it is stored as ${expected}, unconverted. If it is in another currency, convert it or load it into a list in that currency.`,
  );

const totalsLabel = (key: string): Problem =>
  problem(
    'looks-like-total',
    `Se crea un registro con la clave «${key}». Si es una fila de totales, quítela del archivo.`,
    `A record is created with the key "${key}". If it is a totals row, take it out of the file.`,
  );

const TOTAL = /^(?:sub)?total(?:es)?(?:$|[ :])/i;

function warn({ said, match }: MergedRow, field: string, reason: Problem): void {
  said.push({ entry: match.entry, field, problem: reason, isFault: false });
}

export class RowDoubts {
  readonly #desk: Desk;
  readonly #draft: Draft;
  readonly #subject: string;
  #ownPushes: Set<number> | undefined;

  constructor(desk: Desk, draft: Draft, subject: string) {
    this.#desk = desk;
    this.#draft = draft;
    this.#subject = subject;
  }

  async raise(
    table: Table,
    fields: readonly Field[],
    rows: readonly MergedRow[],
    circumstances: Circumstances,
  ): Promise<void> {
    const [key] = table.key;
    for (const row of rows) {
      const code = key && !row.match.current ? row.after?.[key.name] : undefined;
      if (key && typeof code === 'string' && TOTAL.test(code)) warn(row, key.name, totalsLabel(code));
    }
    for (const row of rows.filter(({ match }) => match.entry.currencies))
      await this.#checkCurrencies(row, circumstances);
    await this.#checkOwnPushes(table, fields, rows);
  }

  async #checkCurrencies(row: MergedRow, { settings }: Circumstances): Promise<void> {
    const { table, after, match } = row;
    const currencies = this.#desk.catalog.stored('currencies');
    for (const [name, written] of match.entry.currencies ?? []) {
      const field = table.has(name) ? table.field(name) : undefined;
      if (field?.type !== 'decimal' || !after) continue;
      const holder = field.currencyFrom ? table.field(field.currencyFrom) : undefined;
      let id = holder && after[holder.name];
      if (holder?.type === 'reference' && holder.target !== currencies) {
        id = (await this.#draft.byId(holder.target, [Number(id)])).get(Number(id))?.currency;
      }
      const [expected] = (await this.#draft.byId(currencies, [Number(id ?? settings.currency)])).values();
      if (expected && expected.code !== written)
        warn(row, name, otherCurrency(written, String(expected.code)));
    }
  }

  /** A file keeps the versions of its pull, so typing a pushed cell back looks like leaving it alone. */
  async #checkOwnPushes(table: Table, fields: readonly Field[], rows: readonly MergedRow[]): Promise<void> {
    const overtakenIn = ({ match: { base, current, mine } }: MergedRow): Field[] =>
      base && current
        ? fields.filter(({ name }) => mine[name] === base[name] && current[name] !== base[name])
        : [];
    const overtaken = rows.filter((row) => row.match.base && overtakenIn(row).length > 0);
    if (overtaken.length === 0) return;
    const { session, company, actor } = this.#desk;
    this.#ownPushes ??= new Set(await pushesOf(session, company, actor.name, this.#subject));
    if (this.#ownPushes.size === 0) return;
    const ids = overtaken.map(({ match }) => match.current?.id ?? 0);
    const revisions = groupBy(
      await new Revisions(session, company).ofRecords(table, ids, 0),
      ({ record }) => record,
    );
    for (const row of overtaken) {
      for (const field of overtakenIn(row)) {
        const last = revisions
          .get(row.match.current?.id ?? 0)
          ?.find(({ old }) => old?.[field.name] !== undefined);
        if (last && this.#ownPushes.has(last.changeset))
          warn(row, field.name, pushedEarlier(labelOf(field, company.country), last.changeset));
      }
    }
  }
}
