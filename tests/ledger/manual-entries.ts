import { expect, it } from 'vitest';
import { located } from '../support/books.js';
import { codes, ENTRY_HEADERS, entry, numbers, record } from './support.js';

const posted = (company, ...more) => company.cells('ledger-lines', 'account', 'debit', 'credit', ...more);

export function manualEntries(newCompany) {
  it('posts a sheet as an accountant types it, once', async () => {
    const company = await newCompany();
    const sheet = {
      Asientos: [
        ['Asiento', 'Fecha', 'Concepto', 'Cuenta', 'Debe', 'Haber'],
        ['SUELDOS', '2026-01-31', 'Sueldos de enero', 52101, 1000, null],
        [null, null, null, 21302, 0, 50],
        [null, null, null, 'Retenciones a depositar', null, 150],
        [null, null, null, 21301, null, 800],
      ],
    };
    expect(await company.push(sheet)).toMatchObject({ created: 1, faults: [], warnings: [] });
    expect(await posted(company)).toEqual([
      ['52101', '1000', '0'],
      ['21302', '0', '50'],
      ['21404', '0', '150'],
      ['21301', '0', '800'],
    ]);
    expect(await company.cells('ledger-entries', 'number', 'date', 'concept', 'amount')).toEqual([
      [1, '2026-01-31', 'Sueldos de enero', '1000'],
    ]);
    expect(await company.push(sheet)).toMatchObject({ changeset: null, unchanged: 1, faults: [] });
  });

  it('names the cell and the remedy of each bad entry, and loads the good one', async () => {
    const company = await newCompany();
    await company.load({
      accounts: [
        { code: '52202', active: false },
        { code: '52203', forManualEntries: false },
      ],
    });
    const pair = (reference, account, debit = 10, credit = null) => [
      [reference, '2026-01-05', account, debit, credit],
      [reference, '2026-01-05', '11101', null, 10],
    ];
    const rows = [
      ...pair('A', '52901', 1234.5),
      ...pair('B', '11301'),
      ...pair('C', '52'),
      ...pair('D', '52202'),
      ...pair('E', '52203'),
      ...pair('F', '52901', -10),
      ...pair('G', '52901', 10, 10),
      ...pair('H', '52901', null),
      ['I', '2026-01-05', '52901', 10, null],
      ...pair('GOOD', '52901'),
    ];
    const { faults } = await company.push({ 'journal-entries': [ENTRY_HEADERS, ...rows] }, { partial: true });
    expect(new Set(located(faults))).toEqual(
      new Set([
        'E3 unbalanced-entry',
        'C4 control-account',
        'C6 account-is-heading',
        'C8 inactive-account',
        'C10 account-not-enabled',
        'D12 negative-amount',
        'E14 one-side',
        'D16 one-side',
        'A18 too-few-lines',
      ]),
    );
    const said = (cell) => faults.find((fault) => fault.cell === cell).message;
    expect(said('E3')).toContain('The credit side is 1,224.50 short');
    expect(said('C4')).toContain('opening balance');
    expect(await numbers(company)).toEqual({ GOOD: 1 });
  });

  it('converts each foreign line at its own rate, and keeps the rate', async () => {
    const company = await newCompany();
    const rate = (value) => ({
      'exchange-rates': [{ currency: 'USD', type: 'OFICIAL', date: '2026-03-01', rate: value }],
    });
    await company.load(rate('1000.5'));
    const line = (account, cells) => ({ reference: 'U', date: '2026-03-02', account, ...cells });
    // 100.01 × 1000.5 = 100,060.005, and 50 × 1200 = 60,000.
    const rows = [
      line('11104', { debit: '100.01', currency: 'USD' }),
      line('21201', { credit: '50', currency: 'USD', exchangeRate: '1200' }),
      line('11101', { credit: '40060.01' }),
    ];
    await record(company, rows);
    const expected = [
      ['11104', '100060.01', '0', '100.01'],
      ['21201', '0', '60000', '-50'],
      ['11101', '0', '40060.01', null],
    ];
    expect(await posted(company, 'foreignAmount')).toEqual(expected);
    await company.load(rate('2000'));
    expect((await record(company, rows)).changeset).toBeNull();
    expect(
      (await company.push((await company.sheet('journal-entries')).set(0, { concept: 'Otro' }))).faults,
    ).toEqual([]);
    expect(await posted(company, 'foreignAmount')).toEqual(expected);

    const inEuros = await company.push((await company.sheet('journal-entries')).set(0, { currency: 'EUR' }));
    expect(codes(inEuros.faults)).toEqual(['no-exchange-rate']);
    expect(await company.discrepancies()).toEqual([]);
  });

  it('splits a line by percentages, and minds which accounts use centres', async () => {
    const company = await newCompany();
    await company.load({
      accounts: [{ code: '11101', usesCostCentres: false }],
      'cost-centres': ['A', 'B'].map((code) => ({ code, name: code })),
      'cost-splits': [
        { code: 'AB', name: 'AB', costCentre: 'A', percent: '60' },
        { code: 'AB', name: 'AB', costCentre: 'B', percent: '30' },
      ],
    });
    const sheet = (centre) => ({
      'journal-entries': [
        [...ENTRY_HEADERS, 'split', 'costCentre'],
        ['S', '2026-01-05', '52202', 450.25, null, 'AB', null],
        ['S', '2026-01-05', '11101', null, 450.25, null, centre],
      ],
    });
    expect(located((await company.push(sheet('A'))).faults)).toEqual(['G3 no-cost-centres']);
    await company.push(sheet(null));
    expect(await posted(company, 'costCentre')).toEqual([
      ['52202', '270.15', '0', 'A'],
      ['52202', '135.08', '0', 'B'],
      ['52202', '45.02', '0', null],
      ['11101', '0', '450.25', null],
    ]);
  });

  it('follows an edit, a renaming and a deletion, and undoes each', async () => {
    const company = await newCompany();
    await record(company, entry('A', '2026-01-05', 10));
    const original = await company.rows('ledger-lines');
    await company.load({ accounts: [{ code: '11101', active: false }] });

    const sheet = (await company.sheet('journal-entries')).set(0, { debit: 25, date: '2026-02-01' });
    const edit = await company.push(sheet.add({ line: null, account: '32201', credit: 15, debit: null }, 1));
    expect(await posted(company, 'date')).toEqual([
      ['11101', '25', '0', '2026-02-01'],
      ['31101', '0', '10', '2026-02-01'],
      ['32201', '0', '15', '2026-02-01'],
    ]);
    const renaming = await company.run('rename', { table: 'journal-entries', from: 'A', to: 'B' });
    expect(await numbers(company)).toEqual({ B: 1 });
    const deletion = await company.push({
      'journal-entries': [
        ['reference', '_action'],
        ['B', 'delete'],
      ],
    });
    expect(await posted(company)).toEqual([]);

    for (const { changeset } of [deletion, renaming, edit])
      expect((await company.undo(changeset)).faults).toEqual([]);
    expect(await company.rows('ledger-lines')).toEqual(original);
    expect(await company.discrepancies()).toEqual([]);
  });
}
