import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { z } from 'zod';
import { newInstallation } from '../support/installation.js';
import { machine } from '../support/machine.js';

const ACME = '/companies/ACME';

function suite(database) {
  let planilla;
  let server;
  let admin;
  let openApi;
  const tokens = {};

  beforeAll(async () => {
    planilla = await newInstallation(database);
    await planilla.init();
    await planilla.init('OTHER');
    for (const role of ['admin', 'accountant', 'analyst'])
      tokens[role] = await planilla.token(role, '--company', 'ACME');
    tokens.stranger = await planilla.token('admin', '--company', 'OTHER');
    server = await planilla.serve();
    admin = server.api(tokens.admin);
    openApi = (await server.api().get('/openapi.json')).body;
  });
  afterAll(() => planilla.remove());

  /** The body, once it is shown to be what the OpenAPI file promises for that status. */
  function described({ status, body }, method, path) {
    const response = openApi.paths[`/companies/{company}${path}`][method].responses[status];
    expect(response, JSON.stringify(body)).toBeDefined();
    z.fromJSONSchema(response.content['application/json'].schema).parse(body);
    return body;
  }

  async function finished(job) {
    let view = job;
    while (view.state === 'running')
      view = described(await admin.get(`${ACME}/jobs/${job.id}?wait=2000`), 'get', '/jobs/{job}');
    return view;
  }

  it("lets nobody in without a token, and shows nothing to another company's", async () => {
    const operations = Object.entries(openApi.paths).flatMap(([path, methods]) =>
      Object.keys(methods).map((method) => [method.toUpperCase(), path]),
    );
    const guarded = operations.filter(([method, path]) => `${method} ${path}` !== 'POST /sessions');
    expect(guarded.length).toBeGreaterThan(20);
    for (const [method, template] of guarded) {
      const path = template
        .replace('{company}', 'ACME')
        .replace('{table}', 'articles')
        .replace(/\{\w+\}/, '1');
      const { status, headers, body } = await server.api('pla_wrong').call(method, path);
      expect([status, headers.get('content-type'), body.code], path).toEqual([
        401,
        'application/problem+json; charset=utf-8',
        'not-signed-in',
      ]);
      if (path.startsWith(ACME))
        expect((await server.api(tokens.stranger).call(method, path)).body.code, path).toBe(
          'unknown-company',
        );
    }
    expect((await fetch(`${server.url}/healthz`)).status).toBe(200);
  });

  it('signs a user in and out', async () => {
    const password = await planilla.addUser('Contable', 'accountant', '--company', 'ACME');
    expect((await server.api().post('/sessions', { login: 'contable', password: 'admin' })).status).toBe(401);
    const { body: session } = await server.api().post('/sessions', { login: 'CONTABLE', password });
    expect(session.companies).toMatchObject([{ code: 'ACME', name: 'Ejemplo S.A.', role: 'accountant' }]);
    const user = server.api(session.token);
    await user.load('ACME', 'units', [{ code: 'X', name: 'Equis' }]);
    expect(described(await user.get(`${ACME}/changesets`), 'get', '/changesets').items[0].author).toBe(
      'Contable',
    );
    expect((await user.call('DELETE', '/sessions/current')).status).toBe(204);
    expect((await user.get('/me')).status).toBe(401);
  });

  it('keeps an analyst from writing and from pay data, and an accountant from the settings', async () => {
    const { changeset } = await admin.load('ACME', 'employees', [
      { code: '1', name: 'Alguien', salary: '100' },
    ]);
    const [analyst, accountant] = [server.api(tokens.analyst), server.api(tokens.accountant)];
    const refused = [
      analyst.post(`${ACME}/plans`, { kind: 'rows', table: 'units', rows: [{ code: 'Z', name: 'z' }] }),
      analyst.post(`${ACME}/plans`, { kind: 'undo', changeset }),
      analyst.post(`${ACME}/plans`, { kind: 'process', process: 'rename', parameters: {} }),
      analyst.post(`${ACME}/uploads?name=a.csv`, Buffer.from('a')),
      analyst.get(`${ACME}/tables/employees/rows`),
      analyst.get(`${ACME}/workbook?table=employees`),
      analyst.get(`${ACME}/changesets/${changeset}`),
      accountant.post(`${ACME}/plans`, { kind: 'rows', table: 'company', rows: [{ name: 'Otra' }] }),
    ];
    expect((await Promise.all(refused)).map(({ status }) => status)).toEqual(refused.map(() => 403));
    expect((await analyst.get(`${ACME}/changesets/${changeset}/changes`)).body.items).toEqual([]);
    const { tables } = described(await analyst.get(`${ACME}/catalog`), 'get', '/catalog');
    expect([
      tables.some(({ name }) => name === 'employees'),
      tables.some(({ writable }) => writable),
    ]).toEqual([false, false]);
  });

  it('merges rows that come back with their version, and leaves absent fields alone', async () => {
    await admin.load('ACME', 'articles', [
      { code: 'A', name: 'Tornillo', notes: 'n' },
      { code: 'B', name: 'Tuerca', notes: 'm' },
    ]);
    const pulled = described(
      await admin.get(`${ACME}/tables/articles/rows?where=code%3DA`),
      'get',
      '/tables/{table}/rows',
    );
    await admin.load('ACME', 'articles', [
      { code: 'A', standardCost: '1.125' },
      { code: 'B', notes: null },
    ]);
    await admin.load('ACME', 'articles', [{ ...pulled.rows[0], name: 'Bulón' }]);
    const { body } = await admin.get(`${ACME}/tables/articles/rows?sort=-code&limit=2`);
    expect(body.rows).toMatchObject([
      { code: 'B', notes: null },
      { code: 'A', name: 'Bulón', standardCost: '1.125', notes: 'n' },
    ]);
    const history = await admin.get(
      `${ACME}/tables/articles/history?field=name&version=${pulled.rows[0]._version}`,
    );
    expect(described(history, 'get', '/tables/{table}/history').items.map(({ after }) => after)).toEqual([
      'Bulón',
      'Tornillo',
    ]);
  });

  it('maps an uploaded file, previews it on one server and commits it once on another', async () => {
    const content = Buffer.from('Informe\nRef;Texto\nM1;Uno\nM2;\n');
    const upload = described(
      await admin.post(`${ACME}/uploads?name=viejo.csv`, content),
      'post',
      '/uploads',
    ).id;
    const columns = [
      { field: 'code', header: 'Ref' },
      { field: 'name', header: 'Texto' },
    ];
    await admin.call('PUT', `${ACME}/mappings/viejo`, {
      name: 'Viejo',
      table: 'units',
      columns: [...columns, { field: 'name2', header: 'x' }],
    });
    await admin.call('PUT', `${ACME}/mappings/viejo`, {
      name: 'Viejo',
      table: 'categories',
      columns: [...columns, { field: 'parent', header: 'Padre' }],
    });
    await admin.call('PUT', `${ACME}/mappings/viejo`, { name: 'Viejo', table: 'categories', columns });
    const { items } = described(await admin.get(`${ACME}/mappings`), 'get', '/mappings');
    expect(items[0]).toEqual({ code: 'viejo', name: 'Viejo', table: 'categories', columns, builtIn: false });
    const { sheets } = described(
      await admin.post(`${ACME}/inspections`, { kind: 'file', upload }),
      'post',
      '/inspections',
    );
    expect(sheets).toMatchObject([{ table: null, headerRow: 2, mappings: ['viejo'] }]);

    const plan = described(
      await admin.post(`${ACME}/plans`, { kind: 'file', upload, options: { mapping: 'viejo' } }),
      'post',
      '/plans',
    );
    expect(plan).toMatchObject({
      created: 1,
      committable: 'partial',
      faults: [{ cell: 'B4', code: 'required' }],
    });
    const second = await planilla.serve();
    const elsewhere = second.api(tokens.admin);
    expect(
      (await elsewhere.get(`${ACME}/plans/${plan.id}/marked-copy`)).headers.get('content-disposition'),
    ).toContain('viejo (marked).xlsx');
    expect((await server.api(tokens.accountant).get(`${ACME}/plans/${plan.id}`)).status).toBe(404);
    const commits = await Promise.all(
      [elsewhere, admin].map((api) => api.post(`${ACME}/plans/${plan.id}/commit`, { partial: true })),
    );
    expect(described(commits[0], 'post', '/plans/{plan}/commit')).toEqual(commits[1].body);
    expect((await admin.get(`${ACME}/tables/categories/rows`)).body.total).toBe(1);
    expect(await second.stop()).toBe(0);
  });

  it('runs long work as a job, and leaves nothing of a cancelled one', async () => {
    const lines = Array.from({ length: 20_000 }, (_, index) => `W${index},Depósito`);
    const { body: upload } = await admin.post(
      `${ACME}/uploads?name=warehouses.csv`,
      Buffer.from(`code,name\n${lines.join('\n')}`),
    );
    const inBackground = async (path, body) =>
      (await admin.post(`${ACME}${path}`, body, { prefer: 'respond-async' })).body;
    const { result: plan } = await finished(
      await inBackground('/plans', { kind: 'file', upload: upload.id }),
    );
    expect([plan.changeCount, plan.changes.length]).toEqual([20_000, 100]);
    const page = described(
      await admin.get(`${ACME}/plans/${plan.id}/changes?offset=19999`),
      'get',
      '/plans/{plan}/changes',
    );
    expect(page.items).toMatchObject([{ record: 'W19999', row: 20_001 }]);

    // Holding the company's lock keeps the commit from finishing before it is cancelled.
    const job = await planilla.whileLocked(async () => {
      const started = await inBackground(`/plans/${plan.id}/commit`, {});
      await admin.call('DELETE', `${ACME}/jobs/${started.id}`);
      return started;
    });
    expect(await finished(job)).toMatchObject({ state: 'cancelled' });
    expect((await admin.get(`${ACME}/tables/warehouses/rows`)).body.total).toBe(1);
    expect(await finished(await inBackground(`/plans/${plan.id}/commit`, {}))).toMatchObject({
      state: 'done',
      result: { created: 20_000 },
    });
  });

  it('answers bad requests with a problem, in the language asked', async () => {
    const answers = await Promise.all([
      admin.get(`${ACME}/tables/nada/rows?lang=es`),
      admin.get(`${ACME}/tables/articles/rows?limit=abc`),
      admin.get(`${ACME}/tables/articles/rows?where=standardCost>x`),
      admin.post(`${ACME}/plans`, { kind: 'other' }),
      admin.call('POST', `${ACME}/plans`, Buffer.from('{"kind":'), { 'content-type': 'application/json' }),
      admin.post(`${ACME}/plans`, { kind: 'file', upload: 'gone\0' }),
      admin.get(`${ACME}/tables/%00%ff/rows`),
      admin.get(`${ACME}/tables/articles/rows?code=A`),
      admin.get('/nowhere'),
      server.api().post('/sessions', { login: 'a', password: 'x'.repeat(20_000) }),
    ]);
    expect(answers.map(({ status, body }) => `${status} ${body.code}`)).toEqual([
      '404 unknown-table',
      '400 invalid-request',
      '400 not-a-number',
      '400 invalid-request',
      '400 invalid-request',
      '404 upload-expired',
      '400 invalid-request',
      '400 invalid-request',
      '404 not-found',
      '413 request-too-large',
    ]);
    expect(answers[0].body.detail).toMatch(/^No existe la tabla «nada»/);
  });
}

describe('the HTTP API (sqlite)', () => suite('sqlite'));
describe.skipIf(!machine.postgres)('the HTTP API (postgres)', () => suite('postgres'));
