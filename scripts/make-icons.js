// Draws manifests/icons from manifests/icon-sources. Usage: node scripts/make-icons.js <path of Chromium>

import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';

const SIZES = [16, 32, 64, 80];
const manifests = fileURLToPath(new URL('../manifests', import.meta.url));
const sources = join(manifests, 'icon-sources');
const icons = join(manifests, 'icons');

const [executablePath] = process.argv.slice(2);
if (!executablePath) {
  console.error('Usage: node scripts/make-icons.js <path of Chromium>');
  process.exit(2);
}

const browser = await chromium.launch({
  executablePath,
  args: [
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
    '--disable-quic',
    '--no-first-run',
  ],
});
try {
  const page = await browser.newPage({ offline: true });
  mkdirSync(icons, { recursive: true });
  for (const file of readdirSync(sources)) {
    const svg = readFileSync(join(sources, file), 'utf8');
    await page.setContent(`<style>body { margin: 0 } svg { display: block }</style>${svg}`);
    for (const size of SIZES) {
      await page.setViewportSize({ width: size, height: size });
      await page.screenshot({
        path: join(icons, `${basename(file, '.svg')}-${size}.png`),
        omitBackground: true,
      });
    }
  }
} finally {
  await browser.close();
}
