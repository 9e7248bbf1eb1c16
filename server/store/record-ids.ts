// Each company numbers its records from 1, so no commit waits on a counter that another company
// holds. In SQL the number is added to the company's base, which makes it unique in its table and
// keeps a company's rows together. Only the store sees the sum: the small numbers are several
// times cheaper in JavaScript, and one of them can never name another company's record.

const IDS_PER_COMPANY = 2 ** 36;

export class RecordIds {
  readonly #base: number;

  constructor(company: { readonly id: number }) {
    this.#base = company.id * IDS_PER_COMPANY;
  }

  static isPossible(id: number): boolean {
    return id > 0 && id < IDS_PER_COMPANY;
  }

  /** An id that no stored record can have, such as a plan's, gives one that names none. */
  toStored(id: number): number {
    return RecordIds.isPossible(id) ? this.#base + id : 0;
  }

  /** SQL for the stored id, from SQL for the company's number. */
  stored(expression: string): string {
    return `(${expression} + ${this.#base})`;
  }

  /** SQL for the company's number, from a column of stored ids. */
  own(column: string): string {
    return `(${column} - ${this.#base})`;
  }

  /** SQL that is true for the ids after one number, up to another. By default, all the company's. */
  within(column: string, after = 0, upTo = IDS_PER_COMPANY - 1): string {
    return `${column} between ${this.#base + after + 1} and ${this.#base + upTo}`;
  }
}
