// The built product, as an accountant and a server drive it.

import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { fiscalStatusSchema, submissionSchema } from '../../server/contract/fiscal.js';
import { startStandIn } from '../../server/fiscal/arca/stand-in/server.js';
import { Store } from '../../server/store/store.js';
import { serveOnLoopback, testCertificate } from '../support/arca.js';
import { TAX_IDS } from '../support/books.js';
import { faultyProxy } from '../support/faulty-proxy.js';
import { newInstallation } from '../support/installation.js';
import { SEND } from './issuer.js';

const SOON = { timeout: 60_000, interval: 200 };
const sale = (reference, more) => ({
  reference,
  buyerName: 'Vecina',
  description: 'Servicio',
  quantity: '1',
  price: '100',
  ...more,
});

describe('a practice company', () => {
  let planilla;
  let decoy;
  let decoyed = 0;
  beforeAll(async () => {
    planilla = await newInstallation();
    decoy = await serveOnLoopback((_request, response) => response.end(String(++decoyed)));
    Object.assign(planilla.env, decoy.variables);
    await planilla.json(
      'init',
      '--country',
      'AR',
      '--tax-id',
      TAX_IDS.AR,
      '--name',
      'Ejemplo',
      '--code',
      'P',
      '--practice',
    );
  });
  afterAll(() => Promise.all([planilla.remove(), decoy.close()]));

  it('submits from the command line, to the stand-in whatever the environment says', async () => {
    const sheet =
      'reference,date,buyerName,description,quantity,price\nF1,,Vecina,Servicio,1,100\nF2,2020-01-02,Vecina,Servicio,1,100';
    expect((await planilla.json('push', planilla.file('sales-invoices.csv', sheet))).warnings).toMatchObject([
      { cell: 'B3', code: 'arca-10016' },
    ]);
    const preview = await planilla.cli('run', 'submit-invoices', '--dry-run');
    expect([preview.status, preview.stdout]).toEqual([
      1,
      expect.stringContaining('Se enviará como Factura B, punto de venta 1.'),
    ]);

    const { status, stdout } = await planilla.cli('run', 'submit-invoices', '--json');
    expect(status).toBe(1);
    expect(submissionSchema.parse(JSON.parse(stdout))).toMatchObject({
      created: 0,
      updated: 1,
      rejected: 1,
      mark: 'Sin validez fiscal',
      faults: [{ code: 'arca-10016', record: 'F2', field: 'date' }],
    });
    expect(await planilla.json('report', 'sales-documents')).toMatchObject([
      { reference: 'F2', fiscalStatus: 'rejected', number: null },
      {
        reference: 'F1',
        fiscalStatus: 'authorized',
        number: 'B 0001-00000001',
        authorization: expect.stringMatching(/^\d{14}$/),
      },
    ]);

    const configured = await planilla.cli(
      'run',
      'configure-fiscal',
      '--set',
      'environment=production',
      '--json',
    );
    expect([configured.status, JSON.parse(configured.stdout).faults[0].code]).toEqual([
      1,
      'practice-company',
    ]);
    await planilla.cli(
      'push',
      planilla.file('fiscal-settings.csv', 'environment,sending\nproduction,on-request'),
    );
    expect((await planilla.cli('undo', '1')).status).toBe(1);
    expect(await planilla.json('run', 'submit-invoices')).toMatchObject({
      environment: 'practice',
      updated: 0,
    });
    expect(decoyed).toBe(0);
  });

  it('submits over HTTP: some with a job, the rest through a preview, and by itself if told to', async () => {
    const server = await planilla.serve();
    const [api, analyst] = [
      server.api(await planilla.token('accountant')),
      server.api(await planilla.token('analyst')),
    ];
    const status = async () => fiscalStatusSchema.parse((await analyst.get('/companies/P/fiscal')).body);
    const plan = (client, process, parameters = {}) =>
      client.post('/companies/P/plans', { kind: 'process', process, parameters });
    const commit = ({ body }) => api.post(`/companies/P/plans/${body.id}/commit`);
    await api.load('P', 'sales-invoices', [sale('F3'), sale('F4')]);
    expect((await analyst.post('/companies/P/fiscal/submissions')).status).toBe(403);
    expect((await plan(api, 'configure-fiscal', { environment: 'production' })).status).toBe(403);
    expect((await api.post('/companies/P/fiscal/submissions', { invoices: ['F9'] })).body.code).toBe(
      'unknown-reference',
    );

    const job = await api.post(
      '/companies/P/fiscal/submissions',
      { invoices: ['F4'] },
      { prefer: 'respond-async' },
    );
    await vi.waitFor(async () => {
      expect((await api.get(`/companies/P/jobs/${job.body.id}`)).body).toMatchObject({
        state: 'done',
        progress: { stage: 'sending', total: 1 },
        result: { documents: [{ reference: 'F4', number: 'B 0001-00000002' }] },
      });
    }, SOON);
    expect(await status()).toMatchObject({
      pending: 1,
      rejected: 1,
      rejections: [{ reference: 'F2' }],
      attention: [{ process: 'retry-invoices' }],
    });

    const stale = await plan(api, 'submit-invoices');
    await api.load('P', 'sales-invoices', [sale('F5')]);
    expect((await commit(stale)).body.code).toBe('stale-plan');
    expect((await commit(await plan(api, 'submit-invoices'))).body).toMatchObject({ updated: 2, faults: [] });
    expect((await commit(await plan(api, 'fill-from-cuit', { taxId: '30500000003' }))).body.created).toBe(1);

    await server.api(await planilla.token('admin')).load('P', 'fiscal-settings', [{ sending: 'automatic' }]);
    await api.load('P', 'sales-invoices', [sale('F6')]);
    await vi.waitFor(
      async () =>
        expect(await status()).toMatchObject({ pending: 0, unknown: 0, series: [{ lastNumber: 5 }] }),
      SOON,
    );
    expect([await server.stop(), decoyed]).toEqual([0, 0]);
  });

  it.each(['PE', 'ES'])('can be made in %s, where nothing goes to ARCA', async (country) => {
    await planilla.json(
      'init',
      '--country',
      country,
      '--tax-id',
      TAX_IDS[country],
      '--name',
      'Otra',
      '--code',
      country,
      '--practice',
    );
    const { status, stdout } = await planilla.cli('run', 'submit-invoices', '--company', country, '--json');
    expect([status, JSON.parse(stdout).faults[0].code]).toEqual([1, 'no-authority']);
  });
});

