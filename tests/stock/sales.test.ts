import { expect, it } from 'vitest';
import { jsonBook } from '../../server/sheets/given-books.js';
import { withCompanies } from '../support/books.js';
import { edit, MARCH, movements, record, reported, stocked } from './support.js';

const sale = (reference, day, more) => ({
  reference,
  date: `2025-${day}`,
  customer: 'C',
  article: 'A',
  price: '20',
  ...more,
});

const codesOf = async (company, name, rows) =>
  (await company.push(jsonBook([{ name, rows }]), { partial: true })).faults.map(({ code }) => code);

async function shop(newCompany, ...rows) {
  const company = await stocked(newCompany);
  await company.load({ customers: [{ code: 'C', name: 'Cliente de prueba' }] });
  await record(company, ...rows);
  return company;
}

const costs = (company, more) =>
  reported(company, 'cost-of-sales', { detail: true, ...more }, 'document', 'quantity', 'cost');

withCompanies('the cost of sales', (newCompany) => {
  async function march() {
    const company = await shop(newCompany, ...MARCH.filter((row) => !row.includes('exit')));
    await company.load({
      'sales-invoices': [
        sale('V1', '03-10', { quantity: '90', price: '17', documentDiscount: '0' }),
        sale('V2', '03-20', { quantity: '20', price: '21.8', documentDiscount: '25' }),
      ],
    });
    return company;
  }

  it('gives the profit on cost, on each basis', async () => {
    const company = await march();
    const row = (parameters) =>
      reported(company, 'cost-of-sales', parameters, 'quantity', 'sales', 'cost', 'profitPercent', 'balance');
    expect(await row({})).toEqual(['110 1857 1238 50 80']);
    expect(await row({ documents: 'stock' })).toEqual(['110 1857 1238 50 80']);
    expect(await row({ prorated: false, from: '2025-03-11' })).toEqual(['20 436 248 75.81 80']);
    expect(await row({ basis: 'last-purchase' })).toEqual(['110 1857 1595 16.43 80']);
    expect(await row({ basis: 'last-purchase-then' })).toEqual(['110 1857 1460 27.19 80']);
    expect(await row({ basis: 'standard' })).toEqual(['110 1857 0  80']);
  });

  it("takes back a return at its invoice's month's average, or else at the running one", async () => {
    const company = await march();
    await record(company, 'E 04-01 entry 1 A 20 22.65');
    await company.load({
      'sales-invoices': [
        sale('N1', '04-02', { type: 'NC', quantity: '10', invoice: null }),
        sale('N2', '04-03', { type: 'NC', quantity: '10', invoice: 'V1' }),
        sale('N3', '04-04', { type: 'NC', quantity: '10', price: '1', invoice: 'V1', movesStock: false }),
      ],
    });
    expect(await costs(company, { from: '2025-04-01' })).toEqual([
      'N1 -10 -146.5',
      'N2 -10 -126.5',
      'N3 0 0',
    ]);
    await edit(company, 'M25', { unitCost: 2.5 });
    expect(await costs(company, { from: '2025-04-03', to: '2025-04-03' })).toEqual(['N2 -10 -136.5']);
    expect(await company.discrepancies()).toEqual([]);
  });

  it('follows the goods through delivery notes, before or after the invoice', async () => {
    const company = await shop(newCompany, 'E1 03-01 entry 1 A 2 4', 'E2 03-01 entry 1 A 4 3');
    await company.load({ 'delivery-notes': [sale('R1', '03-02', { quantity: '3' })] });
    await company.load({
      'sales-invoices': ['V1', 'V2', 'V3'].map((name) =>
        sale(name, '03-03', { quantity: '1', deliveryNote: 'R1' }),
      ),
    });
    await company.load({ 'sales-invoices': [sale('V4', '03-04', { quantity: '3', movesStock: false })] });
    expect(await costs(company)).toEqual(['V1 1 3.33', 'V2 1 3.34', 'V3 1 3.33', 'V4 3 0']);
    await company.load({ 'delivery-notes': [sale('R2', '03-05', { quantity: '3', invoice: 'V4' })] });
    const { changeset } = await edit(company, 'E1', { unitCost: 9 });
    expect(await costs(company)).toEqual(['V1 1 5', 'V2 1 5', 'V3 1 5', 'V4 3 15']);
    const moved = await reported(
      company,
      'cost-of-sales',
      { detail: true, documents: 'stock' },
      'document',
      'sales',
      'cost',
    );
    expect(moved).toEqual(['R1 60 15', 'R2 60 15']);
    await company.undo(changeset);
    expect((await costs(company)).at(-1)).toBe('V4 3 10');
    expect(await company.discrepancies()).toEqual([]);
  });

  it('is posted month by month, and never twice', async () => {
    const company = await march();
    await record(company, 'S 04-10 exit 1 A 10');
    await company.load({
      'stock-movements': [{ reference: 'U', date: '2025-04-11', type: 'CON', article: 'A', quantity: '1' }],
    });
    const post = (until) => company.run('post-cost-of-sales', { until });
    const posted = async () =>
      (await company.cells('cost-postings', 'reference', 'date', 'amount')).map((row) => row.join(' '));
    await post('2025-04-30');
    expect(await posted()).toEqual(['CMV-2025-03 2025-03-31 1238', 'CMV-2025-04 2025-04-30 126.5']);
    expect(await post('2025-04-30')).toMatchObject({
      changeset: null,
      warnings: [{ code: 'nothing-to-post' }],
    });
    expect((await post('2025-03-31')).faults[0].code).toBe('already-posted');

    // The debit note was 80 more: 1 more for each of the 80 units, of which 10 were sold.
    await edit(company, 'M25', { unitCost: 2.5 });
    await company.undo((await post('2025-04-30')).changeset);
    await company.load({ 'ledger-settings': [{ lockedUntil: '2025-04-30' }] });
    expect((await post('2025-04-30')).faults[0].code).toBe('locked-period');
    await post('2025-05-31');
    expect((await posted()).at(-1)).toBe('CMV-2025-05 2025-05-31 10');
    const books = await reported(
      company,
      'trial-balance',
      { from: '2025-01-01', to: '2025-12-31' },
      'account',
      'debit',
      'credit',
    );
    expect(books).toEqual(expect.arrayContaining(['11501 0 1374.5', '51101 1374.5 0']));
    expect(await company.discrepancies()).toEqual([]);
  });

  it('keeps what orders have taken, where they take stock', async () => {
    const company = await shop(newCompany, 'E 03-01 entry 1 A 10 5');
    await company.load({ 'stock-settings': [{ ordersTakeStock: true }] });
    const orders = [
      sale('P1', '03-02', { quantity: '6' }),
      sale('P2', '03-02', { quantity: '5' }),
      sale('P3', '03-02', { quantity: '2' }),
    ];
    expect(await codesOf(company, 'sales-orders', orders)).toEqual(['stock-committed']);
    const { faults } = await company.push(movements('S 03-03 exit 1 A 3'));
    expect(faults).toMatchObject([
      { cell: 'F2', message: expect.stringContaining('has 2 of "A" that no order has taken, and 3') },
    ]);
    const invoices = [
      sale('V1', '03-03', { quantity: '3', order: null }),
      sale('V2', '03-03', { quantity: '6', order: 'P1' }),
    ];
    expect(await codesOf(company, 'sales-invoices', invoices)).toEqual(['stock-committed']);
    expect(await reported(company, 'stock-by-article', {}, 'onHand', 'committed')).toEqual(['4 2']);
  });
});
