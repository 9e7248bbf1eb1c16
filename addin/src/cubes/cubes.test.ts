import { describe, expect, it } from 'vitest';
import { Formats } from '../text/formats.js';
import { planChart, stackOf, ticksBetween } from './chart-plan.js';
import { crossViewOf, sumOf } from './cross-view.js';
import { filtersIn, readFilters } from './cube-filters.js';

const formats = new Formats('es');
const field = (name, label, type = 'text') => ({ name, label, type, choices: null, shownPlaces: 2 });
const CUBE = {
  dimensions: [field('month', 'Mes'), field('customer', 'Cliente'), field('date', 'Fecha', 'date')],
  measures: [field('net', 'Neto', 'decimal')],
};

describe("a cube's filters", () => {
  const read = (...filters) =>
    readFilters(
      CUBE.dimensions,
      filters.map(([name, operator, typed = ''], id) => ({ id, field: name, operator, typed })),
      formats,
    );

  it('make lists and ranges, and quote what would be misread', () => {
    const filters = [
      ['customer', '=', 'A'],
      ['customer', '=', 'Sur, "El" S.A.'],
      ['customer', 'empty', ''],
      ['month', '>=', 'S.A.'],
      ['date', '>=', '2026-01-01'],
      ['date', '<=', '2026-03-31'],
    ];
    const values = { customer: 'A,"Sur, ""El"" S.A.",""', month: '"S.A."..', date: '2026-01-01..2026-03-31' };
    expect(read(...filters, ['month', '<=']).values).toEqual(values);
    expect(
      filtersIn(CUBE.dimensions, values, formats).map((each) => [each.field, each.operator, each.typed]),
    ).toEqual(filters);
  });

  it('do not mix a value with a range', () => {
    expect(read(['customer', '=', 'A'], ['customer', '>=', 'B'])).toMatchObject({
      values: undefined,
      clash: { name: 'customer' },
    });
  });

  it("are read from a setup's text, by name or label", () => {
    expect(
      filtersIn(CUBE.dimensions, { filters: 'cliente="A;B"; month=..2026-03', period: 'this-year' }, formats),
    ).toMatchObject([
      { field: 'customer', operator: '=', typed: 'A;B' },
      { field: 'month', operator: '<=', typed: '2026-03' },
    ]);
  });
});

it.each([
  [['0.1', '0.2', null], '0.3'],
  [['-0.05', '0.025'], '-0.025'],
  [['9007199254740993', '0.01'], '9007199254740993.01'],
  [[null], null],
])('adds %j exactly', (figures, sum) => {
  expect(sumOf(figures)).toBe(sum);
});

describe('the chart', () => {
  /** Customer n bought n in January and returned 1 in February. */
  function chartOf(count, across) {
    const numbers = Array.from({ length: count }, (_, index) => index + 1);
    const table = {
      rows: ['customer'],
      columns: across ? ['month'] : [],
      measure: 'net',
      rowKeys: numbers.map((number) => [`C${number}`]),
      columnKeys: across ? [['2026-01'], ['2026-02']] : [[]],
      cells: numbers.map((number) => (across ? [`${number}`, '-1'] : [`${number - 1}`])),
      rowTotals: numbers.map((number) => `${number - 1}`),
      columnTotals: [],
    };
    return planChart(crossViewOf(CUBE, table, formats, ''), 'Otros');
  }

  it('runs time across, and lumps the smallest series without losing them', () => {
    const { overTime, categories, series, ticks } = chartOf(10, true);
    expect([overTime, ...categories.map(({ label }) => label)]).toEqual([true, '2026-01', '2026-02']);
    expect(series.map(({ label }) => label)).toEqual(['C10', 'C9', 'C8', 'C7', 'C6', 'C5', 'Otros']);
    expect(series.at(-1).figures).toEqual(['10', '-4']);
    expect(stackOf(series, 1).at(-1)).toMatchObject({ from: -10, to: -6 });
    expect(ticks).toEqual([-20, 0, 20, 40, 60]);
  });

  it('ranks anything else, and keeps the largest', () => {
    const { overTime, series, allCategories } = chartOf(30, false);
    expect([overTime, allCategories]).toEqual([false, 30]);
    expect(series[0].figures.join(' ')).toBe('29 28 27 26 25 24 23 22 21 20 19 18');
  });

  it('has a scale for nothing but zeros', () => {
    expect(ticksBetween(0, 0)).toEqual([0, 0.25]);
  });
});
