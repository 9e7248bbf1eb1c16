// The mappings that come with the product, and those that a company has saved as rows.

import { readdir, readFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { columnsOf } from '../catalog/columns.js';
import type { Desk } from '../changes/desk.js';
import type { Planner } from '../changes/plan.js';
import { Pull } from '../changes/pull.js';
import { asObjects } from '../changes/pulled-sheet.js';
import { planPush } from '../changes/push.js';
import type { Mapping, NamedMapping } from '../contract/requests.js';
import { jsonBook } from '../sheets/given-books.js';
import { unknownField } from '../sheets/sheet-problems.js';
import { groupBy } from '../values/batches.js';
import { type Problem, problem, Refusal } from '../values/faults.js';
import type { Language } from '../values/language.js';
import { excerpt, foldCode } from '../values/text.js';
import type { Values } from '../values/value.js';
import { ACTION } from '../values/workbook-parts.js';
import { packagePath } from './installation.js';

const unknownMapping = (code: string, codes: readonly string[]): Problem =>
  problem(
    'unknown-mapping',
    `No existe el mapeo «${excerpt(code)}». Elija entre: ${codes.join(', ')}.`,
    `There is no mapping "${excerpt(code)}". Choose from: ${codes.join(', ')}.`,
  );

/** Reads a mapping in the form of the files under `mappings/`. */
export async function readMappingFile(path: string, language: Language): Promise<NamedMapping> {
  // On demand: the validator takes longer to load than most commands take to run.
  const { mappingFileSchema } = await import('../contract/requests.js');
  const invalid = (why: string): Refusal =>
    new Refusal(
      problem(
        'invalid-mapping',
        `${basename(path)} no es un mapeo válido (${why}). Corrija el archivo.`,
        `${basename(path)} is not a valid mapping (${why}). Fix the file.`,
      ),
    );
  const json: unknown = await readFile(path, 'utf8')
    .then((text) => JSON.parse(text.replace(/^\ufeff/, '')))
    .catch((error: Error) => Promise.reject(invalid(error.message)));
  const { data, error } = mappingFileSchema.safeParse(json);
  if (error)
    throw invalid(error.issues.map(({ path: at, message }) => `${at.join('.')}: ${message}`).join('; '));
  const { name, source: _source, ...mapping } = data;
  const code = basename(path, '.json');
  return { ...mapping, code, name: name?.[language] ?? code, builtIn: true };
}

async function builtInMappings(language: Language): Promise<NamedMapping[]> {
  const folder = packagePath('mappings');
  const files = (await readdir(folder)).filter((file) => file.endsWith('.json')).sort();
  return Promise.all(files.map((file) => readMappingFile(join(folder, file), language)));
}

async function savedRows(desk: Desk, where: string[] = []): Promise<Values[]> {
  const rows: Values[] = [];
  for await (const batch of asObjects(await Pull.of(desk, desk.catalog.table('mappings'), { where }), false))
    rows.push(...batch);
  return rows;
}

function savedMapping(rows: readonly Values[]): NamedMapping {
  const { code, name, table, headerRow, decimalMark, dateOrder } = rows[0] ?? {};
  const settings = Object.entries({ code, name, table, headerRow, decimalMark, dateOrder });
  const columns = rows
    .filter(({ field }) => field)
    .map(({ field, header, fixedValue }) => (header === null ? { field, fixedValue } : { field, header }));
  return {
    ...Object.fromEntries(settings.filter(([, value]) => value !== null)),
    columns,
    builtIn: false,
  } as NamedMapping;
}

/** The company's own come first, so one of them can stand in for a built-in one. */
export async function allMappings(desk: Desk): Promise<NamedMapping[]> {
  const saved = [...groupBy(await savedRows(desk), ({ code }) => code).values()].map(savedMapping);
  return [...saved, ...(await builtInMappings(desk.language))];
}

/** The mapping that a push asks for, checked against its table. */
export async function mappingFor(
  desk: Desk,
  wanted: string | Mapping | undefined,
): Promise<Mapping | undefined> {
  if (wanted === undefined) return undefined;
  const mapping = typeof wanted === 'string' ? await mappingCoded(desk, wanted) : wanted;
  const columns = columnsOf(desk.catalog, desk.catalog.table(mapping.table), desk.company.country);
  const names = [...columns.filter(({ readOnly }) => !readOnly).map(({ name }) => name), ACTION];
  const stranger = mapping.columns.find(({ field }) => !names.includes(field));
  if (stranger) throw new Refusal(unknownField(stranger.field, names));
  return mapping;
}

async function mappingCoded(desk: Desk, code: string): Promise<Mapping> {
  const mappings = await allMappings(desk);
  const found = mappings.find((each) => foldCode(each.code) === foldCode(code));
  if (!found)
    throw new Refusal(
      unknownMapping(
        code,
        mappings.map((each) => each.code),
      ),
      'not-found',
    );
  return found;
}

/** Saves a mapping whole: the columns that it no longer has are deleted. */
export function saveMapping(code: string, name: string, mapping: Mapping): Planner {
  return async (desk) => {
    const { table, headerRow = null, decimalMark = null, dateOrder = null } = mapping;
    const head = { code, name, table, headerRow, decimalMark, dateOrder };
    const kept = mapping.columns.map((column) => ({
      ...head,
      field: column.field,
      header: 'header' in column ? column.header : null,
      fixedValue: 'fixedValue' in column ? column.fixedValue : null,
    }));
    const dropped = (await savedRows(desk, [`code=${code}`]))
      .filter(({ field }) => field && !kept.some((row) => row.field === field))
      .map(({ field = null }) => ({ ...head, field, [ACTION]: 'delete' }));
    const book = jsonBook([{ name: 'mappings', rows: [...kept, ...dropped] }]);
    return planPush(desk, { subject: name, book, options: {} });
  };
}
