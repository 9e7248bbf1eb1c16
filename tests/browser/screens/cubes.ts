import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import * as XLSX from '@e965/xlsx';
import { beforeAll, expect, it } from 'vitest';
import { ExcelError } from '../../excel-host/model/areas.js';
import { seesAccessibly } from './axe.js';
import {
  button,
  COMPANY,
  chooseFile,
  download,
  eventually,
  listed,
  press,
  sees,
  texts,
  title,
} from './office.js';

const DATA = 'Ventas (datos)';

const sale = (reference, date, customer, article, price) => ({
  reference,
  date,
  customer,
  article,
  quantity: '1',
  price,
  includesVat: false,
});

const BY_MONTH = [
  ['Etiquetas de fila', 'Fletes', 'Pinturas', 'Total general'],
  ['2026-01', 0.2, 1000.1, 1000.3],
  ['2026-02', '', 250.75, 250.75],
  ['Total general', 0.2, 1250.85, 1251.05],
];

export function cubes(office) {
  const choose = (page, list, name) =>
    page.getByRole('list', { name: list }).getByRole('button', { name }).first().click();
  const field = (page, name) => page.getByRole('combobox', { name, exact: true });

  async function withSales(pane) {
    await pane.excel.pressRibbon('cubes');
    await choose(pane.page, 'Cubos', /^Ventas/);
    await sees(pane.page, 'Se trajeron 3 filas');
    return pane;
  }

  /** Runs `look` while the books also hold these sales. */
  async function whileSold(rows, look) {
    const { changeset } = await office.load('sales-invoices', rows);
    try {
      await look();
    } finally {
      const path = `/companies/${COMPANY}/plans`;
      const plan = await office.colleague.post(path, { kind: 'undo', changeset });
      expect((await office.colleague.post(`${path}/${plan.body.id}/commit`, {})).status).toBeLessThan(300);
    }
  }

  beforeAll(async () => {
    await office.load('categories', [
      { code: 'PINT', name: 'Pinturas' },
      { code: 'FLET', name: 'Fletes' },
    ]);
    await office.load('articles', [
      { code: 'CUB-P', name: 'Látex', category: 'PINT', tracksStock: false },
      { code: 'CUB-F', name: 'Envío', category: 'FLET', tracksStock: false },
    ]);
    await office.load('customers', [
      { code: 'K1', name: 'Kiosco Uno' },
      { code: 'K2', name: '=Kiosco, "Dos"' },
    ]);
    await office.load('sales-invoices', [
      sale('VC-1', '2026-01-10', 'K1', 'CUB-P', '1000.1'),
      sale('VC-1', '2026-01-10', 'K1', 'CUB-F', '0.2'),
      sale('VC-2', '2026-02-05', 'K2', 'CUB-P', '250.75'),
    ]);
  });

  it('makes the pivot and its chart in one click, and keeps it as arranged while the data grows and shrinks', async () => {
    const { page, excel } = await withSales(await office.pane());
    const pivot = excel.pivot();
    expect(excel.sheetNames()).toEqual(['Hoja1', 'Ventas', DATA]);
    expect(pivot.cells).toEqual(BY_MONTH);
    expect(pivot.filters).toEqual(['Cliente', 'Vendedor']);
    expect(pivot.measures).toEqual([
      { field: 'Neto', name: 'Suma de Neto', format: '#,##0.00', summarizeBy: 'Sum' },
    ]);
    const [chart] = excel.sheet().charts;
    expect(chart.pivot).toBe(pivot);
    expect(chart.type).toBe('ColumnStacked');
    expect(chart.corner.top + chart.height / 15).toBeLessThan(pivot.area.top - pivot.filters.length - 1);

    pivot.place('Mes', null);
    pivot.place('Rubro', 'filters');
    pivot.place('Cliente', 'rows');
    const arranged = (first, total) => [
      ['=Kiosco, "Dos"', 250.75],
      ['Kiosco Uno', first],
      ['Total general', total],
    ];
    await whileSold([sale('VC-3', '2026-03-01', 'K1', 'CUB-F', '99.7')], async () => {
      await excel.pressRibbon('refresh');
      await sees(page, '1 fila agregada');
      expect(pivot.cells.slice(1)).toEqual(arranged(1100, 1350.75));
    });
    await press(page, 'Actualizar');
    await sees(page, '1 fila quitada');
    expect(pivot.cells.slice(1)).toEqual(arranged(1000.3, 1251.05));

    await press(page, 'Cambiar opciones');
    await page.getByLabel('Desde', { exact: true }).fill('2031-01-01');
    await press(page, `Actualizar «${DATA}»`);
    await sees(page, 'Desde: 01/01/2031');
    expect(pivot.cells.slice(1)).toEqual([
      ['(en blanco)', ''],
      ['Total general', ''],
    ]);
    expect(excel.value('A2')).toContain('desde 01/01/2031');
    expect(excel.sheet().pivots).toEqual([pivot]);
  });

  it('takes a period, filters and dimensions, or a saved setup, or a stored cube', async () => {
    await office.load('cube-setups', [
      { code: 'FEB', name: 'Desde febrero', from: '2026-02-01', dimensions: 'month' },
    ]);
    await office.colleague.post(`/companies/${COMPANY}/cubes/sales/store`, { name: 'historia' });
    const { page, excel } = await office.pane();
    await excel.pressRibbon('cubes');
    await seesAccessibly(page, '3 filas de ACME');
    await press(page, 'Opciones de Ventas');
    await page.getByLabel('Hasta', { exact: true }).fill('2026-12-31');
    await press(page, 'Agregar un filtro');
    await field(page, 'Campo').selectOption({ label: 'Cliente' });
    await page.getByLabel('Valor', { exact: true }).fill('=Kiosco, "Dos"');
    await press(page, 'Dimensiones');
    await page.getByRole('checkbox', { name: 'Comprobante', exact: true }).check();
    await page.getByRole('checkbox', { name: 'Gráfico' }).uncheck();
    await seesAccessibly(page, 'Con menos, hay menos filas');
    await press(page, 'Crear en este libro');
    await sees(page, 'Se trajo 1 fila');
    expect(excel.rows(DATA)).toMatchObject([
      { Comprobante: 'VC-2', Cliente: '=Kiosco, "Dos"', Neto: 250.75 },
    ]);
    expect(excel.sheet().charts).toEqual([]);

    await excel.pressRibbon('cubes');
    await choose(page, 'Configuraciones guardadas', /^Desde febrero/);
    await sees(page, 'Se trajo 1 fila');
    expect(excel.pivot('Ventas (2)').cells.slice(1)).toEqual([
      ['2026-02', 250.75],
      ['Total general', 250.75],
    ]);

    await excel.pressRibbon('cubes');
    await choose(page, 'Cubos guardados', /historia/);
    await sees(page, 'Se trajeron 3 filas');
    expect(excel.pivot().cells).toEqual(BY_MONTH);
  });

  it('refreshes a workbook of the command line whole, and names the pivot that Excel would not refresh', async () => {
    const { page, excel } = await office.pane();
    const file = join(office.installation.dataFolder, 'ventas.xlsx');
    await office.installation.json('cube', 'sales', '--company', COMPANY, '--lang', 'es', '-o', file);
    await excel.open(await readFile(file));
    expect(excel.pivot().cells).toEqual(BY_MONTH);
    await excel.pressRibbon('reports');
    await page.getByRole('searchbox').fill('trial-balance');
    await page.keyboard.press('Enter');
    await press(page, 'Traer a una hoja nueva');
    await button(page, 'Actualizar todo el libro').waitFor();
    const report = excel.activeSheet;

    await whileSold([sale('VC-4', '2026-03-01', 'K1', 'CUB-P', '749.15')], async () => {
      await excel.pressRibbon('refreshAll');
      await seesAccessibly(page, `2 hojas están al día: ${DATA}, ${report}.`);
      expect(excel.pivot('Ventas').cells.at(-1)).toEqual(['Total general', 0.2, 2000, 2000.2]);
      expect(excel.rows(report).flatMap(Object.values)).toContain(2000.2);
    });
    excel.sheet('Ventas').isProtected = true;
    excel.sheet(report).isProtected = true;
    await press(page, 'Actualizar todo el libro');
    await sees(page, `No se pudo actualizar «${report}»`);
    await sees(
      page,
      'Excel no pudo actualizar la tabla dinámica de «Ventas», que sigue con las cifras anteriores',
    );
    expect(excel.rows(DATA)).toHaveLength(3);
  });

  it('keeps the data when Excel refuses the pivot, and writes nothing when the server refuses the cube', async () => {
    const { page, excel } = await office.pane();
    excel.beforeAction = ({ Name }) => {
      if (Name === 'SummarizeBy') throw new ExcelError('GeneralException');
    };
    await withSales({ page, excel });
    await sees(page, 'Excel no pudo crear la tabla dinámica');
    expect(excel.sheetNames()).toEqual(['Hoja1', DATA]);

    await excel.pressRibbon('cubes');
    // A million rows would take too long to load: this is the server's refusal of them.
    const json = { status: 413, code: 'too-many-rows', detail: 'Son 2.000.000 filas.' };
    const refuse = (route) => route.fulfill({ status: 413, contentType: 'application/problem+json', json });
    await page.route('**/cubes/sales/sheet?*', refuse, { times: 1 });
    await choose(page, 'Cubos', /^Ventas/);
    await page.getByRole('alert').getByRole('button', { name: 'Power Query y Power BI' }).click();
    await sees(page, 'Dirección de la fuente');
    expect(excel.sheetNames()).toEqual(['Hoja1', DATA]);
  });

  it('joins companies only in one currency', async () => {
    const { page, excel } = await office.newPane();
    await office.signIn(page, 'estudio');
    await page.getByRole('button', { name: /^Ejemplo S.A./ }).click();
    await press(page, 'Cubos');
    await press(page, 'Opciones de Ventas');
    await press(page, 'Empresas');
    await press(page, 'Marcar todas');
    await press(page, 'Crear en este libro');
    await sees(page, 'El total sumaría monedas distintas');
    await press(page, 'Agregar un filtro');
    await field(page, 'Campo').selectOption({ label: 'Moneda de los libros' });
    await page.getByLabel('Valor', { exact: true }).fill('ARS');
    await press(page, 'Crear en este libro');
    await sees(page, 'Empresas: todas · Moneda de los libros es ARS');
    expect(excel.pivot().cells).toEqual(BY_MONTH);
  });

  it("gives Excel 2019 the table and a sentence, and still refreshes a file's pivot there", async () => {
    const { page, excel } = await office.newPane({ excelApi: '1.7', sharedRuntime: false });
    await office.signIn(page);
    await press(page, 'Cubos');
    await choose(page, 'Cubos', /^Ventas/);
    await sees(page, 'Se trajeron 3 filas. Esta versión de Excel no deja crear la tabla dinámica');
    expect(excel.sheetNames()).toEqual(['Hoja1', DATA]);

    await excel.open(await office.get('/cubes/sales/workbook?lang=es'));
    await whileSold([sale('VC-5', '2026-02-06', 'K1', 'CUB-F', '9.8')], async () => {
      await press(page, 'Libro');
      await press(page, 'Actualizar');
      await sees(page, '1 fila agregada');
      expect(excel.pivot().cells.at(-1)).toEqual(['Total general', 10, 1250.85, 1260.85]);
    });
  });

  it('shows a feed address and a token that work together, until it is revoked', async () => {
    const { page, excel } = await office.pane();
    await excel.pressRibbon('cubes');
    await choose(page, 'Conexiones', /^Power Query/);
    await page.getByLabel('Para qué lo usará').fill('Tablero');
    await press(page, 'Crear un token');
    await seesAccessibly(page, 'Revocar');
    const shown = (name) => page.getByRole('textbox', { name }).inputValue();
    const address = await shown('Dirección de la fuente');
    const headers = { authorization: `Basic ${btoa(`x:${await shown('Token nuevo')}`)}` };
    expect(address).toBe(`${office.url}/api/v1/companies/ACME/odata/`);
    expect((await fetch(address, { headers })).status).toBe(200);
    await press(page, 'Revocar «Tablero»');
    await eventually(async () => (await fetch(address, { headers })).status).toBe(401);
  });

  it('crosses rows and columns in a browser, with totals, a chart and a download', async () => {
    const page = await office.browse('#/cubes/sales');
    const rows = () => texts(page.getByRole('row'));
    await eventually(rows).toEqual([
      'Mes Fletes Pinturas Total',
      '2026-01 0,20 1.000,10 1.000,30',
      '2026-02 250,75 250,75',
      'Total 0,20 1.250,85 1.251,05',
    ]);
    expect(await title(page)).toBe('Ventas');
    expect(await listed(page, 'Referencias del gráfico')).toEqual(['Fletes', 'Pinturas']);
    const bars = page.getByRole('img', { name: /^Gráfico de Neto \(ARS\) por Mes y Rubro/ }).locator('rect');
    expect(await bars.allTextContents()).toEqual([
      '2026-01 · Fletes: 0,20',
      '2026-01 · Pinturas: 1.000,10',
      '2026-02 · Pinturas: 250,75',
    ]);
    const heightOf = async (turn) => Number(await bars.nth(turn).getAttribute('height'));
    expect((await heightOf(1)) / (await heightOf(2))).toBeCloseTo(1000.1 / 250.75);

    await field(page, 'Filas').selectOption({ label: 'Cliente' });
    await field(page, 'Y luego por').selectOption({ label: 'Rubro' });
    await press(page, 'Período y filtros');
    await page.getByLabel('Hasta', { exact: true }).fill('2026-01-31');
    const january = [
      ['Kiosco Uno', 1000.3],
      ['Fletes', 0.2],
      ['Pinturas', 1000.1],
    ];
    await eventually(rows).toEqual([
      'Cliente › Rubro Neto',
      'Kiosco Uno 1.000,30',
      'Fletes 0,20',
      'Pinturas 1.000,10',
      'Total 1.000,30',
    ]);
    await page.emulateMedia({ colorScheme: 'dark' });
    await seesAccessibly(page, 'Neto (ARS) por Cliente y Rubro');
    const { name, bytes } = await download(page, 'Descargar Excel');
    const { Sheets } = XLSX.read(bytes);
    const cells = XLSX.utils.sheet_to_json(Sheets.Ventas, { header: 1, blankrows: false });
    expect(cells.slice(-4)).toEqual([...january, ['Total general', 1000.3]]);

    await page.getByRole('link', { name: 'Importar' }).click();
    await chooseFile(page, 'Elegir un archivo', name, bytes);
    await sees(page, 'Este libro solo tiene cubos');
  });
}
