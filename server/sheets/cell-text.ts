import type { Cell, MarkedCell } from '../values/cells.js';
import { canonical, Decimal, decimalFromNumber } from '../values/decimal.js';

/** A cell as text, without a locale: plain decimals and ISO dates. */
export function textOf(cell: Exclude<Cell, null>): string {
  if (typeof cell === 'string') return cell;
  if (typeof cell === 'number') return decimalFromNumber(cell);
  return typeof cell === 'boolean' ? String(cell).toUpperCase() : textOfMarked(cell);
}

function textOfMarked(cell: MarkedCell): string {
  switch (cell.kind) {
    case 'date':
      return cell.iso;
    case 'time':
      return clockOf(cell.days);
    case 'percent':
      return `${hundredfold(cell.number)}%`;
    case 'uncalculated':
      return '';
    default:
      return cell.text;
  }
}

function clockOf(days: number): string {
  const seconds = Math.round(Math.abs(days) * 86_400);
  const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
  return (days < 0 ? '-' : '') + parts.map((part) => String(part).padStart(2, '0')).join(':');
}

export function hundredfold(number: number): string {
  return canonical(new Decimal(decimalFromNumber(number)).times(100));
}

/** What `inspect` shows: text, a boolean or null. A percentage is the number that the cell holds. */
export function plainCell(cell: Cell | undefined): string | boolean | null {
  if (cell === undefined || cell === null || typeof cell === 'boolean') return cell ?? null;
  if (typeof cell !== 'object') return textOf(cell);
  if (cell.kind === 'uncalculated') return null;
  return textOf(cell.kind === 'percent' ? cell.number : cell);
}
