// A document as it is to be read on paper: every word and figure already chosen, and nothing about where it goes.

import type { Language } from './language.js';

export interface Fact {
  readonly label: string;
  readonly value: string;
}

export interface PrintedColumn {
  readonly heading: string;
  /** `prose` takes the room that the others leave, and a `figure` is aligned right. */
  readonly kind: 'prose' | 'code' | 'figure';
}

export interface PrintedTable {
  readonly title?: string;
  readonly columns: readonly PrintedColumn[];
  readonly rows: readonly (readonly string[])[];
  /** The sum of the last column after each row, for where a page ends. */
  readonly carried?: { readonly label: string; readonly sums: readonly string[] };
}

export interface Remark {
  readonly heading?: string;
  readonly text?: string;
  readonly facts?: readonly Fact[];
}

export interface Printable {
  readonly language: Language;
  readonly title: string;
  readonly subtitle?: string | undefined;
  readonly number: string;
  /** The box between the issuer and the title. */
  readonly emblem?: { readonly letter: string; readonly caption?: string } | undefined;
  /** A line that the law wants beside the emblem. */
  readonly banner?: string | undefined;
  readonly issuer: { readonly name: string; readonly lines: readonly string[] };
  /** Under the title. */
  readonly facts: readonly Fact[];
  readonly party: { readonly heading: string; readonly name: string; readonly lines: readonly string[] };
  /** Beside the party. */
  readonly details: readonly Fact[];
  readonly lines: PrintedTable;
  /** In groups, with a rule between them. */
  readonly totals: readonly (readonly Fact[])[];
  readonly total?: Fact | undefined;
  /** In small print under the total. */
  readonly totalNotes: readonly string[];
  /** Beside the totals. */
  readonly remarks: readonly Remark[];
  /** After the totals. */
  readonly annexes: readonly PrintedTable[];
  /** At the bottom left of the last page. */
  readonly legends: readonly Remark[];
  /** The captions of lines to sign on, at its bottom right. */
  readonly signatures: readonly string[];
  /** At the foot of every page. */
  readonly seal: Remark & { readonly qr?: string | undefined };
  /** Across every page. */
  readonly marks: readonly string[];
}
