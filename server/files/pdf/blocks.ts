// Things that know their height before they are drawn, and ways to put them together.

import type { Fact, Remark } from '../../values/printable.js';
import { TYPE } from './look.js';
import { type Frame, lineHeightOf, type Pen, type Style } from './pen.js';

export interface Block {
  readonly height: number;
  draw(y: number): void;
}

const LABEL_GAP = 10;

export function gap(height: number): Block {
  return { height, draw: () => undefined };
}

export function heightOf(blocks: readonly Block[]): number {
  return blocks.reduce((sum, { height }) => sum + height, 0);
}

export function stacked(blocks: readonly Block[]): Block {
  return {
    height: heightOf(blocks),
    draw(top) {
      let y = top;
      for (const block of blocks) {
        block.draw(y);
        y += block.height;
      }
    },
  };
}

export function abreast(blocks: readonly Block[], aligned: 'top' | 'middle' | 'bottom' = 'top'): Block {
  const height = Math.max(0, ...blocks.map((block) => block.height));
  const share = { top: 0, middle: 0.5, bottom: 1 }[aligned];
  return {
    height,
    draw(y) {
      for (const block of blocks) block.draw(y + (height - block.height) * share);
    },
  };
}

/** A block for each line, so that a long text can go on over the page. */
export function paragraph(pen: Pen, text: string | undefined, frame: Frame, style: Style): Block[] {
  return (text ? pen.wrap(text, frame.width, style) : []).map((line) => ({
    height: lineHeightOf(style),
    draw: (y) => pen.line(line, frame, y, style),
  }));
}

/** Labels down the left. Their values follow in a column, or stand at the right edge if the frame says so. */
export function factList(
  pen: Pen,
  facts: readonly Fact[],
  { x, width, align }: Frame,
  [labelStyle, valueStyle]: readonly [Style, Style] = [TYPE.label, TYPE.text],
): Block[] {
  const widest = Math.max(0, ...facts.map(({ label }) => pen.widthOf(label, labelStyle)));
  return facts.map(({ label, value }) => {
    const beside = width - LABEL_GAP - 1 - pen.widthOf(value, valueStyle);
    const labelWidth = align === 'right' ? Math.max(beside, width * 0.3) : Math.min(widest + 1, width * 0.55);
    const rest = { x: x + labelWidth + LABEL_GAP, width: width - labelWidth - LABEL_GAP, align };
    return abreast([
      stacked(paragraph(pen, label, { x, width: labelWidth }, labelStyle)),
      stacked(paragraph(pen, value, rest, valueStyle)),
    ]);
  });
}

export function heading(pen: Pen, text: string | undefined, frame: Frame): Block[] {
  return text ? [...paragraph(pen, text.toUpperCase(), frame, TYPE.heading), gap(2)] : [];
}

export function remarkBlocks(pen: Pen, remark: Remark, frame: Frame): Block[] {
  const [first, ...rest] = [
    ...paragraph(pen, remark.text, frame, TYPE.text),
    ...factList(pen, remark.facts ?? [], frame),
  ];
  return [stacked([...heading(pen, remark.heading, frame), first ?? gap(0)]), ...rest, gap(9)];
}
