// Append only: a released migration is never edited, and neither is what it calls.

import type { Migration } from '../migrate.js';
import { engine } from './0001-engine.js';
import { masters } from './0002-masters.js';
import { pricing } from './0003-pricing.js';
import { series } from './0004-series.js';
import { ledger } from './0005-ledger.js';
import { terms } from './0006-terms.js';
import { stock } from './0007-stock.js';
import { trading } from './0008-trading.js';
import { currentAccount } from './0009-current-account.js';
import { sales } from './0010-sales.js';
import { collections } from './0011-collections.js';
import { cubes } from './0012-cubes.js';
import { credentials } from './0013-credentials.js';
import { outbox } from './0014-outbox.js';
import { printing } from './0015-printing.js';
import { scratch } from './scratch-0001-items.js';

export const MIGRATIONS: readonly Migration[] = [
  engine,
  masters,
  pricing,
  series,
  ledger,
  terms,
  stock,
  trading,
  currentAccount,
  sales,
  collections,
  cubes,
  credentials,
  outbox,
  printing,
];

export const SCRATCH_MIGRATIONS: readonly Migration[] = [scratch];
