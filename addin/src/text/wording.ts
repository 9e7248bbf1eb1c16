import { createContext, useContext, useMemo } from 'react';
import type { Language } from '../api/contract.js';
import { Formats } from './formats.js';

/** Writes a count as the user does, followed by the word that agrees with it. */
export type Count = (count: number, one?: string, many?: string) => string;

export type Wording<Messages> = Record<Language, (n: Count) => Messages>;

/** A screen's messages. The English table must have the shape of the Spanish one. */
export function wording<Messages>(
  es: (n: Count) => Messages,
  en: (n: Count) => NoInfer<Messages>,
): Wording<Messages> {
  return { es, en };
}

export const FormatsContext = createContext(new Formats('es'));

export function useFormats(): Formats {
  return useContext(FormatsContext);
}

export function useText<Messages>(table: Wording<Messages>): Messages {
  const formats = useFormats();
  return useMemo(() => {
    const n: Count = (count, one, many) =>
      `${formats.number(count)} ${(count === 1 ? one : many) ?? ''}`.trim();
    return table[formats.language](n);
  }, [table, formats]);
}
