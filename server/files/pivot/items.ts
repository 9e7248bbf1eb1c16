// The distinct values of a field, as Excel tells them apart.

import type { PlainCell } from '../../values/cells.js';
import { isoFromSerial } from '../../values/dates.js';
import type { Language } from '../../values/language.js';
import { PIVOT_CAPTIONS } from '../../values/pivot-sheet.js';

const KINDS_IN_ORDER = ['number', 'string', 'boolean', 'object'];

export class FieldItems {
  /** In the order met, each as it was first spelled. Empty is null. */
  readonly values: PlainCell[] = [];
  readonly #holdsDates: boolean;
  readonly #language: Language;
  readonly #indexes = new Map<PlainCell, number>();
  #ranks: number[] | undefined;

  constructor(holdsDates: boolean, language: Language) {
    this.#holdsDates = holdsDates;
    this.#language = language;
  }

  /** Texts that differ only in case are one item: Excel offers to repair a file that lists both. */
  indexOf(cell: PlainCell): number {
    const known = this.#indexes.get(cell);
    if (known !== undefined) return known;
    const value = cell === '' ? null : cell;
    const folded = typeof value === 'string' ? value.normalize().toLowerCase() : value;
    const index = this.#indexes.get(folded) ?? this.values.push(value) - 1;
    this.#indexes.set(folded, index).set(cell, index);
    return index;
  }

  /** Their indexes, ascending as Excel sorts: numbers, texts, yes and no, and the blank. */
  sorted(): number[] {
    const { compare } = new Intl.Collator(this.#language);
    return [...this.values.keys()].sort((first, second) => {
      const [left, right] = [this.values[first], this.values[second]];
      const byKind = KINDS_IN_ORDER.indexOf(typeof left) - KINDS_IN_ORDER.indexOf(typeof right);
      if (byKind !== 0) return byKind;
      return typeof left === 'string' ? compare(left, String(right)) : Number(left) - Number(right);
    });
  }

  /** An item's place among the sorted. Only once every row has been seen. */
  rankOf(index: number): number {
    if (!this.#ranks) {
      this.#ranks = this.values.map(() => 0);
      for (const [rank, each] of this.sorted().entries()) this.#ranks[each] = rank;
    }
    return this.#ranks[index] as number;
  }

  /** `YYYY-MM-DDTHH:MM:SS`, if the value is a date. */
  instantOf(value: PlainCell): string | undefined {
    const iso = this.#holdsDates && typeof value === 'number' ? isoFromSerial(value) : undefined;
    return iso && (iso.includes('T') ? iso : `${iso}T00:00:00`);
  }

  cellOf(index: number): string | number | boolean {
    return this.values[index] ?? PIVOT_CAPTIONS.blank[this.#language];
  }

  textOf(index: number): string {
    const cell = this.cellOf(index);
    return this.instantOf(cell)?.replace(/^(\d+)-(\d+)-(\d+).*/, '$3/$2/$1') ?? String(cell);
  }
}
