// Makes the pictures in docs/images from the sample company: `npm run build && node scripts/screenshots.js`.
// The pane is the real one. The sheet beside it is drawn by the tests' stand-in for Excel.

import { fileURLToPath } from 'node:url';
import { runnerImport } from 'vite';

const inRepository = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const load = async (path) => (await runnerImport(inRepository(path))).module;
const image = (name) => inRepository(`docs/images/${name}.png`);

const { newInstallation } = await load('tests/support/installation.ts');
const { launchBrowser, openPage } = await load('tests/support/browser.ts');
const { ExcelHost } = await load('tests/excel-host/index.ts');

const WIDTH = 1360;
const PANE = { width: 380, height: 780 };
const WHOLESALE = '2';

const press = (page, name) => page.getByRole('button', { name, exact: true }).click();

async function signIn(page, address, { login, password }) {
  await page.goto(address);
  await page.getByLabel('Usuario').fill(login);
  await page.getByLabel('Contraseña').fill(password);
  await press(page, 'Ingresar');
  await page.getByRole('navigation').waitFor();
}

async function atRest(page) {
  await page.getByRole('progressbar').waitFor({ state: 'detached' });
  await page.mouse.move(0, 0);
  await page.evaluate(() => {
    for (const animation of document.getAnimations()) animation.finish();
  });
}

/** A second user, so that the conflict has someone's name on it. */
async function colleagueOf(installation, server) {
  const password = await installation.addUser('ventas', 'accountant', '--name', 'Ventas');
  const { token, companies } = (await server.api().post('/sessions', { login: 'ventas', password })).body;
  return (table, rows) => server.api(token).load(companies[0].code, table, rows);
}

async function openPane(browser, server) {
  const { page } = await openPage(browser, { locale: 'es-AR', viewport: PANE });
  const excel = await new ExcelHost({ locale: 'es-AR' }).attach(page);
  await signIn(page, `${server.url}/taskpane.html`, server);
  return { page, excel };
}

async function besideItsSheet(browser, { page, excel }, name) {
  await atRest(page);
  const pane = (await page.screenshot()).toString('base64');
  const both = (await openPage(browser, { viewport: { width: WIDTH, height: PANE.height } })).page;
  await both.setContent(`<!doctype html><body style="margin:0;display:flex;overflow:hidden">${excel.drawSheet()}
    <img alt="" style="border-left:1px solid #c8c8c8" src="data:image/png;base64,${pane}">`);
  await both.screenshot({ path: image(name) });
}

async function invoiceReview(browser, server) {
  const { page, excel } = await openPane(browser, server);
  await excel.pressRibbon('pull');
  await page.getByRole('searchbox', { name: 'Buscar una tabla' }).fill('Facturas de venta');
  await page.keyboard.press('Enter');
  await page.getByRole('searchbox', { name: 'Buscar por código o nombre' }).fill('FAC-071');
  await press(page, 'Traer a una hoja nueva');
  await page.getByRole('button', { name: 'Actualizar', exact: true }).waitFor();
  excel.addRow({ Referencia: 'F-1001', Cliente: 'C007', Artículo: 'BUL-001', Cantidad: 2 });
  excel.addRow({ Artículo: 'SER-001', Cantidad: 1 });
  excel.addRow({ Referencia: 'F-1002', Cliente: '000000', Artículo: 'BUL-001', Cantidad: 1 });
  await press(page, 'Revisar cambios');
  await page.getByRole('table', { name: 'Libro diario', exact: true }).waitFor();
  await besideItsSheet(browser, { page, excel }, 'pane-invoices');
}

async function crossTable(browser, server) {
  const { page } = await openPage(browser, { locale: 'es-AR', viewport: { width: WIDTH, height: 900 } });
  await signIn(page, `${server.url}/#/cubes/sales`, server);
  await page.getByRole('table').first().waitFor();
  await atRest(page);
  await page.screenshot({ path: image('cross-table') });
}

async function paneReview(browser, server, colleague) {
  const { page, excel } = await openPane(browser, server);
  await press(page, 'Traer una tabla');
  await page.getByRole('searchbox').fill('precios');
  await page.keyboard.press('Enter');
  await press(page, 'Agregar un filtro');
  await page.getByRole('combobox', { name: 'Valor' }).click();
  await page.getByRole('option', { name: 'Mayorista' }).click();
  await press(page, 'Traer a una hoja nueva');
  await page.getByRole('button', { name: 'Actualizar', exact: true }).waitFor();

  const edits = { 'BUL-002': 5900, 'BUL-004': 460.5, 'BUL-007': 'consultar' };
  for (const [article, price] of Object.entries(edits)) excel.type(excel.find(article, 'Precio'), price);
  await colleague('prices', [{ list: WHOLESALE, article: 'BUL-002', price: '5750' }]);
  excel.select(excel.find('BUL-007', 'Precio'));
  await press(page, 'Revisar cambios');
  await page.getByRole('radio', { name: 'Mío' }).waitFor();
  await besideItsSheet(browser, { page, excel }, 'pane-review');
}

async function browserApp(browser, server) {
  const { page } = await openPage(browser, { locale: 'es-AR', viewport: { width: WIDTH, height: 680 } });
  await signIn(page, `${server.url}/#/tables/prices`, server);
  await page.getByRole('searchbox').fill('BUL');
  await page.getByRole('gridcell', { name: 'ELE-001' }).first().waitFor({ state: 'detached' });
  await page.getByRole('gridcell', { name: '5.750,00' }).dblclick();
  await page.getByRole('list', { name: 'Historial de la celda' }).waitFor();
  await atRest(page);
  await page.screenshot({ path: image('browser-app') });
}

const installation = await newInstallation();
const browser = await launchBrowser();
try {
  const server = await installation.serve({ demo: true });
  await paneReview(browser, server, await colleagueOf(installation, server));
  await browserApp(browser, server);
  await invoiceReview(browser, server);
  await crossTable(browser, server);
} finally {
  await browser.close();
  await installation.remove();
}
