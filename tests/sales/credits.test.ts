import { expect, it } from 'vitest';
import { withCompanies } from '../support/books.js';
import { document, faultsOf, headerOf, linesOf, pushRows, shopOf, stockOf } from './shop.js';

const INVOICES = 'sales-invoices';
const screws = (quantity, more) => ({ article: 'A', quantity: String(quantity), ...more });
const note = (reference, ...lines) => ({
  [INVOICES]: document(reference, { type: 'NC', invoice: 'F' }, ...lines),
});
const delivery = (reference, quantity) => ({
  'delivery-notes': document(reference, { invoice: 'F' }, screws(quantity)),
});
const committed = (company) => company.cells('stock-commitments', 'document', 'quantity');
const said = (notes) => notes.map(({ field, code }) => `${field} ${code}`);

async function edit(company, table, reference, cells) {
  const sheet = await company.sheet(table, { where: [`reference=${reference}`] });
  return said((await company.push(sheet.set(0, cells))).faults);
}

withCompanies('a credit note', (newCompany) => {
  const sold = (line) => shopOf(newCompany, { [INVOICES]: document('F', {}, line) });

  it('for goods that have not left calls off their delivery, and brings none in', async () => {
    const company = await sold(screws(10, { movesStock: false }));
    const { changeset } = await company.load(note('N', screws(7)));
    expect([await stockOf(company, 'A'), await committed(company)]).toEqual([100, [['F', '3']]]);
    expect(await pushRows(company, note('N', screws(7)))).toMatchObject({ unchanged: 1, faults: [] });
    expect(await faultsOf(company, delivery('R', 4))).toEqual(['quantity beyond-pending']);
    expect(await edit(company, INVOICES, 'N', { quantity: 11 })).toEqual(['quantity beyond-pending']);
    await company.undo(changeset);
    expect(await committed(company)).toEqual([['F', '10']]);

    await company.load(note('REBAJA', screws(10, { price: '1', movesStock: false })));
    expect(await committed(company)).toEqual([['F', '10']]);
    expect(await company.discrepancies()).toEqual([]);
  });

  it('cancels a partly delivered invoice: what left comes back, and the rest stays', async () => {
    const company = await sold(screws(10, { movesStock: false, fixedDiscount: '100' }));
    const delivered = await company.load(delivery('R', 4));
    expect(await faultsOf(company, note('N', screws(10)))).toEqual(['quantity beyond-sold']);
    await company.run('correct-invoice', { invoice: 'F', reference: 'N' });
    expect(await linesOf(company, INVOICES, 'N', 'quantity', 'movesStock', 'amount')).toEqual([
      '4 true 360',
      '6 false 540',
    ]);
    expect([await stockOf(company, 'A'), await committed(company)]).toEqual([100, []]);
    expect(await company.call('customer-balance', 'C1')).toBe(0);
    expect(said((await company.undo(delivered.changeset)).faults)).toEqual(['_action document-locked']);
    expect(await company.discrepancies()).toEqual([]);
  });

  it('brings back no more than was sold', async () => {
    const company = await sold(screws(10));
    await company.load(note('N1', screws(6)));
    expect(await faultsOf(company, note('N2', screws(5)))).toEqual(['quantity beyond-sold']);
    expect(await edit(company, INVOICES, 'F', { quantity: 5, price: 200 })).toEqual([
      'quantity document-locked',
    ]);
    await company.run('correct-invoice', { invoice: 'F', reference: 'N2' });
    expect(await linesOf(company, INVOICES, 'N2', 'quantity')).toEqual(['4']);
    expect(said((await company.run('correct-invoice', { invoice: 'F' })).faults)).toEqual([
      'invoice nothing-to-credit',
    ]);
    expect(await stockOf(company, 'A')).toBe(100);
  });

  it('brings nothing back from a debit note, and does from an invoice of an earlier system', async () => {
    const company = await shopOf(newCompany, {
      [INVOICES]: [
        ...document('D', { type: 'ND' }, screws(3)),
        ...document('F', { number: 'A 0001-00000001' }, screws(5, { movesStock: false })),
      ],
    });
    for (const invoice of ['D', 'F']) await company.run('correct-invoice', { invoice });
    expect(await stockOf(company, 'A')).toBe(105);
    expect(await company.call('customer-balance', 'C1')).toBe(0);
  });

  it('may lower the price of a service several times', async () => {
    const service = (price) => ({ article: 'S', quantity: '1', price });
    const company = await sold(service('100'));
    for (const reference of ['N1', 'N2'])
      expect((await company.load(note(reference, service('30')))).warnings).toEqual([]);
    // 40 with 21 %.
    expect(await company.call('customer-balance', 'C1')).toBe(48.4);
  });

  it("takes its share of the line's fixed discount", async () => {
    const company = await sold(screws(10, { fixedDiscount: '100' }));
    await company.load(note('N', screws(4)));
    expect(await headerOf(company, 'N')).toMatchObject({ net: '360', total: '435.6' });
  });

  it('is doubted if its invoice has the article at two prices, until it names the line', async () => {
    const company = await shopOf(newCompany, {
      [INVOICES]: document('F', {}, screws(5), screws(5, { price: '60' })),
    });
    expect(said((await company.load(note('N1', screws(1)))).warnings)).toEqual(['price several-prices']);
    expect((await company.load(note('N2', screws(1, { sourceLine: 2 })))).warnings).toEqual([]);
    expect((await headerOf(company, 'N2')).net).toBe('60');
    expect(await stockOf(company, 'A')).toBe(92);
  });

  it('is doubted if it does not fit its invoice, and refused if its type was forgotten', async () => {
    const company = await sold(screws(1));
    const { warnings } = await company.load(note('N', { article: 'B', quantity: '5', date: '2026-02-01' }));
    expect(said(warnings)).toEqual([
      'date note-before-invoice',
      'invoice over-credited',
      'article not-on-invoice',
    ]);
    // 5 × 40 with 10.5 % is 221, against 121.
    expect(warnings[1].message).toContain('by 100.00.');
    expect(await faultsOf(company, { [INVOICES]: document('G', { invoice: 'F' }, screws(1)) })).toEqual([
      'type invoice-corrects',
    ]);
  });
});
