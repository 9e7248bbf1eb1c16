import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { newInstallation } from '../support/installation.js';
import { savedByLibreOffice } from '../support/libre-office.js';
import { machine } from '../support/machine.js';

describe.skipIf(!machine.libreOffice)('what was pulled and then saved by LibreOffice', () => {
  const TABLES = [
    'company',
    'articles',
    'customers',
    'employees',
    'withholding-codes',
    'payroll-inputs',
    'prices',
  ];
  let planilla;
  beforeAll(async () => {
    planilla = await newInstallation();
    await (await planilla.serve({ demo: true })).stop();
    const awkward =
      'code;name;phone;notes\n00045;=ver ficha;+54 11 5555-0100;\'=x\n1E5;@casa;0341;"dos\nlíneas"\n';
    await planilla.json('push', planilla.file('customers.csv', awkward));
  });
  afterAll(() => planilla.remove());

  async function pulled(name, ...args) {
    await planilla.json('pull', ...args, '-o', name);
    return readFileSync(join(planilla.dataFolder, name));
  }

  it('changes nothing, in either language and in any time zone', async () => {
    planilla.env.TZ = 'Pacific/Kiritimati';
    const workbooks = [
      await pulled('es.xlsx', ...TABLES),
      await pulled('en.xlsx', ...TABLES, '--lang', 'en'),
      await pulled('grid.xlsx', 'prices', '--grid'),
    ];
    planilla.env.TZ = 'America/Lima';
    for (const saved of await savedByLibreOffice(workbooks)) {
      const outcome = await planilla.json('push', planilla.file('saved.xlsx', saved));
      expect(outcome).toMatchObject({ changeset: null, faults: [], warnings: [] });
      expect(outcome.unchanged).toBeGreaterThan(150);
    }
  });

  it('changes nothing as CSV either, though the spreadsheet drops zeros', async () => {
    const files = [await pulled('employees.csv', 'employees'), await pulled('prices.csv', 'prices')];
    const [employees, prices] = await savedByLibreOffice(files, 'csv', 'csv');
    expect([String(files[0]), String(employees)]).toEqual([
      expect.stringContaining('\n001,'),
      expect.stringContaining('\n1,'),
    ]);
    for (const saved of [employees, prices]) {
      expect(await planilla.json('push', planilla.file('saved.csv', saved))).toMatchObject({
        changeset: null,
        faults: [],
        warnings: [],
      });
    }
  });
});
