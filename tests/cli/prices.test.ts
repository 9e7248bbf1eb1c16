import { join } from 'node:path';
import ExcelJS from 'exceljs';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { newInstallation } from '../support/installation.js';

describe('repricing from the command line', () => {
  let planilla;
  beforeAll(async () => {
    planilla = await newInstallation();
    await planilla.init();
    await planilla.json('push', planilla.file('articles.csv', 'code,name\nA,=Tornillo\nB,Tuerca\n'));
    await planilla.json(
      'push',
      planilla.file('prices.csv', 'list,article,price\n1,A,1012\n1,B,0\n'),
      '--create-missing',
    );
  });
  afterAll(() => planilla.remove());

  const RUN = [
    'run',
    'update-prices',
    ...['list=1', 'method=percent', 'value=22', 'correction=round', 'position=1'].flatMap((each) => [
      '--set',
      each,
    ]),
  ];

  it('previews with its steps, to the terminal and to a workbook that is not data', async () => {
    const { stdout } = await planilla.cli(...RUN, '--dry-run', '-o', 'preview.xlsx');
    expect(stdout).toContain(
      'Precio: 1012 → 1235\n        Precio en «1»: 1012\n        Más 22 %: 1234,64\n        Redondeado: 1235',
    );
    const [sheet] = (await new ExcelJS.Workbook().xlsx.readFile(join(planilla.dataFolder, 'preview.xlsx')))
      .worksheets;
    // 223 / 1012 is 22.036 %.
    expect([2, 3].map((row) => [...sheet.getRow(row).values].slice(2))).toEqual([
      ['1 · A', '=Tornillo', 'Precio', 1012, 1235, 22.04],
      ['1 · B', 'Tuerca', 'Precio', 0, undefined, undefined, 'Su precio base es cero.'],
    ]);
    expect((await planilla.cli('push', 'preview.xlsx')).status).toBe(1);
  });

  it('commits, and reports the change', async () => {
    expect(await planilla.json(...RUN)).toMatchObject({ updated: 1, unchanged: 1, faults: [] });
    const history = await planilla.json('report', 'price-history', '--set', 'article=A');
    expect(history).toMatchObject([
      { oldPrice: null, newPrice: '1012' },
      { oldPrice: '1012', newPrice: '1235', change: '22.04' },
    ]);
    expect((await planilla.cli('report', 'price-history')).stdout).toContain(
      ",1,A,'=Tornillo,,1012,1235,22.04,",
    );
  });
});
