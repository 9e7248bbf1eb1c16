// LibreOffice as an independent reader and writer. Guard its use with `machine.libreOffice`.

import { execFile } from 'node:child_process';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { machine } from './machine.js';

/** Opens each workbook and saves it as `format`, such as `xlsx`, `ods`, `xls` or `pdf`. One start serves all. */
export async function savedByLibreOffice(workbooks, format = 'xlsx', extension = 'xlsx') {
  const folder = await mkdtemp(join(tmpdir(), 'planilla-office-'));
  try {
    const paths = workbooks.map((_, index) => join(folder, `${index}.${extension}`));
    await Promise.all(paths.map((path, index) => writeFile(path, workbooks[index])));
    await promisify(execFile)(machine.libreOffice, [
      `-env:UserInstallation=${pathToFileURL(join(folder, 'profile'))}`,
      '--headless',
      ...['--convert-to', format, '--outdir', join(folder, 'saved')],
      ...paths,
    ]);
    return await Promise.all(paths.map((_, index) => readFile(join(folder, 'saved', `${index}.${format}`))));
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
