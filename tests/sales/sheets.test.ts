import { expect, it } from 'vitest';
import { runReport } from '../../server/changes/report.js';
import { csvBook, withCompanies } from '../support/books.js';
import { shopOf } from './shop.js';

withCompanies('the sheets of sales', (newCompany) => {
  it('are told apart by a word of their name when their columns are the same', async () => {
    const company = await shopOf(newCompany);
    const text = 'Referencia;Fecha;Cliente;Artículo;Cantidad\nD1;20/03/2026;C1;A;2\n';
    const readAs = async (name) => {
      const { readings, faults } = await company.preview(await csvBook(text, name));
      return faults[0]?.code ?? readings[0].table;
    };
    expect(await readAs('facturas_marzo.csv')).toBe('sales-invoices');
    expect(await readAs('2026-03 Pedidos del norte.csv')).toBe('sales-orders');
    expect(await readAs('facturas de pedidos.csv')).toBe('ambiguous-sheet');
    expect(await readAs('marzo.csv')).toBe('ambiguous-sheet');
  });

  it("explain a total with the country's own tax, and its thousands marked", async () => {
    const company = await newCompany('PE', 'es');
    await company.load({ customers: [{ code: 'C1', name: 'Bodega' }] });
    const text = 'reference,customer,description,price\nF1,C1,Asesoría,1000000\n';
    const [invoice] = (await company.preview(await csvBook(text, 'facturas.csv'))).changes;
    expect(invoice.cells.find(({ field }) => field === 'total').steps).toContainEqual({
      label: 'IGV: 18 % de 1.000.000,00',
      value: '180000',
    });
  });

  it.each([
    ['ageing', 'document', { by: 'instalment' }],
    ['collections-due', 'adjustment', { alternatives: true }],
    ['trial-balance', 'earlierDebit', { year: '2026', earlierYear: true }],
    ['cost-of-sales', 'document', { detail: true }],
    ['commissions', 'reference', { detail: true }],
    ['stock-at-date', 'warehouse', { byWarehouse: true }],
    ['stock-by-category', 'warehouse', { byWarehouse: true }],
    ['stock-comparative', 'quantityB', { warehouseB: '1' }],
  ])('%s has the column %s only when it is asked for', async (name, column, options) => {
    const company = await newCompany();
    await company.load({ 'fiscal-years': [{ code: '2026', start: '2026-01-01', end: '2026-12-31' }] });
    const columnsWith = (given) =>
      company.read(async (desk) => {
        const { columns } = await runReport(desk, desk.catalog.report(name), given);
        return columns.map((each) => each.name);
      });
    expect(await columnsWith({})).not.toContain(column);
    expect(await columnsWith(options)).toContain(column);
  });
});
