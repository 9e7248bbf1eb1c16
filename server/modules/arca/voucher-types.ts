// ARCA's voucher types. In each family the invoice, the debit note and the credit note run in that order.

import { say, type Text } from '../../values/language.js';
import type { VoucherId } from './voucher.js';

export type Letter = 'A' | 'B' | 'C' | 'E';
export type Kind = 'invoice' | 'debit' | 'credit';
/** `withheld` is class A with the legend "Operación sujeta a retención", and `credit` an FCE. */
export type Family = 'ordinary' | 'withheld' | 'credit';

export interface VoucherType {
  readonly code: number;
  readonly letter: Letter;
  readonly kind: Kind;
  readonly family: Family;
}

const KINDS: readonly Kind[] = ['invoice', 'debit', 'credit'];

const FAMILIES: readonly [first: number, Letter, Family][] = [
  [1, 'A', 'ordinary'],
  [6, 'B', 'ordinary'],
  [11, 'C', 'ordinary'],
  [19, 'E', 'ordinary'],
  [51, 'A', 'withheld'],
  [201, 'A', 'credit'],
  [206, 'B', 'credit'],
  [211, 'C', 'credit'],
];

export const VOUCHER_TYPES: readonly VoucherType[] = FAMILIES.flatMap(([first, letter, family]) =>
  KINDS.map((kind, position) => ({ code: first + position, letter, kind, family })),
);

export function typeWithCode(code: number): VoucherType {
  const type = VOUCHER_TYPES.find((each) => each.code === code);
  if (!type) throw new Error(`There is no voucher type ${code}`);
  return type;
}

/** A family that the letter does not have gives way to the ordinary one. */
export function typeFor(letter: Letter, kind: Kind, family: Family): VoucherType {
  const alike = VOUCHER_TYPES.filter((each) => each.letter === letter && each.kind === kind);
  return alike.find((each) => each.family === family) ?? (alike[0] as VoucherType);
}

const NAMES = {
  invoice: say('Factura', 'Invoice'),
  debit: say('Nota de débito', 'Debit note'),
  credit: say('Nota de crédito', 'Credit note'),
};
const SUFFIXES = {
  ordinary: say('', ''),
  withheld: say(' sujeta a retención', ' subject to withholding'),
  credit: say(' MiPyME (FCE)', ' MiPyME (FCE)'),
};

export function nameOf({ kind, letter, family }: VoucherType): Text {
  return say(
    `${NAMES[kind].es} ${letter}${SUFFIXES[family].es}`,
    `${NAMES[kind].en} ${letter}${SUFFIXES[family].en}`,
  );
}

/** As an invoice's `number` holds it: `A 0001-00000123`. */
export function printedNumber({ type, pointOfSale, number }: VoucherId): string {
  return `${typeWithCode(type).letter} ${String(pointOfSale).padStart(4, '0')}-${String(number).padStart(8, '0')}`;
}

/** Reads that, and the ways in which people type the numbers of another system. */
export function numberParts(printed: string | null): Omit<VoucherId, 'type'> | undefined {
  const [, pointOfSale, number] =
    /(?<!\d)(\d{1,5})\s*[-/ ]\s*(\d{1,8})$/.exec(printed ?? '') ??
    /(?<!\d)(\d{4,5})(\d{8})$/.exec(printed ?? '') ??
    [];
  const parts = { pointOfSale: Number(pointOfSale), number: Number(number) };
  return parts.pointOfSale > 0 && parts.pointOfSale < 99_999 && parts.number > 0 ? parts : undefined;
}
