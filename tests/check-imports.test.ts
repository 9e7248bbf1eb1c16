import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT } from './support/machine.js';

it('the import lint finds a climb, a cycle of modules and stray Office.js', () => {
  const project = mkdtempSync(join(tmpdir(), 'planilla-lint-'));
  const files = {
    'server/values/a.ts': "import { b } from '../store/b.js';",
    'server/store/b.ts': "import { a } from '../values/a.js';",
    'server/modules/sales/a.ts': "import { b } from '../stock/b.js';",
    'server/modules/stock/c.ts': "import type {\n  D,\n} from '../sales/d.js';",
    'addin/src/excel/a.ts': "import type { A } from '../../../server/contract/a.js';\nExcel.run(work);",
    'addin/src/screen.tsx': "import { a } from '../../server/contract/a.js';\nOffice.onReady();",
  };
  for (const [file, source] of Object.entries(files)) {
    mkdirSync(dirname(join(project, file)), { recursive: true });
    writeFileSync(join(project, file), source);
  }
  const { status, stderr } = spawnSync(process.execPath, [join(ROOT, 'scripts/check-imports.js'), project]);
  rmSync(project, { recursive: true });
  expect(status).toBe(1);
  expect(String(stderr).trim().split(/\r?\n/)).toEqual([
    'server/values/a.ts may not import server/store/b.js',
    'addin/src/screen.tsx may not import server/contract/a.js',
    'addin/src/screen.tsx may not use Office.js',
    'Modules import each other: sales → stock → sales',
  ]);
});
