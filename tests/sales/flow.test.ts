import { expect, it } from 'vitest';
import { withCompanies } from '../support/books.js';
import { document, faultsOf, headerOf, linesOf, pushRows, shopOf, stockOf } from './shop.js';

const ORDER = document(
  'P1',
  { freight: '50' },
  { article: 'A', quantity: '10', price: '90', fixedDiscount: '10' },
  { article: 'B', quantity: '4' },
);
const from = (reference, ...lines) => document(reference, { customer: null, date: '2026-03-12' }, ...lines);
const progressOf = (company) =>
  linesOf(company, 'sales-orders', 'P1', 'pending', 'delivered', 'invoiced', 'progress', 'state');
const committedOf = async (company) =>
  (await company.cells('stock-commitments', 'document', 'article', 'quantity')).map((row) => row.join(' '));

withCompanies('from quote to invoice', (newCompany) => {
  it('delivers an order in parts and invoices it once, moving its stock once', async () => {
    const company = await shopOf(newCompany, { 'sales-orders': ORDER });
    expect(await committedOf(company)).toEqual(['P1 A 10', 'P1 B 4']);
    await company.load({ 'delivery-notes': from('R1', { order: 'P1', article: 'A', quantity: '3' }) });
    expect(await progressOf(company)).toEqual(['7 3 0 partial approved', '4 0 0 partial approved']);
    expect([await committedOf(company), await stockOf(company, 'A')]).toEqual([['P1 A 7', 'P1 B 4'], 97]);

    const invoice = { 'sales-invoices': from('F1', { order: 'P1' }) };
    await company.load(invoice);
    expect(
      await linesOf(
        company,
        'sales-invoices',
        'F1',
        'article',
        'quantity',
        'fixedDiscount',
        'deliveryNote',
        'movesStock',
      ),
    ).toEqual(['A 3 3 R1 false', 'A 7 7 null true', 'B 4 null null true']);
    // 890 and the freight at 21 %, and 160 at 10.5 %.
    expect(await headerOf(company, 'F1')).toMatchObject({ customer: 'C1', net: '1100', total: '1314.2' });
    expect((await headerOf(company, 'P1', 'sales-orders')).total).toBe('1314.2');
    expect(await progressOf(company)).toEqual(['0 10 10 done fulfilled', '0 4 4 done fulfilled']);
    expect([await committedOf(company), await stockOf(company, 'A'), await stockOf(company, 'B')]).toEqual([
      [],
      90,
      96,
    ]);
    expect(await pushRows(company, invoice)).toMatchObject({ changeset: null, faults: [] });
    expect(await faultsOf(company, { 'sales-invoices': from('F2', { order: 'P1' }) })).toEqual([
      'order nothing-pending',
    ]);
    expect(await company.discrepancies()).toEqual([]);
  });

  it('refuses more than is pending, another customer, and an article that was not ordered', async () => {
    const company = await shopOf(newCompany, { 'sales-orders': ORDER });
    const deliveries = [
      ...from('R1', { order: 'P1', article: 'A', quantity: '6' }),
      ...from('R2', { order: 'P1', article: 'A', quantity: '5' }),
      ...from('R3', { order: 'P1', article: 'X', quantity: '1' }),
      ...from('R4', { order: 'P1', article: 'B', quantity: '1', customer: 'C2' }),
    ];
    const { faults, created } = await pushRows(company, { 'delivery-notes': deliveries }, { partial: true });
    expect(faults.map(({ record, code }) => `${record} ${code}`).sort()).toEqual([
      'R2 · 1 beyond-pending',
      'R3 · 1 not-in-source',
      'R4 differs-from-source',
    ]);
    expect(faults.find(({ code }) => code === 'beyond-pending').message).toContain('has 4 pending');
    expect([created, await stockOf(company, 'A')]).toEqual([1, 94]);
  });

  it('locks a document until its successor is gone, against undo too', async () => {
    const company = await shopOf(newCompany);
    const created = await company.load({ 'sales-orders': ORDER });
    const raised = await company.push((await company.sheet('sales-orders')).set(0, { quantity: 20 }));
    const delivered = await company.load({ 'delivery-notes': from('R1', { order: 'P1' }) });
    const edit = async (cells) =>
      (await company.push((await company.sheet('sales-orders')).set(0, cells))).faults.map(
        ({ code }) => code,
      );
    expect([
      await edit({ price: 1 }),
      await edit({ status: 'void' }),
      await edit({ notes: 'Urgente' }),
    ]).toEqual([['document-locked'], ['document-locked'], []]);
    expect((await company.undo(raised.changeset)).faults).toMatchObject([{ code: 'document-locked' }]);
    expect((await company.undo(created.changeset)).changeset).toBeNull();

    expect((await company.undo(delivered.changeset)).faults).toEqual([]);
    expect(await progressOf(company)).toEqual(['20 0 0 pending approved', '4 0 0 pending approved']);
    expect([await edit({ price: 1 }), await stockOf(company, 'A')]).toEqual([[], 100]);
  });

  it('leaves for a delivery note what an invoice does not move', async () => {
    const company = await shopOf(newCompany, {
      'delivery-notes': document('R1', {}, { article: 'A', quantity: '2' }),
    });
    await company.load({
      'sales-invoices': from('F1', { deliveryNote: 'R1' }, { article: 'B', quantity: '5' }),
    });
    expect([await stockOf(company, 'A'), await stockOf(company, 'B'), await committedOf(company)]).toEqual([
      98,
      100,
      ['F1 B 5'],
    ]);
    expect(await company.run('deliver-invoices', { date: '2026-03-13' })).toMatchObject({
      created: 1,
      faults: [],
    });
    expect([await stockOf(company, 'B'), await committedOf(company)]).toEqual([95, []]);
    expect((await company.run('invoice-delivery-notes', {})).warnings).toMatchObject([
      { code: 'nothing-in-scope' },
    ]);
  });

  it('invoices a batch of delivery notes, one invoice a customer, with exceptions', async () => {
    const line = { article: 'A', quantity: '1' };
    const company = await shopOf(newCompany, {
      'delivery-notes': [
        ...document('R1', {}, line),
        ...document('R2', { customer: 'C2' }, line),
        ...document('R3', {}, line, { article: 'B', quantity: '1' }),
        ...document('R4', {}, line),
        ...document('R5', { date: '2026-04-01' }, line),
      ],
    });
    const options = { to: '2026-03-31', date: '2026-03-31', except: 'r4' };
    expect((await company.run('invoice-delivery-notes', { ...options, except: 'R44' })).faults).toMatchObject(
      [{ field: 'except' }],
    );
    expect(await company.run('invoice-delivery-notes', options)).toMatchObject({
      created: 2,
      skipCount: 1,
      faults: [],
    });
    expect(
      (await company.report('sales-documents')).map(({ reference, total }) => `${reference} ${total}`),
    ).toEqual(['FAC-R1 286.2', 'FAC-R2 100']);
    expect(
      (await company.report('pending-sales', { documents: 'delivery-notes' })).map(
        ({ reference }) => reference,
      ),
    ).toEqual(['R4', 'R5']);
    expect([(await headerOf(company, 'R3', 'delivery-notes')).number, await stockOf(company, 'A')]).toEqual([
      '0001-00000003',
      95,
    ]);
  });

  it('turns a prospect into a customer with its first order', async () => {
    const header = { customer: null, buyerName: 'Obras Nuevas SRL', buyerTaxId: '30-60000000-0' };
    const company = await shopOf(newCompany, {
      customers: [{ code: '0041', name: 'Otro' }],
      'sales-quotes': document('Q1', header, { description: 'Portón a medida', price: '1000' }),
    });
    const { changeset, faults } = await company.run('order-quote', { quote: 'Q1', date: '2026-03-11' });
    expect(faults).toEqual([]);
    expect(await headerOf(company, 'PED-Q1', 'sales-orders')).toMatchObject({
      customer: '0042',
      customerName: 'Obras Nuevas SRL',
      total: '1210',
    });
    expect(await headerOf(company, 'Q1', 'sales-quotes')).toMatchObject({ customer: '0042', state: 'done' });
    await company.undo(changeset);
    expect(await headerOf(company, 'Q1', 'sales-quotes')).toMatchObject({ customer: null, state: 'pending' });
  });

  it('serves only approved orders, and never reopens a closed one', async () => {
    const company = await shopOf(newCompany, {
      'sales-settings': [{ ordersNeedApproval: true }],
      'sales-orders': ORDER,
    });
    const delivery = { 'delivery-notes': from('R1', { order: 'P1', article: 'B' }) };
    const setStatus = async (status) =>
      (await company.push((await company.sheet('sales-orders')).set(0, { status }))).faults.map(
        ({ code }) => code,
      );
    expect([await faultsOf(company, delivery), await committedOf(company)]).toEqual([
      ['order order-not-approved'],
      [],
    ]);
    await setStatus('Aprobado');
    expect([await faultsOf(company, delivery), await committedOf(company)]).toEqual([[], ['P1 A 10']]);
    expect([await setStatus('Cerrado'), await committedOf(company), await setStatus('Aprobado')]).toEqual([
      [],
      [],
      ['order-finished'],
    ]);
  });

  it('lets orders take stock, by a setting', async () => {
    const company = await shopOf(newCompany, {
      'stock-settings': [{ ordersTakeStock: true }],
      'sales-orders': ORDER,
    });
    expect(
      await faultsOf(company, { 'sales-invoices': document('F1', {}, { article: 'A', quantity: '91' }) }),
    ).toHaveLength(1);
    expect(
      await faultsOf(company, {
        'sales-invoices': [
          ...document('F1', {}, { article: 'A', quantity: '90' }),
          ...from('F2', { order: 'P1' }),
        ],
      }),
    ).toEqual([]);
  });
});

