// Cubes through the built product: the command line, the API and the feed.

import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as XLSX from '@e965/xlsx';
import Papa from 'papaparse';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { crossTableSchema, storedCubeViewSchema } from '../../server/contract/cubes.js';
import { newInstallation } from '../support/installation.js';
import { savedByLibreOffice } from '../support/libre-office.js';
import { machine } from '../support/machine.js';
import { ooxmlFaults, partsOf, zipOf } from '../support/ooxml.js';
import { centsIn, MASTERS, serviceInvoice, TRADE } from './trade.js';

const ACME = '/companies/ACME';

/** The figures of the pivot's last row, as another library reads them. */
function grandTotals(file) {
  const { Sheets, SheetNames } = XLSX.read(file);
  const rows = XLSX.utils.sheet_to_json(Sheets[SheetNames[0]], { header: 1, blankrows: false });
  return rows
    .at(-1)
    .filter((cell) => typeof cell === 'number')
    .map((figure) => Math.round(figure * 100) + 0);
}

function suite(database) {
  let planilla;
  let server;
  let admin;
  let user;
  let feedToken;
  const tokens = {};

  beforeAll(async () => {
    planilla = await newInstallation(database);
    await planilla.init();
    await planilla.init('SUR');
    tokens.acme = await planilla.token('admin', '--company', 'ACME');
    tokens.sur = await planilla.token('admin', '--company', 'SUR', '--name', 'Sur');
    const password = await planilla.addUser('analista', 'analyst', '--company', 'ACME');
    await planilla.addUser('analista', 'analyst', '--company', 'SUR');
    server = await planilla.serve();
    admin = server.api(tokens.acme);
    for (const [table, rows] of Object.entries(TRADE)) await admin.load('ACME', table, rows);
    const sur = { ...MASTERS, 'sales-invoices': serviceInvoice('F1', '2026-01-05', 3) };
    for (const [table, rows] of Object.entries(sur)) await server.api(tokens.sur).load('SUR', table, rows);
    user = server.api((await server.api().post('/sessions', { login: 'analista', password })).body.token);
    feedToken = (await user.post('/feed-tokens', { name: 'Power BI' })).body.token;
  }, 90_000);
  afterAll(() => planilla.remove());

  const cube = (...args) => planilla.json('cube', ...args, '--company', 'ACME');

  /** As Power Query asks. */
  async function feed(path, { token = feedToken, headers, method } = {}) {
    const response = await fetch(path.startsWith('http') ? path : `${server.url}/api/v1${path}`, {
      method,
      headers: {
        ...(token && { authorization: `Basic ${Buffer.from(`cualquiera:${token}`).toString('base64')}` }),
        accept: 'application/json;odata.metadata=minimal;q=1.0,application/xml;q=0.7,text/plain;q=0.7',
        'odata-maxversion': '4.0',
        'accept-language': 'en',
        ...headers,
      },
    });
    const text = await response.text();
    const body = /json/.test(response.headers.get('content-type')) ? JSON.parse(text) : text;
    return { status: response.status, headers: response.headers, body };
  }
  const sales = (options, more) => feed(`${ACME}/odata/sales?${new URLSearchParams(options)}`, more);

  it('prints a cube as JSON and as CSV, and stores it', async () => {
    const asked = [
      'sales',
      '--set',
      'from=2026-02-01',
      '--set',
      'to=2026-02-28',
      '--set',
      'dimensions=articleName',
      '--set',
      'measures=net',
    ];
    expect(await cube(...asked)).toEqual([
      { articleName: "=Flete d'Or", net: '0.03' },
      { articleName: 'Tornillo', net: '199.97' },
    ]);
    const { stdout } = await planilla.cli('cube', ...asked, '--company', 'ACME');
    expect(Papa.parse(stdout.trim()).data).toEqual([
      ['articleName', 'net'],
      ["'=Flete d'Or", '0.03'],
      ['Tornillo', '199.97'],
    ]);

    expect(await cube('store', 'sales', '--set', 'companies=all', '--as', 'grupo')).toMatchObject({
      rowCount: 9,
    });
    const { items } = (await user.get(`${ACME}/stored-cubes`)).body;
    expect(items.map((item) => storedCubeViewSchema.parse(item).parts)).toMatchObject([
      [
        { company: 'ACME', branch: 1, rowCount: 6, from: '2026-01-15', to: '2026-03-31' },
        { company: 'SUR', branch: 2, rowCount: 3 },
      ],
    ]);
    expect((await feed('/odata/stored_grupo/$count')).body).toBe('9');
    expect((await admin.get(`${ACME}/stored-cubes`)).body.items).toEqual([]);
    expect((await admin.get(`${ACME}/cubes/stored-grupo/workbook`)).status).toBe(404);
    expect((await feed('/odata/stored_grupo', { token: tokens.acme })).status).toBe(404);
  });

  // The file is the same from either database, and LibreOffice is slow.
  if (database === 'sqlite')
    it("writes workbooks whose pivots hold the ledger's totals, and are worked out to them again", async () => {
      const files = [];
      for (const name of ['sales', 'ledger']) {
        await cube(name, '-o', `${name}.xlsx`);
        files.push(readFileSync(join(planilla.dataFolder, `${name}.xlsx`)));
      }
      const journal = await planilla.json(
        'report',
        'journal',
        '--set',
        'from=2026-01-01',
        '--set',
        'to=2026-12-31',
        '--company',
        'ACME',
      );
      const sold = journal.filter(({ account }) => account?.startsWith('41'));
      const lines = journal.filter(({ account }) => account);
      const [net, debit] = [centsIn(sold, 'credit') - centsIn(sold, 'debit'), centsIn(lines, 'debit')];
      expect([net, debit]).toEqual([1_060_000, 1_249_700]);
      const totalsIn = ([ofSales, ofLedger]) => [grandTotals(ofSales).at(-1), grandTotals(ofLedger)];
      expect(totalsIn(files)).toEqual([net, [debit, debit, 0]]);
      if (machine.xmllint && machine.shared)
        for (const file of files) expect(await ooxmlFaults(file)).toEqual([]);
      if (!machine.libreOffice) return;

      // With the pivot's own figures spoilt, only working it out again can give the answer.
      const spoilt = async (file) => {
        const parts = await partsOf(file);
        const sheet = 'xl/worksheets/sheet1.xml';
        return zipOf({ ...parts, [sheet]: parts[sheet].replace(/<v>[^<]*<\/v>/g, '<v>1</v>') });
      };
      expect(totalsIn(await savedByLibreOffice(await Promise.all(files.map(spoilt))))).toEqual([
        net,
        [debit, debit, 0],
      ]);
    }, 90_000);

  it('answers with rows, a sheet, a cross-table, and a file made as a job', async () => {
    const page = await user.get(
      `${ACME}/cubes/sales/rows?set=companies=all&set=dimensions=month&offset=2&limit=2`,
    );
    expect(page.body).toMatchObject({
      total: 4,
      rows: [
        { company: 'ACME', net: '10000' },
        { company: 'SUR', net: '3' },
      ],
    });
    expect((await admin.get(`${ACME}/cubes/sales/rows?set=companies=all`)).body.total).toBe(6);
    expect((await admin.get(`${ACME}/cubes/sales/rows?set=article=A&set=article=B`)).status).toBe(400);

    const sheet = String(
      (await user.get(`${ACME}/cubes/sales/sheet?set=dimensions=year&set=measures=net`)).body,
    );
    expect(
      sheet
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line)),
    ).toMatchObject([{ layout: { rowCount: 1 } }, { rows: [[2026, 10_600]] }, { end: true }]);
    const cross = await user.get(`${ACME}/cubes/stock/cross-table?set=rows=article&set=measures=quantity`);
    expect(crossTableSchema.parse(cross.body)).toMatchObject({
      rowTotals: ['96', '94'],
      total: '190',
      currency: null,
    });

    const job = await user.post(
      `${ACME}/cubes/sales/extracts`,
      { format: 'xlsx' },
      { prefer: 'respond-async' },
    );
    const view = async () => (await user.get(`${ACME}/jobs/${job.body.id}`)).body;
    await expect.poll(view, { timeout: 20_000 }).toMatchObject({ state: 'done' });
    const { result } = await view();
    expect(result).toMatchObject({ rowCount: 6, fileName: expect.stringMatching(/^Sales .*\.xlsx$/) });
    expect(grandTotals((await user.get(`${ACME}/extracts/${result.id}`)).body).at(-1)).toBe(1_060_000);
    expect((await admin.get(`${ACME}/extracts/${result.id}`)).status).toBe(404);
  });

  it('describes its feed, and asks for Basic credentials', async () => {
    const stranger = await feed('/odata/', { token: null });
    expect([stranger.status, stranger.headers.get('www-authenticate')]).toEqual([
      401,
      expect.stringMatching(/^Basic /),
    ]);
    const service = await feed(`${ACME}/odata`);
    expect(service.headers.get('odata-version')).toBe('4.0');
    expect(service.body['@odata.context']).toBe(`${server.url}/api/v1${ACME}/odata/$metadata`);
    expect(service.body.value).toContainEqual({ name: 'sales', kind: 'EntitySet', url: 'sales' });

    const metadata = await feed(service.body['@odata.context']);
    expect(metadata.headers.get('content-type')).toMatch(/^application\/xml/);
    if (machine.xmllint)
      expect(spawnSync(machine.xmllint, ['--noout', '--nonet', '-'], { input: metadata.body }).status).toBe(
        0,
      );
    const type = /<EntityType Name="sales_row">.*?<\/EntityType>/s.exec(metadata.body)[0];
    const [row] = (await sales({ $filter: "document eq 'F3'" })).body.value;
    expect(Object.keys(row)).toEqual([...type.matchAll(/<Property Name="(\w+)"/g)].map(([, name]) => name));
    expect(row).toMatchObject({ date: '2026-03-31', year: 2026, net: 10_000, agent: null });
    expect(type).toMatch(/Name="net" Type="Edm.Decimal" Precision="\d+" Scale="2"/);
    const exact = await sales(
      { $select: 'net', $filter: 'net lt 1 and net gt 0' },
      { headers: { accept: 'application/json;IEEE754Compatible=true' } },
    );
    expect(exact.body.value).toEqual([{ row: expect.stringMatching(/^\d+$/), net: '0.03' }]);
  });

  it.each([
    ['date ge 2026-02-10 and date lt 2026-03-01', 20_000],
    ["(article eq 'a' or article eq '007') and not (customer eq 'C1')", 30_000],
    ["article eq 'B' or article eq 'A' and month eq '2026-01'", 1_040_000],
    ["category ne 'HER'", 1_020_003],
    ["not (category eq 'HER')", 1_020_003],
    ['category eq null', 3],
    ["articleName in ('=Flete d''Or', 'Harina')", 1_020_003],
    ["contains(articleName,'rin') eq true", 1_020_000],
    ["startswith(document,'n') or endswith(articleName,'''Or')", -9997],
    ['net le -100.00 and year eq 2026', -10_000],
    ["company eq 'SUR'", 0],
  ])('filters its feed by %s', async ($filter, cents) => {
    expect(centsIn((await sales({ $filter, $select: 'net' })).body.value, 'net')).toBe(cents);
  });

  it.each([
    [{ $expand: 'customer' }, /does not support "\$expand"/],
    [{ $orderby: 'net desc' }, /does not support "\$orderby"/],
    [{ $select: 'nett' }, /Did you mean "net"/],
    [{ $top: '-1' }, /whole number/],
    [{ filter: 'net gt 0' }, /write \$filter/],
    [{ $filter: 'year(date) eq 2026' }, /does not support "year"/],
    [{ $filter: "date eq '2026-01-01'" }, /such as 2026-03-31/],
    [{ $filter: 'net gt 0.001' }, /up to 2 places/],
    [{ $filter: "article eq 'A" }, /is not a value/],
    [{ $filter: '(net gt 0' }, /ends too soon/],
    [{ $filter: `${'('.repeat(200)}net gt 0${')'.repeat(200)}` }, /too long/],
  ])('tells a client of the feed what is wrong with a query (%#)', async (options, message) => {
    expect(await sales(options)).toMatchObject({
      status: 400,
      body: { error: { message: expect.stringMatching(message) } },
    });
  });

  it('pages its feed as of one moment, whatever is committed meanwhile', async () => {
    const inTwos = { headers: { prefer: 'odata.maxpagesize=2' } };
    async function rest(first) {
      const rows = [...first.value];
      for (let page = first; page['@odata.nextLink']; rows.push(...page.value))
        page = (await feed(page['@odata.nextLink'])).body;
      return rows;
    }
    const all = '/odata/sales?$select=company,net&$count=true';
    const first = (await feed(all, inTwos)).body;
    expect([first['@odata.count'], first.value.length]).toEqual([9, 2]);
    expect(first['@odata.nextLink']).not.toContain(feedToken);
    expect((await feed(all, inTwos)).body).toEqual(first);
    expect((await feed(first['@odata.nextLink'], { token: tokens.acme })).status).toBe(404);

    await server.api(tokens.sur).load('SUR', 'sales-invoices', serviceInvoice('F2', '2026-01-06', 1));
    const rows = await rest(first);
    expect([new Set(rows.map(({ row }) => row)).size, centsIn(rows, 'net')]).toEqual([9, 1_060_300]);
    expect(await rest((await feed(`${all}&$skip=5&$top=3`, inTwos)).body)).toEqual(rows.slice(5, 8));
    expect((await feed(`${all}&$skip=7`)).body.value).toHaveLength(3);
    expect(await rest((await feed(all, inTwos)).body)).toHaveLength(10);
  });

  it('gives a feed token nothing but the feed, until it is revoked', async () => {
    const { id, token, path } = (await user.post('/feed-tokens', { name: 'Solo ACME', company: 'acme' }))
      .body;
    expect(path).toBe(`/api/v1${ACME}/odata/`);
    expect((await feed('/odata/sales/$count', { token })).body).toBe('6');
    expect((await feed('/companies/SUR/odata/sales', { token })).status).toBe(404);
    expect((await feed('/odata/sales', { token, method: 'POST' })).status).toBe(400);
    expect((await server.api(token).get(`${ACME}/tables/customers/rows`)).status).toBe(401);
    expect((await feed(`${ACME}/tables/customers/rows`, { token: tokens.acme })).status).toBe(401);
    expect((await admin.post('/feed-tokens', { name: 'Hijo' })).status).toBe(403);
    expect((await admin.call('DELETE', `/feed-tokens/${id}`)).status).toBe(404);
    expect((await user.call('DELETE', `/feed-tokens/${id}`)).status).toBe(204);
    expect((await feed('/odata/', { token })).status).toBe(401);

    const listed = await planilla.json('token', 'list', '--company', 'SUR');
    expect(listed).toMatchObject([
      { name: 'Sur', role: 'admin' },
      { name: 'Power BI', login: 'analista' },
    ]);
    await planilla.json('token', 'revoke', listed[1].id, '--company', 'SUR');
    expect((await feed('/odata/')).status).toBe(401);
  });
}

describe('cubes, served (sqlite)', () => suite('sqlite'));
describe.skipIf(!machine.postgres)('cubes, served (postgres)', () => suite('postgres'));
