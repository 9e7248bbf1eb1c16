import type { Migration } from '../migrate.js';

export const credentials: Migration = {
  name: '0013-credentials',
  statements: (types) => [
    `create table certificates (
      company_id bigint not null references companies (id),
      environment ${types.sortedText} not null,
      certificate text not null,
      sealed_key text not null,
      key_id text not null,
      imported_at text not null,
      imported_by text not null,
      primary key (company_id, environment)
    )`,
    `create table certificate_requests (
      company_id bigint not null references companies (id),
      alias ${types.sortedText} not null,
      sealed_key text not null,
      key_id text not null,
      requested_at text not null,
      primary key (company_id, alias)
    )`,
    `create table arca_tickets (
      name text primary key,
      sealed text,
      fault text,
      faults bigint not null,
      retry_at text,
      holder text not null,
      leased_until bigint not null
    )`,
    // What the stand-in authority remembers. Nothing else reads it, and it refers to nothing.
    `create table stand_in_records (
      shelf ${types.sortedText} not null,
      number bigint not null,
      body text not null,
      primary key (shelf, number)
    )`,
  ],
};
