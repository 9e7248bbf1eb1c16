// What the machine may lack. A suite that needs one of these is skipped without it.

import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

function onPath(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const candidates = names.flatMap((name) =>
    folders.flatMap((folder) => [join(folder, name), join(folder, `${name}.exe`)]),
  );
  return candidates.find(existsSync);
}

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

const sharedFolder = join(ROOT, '../shared');

export const machine = {
  postgres: process.env.PLANILLA_TEST_DATABASE_URL,
  chromium: process.env.PLANILLA_TEST_CHROMIUM ?? onPath('chromium', 'chromium-browser', 'google-chrome'),
  libreOffice: onPath('soffice', 'libreoffice'),
  xmllint: onPath('xmllint'),
  pdftotext: onPath('pdftotext'),
  pdftoppm: onPath('pdftoppm'),
  shared: existsSync(join(sharedFolder, 'office')) ? sharedFolder : undefined,
};

export const SUITES_NEEDING = {
  postgres: 'the PostgreSQL suites (set PLANILLA_TEST_DATABASE_URL)',
  chromium: 'the browser suites (install Chromium)',
  libreOffice: 'the LibreOffice suites (install LibreOffice Calc)',
  xmllint: 'the OOXML schema suites (install xmllint)',
  pdftoppm: 'the suites that read printed documents (install Poppler)',
  shared: 'the suites on outside workbooks and OOXML schemas (no ../shared folder)',
};
