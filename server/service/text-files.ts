// Reports as fixed-width or delimited text, by a layout of mappings/layouts or by the user's own.

import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import type { Report } from '../catalog/report.js';
import type { Desk } from '../changes/desk.js';
import { runReport } from '../changes/report.js';
import { fieldsOf, type TextLayout, textLayoutSchema } from '../files/fixed-width/layout.js';
import { textFileOf } from '../files/fixed-width/write-text.js';
import { type Problem, problem, Refusal } from '../values/faults.js';
import type { Values } from '../values/value.js';
import { packagePath } from './installation.js';

const invalidLayout = (file: string, why: string): Problem =>
  problem(
    'invalid-layout',
    `${file} no es un diseño válido (${why}). Corrija el archivo.`,
    `${file} is not a valid layout (${why}). Fix the file.`,
  );

const noLayout = ({ label }: Report): Problem =>
  problem(
    'no-layout',
    `«${label.es}» no tiene un diseño de archivo de texto. Pídalo como .xlsx o .csv, o indique un diseño propio con --layout.`,
    `"${label.en}" has no text file layout. Ask for it as .xlsx or .csv, or give a layout of your own with --layout.`,
  );

const unknownFields = ({ label, fields }: Report, unknown: readonly string[]): Problem => {
  const known = fields.map(({ name }) => name).join(', ');
  return problem(
    'invalid-layout',
    `El diseño pide ${unknown.join(', ')}, que «${label.es}» no tiene. Sus campos son: ${known}.`,
    `The layout asks for ${unknown.join(', ')}, which "${label.en}" does not have. Its fields are: ${known}.`,
  );
};

export async function readLayoutFile(path: string): Promise<TextLayout> {
  const invalid = (why: string): Refusal => new Refusal(invalidLayout(basename(path), why));
  const json: unknown = await readFile(path, 'utf8')
    .then((text) => JSON.parse(text.replace(/^\ufeff/, '')))
    .catch((error: Error) => Promise.reject(invalid(error.message)));
  const { data, error } = textLayoutSchema.safeParse(json);
  if (error)
    throw invalid(error.issues.map(({ path: at, message }) => `${at.join('.')}: ${message}`).join('; '));
  return data;
}

export function builtInLayout(name: string): Promise<TextLayout> {
  return readLayoutFile(packagePath(`mappings/layouts/${name}.json`));
}

/** Whole, since a row that does not fit refuses the file. */
export async function reportAsText(
  desk: Desk,
  report: Report,
  parameters: Readonly<Values>,
  own?: TextLayout,
): Promise<Buffer> {
  const { rows } = await runReport(desk, report, parameters);
  const layout = own ?? (report.textLayout && (await builtInLayout(report.textLayout)));
  if (!layout) throw new Refusal(noLayout(report), 'usage');
  const fields = new Map(report.fields.map((field) => [field.name, field]));
  const unknown = fieldsOf(layout).filter((name) => !fields.has(name));
  if (unknown.length > 0) throw new Refusal(unknownFields(report, unknown));
  return textFileOf(layout, rows, (name) => fields.get(name));
}
