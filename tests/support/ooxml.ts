// Workbooks as zips of XML, through libraries and schemas that are not ours.

import { spawnSync } from 'node:child_process';
import { join, posix } from 'node:path';
import { buffer } from 'node:stream/consumers';
import yauzl from 'yauzl';
import yazl from 'yazl';
import { machine } from './machine.js';

/** Each part's text, by its name. */
export async function partsOf(workbook) {
  const zip = await yauzl.fromBufferPromise(workbook);
  const parts = {};
  for await (const entry of zip.eachEntry()) {
    if (entry.fileName.endsWith('/')) continue;
    parts[entry.fileName] = String(await buffer(await zip.openReadStreamPromise(entry)));
  }
  return parts;
}

/** `parts` are texts or bytes by name. `options` are yazl's, for every entry. */
export function zipOf(parts, options = {}) {
  const zip = new yazl.ZipFile();
  for (const [name, content] of Object.entries(parts)) {
    zip.addBuffer(Buffer.from(content), name, { mtime: new Date(2026, 0, 1), ...options });
  }
  zip.end();
  return buffer(zip.outputStream);
}

/**
 * What is wrong with a workbook, as sentences: parts that break the schema, and parts that are
 * named but missing. Guard its use with `machine.xmllint` and `machine.shared`.
 */
export async function ooxmlFaults(workbook) {
  const parts = await partsOf(workbook);
  return Object.entries(parts).flatMap(([name, xml]) => [
    ...schemaFaults(name, xml),
    ...partsNamedIn(name, xml)
      .filter((part) => !(part in parts))
      .map((part) => `${name} names ${part}, which is missing`),
  ]);
}

const SCHEMAS = [
  ['sml.xsd', /xmlns(?::\w+)?="[^"]*spreadsheetml\/2006\/main"/],
  ['dml-chart.xsd', /<c:chartSpace /],
  ['dml-spreadsheetDrawing.xsd', /<xdr:wsDr /],
];

function schemaFaults(name, xml) {
  if (!/\.(?:xml|rels)$/.test(name)) return [];
  const [file] = SCHEMAS.find(([, sign]) => sign.test(xml)) ?? [];
  const schema = file ? ['--schema', join(machine.shared, 'office/ooxml', file)] : [];
  // Excel itself writes `xml:space` on text, and needs it, though the schema leaves it out.
  const input = xml.replaceAll(' xml:space="preserve"', '');
  const { status, stderr } = spawnSync(machine.xmllint, ['--noout', '--nonet', ...schema, '-'], { input });
  return status === 0 ? [] : [`${name}: ${stderr}`];
}

function partsNamedIn(name, xml) {
  if (name === '[Content_Types].xml')
    return [...xml.matchAll(/PartName="\/([^"]+)"/g)].map(([, part]) => part);
  if (!name.endsWith('.rels')) return [];
  const folder = posix.dirname(posix.dirname(name));
  const targets = [...xml.matchAll(/<Relationship (?![^>]*"External")[^>]*Target="([^"]+)"/g)];
  return targets.map(([, target]) => posix.resolve('/', folder, target).slice(1));
}
