// What a pivot sheet written by the server and one made by the add-in share.

import { type Language, say } from './language.js';

export const PIVOT_STYLE = 'PivotStyleLight16';

/** Excel's own words, so that nothing changes when it refreshes the pivot. */
export const PIVOT_CAPTIONS = {
  values: say('Valores', 'Values'),
  grandTotal: say('Total general', 'Grand Total'),
  blank: say('(en blanco)', '(blank)'),
  all: say('(Todas)', '(All)'),
} as const;

/** Excel refuses a measure that is captioned like a field. */
export function measureCaption(header: string, language: Language): string {
  return say(`Suma de ${header}`, `Sum of ${header}`)[language];
}

export function pivotNameFor(table: string): string {
  return `${table}_pivot`;
}

/** One measure split by a field across is the parts of a whole. Several measures are not. */
export function isStacked(pivot: { columns: readonly unknown[]; measures: readonly unknown[] }): boolean {
  return pivot.columns.length > 0 && pivot.measures.length === 1;
}

const CHART_ROWS = 16;
const ROW_POINTS = 15;

export const CHART_POINTS = { width: 600, height: CHART_ROWS * ROW_POINTS } as const;

/** Rows count from 1. */
export interface PivotPlaces {
  readonly chartRow: number;
  readonly chartIsAbove: boolean;
  readonly firstFilterRow: number;
  readonly pivotRow: number;
}

const FIRST_FREE_ROW = 4;

/** A pivot with fields across grows to the right, so its chart goes above it and not beside it. */
export function pivotPlaces(fields: { across: number; filters: number }, hasChart: boolean): PivotPlaces {
  const chartIsAbove = hasChart && fields.across > 0;
  const firstFilterRow = FIRST_FREE_ROW + (chartIsAbove ? CHART_ROWS + 1 : 0);
  const pivotRow = firstFilterRow + (fields.filters > 0 ? fields.filters + 1 : 0);
  return { chartRow: FIRST_FREE_ROW, chartIsAbove, firstFilterRow, pivotRow };
}
