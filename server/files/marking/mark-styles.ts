// Adds to a workbook's own styles. A marked cell keeps its font and format and only changes fill.

import { remember } from '../../values/batches.js';
import { COLOURS } from '../../values/workbook-parts.js';
import { positionIn, solidFill } from '../xlsx/style-sheet.js';
import { attributeOf, elementPattern, withAttributes } from '../xml/tags.js';

export type Severity = 'fault' | 'warning';

const MARK_COLOUR = new RegExp(`fgColor rgb="FF(?:${COLOURS.fault}|${COLOURS.warning})"`, 'i');

const withoutFill = (style: string): string => withAttributes(style, { fillId: null, applyFill: null });

export class MarkStyles {
  readonly #original: string;
  readonly #prefix: string;
  readonly #fills: string[];
  readonly #cells: string[];
  readonly #derived = new Map<string, number>();

  constructor(xml: string) {
    const itemsOf = (list: string, item: string): string[] => [
      ...(xml.match(elementPattern(list))?.[0].match(elementPattern(item)) ?? []),
    ];
    this.#original = xml;
    this.#prefix = /<([\w.-]+:)?cellXfs/.exec(xml)?.[1] ?? '';
    this.#fills = itemsOf('fills', 'fill');
    this.#cells = itemsOf('cellXfs', 'xf');
    // Excel draws the second fill as a grey pattern, whatever the file says.
    if (this.#fills.length === 1)
      this.#fills.push(this.#prefixed('<fill><patternFill patternType="gray125"/></fill>'));
  }

  get isComplete(): boolean {
    return this.#fills.length > 0 && this.#cells.length > 0;
  }

  marked(index: number, severity: Severity): number {
    return this.#derive(index, severity, (style) => {
      const fillId = positionIn(this.#fills, this.#prefixed(solidFill(COLOURS[severity])));
      return withAttributes(style, { fillId, applyFill: 1 });
    });
  }

  /** The style as it was before an earlier copy marked it. */
  unmarked(index: number): number {
    return this.#derive(index, 'unmarked', (style) => {
      if (!this.#isMarked(style)) return style;
      const bare = withoutFill(style);
      const before = this.#cells.find((each) => !this.#isMarked(each) && withoutFill(each) === bare);
      return before ?? withAttributes(bare, { fillId: 0 });
    });
  }

  xml(): string {
    const list = (name: string, items: readonly string[]): string =>
      `<${this.#prefix}${name} count="${items.length}">${items.join('')}</${this.#prefix}${name}>`;
    return this.#original
      .replace(elementPattern('fills'), () => list('fills', this.#fills))
      .replace(elementPattern('cellXfs'), () => list('cellXfs', this.#cells));
  }

  #derive(index: number, purpose: string, change: (style: string) => string): number {
    return remember(this.#derived, `${purpose} ${index}`, () => {
      const style = this.#cells[index] ?? this.#cells[0] ?? '';
      const changed = change(style);
      return changed === style ? index : positionIn(this.#cells, changed);
    });
  }

  #isMarked(style: string): boolean {
    return MARK_COLOUR.test(this.#fills[Number(attributeOf(style, 'fillId'))] ?? '');
  }

  #prefixed(xml: string): string {
    return xml.replace(/<\/?/g, (opening) => opening + this.#prefix);
  }
}
