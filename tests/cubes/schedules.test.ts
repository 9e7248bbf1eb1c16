import { expect, it, onTestFinished } from 'vitest';
import { actorIn } from '../../server/access/roles.js';
import { memberWithId } from '../../server/access/tokens.js';
import { addUser, findUser, setRole } from '../../server/access/users.js';
import { writing } from '../../server/changes/desk.js';
import { dueSchedules, runSchedule } from '../../server/service/schedules.js';
import { located, withCompanies } from '../support/books.js';
import { newInstallation } from '../support/installation.js';
import { companyWith, lines, TRADE } from './trade.js';

const PRICES = {
  'price-lists': [{ code: 'L1', name: 'Mayorista' }],
  prices: [{ list: 'L1', article: 'A', price: '100' }],
  'price-criteria': [{ code: 'DIEZ', name: 'Diez por ciento', list: 'L1', method: 'percent', value: '10' }],
};

const SINCE = { name: 'Tarea', startsOn: '2026-01-01' };
// Monthly, so that no other time falls due while a test runs, but for one minute a month.
const RAISE = {
  ...SINCE,
  code: 'SUBA',
  criterion: 'DIEZ',
  frequency: 'monthly',
  day: 17,
  hour: 3,
  minute: 41,
};

/** As if all had been saved before the year, and no server had run since. */
const saveLongAgo = (store) =>
  store.write((session) => session.query("update changesets set committed_at = '2025-12-01T00:00:00.000Z'"));

