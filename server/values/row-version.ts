// The hidden `_version` of a pulled row. The server and the add-in both use this file.

import type { PlainCell } from './cells.js';

export interface RowVersion {
  /** The record's internal id, which survives a change of code. */
  readonly record: number;
  /** The company's last changeset when the row was pulled: the base of the merge. */
  readonly changeset: number;
  /** Ties the two numbers to one table of one company. */
  readonly seal: string;
  /** Of the row's editable cells as pulled, so the add-in finds edits without keeping a copy. */
  readonly print: string;
}

// It starts with a letter so that no spreadsheet takes it for a number, a date or a formula.
const ROW_VERSION = /^v([0-9a-z]{1,11})\.([0-9a-z]{1,11})\.([0-9a-z]{1,7})\.([0-9a-z]{0,14})$/;

const DIGITS = '0123456789abcdefghijklmnopqrstuvwxyz';
const DIGIT_PAIRS = [...DIGITS].flatMap((high) => [...DIGITS].map((low) => high + low));

/** `toString(36)` takes as long as all the rest of a row's version. It may start with a zero. */
function base36(number: number): string {
  const pair = DIGIT_PAIRS[number % DIGIT_PAIRS.length] as string;
  return number < DIGIT_PAIRS.length ? pair : base36(Math.floor(number / DIGIT_PAIRS.length)) + pair;
}

export function formatRowVersion({ record, changeset, seal, print }: RowVersion): string {
  return `v${base36(record)}.${base36(changeset)}.${seal}.${print}`;
}

export function parseRowVersion(text: string): RowVersion | undefined {
  const [, record, changeset, seal, print] = ROW_VERSION.exec(text) ?? [];
  if (!record || !changeset || !seal) return undefined;
  return {
    record: Number.parseInt(record, 36),
    changeset: Number.parseInt(changeset, 36),
    seal,
    print: print ?? '',
  };
}

const GOLDEN = 0x9e3779b1 | 0;
const BOUNDARY = 0x10000;
const FNV_BASIS = 0x811c9dc5 | 0;
const FNV_PRIME = 0x01000193;

/** Guards against mix-ups, not forgery: a version grants nothing that its holder lacks. */
export function sealer(scope: string): (record: number, changeset: number) => string {
  let seed = FNV_BASIS;
  for (let index = 0; index < scope.length; index++) {
    seed = Math.imul(seed ^ scope.charCodeAt(index), FNV_PRIME);
  }
  return (record, changeset) => {
    const low = scramble(seed ^ record);
    const high = scramble(low ^ Math.floor(record / 2 ** 32));
    return base36(scramble(high ^ changeset) >>> 2);
  };
}

function scramble(bits: number): number {
  const mixed = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  return Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35) ^ (mixed >>> 16);
}

/** A 60-bit fingerprint of cells. An empty string counts as an empty cell, as it does in Excel. */
export function rowPrint(cells: readonly PlainCell[]): string {
  let first = FNV_BASIS;
  let second = FNV_PRIME;
  for (const cell of cells) {
    const text = typeof cell === 'string' ? cell : String(cell ?? '');
    for (let index = 0; index < text.length; index++) {
      const unit = text.charCodeAt(index);
      first = Math.imul(first ^ unit, FNV_PRIME);
      second = Math.imul(second + unit, GOLDEN) ^ (second >>> 15);
    }
    // No character has this code, so text cannot move between cells unseen.
    first = Math.imul(first ^ BOUNDARY, FNV_PRIME);
    second = Math.imul(second + BOUNDARY, GOLDEN) ^ (second >>> 15);
  }
  return base36(scramble(first) >>> 2) + base36(scramble(second) >>> 2);
}
