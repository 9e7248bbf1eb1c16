import { type ReactNode, useState } from 'react';
import type { Selection, TableView } from '../api/contract.js';
import { useCompany } from '../app/company.js';
import { SearchField } from '../parts/search-field.js';
import { Section } from '../parts/section.js';
import { type Load, useLoad, useSettled } from '../parts/use-load.js';
import { useFormats, useText } from '../text/wording.js';
import { FilterBuilder } from './filter-builder.js';
import { conditionIn, EVERYTHING, selectionOf } from './filters.js';
import { type GridAxes, gridFields } from './grids.js';
import { TABLES } from './text.js';

export interface PullForm {
  readonly inputs: ReactNode;
  /** Undefined while a value cannot be read. */
  readonly selection: Selection | undefined;
  /** How many rows the sheet will have. */
  readonly count: Load<number | undefined>;
}

/** Chooses the rows of a table, or the rows and columns of its grid. */
export function usePullForm(table: TableView, grid: GridAxes | undefined): PullForm {
  const text = useText(TABLES);
  const formats = useFormats();
  const { api } = useCompany();
  const [typed, setTyped] = useState(EVERYTHING);
  const filtered = grid ? { ...table, fields: gridFields(grid) } : table;
  const fitting = ({ filters, ...rest }: typeof typed): typeof typed => ({
    ...rest,
    filters: filters.filter(({ field }) => filtered.fields.some(({ name }) => name === field)),
  });
  const criteria = fitting(typed);
  const counted = selectionOf(filtered, fitting(useSettled(typed)), formats);
  const count = useLoad([counted, grid?.down.name], async (signal) => {
    if (!counted) return undefined;
    const where = counted.where?.filter((each) => conditionIn(each).field !== grid?.across.name);
    const query = { ...counted, where, offset: 0, limit: 1 };
    return (await api.rows((grid?.down ?? table).name, query, signal)).total;
  });

  const inputs = (
    <Section title={text.filters}>
      <SearchField
        label={text.searchRows}
        value={criteria.search}
        onChange={(search) => setTyped({ ...criteria, search })}
      />
      <FilterBuilder table={filtered} criteria={criteria} onChange={setTyped} />
    </Section>
  );
  return { inputs, selection: selectionOf(filtered, criteria, formats), count };
}
