// Why a series waits for a person, and the troubles that the outbox itself can meet.

import { type Problem, problem } from '../../values/faults.js';
import { inBothLanguages } from '../../values/language.js';
import type { Held, Remark } from './authority.js';

export interface Lookalike<Payload> extends Held<Payload> {
  readonly document: number;
  readonly number: number;
}

export type Stop<Payload> = { readonly problem: Problem } & (
  | { readonly kind: 'taken' }
  | { readonly kind: 'behind'; readonly last: number }
  | { readonly kind: 'refused'; readonly reasons: readonly Remark[] }
  | {
      readonly kind: 'lookalikes';
      readonly last: number;
      readonly lastDate: string | null;
      readonly matches: readonly Lookalike<Payload>[];
    }
);

export class Stopped<Payload> extends Error {
  readonly stop: Stop<Payload>;

  constructor(stop: Stop<Payload>) {
    super(stop.problem.message.en);
    this.stop = stop;
  }
}

const RESUME = {
  es: 'ejecute «Reanudar una numeración detenida» (resume-sending)',
  en: 'run "Resume a stopped series" (resume-sending)',
};

export const numberTaken = (number: number, differences: readonly string[]): Problem =>
  problem(
    'number-taken-at-authority',
    `El organismo tiene con el número ${number} un comprobante distinto del que se envió (${differences.join(', ')}). Asegúrese de que ningún otro sistema use este punto de venta, y ${RESUME.es}: el suyo quedará por autorizar.`,
    `Under number ${number} the authority has a document other than the one sent (${differences.join(', ')}). Make sure that no other system uses this point of sale, and ${RESUME.en}: yours will be pending again.`,
  );

export const authorityBehind = (theirs: number, ours: number): Problem =>
  problem(
    'authority-behind',
    `El organismo dice que el último número es el ${theirs}, y aquí se llegó al ${ours}. Revise el ambiente y la dirección del servicio, y ${RESUME.es}. En pruebas se sigue desde el suyo; en producción solo se vuelve a preguntar.`,
    `The authority says that the last number is ${theirs}, and here it has reached ${ours}. Check the environment and the service's address, and ${RESUME.en}. A test goes on from theirs; production only asks again.`,
  );

export const lookalikesFound = (pairs: string): Problem =>
  problem(
    'lookalikes-at-authority',
    `El organismo ya tiene comprobantes iguales a algunos que aquí figuran sin autorizar, como pasa al restaurar una copia de seguridad: ${pairs}. Compárelos, y ${RESUME.es} indicando si son los mismos.`,
    `The authority already has documents equal to some that are not authorised here, as happens after restoring a backup: ${pairs}. Compare them, and ${RESUME.en}, saying whether they are the same.`,
  );

export function refusedInFlight(number: number, reasons: readonly Remark[]): Problem {
  const { es, en } = inBothLanguages((language) =>
    reasons.map((each) => each.problem.message[language]).join(' '),
  );
  return problem(
    'refused-with-number',
    `El organismo no acepta el comprobante número ${number}. ${es} Cuando haya revisado la causa, ${RESUME.es}.`,
    `The authority does not take document number ${number}. ${en} Once you have looked into the cause, ${RESUME.en}.`,
  );
}

export const usedElsewhere = (from: number, to: number): Problem =>
  problem(
    'numbers-used-elsewhere',
    `Los números ${from} a ${to} se usaron fuera de estos libros, y se sigue desde el siguiente. Cárguelos con su número y autorización, y no comparta el punto de venta con otro sistema.`,
    `Numbers ${from} to ${to} were used outside these books, and numbering goes on from the next. Load them with their number and authorisation, and do not share the point of sale with another system.`,
  );

export const MAY_HAVE_LANDED = problem(
  'outcome-unknown',
  'El organismo rechazó el reenvío como si ya tuviera el comprobante, pero todavía no lo muestra. Se le volverá a preguntar.',
  'The authority refused the second try as if it already had the document, but does not show it yet. It will be asked again.',
);

export const BEING_PROCESSED = problem(
  'being-processed',
  'El organismo recibió los comprobantes y todavía no respondió. Se le volverá a preguntar.',
  'The authority has received the documents and has not answered yet. It will be asked again.',
);
