// A table that goes on over pages, with its headings and the sum carried forward.

import { batchesOf } from '../../values/batches.js';
import type { PrintedTable } from '../../values/printable.js';
import { abreast, type Block, gap, paragraph, stacked } from './blocks.js';
import type { Flow } from './flow.js';
import { BODY, COLOURS, INSET, RIGHT, TYPE } from './look.js';
import { type Frame, lineHeightOf, type Pen, type Style } from './pen.js';

const GUTTER = 14;
const PADDING = 3.5;
const WIDEST_CODE = 92;
const NARROWEST_PROSE = 130;
const SMALLEST_TYPE = 6;

/** A taller row may be split between pages. */
const LINES_KEPT_TOGETHER = 8;

interface Grid {
  readonly frames: readonly Frame[];
  readonly style: Style;
  readonly headingStyle: Style;
}

/** Figures are never broken: the type shrinks until they leave the prose some room. */
function gridOf(pen: Pen, table: PrintedTable, size: number = TYPE.text.size): Grid {
  const { columns, rows, carried } = table;
  const style = { ...TYPE.text, size };
  const headingStyle = { ...TYPE.heading, size: Math.min(size, TYPE.heading.size) };
  const widths = columns.map((column, position) => {
    if (column.kind === 'prose') return 0;
    const sums = position === columns.length - 1 ? (carried?.sums ?? []) : [];
    const cells = [...rows.map((row) => row[position] ?? ''), ...sums];
    const widest = cells.reduce((most, cell) => Math.max(most, pen.widthOf(cell, style)), 0);
    const needed = column.kind === 'code' ? Math.min(widest, WIDEST_CODE) : widest;
    return Math.max(needed, pen.widthOf(column.heading.toUpperCase(), headingStyle)) + 1;
  });
  const free = widths.reduce((left, width) => left - width - GUTTER, BODY.width - 2 * INSET + GUTTER);
  const prose = columns.filter(({ kind }) => kind === 'prose').length;
  if (free < NARROWEST_PROSE * prose && size > SMALLEST_TYPE) return gridOf(pen, table, size - 0.5);
  let x = BODY.x + INSET;
  const frames = columns.map(({ kind }, position): Frame => {
    const spare = prose === 0 ? free / columns.length : kind === 'prose' ? free / prose : 0;
    const width = (widths[position] ?? 0) + spare;
    x += width + GUTTER;
    return { x: x - width - GUTTER, width, align: kind === 'figure' ? 'right' : 'left' };
  });
  return { frames, style, headingStyle };
}

function ruleAcross(pen: Pen, colour: string, weight: number): Block {
  return { height: 0, draw: (y) => pen.rule(BODY.x, y, RIGHT, y, colour, weight) };
}

/** The pieces between which a page may turn. */
function piecesOf(pen: Pen, row: readonly string[], { frames, style }: Grid): Block[] {
  const cells = frames.map((frame, position) => paragraph(pen, row[position], frame, style));
  const lines = Array.from({ length: Math.max(1, ...cells.map(({ length }) => length)) }, (_, line) =>
    abreast([gap(lineHeightOf(style)), ...cells.flatMap((cell) => cell[line] ?? [])]),
  );
  const pieces = [...batchesOf(lines, LINES_KEPT_TOGETHER)];
  pieces[0]?.unshift(gap(PADDING));
  pieces.at(-1)?.push(gap(PADDING + 1), ruleAcross(pen, COLOURS.rule, 0.4));
  return pieces.map(stacked);
}

/** `following` is the height of what should not be left alone on a page: the last row goes with it. */
export function addTable(pen: Pen, flow: Flow, table: PrintedTable, following = 0): void {
  const grid = gridOf(pen, table);
  const { columns, rows, carried } = table;
  const inside = { x: BODY.x + INSET, width: BODY.width - 2 * INSET };
  const headings = stacked([
    abreast(
      grid.frames.map((frame, position) =>
        stacked(paragraph(pen, columns[position]?.heading.toUpperCase(), frame, grid.headingStyle)),
      ),
    ),
    gap(4),
    ruleAcross(pen, COLOURS.accent, 0.9),
  ]);
  const carriedAfter = (row: number): Block => {
    const sum = carried?.sums[row];
    const last = grid.frames.at(-1);
    if (!sum || !last) return gap(0);
    const before: Frame = { x: inside.x, width: last.x - inside.x - GUTTER, align: 'right' };
    const line = abreast([
      ...paragraph(pen, carried?.label, before, { ...grid.style, colour: COLOURS.muted }),
      ...paragraph(pen, sum, { ...inside, align: 'right' }, { ...grid.style, face: 'strong' }),
    ]);
    return stacked([gap(PADDING), line, gap(PADDING + 1)]);
  };
  const reserved = carriedAfter(0).height;
  const title = paragraph(pen, table.title, inside, TYPE.name);
  const opening = stacked([...title, gap(title.length > 0 ? 5 : 0), headings]);
  for (const [position, row] of rows.entries()) {
    const pieces = piecesOf(pen, row, grid);
    for (const [index, piece] of pieces.entries()) {
      const isLast = position === rows.length - 1 && index === pieces.length - 1;
      const keepsCompany = position > 0 && following + piece.height < flow.fullRoom * 0.8;
      const needed = piece.height + (isLast ? (keepsCompany ? following : 0) : reserved);
      if (position === 0 && index === 0) {
        if (opening.height + needed > flow.room) flow.turn();
        flow.place(opening);
      } else if (needed > flow.room) {
        const sum = carriedAfter(index === 0 ? position - 1 : position);
        flow.place(sum);
        flow.turn();
        flow.place(stacked([headings, sum, ruleAcross(pen, COLOURS.rule, 0.4)]));
      }
      flow.place(piece);
    }
  }
}
