import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { testCertificate } from '../../support/arca.js';
import { newInstallation } from '../../support/installation.js';
import { ISSUER } from './fixtures.js';

let planilla;
beforeAll(async () => {
  planilla = await newInstallation();
  await planilla.init();
});
afterAll(() => planilla.remove());

it('the command line requests, imports, shows and removes certificates', async () => {
  const { cli, json, file, dataFolder, env } = planilla;
  const { stdout: csr } = await cli('certificate', 'request');
  const issued = file('arca.crt', testCertificate(null, { csr, issuer: 'Computadores Test' }).cert);
  expect((await cli('certificate', 'import', issued)).stdout).toMatch(
    /Certificado para homologación[\s\S]*01\/01\/2049/,
  );

  const { cert, signer } = testCertificate(ISSUER);
  const locked = signer.key.export({
    type: 'pkcs8',
    format: 'pem',
    cipher: 'aes-256-cbc',
    passphrase: 'clave',
  });
  const importing = [
    'certificate',
    'import',
    '--cert',
    file('own.crt', cert),
    '--key',
    file('own.key', locked),
  ];
  expect(await cli(...importing)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('--password-stdin'),
  });
  env.PLANILLA_CERTIFICATE_PASSWORD = 'clave';
  await json(...importing, '--environment', 'production');
  const { certificates } = await json('certificate', 'show');
  expect(certificates.map(({ environment, taxId }) => `${environment} ${taxId}`)).toEqual([
    `homologation ${ISSUER}`,
    `production ${ISSUER}`,
  ]);
  for (const name of readdirSync(dataFolder).filter((each) => each.startsWith('planilla.sqlite')))
    expect(readFileSync(join(dataFolder, name)).includes('PRIVATE KEY')).toBe(false);

  expect((await cli('certificate', 'remove')).status).toBe(2);
  expect(await json('certificate', 'remove', '--all')).toEqual({ removed: 2 });
});

it('the API does the same, for administrators alone', async () => {
  const server = await planilla.serve();
  const [admin, accountant] = [
    server.api(await planilla.token('admin')),
    server.api(await planilla.token('accountant')),
  ];
  const [certificates, requests] = ['/companies/ACME/certificates', '/companies/ACME/certificate-requests'];
  const { body: made } = await admin.post(requests, { alias: 'panel' });
  const upload = {
    certificate: btoa(testCertificate(null, { csr: made.request, issuer: 'Computadores' }).cert),
  };
  const calls = [
    ['GET', certificates],
    ['POST', requests, {}],
    ['POST', certificates, upload],
    ['DELETE', `${certificates}?environment=all`],
  ];
  for (const call of calls) expect((await accountant.call(...call)).status).toBe(403);

  expect(await admin.post(certificates, upload)).toMatchObject({
    status: 201,
    body: { environment: 'production' },
  });
  expect((await admin.post(certificates, { certificate: btoa('hola') })).body.code).toBe('not-a-certificate');
  expect((await admin.get(certificates)).body.certificates).toMatchObject([
    { subject: expect.stringContaining('CN=panel') },
  ]);
  expect((await admin.call('DELETE', certificates)).status).toBe(400);
  expect((await admin.call('DELETE', `${certificates}?environment=production`)).body).toEqual({ removed: 1 });
});
