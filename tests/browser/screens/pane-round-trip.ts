import { beforeAll, expect, it } from 'vitest';
import { COLOURS } from '../../../server/values/workbook-parts.js';
import { button, eventually, listed, press, pull, sees, title } from './office.js';

const FAULT = `#${COLOURS.fault}`;

export function paneRoundTrip(office) {
  const prices = (list) => office.stored('prices', 'price', `where=list%3D${list}`);
  const priceList = async (list, amounts) => {
    await office.load('price-lists', [{ code: list, name: `Lista ${list}` }]);
    await office.load(
      'prices',
      amounts.map((price, index) => ({ list, article: `A-${index + 1}`, price })),
    );
  };

  beforeAll(async () => {
    const names = ['Martillo', 'Pinza', 'Serrucho', 'Lima', 'Tenaza', 'Cincel'];
    await office.load(
      'articles',
      names.map((name, index) => ({ code: `A-${index + 1}`, name })),
    );
  });

  it('pulls the price list, merges with a colleague, fixes two cells, pushes and undoes', async () => {
    await priceList('MAY', ['1000', '2000', '3000', '4000', '5000', '6000']);
    await priceList('MIN', ['1', '2']);
    const { page, excel } = await office.pane();
    const price = (article) => excel.find(article, 'Precio');
    const sheetPrices = () => excel.rows().map((row) => row.Precio);

    await press(page, 'Traer una tabla');
    await page.keyboard.type('PRECIOS');
    await page.keyboard.press('Enter');
    await press(page, 'Agregar un filtro');
    await page.getByRole('combobox', { name: 'Valor' }).click();
    await page.getByRole('option', { name: 'MAY Lista MAY' }).click();
    await sees(page, 'Se traerán 6 filas');
    await press(page, 'Traer a una hoja nueva');
    await sees(page, 'Se trajeron 6 filas');
    expect(sheetPrices()).toEqual([1000, 2000, 3000, 4000, 5000, 6000]);

    excel.type(price('A-1'), 1100.5);
    excel.type(price('A-2'), 2200);
    excel.type(price('A-3'), 'consultar');
    excel.type(price('A-4'), -4400);
    await office.load('prices', [
      { list: 'MAY', article: 'A-2', price: '2150' },
      { list: 'MAY', article: 'A-5', price: '5500' },
    ]);

    const planned = page.waitForRequest('**/plans');
    await excel.pressRibbon('review');
    const sent = (await planned).postDataJSON().sheets[0].rows.map(({ number }) => number);
    expect(sent).toEqual([1, 2, 3, 4, 5]);
    await eventually(() => listed(page, '2 errores')).toEqual([
      expect.stringMatching(/^MAY · A-3 Precio «consultar» no es un número/),
      expect.stringMatching(/^MAY · A-4 Precio /),
    ]);
    expect(await listed(page, '1 conflicto')).toEqual([
      expect.stringMatching(/Original 2\.000,00 \(lo cambió .+\) Del servidor 2\.150,00 Mío 2\.200,00$/),
    ]);
    await eventually(() => excel.cell(price('A-3')).fill).toBe(FAULT);
    expect(['A-1', 'A-2', 'A-4'].map((article) => excel.cell(price(article)).fill === FAULT)).toEqual([
      false,
      true,
      true,
    ]);
    await press(page, 'Ir a D5');
    await eventually(() => excel.selection).toBe(price('A-4'));

    await page.getByRole('radio', { name: 'Mío' }).check();
    await eventually(() => excel.cell(price('A-2')).fill).not.toBe(FAULT);
    excel.type(price('A-3'), 3300);
    excel.type(price('A-4'), 4400);
    // The answer to the conflict must follow its row.
    excel.sort('Precio', { descending: true });
    await press(page, 'Revisar de nuevo');
    await eventually(async () => (await listed(page, '4 cambios')).sort()).toEqual([
      expect.stringContaining('MAY · A-1 Martillo Precio 1.000,00 pasa a 1.100,50'),
      expect.stringContaining('MAY · A-2 Pinza Precio 2.150,00 pasa a 2.200,00'),
      expect.stringContaining('MAY · A-3 Serrucho Precio 3.000,00 pasa a 3.300,00'),
      expect.stringContaining('MAY · A-4 Lima Precio 4.000,00 pasa a 4.400,00'),
    ]);
    expect(await prices('MAY')).toEqual(['1000', '2150', '3000', '4000', '5500', '6000']);

    await press(page, 'Guardar 4 cambios');
    await sees(page, 'está al día');
    expect(await title(page)).toBe('Cambios guardados');
    expect(await prices('MAY')).toEqual(['1100.5', '2200', '3300', '4400', '5500', '6000']);
    expect(sheetPrices()).toEqual([6000, 5500, 4400, 3300, 2200, 1100.5]);
    expect(excel.cell(price('A-3')).fill).not.toBe(FAULT);

    await press(page, 'Deshacer');
    await sees(page, 'Precio 1.100,50 pasa a 1.000,00');
    await press(page, 'Confirmar y deshacer');
    await sees(page, 'está al día');
    expect(await prices('MAY')).toEqual(['1000', '2150', '3000', '4000', '5500', '6000']);
    expect(sheetPrices()).toEqual([6000, 5500, 4000, 3000, 2150, 1000]);

    await press(page, 'Listo');
    await press(page, 'Revisar cambios');
    await sees(page, 'No hay cambios para enviar');
  });

  it('asks again when a colleague changes an answered cell before the commit', async () => {
    await priceList('UNO', ['10', '20']);
    const pane = await office.pane();
    const { page, excel } = pane;
    const theirs = (...amounts) =>
      office.load(
        'prices',
        amounts.map((price, index) => ({ list: 'UNO', article: `A-${index + 1}`, price })),
      );
    await pull(pane, 'precios', 'UNO');
    excel.type(excel.find('A-1', 'Precio'), 11);
    excel.type(excel.find('A-2', 'Precio'), 21);
    await theirs('12', '22');
    await press(page, 'Revisar cambios');
    await press(page, 'Todos míos');
    await sees(page, 'Guardar 2 cambios');

    await theirs('13');
    await press(page, 'Guardar 2 cambios');
    await sees(page, 'Los datos cambiaron desde la vista previa');
    expect(await prices('UNO')).toEqual(['13', '22']);
    const mine = await page.getByRole('radio', { name: 'Mío' }).all();
    expect(await Promise.all(mine.map((radio) => radio.isChecked()))).toEqual([false, true]);

    await press(page, 'Todos del servidor');
    await press(page, 'Actualizar la hoja');
    await sees(page, 'está al día');
    expect(excel.rows().map((row) => row.Precio)).toEqual([13, 22]);
  });

  it('saves the good rows alone, and keeps the bad one marked in the sheet', async () => {
    await priceList('DOS', ['10', '20']);
    const pane = await office.pane();
    const { page, excel } = pane;
    await pull(pane, 'precios', 'DOS');
    excel.type(excel.find('A-1', 'Precio'), 15);
    excel.startEditing(excel.find('A-2', 'Precio'));
    await press(page, 'Revisar cambios');
    await sees(page, 'Excel espera');
    excel.endEditing('veinte');

    await press(page, 'Guardar lo correcto');
    await sees(page, '1 fila conserva cambios sin enviar');
    expect(await prices('DOS')).toEqual(['15', '20']);
    expect(excel.cell(excel.find('A-2', 'Precio'))).toMatchObject({ value: 'veinte', fill: FAULT });
    await press(page, 'Revisar lo que falta');
    await eventually(() => listed(page, '1 error')).toHaveLength(1);
    expect(await button(page, 'Guardar lo correcto').count()).toBe(0);
  });

  it('picks a code for the selected cell, tells its history, and undoes from the list', async () => {
    await office.load('categories', [
      { code: '007', name: 'Jardinería' },
      { code: '008', name: 'Pinturas' },
    ]);
    await office.load('articles', [{ code: 'P-1', name: 'Pala', category: '008', notes: 'De punta' }]);
    const pane = await office.pane();
    const { page, excel } = pane;
    await pull(pane, 'articulos', 'P-1');

    excel.select(excel.find('P-1', 'Rubro'));
    await page.getByRole('searchbox', { name: 'Buscar en Rubros' }).fill('jardineria');
    await eventually(() => listed(page, 'Rubros')).toEqual(['007 Jardinería']);
    await page.keyboard.press('Enter');
    await eventually(() => excel.rows()[0].Rubro).toBe('007');
    excel.type(excel.find('P-1', 'Notas'), '');

    await press(page, 'Revisar cambios');
    await sees(page, 'Notas De punta pasa a se borra');
    await press(page, 'Guardar 1 cambio');
    await press(page, 'Listo');
    excel.select(excel.find('P-1', 'Rubro'));
    await eventually(() => listed(page, 'Historial de la celda')).toEqual([
      expect.stringMatching(/^008 pasa a 007 N\.º \d+ · contadora · \d\d\/\d\d\/\d{4} \d\d:\d\d$/),
      expect.stringMatching(/^Alta: 008 /),
    ]);

    await excel.pressRibbon('history');
    await page.getByRole('list', { name: 'Historial', exact: true }).getByRole('button').first().click();
    await press(page, 'Deshacer este cambio');
    await press(page, 'Confirmar y deshacer');
    await sees(page, 'está al día');
    expect(excel.rows()[0]).toMatchObject({ Rubro: '008', Notas: 'De punta' });

    await office.load('articles', [{ code: 'P-1', name: 'Pala ancha' }]);
    await excel.pressRibbon('refresh');
    await sees(page, '1 fila actualizada');
    expect(excel.rows()[0].Descripción).toBe('Pala ancha');
  });

  it('maps a selected range that is not one of ours', async () => {
    await priceList('PRO', ['1']);
    const { page, excel } = await office.pane();
    excel.addSheet('Cotización');
    excel.activate('Cotización');
    excel.paste('C3', [
      ['Pieza', 'Neto'],
      ['A-1', 75.25],
      ['Z-9', 80],
    ]);
    excel.select('C4');
    await press(page, 'Importar');
    await press(page, 'Usar la selección');
    await page.getByLabel('Cargar en').selectOption('prices');
    await page.getByRole('combobox', { name: 'Artículo' }).selectOption({ label: 'C · Pieza' });
    await page.getByRole('combobox', { name: 'Precio' }).selectOption({ label: 'D · Neto' });
    await sees(page, '75.25 · 80');
    await press(page, 'Revisar los cambios');
    await sees(page, 'Hace falta para identificar cada fila');
    await page.getByRole('combobox', { name: 'Lista' }).selectOption({ label: 'Un valor fijo…' });
    await page.getByLabel('Valor fijo de Lista').first().fill('PRO');
    await page.keyboard.press('Tab');
    await press(page, 'Revisar los cambios');

    await press(page, 'Ir a C5');
    await eventually(() => excel.selection).toBe('Cotización!C5');
    excel.type('C5', 'A-2');
    await press(page, 'Revisar de nuevo');
    await press(page, 'Guardar 2 cambios');
    await sees(page, 'Cambios guardados');
    expect(await prices('PRO')).toEqual(['75.25', '80']);
  });

  it('carries on with a downloaded workbook, but only in its own company', async () => {
    await priceList('LIB', ['40']);
    const workbook = await office.get('/workbook?table=prices&where=list%3DLIB&lang=es');
    const { page, excel } = await office.pane({ login: 'estudio' });
    await excel.open(workbook);

    await page.getByRole('button', { name: 'Otra S.A.C.' }).click();
    await sees(page, 'Esta tabla es de otra empresa: Ejemplo S.A.');
    expect(await page.getByRole('button', { name: /^(Revisar cambios|Actualizar)$/ }).count()).toBe(0);
    await press(page, 'Cambiar a esa empresa');
    excel.type(excel.find('A-1', 'Precio'), 45);
    await press(page, 'Revisar cambios');
    await press(page, 'Guardar 1 cambio');
    await sees(page, 'está al día');
    expect(await prices('LIB')).toEqual(['45']);
  });
}
