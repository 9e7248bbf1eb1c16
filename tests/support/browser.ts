// Chromium for the browser suites. Nothing that it does may leave this machine.

import { chromium } from 'playwright-core';
import { machine } from './machine.js';

const LOOPBACK = new Set(['localhost', '127.0.0.1', '[::1]']);

export function launchBrowser() {
  return chromium.launch({
    executablePath: machine.chromium,
    args: [
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
      '--disable-quic',
      '--no-first-run',
      '--no-proxy-server',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1',
    ],
  });
}

/**
 * A page in a context of its own; `options` are Playwright's. `refused` gathers the addresses that
 * were not loopback, and `errors` what the page threw.
 */
export async function openPage(browser, options = {}) {
  const context = await browser.newContext({ serviceWorkers: 'block', ...options });
  const refused = [];
  const errors = [];
  await context.route(
    (url) => !LOOPBACK.has(url.hostname),
    (route) => {
      refused.push(route.request().url());
      return route.abort('blockedbyclient');
    },
  );
  const page = await context.newPage();
  page.on('pageerror', (error) => errors.push(error));
  return { page, refused, errors, close: () => context.close() };
}
