// The tables that belong to the engine. Those of the catalog are described by their declarations.

import type { Country } from '../values/countries.js';
import type { OutboxSchema } from './outbox-schema.js';

/** Instants are ISO strings in UTC, and flags 0 or 1, so both databases hold the same values. */
type Instant = string;
type Json = string;

export interface CompanyRow {
  id: number;
  code: string;
  code_key: string;
  country: Country;
  /** Random, so that a row pulled from another installation is not taken for one of ours. */
  uid: string;
  practice: number;
  last_changeset: number;
  last_record_id: number;
}

export interface ChangesetRow {
  company_id: number;
  number: number;
  committed_at: Instant;
  author: string;
  /** The user or token, or `operator` for the command line. */
  author_id: string | null;
  /** `fiscal` records what was sent to a tax authority or what it answered, and cannot be undone. */
  kind: 'setup' | 'push' | 'process' | 'undo' | 'fiscal';
  /** The file's name, or the process's. */
  subject: string;
  undoes: number | null;
  /** The records that it created have the ids after the first of these, up to the second. */
  previous_record_id: number;
  last_record_id: number;
  counts: Json;
  idempotency_key: string | null;
  request_digest: string | null;
  outcome: Json | null;
}

export interface RevisionRow {
  record_id: number;
  changeset: number;
  company_id: number;
  table_name: string;
  action: 'update' | 'delete' | 'restore';
  old_values: Json | null;
}

export interface UserRow {
  id: string;
  login: string;
  name: string;
  password_hash: string;
  /** A sample user, who cannot sign in from another machine. */
  loopback_only: number;
}

export interface MembershipRow {
  user_id: string;
  company_id: number;
  role: string;
}

/** Belongs either to a user, whose memberships it follows, or to one company with one role. */
export interface TokenRow {
  id: string;
  hash: string;
  name: string;
  user_id: string | null;
  company_id: number | null;
  role: string | null;
  created_at: Instant;
  expires_at: Instant | null;
  /** A user's token that opens only the feed. With a company, only that one's. */
  scope: 'feed' | null;
}

export interface StoredCubeRow {
  name: string;
  /** The cube that fills it. */
  source: string;
  layout: Json;
  table_name: string;
}

/** What one company has in a stored cube. */
export interface StoredCubePartRow {
  name: string;
  company_id: number;
  row_count: number;
  first_date: string | null;
  last_date: string | null;
  stored_at: Instant;
  stored_by: string;
  /** Those of its latest run. */
  filters: Json;
}

export interface ScheduleRunRow {
  company_id: number;
  /** The schedule's record, which may since have been deleted. */
  schedule: number;
  due_at: Instant;
  code: string;
  author: string;
  started_at: Instant;
  ended_at: Instant;
  state: 'done' | 'failed';
  /** In both languages. */
  result: Json;
  changeset: number | null;
}

export interface Schema extends OutboxSchema {
  companies: CompanyRow;
  changesets: ChangesetRow;
  revisions: RevisionRow;
  users: UserRow;
  memberships: MembershipRow;
  tokens: TokenRow;
  stored_cubes: StoredCubeRow;
  stored_cube_parts: StoredCubePartRow;
  schedule_runs: ScheduleRunRow;
}

export interface ScratchItemRow {
  id: string;
  kind: 'upload' | 'plan' | 'job' | 'extract' | 'feed';
  company_id: number;
  owner: string;
  expires_at: Instant;
  body: Json;
}

export interface ScratchPartRow {
  item_id: string;
  section: string;
  position: number;
  content: Buffer;
}

/** Uploads, kept plans, jobs and cubes waiting to be fetched: losing them costs a retry, never data. */
export interface ScratchSchema {
  scratch_items: ScratchItemRow;
  scratch_parts: ScratchPartRow;
}
