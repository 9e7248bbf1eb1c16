import ExcelJS from 'exceljs';
import { beforeAll, expect, it } from 'vitest';
import { seesAccessibly } from './axe.js';
import {
  button,
  download,
  eventually,
  listed,
  OTHER_COMPANY,
  press,
  pull,
  sees,
  signOut,
  texts,
} from './office.js';

const MANUAL = 27;

async function rowsIn({ bytes }) {
  const [sheet] = (await new ExcelJS.Workbook().xlsx.load(bytes)).worksheets;
  return sheet.getSheetValues().flatMap((row) => [row.slice(1)]);
}

export function repricing(office) {
  const prices = (list) => office.stored('prices', 'price', `where=list%3D${list}&search=taladro`);
  const setPrice = (list, article, price) => office.load('prices', [{ list, article, price }]);
  const screws = Array.from({ length: MANUAL }, (_, index) => `TOR-${index + 10}`);

  /** Two drills, at 1,000 and 2,345.67. */
  async function priceList(list, name) {
    await office.load('price-lists', [{ code: list, name }]);
    await office.load('prices', [
      { list, article: 'T-1', price: '1000' },
      { list, article: 'T-2', price: '2345.67' },
    ]);
  }

  beforeAll(() =>
    office.load('articles', [
      { code: 'T-1', name: 'Taladro chico' },
      { code: 'T-2', name: 'Taladro grande' },
      ...screws.map((code) => ({ code, name: 'Tornillo' })),
    ]),
  );

  it('reprices with a criterion, explains it in a sheet, recalculates a formula and undoes', async () => {
    await priceList('SEM', 'Semanal');
    // A price changed by hand is a manual one.
    for (const price of ['5', '6'])
      await office.load(
        'prices',
        screws.map((article) => ({ list: 'SEM', article, price })),
      );
    await office.load('price-criteria', [
      {
        code: 'LUNES',
        name: 'Cada lunes',
        list: 'SEM',
        method: 'percent',
        value: '12.5',
        correction: 'round',
        keepManual: true,
      },
    ]);
    const pane = await office.pane();
    const { page, excel } = pane;
    const formula = () => excel.value('Hoja1!A1');
    excel.type('A1', '=PLANILLA.PRECIO("T-2","SEM")');
    await eventually(formula).toBe(2345.67);
    await pull(pane, 'precios', 'SEM taladro');

    await excel.pressRibbon('processes');
    await page.getByRole('button', { name: /^Actualizar precios/ }).click();
    await page.getByLabel('Criterio guardado').selectOption('LUNES');
    await seesAccessibly(page, 'Respetar precios manuales: Sí');
    await press(page, 'Ver qué cambiará');
    // 2,345.67 × 1.125 = 2,638.87875, and 2,639 is 12.505 % more.
    await eventually(() => listed(page, '2 cambios')).toEqual([
      expect.stringContaining('1.000,00 pasa a 1.125,00 +12,50 %'),
      expect.stringContaining('2.345,67 pasa a 2.639,00 +12,51 %'),
    ]);
    expect(await listed(page, 'Resumen')).toEqual(['2 modificados', '27 omitidos']);
    await press(page, '27 omitidos');
    await press(page, 'Última página');
    await eventually(async () => (await listed(page, '27 omitidos')).at(-1)).toBe(
      'SEM · TOR-36 Tornillo El precio se cambió a mano. Sigue en 6,00.',
    );
    await press(page, '27 omitidos');
    await page.getByRole('button', { name: /1\.125,00/ }).click();
    await seesAccessibly(page, 'Precio en «Semanal» 1.000,00 Más 12,5 % 1.125,00');

    await press(page, 'Ver todo en una hoja');
    await eventually(() => excel.activeSheet).toBe('Vista previa');
    await button(page, 'Ver todo en una hoja').click({ trial: true });
    expect(excel.rows()).toHaveLength(2 + MANUAL);
    excel.sort('Antes');
    excel.select(excel.find('SEM · T-2', 'Después'));
    await eventually(() => texts(page.getByRole('region', { name: 'Fila seleccionada' }))).toEqual([
      expect.stringMatching(/^SEM · T-2 .* 2\.345,67 Más 12,5 % 2\.638,87875 .* 2\.639,00$/),
    ]);

    await press(page, 'Guardar 2 cambios');
    await sees(page, '«Precios» está al día');
    await eventually(formula).toBe(2639);
    expect(excel.rows('Precios').map((row) => row.Precio)).toEqual([1125, 2639]);
    await press(page, 'Deshacer');
    await press(page, 'Confirmar y deshacer');
    await sees(page, 'Cambio deshecho');
    await eventually(formula).toBe(2345.67);
    expect(await prices('SEM')).toEqual(['1000', '2345.67']);
  });

  it('sends only what applies, opens a faulty group, and saves what was cleared as cleared', async () => {
    await priceList('WEB', 'Tienda');
    await office.load('price-criteria', [
      { code: 'WEB', name: 'Tienda', list: 'WEB', method: 'percent', value: '10', toArticle: 'T-1' },
    ]);
    const page = await office.browse('#/processes/update-prices');
    const input = (label) => page.getByLabel(new RegExp(`^${label}\\W*$`));
    async function preview() {
      const planned = page.waitForRequest('**/plans');
      await press(page, 'Ver qué cambiará');
      return (await planned).postDataJSON().parameters;
    }

    await sees(page, 'Lista base');
    await input('Base de cálculo').selectOption({ label: 'Lista de compras' });
    await sees(page, 'Lista de compras*');
    expect(await input('Lista base').count()).toBe(0);

    await input('Criterio guardado').selectOption('WEB');
    await press(page, 'Artículos');
    await input('Desde el artículo').fill('T-2');
    await press(page, 'Artículos');
    await preview();
    await sees(page, 'termina antes de empezar');
    expect(await page.locator(':focus[aria-invalid="true"]').inputValue()).toBe('T-1');

    await input('Hasta el artículo').fill('');
    await input('Método').selectOption({ label: 'Copiar la base' });
    expect(await preview()).toEqual({
      ...{ list: 'WEB', base: 'sales-list', method: 'copy', correction: 'none', fromArticle: 'T-2' },
      ...{
        keepManual: false,
        addMissing: true,
        considerZero: false,
        considerTaxes: false,
        customerPrices: false,
        updateOrders: true,
      },
    });
    await sees(page, 'Nada cambiaría');
    await press(page, 'Volver');
    await input('Método').selectOption({ label: 'Importe fijo' });
    await input('Valor').fill('-1.000');
    await preview();
    await sees(page, '2.345,67 pasa a 1.345,67 -42,63 %');
    const [, row] = await rowsIn(await download(page, 'Descargar la vista previa'));
    expect(row.slice(4, 7)).toEqual([2345.67, 1345.67, -42.63]);

    await press(page, 'Volver');
    await press(page, 'Guardar estas opciones');
    await press(page, 'Actualizar «WEB»');
    await sees(page, '«WEB» quedó guardado');
    await input('Método').selectOption({ label: 'Copiar la base' });
    await input('Código').fill('WEB2');
    await press(page, 'Guardar como nuevo');
    await sees(page, '«WEB2» quedó guardado');
    expect((await office.get('/tables/price-criteria/rows?search=WEB')).rows).toMatchObject([
      { code: 'WEB', method: 'amount', value: '-1000', fromArticle: 'T-2', toArticle: null },
      { code: 'WEB2', method: 'copy', value: null },
    ]);
    await eventually(() => input('Criterio guardado').inputValue()).toBe('WEB2');
  });

  it('shows a report and downloads it, and a grid, in a browser', async () => {
    await priceList('INF', 'Informada');
    await setPrice('INF', 'T-1', '1250');
    const page = await office.browse();
    await page.getByRole('searchbox').fill('historial de precios');
    await page.keyboard.press('Enter');
    await page.getByRole('combobox', { name: 'Lista' }).fill('NINGUNA');
    await press(page, 'Ver el informe');
    await sees(page, '«NINGUNA» no existe');
    await page.getByRole('combobox', { name: 'Lista' }).fill('INF');
    await press(page, 'Ver el informe');
    await seesAccessibly(page, '3 filas');
    await sees(page, 'Taladro chico 1.000,00 1.250,00 25,00');
    expect(String((await download(page, 'Descargar CSV')).bytes).match(/INF/g)).toHaveLength(3);
    expect(await rowsIn(await download(page, 'Descargar Excel'))).toHaveLength(1 + 3);

    await office.browse('#/tables/prices');
    await press(page, 'Como grilla…');
    await page.getByRole('searchbox').fill('taladro');
    await sees(page, '2 filas');
    const [headers, ...rows] = await rowsIn(await download(page, 'Descargar Excel'));
    expect(rows.map((cells) => cells[headers.indexOf('Informada')])).toEqual([1250, 2345.67]);
  });

  it('keeps a report as a sheet that is refreshed, but never reviewed', async () => {
    await priceList('HOJ', 'En hoja');
    const { page, excel } = await office.pane();
    const newPrices = () =>
      excel
        .rows()
        .map((row) => row['Precio nuevo'])
        .sort();
    await excel.pressRibbon('reports');
    await page.getByRole('button', { name: /^Historial de precios/ }).click();
    await page.getByRole('combobox', { name: 'Lista' }).fill('HOJ');
    await press(page, 'Traer a una hoja nueva');
    await sees(page, 'Lista: HOJ');
    expect(await button(page, 'Revisar cambios').count()).toBe(0);

    await setPrice('HOJ', 'T-1', '1100');
    await excel.pressRibbon('refresh');
    await eventually(newPrices).toEqual([1000, 1100, 2345.67]);
    await press(page, 'Cambiar opciones');
    await page.getByRole('combobox', { name: 'Artículo' }).fill('T-2');
    await press(page, 'Actualizar «Historial de precios»');
    await sees(page, 'Lista: HOJ · Artículo: T-2');
    expect(newPrices()).toEqual([2345.67]);
  });

  it('pulls prices as a grid, settles a conflict in it, and gains the column of a new list', async () => {
    await priceList('ZN', 'Norte');
    const { page, excel } = await office.pane();
    await excel.pressRibbon('pull');
    await page.getByRole('searchbox').fill('precios');
    await page.keyboard.press('Enter');
    await page.getByLabel('Grilla').check();
    await page.getByRole('searchbox').fill('taladro');
    await sees(page, 'Se traerán 2 filas');
    await press(page, 'Traer a una hoja nueva');
    await sees(page, 'Precios en grilla');

    excel.type(excel.find('T-1', 'Norte'), 1200);
    await setPrice('ZN', 'T-1', '1100');
    await priceList('ZS', 'Sur');
    await press(page, 'Revisar cambios');
    await page.getByRole('radio', { name: 'Mío' }).check();
    await sees(page, '1.100,00 pasa a 1.200,00 +9,09 %');
    await press(page, 'Guardar 1 cambio');
    await sees(page, 'Columnas nuevas: Sur.');
    expect(await prices('ZN')).toEqual(['1200', '2345.67']);
    expect(excel.rows()[0]).toMatchObject({ Norte: 1200, Sur: 1000 });
  });

  it('explains the functions, and says in their cells why they cannot answer', async () => {
    await priceList('FUN', 'Fórmulas');
    const { page, excel } = await office.pane();
    const shown = () => excel.cell('Hoja1!A1').message ?? excel.value('Hoja1!A1');
    await press(page, 'Funciones de hoja');
    await press(page, 'PLANILLA.PRECIO');
    await seesAccessibly(page, 'Artículo en A2, Lista en B2 =PLANILLA.PRECIO(A2; B2)');
    excel.type('A1', '=PLANILLA.PRICE("T-1","FUN")');
    await eventually(shown).toBe(1000);

    await page.context().setOffline(true);
    await press(page, 'Recalcular');
    await eventually(shown).toMatch(/^No hay conexión/);
    await page.context().setOffline(false);
    await eventually(shown).toBe(1000);

    const { token } = await page.evaluate(() => JSON.parse(sessionStorage.getItem('planilla.session')));
    await office.colleague.call('DELETE', '/sessions/current', undefined, {
      authorization: `Bearer ${token}`,
    });
    await setPrice('FUN', 'T-1', '1001');
    await excel.pressRibbon('recalculate');
    await eventually(shown).toMatch(/^Su sesión venció/);
    await page.getByLabel('Contraseña').fill(office.passwordOf('contadora'));
    await page.keyboard.press('Enter');
    await eventually(shown).toBe(1001);

    await signOut(page);
    await eventually(shown).toBe('Abra el panel de Planilla e inicie sesión.');
    await excel.open(await office.workbookOf(OTHER_COMPANY));
    excel.addSheet('Hoja1');
    excel.type('A1', '=PLANILLA.PRICE("T-1","FUN")');
    await office.signIn(page);
    await eventually(shown).toMatch(/^Este libro es de la empresa OTRA/);
  });
}
