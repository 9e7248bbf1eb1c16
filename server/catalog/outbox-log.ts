// What reports may read of the outbox, whose state is kept outside the catalog's tables.

import type { Problem } from '../values/faults.js';
import type { Text } from '../values/language.js';

export interface SeriesStanding {
  readonly key: string;
  readonly environment: string;
  readonly label: Text;
  readonly state: 'idle' | 'sending' | 'retrying' | 'stopped';
  readonly lastNumber: number | null;
  readonly unanswered: number;
  /** Tries in a row that got nowhere. */
  readonly failures: number;
  readonly retryAt: Date | null;
  /** Why it is stopped, or why the last try failed. */
  readonly trouble: (Problem & { readonly needsPerson: boolean }) | null;
}

export interface LoggedExchange {
  readonly started: Date;
  readonly milliseconds: number;
  readonly environment: string;
  readonly operation: string;
  readonly subject: string | null;
  readonly status: number | null;
  readonly failure: string | null;
  readonly request: string | null;
  readonly reply: string | null;
}

export interface ExchangeChoice {
  readonly from: string | null;
  readonly to: string | null;
  /** Only those about this record. */
  readonly document: number | null;
  /** Without it, the request and the reply are left out. */
  readonly contents: boolean;
}

export interface OutboxLog {
  series(): Promise<SeriesStanding[]>;
  /** Oldest first. */
  exchanges(choice: ExchangeChoice): AsyncIterable<LoggedExchange[]>;
}
