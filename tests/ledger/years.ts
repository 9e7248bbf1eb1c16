import { expect, it } from 'vitest';
import { located } from '../support/books.js';
import { codes, ENTRY_HEADERS, entry, numbers, record } from './support.js';

const yearsOf = (company) => company.cells('fiscal-years', 'code', 'start', 'end');
const lock = (company, lockedUntil) =>
  company.load({ 'ledger-settings': [{ lockedUntil, closingMonth: 12 }] });
const remove = (company, reference) =>
  company.push({
    'journal-entries': [
      ['reference', '_action'],
      [reference, 'delete'],
    ],
  });

function typed(reference, date, number = null) {
  return {
    'journal-entries': [
      [...ENTRY_HEADERS, 'number'],
      [reference, date, '11101', 1, null, number],
      [reference, date, '31101', null, 1, number],
    ],
  };
}

export function years(newCompany) {
  it('opens years by the closing month, then in step with their neighbours', async () => {
    const company = await newCompany();
    await company.load({ 'ledger-settings': [{ closingMonth: 2 }] });
    await record(company, entry('A', '2024-02-29', 1));
    await company.load({ 'fiscal-years': [{ code: 'CORTO', start: '2024-06-01', end: '2024-09-30' }] });
    await record(
      company,
      entry('B', '2024-04-01', 1),
      entry('C', '2025-10-01', 1),
      entry('D', '2022-03-01', 1),
    );
    expect(await yearsOf(company)).toEqual([
      ['2022-2023', '2022-03-01', '2023-02-28'],
      ['2023-2024', '2023-03-01', '2024-02-29'],
      ['2024', '2024-03-01', '2024-05-31'],
      ['2025-2026', '2025-10-01', '2026-09-30'],
      ['CORTO', '2024-06-01', '2024-09-30'],
    ]);
    expect(located((await company.push(typed('E', '2962-01-01'))).warnings)).toEqual(['B2 distant-date']);
    expect(located((await company.push(typed('F', '9999-12-31'))).faults)).toEqual(['B2 distant-date']);
  });

  it('undoes the push that opened a year, whatever came later', async () => {
    const company = await newCompany();
    const first = await record(company, entry('A', '2026-01-05', 1));
    await record(company, entry('B', '2026-01-06', 1));
    const undone = await company.undo(first.changeset);
    expect(undone.faults).toEqual([]);
    await record(company, entry('C', '2026-01-07', 1));
    await company.undo(undone.changeset);
    expect(await numbers(company)).toEqual({ A: 1, B: 2, C: 3 });
  });

  it('refuses years that overlap or leave an entry out, and renumbers what they take in', async () => {
    const company = await newCompany();
    await record(
      company,
      entry('A', '2025-12-05', 1),
      entry('B', '2026-02-01', 1),
      entry('C', '2026-08-01', 1),
    );
    const push = async (...rows) =>
      located(
        (await company.push({ 'fiscal-years': [['code', 'start', 'end', '_action'], ...rows] })).faults,
      );
    expect(await push(['X', '2026-12-31', '2027-12-30'])).toEqual(['B2 years-overlap']);
    expect(await push(['X', '2028-02-01', '2028-01-01'])).toEqual(['C2 invalid-period']);
    expect(await push(['2026', '2026-01-01', '2026-06-30'])).toEqual(['C2 year-has-entries']);
    expect((await push(['2025', null, null, 'delete']))[0]).toContain('year-has-entries');
    expect(await push(['2025', '2025-01-01', '2026-06-30'], ['2026', '2026-07-01', '2027-06-30'])).toEqual(
      [],
    );
    expect(await numbers(company)).toEqual({ A: 1, B: 2, C: 2 });
    expect(await company.discrepancies()).toEqual([]);
  });

  it.each([
    ['locked-period', (company) => lock(company, '2025-12-31')],
    ['closed-year', (company) => company.load({ 'fiscal-years': [{ code: '2025', closed: true }] })],
  ])('refuses every change as %s, by push, edit, deletion or undo', async (code, shut) => {
    const company = await newCompany();
    const old = await record(company, entry('A', '2025-12-31', 10));
    await record(company, entry('B', '2026-01-01', 10));
    const shutting = await shut(company);
    const before = await company.rows('ledger-lines');

    expect(located((await company.push(typed('N', '2025-06-01'))).faults)).toEqual([`B2 ${code}`]);
    expect(located((await company.push(typed('N', '2023-06-01'))).faults)).toEqual([`B2 ${code}`]);
    for (const [row, cells] of [
      [0, { account: '11102' }],
      [0, { date: '2026-02-01' }],
      [2, { date: '2025-12-01' }],
    ]) {
      const { faults } = await company.push((await company.sheet('journal-entries')).set(row, cells));
      expect(located(faults)).toEqual([`B${row + 2} ${code}`]);
    }
    expect(codes((await remove(company, 'A')).faults)).toEqual([code]);
    expect(codes((await company.undo(old.changeset)).faults)).toEqual([code]);
    expect(codes((await company.run('renumber-entries', { year: '2025' })).faults)).toEqual([code]);
    expect(await company.rows('ledger-lines')).toEqual(before);

    expect((await remove(company, 'B')).faults).toEqual([]);
    await company.undo(shutting.changeset);
    expect((await company.undo(old.changeset)).faults).toEqual([]);
  });

  it('loads a month and locks it in one push', async () => {
    const company = await newCompany();
    await company.load({
      'journal-entries': entry('A', '2026-01-05', 1),
      'ledger-settings': [{ lockedUntil: '2026-01-31' }],
    });
    expect(codes((await remove(company, 'A')).faults)).toEqual(['locked-period']);
  });

  it('numbers each year by date, takes a typed number and refuses a taken one', async () => {
    const company = await newCompany();
    await record(
      company,
      entry('C', '2026-03-01', 1),
      entry('A', '2026-01-01', 1),
      entry('Z', '2025-05-01', 1),
    );
    expect(located((await company.push(typed('T', '2026-04-01', 2))).faults)).toEqual(['F2 number-taken']);
    await company.push(typed('T', '2026-04-01', 10));
    await company.push(typed('U', '2026-04-02'));
    expect(await numbers(company)).toEqual({ Z: 1, A: 1, C: 2, T: 10, U: 11 });

    const move = await company.push(
      (await company.sheet('journal-entries', { where: ['reference=U'] })).set(0, { date: '2025-06-01' }),
    );
    expect(await numbers(company)).toMatchObject({ U: 2 });
    expect(Object.fromEntries(await company.cells('journal-entries', 'reference', 'number'))).toEqual(
      await numbers(company),
    );
    await company.undo(move.changeset);
    expect(await numbers(company)).toMatchObject({ U: 11 });
  });

  it('renumbers by date with no gaps, and gives an entry that comes back a free number', async () => {
    const company = await newCompany();
    for (const [reference, day] of Object.entries({ A: '03-01', B: '02-01', C: '01-01', D: '02-01' }))
      await record(company, entry(reference, `2026-${day}`, 1));
    const deletion = await remove(company, 'A');
    const renumbering = await company.run('renumber-entries', { year: '2026' });
    expect(await numbers(company)).toEqual({ C: 1, B: 2, D: 3 });
    expect((await company.run('renumber-entries', { year: '2026' })).changeset).toBeNull();
    await company.undo(deletion.changeset);
    expect(await numbers(company)).toEqual({ C: 1, B: 2, D: 3, A: 4 });
    await company.undo(renumbering.changeset);
    expect(await numbers(company)).toEqual({ B: 2, C: 3, A: 4, D: 5 });

    await lock(company, '2026-01-31');
    expect(codes((await company.run('renumber-entries', { year: '2026' })).warnings)).toEqual([
      'locked-period',
    ]);
    expect(await numbers(company)).toEqual({ B: 1, D: 2, C: 3, A: 4 });
    expect(await company.discrepancies()).toEqual([]);
  });
}
