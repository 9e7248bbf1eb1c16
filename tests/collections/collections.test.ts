// One file, so that the catalog is loaded once for them all.

import './instalments.js';
import './receipts.js';
import './notes.js';
import './portfolio.js';
import './reports.js';
import './sequences.js';
