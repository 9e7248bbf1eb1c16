// Overviews as tables for a terminal.

import type { OverviewHead, OverviewLineView, OverviewView } from '../contract/changes.js';
import { spokenFigure } from '../values/decimal.js';
import { andMore } from './outcome-text.js';
import { counted } from './terminal.js';
import type { Wording } from './wording.js';

/** One for each column, as `before → after` where it changes. */
function figureTexts(
  { columns }: OverviewHead,
  { figures, before }: OverviewLineView,
  wording: Wording,
): string[] {
  return columns.map(({ places }, index) => {
    const [was, is] = [before?.[index], figures?.[index]].map((amount) =>
      amount ? spokenFigure(amount, places)[wording.language] : '',
    );
    return was && was !== is ? `${was} → ${is || '-'}` : (is ?? '');
  });
}

function titleOf({ code, name }: OverviewLineView): string {
  return [code, name].filter(Boolean).join('  ');
}

export function overviewLines(overviews: readonly OverviewView[], wording: Wording): string[] {
  return overviews.flatMap((overview) => {
    const cellsOf = (line: OverviewLineView, indent = ''): string[] => [
      indent + titleOf(line),
      ...figureTexts(overview, line, wording),
    ];
    const header = [overview.heading, ...overview.columns.map(({ label }) => label)];
    const body = overview.rows.flatMap((row) => [
      cellsOf(row),
      ...(row.parts ?? []).map((part) => cellsOf(part, '  ')),
    ]);
    const totals = overview.totals.map((total) => cellsOf(total));
    const all = [header, ...body, ...totals];
    const widths = header.map((_, column) =>
      all.reduce((most, cells) => Math.max(most, cells[column]?.length ?? 0), 0),
    );
    const lineOf = ([title = '', ...figures]: readonly string[]): string =>
      [
        '',
        title.padEnd(widths[0] ?? 0),
        ...figures.map((text, index) => text.padStart(widths[index + 1] ?? 0)),
      ]
        .join('  ')
        .trimEnd();
    return [
      '',
      overview.label,
      ...[header, ...body].map(lineOf),
      ...andMore(overview.rowCount - overview.rows.length, wording).map((line) => `  ${line}`),
      ...totals.map(lineOf),
      ...(overview.remark ? [`  ${overview.remark}`] : []),
    ];
  });
}

/** One line for each kind of document, with its last column's totals. */
export function totalLines(heads: readonly OverviewHead[], wording: Wording): string[] {
  return heads.map((head) => {
    const totals = head.totals.map((total) => `${total.code} ${figureTexts(head, total, wording).at(-1)}`);
    return [`${head.label}: ${counted(head.rowCount, wording.language)}`, ...totals].join(' · ');
  });
}