describe('a server', () => {
  it('ends the batch in hand when it stops, and takes up the rest when it starts', async ({
    onTestFinished,
  }) => {
    const planilla = await newInstallation();
    await planilla.init();
    const store = await Store.open({ dataFolder: `${planilla.dataFolder}/arca` });
    const standIn = await startStandIn({ store });
    let stopped;
    const proxy = await faultyProxy(standIn.url, {
      async afterward({ operation }) {
        if (operation !== SEND || stopped) return;
        stopped = server.stop();
        await sleep(1000);
      },
    });
    onTestFinished(async () => {
      await proxy.close();
      await standIn.close();
      await store.close();
      await planilla.remove();
    });
    Object.assign(planilla.env, proxy.variables);
    const soon = new Date(Date.now() + 10.5 * 86_400_000).toISOString();
    const { cert, key } = testCertificate(TAX_IDS.AR, { to: soon });
    await planilla.json(
      'certificate',
      'import',
      '--cert',
      planilla.file('cert.pem', cert),
      '--key',
      planilla.file('key.pem', key),
    );
    await planilla.json('run', 'configure-fiscal', '--set', 'environment=homologation');
    const token = await planilla.token('accountant');
    const server = await planilla.serve();
    await server
      .api(token)
      .load('ACME', 'sales-invoices', [sale('F1'), sale('N1', { type: 'NC', invoice: 'F1' })]);
    await server.api(token).post('/companies/ACME/fiscal/submissions', {}, { prefer: 'respond-async' });
    await vi.waitFor(() => expect(stopped).toBeDefined(), SOON);
    expect(await stopped).toBe(0);
    expect(
      (await planilla.json('report', 'sales-documents')).map(({ fiscalStatus }) => fiscalStatus),
    ).toEqual(['authorized', 'pending']);

    const again = (await planilla.serve()).api(token);
    await vi.waitFor(async () => {
      expect((await again.get('/companies/ACME/fiscal')).body).toMatchObject({
        pending: 0,
        unknown: 0,
        certificate: { daysLeft: 10 },
        attention: [{ severity: 'warning' }],
      });
    }, SOON);
    expect(proxy.log.filter(({ operation }) => operation === SEND)).toHaveLength(2);
  });
});
