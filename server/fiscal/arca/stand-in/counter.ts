// What every service of the stand-in is handed, and the habits that they share.

import type { Remark } from '../outcome.js';
import { argentineTime, maybe } from '../wire-values.js';
import { container, type Fields, type XmlElement } from '../xml.js';
import type { Archive } from './archive.js';

/** One request being attended to. */
export interface Counter {
  readonly archive: Archive;
  readonly now: Date;
  /** In Argentina. */
  readonly today: string;
}

/** A request whose ticket is good. The archive is the issuer's. */
export interface IssuerCounter extends Counter {
  readonly cuit: string;
}

/** Answered as a SOAP fault, with HTTP 500. */
export class Fault extends Error {
  readonly code: string;

  constructor(code: string, message: string) {
    super(message);
    this.code = code;
  }
}

export function remark(code: number, message: string): Remark {
  return { code, message };
}

export function errorsOf(...errors: Remark[]): Fields {
  return { Errors: remarksOf('Err', errors) };
}

export function remarksOf(rowName: string, remarks: readonly Remark[]): Fields | undefined {
  return container(rowName, remarks, ({ code, message }) => ({ Code: code, Msg: message }));
}

export const NO_DATA = errorsOf(remark(602, 'No hay datos para lo consultado.'));

/** As at ARCA, a missing integer is 0. */
export function integerIn(parent: XmlElement | undefined, name: string): number {
  return (parent && maybe.integer(parent, name)) ?? 0;
}

export function stampOf(instant: Date): string {
  return argentineTime(instant).slice(0, 19).replace(/\D/g, '');
}

/** Fourteen digits, as the format demands, but a run of nines and a count, so that nobody takes one for real. */
export async function issueCodes(archive: Archive, count: number): Promise<string[]> {
  const issued = (await archive.get<number>('codes')) ?? 0;
  await archive.put('codes', [[0, issued + count]]);
  return Array.from({ length: count }, (_, index) => `999999${String(issued + index + 1).padStart(8, '0')}`);
}
