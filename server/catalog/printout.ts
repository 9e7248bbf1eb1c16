import type { Printable } from '../values/printable.js';
import type { FieldDeclarations } from './fields.js';
import type { Inquiry } from './inquiry.js';
import type { Row, Table } from './table.js';

/** A document as its authority took it, which later changes of settings must not alter in print. */
export interface Issued {
  /** The tax id that it was sent under. */
  readonly issuer: string;
  /** What the authority calls its authorisation. */
  readonly kind: string;
  /** In that authority's own shape. */
  readonly voucher: object;
}

/** How the documents of a table are printed. */
export interface Printout<F extends FieldDeclarations = FieldDeclarations> {
  readonly table: Table<F>;
  /** One for each document, in their order. `issued` is by record id. */
  print(
    documents: readonly Row<F>[],
    inquiry: Inquiry,
    issued: ReadonlyMap<number, Issued>,
  ): Promise<Printable[]>;
}

export function definePrintout<F extends FieldDeclarations>(printout: Printout<F>): Printout {
  return printout as unknown as Printout;
}
