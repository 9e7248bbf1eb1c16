import { beforeAll, expect, it } from 'vitest';
import { EVERYDAY } from '../../../addin/src/tables/catalog-entries.js';
import { seesAccessibly } from './axe.js';
import { button, download, eventually, listed, press, sees, signOut, texts, title } from './office.js';

const ARTICLES = 1200;
const codeOf = (number) => `G-${String(number).padStart(4, '0')}`;
const firstCells = (page) => texts(page.locator('[role="row"] > [role="gridcell"]:first-child'));

export function browserApp(office) {
  beforeAll(async () => {
    const rows = Array.from({ length: ARTICLES }, (_, index) => ({
      code: codeOf(index + 1),
      name: index === 41 ? 'Cañería <b>única</b>' : `Pieza ${index + 1}`,
      standardCost: `${index + 1}.5`,
      active: index !== 6,
    }));
    await office.load('articles', rows);
  });

  it('refuses a wrong password, keeps the session over a reload, and ends it on signing out', async () => {
    const page = await office.browse('#/history', { login: null });
    await page.getByLabel('Usuario').fill('contadora');
    await page.getByLabel('Contraseña').fill('no es esta');
    await press(page, 'Ingresar');
    await page.getByRole('alert').waitFor();
    await office.signIn(page);
    await page.reload();
    await eventually(() => title(page)).toBe('Historial');

    const { token } = await page.evaluate(() => JSON.parse(sessionStorage.getItem('planilla.session')));
    expect(await page.evaluate(() => JSON.stringify(localStorage) + document.cookie)).not.toContain(token);
    await signOut(page);
    await eventually(() => title(page)).toBe('Iniciar sesión');
    await eventually(
      async () => (await office.colleague.get('/me', { authorization: `Bearer ${token}` })).status,
    ).toBe(401);
  });

  it('pages, sorts, searches, filters and downloads a long table', async () => {
    const page = await office.browse();
    await sees(page, 'descargue el manifiesto');
    // An everyday entry that is renamed in the catalog would drop out unnoticed.
    expect(await listed(page.getByRole('main'), 'De todos los días')).toHaveLength(EVERYDAY.length);
    const sidebar = page.getByRole('navigation');
    const links = () => texts(sidebar.getByRole('link'));
    expect(await listed(sidebar, 'De todos los días')).toEqual(
      expect.arrayContaining(['Artículos', 'Precios', 'Clientes']),
    );
    expect(await links()).not.toContain('Monedas');
    await press(sidebar, 'Empresa');
    expect(await links()).toContain('Monedas');
    const { tables } = await office.get('/catalog?lang=es');
    const derived = tables.filter(({ kind }) => kind === 'derived').map(({ label }) => label);
    await press(sidebar, 'Tablas calculadas');
    expect(await listed(sidebar, 'Tablas calculadas')).toEqual(derived);
    await press(sidebar, 'Tablas calculadas');

    await page.getByRole('searchbox').fill('ARTICULOS');
    await page.keyboard.press('Enter');
    await sees(page, '1.200 filas');
    expect((await firstCells(page)).length).toBeLessThan(50);

    await page.getByRole('grid').focus();
    await page.keyboard.press('Control+ArrowDown');
    await eventually(async () => (await firstCells(page)).at(-1)).toBe(codeOf(ARTICLES));
    await page.keyboard.press('Enter');
    await eventually(() => listed(page, 'Historial de la celda')).toEqual([
      expect.stringMatching(/^Alta: G-1200 /),
    ]);
    await page.keyboard.press('Escape');

    const cost = page.getByRole('columnheader', { name: 'Costo estándar' });
    await cost.click();
    await cost.click();
    await eventually(async () => (await firstCells(page)).slice(0, 2)).toEqual(['G-1200', 'G-1199']);
    await sees(page, '1.200,50');

    await page.getByRole('searchbox').fill('caneria');
    await sees(page, 'Cañería <b>única</b>');
    await page.getByRole('searchbox').fill('nada de esto');
    await press(page, 'Quitar la búsqueda y los filtros');

    await press(page, 'Filtros');
    await press(page, 'Agregar un filtro');
    await page.getByLabel('Campo').selectOption({ label: 'Activo' });
    await page.getByLabel('Valor').selectOption({ label: 'No' });
    await eventually(() => firstCells(page)).toEqual(['G-0007']);
    await page.getByLabel('Campo').selectOption({ label: 'Costo estándar' });
    await page.getByLabel('Condición').selectOption({ label: 'desde' });
    await page.getByLabel('Valor').fill('1.199,5');
    await eventually(() => firstCells(page)).toEqual(['G-1200', 'G-1199']);

    const { name, bytes } = await download(page, 'Descargar CSV');
    expect(name).toMatch(/\.csv$/);
    expect(String(bytes).match(/^G-\d+/gm)).toEqual(['G-1199', 'G-1200']);

    await page.getByLabel('Datos a una fecha').fill('2099-01-31');
    await sees(page, 'Costo estándar desde 1.199,50 · al 31/01/2099');
  });

  it("shows a process's faults at their parameter, and then reviews it", async () => {
    await office.load('warehouses', [{ code: 'VIEJO', name: 'Galpón' }]);
    const page = await office.browse('#/processes');
    await page.getByRole('button', { name: 'Renombrar' }).click();
    await page.getByLabel('Tabla').selectOption({ label: 'Depósitos' });
    await page.getByLabel('Código actual').fill('OTRO');
    await page.getByLabel('Código nuevo').fill('NUEVO');
    await page.keyboard.press('Enter');
    await seesAccessibly(page, '«OTRO» no existe');
    expect(await page.locator(':focus[aria-invalid="true"]').inputValue()).toBe('OTRO');

    await page.getByLabel('Código actual').fill('VIEJO');
    await press(page, 'Ver qué cambiará');
    await sees(page, 'Código VIEJO pasa a NUEVO');
    await press(page, 'Guardar 1 cambio');
    await sees(page, 'Cambios guardados');
    expect(await office.stored('warehouses', 'code', 'search=galpon')).toEqual(['NUEVO']);
  });

  it('offers a read-only user nothing that writes', async () => {
    await office.addUser('analista', 'analyst');
    const page = await office.browse('#/tables/articles', { login: 'analista' });
    await sees(page, '1.200 filas · Solo lectura');
    expect(await button(page, 'Subir un archivo').count()).toBe(0);
    expect(await page.getByRole('link', { name: /^(Importar|Procesos)$/ }).count()).toBe(0);
    await page.getByRole('link', { name: 'Historial' }).click();
    await page.getByRole('button', { name: 'Artículos: 1.200 nuevos' }).click();
    await sees(page, '1–25 de 1.200');
    await press(page, 'Última página');
    await sees(page, 'G-1200 Pieza 1200');
    expect(await button(page, 'Deshacer este cambio').count()).toBe(0);
  });

  it("sends someone who opens the pane's page without Excel to the browser app", async () => {
    const prepare = (tab) => tab.route('**/office.js', (route) => route.abort());
    const page = await office.newPage('taskpane.html', prepare);
    await page.getByRole('link', { name: 'Abrir Planilla en el navegador' }).click();
    await eventually(() => title(page)).toBe('Iniciar sesión');
  });

  it('works with storage blocked, and in English', async () => {
    const blockStorage = () => {
      for (const area of ['localStorage', 'sessionStorage']) {
        Object.defineProperty(window, area, {
          get() {
            throw new DOMException('Blocked', 'SecurityError');
          },
        });
      }
    };
    const page = await office.newPage('#/tables/articles', (tab) => tab.addInitScript(blockStorage));
    await office.signIn(page);
    await press(page, 'Cuenta y preferencias');
    await page.getByRole('menuitemradio', { name: 'English' }).click();
    await eventually(() => title(page)).toBe('Articles');
    await sees(page, '1,200 rows');
    expect(await page.locator('html').getAttribute('lang')).toBe('en');
  });
}
