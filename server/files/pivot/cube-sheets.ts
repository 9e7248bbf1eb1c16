// Finds the sheets of a workbook that hold a cube's data or a pivot of it, whatever they are now named.

import { bindingSchema } from '../../contract/sheets.js';
import type { Cell } from '../../values/cells.js';
import type { Sheet } from '../book.js';
import { relationshipsOf, type SheetPart } from '../xlsx/workbook-package.js';
import { eachTag, smallXmlPart } from '../xml/windows.js';
import type { Archive, ZipEntry } from '../zip/archive.js';

/** `bindings` is the hidden sheet that ties Excel tables to ours. */
export async function cubeSheetsAmong(
  parts: readonly SheetPart[],
  bindings: Sheet,
  archive: Archive,
): Promise<Set<SheetPart>> {
  const cubes = new Set<string>();
  for await (const rows of bindings.rows()) {
    for (const name of rows.flatMap(({ cells }) => cubeTableIn(cells[0]) ?? [])) cubes.add(name);
  }
  const found = new Set<SheetPart>();
  for (const part of cubes.size > 0 ? parts : []) {
    const held = await relationshipsOf(archive, part.entry.name);
    const tables = held.flatMap(({ kind, entry }) => (kind === 'table' && entry) || []);
    const names = await Promise.all(tables.map(tableNameIn));
    const isAnalysis = names.length > 0 || held.some(({ kind }) => kind === 'pivotTable');
    if (isAnalysis && names.every((name) => cubes.has(name))) found.add(part);
  }
  return found;
}

function cubeTableIn(cell: Cell | undefined): string | undefined {
  try {
    const { view, excelTable } = bindingSchema.parse(JSON.parse(String(cell)));
    return view === 'cube' ? excelTable.toLowerCase() : undefined;
  } catch {
    // A row that someone has spoiled binds nothing.
    return undefined;
  }
}

async function tableNameIn(entry: ZipEntry): Promise<string> {
  let name = '';
  await eachTag(smallXmlPart(entry), (xml) => {
    if (xml.opens && xml.name === 'table') name ||= xml.attributes().get('displayName') ?? '';
  });
  return name.toLowerCase();
}
