import type { Country, FieldView, Language, Value } from '../api/contract.js';

const DECIMAL = /^(-?)(\d+)(?:\.(\d+))?$/;
const ISO_DATE = /^(\d{4})-(\d{2})-(\d{2})$/;
const YES_NO = { es: ['Sí', 'No'], en: ['Yes', 'No'] } as const;
const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];

export type Shown = Pick<FieldView, 'type' | 'choices' | 'shownPlaces'>;

/** Numbers and dates as one user writes them. Decimals stay strings, so no digit is lost. */
export class Formats {
  readonly language: Language;
  readonly decimalMark: '.' | ',';
  readonly #groupMark: '.' | ',';
  readonly #clock: Intl.DateTimeFormat;

  constructor(language: Language, country: Country = 'AR', timeZone?: string) {
    const comma = language === 'es' && country !== 'PE';
    this.language = language;
    this.decimalMark = comma ? ',' : '.';
    this.#groupMark = comma ? '.' : ',';
    this.#clock = new Intl.DateTimeFormat('en-GB', { timeZone, dateStyle: 'short', timeStyle: 'short' });
  }

  /** Pads to `places` and never rounds: a preview must show the value that will be stored. */
  number(value: string | number, places = 0): string {
    const [, sign, whole, fraction = ''] = DECIMAL.exec(String(value)) ?? [];
    if (!whole) return String(value);
    const grouped = whole.replace(/\B(?=(\d{3})+$)/g, this.#groupMark);
    const decimals = fraction.padEnd(places, '0');
    return `${sign}${grouped}${decimals && this.decimalMark}${decimals}`;
  }

  /** English names the month, since its readers disagree on which number comes first. */
  date(iso: string): string {
    const [, year, month, day] = ISO_DATE.exec(iso) ?? [];
    if (!year) return iso;
    if (this.language === 'es') return `${day}/${month}/${year}`;
    return `${Number(day)} ${MONTHS[Number(month) - 1]} ${year}`;
  }

  /** On the company's clock. */
  instant(iso: string): string {
    const parts = new Map(this.#clock.formatToParts(new Date(iso)).map(({ type, value }) => [type, value]));
    const date = this.date(`${parts.get('year')}-${parts.get('month')}-${parts.get('day')}`);
    return `${date} ${parts.get('hour')}:${parts.get('minute')}`;
  }

  /** An instant without its time. */
  day(iso: string): string {
    return this.instant(iso).replace(/ \S+$/, '');
  }

  /** Empty for no value. */
  value(field: Shown | undefined, value: Value | undefined): string {
    if (value === null || value === undefined) return '';
    if (typeof value === 'boolean') return YES_NO[this.language][value ? 0 : 1];
    if (field?.type === 'decimal') return this.number(value, field.shownPlaces ?? 0);
    if (field?.type === 'date') return this.date(String(value));
    return field?.choices?.find(({ id }) => id === value)?.label ?? String(value);
  }

  /**
   * What the user typed, with a point and no grouping; undefined if it is no number. The other
   * mark also counts as decimal where it cannot be grouping, as in `12.5` from a numeric keypad.
   */
  readNumber(typed: string): string | undefined {
    const text = typed
      .trim()
      .replace(/^\+/, '')
      .replace(/^(-?\d+)[.,]$/, '$1');
    const grouped = new RegExp(`^-?[1-9]\\d{0,2}([${this.#groupMark}]\\d{3})+([${this.decimalMark}]\\d+)?$`);
    const plain = (grouped.test(text) ? text.replaceAll(this.#groupMark, '') : text)
      .replace(',', '.')
      .replace(/^(-?)\./, '$10.');
    return DECIMAL.test(plain) ? plain : undefined;
  }
}
