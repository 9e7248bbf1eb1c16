// Finds a workbook's parts by following its relationships, since their names and order are free.

import { posix } from 'node:path';
import { damaged } from '../refusals.js';
import { decodeCellEscapes } from '../xml/escapes.js';
import { eachTag, smallXmlPart } from '../xml/windows.js';
import type { Archive, ZipEntry } from '../zip/archive.js';

export interface SheetPart {
  readonly name: string;
  readonly hidden: boolean;
  readonly entry: ZipEntry;
}

export interface WorkbookPackage {
  readonly date1904: boolean;
  /** Only those that hold cells: no charts, dialogs or macros. */
  readonly sheets: readonly SheetPart[];
  readonly sharedStrings: ZipEntry | undefined;
  readonly styles: ZipEntry | undefined;
}

interface Relationship {
  readonly id: string | undefined;
  /** The last word of its type, which strict and transitional OOXML share. */
  readonly kind: string;
  readonly entry: ZipEntry | undefined;
}

export function relationshipsPartOf(part: string): string {
  return posix.join(posix.dirname(part), '_rels', `${posix.basename(part)}.rels`);
}

export async function relationshipsOf(archive: Archive, part: string): Promise<Relationship[]> {
  const list = archive.find(relationshipsPartOf(part));
  const relationships: Relationship[] = [];
  if (!list) return relationships;
  await eachTag(smallXmlPart(list), (xml) => {
    if (!xml.opens || xml.name !== 'Relationship') return;
    const attributes = xml.attributes();
    const target = (attributes.get('Target') ?? '').replaceAll('\\', '/');
    const path = posix.resolve('/', posix.dirname(part), target).slice(1);
    relationships.push({
      id: attributes.get('Id'),
      kind: posix.basename(attributes.get('Type') ?? ''),
      entry: archive.find(path) ?? archive.find(path.replaceAll('%20', ' ')),
    });
  });
  return relationships;
}

/** The main part of an Office document of any kind. */
export async function mainPartOf(archive: Archive): Promise<ZipEntry | undefined> {
  const relationships = await relationshipsOf(archive, '');
  return (
    relationships.find(({ kind }) => kind === 'officeDocument')?.entry ?? archive.find('xl/workbook.xml')
  );
}

export async function readPackage(archive: Archive, workbook: ZipEntry): Promise<WorkbookPackage> {
  const relationships = await relationshipsOf(archive, workbook.name);
  const byId = new Map(relationships.map((relationship) => [relationship.id, relationship]));
  const sheets: SheetPart[] = [];
  let date1904 = false;
  await eachTag(smallXmlPart(workbook), (xml) => {
    if (!xml.opens) return;
    if (xml.name === 'workbookPr') date1904 ||= /^(?:1|true)$/.test(xml.attributes().get('date1904') ?? '');
    if (xml.name !== 'sheet') return;
    const attributes = xml.attributes();
    // Excel lists an old macro module as a sheet with no part.
    if (attributes.get('id') === '') return;
    const relationship = byId.get(attributes.get('id'));
    if (!relationship?.entry) throw damaged();
    if (/^(?:chartsheet|dialogsheet|xl(?:Intl)?Macrosheet)$/.test(relationship.kind)) return;
    if (sheets.some(({ entry }) => entry === relationship.entry)) throw damaged();
    sheets.push({
      name: decodeCellEscapes(attributes.get('name') ?? ''),
      hidden: /hidden/i.test(attributes.get('state') ?? ''),
      entry: relationship.entry,
    });
  });
  if (sheets.length === 0) throw damaged();

  const partOfKind = (wanted: string): ZipEntry | undefined => {
    const relationship = relationships.find(({ kind }) => kind === wanted);
    return relationship?.entry ?? archive.find(`xl/${wanted}.xml`);
  };
  const styles = partOfKind('styles');
  // Without its styles, a workbook's dates and percentages would pass for plain numbers.
  if (!styles && relationships.some(({ kind }) => kind === 'styles')) throw damaged();
  return { date1904, sheets, sharedStrings: partOfKind('sharedStrings'), styles };
}
