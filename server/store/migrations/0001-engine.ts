import type { Migration } from '../migrate.js';

export const engine: Migration = {
  name: '0001-engine',
  statements: ({ id, sortedText, clustered }) => [
    `create table companies (
      id ${id} primary key,
      code text not null,
      code_key ${sortedText} not null unique,
      country text not null,
      uid text not null,
      last_changeset bigint not null,
      last_record_id bigint not null
    )`,
    `create table changesets (
      company_id bigint not null references companies (id),
      number bigint not null,
      committed_at ${sortedText} not null,
      author text not null,
      kind text not null,
      subject text not null,
      undoes bigint,
      previous_record_id bigint not null,
      last_record_id bigint not null,
      counts text not null,
      idempotency_key text,
      request_digest text,
      outcome text,
      primary key (company_id, number),
      unique (company_id, idempotency_key)
    )`,
    'create index changesets_by_time on changesets (company_id, committed_at)',
    'create index changesets_by_record on changesets (company_id, last_record_id)',
    'create index changesets_undoing on changesets (company_id, undoes) where undoes is not null',
    `create table revisions (
      record_id bigint not null,
      changeset bigint not null,
      company_id bigint not null,
      table_name text not null,
      action text not null,
      old_values text,
      primary key (record_id, changeset)
    ) ${clustered}`,
    'create index revisions_by_changeset on revisions (company_id, table_name, changeset)',
    `create table users (
      id text primary key,
      login ${sortedText} not null unique,
      name text not null,
      password_hash text not null,
      loopback_only bigint not null
    )`,
    `create table memberships (
      user_id text not null references users (id) on delete cascade,
      company_id bigint not null references companies (id),
      role text not null,
      primary key (user_id, company_id)
    )`,
    `create table tokens (
      id text primary key,
      hash text not null unique,
      name text not null,
      user_id text references users (id) on delete cascade,
      company_id bigint references companies (id),
      role text,
      created_at ${sortedText} not null,
      expires_at ${sortedText}
    )`,
  ],
};
