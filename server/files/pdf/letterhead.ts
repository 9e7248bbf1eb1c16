// What every page of a document repeats: who issues it and to whom above, and its seal and marks below and across.

import type { Printable } from '../../values/printable.js';
import { abreast, type Block, factList, gap, heading, paragraph, stacked } from './blocks.js';
import { BODY, COLOURS, INSET, PAGE, RIGHT, TYPE } from './look.js';
import { type Frame, lineHeightOf, type Pen } from './pen.js';
import { qrCode } from './qr-code.js';

const MIDDLE = PAGE.width / 2;
const EMBLEM = { side: 52, margin: 20 } as const;
const SIDE = BODY.width / 2 - EMBLEM.side / 2 - EMBLEM.margin;
const LEFT_SIDE: Frame = { x: BODY.x, width: SIDE };
export const RIGHT_SIDE: Frame = { x: RIGHT - SIDE, width: SIDE };

/** 30 mm, which a phone reads from an office printer's page. */
const QR_SIDE = 85;

function emblemOf(pen: Pen, { emblem }: Printable, height: number): Block {
  const frame: Frame = { x: MIDDLE - EMBLEM.side / 2, width: EMBLEM.side, align: 'centre' };
  return {
    height: emblem ? EMBLEM.side : 0,
    draw(y) {
      if (!emblem) return;
      pen.rule(MIDDLE, y + EMBLEM.side, MIDDLE, y + height, COLOURS.rule, 0.7);
      pen.pdf.roundedRect(frame.x, y, EMBLEM.side, EMBLEM.side, 3).lineWidth(1.3).stroke(COLOURS.accent);
      pen.line(emblem.letter, frame, y + (emblem.caption ? 2 : 7), TYPE.letter);
      pen.line(emblem.caption ?? '', frame, y + 36, { ...TYPE.heading, tracking: 0.2 });
    },
  };
}

function identityOf(pen: Pen, printable: Printable): Block {
  const { issuer, title, subtitle, number, facts } = printable;
  const capitals = title.toUpperCase();
  const sides = abreast([
    stacked([
      ...paragraph(pen, issuer.name, LEFT_SIDE, pen.fitted(issuer.name, SIDE, TYPE.issuer, 2, 10)),
      gap(6),
      ...issuer.lines.flatMap((line) => paragraph(pen, line, LEFT_SIDE, TYPE.text)),
    ]),
    stacked([
      gap(-2),
      ...paragraph(pen, capitals, RIGHT_SIDE, pen.fitted(capitals, SIDE, TYPE.title, 1, 12)),
      ...paragraph(pen, subtitle, RIGHT_SIDE, { ...TYPE.strong, colour: COLOURS.accent }),
      ...paragraph(pen, number, RIGHT_SIDE, TYPE.number),
      gap(6),
      ...factList(pen, facts, RIGHT_SIDE),
    ]),
  ]);
  return abreast([sides, emblemOf(pen, printable, sides.height)]);
}

function partyOf(pen: Pen, { party, details }: Printable): Block {
  const left = { x: BODY.x + INSET, width: BODY.width / 2 - INSET };
  const right = { x: RIGHT_SIDE.x, width: SIDE - INSET };
  const content = abreast([
    stacked([
      ...heading(pen, party.heading, left),
      ...paragraph(pen, party.name, left, pen.fitted(party.name, left.width, TYPE.name, 2, 9)),
      gap(1),
      ...party.lines.flatMap((line) => paragraph(pen, line, left, TYPE.text)),
    ]),
    stacked(factList(pen, details, right)),
  ]);
  const height = content.height + 2 * INSET;
  return {
    height,
    draw(y) {
      pen.pdf.roundedRect(BODY.x, y, BODY.width, height, 3).fill(COLOURS.tint);
      content.draw(y + INSET - 1);
    },
  };
}

export function headOf(pen: Pen, printable: Printable): Block {
  const banner = paragraph(pen, printable.banner, { ...BODY, align: 'centre' }, TYPE.strong);
  return stacked([
    identityOf(pen, printable),
    ...(banner.length > 0 ? [gap(6), ...banner, gap(7)] : [gap(13)]),
    partyOf(pen, printable),
    gap(16),
  ]);
}

export function footOf(pen: Pen, { seal }: Printable): Block {
  const indent = seal.qr ? QR_SIDE + 16 : 0;
  const frame = { x: BODY.x + indent, width: BODY.width - indent - 80 };
  const words = stacked([
    ...paragraph(pen, seal.heading, frame, { ...TYPE.name, colour: COLOURS.accent }),
    gap(seal.heading ? 3 : 0),
    ...factList(pen, seal.facts ?? [], frame, [TYPE.label, TYPE.strong]),
    gap(seal.facts?.length && seal.text ? 3 : 0),
    ...paragraph(pen, seal.text, frame, TYPE.small),
  ]);
  return stacked([
    gap(10),
    { height: 10, draw: (y) => pen.rule(BODY.x, y, RIGHT, y, COLOURS.rule, 0.7) },
    abreast(
      [seal.qr ? qrCode(pen, seal.qr, BODY.x, QR_SIDE) : gap(lineHeightOf(TYPE.small)), words],
      'middle',
    ),
  ]);
}

/** Over the text, which shows through, and clear of the seal, which must still scan. */
export function drawMarks(pen: Pen, marks: readonly string[]): void {
  // Also in plain type, for a faint printer and for whoever searches the text.
  const plain = { ...TYPE.heading, colour: COLOURS.mark };
  pen.line(marks.join(' · ').toUpperCase(), { ...BODY, align: 'centre' }, PAGE.top - 18, plain);
  const { pdf } = pen;
  const style = { face: 'heavy', size: 56, colour: COLOURS.mark, tracking: 2 } as const;
  const centre = PAGE.height / 2 + 10;
  const top = centre - (marks.length * lineHeightOf(style)) / 2;
  pdf
    .save()
    .fillOpacity(0.14)
    .rotate(-30, { origin: [MIDDLE, centre] });
  for (const [position, mark] of marks.entries()) {
    const frame: Frame = { x: 0, width: PAGE.width, align: 'centre' };
    const capitals = mark.toUpperCase();
    pen.line(capitals, frame, top + position * lineHeightOf(style), pen.fitted(capitals, PAGE.width, style));
  }
  pdf.restore();
}
