// One file, so that the suites share a server, a browser and a page.

import { describe } from 'vitest';
import { useBarePane } from '../excel-host/bare-pane/index.js';
import { machine } from '../support/machine.js';
import { editsSuite } from './excel-edits.js';
import { functionsSuite } from './excel-functions.js';
import { gridsSuite } from './excel-grids.js';
import { pullSuite } from './excel-pull.js';
import { refreshSuite } from './excel-refresh.js';
import { reportsSuite } from './excel-reports.js';

describe.skipIf(!machine.chromium)('in Excel', () => {
  const office = useBarePane();
  for (const suite of [pullSuite, editsSuite, refreshSuite, gridsSuite, reportsSuite, functionsSuite])
    suite(office);
});
