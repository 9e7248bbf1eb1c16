import type { Migration } from '../migrate.js';

export const scratch: Migration = {
  name: '0001-items',
  statements: ({ sortedText, bytes }) => [
    `create table scratch_items (
      id text primary key,
      kind text not null,
      company_id bigint not null,
      owner text not null,
      expires_at ${sortedText} not null,
      body text not null
    )`,
    'create index scratch_items_by_expiry on scratch_items (expires_at)',
    `create table scratch_parts (
      item_id text not null references scratch_items (id) on delete cascade,
      section text not null,
      position bigint not null,
      content ${bytes} not null,
      primary key (item_id, section, position)
    )`,
  ],
};
