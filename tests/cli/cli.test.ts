import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ExcelJS from 'exceljs';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { newInstallation } from '../support/installation.js';

describe('the command line', () => {
  let planilla;
  beforeAll(async () => {
    planilla = await newInstallation();
    await planilla.init();
  });
  afterAll(() => planilla.remove());

  async function editWorkbook(name, edit) {
    const workbook = await new ExcelJS.Workbook().xlsx.readFile(join(planilla.dataFolder, name));
    edit(workbook.getWorksheet('Precios'));
    await workbook.xlsx.writeFile(join(planilla.dataFolder, name));
  }
  const prices = async () => (await planilla.json('pull', 'prices')).map(({ price }) => price);

  it('carries the round trip: pull, edit beside a colleague, preview, fix, push and undo', async () => {
    await planilla.json(
      'push',
      planilla.file('articulos.csv', 'Código;Descripción\nA;Tornillo\nB;Tuerca\nC;Clavo\nD;Bulón\n'),
    );
    await planilla.json(
      'push',
      planilla.file('precios.csv', 'Lista;Artículo;Precio\n1;A;100\n1;B;200\n1;C;300\n1;D;400\n'),
      '--create-missing',
    );
    await planilla.json('pull', 'prices', '--where', 'list=1', '-o', 'mine.xlsx');
    await planilla.json('pull', 'prices', '-o', 'theirs.xlsx');
    await editWorkbook('theirs.xlsx', (sheet) => {
      sheet.getCell('D2').value = 105;
      sheet.getCell('D5').value = 444;
    });
    await planilla.json('push', 'theirs.xlsx');
    await editWorkbook('mine.xlsx', (sheet) => {
      sheet.getCell('D2').value = 110;
      sheet.getCell('D3').value = '22O';
      sheet.getCell('D4').value = { formula: '300*1.1', result: 300 * 1.1 };
    });

    const refused = await planilla.cli('push', 'mine.xlsx', '--json', '--marked-copy', 'marked.xlsx');
    expect(refused.status).toBe(1);
    expect(JSON.parse(refused.stdout)).toMatchObject({
      changeset: null,
      rejected: 2,
      faults: [
        {
          code: 'conflict',
          sheet: 'Precios',
          cell: 'D2',
          field: 'price',
          conflict: { original: '100', theirs: '105', mine: '110' },
        },
        { code: 'not-a-number', sheet: 'Precios', cell: 'D3', field: 'price' },
      ],
    });
    await editWorkbook('marked.xlsx', (sheet) => {
      expect(sheet.getCell('G3').text).toContain('«22O» no es un número');
      sheet.getCell('D3').value = 220;
    });
    const preview = await planilla.cli('push', 'marked.xlsx', '--conflicts', 'mine', '--dry-run');
    expect(preview.stdout).toContain('~ Precios 1 · C  Clavo\n    Precio: 300 → 330  [D4]');
    expect(await prices()).toEqual(['105', '200', '300', '444']);

    const pushed = await planilla.json('push', 'marked.xlsx', '--conflicts', 'mine');
    expect(pushed).toMatchObject({ created: 0, updated: 3, deleted: 0, unchanged: 1, rejected: 0 });
    expect(await prices()).toEqual(['110', '220', '330', '444']);
    expect(await planilla.json('undo', String(pushed.changeset))).toMatchObject({ updated: 3 });
    expect(await prices()).toEqual(['105', '200', '300', '444']);

    const cell = await planilla.json(
      'history',
      '--table',
      'prices',
      '--where',
      'article=A',
      '--field',
      'Precio',
    );
    expect(cell.map(({ after }) => after)).toEqual(['105', '110', '105', '100']);
    expect((await planilla.json('history'))[1]).toMatchObject({
      changeset: pushed.changeset,
      title: 'marked.xlsx',
      undoneBy: pushed.changeset + 1,
    });
  });

  it('writes CSV whose text stays text', async () => {
    await planilla.json('push', planilla.file('warehouses.csv', "code,name,address\n007,=ver ficha,'=x\n"));
    const { stdout } = await planilla.cli('pull', 'warehouses', '--where', 'code=007');
    expect(stdout).toMatch(
      /^code,name,address,active,_action,_version\r\n007,'=ver ficha,''=x,true,,v\S+\r\n$/,
    );
    expect(await planilla.json('push', planilla.file('back.csv', stdout))).toMatchObject({ unchanged: 1 });
  });

  it('commits the good rows with --partial, and a keyed command once', async () => {
    const args = [
      'push',
      planilla.file('units.csv', 'code,name\nX,Equis\nY,\n'),
      '--partial',
      '--idempotency-key',
      'once',
    ];
    const first = await planilla.json(...args);
    expect(first).toMatchObject({ created: 1, rejected: 1, faults: [{ cell: 'B3', sheet: 'units' }] });
    expect(await planilla.json(...args)).toEqual(first);
  });

  it('loads with a built-in mapping, and with one from a file', async () => {
    const shop = planilla.file(
      'shop.csv',
      'ID,Tipo,SKU,Nombre,Descripción,Precio normal\n9,simple,W1,Lija,<p>Fina</p>,"12,5"\n',
    );
    await planilla.json('push', shop, '--mapping', 'woocommerce-es');
    const own = {
      table: 'articles',
      columns: [
        { field: 'code', header: 'SKU' },
        { field: 'notes', header: 'Descripción' },
      ],
    };
    await planilla.json('push', shop, '--mapping', planilla.file('own.json', JSON.stringify(own)));
    expect(await planilla.json('pull', 'articles', '--search', 'lija')).toMatchObject([
      { code: 'W1', basePrice: '12.5', notes: '<p>Fina</p>' },
    ]);
  });

  it('inspects a file from A1', async () => {
    const { sheets } = await planilla.json('inspect', planilla.file('any.csv', '\n;a;b\n\n;007\n'));
    expect(sheets).toMatchObject([
      {
        name: 'any',
        cells: [
          [null, null, null],
          [null, 'a', 'b'],
          [null, null, null],
          [null, '007', null],
        ],
      },
    ]);
  });

  it.each([
    [['nothing'], 2, 'No existe el comando «nothing»'],
    [['pull'], 2, 'Falta TABLE'],
    [['pull', 'artciles', '--lang', 'en'], 2, 'Did you mean "articles"?'],
    [['pull', 'articles', '--were', 'a=b'], 2, '¿Quiso decir --where?'],
    [['pull', 'articles', '--where', 'colour=red'], 2, '«colour» no es un campo'],
    [['pull', 'articles', '--company', 'OTHER'], 2, '--company: ACME'],
    [['pull', 'articles', '-o', 'missing/a.xlsx'], 1, 'No se puede escribir'],
    [['push', 'missing.xlsx'], 1, 'No se puede leer «missing.xlsx»'],
    [['undo', '999'], 1, 'No existe el cambio n.º 999'],
    [['run', 'rename', '--set', 'table=articles'], 1, 'Falta «Código actual»'],
    [['init', '--country', 'AR', '--tax-id', '30712345670', '--name', 'Mal'], 1, 'dígito verificador'],
    [['init', '--country', 'UY', '--tax-id', '1', '--name', 'Mal'], 2, 'AR, PE, ES'],
  ])('answers %j with status %d and the reason', async (args, status, reason) => {
    expect(await planilla.cli(...args)).toMatchObject({ status, stderr: expect.stringContaining(reason) });
  });

  it('lists the catalog, and needs --company once there are two', async () => {
    const catalog = await planilla.json('catalog');
    expect(Object.keys(catalog)).toEqual(['tables', 'processes', 'reports', 'cubes', 'functions']);
    expect(catalog.tables.map(({ name }) => name)).toEqual(
      expect.arrayContaining(['company', 'articles', 'payroll-inputs']),
    );
    expect(
      await planilla.json('init', '--country', 'PE', '--tax-id', '20131312955', '--name', 'El Andén S.A.C.'),
    ).toMatchObject({ company: 'ANDEN' });
    expect((await planilla.cli('pull', 'company')).status).toBe(2);
    expect(await planilla.json('pull', 'company', '--company', 'anden')).toMatchObject([
      { name: 'El Andén S.A.C.', currency: 'PEN' },
    ]);
  });

  it('stores no password and no token as given', async () => {
    const secrets = [
      await planilla.addUser('someone', 'admin', '--company', 'ACME'),
      await planilla.token('admin', '--company', 'ACME'),
    ];
    const files = ['planilla.sqlite', 'planilla.sqlite-wal']
      .map((name) => join(planilla.dataFolder, name))
      .filter(existsSync);
    const stored = Buffer.concat(files.map((file) => readFileSync(file)));
    expect([stored.includes('someone'), ...secrets.map((secret) => stored.includes(secret))]).toEqual([
      true,
      false,
      false,
    ]);
  });
});
