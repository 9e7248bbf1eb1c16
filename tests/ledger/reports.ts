import { beforeAll, expect, it } from 'vitest';
import { detailOf } from '../../server/changes/function-detail.js';
import { catalog } from '../../server/modules/index.js';
import { entry, record } from './support.js';

const FEBRUARY = { from: '2026-02-01', to: '2026-02-28' };

export function reports(newCompany) {
  let company: Awaited<ReturnType<typeof newCompany>>;
  const report = async (name, parameters, ...fields) =>
    (await company.report(name, parameters)).map((row) => fields.map((field) => row[field] ?? '-').join(' '));

  beforeAll(async () => {
    company = await newCompany();
    await company.load({ 'cost-centres': [{ code: 'A', name: 'Local' }] });
    const [rent, paid] = entry('ALQ', '2026-02-28', 300.5, '52202', '11101');
    await record(company, [{ ...rent, costCentre: 'A', caption: 'Alquiler' }, paid]);
    await record(
      company,
      entry('CAP', '2025-02-10', 1000),
      entry('DEP', '2026-01-31', 400, '11102', '11101'),
      entry('LUZ', '2026-02-01', 50, '52203', '11101'),
      entry('MAR', '2026-03-01', 7, '52203', '11102'),
    );
  });

  it("gives each account's sums for the period, between its balances", async () => {
    const fields = ['account', 'opening', 'debit', 'credit', 'closing'];
    expect(await report('trial-balance', FEBRUARY, ...fields)).toEqual([
      '11101 600 0 350.5 249.5',
      '11102 400 0 0 400',
      '31101 -1000 0 0 -1000',
      '52202 0 300.5 0 300.5',
      '52203 0 50 0 50',
    ]);
    expect(await report('trial-balance', { year: '2025' }, ...fields)).toEqual([
      '11101 0 1000 0 1000',
      '31101 0 0 1000 -1000',
    ]);
    expect(await report('trial-balance', { costCentre: 'A' }, ...fields)).toEqual(['52202 0 300.5 0 300.5']);
    await expect(company.report('trial-balance', { from: '2026-02-01', to: '2026-01-01' })).rejects.toThrow(
      'ends before',
    );
  });

  it('adds up by level or by digits, with headings, a total and the earlier year', async () => {
    const fields = ['account', 'debit', 'credit', 'debitBalance', 'creditBalance'];
    expect(
      await report('trial-balance', { ...FEBRUARY, level: 2, headings: true, total: true }, ...fields),
    ).toEqual([
      '1 0 350.5 649.5 0',
      '11 0 350.5 649.5 0',
      '3 0 0 0 1000',
      '31 0 0 0 1000',
      '5 350.5 0 350.5 0',
      '52 350.5 0 350.5 0',
      '- 350.5 350.5 1000 1000',
    ]);
    expect(
      await report(
        'trial-balance',
        { ...FEBRUARY, digits: 3, earlierYear: true },
        'account',
        'name',
        'closing',
        'earlierDebit',
        'earlierClosing',
      ),
    ).toEqual(['111 Caja y bancos 649.5 1000 1000', '311 - -1000 0 -1000', '522 - 350.5 0 0']);
  });

  it('runs each balance from the prior one, or from zero', async () => {
    const fields = ['account', 'concept', 'balance'];
    expect(await report('ledger', { ...FEBRUARY, toAccount: '3' }, ...fields)).toEqual([
      '11101 Prior balance 600',
      '11101 LUZ 550',
      '11101 Alquiler 249.5',
      '11102 Prior balance 400',
      '31101 Prior balance -1000',
    ]);
    expect(await report('ledger', { ...FEBRUARY, fromAccount: '11102' }, ...fields)).toEqual([
      '11102 Prior balance 400',
      '31101 Prior balance -1000',
      '52202 Alquiler 300.5',
      '52203 LUZ 50',
    ]);
    expect(await report('ledger', { ...FEBRUARY, account: '111', priorBalance: false }, ...fields)).toEqual([
      '11101 LUZ -50',
      '11101 Alquiler -350.5',
    ]);
  });

  it('lists the journal by date, by number within each year, or by account', async () => {
    expect(await report('journal', FEBRUARY, 'entry', 'account', 'debit', 'credit', 'costCentre')).toEqual([
      '3 52203 50 0 -',
      '3 11101 0 50 -',
      '1 52202 300.5 0 A',
      '1 11101 0 300.5 -',
    ]);
    expect(
      await report('journal', { order: 'entry', account: '11101', toEntry: 2 }, 'entry', 'document'),
    ).toEqual(['1 CAP', '1 ALQ', '2 DEP']);
    expect(await report('journal', { ...FEBRUARY, order: 'account' }, 'account')).toEqual([
      '11101',
      '11101',
      '52202',
      '52203',
    ]);
  });

  it.each([
    [['11101', '2026-01-30'], 1000],
    [[11101, '2026-02-01'], 550],
    [['111', '2026-02-28'], 649.5],
    [['3', '2026-02-28'], -1000],
    [['5', '2026-03-01', '2026-02-28'], 307.5],
    [['5', '2026-03-01', null, 'A'], 300.5],
    [['21101', '2026-03-01'], 0],
  ])('answers a cell %j with what its detail adds up to', async (given, expected) => {
    expect(await company.call('SALDOCUENTA', ...given)).toBe(expected);
    const [account, date, from = null, costCentre = null] = given;
    const rows = await company.report('account-detail', { account, date, from, costCentre });
    expect(rows.reduce((sum, { amount }) => sum + Number(amount), 0)).toBe(expected);
  });

  it('details a call with parameters that its report takes, in either date system', async () => {
    // 28 February 2026 is day 46,081 from 1900, and 1,462 fewer from 1904.
    const call = { name: 'ACCOUNTBALANCE', arguments: ['Caja', 46_081 - 1462], date1904: true };
    expect(await company.read((desk) => detailOf(desk, call))).toMatchObject({
      report: 'account-detail',
      parameters: { account: '11101', date: '2026-02-28' },
      sum: '249.5',
      total: 4,
    });
    const rate = company.read((desk) => detailOf(desk, { name: 'COTIZACION', arguments: ['USD'] }));
    await expect(rate).rejects.toThrow('has no detail');
    for (const { detail, parameters } of catalog.functions.filter((each) => each.detail)) {
      const taken = catalog.report(detail).parameters.map(({ name }) => name);
      expect(taken).toEqual(expect.arrayContaining(parameters.map(({ name }) => name)));
    }
  });

  it('tells a cell what is wrong with its arguments', async () => {
    expect(await company.call('ACCOUNTBALANCE', '99')).toMatchObject({ error: 'not-found' });
    expect(await company.call('ACCOUNTBALANCE', '1', '2026-01-01', '2026-02-01')).toMatchObject({
      code: 'invalid-period',
    });
  });
}
