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

/** Call it inside `describe`. The tests share the companies ACME and BETA, so each should use codes of its own. */
export function useBarePane() {
  let installation = null;
  let server = null;
  let browser = null;
  let script = null;
  const tokens = {};
  let shared = null;
  let opened = [];

  async function issueTokens() {
    await installation.init('BETA', 'AR', '33693450239', 'Otra Ejemplo S.A.');
    for (const company of ['ACME', 'BETA'])
      tokens[company] = await installation.token('admin', '--company', company);
  }

  beforeAll(async () => {
    installation = await newInstallation();
    await installation.init();
    [server, browser, script] = await Promise.all([
      installation.serve(),
      launchBrowser(),
      bundle(),
      issueTokens(),
    ]);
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
    await page.goto(`${server.url}/bare-pane.html#${new URLSearchParams(tokens)}`);
    await page.waitForFunction(() => window.act);
    return { ...tab, excel };
  }

  const get = async (path) => (await server.api(tokens.ACME).get(`/companies/ACME${path}`)).body;
  const post = async (path, body) =>
    (await server.api(tokens.ACME).post(`/companies/ACME${path}`, body, { 'accept-language': 'es' })).body;

  async function enter(tab, bookOptions) {
    const { excel, page } = tab;
    opened.push(tab);
    excel.reset(bookOptions);
    const pane = actionsOf(page);
    await pane.forget();
    const review = async (pushOptions) =>
      post('/plans', { kind: 'cells', sheets: [(await pane.readEdits()).sheet], options: pushOptions });
    async function push(pushOptions) {
      const plan = await review(pushOptions);
      expect(plan.faults).toEqual([]);
      return post(`/plans/${plan.id}/commit`, {});
    }
    return { excel, pane, page, review, push };
  }

  return {
    get,
    post,
    /** As a colleague would, elsewhere. */
    load: (table, rows, company = 'ACME') => server.api(tokens[company]).load(company, table, rows),

    /** A blank workbook under the shared page. It takes `date1904` and `keepsApostrophe`. */
    async open(bookOptions) {
      shared ??= await openTab();
      return enter(shared, bookOptions);
    },

    /** A page of the test's own, for the host's other options. */
    openApart: async (options) => enter(await openTab(options)),
  };
}
