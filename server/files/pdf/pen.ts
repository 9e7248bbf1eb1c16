// Draws text, rules and boxes at given places. It breaks lines itself, so that a page never turns unasked.

import { createRequire } from 'node:module';
import PdfDocument from 'pdfkit';

const fileOf = (face: string): string =>
  createRequire(import.meta.url).resolve(`source-sans/TTF/SourceSans3-${face}.ttf`);

// Always by path: under a second name, pdfkit would read a font's file again at every use.
const FACES = { regular: fileOf('Regular'), strong: fileOf('Semibold'), heavy: fileOf('Bold') } as const;

export interface Style {
  readonly face: keyof typeof FACES;
  readonly size: number;
  readonly colour: string;
  readonly tracking?: number;
}

export interface Frame {
  readonly x: number;
  readonly width: number;
  readonly align?: 'left' | 'centre' | 'right';
}

/** pdfkit has no public way to ask a font for a glyph. */
interface WithFont {
  readonly _font: { readonly font: { hasGlyphForCodePoint(codePoint: number): boolean } };
}

const STAND_IN = '□';
const LEADING = 1.3;
const PLAIN = /^[\x20-\x7e\xa1-\xac\xae-\xff]*$/;
const GRAPHEMES = new Intl.Segmenter();

const graphemesOf = (text: string): string[] => Array.from(GRAPHEMES.segment(text), ({ segment }) => segment);

export const lineHeightOf = ({ size }: Style): number => size * LEADING;

export class Pen {
  readonly pdf: PDFKit.PDFDocument;

  constructor(options: PDFKit.PDFDocumentOptions) {
    this.pdf = new PdfDocument({ ...options, font: FACES.regular, margin: 0, autoFirstPage: false });
  }

  widthOf(text: string, style: Style): number {
    return this.#measure(this.#legible(text, style), style);
  }

  /** Breaks at spaces, and inside a word only if it is wider than the line. */
  wrap(text: string, width: number, style: Style): string[] {
    return text.split(/\r\n|[\n\r\u2028\u2029]/).flatMap((paragraph) => {
      const legible = this.#legible(paragraph, style).trim();
      if (this.#measure(legible, style) <= width) return [legible];
      const lines = [''];
      const add = (piece: string, joint: string): void => {
        const open = lines.pop() as string;
        const joined = open === '' ? piece : open + joint + piece;
        lines.push(...(open === '' || this.#measure(joined, style) <= width ? [joined] : [open, piece]));
      };
      for (const word of legible.split(/ +/)) {
        const pieces = this.#measure(word, style) <= width ? [word] : graphemesOf(word);
        for (const [position, piece] of pieces.entries()) add(piece, position === 0 ? ' ' : '');
      }
      return lines;
    });
  }

  /** The style, made as much smaller as the text needs to take no more than so many lines. */
  fitted(text: string, width: number, style: Style, lines = 1, least = 6): Style {
    let size = style.size;
    while (size > least && this.wrap(text, width, { ...style, size }).length > lines) size -= 0.5;
    return { ...style, size };
  }

  /** One line, whose top is at `y`. */
  line(text: string, { x, width, align = 'left' }: Frame, y: number, style: Style): void {
    const legible = this.#legible(text, style);
    if (legible === '') return;
    const slack = align === 'left' ? 0 : width - this.#measure(legible, style);
    this.#use(style)
      .fillColor(style.colour)
      .text(legible, x + (align === 'centre' ? slack / 2 : slack), y + style.size, {
        lineBreak: false,
        baseline: 'alphabetic',
        characterSpacing: style.tracking ?? 0,
      });
  }

  rule(x: number, y: number, toX: number, toY: number, colour: string, weight = 0.5): void {
    this.pdf.moveTo(x, y).lineTo(toX, toY).lineWidth(weight).stroke(colour);
  }

  #use({ face, size }: Style): PDFKit.PDFDocument {
    return this.pdf.font(FACES[face]).fontSize(size);
  }

  #measure(text: string, style: Style): number {
    return this.#use(style).widthOfString(text, { characterSpacing: style.tracking ?? 0 });
  }

  /** What the typeface cannot draw becomes a box, so that the reader sees that something is missing. */
  #legible(text: string, style: Style): string {
    if (PLAIN.test(text)) return text;
    const { font } = (this.#use(style) as unknown as WithFont)._font;
    return graphemesOf(text.normalize('NFC').replace(/[\p{Cc}\p{Zl}\p{Zp}]|(?!\u00a0)\p{Zs}/gu, ' '))
      .map((grapheme) => grapheme.replace(/\p{Default_Ignorable_Code_Point}/gu, ''))
      .map((grapheme) =>
        [...grapheme].every((character) => font.hasGlyphForCodePoint(character.codePointAt(0) ?? 0))
          ? grapheme
          : STAND_IN,
      )
      .join('');
  }
}
