import ExcelJS from 'exceljs';
import { expect, it } from 'vitest';
import { COLOURS } from '../../../server/values/workbook-parts.js';
import { button, chooseFile, download, eventually, listed, press, sees, title } from './office.js';

const csv = (...lines) => lines.join('\r\n');

export function fileReview(office) {
  const articles = (field, search) => office.stored('articles', field, `search=${search}`);
  const changesets = async () => (await office.get('/changesets')).items.length;

  async function reviewing(name, content) {
    const page = await office.browse('#/import');
    await chooseFile(page, 'Elegir un archivo', name, content);
    return page;
  }

  it('says what it assumed, and settles faults with one click each', async () => {
    const content = csv(
      'Lista de artículos',
      'Código;Descripción;Rubro;Costo estándar',
      'R-1;Cañón;Riego;1.250',
    );
    const page = await reviewing('articulos.csv', Buffer.from(content, 'latin1'));
    await press(page, 'Coma (1.234,56)');
    await press(page, 'Crear los que faltan');
    await eventually(() => listed(page, '2 cambios')).toEqual([
      expect.stringMatching(/^Rubros Riego/i),
      expect.stringMatching(/^Artículos R-1 Cañón .*Costo estándar 1\.250,00/),
    ]);
    await press(page, 'Cómo se leyó');
    await sees(page, '1 fila, con los encabezados en la fila 2 Filas omitidas: 1 de título');
    await sees(page, 'Detectado: Windows-1252');
    await page.getByLabel('Separador decimal').selectOption('point');
    await sees(page, 'Costo estándar 1,25');

    await press(page, 'Guardar 2 cambios');
    await sees(page, 'Cambios guardados');
    expect(await articles('standardCost', 'R-1')).toEqual(['1.25']);
    await press(page, 'Deshacer');
    await press(page, 'Confirmar y deshacer');
    await sees(page, 'Cambio deshecho');
    expect(await articles('code', 'R-1')).toEqual([]);
  });

  it('pages long lists of a dropped file, and gives it back with its faults marked', async () => {
    const rows = Array.from({ length: 260 }, (_, index) => `L-${index + 1};Pieza;${index % 2 ? 'caro' : 5}`);
    const page = await office.browse();
    await sees(page, 'descargue el manifiesto');
    const dataTransfer = await page.evaluateHandle(
      (content) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([content], 'articulos.csv'));
        return transfer;
      },
      csv('Código;Descripción;Costo estándar', ...rows),
    );
    await page.dispatchEvent('header', 'dragover', { dataTransfer });
    await sees(page, 'Suelte el archivo');
    await page.dispatchEvent('header', 'drop', { dataTransfer });

    for (const [name, last] of [
      ['130 errores', /^L-260 .* C261$/],
      ['130 cambios sin errores', /^L-259 Pieza/],
    ]) {
      await page.getByRole('region', { name }).getByRole('button', { name: 'Última página' }).click();
      await eventually(async () => (await listed(page, name)).at(-1)).toMatch(last);
    }
    const { bytes } = await download(page, 'Descargar con los errores marcados');
    const [sheet] = (await new ExcelJS.Workbook().xlsx.load(bytes)).worksheets;
    expect(sheet.getCell('C3').fill.fgColor.argb).toBe(`FF${COLOURS.fault}`);

    await chooseFile(
      page,
      'Elegir el archivo corregido',
      'articulos.csv',
      csv('Código;Descripción', 'L-1;Pieza'),
    );
    await eventually(() => listed(page, 'Resumen')).toEqual(['1 nuevo']);
  });

  it('maps a foreign file, and offers the saved mapping for the next one', async () => {
    const page = await reviewing(
      'marzo.csv',
      csv('Distribuidora Ficticia', 'Pza,Leyenda,Neto', 'M-1,Mecha,10.5'),
    );
    await press(page, 'Asignar las columnas');
    await page.getByLabel('Cargar en').selectOption({ label: 'Artículos' });
    await page.getByRole('combobox', { name: /^Código\W*$/ }).selectOption({ label: 'A · Pza' });
    await page.getByRole('button', { name: 'Otros campos' }).click();
    await page.getByRole('combobox', { name: /^Descripción\W*$/ }).selectOption({ label: 'B · Leyenda' });
    await page.getByLabel('Costo estándar').selectOption({ label: 'C · Neto' });
    await page.getByLabel('Stock mínimo').selectOption({ label: 'Un valor fijo…' });
    await page.getByLabel('Valor fijo de Stock mínimo').fill('1.200,5');
    await press(page, 'Guardar para la próxima vez');
    await page.getByLabel('Nombre del mapeo').fill('Lista de la distribuidora');
    await press(page, 'Guardar el mapeo');
    await sees(page, 'Mapeo guardado.');
    await press(page, 'Revisar los cambios');
    await press(page, 'Guardar 1 cambio');
    await press(page, 'Listo');

    await chooseFile(page, 'Elegir un archivo', 'abril.csv', csv('Neto,Pza,Leyenda', '20.25,M-2,Broca'));
    await press(page, 'Asignar las columnas');
    await press(page, 'Usarlo');
    await press(page, 'Revisar los cambios');
    await press(page, 'Guardar 1 cambio');
    await sees(page, 'Cambios guardados');
    expect((await office.get('/tables/articles/rows?search=M-')).rows).toMatchObject([
      { code: 'M-1', name: 'Mecha', standardCost: '10.5', minimumStock: '1200.5' },
      { code: 'M-2', name: 'Broca', standardCost: '20.25', minimumStock: '1200.5' },
    ]);
  });

  it('keeps a mapping for the corrected file, and maps that file from then on', async () => {
    const page = await reviewing('primero.csv', csv('Pza;Descripción;Costo estándar', 'K-1;Llave;caro'));
    await press(page, 'Asignar las columnas');
    await page.getByLabel('Cargar en').selectOption({ label: 'Artículos' });
    await page.getByRole('combobox', { name: /^Código\W*$/ }).selectOption({ label: 'A · Pza' });
    await press(page, 'Revisar los cambios');
    await chooseFile(
      page,
      'Elegir el archivo corregido',
      'segundo.csv',
      csv('Pza;Descripción;Costo estándar', 'K-1;Llave;8'),
    );
    await press(page, 'Cómo se leyó');
    await press(page, 'Cambiar tabla o columnas');
    await sees(page, 'segundo.csv');
    await press(page, 'Revisar los cambios');
    await sees(page, 'Costo estándar 8,00');
  });

  it('applies a commit once when its answer is lost', async () => {
    const page = await reviewing('articulos.csv', csv('Código;Descripción', 'U-1;Una vez'));
    const before = await changesets();
    const loseTheAnswer = async (route) => {
      await route.fetch();
      await route.abort('connectionreset');
    };
    await page.route('**/commit', loseTheAnswer, { times: 1 });
    await press(page, 'Guardar 1 cambio');
    await sees(page, 'No se sabe si llegó a guardarse');
    await eventually(changesets).toBe(before + 1);

    await press(page, 'Reintentar');
    await eventually(() => title(page)).toBe('Cambios guardados');
    expect(await listed(page, 'Resumen')).toEqual(['1 nuevo']);
    expect(await changesets()).toBe(before + 1);
  });

  it('uploads and reviews again when the server has let the plan and the upload expire', async () => {
    const page = await reviewing('articulos.csv', csv('Código;Descripción', 'E-1;Espera'));
    await button(page, 'Guardar 1 cambio').waitFor();
    // To the server, an id that it never gave is one that has expired.
    const forgotten = (id) => id.replace(/^./, (first) => (first === 'a' ? 'b' : 'a'));
    const expirePlan = (route) =>
      route.continue({
        url: route
          .request()
          .url()
          .replace(/(?<=plans\/)[^/]+/, forgotten),
      });
    const expireUpload = (route) => {
      const request = route.request().postDataJSON();
      return route.continue({ postData: { ...request, upload: forgotten(request.upload) } });
    };
    await page.route('**/commit', expirePlan, { times: 1 });
    await page.route('**/plans', expireUpload, { times: 1 });
    await press(page, 'Guardar 1 cambio');
    await sees(page, 'La vista previa había vencido');
    expect(await articles('name', 'E-1')).toEqual([]);
    await press(page, 'Guardar 1 cambio');
    await sees(page, 'Cambios guardados');
    expect(await articles('name', 'E-1')).toEqual(['Espera']);
  });

  it('keeps the work through a cancel, a lost network and an expired login', async () => {
    const page = await office.browse('#/import');
    const held = [];
    await page.route('**/uploads?*', (route) => held.push(route), { times: 1 });
    await chooseFile(page, 'Elegir un archivo', 'articulos.csv', csv('Código;Descripción', 'V-1;Vuelve'));
    await eventually(() => held.length).toBe(1);
    await sees(page, 'Subiendo el archivo');
    await press(page, 'Cancelar');

    await page.context().setOffline(true);
    await press(page, 'Revisar de nuevo');
    await sees(page, 'Sin conexión con el servidor');
    await page.context().setOffline(false);
    await page.getByText('Sin conexión con el servidor').waitFor({ state: 'detached' });
    await press(page, 'Revisar de nuevo');
    await button(page, 'Guardar 1 cambio').waitFor();

    const { token } = await page.evaluate(() => JSON.parse(sessionStorage.getItem('planilla.session')));
    await office.colleague.call('DELETE', '/sessions/current', undefined, {
      authorization: `Bearer ${token}`,
    });
    await press(page, 'Guardar 1 cambio');
    await sees(page, 'Su sesión venció');
    expect(await articles('name', 'V-1')).toEqual([]);
    await page.getByLabel('Contraseña').fill(office.passwordOf('contadora'));
    await page.keyboard.press('Enter');
    await eventually(() => title(page)).toBe('Cambios guardados');
    expect(await articles('name', 'V-1')).toEqual(['Vuelve']);
  });
}
