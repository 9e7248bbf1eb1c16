import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { newInstallation } from '../support/installation.js';

describe('serving the sample company', () => {
  let planilla;
  let server;
  beforeAll(async () => {
    planilla = await newInstallation();
    server = await planilla.serve({ demo: true });
  });
  afterAll(() => planilla.remove());

  const signIn = ({ api, login }, password, headers) => api().post('/sessions', { login, password }, headers);

  it('loads it through an ordinary changeset, for a user who cannot come through a proxy', async () => {
    const { body: session } = await signIn(server, server.password);
    const { body } = await server.api(session.token).get('/companies/EJEMPLO/changesets');
    expect(body.items.map(({ kind }) => kind).slice(-2)).toEqual(['push', 'setup']);
    expect(body.items.at(-2).tables.map(({ table }) => table)).toEqual(
      expect.arrayContaining(['articles', 'prices', 'customers', 'payroll-inputs']),
    );
    const relayed = { 'x-forwarded-for': '192.0.2.1' };
    expect((await signIn(server, server.password, relayed)).status).toBe(401);
    expect((await server.api(session.token).get('/me', relayed)).status).toBe(401);
  });

  it('gives out a manifest for its own address, and a page that Office may frame', async () => {
    const manifest = await (await fetch(`${server.url}/manifest.xml`)).text();
    expect([manifest.includes(`${server.url}/taskpane.html`), manifest.includes('localhost:3000')]).toEqual([
      true,
      false,
    ]);
    const { status, headers } = await fetch(`${server.url}/taskpane.html`);
    expect([status, headers.get('x-frame-options')]).toEqual([200, null]);
    expect(headers.get('content-security-policy')).toMatch(/frame-ancestors [^;]*officeapps\.live\.com/);
  });

  it('leaves a running server its password when the port is taken', async () => {
    const second = await planilla.cli('serve', '--demo', '--port', new URL(server.url).port);
    expect([second.status, second.stderr]).toEqual([1, expect.stringContaining('EADDRINUSE')]);
    expect((await signIn(server, server.password)).status).toBe(201);
  });

  it('keeps the data but not the password across a restart, and uses a public address', async () => {
    const before = await planilla.json('history');
    await server.stop();
    const again = await planilla.serve({
      demo: true,
      variables: { PLANILLA_PUBLIC_URL: 'https://planilla.example' },
    });
    expect([
      (await signIn(again, server.password)).status,
      (await signIn(again, again.password)).status,
    ]).toEqual([401, 201]);
    expect(await planilla.json('history')).toEqual(before);
    expect(await (await fetch(`${again.url}/manifest.xml`)).text()).toContain(
      'https://planilla.example/taskpane.html',
    );
  });
});
