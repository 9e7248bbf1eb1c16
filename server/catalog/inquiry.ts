// What the engine offers to reports and worksheet functions, which only read.

import type { PlainCell } from '../values/cells.js';
import type { Problem } from '../values/faults.js';
import type { Language, Text } from '../values/language.js';
import type { Value } from '../values/value.js';
import type { OutboxLog } from './outbox-log.js';
import type { Queries } from './query.js';
import type { Table } from './table.js';
import type { Books, Change, Records } from './workspace.js';

/** Some of what one changeset did to one table. */
export interface Revised {
  readonly changeset: number;
  /** In the company's time zone. */
  readonly date: string;
  readonly time: string;
  readonly author: string;
  readonly title: string;
  readonly changes: readonly Change[];
  /** The records just after it, and just before it. */
  readonly after: Records;
  readonly before: Records;
}

/** A field of a record, all named as a user would type them. */
export interface FieldQuestion {
  readonly table: string;
  readonly field: string;
  readonly key: readonly Value[];
}

/** A line of the log of schedules. */
export interface ScheduledRun {
  /** Its code at the time. */
  readonly schedule: string;
  readonly due: Date;
  readonly started: Date;
  readonly ended: Date;
  readonly author: string;
  readonly state: 'done' | 'failed';
  readonly result: Text;
  readonly changeset: number | null;
}

export interface CompanyProfile {
  readonly code: string;
  readonly name: string;
  /** The ISO code of its books' currency. */
  readonly currency: string;
  readonly branch: number;
}

/** Record ids mean nothing across companies: match their records by code. */
export interface ReadableCompany extends CompanyProfile {
  readonly inquiry: Inquiry;
}

export interface Inquiry extends Books, Queries {
  /** The reader's, for the captions that a report writes. */
  readonly language: Language;
  /** The records as they stood at the end of a day. */
  on(date: string): Promise<Records>;
  /** Oldest first, both days included. A null day leaves that end open. */
  revisions(tables: readonly Table[], from: string | null, to: string | null): AsyncIterable<Revised>;
  /** Oldest first, by the day on which they were due. */
  scheduledRuns(from: string | null, to: string | null): Promise<ScheduledRun[]>;
  readonly outbox: OutboxLog;
  /** Those where the reader may see this report, the present one included, by code, at one moment. */
  companies(): Promise<ReadableCompany[]>;
  /** Each as a pulled sheet would show it. */
  fields(questions: readonly FieldQuestion[]): Promise<(PlainCell | Problem)[]>;
}
