// What the outbox asks of a tax authority's adapter. `Payload` is what the adapter sends for one
// document: plain data, which the outbox keeps and never looks into.

import type { Table } from '../../catalog/table.js';
import type { Books, Workspace } from '../../catalog/workspace.js';
import type { SubmittedDocument } from '../../contract/fiscal.js';
import type { Environment } from '../../modules/sales/fiscal-fields.js';
import type { Problem } from '../../values/faults.js';
import type { Text } from '../../values/language.js';

/** What the authority numbers consecutively. Its key tells environments and issuers apart. */
export interface Series {
  readonly key: string;
  readonly environment: Environment;
  readonly label: Text;
  /** Lower ones go first, so that notes follow what they cite. */
  readonly rank: number;
  /** Its documents are issued with their numbers and reported afterwards, so a number never comes back. */
  readonly numberedAhead: boolean;
}

export interface Waiting {
  readonly document: number;
  readonly date: string;
  readonly series: Series;
  /** It names another document, which may have to go first. */
  readonly cites: boolean;
}

/** Something said of a document, and the cell that it is about. */
export interface Remark {
  readonly field: string | null;
  readonly problem: Problem;
}

export interface Drawn<Payload> {
  readonly document: number;
  readonly date: string;
  readonly payload: Payload;
  readonly faults: readonly Remark[];
  readonly warnings: readonly Remark[];
  /** It stays pending until this other one is accepted. */
  readonly awaits?: { readonly document: number; readonly reason: Remark } | undefined;
}

/** A document that has its number. */
export interface Numbered<Payload> {
  readonly document: number;
  readonly number: number;
  readonly date: string;
  readonly payload: Payload;
  readonly attempts: number;
  readonly ticket: string | null;
}

export interface Grant {
  readonly code: string;
  readonly expiresOn?: string | undefined;
  readonly processedAt?: string | undefined;
  readonly observations: readonly Problem[];
}

export interface Accepted {
  readonly kind: 'accepted';
  readonly grant: Grant;
}

export interface Refused {
  readonly kind: 'refused';
  readonly reasons: readonly Remark[];
  /** The authority says the same of a document that it already has. */
  readonly ambiguous?: boolean;
  /** The number cannot be given to another document. */
  readonly spendsNumber?: boolean;
}

export type Verdict =
  | Accepted
  | Refused
  /** It followed a refused one, and was not looked at. */
  | { readonly kind: 'unprocessed' }
  /** The answer will have to be asked for. */
  | { readonly kind: 'received'; readonly ticket: string };

export type Finding =
  | Accepted
  | Refused
  /** Proven: neither it nor any later number is there. */
  | { readonly kind: 'absent' }
  | { readonly kind: 'taken'; readonly differences: readonly string[] }
  /** The authority lacks even earlier numbers. */
  | { readonly kind: 'behind'; readonly last: number };

/** A document that the authority has. */
export interface Held<Payload> {
  readonly date: string;
  readonly payload: Payload;
  readonly grant: Grant;
}

export type Stamp<Payload> = { readonly document: number } & (
  | { readonly state: 'numbered'; readonly number: number; readonly payload: Payload }
  | { readonly state: 'accepted'; readonly number: number; readonly payload: Payload; readonly grant: Grant }
  | { readonly state: 'refused'; readonly reasons: readonly Remark[] }
  | { readonly state: 'released' }
);

/** The adapter's side in the books. It runs inside transactions, and never on the network. */
export interface Documents<Payload> {
  readonly environment: Environment;
  readonly table: Table;
  seriesNamed(key: string): Series;
  /** False for a series of another environment or issuer than this adapter's gateway speaks for. */
  owns(key: string): boolean;
  /** The pending ones, oldest first. */
  waiting(books: Books): Promise<Waiting[]>;
  /** Leaves out those that are no longer pending in this series. */
  draw(
    books: Books,
    series: Series,
    documents: readonly number[],
    lastDate: string | null,
  ): Promise<Drawn<Payload>[]>;
  /** Writes their new standing in the documents' own cells. */
  stamp(workspace: Workspace, series: Series, stamps: readonly Stamp<Payload>[]): Promise<void>;
  describe(books: Books, documents: readonly number[]): Promise<Map<number, SubmittedDocument>>;
}

/** For an authority that tells which numbers it has. */
export interface Numbering<Payload> {
  last(series: Series): Promise<number>;
  held(series: Series, number: number): Promise<Held<Payload> | null>;
  /** Cheap, and equal for any two that `same` could hold for. */
  fingerprint(payload: Payload): string;
  /** Whatever their numbers. */
  same(ours: Payload, theirs: Payload): boolean;
}

/** The adapter's side on the network. Every call throws a `Trouble` when it gets no usable answer. */
export interface Gateway<Payload> {
  /** Learns what the checks need, and gives the most documents that one request takes. */
  prepare(series: Series, count: number): Promise<number>;
  /** One verdict for each, in order. */
  send(series: Series, batch: readonly Numbered<Payload>[]): Promise<Verdict[]>;
  inquire(series: Series, document: Numbered<Payload>): Promise<Finding>;
  /** Whether it is too late for any try, however delayed, to be accepted. */
  isOverdue(series: Series, document: Numbered<Payload>): boolean;
  readonly numbering?: Numbering<Payload>;
}

export interface Authority<Payload> {
  readonly documents: Documents<Payload>;
  readonly gateway: Gateway<Payload>;
}

interface TroubleOptions {
  /** The authority is known to have done nothing with the request. */
  readonly untouched?: boolean;
  readonly needsPerson?: boolean;
  /** The authority is not to be asked before this. */
  readonly retryAt?: Date | undefined;
  /** The whole wait for a reply was spent. */
  readonly timedOut?: boolean | undefined;
}

/** A series cannot go on for now. Whatever is in flight stays unknown, and it is tried again. */
export class Trouble extends Error {
  readonly problem: Problem;
  readonly options: TroubleOptions;

  constructor(reason: Problem, options: TroubleOptions = {}) {
    super(reason.message.en);
    this.problem = reason;
    this.options = options;
  }
}
