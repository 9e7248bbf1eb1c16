// Drives the add-in's workbook layer against the stand-in and a real server.

import { fileURLToPath } from 'node:url';
import { build } from 'vite';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { launchBrowser, openPage } from '../../support/browser.js';
import { newInstallation } from '../../support/installation.js';
import { ExcelHost } from '../index.js';

const PAGE = `<!doctype html><meta charset="utf-8">
  <script src="https://appsforoffice.microsoft.com/lib/1/hosted/office.js"></script>
  <script type="module" src="/bare-pane.js"></script>`;

async function bundle() {
  const entry = fileURLToPath(new URL('entry.ts', import.meta.url));
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'error',
    build: { write: false, minify: false, target: 'es2023', lib: { entry, formats: ['es'] } },
  });
  return output[0].code;
}

/** `pane.refresh(...)` runs the action of that name in entry.ts. */
function actionsOf(page) {
  const act = async (name, values) => {
    const { result, failure } = await page.evaluate(([n, v]) => window.act(n, v), [name, values]);
    if (failure) throw Object.assign(new Error(), failure);
    return result;
  };
  return new Proxy(
    {},
    { get: (_, name) => (name === 'then' ? undefined : (...values) => act(name, values)) },
  );
}

/** Call it inside `describe`. The tests share the company ACME, so each should use codes of its own. */
export function useBarePane() {
  let installation = null;
  let server = null;
  let browser = null;
  let script = null;
  let token = null;
  let shared = null;
  let opened = [];

  beforeAll(async () => {
    installation = await newInstallation();
    await installation.init();
    token = await installation.token('admin');
    [server, browser, script] = await Promise.all([installation.serve(), launchBrowser(), bundle()]);
  });

  afterEach(async () => {
    const finished = opened;
    opened = [];
    for (const tab of finished) if (tab !== shared) await tab.close();
    for (const { excel, errors, refused } of finished) {
      expect([excel.unknown, errors, refused].flatMap((list) => list.splice(0))).toEqual([]);
    }
  });

  afterAll(async () => {
    await browser?.close();
    await installation?.remove();
  });

  async function openTab(options) {
    const tab = await openPage(browser);
    const { page } = tab;
    const excel = await new ExcelHost(options).attach(page);
    await page.route('**/bare-pane.html', (route) => route.fulfill({ body: PAGE, contentType: 'text/html' }));
    await page.route('**/bare-pane.js', (route) =>
      route.fulfill({ body: script, contentType: 'text/javascript' }),
    );
    await page.goto(`${server.url}/bare-pane.html#token=${token}`);
    await page.waitForFunction(() => window.act);
    return { ...tab, excel };
  }

  const get = async (path) => (await server.api(token).get(`/companies/ACME${path}`)).body;
  const post = async (path, body) =>
    (await server.api(token).post(`/companies/ACME${path}`, body, { 'accept-language': 'es' })).body;

  return {
    get,
    post,
    /** As a colleague would, elsewhere. */
    load: (table, rows) => server.api(token).load('ACME', table, rows),

    /** With the host's options, even empty ones, the page is the test's own. */
    async open(options) {
      if (!options) shared ??= await openTab();
      const tab = options ? await openTab(options) : shared;
      const { excel, page } = tab;
      opened.push(tab);
      excel.reset();
      const pane = actionsOf(page);
      const review = async (pushOptions) =>
        post('/plans', { kind: 'cells', sheets: [(await pane.readEdits()).sheet], options: pushOptions });
      async function push(pushOptions) {
        const plan = await review(pushOptions);
        expect(plan.faults).toEqual([]);
        return post(`/plans/${plan.id}/commit`, {});
      }
      return { excel, pane, page, review, push };
    },
  };
}
