import type { Migration } from '../migrate.js';
import { addColumns, createRecordTable, type RecordTable } from './record-table.js';

const TABLES: readonly RecordTable[] = [
  {
    name: 'cube_setups',
    columns: {
      code: 'code!',
      name: 'text!',
      cube: 'text!',
      period: 'text',
      from: 'date',
      to: 'date',
      companies: 'text',
      dimensions: 'text',
      measures: 'text',
      filters: 'text',
      detail: 'number',
      rows: 'text',
      columns: 'text',
      pivot: 'number!',
      chart: 'number!',
      store_as: 'text',
      narrower: 'number!',
    },
    unique: 'company_id, code_key',
  },
  {
    name: 'schedules',
    columns: {
      code: 'code!',
      name: 'text!',
      setup: '> cube_setups',
      criterion: '> price_criteria',
      frequency: 'text!',
      starts_on: 'date!',
      weekday: 'text',
      day: 'number',
      hour: 'number!',
      minute: 'number!',
      active: 'number!',
    },
    unique: 'company_id, code_key',
  },
];

export const cubes: Migration = {
  name: '0012-cubes',
  statements: (types) => [
    ...addColumns(types, 'company', { branch: 'number' }),
    'update company set branch = company_id',
    'alter table changesets add column author_id text',
    'alter table tokens add column scope text',
    ...TABLES.flatMap((table) => createRecordTable(types, table)),
    `create table stored_cubes (
      name ${types.sortedText} primary key,
      source text not null,
      layout text not null,
      table_name text not null
    )`,
    `create table stored_cube_parts (
      name ${types.sortedText} not null references stored_cubes (name) on delete cascade,
      company_id bigint not null references companies (id),
      row_count bigint not null,
      first_date text,
      last_date text,
      stored_at text not null,
      stored_by text not null,
      filters text not null,
      primary key (name, company_id)
    )`,
    `create table schedule_runs (
      company_id bigint not null references companies (id),
      schedule bigint not null,
      due_at ${types.sortedText} not null,
      code text not null,
      author text not null,
      started_at ${types.sortedText} not null,
      ended_at text not null,
      state text not null,
      result text not null,
      changeset bigint,
      primary key (company_id, schedule, due_at)
    )`,
  ],
};
