import { date } from '../../catalog/fields.js';
import { defineTable } from '../../catalog/table.js';
import type { Records } from '../../catalog/workspace.js';
import { addDays, isWeekend } from '../../values/dates.js';
import { say } from '../../values/language.js';
import { NAME } from './common-fields.js';

export const holidays = defineTable({
  name: 'holidays',
  label: say('Feriados', 'Holidays'),
  aliases: ['Festivos', 'Días no laborables'],
  help: say(
    'Los días que no son hábiles, además de sábados y domingos.',
    'The days that are not working days, besides Saturdays and Sundays.',
  ),
  key: ['date'],
  fields: { date: date({ label: say('Fecha', 'Date'), required: true }), name: NAME },
});

export async function holidaysIn(records: Records): Promise<Set<string>> {
  return new Set((await records.all(holidays)).map((holiday) => holiday.date));
}

/** The day itself, or else the next one that is worked. */
export function workingDayFrom(day: string, daysOff: ReadonlySet<string>): string {
  let working = day;
  while (isWeekend(working) || daysOff.has(working)) working = addDays(working, 1);
  return working;
}
