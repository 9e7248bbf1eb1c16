import { reference } from '../../catalog/fields.js';
import { defineProcess } from '../../catalog/process.js';
import { between } from '../../catalog/query.js';
import { problem } from '../../values/faults.js';
import { say } from '../../values/language.js';
import { ledgerEntries } from './entries.js';
import { FISCAL_YEAR, fiscalYears, yearOn } from './fiscal-years.js';
import { locksOf } from './locks.js';
import { inDateOrder } from './numbering.js';

const WHICH_YEAR = problem(
  'required',
  'Hoy no cae en ningún ejercicio. Indique cuál hay que renumerar.',
  'Today falls in no fiscal year. Say which one to renumber.',
);

const SOME_LOCKED = problem(
  'locked-period',
  'Los asientos del período bloqueado conservan su número. Para renumerarlos también, vacíe antes «Bloqueado hasta» en «Parámetros contables».',
  'The entries of the locked period keep their numbers. To renumber them too, first empty "Locked until" in "Ledger settings".',
);

export const renumberEntries = defineProcess({
  name: 'renumber-entries',
  label: say('Renumerar asientos', 'Renumber entries'),
  help: say(
    'Numera los asientos de un ejercicio desde 1, por fecha y sin saltos.',
    "Numbers a year's entries from 1, by date and with no gaps.",
  ),
  parameters: {
    year: reference({
      ...FISCAL_YEAR,
      help: say('El actual, si no se indica.', 'The current one, if not given.'),
    }),
  },
  async run(parameters, workspace) {
    const years = await workspace.all(fiscalYears);
    const year = years.find(({ id }) => id === parameters.year) ?? yearOn(years, workspace.today);
    if (!year) return workspace.fault(null, 'year', WHICH_YEAR);
    const lockOn = await locksOf(workspace);
    const wholeYear = lockOn(year.end);
    if (wholeYear) return workspace.fault(null, 'year', wholeYear);

    const entries = inDateOrder(await workspace.find(ledgerEntries, between('date', year.start, year.end)));
    const locked = entries.filter(({ date }) => lockOn(date));
    if (locked.some(({ number }, position) => number !== position + 1))
      workspace.warn(null, 'year', SOME_LOCKED);
    const held = new Set(locked.map(({ number }) => number ?? 0));
    let last = 0;
    for (const entry of entries.slice(locked.length)) {
      do last++;
      while (held.has(last));
      workspace.update(ledgerEntries, entry, { number: last });
    }
    const lastNumber = [...held].reduce((highest, number) => Math.max(highest, number), last);
    if (lastNumber !== year.lastNumber) workspace.update(fiscalYears, year, { lastNumber });
  },
});
