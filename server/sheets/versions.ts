import type { Table } from '../catalog/table.js';
import { remember } from '../values/batches.js';
import { formatRowVersion, parseRowVersion, type RowVersion, sealer } from '../values/row-version.js';

/** Writes and recognises the `_version` of one company's rows. */
export class Versions {
  readonly #companyUid: string;
  readonly #lastChangeset: number;
  readonly #sealers = new Map<Table, ReturnType<typeof sealer>>();

  constructor(company: { readonly uid: string; readonly lastChangeset: number }) {
    this.#companyUid = company.uid;
    this.#lastChangeset = company.lastChangeset;
  }

  write(table: Table, record: number, changeset: number, print = ''): string {
    return formatRowVersion({ record, changeset, seal: this.#seal(table, record, changeset), print });
  }

  /** Nothing if the row came from another table or company, or from a later state than ours. */
  read(table: Table, text: string): RowVersion | undefined {
    const version = parseRowVersion(text);
    if (!version || version.changeset > this.#lastChangeset) return undefined;
    return version.seal === this.#seal(table, version.record, version.changeset) ? version : undefined;
  }

  scopeOf(table: Table): string {
    return `${this.#companyUid} ${table.name}`;
  }

  #seal(table: Table, record: number, changeset: number): string {
    return remember(this.#sealers, table, () => sealer(this.scopeOf(table)))(record, changeset);
  }
}
