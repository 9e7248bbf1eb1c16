import { expect, it } from 'vitest';
import { csvBook, located, withCompanies } from '../support/books.js';
import { balances, edit, movements, record, remove, stamps, stocked } from './support.js';

withCompanies('stock movements', (newCompany) => {
  it('load with the least columns, take numbers by kind, and record nothing twice', async () => {
    const company = await stocked(newCompany);
    const sheet = movements(
      'E1 03-01 entry _ A 10 5',
      'E2 03-02 entry 2 A 4 5',
      'E2 _ _ _ B 3 7',
      'S1 03-03 exit _ A 2',
      'T1 03-04 transfer 1 A 3 _ 2',
      'J1 03-05 adjustment 2 A -1',
      'J1 03-05 adjustment 1 B 2',
    );
    expect(await company.push(sheet)).toMatchObject({ created: 5, faults: [], warnings: [] });
    expect(await balances(company)).toEqual(['A 1 5', 'A 2 6', 'B 1 2', 'B 2 3']);
    const headers = await company.cells('stock-movements', 'reference', 'type', 'number');
    expect([...new Set(headers.map((row) => row.join(' ')))]).toEqual([
      'E1 ENT 0001-00000001',
      'E2 ENT 0001-00000002',
      'J1 AJU 0001-00000001',
      'S1 SAL 0001-00000001',
      'T1 TRA 0001-00000001',
    ]);
    expect(await company.push(sheet)).toMatchObject({ changeset: null, unchanged: 5, faults: [] });
  });

  it('read a Spanish export that names articles by barcode', async () => {
    const company = await stocked(newCompany, [{ code: 'A', barcode: '7790000000010' }]);
    const text = [
      'Comprobante;Fecha;Tipo;Depósito;Código;Cantidad;Costo',
      'R-1;15/03/2025;Ingreso;Principal;7790000000010;1.200,5;10,25',
      'R-2;16/03/2025;Egreso;Principal;A;0,5;',
    ].join('\r\n');
    expect((await company.push(await csvBook(text, 'movimientos de stock.csv'))).faults).toEqual([]);
    expect(await balances(company)).toEqual(['A 1 1200']);
  });

  it('say at each cell what is wrong with it', async () => {
    const company = await stocked(newCompany, [{ code: 'OLD', active: false }]);
    await company.load({ warehouses: [{ code: '3', name: 'Cerrado', active: false }] });
    const { faults } = await company.push(
      movements(
        'X1 03-01 exit 1 A -2',
        'X2 03-01 entry 1 A 0 5',
        'X3 03-01 transfer 1 A 1',
        'X4 03-01 transfer 1 A 1 _ 1',
        'X5 03-01 entry 1 A 1 5 2',
        'X6 03-01 entry 1 A 1 -5',
        'X7 03-01 _ 1 A 1 5',
        'X8 03-01 entry 1 OLD 1 5',
        'X9 03-01 entry 3 A 1 5',
        'XA 03-01 price-difference 1 A 1',
        'XB 03-01 revaluation 1 A 1 5',
        'XC 03-01 entry _ _',
      ),
    );
    expect(located(faults)).toEqual([
      'F2 negative-quantity',
      'F3 required',
      'H4 required',
      'H5 same-warehouse',
      'H6 unused-destination',
      'G7 negative-cost',
      'C8 required',
      'E9 inactive-article',
      'D10 inactive-warehouse',
      'G11 required',
      'F12 unused-quantity',
      'E13 no-lines',
    ]);
  });

  it('keep the price of a transfer or an exit without using it', async () => {
    const company = await stocked(newCompany);
    const { warnings } = await company.push(
      movements('E 03-01 entry 1 A 10 5', 'T 03-02 transfer 1 A 4 99 2', 'S 03-03 exit 2 A 1 99'),
    );
    expect(located(warnings)).toEqual(['G3 cost-not-used', 'G4 cost-not-used']);
    expect(await stamps(company)).toEqual(['E 5 50', 'S 5 -5', 'T 5 -20', 'T 5 20']);
  });

  it('restate a foreign cost at the rate of the document, or else the latest official one', async () => {
    const company = await stocked(newCompany);
    const entry = { date: '2025-03-10', type: 'COM', currency: 'USD', quantity: '2', unitCost: '1.5' };
    await company.load({
      'exchange-rates': [{ currency: 'USD', type: 'OFICIAL', date: '2025-03-01', rate: '1000' }],
      'stock-movements': [
        { ...entry, reference: 'U1', article: 'A', exchangeRate: null },
        { ...entry, reference: 'U2', article: 'B', exchangeRate: '1100.5' },
      ],
    });
    expect(await stamps(company)).toEqual(['U1 1500 3000', 'U2 1650.75 3301.5']);
    expect(
      await company.cells('articles', 'lastPurchaseCost', 'replacementCost', 'replacementCurrency'),
    ).toEqual([
      ['1500', '1.5', 'USD'],
      ['1650.75', '1.5', 'USD'],
    ]);
    await edit(company, 'U1', { currency: 'ARS' });
    expect(await stamps(company)).toContain('U1 1.5 3');
  });

  it('give back their stock when voided, and never their number', async () => {
    const company = await stocked(newCompany);
    await record(company, 'E1 03-01 entry 1 A 10 5', 'E2 03-02 entry 1 A 10 7');
    await edit(company, 'E2', { voided: true });
    expect(await balances(company)).toEqual(['A 1 10']);
    await company.undo(await record(company, 'E3 03-03 entry 1 A 1 5'));
    await record(company, 'E4 03-04 entry 1 A 1 5');
    expect(await company.cells('stock-movements', 'reference', 'number')).toEqual([
      ['E1', '0001-00000001'],
      ['E2', '0001-00000002'],
      ['E4', '0001-00000004'],
    ]);
  });

  it('rewrite nothing for a note, and follow a new reference or type code', async () => {
    const company = await stocked(newCompany);
    await record(company, 'E1 03-01 entry 1 A 10 5');
    const { tables } = await edit(company, 'E1', { notes: 'Remito 12' });
    expect(tables.map(({ table }) => table)).toEqual(['stock-movements']);
    const { changeset } = await company.run('rename', { table: 'stock-movements', from: 'E1', to: 'E9' });
    await company.run('rename', { table: 'movement-types', from: 'ENT', to: 'ING' });
    expect(await company.cells('stock-ledger', 'document', 'type')).toEqual([['E9', 'ING']]);
    await company.undo(changeset);
    expect(await company.cells('stock-ledger', 'document', 'type')).toEqual([['E1', 'ING']]);
  });

  it('come back by undo as their articles now are', async () => {
    const company = await stocked(newCompany, [{ code: 'B', tracksStock: false }]);
    await record(company, 'E 03-01 entry 1 A 10 5', 'E 03-01 entry 1 B 4 5');
    const { changeset } = await remove(company, 'E');
    await company.load({
      articles: [
        { code: 'A', tracksStock: false },
        { code: 'B', tracksStock: true },
      ],
    });
    expect((await company.undo(changeset)).faults).toEqual([]);
    expect(await balances(company)).toEqual(['B 1 4']);
    expect(await company.discrepancies()).toEqual([]);
  });

  it('update the last purchase by date, and are undone in any order', async () => {
    const company = await stocked(newCompany, [{ code: 'A', lastPurchaseCost: '1' }]);
    const last = async () =>
      (await company.rows('articles')).find(({ code }) => code === 'A').lastPurchaseCost;
    const first = await record(company, 'E1 03-10 entry 1 A 1 10');
    const second = await record(company, 'E2 03-20 entry 1 A 1 12');
    await record(company, 'E0 03-01 entry 1 A 1 8');
    expect(await last()).toBe('12');
    expect((await company.undo(first)).faults).toEqual([]);
    expect(await last()).toBe('12');
    await company.undo(second);
    expect(await last()).toBe('8');
    await remove(company, 'E0');
    expect(await last()).toBe('1');
  });

  it('leave a typed cost standing until a more recent purchase', async () => {
    const company = await stocked(newCompany);
    const last = async () => (await company.rows('articles'))[0].lastPurchaseCost;
    const type = (lastPurchaseCost) => company.load({ articles: [{ code: 'A', lastPurchaseCost }] });
    await record(company, 'E1 03-10 entry 1 A 1 10');
    await company.undo((await type('15')).changeset);
    expect(await last()).toBe('10');
    await type('11');
    await record(company, 'E0 03-01 entry 1 A 1 8');
    expect(await last()).toBe('11');
    const later = await record(company, 'E2 03-10 entry 1 A 1 12');
    expect(await last()).toBe('12');
    await company.undo(later);
    expect(await last()).toBe('11');
    await type(null);
    expect(await last()).toBe('10');
    await remove(company, 'E0');
    await remove(company, 'E1');
    await type('3');
    expect(await company.load({ articles: [{ code: 'A', _action: 'delete' }] })).toMatchObject({
      deleted: 1,
    });
  });

  it('hold their articles and types to what they were', async () => {
    const company = await stocked(newCompany, [{ code: 'FLETE', tracksStock: false }]);
    const { warnings } = await company.push(
      movements('E 03-01 entry 1 A 10 5', 'E 03-01 entry 1 FLETE 1 80'),
    );
    expect(located(warnings)).toEqual(['E3 untracked-article']);
    expect(await balances(company)).toEqual(['A 1 10']);
    const { faults } = await company.push({
      articles: [
        ['code', 'tracksStock'],
        ['A', false],
        ['B', false],
        ['FLETE', true],
      ],
    });
    expect(located(faults)).toEqual(['B2 tracking-locked', 'B4 tracking-locked']);
    const deletion = await company.push({
      articles: [
        ['code', '_action'],
        ['A', 'delete'],
      ],
    });
    expect(deletion).toMatchObject({ changeset: null, rejected: 1 });
    const types = await company.push({
      'movement-types': [
        ['code', 'costOfSales', 'updatesReplacement'],
        ['ENT', false, true],
        ['COM', true, true],
        ['CON', false, true],
      ],
    });
    expect(located(types.faults)).toEqual(['C2 movement-type-in-use', 'B3 invalid-flag', 'C4 invalid-flag']);
    const closing = await company.push({
      warehouses: [
        ['code', 'active'],
        ['1', false],
      ],
    });
    expect(located(closing.warnings)).toEqual(['B2 warehouse-holds-stock']);
  });
});
