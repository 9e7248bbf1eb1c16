import { remember } from '../../values/batches.js';
import { type NumberStyle, numberStyleOf, PLAIN_NUMBER } from '../../values/number-formats.js';
import { eachTag, smallXmlPart } from '../xml/windows.js';
import type { ZipEntry } from '../zip/archive.js';

/** The formats that a file names only by number. Those from 27 up are East Asian and Thai. */
const BUILT_IN: readonly (readonly [first: number, last: number, kind: 'date' | 'time' | 'percent'])[] = [
  [9, 10, 'percent'],
  [14, 17, 'date'],
  [18, 21, 'time'],
  [22, 22, 'date'],
  [27, 31, 'date'],
  [32, 33, 'time'],
  [34, 36, 'date'],
  [45, 47, 'time'],
  [50, 58, 'date'],
  [67, 68, 'percent'],
  [71, 74, 'date'],
  [75, 76, 'time'],
  [77, 77, 'date'],
  [78, 80, 'time'],
  [81, 81, 'date'],
];

// Excel's own limit. It also bounds the work of classifying a format.
const LONGEST_FORMAT = 255;

function builtInStyle(id: number): NumberStyle {
  const kind = BUILT_IN.find(([first, last]) => id >= first && id <= last)?.[2];
  return kind ? { kind } : PLAIN_NUMBER;
}

/** What each cell style, by its index, does to a number. */
export async function readNumberStyles(part: ZipEntry | undefined): Promise<NumberStyle[]> {
  if (!part) return [];
  const styles = new Map<number, NumberStyle>();
  const formatIds: number[] = [];
  let section = '';
  await eachTag(smallXmlPart(part), (xml) => {
    if (!xml.opens) return;
    const { name } = xml;
    if (xml.depth === 2 && !xml.closes) section = name;
    if (section === 'cellXfs' && name === 'xf') formatIds.push(Number(xml.attributes().get('numFmtId') ?? 0));
    if (section === 'numFmts' && name === 'numFmt') {
      const attributes = xml.attributes();
      const format = (attributes.get('formatCode') ?? '').slice(0, LONGEST_FORMAT);
      styles.set(Number(attributes.get('numFmtId')), numberStyleOf(format));
    }
  });
  return formatIds.map((id) => remember(styles, id, () => builtInStyle(id)));
}
