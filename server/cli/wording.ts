import { type Column, columnsOf } from '../catalog/columns.js';
import { type Desk, timeZoneOf } from '../changes/desk.js';
import { spoken } from '../sheets/shown-values.js';
import { remember } from '../values/batches.js';
import { wallClock } from '../values/dates.js';
import type { Language } from '../values/language.js';
import type { Value } from '../values/value.js';

/** Turns the names and values of the JSON into what a person reads. */
export interface Wording {
  readonly language: Language;
  say(es: string, en: string): string;
  table(name: string): string;
  field(table: string, name: string): string;
  value(table: string, field: string, value: Value): string;
  time(instant: string): string;
}

export async function wordingFor(desk: Desk): Promise<Wording> {
  const { catalog, company, language } = desk;
  const timeZone = timeZoneOf(await desk.circumstances());
  const columns = new Map<string, Column[]>();
  const column = (table: string, name: string): Column | undefined =>
    remember(columns, table, () => columnsOf(catalog, catalog.stored(table), company.country)).find(
      (each) => each.name === name,
    );
  return {
    language,
    say: (es, en) => ({ es, en })[language],
    table: (name) => catalog.stored(name).label[language],
    field: (table, name) => column(table, name)?.label[language] ?? name,
    value(table, field, value) {
      const scalar = column(table, field)?.scalar;
      return scalar ? spoken(scalar, value)[language] : String(value);
    },
    time: (instant) => wallClock(new Date(instant), timeZone),
  };
}
