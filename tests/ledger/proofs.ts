import { expect, it } from 'vitest';
import { Desk } from '../../server/changes/desk.js';
import { runReport } from '../../server/changes/report.js';
import { collect } from '../support/books.js';
import { entry, record } from './support.js';

const account = (code) => `(select id from accounts where code = '${code}' and OURS)`;

const CORRUPTIONS = [
  ['update ledger_lines set debit = debit + 1 where debit = 1000 and OURS', 'entries-balance', 'A: credits'],
  ["update ledger_entries set amount = 5 where document = 'B' and OURS", 'entries-balance', 'B: amount'],
  ['delete from ledger_lines where debit = 1000 and OURS', 'entries-balance', 'A: lines'],
  ['delete from ledger_lines where debit + credit = 2000 and OURS', 'entries-balance', 'B: lines'],
  ["update ledger_lines set date = '2026-05-05' where debit = 1000 and OURS", 'entry-lines', 'another date'],
  ['update ledger_lines set credit = 7 where debit = 1000 and OURS', 'entry-lines', 'a debit and a credit'],
  ['update ledger_lines set debit = -1000 where debit = 1000 and OURS', 'entry-lines', 'no positive amount'],
  [`update ledger_lines set account_id = ${account('111')} where OURS`, 'entry-lines', 'on a heading'],
  [`update ledger_lines set account_id = ${account('11301')} where OURS`, 'entry-lines', 'no customer'],
  [
    'update ledger_lines set customer_id = (select id from customers where OURS) where OURS',
    'entry-lines',
    'another account',
  ],
  ['update ledger_entries set number = 1 where OURS', 'entry-numbers', 'numbered 1'],
  ['update fiscal_years set last_number = 1 where OURS', 'entry-numbers', 'numbered 2'],
  ['delete from fiscal_years where OURS', 'entry-numbers', 'years that hold it'],
  [
    `update ledger_lines set account_id = ${account('11102')} where debit = 1000 and OURS`,
    'manual-entries',
    'account 11102',
  ],
  ["update journal_entries set date = '2026-05-05' where OURS", 'manual-entries', '2026-05-05'],
];

/** What the check finds after the statement, which is then rolled back. */
async function failuresAfter(company, sql) {
  const { visit } = company;
  const stored = await company.read(async (desk) => desk.company);
  const rows = [];
  const rollBack = new Error('roll back');
  const attempt = visit.store.write(async (session) => {
    await session.query(sql.replaceAll('OURS', `company_id = ${stored.id}`));
    const desk = new Desk(visit, session, stored);
    rows.push(...(await collect((await runReport(desk, desk.catalog.report('check'), {})).rows)));
    throw rollBack;
  });
  await expect(attempt).rejects.toBe(rollBack);
  return rows.filter(({ holds }) => !holds);
}

export function proofs(newCompany) {
  it('sees each corruption of the ledger', async () => {
    const company = await newCompany();
    await company.load({ customers: [{ code: 'C', name: 'Cliente' }] });
    await record(company, entry('A', '2026-01-05', 10), entry('B', '2026-01-06', 20));
    expect(await company.discrepancies()).toEqual([]);

    for (const [sql, proof, subject] of CORRUPTIONS) {
      expect(await failuresAfter(company, sql), sql).toContainEqual(
        expect.objectContaining({ proof, subject: expect.stringContaining(subject) }),
      );
    }
  });
}
