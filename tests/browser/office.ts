// An office for one suite: a real server with one company, Chromium, and ways to read the screen.

import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { ExcelHost } from '../excel-host/index.js';
import { launchBrowser, openPage } from '../support/browser.js';
import { newInstallation } from '../support/installation.js';

export const COMPANY = 'ACME';

/** Only there to end a hang. */
const PATIENCE = 30_000;

export const eventually = (look) => expect.poll(look, { timeout: PATIENCE, interval: 30 });

/** Call it inside a `describe`. The accountant `contadora` can sign in; `colleague` uses the API. */
export function useOffice() {
  let browser = null;
  let opened = [];
  const passwords = {};

  async function open(options) {
    const tab = await openPage(browser, { locale: 'es-AR', reducedMotion: 'reduce', ...options });
    tab.page.setDefaultTimeout(PATIENCE);
    opened.push(tab);
    return tab;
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
    passwordOf: (login) => passwords[login],

    async signIn(page, login = 'contadora') {
      await page.getByLabel('Usuario').fill(login);
      await page.getByLabel('Contraseña').fill(passwords[login]);
      await page.keyboard.press('Enter');
      await page.getByLabel('Contraseña').waitFor({ state: 'detached' });
    },

    /** The browser app, signed in unless `login` is null. */
    async browse(address = '', { login = 'contadora', prepare, ...options } = {}) {
      const { page } = await open({ viewport: { width: 1200, height: 720 }, ...options });
      await prepare?.(page);
      await page.goto(`${office.url}/${address}`);
      if (login) await office.signIn(page, login);
      return page;
    },

    /** The pane, 320 pixels wide, beside an empty workbook. */
    async pane({ login = 'contadora', prepare, ...options } = {}) {
      const tab = await open({ viewport: { width: 320, height: 640 } });
      tab.excel = await new ExcelHost({ locale: 'es-AR', ...options }).attach(tab.page);
      await prepare?.(tab.excel);
      await tab.page.goto(`${office.url}/taskpane.html`);
      if (login) await office.signIn(tab.page, login);
      return tab;
    },
  };

  beforeAll(async () => {
    office.installation = await newInstallation();
    await office.installation.init(COMPANY);
    await office.addUser('contadora', 'accountant');
    const token = await office.installation.token('accountant');
    const [server, chromium] = await Promise.all([office.installation.serve(), launchBrowser()]);
    browser = chromium;
    office.url = server.url;
    office.colleague = server.api(token);
  });

  afterEach(async () => {
    const tabs = opened;
    opened = [];
    await Promise.all(tabs.map((tab) => tab.close()));
    expect(
      tabs.flatMap(({ errors, refused, excel }) => [...errors, ...refused, ...(excel?.unknown ?? [])]),
    ).toEqual([]);
  });

  afterAll(async () => {
    await browser?.close();
    await office.installation?.remove();
  });

  return office;
}

export const button = (page, name) => page.getByRole('button', { name, exact: true });

export const press = (page, name) => button(page, name).click();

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