withCompanies(
  'repricing open orders',
  (newCompany) => {
    const order = (reference, header, line) =>
      document(reference, header, { article: 'A', quantity: '2', ...line });
    const pricesOf = async (company) =>
      Object.fromEntries(await company.cells('sales-orders', 'reference', 'price'));
    const DOUBLE = { list: 'L1', method: 'coefficient', value: '2' };

    it("follows the list only where an open order had the list's price", async () => {
      const company = await shopOf(newCompany, {
        prices: [{ list: 'L1', article: 'A', price: '150000' }],
        series: [{ code: '2', name: 'Licitaciones', pointOfSale: 2, repriced: false }],
        'sales-orders': [
          order('OPEN', {}),
          order('ENTERED', { status: 'entered' }),
          order('AGREED', {}, { price: '149000' }),
          order('WEB', { web: true }),
          order('TENDER', { series: '2' }),
          order('CLOSED', { status: 'closed' }),
          order('OLD', { date: '2026-02-01' }),
          order('BEGUN', {}),
          order('SHIPPED', {}),
        ].flat(),
        'delivery-notes': from('R1', { order: 'SHIPPED', quantity: '1' }),
        'sales-invoices': from('F1', { order: 'BEGUN', quantity: '1' }),
      });
      expect(
        (await company.previewRun('update-prices', { ...DOUBLE, updateOrders: false })).tables.map(
          ({ table }) => table,
        ),
      ).toEqual(['prices']);
      const { changeset, faults, skipCount } = await company.run('update-prices', {
        ...DOUBLE,
        ordersFrom: '2026-03-01',
      });
      expect([faults, skipCount]).toEqual([[], 4]);
      const kept = {
        AGREED: '149000',
        WEB: '150000',
        TENDER: '150000',
        CLOSED: '150000',
        OLD: '150000',
        BEGUN: '150000',
      };
      expect(await pricesOf(company)).toEqual({
        OPEN: '300000',
        ENTERED: '300000',
        SHIPPED: '300000',
        ...kept,
      });
      expect((await headerOf(company, 'OPEN', 'sales-orders')).total).toBe('726000');
      await company.undo(changeset);
      expect((await headerOf(company, 'OPEN', 'sales-orders')).total).toBe('363000');
    });

    it("follows a customer's own price, and then not the list's", async () => {
      const company = await shopOf(newCompany, {
        'price-lists': [{ code: 'BASE', name: 'Base' }],
        prices: [{ list: 'BASE', article: 'A', price: '150000' }],
        'customer-prices': [
          { list: 'BASE', article: 'A', customer: 'C1', price: '130000' },
          { list: 'L1', article: 'A', customer: 'C1', price: '120000' },
        ],
        'sales-orders': [
          order('OWN', {}),
          order('OTHER', {}, { price: '130000' }),
          order('LIST', {}, { price: '100' }),
        ].flat(),
      });
      await company.run('update-prices', { ...DOUBLE, baseList: 'BASE', customerPrices: true });
      expect(await pricesOf(company)).toEqual({ OWN: '260000', OTHER: '130000', LIST: '100' });
    });
  },
  { databases: ['sqlite'] },
);
