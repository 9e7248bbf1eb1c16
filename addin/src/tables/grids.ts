import type { FieldView, TableView } from '../api/contract.js';
import type { Company } from '../app/company.js';

/** A table laid out with another's records down and a field's values across. */
export interface GridAxes {
  readonly down: TableView;
  readonly across: FieldView;
}

/** Undefined if the table has no grid, or the user may not read what goes down. */
export function gridOf(table: TableView | undefined, company: Company): GridAxes | undefined {
  const down = company.table(table?.grid?.down ?? null);
  const across = table?.fields.find(({ name }) => name === table.grid?.across);
  return down && across && { down, across };
}

/** What a grid can be filtered by: its columns, then its rows. */
export function gridFields({ down, across }: GridAxes): FieldView[] {
  return [across, ...down.fields.filter(({ name }) => name !== across.name)];
}
