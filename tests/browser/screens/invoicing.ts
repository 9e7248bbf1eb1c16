import { beforeAll, expect, it } from 'vitest';
import { COLOURS } from '../../../server/values/workbook-parts.js';
import { seesAccessibly } from './axe.js';
import { button, eventually, listed, press, pull, sees, texts, title } from './office.js';

/** An overview's rows, totals included. */
const overview = async (page, name) =>
  (await texts(page.getByRole('table', { name, exact: true }).getByRole('row'))).slice(1);

export function invoicing(office) {
  /** The search finds only what the test goes on to type. */
  async function pullEmpty(table, search) {
    const { page, excel } = await office.pane();
    await pull({ page, excel }, table, search);
    const columns = (...headers) => excel.rows().map((row) => headers.map((header) => row[header]));
    return { page, excel, columns };
  }

  async function save(page, label) {
    await press(page, label);
    await sees(page, 'está al día');
  }

  beforeAll(async () => {
    await office.load('price-lists', [{ code: 'FV', name: 'Corralón' }]);
    await office.load('articles', [
      { code: 'CEM', name: 'Cemento 50 kg' },
      { code: 'CAL', name: 'Cal hidratada', vatRate: '10.5' },
    ]);
    await office.load('prices', [
      { list: 'FV', article: 'CEM', price: '10000' },
      { list: 'FV', article: 'CAL', price: '4000' },
    ]);
    await office.load('customers', [
      { code: 'OBRA', name: 'Obras del Ejemplo S.A.', taxId: '30500000003', priceList: 'FV' },
    ]);
    const entry = {
      reference: 'INICIAL',
      date: '2026-01-02',
      kind: 'entry',
      quantity: '500',
      unitCost: '100',
    };
    await office.load(
      'stock-movements',
      ['CEM', 'CAL'].map((article) => ({ ...entry, article })),
    );
    const order = { reference: 'PED-1', date: '2026-03-02', customer: 'OBRA' };
    await office.load('sales-orders', [
      { ...order, article: 'CEM', quantity: '10' },
      { ...order, article: 'CAL', quantity: '5' },
    ]);
  });

  it('types invoices, fixes a cell, sees what they do, saves, edits a line and undoes', async () => {
    const { page, excel, columns } = await pullEmpty('Facturas de venta', 'FV-');
    excel.paste('A2', [['FV-1', '2026-03-10', null, 'OBRA']]);
    excel.type(excel.find('FV-1', 'Artículo'), 'CEM');
    excel.type(excel.find('FV-1', 'Cantidad'), 100);
    excel.addRow({ Artículo: 'CALL', Cantidad: 20 });
    excel.addRow({ Referencia: 'FV-2', Fecha: '2026-03-11', Pedido: 'PED-1', Total: 143000 });

    await excel.pressRibbon('review');
    await eventually(() => listed(page, '1 error')).toEqual([expect.stringContaining('«CALL»')]);
    const wrong = excel.find('CALL', 'Artículo');
    await eventually(() => excel.cell(wrong).fill).toBe(`#${COLOURS.fault}`);
    excel.type(wrong, 'CAL');
    await press(page, 'Revisar de nuevo');

    // 100 × 10.000 at 21 % and 20 × 4.000 at 10,5 %; the order has 10 and 5 of them.
    await eventually(() => overview(page, 'Facturas de venta')).toEqual([
      'FV-1 Obras del Ejemplo S.A. 1.080.000,00 218.400,00 1.298.400,00',
      'FV-2 Obras del Ejemplo S.A. 120.000,00 23.100,00 143.100,00',
      'Total ARS 1.200.000,00 241.500,00 1.441.500,00',
    ]);
    expect(await listed(page, '1 aviso')).toEqual([expect.stringMatching(/143\.000,00.+143\.100,00/)]);
    expect(await overview(page, 'Stock')).toEqual([
      'CAL Cal hidratada · Principal 500 -25 475',
      'CEM Cemento 50 kg · Principal 500 -110 390',
    ]);
    expect((await overview(page, 'Libro diario')).at(-1)).toBe('Total 1.441.500,00 1.441.500,00');
    expect(await overview(page, 'Saldos de clientes')).toEqual([
      'OBRA Obras del Ejemplo S.A. 0,00 1.441.500,00 1.441.500,00',
    ]);
    await press(page, 'Asiento de cada comprobante');
    expect(await overview(page, 'Asiento de cada comprobante')).toContainEqual(
      expect.stringMatching(/^41100 .+ 120\.000,00$/),
    );
    await page.getByRole('button', { name: /^1\.298\.400,00/ }).click();
    expect(await listed(page, 'Cálculo')).toContainEqual(expect.stringMatching(/10,5 %.+8\.400,00$/));
    await press(page, 'Registros que se derivan');
    await press(page, 'Cuotas: 2 nuevos');
    await seesAccessibly(page, 'FV-2-01');

    await save(page, 'Guardar 2 cambios');
    expect(await overview(page, 'Facturas de venta')).toEqual([
      'Total ARS 1.200.000,00 241.500,00 1.441.500,00',
    ]);
    const lines = () => columns('Referencia', 'Tipo', 'Cliente', 'Artículo', 'Cantidad', 'Precio', 'Total');
    const saved = [
      ['FV-1', 'FAC', 'OBRA', 'CEM', 100, 10000, 1298400],
      ['FV-1', 'FAC', 'OBRA', 'CAL', 20, 4000, ''],
      ['FV-2', 'FAC', 'OBRA', 'CEM', 10, 10000, 143100],
      ['FV-2', 'FAC', 'OBRA', 'CAL', 5, 4000, ''],
    ];
    expect(lines()).toEqual(saved);
    await press(page, 'Listo');
    await press(page, 'Revisar cambios');
    await sees(page, 'No hay cambios para enviar');

    excel.type(excel.find(['FV-1', 'CAL'], 'Cantidad'), 30);
    await press(page, 'Revisar de nuevo');
    await eventually(async () => (await overview(page, 'Facturas de venta'))[0]).toMatch(
      /antes 1\.298\.400,00 1\.342\.600,00$/,
    );
    await save(page, 'Guardar 1 cambio');
    expect(columns('Total').flat()).toEqual([1342600, '', 143100, '']);

    await press(page, 'Deshacer');
    await eventually(() => overview(page, 'Stock')).toEqual(['CAL Cal hidratada · Principal 465 10 475']);
    await save(page, 'Confirmar y deshacer');
    expect(lines()).toEqual(saved);

    await press(page, 'Ver el detalle');
    await eventually(() => listed(page, '1 cambio')).toEqual([
      expect.stringMatching(/^FV-1 .+ Cantidad 30 pasa a 20/),
    ]);
    expect(await overview(page, 'Stock')).toEqual(['CAL Cal hidratada · Principal 465 10 475']);
  });

  it('pages a long overview, in the preview and in history', async () => {
    const { page, excel } = await pullEmpty('Facturas de venta', 'LV-');
    const row = (number) => ({
      Referencia: `LV-${number}`,
      Fecha: '2026-03-20',
      Cliente: 'OBRA',
      Artículo: 'CEM',
      Cantidad: 1,
    });
    for (let number = 1; number <= 105; number++) excel.addRow(row(number));
    const lastPage = async () => {
      await button(page.getByRole('region', { name: 'Facturas de venta (105)' }), 'Última página').click();
      await eventually(() => overview(page, 'Facturas de venta')).toEqual([
        'LV-105 Obras del Ejemplo S.A. 10.000,00 2.100,00 12.100,00',
        'Total ARS 1.050.000,00 220.500,00 1.270.500,00',
      ]);
    };
    await excel.pressRibbon('review');
    await lastPage();
    await save(page, 'Guardar 105 cambios');
    await press(page, 'Ver el detalle');
    await lastPage();
  });

  it('fetches the lines of a long document as they are asked for', async () => {
    const { page, excel } = await pullEmpty('Facturas de venta', 'LARGA');
    excel.paste('A2', [['LARGA', '2026-03-21', null, 'OBRA']]);
    for (let line = 1; line <= 102; line++) excel.addRow({ Artículo: 'CAL', Cantidad: 1, Precio: line });
    const lastLine = async () => {
      await press(page, 'Ver 95 renglones más');
      await press(page, 'Ver 2 renglones más');
      await sees(page, '102 Cal hidratada Artículo CAL Cantidad 1 Precio 102,00');
    };
    await excel.pressRibbon('review');
    await lastLine();
    await save(page, 'Guardar 1 cambio');
    await press(page, 'Ver el detalle');
    await lastLine();
  });

  it('types a manual entry, balances it, saves and undoes', async () => {
    const { page, excel, columns } = await pullEmpty('Asientos', 'AS-');
    excel.paste('A2', [['AS-1', '2026-03-12', 'Depósito de la caja']]);
    excel.type(excel.find('AS-1', 'Cuenta'), '11102');
    excel.type(excel.find('AS-1', 'Debe'), 5000);
    excel.addRow({ Cuenta: '11101', Haber: 500 });
    await excel.pressRibbon('review');
    await eventually(() => listed(page, '1 error')).toEqual([expect.stringContaining('no balancea')]);
    excel.type(excel.find(500, 'Haber'), 5000);
    await press(page, 'Revisar de nuevo');
    await eventually(() => overview(page, 'Libro diario')).toEqual([
      expect.stringMatching(/^11101 .+ 5\.000,00$/),
      expect.stringMatching(/^11102 .+ 5\.000,00$/),
      'Total 5.000,00 5.000,00',
    ]);
    await save(page, 'Guardar 1 cambio');
    expect(columns('Referencia', 'Cuenta', 'Importe contabilizado')).toEqual([
      ['AS-1', '11102', 5000],
      ['AS-1', '11101', -5000],
    ]);

    await press(page, 'Deshacer');
    await sees(page, 'Total -5.000,00 -5.000,00');
    await save(page, 'Confirmar y deshacer');
    expect(await title(page)).toBe('Cambio deshecho');
    expect(columns('Referencia').flat().filter(Boolean)).toEqual([]);
  });

  it('types a late receipt, sees what it pays and the note that it raises, saves and undoes', async () => {
    await office.load('payment-terms', [
      { code: 'RECARGO', name: '30 días, o 5 % más', days: 30, firstDays: 10, firstPercent: '5' },
    ]);
    await office.load('customers', [{ code: 'TARDE', name: 'Pagos Lentos S.R.L.', terms: 'RECARGO' }]);
    const service = { description: 'Servicio', quantity: '1', price: '10000', includesVat: true };
    await office.load('sales-invoices', [
      { reference: 'FV-9', date: '2026-04-01', customer: 'TARDE', ...service },
    ]);
    const { page, excel, columns } = await pullEmpty('Recibos', 'RV-');
    excel.paste('A2', [['RV-1', '2026-05-05', 'TARDE']]);
    excel.type(excel.find('RV-1', 'Importe'), 12000);
    await excel.pressRibbon('review');

    await eventually(() => overview(page, 'Imputaciones y notas')).toEqual([
      'RV-1 Pagos Lentos S.R.L. 12.000,00 1.500,00',
      'FV-9-01 cuota que paga 10.500,00 0,00',
      expect.stringMatching(/ Vencimiento alternativo 500,00$/),
    ]);
    expect((await texts(page.getByRole('heading', { level: 2 }))).slice(0, 3)).toEqual([
      'Recibos (1)',
      'Imputaciones y notas',
      'Facturas de venta (1)',
    ]);
    expect(await overview(page, 'Saldos de clientes')).toEqual([
      'TARDE Pagos Lentos S.R.L. 10.000,00 -11.500,00 -1.500,00',
    ]);
    await save(page, 'Guardar 1 cambio');
    expect(columns('Referencia', 'Total', 'Sin imputar')).toEqual([['RV-1', 12000, 1500]]);
    await press(page, 'Deshacer');
    await sees(page, 'TARDE Pagos Lentos S.R.L. -1.500,00 11.500,00 10.000,00');
    await save(page, 'Confirmar y deshacer');
    expect(await office.stored('sales-invoices', 'balance', 'where=customer%3DTARDE')).toEqual(['10000']);
  });
}
