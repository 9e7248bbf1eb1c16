import { afterAll, beforeAll, expect, it } from 'vitest';
import { startStandIn } from '../../../server/fiscal/arca/stand-in/server.js';
import { Store } from '../../../server/store/store.js';
import { invoice, MASTERS } from '../../fiscal/issuer.js';
import { testCertificate } from '../../support/arca.js';
import { temporaryLocation } from '../../support/databases.js';
import { faultyProxy } from '../../support/faulty-proxy.js';
import { newInstallation } from '../../support/installation.js';
import { seesAccessibly } from './axe.js';
import { button, chooseFile, download, eventually, listed, press, pull, sees } from './office.js';

const CUIT = '30712345671';

export function fiscal(office) {
  const closing = [];
  let spoil = null;
  let url;
  let installation;
  const clients = {};
  const passwords = {};

  async function newCompany(code, login, role, ...flags) {
    const profile = ['--country', 'AR', '--tax-id', CUIT, '--name', 'Ferretería El Ejemplo'];
    await installation.json('init', ...profile, '--code', code, ...flags);
    passwords[login] = await installation.addUser(login, role, '--company', code);
    return async (server) => {
      const session = await server.api().post('/sessions', { login, password: passwords[login] });
      const api = server.api(session.body.token);
      clients[code] = { load: (table, rows) => api.load(code, table, rows), api };
      for (const [table, rows] of Object.entries(MASTERS)) await api.load(code, table, rows);
    };
  }

  // An installation of its own: every server works the outbox of all its companies, and this one
  // alone has a stand-in for ARCA, behind a proxy that can lose replies.
  beforeAll(async () => {
    installation = await newInstallation();
    const location = await temporaryLocation('sqlite');
    const store = await Store.open(location);
    const standIn = await startStandIn({ store });
    const proxy = await faultyProxy(standIn.url, { choose: (entry) => spoil?.(entry) });
    const fillers = [
      await newCompany('PRACTICA', 'facturista', 'accountant', '--practice'),
      await newCompany('REAL', 'titular', 'admin'),
    ];
    const server = await installation.serve({ variables: proxy.variables });
    closing.push(
      installation.remove,
      () => proxy.close(),
      () => standIn.close(),
      () => store.close(),
      location.remove,
    );
    url = server.url;
    for (const fill of fillers) await fill(server);
  });

  afterAll(async () => {
    for (const close of closing) await close();
  });

  async function sheetOfInvoices(login) {
    const pane = await office.newPane({}, url);
    await office.signIn(pane.page, login, passwords[login]);
    const cells = (...headers) => pane.excel.rows().map((row) => headers.map((header) => row[header]));
    await button(pane.page, 'Libro').waitFor();
    await pull(pane, 'Facturas de venta', '');
    return { ...pane, cells };
  }

  it('authorises a sheet with one button, shows each answer in its row, and prints', async () => {
    await clients.PRACTICA.load('sales-invoices', [
      invoice('F-1'),
      invoice('F-1', { article: 'B' }),
      invoice('F-2', { customer: 'CF' }),
      invoice('F-3', { date: '2020-01-15' }),
      invoice('F-4'),
    ]);
    const { page, excel, cells } = await sheetOfInvoices('facturista');
    await seesAccessibly(page, 'Autorizar PDF');

    excel.type(excel.find('F-2', 'Cantidad'), 5);
    await press(page, 'Autorizar');
    await seesAccessibly(page, 'tiene 1 fila sin guardar');
    excel.type(excel.find('F-2', 'Cantidad'), 1);

    excel.filter('Referencia', ['F-1', 'F-2', 'F-3']);
    await excel.pressRibbon('submit');
    await sees(page, 'Listo');
    await seesAccessibly(page, '2 comprobantes autorizados Sin validez fiscal');
    const CAE = expect.stringMatching(/^\d{14}$/);
    const empty = expect.toBeOneOf([null, '']);
    await eventually(() =>
      cells('Referencia', 'Estado fiscal', 'Número', 'CAE', 'Vencimiento del CAE'),
    ).toEqual([
      ['F-1', 'Autorizado', 'A 0001-00000001', CAE, expect.any(Number)],
      ['F-1', 'Autorizado', 'A 0001-00000001', CAE, expect.any(Number)],
      ['F-2', 'Autorizado', 'B 0001-00000001', CAE, expect.any(Number)],
      ['F-3', 'Rechazado', empty, empty, empty],
      ['F-4', 'Por autorizar', empty, empty, empty],
    ]);
    expect(cells('Mensaje fiscal')[3][0]).toContain('10016');
    expect((await listed(page, 'Comprobantes'))[0]).toMatch(/^F-3 .*10016/);
    expect((await download(page, 'PDF de los autorizados')).name).toBe('Facturas de venta (2).pdf');

    await press(page, 'Listo');
    excel.select('A2:C3');
    const { name, bytes } = await download(page, 'PDF de la selección');
    expect([name, String(bytes.subarray(0, 5))]).toEqual(['Factura A 0001-00000001.pdf', '%PDF-']);
    excel.select('A4:A6');
    await excel.pressRibbon('print');
    await sees(page, '2 comprobantes en «Facturas de venta (2).pdf»');

    await excel.pressRibbon('fiscal');
    await seesAccessibly(page, '1 Por autorizar 0 Sin respuesta 1 Rechazados');
    await press(page, 'Autorizar 1 comprobante');
    await eventually(() => cells('Número')[4]).toEqual(['A 0001-00000002']);
  });

  it("offers the same in a browser, and the VAT book's files", async () => {
    const page = await office.newPage('#/fiscal', undefined, url);
    await office.signIn(page, 'facturista', passwords.facturista);
    await seesAccessibly(page, 'Motivos de rechazo');
    await page.getByRole('link', { name: 'Facturas de venta' }).click();
    await page.getByRole('gridcell', { name: 'F-2', exact: true }).click();
    await seesAccessibly(page, 'PDF de F-2');
    expect((await download(page, 'PDF de F-2')).name).toBe('Factura B 0001-00000001.pdf');

    await page.goto(`${url}/#/reports/libro-iva-sales-vouchers`);
    await press(page, 'Archivo de texto');
    await seesAccessibly(page, 'F-3: falta «Número»');
    await page.getByLabel('Omitir los que no tienen número').click();
    const { name, bytes } = await download(page, 'Archivo de texto');
    expect([name.replace(/ .*\./, '.'), bytes.length]).toEqual(['libro-iva-ventas-cbte.txt', 3 * (266 + 2)]);
  });

  it('takes an administrator from no certificate to production, and through a lost reply', async () => {
    await clients.REAL.load('sales-invoices', [invoice('F-1')]);
    const { page, excel, cells } = await sheetOfInvoices('titular');
    await press(page, 'Autorizar');
    await press(page, 'Puesta en marcha');
    const request = await download(page, 'Descargar el pedido');
    await seesAccessibly(page, 'Suba el pedido');
    const choose = (content) =>
      chooseFile(page, 'Elegir: Certificado (.crt, .pem o .p12)', 'arca.crt', content);
    await choose(request.bytes);
    await press(page, 'Cargar');
    await page.getByRole('alert').waitFor();
    await choose(testCertificate(CUIT, { csr: String(request.bytes) }).cert);
    await press(page, 'Cargar');
    await seesAccessibly(page, 'Vence el 31/12/2048');

    await press(page, 'Configurar la factura electrónica');
    await page.getByRole('combobox', { name: 'Ambiente' }).selectOption('production');
    await press(page, 'Ver qué cambiará');
    await page.getByRole('button', { name: /^Guardar \d/ }).click();
    await sees(page, 'Listo');
    await eventually(() => button(page, 'Listo').getAttribute('aria-disabled')).not.toBe('true');

    await excel.pressRibbon('fiscal');
    await press(page, 'Puesta en marcha');
    await press(page, 'Actualizar los códigos de ARCA');
    await press(page, 'Ver qué cambiará');
    await press(page, 'Ejecutar');
    await sees(page, 'Resultado');
    expect(await button(page, 'Deshacer').count()).toBe(0);

    await excel.pressRibbon('submit');
    await seesAccessibly(page, 'Se enviará 1 comprobante a ARCA');
    spoil = ({ operation }) =>
      ['FECAESolicitar', 'FECompConsultar'].includes(operation) ? 'drop-reply' : null;
    await press(page, 'Enviar a ARCA');
    await seesAccessibly(page, '1 sigue en espera');
    await press(page, 'Ver el estado');
    await seesAccessibly(page, '0 Por autorizar 1 Sin respuesta');
    expect(cells('Estado fiscal')).toEqual([['Sin respuesta']]);
    await button(page, 'Consultar ahora').waitFor();

    // Whether the server or this button gets the answer first, it must reach the row.
    spoil = null;
    await excel.pressRibbon('submit');
    await eventually(() => cells('Estado fiscal', 'Número')).toEqual([['Autorizado', 'A 0001-00000001']]);
  });
}
