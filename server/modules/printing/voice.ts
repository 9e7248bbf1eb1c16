// How one document writes its words, figures and dates.

import type { Country } from '../../values/countries.js';
import { spokenDate } from '../../values/dates.js';
import type { Language, Text } from '../../values/language.js';
import { amountOf, type Cents } from '../../values/money.js';
import type { Fact } from '../../values/printable.js';

export class Voice {
  readonly language: Language;
  readonly #decimalComma: boolean;

  constructor(language: Language, country: Country) {
    this.language = language;
    this.#decimalComma = language === 'es' && country !== 'PE';
  }

  say(es: string, en: string): string {
    return this.language === 'es' ? es : en;
  }

  text(text: Text): string {
    return text[this.language];
  }

  /** With at least so many places, and never fewer than it has. */
  number(decimal: string, places = 0): string {
    const [whole = '', fraction = ''] = decimal.split('.');
    const [thousands, point] = this.#decimalComma ? ['.', ','] : [',', '.'];
    const decimals = fraction.padEnd(places, '0');
    return whole.replace(/\B(?=(\d{3})+$)/g, thousands) + (decimals && point + decimals);
  }

  money(amount: Cents): string {
    return this.number(amountOf(amount), 2);
  }

  percent(decimal: string): string {
    return `${this.number(decimal)}\u00a0%`;
  }

  date(day: string): string;
  date(day: string | null | undefined): string | undefined;
  date(day: string | null | undefined): string | undefined {
    return day ? this.text(spokenDate(day)) : undefined;
  }

  /** None when there is no value, so that a list of facts can be spread together. */
  fact(es: string, en: string, value: string | null | undefined): Fact[] {
    return value ? [{ label: this.say(es, en), value }] : [];
  }

  /** None for zero. */
  amount(es: string, en: string, amount: Cents): Fact[] {
    return this.fact(es, en, amount === 0n ? null : this.money(amount));
  }
}

/** The parts that there are, on one line. */
export function joined(parts: readonly (string | null | undefined | false)[], joint = ' · '): string {
  return parts.filter(Boolean).join(joint);
}

export function numberLine(voice: Voice, number: string): string {
  return `${voice.say('N.º', 'No.')} ${number}`;
}
