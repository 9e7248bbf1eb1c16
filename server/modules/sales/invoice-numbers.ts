import type { Invoice } from './invoices.js';

const PRINTED = /^(?:[A-Z][ -]?)?(\d{1,5}) ?- ?(\d{1,8})$/;

/** Systems print one number with or without its letter, and pad its point of sale to different widths. */
export function spellingsOf({ number, letter }: Invoice): string[] {
  const [, point, count] = (letter && PRINTED.exec(number ?? '')) || [];
  if (!point || !count) return [String(number)];
  const padded = (digits: string, width: number): string => String(Number(digits)).padStart(width, '0');
  const [four, five] = [4, 5].map((width) => `${padded(point, width)}-${padded(count, 8)}`);
  const peruvian = [8, 1].map((width) => `${letter}${padded(point, 3)}-${padded(count, width)}`);
  return [`${letter} ${four}`, `${letter} ${five}`, `${four}`, `${five}`, ...peruvian, String(number)];
}
