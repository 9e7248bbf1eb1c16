import { createWriteStream } from 'node:fs';
import { readFile, rename, rm, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { MAX_FILE_BYTES } from '../files/limits.js';
import type { Download } from '../service/downloads.js';
import { FILE_TOO_LARGE, type NamedFile } from '../service/uploads.js';
import { problem, Refusal } from '../values/faults.js';
import type { Invocation } from './command.js';
import { wrongUsage } from './usage.js';

function codeOf(error: unknown): string | undefined {
  return error instanceof Error && 'syscall' in error ? (error as NodeJS.ErrnoException).code : undefined;
}

export async function readLocalFile(path: string): Promise<NamedFile> {
  try {
    if ((await stat(path)).size > MAX_FILE_BYTES) throw new Refusal(FILE_TOO_LARGE, 'too-large');
    return { name: basename(path), content: await readFile(path) };
  } catch (error) {
    const code = codeOf(error);
    if (!code) throw error;
    throw new Refusal(
      problem(
        'cannot-read-file',
        `No se puede leer «${path}» (${code}). Revise el nombre y los permisos.`,
        `Cannot read "${path}" (${code}). Check the name and the permissions.`,
      ),
    );
  }
}

/** Writes beside the file and then replaces it, so that a failure leaves the old one whole. */
export async function writeLocalFile(path: string, download: Download): Promise<void> {
  const unfinished = `${path}.${process.pid}.part`;
  try {
    await download(createWriteStream(unfinished));
    await rename(unfinished, path);
  } catch (error) {
    await rm(unfinished, { force: true });
    const code = codeOf(error);
    if (!code) throw error;
    throw new Refusal(
      problem(
        'cannot-write-file',
        `No se puede escribir «${path}» (${code}). Revise la carpeta, y cierre el archivo si está abierto en Excel.`,
        `Cannot write "${path}" (${code}). Check the folder, and close the file if it is open in Excel.`,
      ),
    );
  }
}

export function textFileOptions(invocation: Invocation): {
  encoding: string | undefined;
  separator: string | undefined;
} {
  const separator = invocation.value('separator')?.replace(/^(?:tab|\\t)$/, '\t');
  if (separator !== undefined && separator.length !== 1) {
    throw wrongUsage('--separator es un solo carácter, o «tab».', '--separator is one character, or "tab".');
  }
  return { encoding: invocation.value('encoding'), separator };
}
