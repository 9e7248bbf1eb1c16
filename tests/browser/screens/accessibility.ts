import { beforeAll, expect, it } from 'vitest';
import { seesAccessibly } from './axe.js';
import { button, chooseFile, eventually, press, pull, title } from './office.js';

const colourScheme = (page) => page.evaluate(() => document.documentElement.style.colorScheme);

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

export function accessibility(office) {
  const LONG_WORD = 'Electroencefalografista'.repeat(4);

  beforeAll(() => office.load('categories', [{ code: 'HER', name: LONG_WORD }]));

  it('the pane passes axe at 320 px', async () => {
    const row = (number, name) => ({ code: `AXE-${number}`, name, category: 'HER' });
    await office.load(
      'articles',
      [1, 2, 3, 4].map((number) => row(number, 'Pinza')),
    );
    const pane = await office.pane();
    const { page, excel } = pane;
    const cell = (number, header) => excel.find(`AXE-${number}`, header);

    await press(page, 'Traer una tabla');
    await press(page, 'Tablas calculadas');
    await seesAccessibly(page, 'De todos los días');
    await page.getByRole('heading', { name: 'Precios', exact: true }).getByRole('button').click();
    await page.getByRole('button', { name: /^Precios por cliente/ }).click();
    await press(page, 'Agregar un filtro');
    await seesAccessibly(page, 'No hay filas');
    await pull(pane, 'articulos', 'AXE');
    excel.select(cell(1, 'Rubro'));
    await seesAccessibly(page, 'Alta: HER');

    excel.type(cell(1, 'Descripción'), LONG_WORD);
    excel.type(cell(2, 'Descripción'), 'Mía');
    excel.type(cell(3, 'Rubro'), 'NO-HAY');
    excel.type(cell(4, 'Acción'), 'eliminar');
    excel.addRow({ Código: 'AXE-5', Descripción: 'Nueva', 'Costo estándar': 1.123456789 });
    await office.load('articles', [row(2, 'Suya')]);
    await press(page, 'Revisar cambios');
    await button(page, 'Guardar lo correcto').click({ trial: true });
    await seesAccessibly(page, '1 conflicto');
    await press(page, 'Guardar lo correcto');
    await seesAccessibly(page, 'está al día');
    await press(page, 'Historial');
    await seesAccessibly(page, 'contadora');
    await press(page, 'Importar');
    await press(page, 'Usar la selección');
    await seesAccessibly(page, 'De dónde sale cada campo');
  });

  it('the browser app passes axe, wide and light, then narrow and dark', async () => {
    const page = await office.browse();
    await seesAccessibly(page, 'descargue el manifiesto');
    await press(page.getByRole('navigation'), 'Artículos y stock');
    await page.getByRole('link', { name: 'Rubros' }).click();
    await page.getByRole('gridcell', { name: 'HER' }).dblclick();
    await seesAccessibly(page, 'Alta: HER');
    await page.setViewportSize({ width: 320, height: 640 });
    await page.emulateMedia({ colorScheme: 'dark' });
    await eventually(() => colourScheme(page)).toBe('dark');
    await seesAccessibly(page, 'Alta: HER');
    await chooseFile(
      page,
      'Subir un archivo',
      'articulos.csv',
      'Código;Descripción;Costo estándar\nZ;Zapa;1.250',
    );
    await press(page, 'Cómo se leyó');
    await seesAccessibly(page, 'Descargar con los errores marcados');
    await press(page, 'Menú');
    await page.getByRole('link', { name: 'Procesos' }).click();
    await eventually(() => title(page)).toBe('Procesos');
  });

  it('goes from signing in to saving by keyboard alone, with the focus never lost, in a dark Excel', async () => {
    const { page, excel } = await office.newPane({ theme: 'dark' });
    await page.locator('input:focus').waitFor();
    await seesAccessibly(page, 'Contraseña');
    expect(await colourScheme(page)).toBe('dark');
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
    await seesAccessibly(page, 'Guardar 1 cambio');
    await page.keyboard.press('Shift+Tab');
    await tabTo(page, 'Volver');
    await page.locator('button:focus', { hasText: 'Revisar cambios' }).waitFor();
    await page.keyboard.press('Enter');
    await tabTo(page, 'Guardar 1 cambio');
    await eventually(() => focused(page)).toBe('Cambios guardados');
    expect(await office.stored('warehouses', 'name', 'search=SUR')).toEqual(['Depósito sur']);
  });
}
