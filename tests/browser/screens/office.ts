// An office: a real server with two companies, Chromium, and ways to read the screen.

import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { ExcelHost } from '../../excel-host/index.js';
import { launchBrowser, openPage } from '../../support/browser.js';
import { newInstallation } from '../../support/installation.js';

export const COMPANY = 'ACME';
export const OTHER_COMPANY = 'OTRA';

/** Only there to end a hang. */
const PATIENCE = 30_000;

export const eventually = (look) => expect.poll(look, { timeout: PATIENCE, interval: 50 });

const WIDE = { width: 1200, height: 720 };

/**
 * Call it inside a `describe`. `contadora` works for one company, and `estudio`, who is also the
 * `colleague` on the API, for two.
 * Loading a page is most of a test's cost, so the browser app and the pane are each loaded once.
 */
export function useOffice() {
  let browser = null;
  let opened = [];
  let kept = {};
  const passwords = {};

  async function open(viewport) {
    const tab = await openPage(browser, { locale: 'es-AR', reducedMotion: 'reduce', viewport });
    tab.page.setDefaultTimeout(PATIENCE);
    opened.push(tab);
    return tab;
  }

  async function become(page, login) {
    const signedIn = await page.evaluate(() => sessionStorage.getItem('planilla.session'));
    const current = signedIn && JSON.parse(signedIn).login;
    if (current === login) return;
    if (current) await signOut(page);
    if (login) await office.signIn(page, login);
  }

  const office = {
    async addUser(login, role, company = COMPANY) {
      const password = await office.installation.addUser(login, role, '--company', company);
      passwords[login] ??= password;
    },
    load: (table, rows) => office.colleague.load(COMPANY, table, rows),
    get: async (path) => (await office.colleague.get(`/companies/${COMPANY}${path}`)).body,
    /** One field of each row that the query finds. */
    stored: async (table, field, query) =>
      (await office.get(`/tables/${table}/rows?${query}`)).rows.map((row) => row[field]),
    workbookOf: async (company) =>
      (await office.colleague.get(`/companies/${company}/workbook?table=warehouses`)).body,
    passwordOf: (login) => passwords[login],

    async signIn(page, login = 'contadora', password = passwords[login]) {
      await page.getByLabel('Usuario').fill(login);
      await page.getByLabel('Contraseña').fill(password);
      await page.keyboard.press('Enter');
      await page.getByLabel('Contraseña').waitFor({ state: 'detached' });
    },

    /** A page for this test alone, with nobody signed in. */
    async newPage(address, prepare, url = office.url) {
      const { page } = await open(WIDE);
      await prepare?.(page);
      await page.goto(`${url}/${address}`);
      return page;
    },

    /** The same for the pane, 320 pixels wide, beside an empty workbook. */
    async newPane(options, url = office.url) {
      const tab = await open({ width: 320, height: 640 });
      tab.excel = await new ExcelHost({ locale: 'es-AR', ...options }).attach(tab.page);
      await tab.page.goto(`${url}/taskpane.html`);
      return tab;
    },

    /** The browser app at an address, signed in unless `login` is null. */
    async browse(address = '#/', { login = 'contadora' } = {}) {
      kept.page ??= await office.newPage(address);
      const { page } = kept;
      await page.setViewportSize(WIDE);
      await page.emulateMedia({ colorScheme: 'light' });
      await page.evaluate((hash) => {
        history.replaceState(null, '', hash);
        dispatchEvent(new HashChangeEvent('hashchange'));
      }, address);
      await become(page, login);
      return page;
    },

    /** The pane at its first screen, beside an empty workbook. */
    async pane({ login = 'contadora' } = {}) {
      kept.pane ??= await office.newPane();
      const { page, excel } = kept.pane;
      excel.reset();
      if (await button(page, 'Libro').count()) await press(page, 'Libro');
      await become(page, login);
      return kept.pane;
    },
  };

  beforeAll(async () => {
    office.installation = await newInstallation();
    await office.installation.init(COMPANY);
    await office.addUser('contadora', 'accountant');
    await office.installation.init(OTHER_COMPANY, 'PE', '20100070970', 'Otra S.A.C.');
    await office.addUser('estudio', 'accountant');
    await office.addUser('estudio', 'accountant', OTHER_COMPANY);
    const [server, chromium] = await Promise.all([office.installation.serve(), launchBrowser()]);
    browser = chromium;
    office.url = server.url;
    const session = await server.api().post('/sessions', { login: 'estudio', password: passwords.estudio });
    office.colleague = server.api(session.body.token);
  });

  afterEach(async ({ task }) => {
    const troubles = opened.flatMap(({ errors, refused, excel }) =>
      [errors, refused, excel?.unknown ?? []].flatMap((list) => list.splice(0)),
    );
    // A failed test may leave its page in any state.
    if (task.result?.state === 'fail') kept = {};
    const isKept = ({ page }) => page === kept.page || page === kept.pane?.page;
    await Promise.all(opened.filter((tab) => !isKept(tab)).map((tab) => tab.close()));
    opened = opened.filter(isKept);
    expect(troubles).toEqual([]);
  });

  afterAll(async () => {
    await browser?.close();
    await office.installation?.remove();
  });

  return office;
}

export const button = (page, name) => page.getByRole('button', { name, exact: true });

export const press = (page, name) => button(page, name).click();

export async function signOut(page) {
  await press(page, 'Cuenta y preferencias');
  await page.getByRole('menuitem', { name: 'Cerrar sesión' }).click();
}

const flat = (text) => text.replace(/\s+/g, ' ').trim();

/** The text of each thing that a locator finds, on one line. */
export const texts = async (locator) => (await locator.allInnerTexts()).map(flat);

/** The items of the list with this name, or with a name that matches. */
export const listed = (page, name) => texts(page.getByRole('list', { name }).getByRole('listitem'));

/** Waits until the screen on top shows the text. */
export const sees = (page, text) =>
  eventually(async () => flat(await page.locator('body').innerText())).toContain(text);

export const title = async (page) => (await texts(page.getByRole('heading', { level: 1 })))[0];

export async function chooseFile(page, label, name, content) {
  const chooser = page.waitForEvent('filechooser');
  await press(page, label);
  await (await chooser).setFiles({
    name,
    mimeType: 'application/octet-stream',
    buffer: Buffer.from(content),
  });
}

export async function download(page, label) {
  const started = page.waitForEvent('download');
  await press(page, label);
  const file = await started;
  return {
    name: file.suggestedFilename(),
    bytes: Buffer.concat(await (await file.createReadStream()).toArray()),
  };
}

/** Pulls through the pane the rows that a search finds. */
export async function pull({ page, excel }, table, search) {
  await excel.pressRibbon('pull');
  await page.getByRole('searchbox', { name: 'Buscar una tabla' }).fill(table);
  await page.keyboard.press('Enter');
  await page.getByRole('searchbox', { name: 'Buscar por código o nombre' }).fill(search);
  await press(page, 'Traer a una hoja nueva');
  await button(page, 'Actualizar').waitFor();
}
