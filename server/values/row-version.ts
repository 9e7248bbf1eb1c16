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

export function formatRowVersion({ record, changeset, seal, print }: RowVersion): string {
  return `v${record.toString(36)}.${changeset.toString(36)}.${seal}.${print}`;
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

const FNV_BASIS = 0x811c9dc5;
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
    return (scramble(high ^ changeset) >>> 2).toString(36);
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
    const text = cell === null ? '' : String(cell);
    for (let index = 0; index <= text.length; index++) {
      // One step past the end marks the boundary, so text cannot move between cells unseen.
      const unit = index < text.length ? text.charCodeAt(index) : 0x10000;
      first = Math.imul(first ^ unit, FNV_PRIME);
      second = Math.imul(second + unit, 0x9e3779b1) ^ (second >>> 15);
    }
  }
  const high = (scramble(first) >>> 2).toString(36);
  return high + (scramble(second) >>> 2).toString(36).padStart(6, '0');
}
