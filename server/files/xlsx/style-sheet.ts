import { PIVOT_STYLE } from '../../values/pivot-sheet.js';
import { TABLE_STYLE } from '../../values/workbook-parts.js';
import { escapeAttribute } from '../xml/escapes.js';
import { listXml, MAIN_NAMESPACE, XML_DECLARATION } from './sheet-xml.js';

/** Colours are RGB without the `#`. */
export interface Look {
  readonly format?: string;
  readonly bold?: boolean;
  readonly underline?: boolean;
  readonly size?: number;
  readonly colour?: string;
  readonly fill?: string;
  /** The colour of a line under the cell. */
  readonly rule?: string;
  /** The attributes of an `alignment` element. */
  readonly alignment?: string;
}

const BUILT_IN_FORMATS: ReadonlyMap<string, number> = new Map([
  ['General', 0],
  ['0', 1],
  ['0.00', 2],
  ['#,##0', 3],
  ['#,##0.00', 4],
  ['@', 49],
]);
const FIRST_CUSTOM_FORMAT = 164;

/** The item's position in the list, to which it is added if it is new. */
export function positionIn(list: string[], item: string): number {
  const position = list.indexOf(item);
  return position < 0 ? list.push(item) - 1 : position;
}

export function solidFill(colour: string): string {
  return `<fill><patternFill patternType="solid"><fgColor rgb="FF${colour}"/><bgColor indexed="64"/></patternFill></fill>`;
}

/** Collects the styles of a workbook while its sheets are written. */
export class StyleSheet {
  readonly #formats: string[] = [];
  readonly #fonts: string[] = [];
  // Excel reserves the first two fills.
  readonly #fills = ['none', 'gray125'].map((type) => `<fill><patternFill patternType="${type}"/></fill>`);
  readonly #borders: string[] = [];
  readonly #cells: string[] = [];

  constructor() {
    this.indexOf({});
  }

  formatId(format: string): number {
    return BUILT_IN_FORMATS.get(format) ?? FIRST_CUSTOM_FORMAT + positionIn(this.#formats, format);
  }

  indexOf(look: Look): number {
    const { format = 'General', fill, rule, alignment } = look;
    const formatId = this.formatId(format);
    const bottom = rule ? `<bottom style="thin"><color rgb="FF${rule}"/></bottom>` : '<bottom/>';
    const attributes = [
      `numFmtId="${formatId}"`,
      `fontId="${positionIn(this.#fonts, fontXml(look))}"`,
      `fillId="${fill ? positionIn(this.#fills, solidFill(fill)) : 0}"`,
      `borderId="${positionIn(this.#borders, `<border><left/><right/><top/>${bottom}<diagonal/></border>`)}"`,
      'xfId="0"',
      formatId > 0 && 'applyNumberFormat="1"',
      (look.bold || look.underline || look.size || look.colour) && 'applyFont="1"',
      fill && 'applyFill="1"',
      rule && 'applyBorder="1"',
      alignment && 'applyAlignment="1"',
    ];
    const end = alignment ? `><alignment ${alignment}/></xf>` : '/>';
    return positionIn(this.#cells, `<xf ${attributes.filter(Boolean).join(' ')}${end}`);
  }

  xml(): string {
    const formats = this.#formats.map(
      (format, index) =>
        `<numFmt numFmtId="${FIRST_CUSTOM_FORMAT + index}" formatCode="${escapeAttribute(format)}"/>`,
    );
    return [
      `${XML_DECLARATION}<styleSheet xmlns="${MAIN_NAMESPACE}">`,
      listXml('numFmts', formats),
      listXml('fonts', this.#fonts),
      listXml('fills', this.#fills),
      listXml('borders', this.#borders),
      listXml('cellStyleXfs', ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>']),
      listXml('cellXfs', this.#cells),
      listXml('cellStyles', ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
      '<dxfs count="0"/>',
      `<tableStyles count="0" defaultTableStyle="${TABLE_STYLE}" defaultPivotStyle="${PIVOT_STYLE}"/>`,
      '</styleSheet>',
    ].join('');
  }
}

function fontXml({ bold, underline, size = 11, colour }: Look): string {
  const marks = `${bold ? '<b/>' : ''}${underline ? '<u/>' : ''}`;
  const tint = colour ? `<color rgb="FF${colour}"/>` : '';
  return `<font>${marks}<sz val="${size}"/>${tint}<name val="Calibri"/><family val="2"/></font>`;
}
