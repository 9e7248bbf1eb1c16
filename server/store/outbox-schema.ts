// The outbox's tables. Instants are ISO strings in UTC, and a document is its record's id within its company.

type Instant = string;
type Json = string;

export interface OutboxSeriesRow {
  company_id: number;
  series: string;
  environment: string;
  label: Json;
  /** The last that the authority is known to have. Null until it has been asked. */
  last_number: number | null;
  last_date: string | null;
  /** The one sender that may work on it, until `held_until`. */
  holder: string | null;
  held_until: Instant | null;
  failures: number;
  retry_at: Instant | null;
  trouble: Json | null;
  /** Why nothing is sent until a person resumes it. */
  stop: Json | null;
}

export interface OutboxDocumentRow {
  company_id: number;
  series: string;
  environment: string;
  number: number;
  document: number;
  date: string;
  /** `abandoned` gave its number back after a try that was never answered; `spent` was refused and keeps it. */
  state: 'open' | 'accepted' | 'abandoned' | 'spent';
  /** Counted before each sending, so with 1 no earlier try can still land. */
  attempts: number;
  payload: Json;
  numbered_at: Instant;
  ticket: string | null;
  answer: Json | null;
}

export interface OutboxExchangeRow {
  company_id: number;
  started_at: Instant;
  /** Orders those that one sender starts in the same millisecond. */
  position: number;
  milliseconds: number;
  environment: string;
  operation: string;
  subject: string | null;
  /** As `,12,13,`. */
  documents: string | null;
  status: number | null;
  failure: string | null;
  request: string;
  reply: string | null;
}

export interface OutboxSchema {
  outbox_series: OutboxSeriesRow;
  outbox_documents: OutboxDocumentRow;
  /** The pending documents that someone has asked to send. */
  outbox_requests: { company_id: number; document: number; environment: string };
  outbox_exchanges: OutboxExchangeRow;
}