withCompanies('a schedule', (newCompany) => {
  async function runAllDue({ visit: { store } }) {
    for (const due of await dueSchedules(store)) await runSchedule(store, due);
  }
  const log = async (company) =>
    (await company.report('run-log')).filter(({ state }) => state !== 'upcoming');

  async function userOf(company, login, role) {
    const { store, companyId } = company.visit;
    const user = company.as(login);
    user.become = (given) => store.write((session) => setRole(session, login, companyId, given));
    await store.write((session) => addUser(session, { login, name: login, password: 'una-clave-de-prueba' }));
    await user.become(role);
    const member = await store.read(async (session) =>
      memberWithId(session, (await findUser(session, login)).id),
    );
    user.visit.actor = actorIn(member, companyId);
    return user;
  }

  it('waits for its time, makes up for all that it missed with one run, and can be undone', async () => {
    const company = await companyWith(newCompany, { articles: [{ code: 'A', name: 'Tornillo' }], ...PRICES });
    await company.load({ schedules: [RAISE, { ...RAISE, code: 'QUIETA', active: false }] });
    await runAllDue(company);
    expect(await company.report('run-log')).toMatchObject([
      { schedule: 'SUBA', state: 'upcoming', time: '03:41' },
    ]);

    await saveLongAgo(company.visit.store);
    await Promise.all([runAllDue(company), runAllDue(company)]);
    await runAllDue(company);
    expect(await company.cells('prices', 'price')).toEqual([['110']]);
    const [run, ...more] = await log(company);
    expect([run, more]).toMatchObject([
      { state: 'done', time: '03:41', result: 'DIEZ: prices created 0, changed 1, unchanged 0.' },
      [],
    ]);

    await company.undo(run.changeset);
    await runAllDue(company);
    expect(await company.cells('prices', 'price')).toEqual([['100']]);
  });

  it('stores the period that a setup meant on the day it was due', async () => {
    const company = await companyWith(newCompany, {
      ...TRADE,
      'cube-setups': [{ code: 'MES', name: 'Mes', period: 'last-month', storeAs: 'mensual' }],
      schedules: [{ ...SINCE, code: 'CIERRE', setup: 'MES', startsOn: '2026-03-01' }],
    });
    await saveLongAgo(company.visit.store);
    await runAllDue(company);
    expect(await lines(company, 'stored-mensual', { dimensions: 'month', measures: 'net' })).toEqual([
      '2026-02 200',
    ]);
    expect(await company.report('run-log', { from: '2026-03-01', to: '2026-03-01' })).toMatchObject([
      { date: '2026-03-01', time: '00:00', result: 'stored-mensual: rows removed 0, added 3, in all 3.' },
    ]);
    expect(await company.report('run-log', { to: '2026-02-28' })).toEqual([]);
  });

  it('has the present rights of whoever last saved it or what it runs', async () => {
    const company = await companyWith(newCompany, { articles: [{ code: 'A', name: 'Tornillo' }], ...PRICES });
    const [demoted, gone] = [
      await userOf(company, 'degradada', 'accountant'),
      await userOf(company, 'ausente', 'admin'),
    ];
    await company.load({
      'cube-setups': [{ code: 'V', name: 'Ventas' }],
      schedules: [{ ...SINCE, code: 'CUBO', setup: 'V' }],
    });
    await demoted.load({ schedules: [RAISE] });
    await gone.load({ 'cube-setups': [{ code: 'V', companies: 'all' }] });
    await demoted.become('analyst');
    await gone.become(null);

    await saveLongAgo(company.visit.store);
    await runAllDue(company);
    await runAllDue(company);
    expect(await log(company)).toMatchObject([
      {
        schedule: 'CUBO',
        state: 'failed',
        author: 'ausente',
        result: expect.stringMatching(/no longer has access/),
      },
      {
        schedule: 'SUBA',
        state: 'failed',
        author: 'degradada',
        result: expect.stringMatching(/may not change/),
      },
    ]);
    expect(await company.cells('prices', 'price')).toEqual([['100']]);
  });

  it('says what is wrong with its row', async () => {
    const company = await companyWith(newCompany, {
      articles: [{ code: 'A', name: 'Tornillo' }],
      ...PRICES,
      'cube-setups': [{ code: 'V', name: 'Ventas' }],
    });
    const { faults, warnings } = await company.preview({
      Programaciones: [
        [
          'Código',
          'Nombre',
          'Configuración de cubo',
          'Criterio de precios',
          'Frecuencia',
          'Desde',
          'Día del mes',
        ],
        ['1', 'Dos tareas', 'V', 'DIEZ', 'Diaria', null, null],
        ['2', 'Día de más', 'V', null, 'Semanal', null, 5],
        ['3', 'Ya pasó', 'V', null, 'Una vez', '2020-01-01', null],
        ['4', 'Sin tarea', null, null, 'Diaria', null, null],
      ],
    });
    expect([located(faults), located(warnings)]).toEqual([
      ['D2 two-tasks', 'G3 unused-field'],
      ['F4 already-past', 'C5 no-task'],
    ]);
  });
});

withCompanies('several servers', (newCompany, location) => {
  it('run what was missed once, though one dies while it waits its turn', async () => {
    const company = await companyWith(newCompany, {
      articles: [{ code: 'A', name: 'Tornillo' }],
      ...PRICES,
      schedules: [RAISE],
    });
    await saveLongAgo(company.visit.store);
    const planilla = await newInstallation();
    onTestFinished(() => planilla.remove());
    const variables = {
      PLANILLA_DATA: location.dataFolder,
      PLANILLA_DATABASE_URL: location.databaseUrl ?? '',
    };

    // Under the company's lock, all of them find it due before any can run it.
    const servers = await writing(company.visit, async () => {
      const [doomed, ...others] = await Promise.all([1, 2, 3].map(() => planilla.serve({ variables })));
      await doomed.stop('SIGKILL');
      return others;
    });
    const states = async () => (await company.report('run-log')).map(({ state }) => state);
    await expect.poll(states, { timeout: 30_000, interval: 200 }).toContain('done');
    // A server that stops finishes the run in hand, so a second run would show by now.
    expect(await Promise.all(servers.map(({ stop }) => stop()))).toEqual([0, 0]);
    expect(await states()).toEqual(['done', 'upcoming']);
    expect(await company.cells('prices', 'price')).toEqual([['110']]);
  }, 90_000);
});
