// Stands where Excel for Windows stands: behind `window.external`, with the real office.js in front.

import { existsSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { ROOT } from '../support/machine.js';

const LIBRARY = join(ROOT, 'node_modules/@microsoft/office-js/dist');
const CDN = 'https://appsforoffice.microsoft.com/lib/1/hosted/';

export const EVENTS = { selectionChanged: 2, richApiMessage: 33, appCommand: 39 };

/** Runs in the page, before its scripts. */
function installExternal({ locale, requirementSets, theme, sharedRuntime }) {
  const RICH_API = 93;
  const SHARED_WITH_FUNCTIONS = 3;
  const safeArray = (items) => ({ toArray: () => items, dimensions: () => 1 });
  const handlers = new Map();
  const waiting = new Map();
  let lastId = 0;
  const ask = (...message) =>
    new Promise((resolve) => {
      waiting.set(++lastId, resolve);
      window.excelHostPost(JSON.stringify([lastId, ...message]));
    });
  window.excelHostReply = (id, reply) => {
    waiting.get(id)(reply);
    waiting.delete(id);
  };
  const context = {
    GetAppType: () => 1,
    GetSolutionRef: () => 'planilla',
    GetAppVersionMajor: () => 16,
    GetAppVersionMinor: () => 1,
    GetAppUILocale: () => locale,
    GetAppDataLocale: () => locale,
    GetDocUrl: () => '',
    GetAppCapabilities: () => 0,
    GetActivationMode: () => 1,
    GetControlIntegrationLevel: () => 0,
    GetSolutionToken: () => '',
    GetSupportedMatrix: () => JSON.stringify(requirementSets),
    GetOfficeThemeInfo: () => JSON.stringify(theme),
    GetSettings: () => ({ Read() {} }),
  };
  window.external = {
    GetHostInfo: () =>
      `Excel$Win32$16.01$${locale}$$$disableLogging$${sharedRuntime ? SHARED_WITH_FUNCTIONS : 0}`,
    GetLoggingAllowed: () => false,
    GetContext: () => context,
    async Execute(id, parameters, reply) {
      if (id !== RICH_API) return reply(safeArray([await ask('onCall', id, parameters)]));
      const [, , , , body, , flags] = parameters[0];
      return reply(safeArray([0, 200, [], await ask('onBatch', body, flags)]));
    },
    RegisterEvent(id, _target, handler, reply) {
      handlers.set(id, handler);
      reply(safeArray([0]));
    },
    UnregisterEvent(id, _target, reply) {
      handlers.delete(id);
      reply(safeArray([0]));
    },
  };
  window.excelHostEvent = (id, payload) => handlers.get(id)?.(id, safeArray(payload));
}

function serveLibrary(route) {
  const name = basename(new URL(route.request().url()).pathname);
  // The package holds its strings in English alone, and its telemetry is in a folder that is not served.
  const path = join(LIBRARY, name.startsWith('office_strings') ? 'en-us' : '', name);
  return existsSync(path) ? route.fulfill({ path, contentType: 'text/javascript' }) : route.abort();
}

export async function connect(page, facts, handlers) {
  await page.route(`${CDN}**`, serveLibrary);
  // Quicker than `exposeFunction`, and a test makes thousands of calls.
  const devtools = await page.context().newCDPSession(page);
  devtools.on('Runtime.bindingCalled', async ({ name, payload, executionContextId: contextId }) => {
    if (name !== 'excelHostPost') return;
    const [id, handler, ...values] = JSON.parse(payload);
    const expression = `excelHostReply(${id}, ${JSON.stringify(await handlers[handler](...values))})`;
    // The page may have gone meanwhile.
    await devtools.send('Runtime.evaluate', { expression, contextId }).catch(() => undefined);
  });
  await devtools.send('Runtime.enable');
  await devtools.send('Runtime.addBinding', { name: 'excelHostPost' });
  await page.addInitScript(installExternal, facts);
}

export function raise(page, id, payload) {
  return page.evaluate(([event, data]) => window.excelHostEvent(event, data), [id, payload]);
}

const manifest = readFileSync(join(ROOT, 'manifests/manifest.xml'), 'utf8');

function resource(pattern) {
  const [, id] = pattern.exec(manifest);
  return new RegExp(` id="${id}" DefaultValue="([^"]+)"`).exec(manifest)[1];
}

/** The custom functions as Excel learns of them: by the manifest, from the page's own server. */
export async function functionMetadata(page) {
  const { pathname } = new URL(resource(/<Metadata>\s*<SourceLocation resid="([^"]+)"/));
  const { functions } = await (await fetch(new URL(pathname, page.url()))).json();
  return { namespace: resource(/<Namespace resid="([^"]+)"/), functions };
}

export function functionOfButton(name) {
  const [, found] = new RegExp(`id="Planilla\\.${name}">.*?<FunctionName>(\\w+)<`, 's').exec(manifest) ?? [];
  if (!found) throw new Error(`The manifest has no button "${name}"`);
  return found;
}
