import { expect, it } from 'vitest';
import { located, withCompanies } from '../support/books.js';
import {
  balances,
  document,
  faultsOf,
  headerOf,
  invoices,
  linesOf,
  pushRows,
  shopOf,
  stockOf,
} from './shop.js';

const HEADERS = ['Referencia', 'Fecha', 'Cliente', 'Artículo', 'Cantidad', 'Precio', 'Bonificación %'];
const MARCH = {
  Facturas: [
    HEADERS,
    ['F1', '2026-03-02', 'C1', 'A', 3, 19.99, 15],
    [null, null, null, 'B', 2.5, null, null],
    ['F2', '2026-03-03', 'Vecina Dos', 'A', 1, null, null],
  ],
};

withCompanies('sales invoices', (newCompany) => {
  it('total, move stock, fall due and post in one changeset', async () => {
    const company = await shopOf(newCompany);
    expect(await company.push(MARCH)).toMatchObject({ created: 2, faults: [], warnings: [] });
    // 50.97 at 21 % and 100 at 10.5 %; then 100 with its VAT inside.
    expect(await company.report('sales-documents')).toMatchObject([
      {
        reference: 'F1',
        letter: 'A',
        net: '150.97',
        vat: '21.2',
        total: '172.17',
        number: null,
        fiscalStatus: 'pending',
      },
      { reference: 'F2', letter: 'B', net: '82.64', vat: '17.36', total: '100' },
    ]);
    expect(await balances(company)).toEqual({ 11301: 272.17, 41100: -233.61, 21401: -38.56 });
    expect([await stockOf(company, 'A'), await stockOf(company, 'B')]).toEqual([96, 97.5]);
    expect(await company.cells('instalments', 'document', 'dueDate', 'balance')).toEqual([
      ['F1', '2026-03-02', '172.17'],
      ['F2', '2026-03-03', '100'],
    ]);
    expect(await company.discrepancies()).toEqual([]);
  });

  it('are recorded once, however often their sheet is pushed', async () => {
    const company = await shopOf(newCompany);
    await company.push(MARCH);
    await company.load({ prices: [{ list: 'L1', article: 'B', price: '55' }] });
    const untouched = { changeset: null, unchanged: 2, faults: [], warnings: [] };
    expect(await company.push(MARCH)).toMatchObject(untouched);
    expect(await company.push(await company.sheet('sales-invoices'))).toMatchObject(untouched);
    const reused = { Facturas: [HEADERS, ['F2', '2026-03-03', 'C2', 'A', 2, null, null]] };
    expect(located((await company.push(reused)).faults)).toEqual(['A2 already-recorded']);
  });

  it('show their totals once in a sheet, so that the column adds up', async () => {
    const company = await shopOf(newCompany);
    await company.push(MARCH);
    const sheet = await company.sheet('sales-invoices');
    expect(sheet.rows.map((cells) => cells[sheet.column('total')])).toEqual([172.17, null, 100]);
  });

  it('explain their totals in the preview, and use up nothing', async () => {
    const company = await shopOf(newCompany);
    const { changes } = await company.preview(MARCH);
    const { cells } = changes.find(({ table, record }) => table === 'sales-invoices' && record === 'F1');
    expect(cells.find(({ field }) => field === 'total').steps).toEqual([
      { label: 'Net', value: '150.97' },
      { label: 'VAT: 21 % of 50.97', value: '10.7' },
      { label: 'VAT: 10.5 % of 100.00', value: '10.5' },
      { label: 'Total', value: '172.17' },
    ]);
    expect(changes.map(({ table }) => table)).toEqual(
      expect.arrayContaining(['stock-ledger', 'ledger-entries']),
    );
    expect([await stockOf(company, 'A'), await balances(company)]).toEqual([100, {}]);
  });

  it('re-derive every effect when edited, and lose them when undone or deleted', async () => {
    const company = await shopOf(newCompany);
    const first = await company.push(MARCH);
    const sheet = (await company.sheet('sales-invoices')).set(0, { quantity: 10, price: 20, discount: 0 });
    const edit = await company.push(sheet.set(1, { _action: 'delete' }));
    expect(edit.faults).toEqual([]);
    expect(await balances(company)).toEqual({ 11301: 342, 41100: -282.64, 21401: -59.36 });
    expect([await stockOf(company, 'A'), await stockOf(company, 'B')]).toEqual([89, 100]);
    expect((await company.undo(first.changeset)).faults[0].code).toBe('later-change');

    await company.undo(edit.changeset);
    expect(await balances(company)).toEqual({ 11301: 272.17, 41100: -233.61, 21401: -38.56 });
    expect(await faultsOf(company, invoices([{ reference: 'F1', _action: 'delete' }]))).toEqual([]);
    expect(await balances(company)).toEqual({ 11301: 100, 41100: -82.64, 21401: -17.36 });
    expect([await stockOf(company, 'A'), await company.discrepancies()]).toEqual([99, []]);
  });

  it('refuse to undo an edit while a later edit of another cell stands', async () => {
    const company = await shopOf(newCompany);
    await company.push(MARCH);
    const edit = async (row, cells) =>
      (await company.push((await company.sheet('sales-invoices')).set(row, cells))).changeset;
    const [deletion, redating] = [
      await edit(1, { _action: 'delete' }),
      await edit(0, { date: '2026-03-09' }),
    ];
    await edit(0, { notes: 'Llamar' });
    expect((await company.undo(deletion)).faults).toMatchObject([{ code: 'later-change', record: 'F1' }]);
    await company.undo(redating);
    expect((await company.undo(deletion)).faults).toEqual([]);
    expect([await company.call('stock', 'B', null, '2026-03-02'), await company.discrepancies()]).toEqual([
      97.5,
      [],
    ]);
  });

  it('keep their effects under a new reference, and rewrite nothing for a remark', async () => {
    const company = await shopOf(newCompany);
    await company.push(MARCH);
    expect((await company.run('rename', { table: 'sales-invoices', from: 'F1', to: 'F9' })).faults).toEqual(
      [],
    );
    expect((await company.cells('instalments', 'document')).flat().sort()).toEqual(['F2', 'F9']);
    await company.load({ customers: [{ code: 'C2', taxStatus: 'foreign' }] });
    const { tables } = await company.push(
      (await company.sheet('sales-invoices')).set(0, { notes: 'Llamar' }),
    );
    expect(tables).toMatchObject([{ table: 'sales-invoices', updated: 1 }]);
    expect([await stockOf(company, 'A'), await company.discrepancies()]).toEqual([96, []]);
  });

  it('have every fault shown at its cell, and the sound ones go in a partial commit', async () => {
    const company = await shopOf(newCompany, {
      articles: [{ code: 'V', name: 'Viejo', active: false }],
      customers: [{ code: 'C3', name: 'De baja', disabledOn: '2026-06-01' }],
    });
    const rows = [
      ['F1', '2026-03-02', 'C1', 'A', 1],
      ['F2', '2026-03-02', 'C1', 'X', 1],
      ['F3', '2026-03-02', null, 'A', 1],
      ['F4', '2026-03-02', 'C1', 'A', null],
      ['F5', '2026-03-02', 'C1', 'V', 1, 5],
      ['F6', '2026-03-02', 'C3', 'A', 1, 5],
      ['F7', '2026-03-02', 'C1', 'A', -1],
      ['F8', '2026-03-02', 'C1', 'B', 1],
      [null, null, null, 'A', 100],
      ['F9', '2026-03-02', 'C1'],
    ];
    const outcome = await company.push({ Facturas: [HEADERS, ...rows] }, { partial: true });
    expect(located(outcome.faults)).toEqual([
      'F3 no-price',
      'C4 required',
      'E5 required',
      'D6 inactive-article',
      'C7 disabled-customer',
      'E8 negative-total',
      'E10 insufficient-stock',
      'D11 no-lines',
    ]);
    expect(outcome).toMatchObject({ created: 1, rejected: 8 });
    expect([await stockOf(company, 'A'), await stockOf(company, 'B')]).toEqual([99, 100]);
  });

  it('cannot both sell the last unit', async () => {
    const company = await shopOf(newCompany);
    await company.load(invoices(document('F0', {}, { article: 'A', quantity: '99' })));
    const sales = ['F1', 'F2', 'F3'].map((reference) =>
      pushRows(company, invoices(document(reference, {}, { article: 'A', quantity: '1' }))),
    );
    expect((await Promise.all(sales)).map(({ created }) => created).sort()).toEqual([0, 0, 1]);
    expect(await stockOf(company, 'A')).toBe(0);
  });

  it('refuse a disabled customer always, from its date, or with a warning', async () => {
    const company = await shopOf(newCompany, { customers: [{ code: 'C1', disabledOn: '2026-03-10' }] });
    const outcomes = [];
    for (const disabledCustomers of ['always', 'refuse', 'warn']) {
      await company.load({ 'sales-settings': [{ disabledCustomers }] });
      for (const date of ['2026-03-09', '2026-03-10']) {
        const sale = document(`${disabledCustomers} ${date}`, { date }, { article: 'A', quantity: '1' });
        const { faults, warnings } = await pushRows(company, invoices(sale));
        outcomes.push(`${faults.length} ${warnings.length}`);
      }
    }
    expect(outcomes).toEqual(['1 0', '1 0', '0 0', '1 0', '0 0', '0 1']);
  });

  it('go to the occasional customer under the name that is typed', async () => {
    const company = await shopOf(newCompany);
    const sale = (reference) =>
      document(
        reference,
        { customer: null, buyerName: 'Quien Pasa', buyerTaxId: '20.111.222' },
        { article: 'A', quantity: '1', price: '10' },
      );
    const first = await company.load(invoices(sale('F1')));
    await company.load(invoices(sale('F2')));
    expect((await company.undo(first.changeset)).faults).toEqual([]);
    expect(await company.report('sales-vat-book')).toMatchObject([
      { reference: 'F2', customer: '000000', name: 'Quien Pasa', taxId: '20111222', letter: 'B' },
    ]);
  });

  it('are corrected by a credit note at their own prices, in the same file or later', async () => {
    const company = await shopOf(newCompany);
    const note = document(
      'N1',
      { type: 'Nota de crédito', invoice: 'F1', customer: null },
      { article: 'A', quantity: '1' },
    );
    await company.load(
      invoices(note, document('F1', {}, { article: 'A', quantity: '3', price: '80', discount: '50' })),
    );
    expect(await headerOf(company, 'N1')).toMatchObject({ customer: 'C1', total: '48.4', balance: '0' });
    expect([(await headerOf(company, 'F1')).balance, await stockOf(company, 'A')]).toEqual(['96.8', 98]);
    expect(await balances(company)).toEqual({ 11301: 96.8, 41100: -80, 21401: -16.8 });
    const stranger = document(
      'N2',
      { type: 'NC', invoice: 'F1', customer: 'C2' },
      { description: 'Rebaja', price: '1' },
    );
    expect(await faultsOf(company, invoices(stranger))).toEqual(['invoice wrong-corrected-invoice']);
  });

  it('are cancelled whole by the note that a process copies from them', async () => {
    const company = await shopOf(newCompany, {
      perceptions: [{ code: 'CBA', name: 'IIBB Córdoba', rate: '3', province: 'Córdoba' }],
    });
    const header = { documentDiscount: '7', freight: '33.33' };
    await company.load(
      invoices(
        document(
          'F1',
          header,
          { article: 'A', quantity: '3', fixedDiscount: '5' },
          { description: 'Armado', price: '12.5' },
        ),
      ),
    );
    await company.load({ perceptions: [{ code: 'CBA', rate: '5' }] });
    expect(await company.run('correct-invoice', { invoice: 'F1', date: '2026-03-11' })).toMatchObject({
      created: 1,
      faults: [],
    });
    expect([
      await balances(company),
      await stockOf(company, 'A'),
      (await headerOf(company, 'F1')).state,
    ]).toEqual([{}, 100, 'settled']);
  });

  it('that another system issued keep their number, once, and are never pending', async () => {
    const company = await shopOf(newCompany);
    const old = (reference, header) =>
      document(
        reference,
        { number: 'A 0003-00000041', ...header },
        { article: 'A', quantity: '1', movesStock: false },
      );
    await company.load(invoices(old('V1', { authorization: '76123456789012' }), old('V2', { type: 'NC' })));
    expect(await company.report('sales-documents')).toMatchObject([
      { number: 'A 0003-00000041', fiscalStatus: 'authorized', authorization: '76123456789012' },
      { fiscalStatus: 'authorized', total: '-121' },
    ]);
    expect([await stockOf(company, 'A'), await company.rows('stock-commitments')]).toEqual([100, []]);
    expect(await faultsOf(company, invoices(old('V3')))).toEqual(['number number-taken']);
  });

  it('bring in opening balances of either sign, outside the VAT book', async () => {
    const company = await shopOf(newCompany, { customers: [{ code: 'C1', discount: '10', terms: '30' }] });
    const rows = [
      ['Referencia', 'Tipo', 'Fecha', 'Vencimiento', 'Cliente', 'Precio'],
      ['S1', 'Saldo inicial', '2025-12-15', '2026-01-14', 'C1', 1500],
      ['S2', 'SI', '2025-12-31', null, 'C2', -200],
    ];
    expect((await company.push({ Facturas: rows })).faults).toEqual([]);
    expect(await balances(company)).toEqual({ 11301: 1300, 32901: -1300 });
    expect([await company.report('sales-vat-book'), await company.report('sales-documents')]).toEqual([
      [],
      [],
    ]);
    expect(await linesOf(company, 'sales-invoices', 'S1', 'balance', 'number', 'fiscalStatus')).toEqual([
      '1500 null null',
    ]);
  });

  it('are not posted while they ignore accounting', async () => {
    const company = await shopOf(newCompany);
    await company.load(invoices(document('F1', { ignoreAccounting: true }, { article: 'A', quantity: '1' })));
    expect([await balances(company), await company.discrepancies()]).toEqual([{}, []]);
    await company.push((await company.sheet('sales-invoices')).set(0, { ignoreAccounting: false }));
    expect((await balances(company))[11301]).toBe(121);
  });

  it('stay as they are once invoicing is closed, for undo too', async () => {
    const company = await shopOf(newCompany);
    const { changeset } = await company.push(MARCH);
    await company.load({ 'sales-settings': [{ closingDate: '2026-03-02' }] });
    const edited = (await company.sheet('sales-invoices')).set(1, { quantity: 9 }).set(2, { quantity: 2 });
    const { faults } = await company.push(edited);
    expect(faults).toMatchObject([{ code: 'period-closed', field: 'quantity', record: 'F1 · 2' }]);
    expect((await company.undo(changeset)).faults).toMatchObject([{ code: 'period-closed', record: 'F1' }]);
    const late = document('F3', { date: '2026-03-02' }, { article: 'A', quantity: '1' });
    expect(await faultsOf(company, invoices(late))).toEqual(['date period-closed']);
  });

  it('in Spain are numbered by year and series, and no number comes back', async () => {
    const company = await newCompany('ES');
    await company.load({ customers: [{ code: 'C1', name: 'Uno' }], series: [{ code: 'A', firstNumber: 3 }] });
    const sale = (reference, date) =>
      document(reference, { date }, { description: 'Asesoría', price: '0.5' });
    await company.load(
      invoices(sale('F2', '2008-05-01'), sale('F1', '2008-04-21'), sale('F3', '2009-01-01')),
    );
    await company.undo((await company.load(invoices(sale('F4', '2008-06-01')))).changeset);
    await company.load(invoices(sale('F5', '2008-06-02')));
    expect(
      (await company.report('sales-documents')).map(
        ({ number, vat, fiscalStatus }) => `${number} ${vat} ${fiscalStatus}`,
      ),
    ).toEqual(
      ['20080A000003', '20080A000004', '20080A000006', '20090A000003'].map((number) => `${number} 0.11 null`),
    );
  });
});
