// Reads the values of options, and complains about those that make no sense.

import { problem, Refusal } from '../values/faults.js';
import type { Invocation } from './command.js';

export function wrongUsage(es: string, en: string): Refusal {
  return new Refusal(problem('wrong-usage', es, en), 'usage');
}

export function wholeNumber(text: string, what: string, most = 999_999_999): number {
  if (/^\d+$/.test(text) && Number(text) <= most) return Number(text);
  throw wrongUsage(
    `${what} debe ser un número entero, hasta ${most}.`,
    `${what} must be a whole number, up to ${most}.`,
  );
}

export function numberOption(invocation: Invocation, name: string, usual: number, most?: number): number {
  return wholeNumber(invocation.value(name) ?? String(usual), `--${name}`, most);
}

/** The values of every `--set name=value`. */
export function settingsOf(invocation: Invocation): Record<string, string> {
  const pairs = invocation.values('set').map((text) => {
    const [, name, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
    if (!name)
      throw wrongUsage(`Escriba --set nombre=valor, no «${text}».`, `Write --set name=value, not "${text}".`);
    return [name, value];
  });
  const twice = pairs.find(
    ([name], position) => pairs.findIndex(([other]) => other === name) < position,
  )?.[0];
  if (twice)
    throw wrongUsage(`--set ${twice} está dos veces. Deje uno.`, `--set ${twice} is given twice. Keep one.`);
  return Object.fromEntries(pairs);
}
