// Printables as one PDF. Import it on demand: its libraries take longer to load than most commands take to run.

import { buffer } from 'node:stream/consumers';
import { say } from '../../values/language.js';
import type { Fact, Printable, Remark } from '../../values/printable.js';
import { abreast, type Block, factList, gap, heightOf, paragraph, remarkBlocks, stacked } from './blocks.js';
import { Flow } from './flow.js';
import { drawMarks, footOf, headOf, RIGHT_SIDE } from './letterhead.js';
import { BODY, COLOURS, INSET, PAGE, RIGHT, TYPE } from './look.js';
import { type Frame, lineHeightOf, Pen } from './pen.js';
import { addTable } from './table.js';

const TOTALS: Frame = { x: RIGHT_SIDE.x - INSET, width: RIGHT_SIDE.width + INSET };
const BESIDE_TOTALS: Frame = { x: BODY.x + INSET, width: BODY.width - TOTALS.width - INSET - 24 };
const TOTAL_BAR = 28;

/** Taller remarks go under the totals, where they can run over pages. */
const TALLEST_REMARKS = 170;

const inset = ({ x, width }: Frame): Frame => ({ x: x + INSET, width: width - 2 * INSET });

function totalsOf(pen: Pen, { totals, total, totalNotes }: Printable): Block {
  const frame: Frame = { ...inset(TOTALS), align: 'right' };
  const groups = totals.filter(({ length }) => length > 0);
  const rule: Block = { height: 6, draw: (y) => pen.rule(TOTALS.x, y + 2, RIGHT, y + 2, COLOURS.rule, 0.4) };
  const bar = (label: string, value: string): Block => ({
    height: TOTAL_BAR,
    draw(y) {
      const style = pen.fitted(`${label} _ ${value}`, frame.width, TYPE.total);
      const top = y + TOTAL_BAR / 2 - style.size * 0.67;
      pen.pdf.roundedRect(TOTALS.x, y, TOTALS.width, TOTAL_BAR, 3).fill(COLOURS.accent);
      pen.line(label, inset(TOTALS), top, { ...style, face: 'strong' });
      pen.line(value, frame, top, style);
    },
  });
  return stacked([
    ...groups.flatMap((group, position) => [
      ...(position > 0 ? [rule] : []),
      ...factList(pen, group, frame).flatMap((line) => [line, gap(3)]),
    ]),
    ...(total ? [gap(groups.length > 0 ? 4 : 0), bar(total.label, total.value), gap(4)] : []),
    ...totalNotes.flatMap((note) => [...paragraph(pen, note, frame, TYPE.small), gap(2)]),
  ]);
}

function legendOf(pen: Pen, { heading, text, facts = [] }: Remark, frame: Frame): Block {
  const narrow: Frame = { ...frame, width: Math.min(frame.width, 228), align: 'right' };
  return stacked([
    gap(8),
    ...paragraph(pen, heading, frame, TYPE.smallStrong),
    ...paragraph(pen, text, frame, { ...TYPE.small, colour: COLOURS.ink }),
    ...factList(pen, facts, narrow, [TYPE.small, TYPE.smallStrong]),
  ]);
}

function closingOf(pen: Pen, { legends, signatures }: Printable): Block {
  const width = 120;
  const lines = signatures.map((caption, position) => {
    const x = RIGHT - (signatures.length - position) * (width + 16) + 16;
    const rule: Block = { height: 3, draw: (y) => pen.rule(x, y, x + width, y, COLOURS.muted) };
    return stacked([gap(48), rule, ...paragraph(pen, caption, { x, width, align: 'centre' }, TYPE.small)]);
  });
  const frame = { ...BODY, width: BODY.width - signatures.length * (width + 16) };
  return abreast([stacked(legends.map((legend) => legendOf(pen, legend, frame))), abreast(lines)], 'bottom');
}

function flowOf(pen: Pen, printable: Printable, floor: number): Flow {
  const flow = new Flow(headOf(pen, printable), floor);
  const remarksIn = (frame: Frame): Block[] =>
    printable.remarks.flatMap((remark) => remarkBlocks(pen, remark, frame));
  const beside = remarksIn(BESIDE_TOTALS);
  const fitBeside = heightOf(beside) <= TALLEST_REMARKS;
  const summary = stacked([gap(12), abreast([totalsOf(pen, printable), stacked(fitBeside ? beside : [])])]);
  const closing = closingOf(pen, printable);
  const endsThere = fitBeside && printable.annexes.length === 0;
  addTable(pen, flow, printable.lines, summary.height + (endsThere ? closing.height : 0));
  flow.add(summary);
  for (const annex of printable.annexes) {
    flow.place(gap(14));
    addTable(pen, flow, annex);
  }
  if (!fitBeside) for (const block of [gap(12), ...remarksIn(inset(BODY))]) flow.add(block);
  if (closing.height > 0) flow.addAtFoot(closing);
  return flow;
}

/** What cannot go on over a page gets no line breaks of the user's, which could make it taller than one. */
function withShortFrame(printable: Printable): Printable {
  const { issuer, party, title, number, facts, details, legends } = printable;
  const flat = (text: string): string => text.replace(/\s*[\n\r\u2028\u2029]\s*/g, ' ');
  const flatFact = ({ label, value }: Fact): Fact => ({ label, value: flat(value) });
  return {
    ...printable,
    title: flat(title),
    number: flat(number),
    issuer: { name: flat(issuer.name), lines: issuer.lines.map(flat) },
    party: { ...party, name: flat(party.name), lines: party.lines.map(flat) },
    facts: facts.map(flatFact),
    details: details.map(flatFact),
    legends: legends.map((legend) => ({ ...legend, text: legend.text && flat(legend.text) })),
  };
}

function draw(pen: Pen, given: Printable): void {
  const printable = withShortFrame(given);
  const foot = footOf(pen, printable);
  const floor = PAGE.bottom - foot.height;
  const { pages } = flowOf(pen, printable, floor);
  for (const [index, page] of pages.entries()) {
    pen.pdf.addPage({ size: [PAGE.width, PAGE.height], margin: 0 });
    if (index === 0) pen.pdf.outline.addItem(`${printable.title} ${printable.number}`);
    for (const { block, y } of page) block.draw(y);
    foot.draw(floor);
    const count = say(`Página ${index + 1} de ${pages.length}`, `Page ${index + 1} of ${pages.length}`);
    const y = PAGE.bottom - lineHeightOf(TYPE.small);
    pen.line(count[printable.language], { ...BODY, align: 'right' }, y, TYPE.small);
    if (printable.marks.length > 0) drawMarks(pen, printable.marks);
  }
}

/** Each starts on a page of its own, and numbers its own pages. */
export async function pdfOf(
  printables: readonly Printable[],
  title: string,
  onDrawn?: (count: number) => Promise<void>,
): Promise<Buffer> {
  const [first] = printables;
  const info = { Title: title, Author: first?.issuer.name ?? '', Creator: 'Planilla' };
  const pen = new Pen({ info, lang: first?.language, displayTitle: true, pdfVersion: '1.4' });
  for (const [position, printable] of printables.entries()) {
    draw(pen, printable);
    await onDrawn?.(position + 1);
  }
  pen.pdf.end();
  return buffer(pen.pdf);
}
