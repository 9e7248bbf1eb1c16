// The active sheet as HTML, so that a screenshot shows the pane beside what it did.

import { columnLetters } from '../../server/values/cells.js';
import { holds, span } from './model/areas.js';

const STYLE = `
  .excel { display: flex; flex-direction: column; flex: 1; min-width: 0; height: 100vh; background: #fff;
    color: #222; font: 13px Calibri, Carlito, 'Segoe UI', sans-serif; }
  .excel .grid { flex: 1; overflow: hidden; }
  .excel table { border-collapse: collapse; table-layout: fixed; width: 0; }
  .excel td, .excel th { height: 19px; padding: 0 4px; border: 1px solid #e1e1e1; box-sizing: border-box;
    overflow: hidden; white-space: pre; }
  .excel th { background: #f5f5f5; color: #555; font-weight: normal; }
  .excel .selected { outline: 2px solid #107c41; outline-offset: -2px; }
  .excel nav { display: flex; background: #f0f0f0; border-top: 1px solid #d0d0d0; }
  .excel nav span { padding: 6px 16px; }
  .excel nav .active { background: #fff; color: #107c41; font-weight: bold; border-bottom: 2px solid; }`;

const BAND = '#f2f2f2';

const escaped = (text) => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

function drawCell(sheet, row, column) {
  const { font = {}, alignment } = sheet.peek(row, column);
  const banded = sheet.tables.some(({ body }) => holds(body, row, column) && (row - body.top) % 2 === 0);
  const style = [
    `background:${sheet.fillAt(row, column) ?? (banded ? BAND : 'none')}`,
    `text-align:${alignment ?? (typeof sheet.valueAt(row, column) === 'number' ? 'right' : 'left')}`,
    font.color && `color:${font.color}`,
    font.bold && 'font-weight:bold',
    font.underline && 'text-decoration:underline',
  ];
  const { selection } = sheet.book;
  const kind = selection && holds(selection, row, column) ? 'selected' : '';
  return `<td class="${kind}" style="${style.filter(Boolean).join(';')}">${escaped(sheet.textAt(row, column))}</td>`;
}

/** `from` is the first column shown after the frozen ones, as if scrolled. */
export function drawSheet(book, { rows = 50, columns = 40, from = 0 } = {}) {
  const sheet = book.active;
  const inView = (column) =>
    !sheet.columns[column]?.hidden && (column < sheet.frozen.columns || column >= from);
  const shownColumns = span(0, from + columns).filter(inView);
  const shownRows = span(0, sheet.rows.length + rows)
    .filter((row) => !sheet.isFilteredOut(row))
    .slice(0, rows);
  const letters = shownColumns.map(
    (column) => `<th style="width:${sheet.columns[column]?.width ?? 48}pt">${columnLetters(column)}</th>`,
  );
  const lines = shownRows.map(
    (row) =>
      `<tr><th>${row + 1}</th>${shownColumns.map((column) => drawCell(sheet, row, column)).join('')}</tr>`,
  );
  const tabs = book.sheets
    .filter(({ visibility }) => visibility === 'Visible')
    .map((each) => `<span class="${each === sheet ? 'active' : ''}">${escaped(each.name)}</span>`);
  return `<style>${STYLE}</style><div class="excel">
    <div class="grid"><table><tr><th style="width:40px"></th>${letters.join('')}</tr>${lines.join('')}</table></div>
    <nav>${tabs.join('')}</nav></div>`;
}

/** A picture of the sheet with the pane at its right. */
export async function screenshot(pane, book, { path, width = 1280, ...view } = {}) {
  const picture = (await pane.screenshot()).toString('base64');
  const size = pane.viewportSize();
  const page = await pane.context().newPage();
  try {
    await page.setViewportSize({ width, height: size.height });
    await page.setContent(`<!doctype html><body style="margin:0;display:flex;overflow:hidden">${drawSheet(book, view)}
      <img alt="" width="${size.width}" style="border-left:1px solid #c8c8c8" src="data:image/png;base64,${picture}">`);
    return await page.screenshot({ path });
  } finally {
    await page.close();
  }
}
