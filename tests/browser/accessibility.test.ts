import axe from 'axe-core';
import { beforeAll, describe, expect, it } from 'vitest';
import { machine } from '../support/machine.js';
import { button, chooseFile, eventually, press, pull, sees, useOffice } from './office.js';

/** What axe finds, and anything but the grid that scrolls sideways. */
async function defectsOf(page) {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
  return page.evaluate(async () => {
    const moving = document.getAnimations().filter(({ effect }) => effect.getTiming().iterations === 1);
    await Promise.allSettled(moving.map(({ finished }) => finished));
    // Fluent's focus guards are hidden yet focusable on purpose: they hand the focus on at once.
    const { violations } = await window.axe.run(
      { exclude: ['[data-tabster-dummy]'] },
      { resultTypes: ['violations'] },
    );
    const sideways = [...document.querySelectorAll('html, body *:not([role="grid"])')].filter(
      (element) =>
        element.scrollWidth > element.clientWidth &&
        (element === document.documentElement || getComputedStyle(element).overflowX === 'auto'),
    );
    return [
      ...violations.flatMap(({ id, nodes }) =>
        nodes.map(({ failureSummary, html }) => `${id}: ${failureSummary} ${html}`),
      ),
      ...sideways.map((element) => `scrolls sideways: ${element.textContent.slice(0, 80)}`),
    ];
  });
}

const focused = (page) =>
  page.evaluate(() =>
    (document.activeElement.getAttribute('aria-label') ?? document.activeElement.textContent).trim(),
  );

async function tabTo(page, name) {
  await button(page, name).and(page.locator(':not([aria-disabled="true"])')).waitFor();
  for (let presses = 0; presses < 30 && (await focused(page)) !== name; presses++)
    await page.keyboard.press('Tab');
  expect(await focused(page)).toBe(name);
  await page.keyboard.press('Enter');
}

describe.skipIf(!machine.chromium)('accessibility', () => {
  const office = useOffice();
  const LONG_WORD = 'Electroencefalografista'.repeat(4);

  beforeAll(() => office.load('categories', [{ code: 'HER', name: LONG_WORD }]));

  const checker = (page) => async (screen, text) => {
    await sees(page, text);
    expect.soft(await defectsOf(page), screen).toEqual([]);
  };

  it.each(['light', 'dark'])('the pane passes axe at 320 px, %s', async (theme) => {
    const row = (number, name) => ({ code: `${theme}-${number}`, name, category: 'HER' });
    await office.load(
      'articles',
      [1, 2, 3, 4].map((number) => row(number, 'Pinza')),
    );
    const pane = await office.pane({ theme, login: null });
    const { page, excel } = pane;
    const check = checker(page);
    const cell = (number, header) => excel.find(`${theme}-${number}`, header);

    await check('sign-in', 'Contraseña');
    expect(await page.evaluate(() => document.documentElement.style.colorScheme)).toBe(theme);
    await office.signIn(page);
    await press(page, 'Traer una tabla');
    await check('tables', 'Proveedores');
    await page.getByRole('button', { name: /^Precios por cliente/ }).click();
    await press(page, 'Agregar un filtro');
    await check('filters', 'No hay filas');
    await pull(pane, 'articulos', theme);
    excel.select(cell(1, 'Rubro'));
    await check('workbook', 'Alta: HER');

    excel.type(cell(1, 'Descripción'), LONG_WORD);
    excel.type(cell(2, 'Descripción'), 'Mía');
    excel.type(cell(3, 'Rubro'), 'NO-HAY');
    excel.type(cell(4, 'Acción'), 'eliminar');
    excel.addRow({ Código: `${theme}-5`, Descripción: 'Nueva', 'Costo estándar': 1.123456789 });
    await office.load('articles', [row(2, 'Suya')]);
    await press(page, 'Revisar cambios');
    await button(page, 'Guardar lo correcto').click({ trial: true });
    await check('review', '1 conflicto');
    await press(page, 'Guardar lo correcto');
    await check('outcome', 'está al día');
    await press(page, 'Historial');
    await check('history', 'Alta de la empresa');
    await press(page, 'Importar');
    await press(page, 'Usar la selección');
    await check('mapping', 'De dónde sale cada campo');
  });

  it.each(['light', 'dark'])('the browser app passes axe, %s', async (colorScheme) => {
    const page = await office.browse('', { colorScheme });
    const check = checker(page);
    await check('home', 'descargue el manifiesto');
    await page.getByRole('link', { name: 'Rubros' }).click();
    await page.getByRole('gridcell', { name: 'HER' }).dblclick();
    await check('table', 'Alta: HER');
    await page.setViewportSize({ width: 320, height: 640 });
    await check('narrow table', 'Alta: HER');
    await chooseFile(
      page,
      'Subir un archivo',
      'articulos.csv',
      'Código;Descripción;Costo estándar\nZ;Zapa;1.250',
    );
    await press(page, 'Cómo se leyó');
    await check('review', 'Descargar con los errores marcados');
    await press(page, 'Menú');
    await page.getByRole('link', { name: 'Procesos' }).click();
    await page.getByRole('button', { name: 'Renombrar' }).click();
    await press(page, 'Ver qué cambiará');
    await check('process', 'es obligatorio');
  });

  it('goes from signing in to saving by keyboard alone, with the focus never lost', async () => {
    const { page, excel } = await office.pane({ login: null });
    await page.locator('input:focus').waitFor();
    await page.keyboard.type('contadora');
    await page.keyboard.press('Tab');
    await page.keyboard.type(`${office.passwordOf('contadora')}\n`);
    await tabTo(page, 'Traer una tabla');
    await page.keyboard.type('depositos\n');
    await eventually(() => focused(page)).toBe('Depósitos');
    await tabTo(page, 'Traer a una hoja nueva');
    await button(page, 'Actualizar').waitFor();
    excel.addRow({ Código: 'SUR', Nombre: 'Depósito sur' });

    await tabTo(page, 'Revisar cambios');
    await page.locator('h1:focus').waitFor();
    await page.keyboard.press('Shift+Tab');
    await tabTo(page, 'Volver');
    await page.locator('button:focus', { hasText: 'Revisar cambios' }).waitFor();
    await page.keyboard.press('Enter');
    await tabTo(page, 'Guardar 1 cambio');
    await eventually(() => focused(page)).toBe('Cambios guardados');
    expect(await office.stored('warehouses', 'name', 'search=SUR')).toEqual(['Depósito sur']);
  });
});
