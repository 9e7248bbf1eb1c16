import { describe, expect, it } from 'vitest';
import { matchBindings, parseBindings } from './bindings.js';

const json = (excelTable, company) =>
  JSON.stringify({ excelTable, company, table: 'prices', language: 'es', selection: {} });

function companiesOf(rows, tables) {
  const matched = matchBindings(parseBindings(rows), tables);
  return tables.map((table) => matched.get(table)?.binding.company);
}

describe('bindings', () => {
  it('survive spoiled neighbours', () => {
    const rows = [['{'], [''], ['null'], ['{"excelTable":"T"}'], [json('T', 'A'), '']];
    expect(parseBindings(rows)).toMatchObject([{ row: 4, binding: { company: 'A' } }]);
  });

  it("stay with a table that took a deleted one's name", () => {
    const rows = [
      [json('T', 'A'), '{1}'],
      [json('T_2', 'B'), '{2}'],
    ];
    expect(companiesOf(rows, [{ id: '{2}', name: 'T' }])).toEqual(['B']);
  });

  it('find by name a table whose id changed, and leave the others unbound', () => {
    const tables = [
      { id: '{8}', name: 'Other' },
      { id: '{9}', name: 't' },
    ];
    expect(companiesOf([[json('T', 'A'), '{1}']], tables)).toEqual([undefined, 'A']);
  });
});
