import { choice, code, date, integer, text } from '../../catalog/fields.js';
import { defineReport } from '../../catalog/report.js';
import { wallClock } from '../../values/dates.js';
import { say } from '../../values/language.js';
import { settingsIn } from '../company/company.js';
import { nextDue } from './occurrences.js';
import { schedules } from './schedules.js';

export const runLog = defineReport({
  name: 'run-log',
  label: say('Registro de ejecuciones', 'Run log'),
  help: say(
    'Qué hizo cada programación, o por qué falló, y cuándo vuelve a ejecutarse.',
    'What each schedule did, or why it failed, and when it runs next.',
  ),
  parameters: {
    from: date({ label: say('Desde', 'From') }),
    to: date({ label: say('Hasta', 'To') }),
  },
  fields: {
    schedule: code({ label: say('Programación', 'Schedule'), required: true }),
    date: date({ label: say('Fecha', 'Date'), required: true }),
    time: text({ label: say('Hora', 'Time'), required: true, width: 8 }),
    state: choice({
      label: say('Estado', 'State'),
      choices: {
        done: { label: say('Hecha', 'Done') },
        failed: { label: say('Falló', 'Failed') },
        upcoming: { label: say('Próxima', 'Upcoming') },
      },
      required: true,
    }),
    result: text({ label: say('Resultado', 'Result'), width: 70 }),
    changeset: integer({ label: say('Cambio', 'Changeset') }),
    author: text({ label: say('Con los permisos de', 'With the rights of') }),
    startedAt: text({ label: say('Empezó', 'Started'), width: 20 }),
    seconds: integer({ label: say('Segundos', 'Seconds') }),
  },
  async *rows({ from, to }, inquiry) {
    const { timeZone } = settingsIn(inquiry);
    const dueAt = (instant: Date) => {
      const [day = '', time = ''] = wallClock(instant, timeZone).split(' ');
      return { date: day, time: time.slice(0, 5) };
    };
    yield (await inquiry.scheduledRuns(from, to)).map(({ due, started, ended, result, ...run }) => ({
      schedule: run.schedule,
      ...dueAt(due),
      state: run.state,
      result: result[inquiry.language],
      changeset: run.changeset,
      author: run.author,
      startedAt: wallClock(started, timeZone),
      seconds: Math.round((ended.getTime() - started.getTime()) / 1000),
    }));

    const notYet = {
      state: 'upcoming',
      result: null,
      changeset: null,
      author: null,
      startedAt: null,
      seconds: null,
    } as const;
    yield (await inquiry.all(schedules))
      .filter(({ active, setup, criterion }) => active && (setup ?? criterion) !== null)
      .flatMap((schedule) => {
        const due = nextDue(schedule, new Date(), timeZone);
        return due ? { schedule: schedule.code, ...dueAt(due), ...notYet } : [];
      })
      .filter((run) => run.date >= (from ?? run.date) && run.date <= (to ?? run.date))
      .sort((a, b) => `${a.date} ${a.time}`.localeCompare(`${b.date} ${b.time}`));
  },
});
