// Where a command's rows go: a file named with -o, or standard output.

import { extname } from 'node:path';
import type { Download } from '../service/downloads.js';
import { DONE, type Invocation } from './command.js';
import { writeLocalFile } from './local-files.js';
import { print, printJson } from './terminal.js';
import { wrongUsage } from './usage.js';

const FORMATS = ['xlsx', 'csv', 'json'] as const;

export interface Output {
  readonly path: string | undefined;
  readonly format: (typeof FORMATS)[number];
}

export function outputOf(invocation: Invocation): Output {
  const path = invocation.value('output');
  if (path === undefined) return { path, format: invocation.json ? 'json' : 'csv' };
  const format = FORMATS.find((each) => `.${each}` === extname(path).toLowerCase());
  if (!format)
    throw wrongUsage(
      'El archivo debe terminar en .xlsx, .csv o .json.',
      'The file must end in .xlsx, .csv or .json.',
    );
  return { path, format };
}

export function deliver({ path }: Pick<Output, 'path'>, download: Download): Promise<void> {
  return path === undefined ? download(process.stdout) : writeLocalFile(path, download);
}

export function tellWritten({ json }: Invocation, file: string, contents?: string): number {
  if (json) printJson({ file });
  else print([contents ? `${file}: ${contents}` : file]);
  return DONE;
}
