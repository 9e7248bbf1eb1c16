import { execFileSync } from 'node:child_process';
import { generateKeyPairSync, X509Certificate } from 'node:crypto';
import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { certificateWarnings, signerFor } from '../../../server/fiscal/credentials/certificates.js';
import { listCertificates, withdrawCertificates } from '../../../server/fiscal/credentials/custody.js';
import { importCertificate } from '../../../server/fiscal/credentials/import.js';
import { ensurePracticeCertificate } from '../../../server/fiscal/credentials/practice.js';
import { requestCertificate } from '../../../server/fiscal/credentials/requests.js';
import { SecretKey } from '../../../server/fiscal/credentials/secret-key.js';
import { newKey, testCertificate } from '../../support/arca.js';
import { withCompanies } from '../../support/books.js';
import { custodianOf, hasOpenssl, ISSUER, scratchFolder } from './fixtures.js';

const NOW = new Date('2026-10-14T12:00:00Z');
const bytes = (content) => content && Buffer.from(content);
const load = (custodian, { cert, key, ...rest }) =>
  importCertificate(custodian, { ...rest, certificate: bytes(cert), key: bytes(key) }, NOW);
const refusalOf = (work) =>
  work.then(
    () => 'accepted',
    (error) => error.problem?.code ?? error,
  );
const inUse = async (custodian, environment) =>
  (await signerFor(custodian, environment, NOW)).signer.certificate.serialNumber;
const serialOf = ({ cert }) => new X509Certificate(cert).serialNumber;
const query = ({ store }, sql) => store.write((session) => session.query(sql));

withCompanies('certificates', (newCompany, location) => {
  const newCustodian = async (country) => custodianOf(await newCompany(country), location);

  it('go from a request to both environments without the key ever showing', async () => {
    const custodian = await newCustodian();
    const { request } = await requestCertificate(custodian);
    expect((await requestCertificate(custodian)).request).toBe(request);
    expect((await listCertificates(custodian)).requests).toMatchObject([{ alias: 'planilla' }]);
    const [test, real] = ['Computadores Test', 'Computadores'].map((issuer) =>
      testCertificate(null, { csr: request, issuer }),
    );
    expect(await load(custodian, { cert: test.cert })).toMatchObject({
      environment: 'homologation',
      taxId: ISSUER,
      warnings: [],
    });
    expect(await refusalOf(inUse(custodian, 'production'))).toBe('no-certificate');
    await load(custodian, { cert: real.cert });
    expect([await inUse(custodian, 'homologation'), await inUse(custodian, 'production')]).toEqual(
      [test, real].map(serialOf),
    );
    expect((await listCertificates(custodian)).requests).toEqual([]);
    expect((await requestCertificate(custodian)).request).not.toBe(request);
    expect(await refusalOf(requestCertificate(custodian, 'mi alias'))).toBe('certificate-alias');
    expect(await refusalOf(requestCertificate(await newCustodian('PE')))).toBe('certificate-request-country');
  });

  it('of no known environment serve those that have none, and never practice', async () => {
    const custodian = await newCustodian();
    const [own, general] = [testCertificate(ISSUER), testCertificate('20111111112')];
    await load(custodian, { ...own, environment: 'production' });
    const { warnings } = await load(custodian, general);
    expect(warnings.map(({ code }) => code)).toEqual(['certificate-of-another', 'certificate-outranked']);
    expect([await inUse(custodian, 'production'), await inUse(custodian, 'homologation')]).toEqual(
      [own, general].map(serialOf),
    );
    expect(await refusalOf(inUse(custodian, 'practice'))).toBe('no-certificate');
  });

  it('are refused for a reason, leaving the earlier one in place', async () => {
    const custodian = await newCustodian();
    const good = testCertificate(ISSUER);
    await load(custodian, good);
    const other = testCertificate(ISSUER, { key: newKey() });
    const elliptic = generateKeyPairSync('ec', { namedCurve: 'P-256' }).privateKey.export({
      type: 'pkcs8',
      format: 'pem',
    });
    const locked = good.signer.key.export({
      type: 'pkcs8',
      format: 'pem',
      cipher: 'aes-256-cbc',
      passphrase: 'clave',
    });
    const cases = [
      ['certificate-key-mismatch', { ...good, key: other.key }],
      ['certificate-key-mismatch', { ...good, key: elliptic }],
      ['certificate-key-needed', { cert: other.cert }],
      ['certificate-key-weak', testCertificate(ISSUER, { key: newKey(1024) })],
      ['certificate-expired', testCertificate(ISSUER, { to: '2026-10-14T11:59:00Z' })],
      ['certificate-not-yet-valid', testCertificate(ISSUER, { from: '2026-10-15' })],
      [
        'certificate-of-other-environment',
        { ...testCertificate(ISSUER, { issuer: 'Computadores Test' }), environment: 'production' },
      ],
      ['not-a-certificate', { cert: good.key, key: good.cert }],
      ['not-a-certificate', { cert: (await requestCertificate(custodian)).request }],
      ['not-a-certificate', { cert: good.cert.slice(0, 300) }],
      ['not-a-certificate', { cert: Buffer.alloc(0) }],
      ['not-a-key', { ...good, key: good.cert }],
      ['certificate-password-needed', { ...good, key: locked }],
      ['certificate-password-wrong', { ...good, key: locked, password: 'Clave' }],
    ];
    for (const [code, files] of cases) expect(await refusalOf(load(custodian, files))).toBe(code);
    expect(await inUse(custodian, 'production')).toBe(serialOf(good));
  });

  it('are read however they were saved', async () => {
    const custodian = await newCustodian();
    const { cert, key, signer } = testCertificate(ISSUER);
    const chain = testCertificate(null, { key: newKey(1024) }).cert;
    const forms = [
      { cert: signer.certificate.raw, key: signer.key.export({ type: 'pkcs1', format: 'der' }) },
      { cert: Buffer.from(`\ufeff${cert}`, 'utf16le'), key: `\ufeff${key}` },
      { cert: cert.replace(/\s+/g, ' '), key },
      { cert: `Bag Attributes\n${chain}${key}${cert}` },
      {
        cert,
        key: signer.key.export({ type: 'pkcs1', format: 'pem', cipher: 'aes-128-cbc', passphrase: 'ñ' }),
        password: 'ñ',
      },
    ];
    const fingerprint = signer.certificate.fingerprint256.replaceAll(':', '').toLowerCase();
    for (const files of forms) expect(await load(custodian, files)).toMatchObject({ fingerprint });
  });

  it('warn from thirty days before they expire, and sign nothing after', async () => {
    const custodian = await newCustodian();
    const warnings = async (day) =>
      (await certificateWarnings(custodian.store, custodian.companyId, 'production', new Date(day))).map(
        ({ code }) => code,
      );
    expect(await warnings('2026-10-14')).toEqual(['no-certificate']);
    await load(custodian, testCertificate(ISSUER, { to: '2026-12-31' }));
    expect(await warnings('2026-11-30')).toEqual([]);
    expect(await warnings('2026-12-01')).toEqual(['certificate-expiring']);
    expect(await warnings('2027-01-01')).toEqual(['certificate-expired']);
    expect(await refusalOf(signerFor(custodian, 'production', new Date('2027-01-01')))).toBe(
      'certificate-expired',
    );
  });

  it("keep their keys encrypted, and of no use in another company's row", async () => {
    const [owner, other] = [await newCustodian(), await newCustodian()];
    const files = testCertificate(ISSUER);
    await load(owner, files);
    const [{ sealed_key }] = await query(
      owner,
      `select * from certificates where company_id = ${owner.companyId}`,
    );
    expect(sealed_key + Buffer.from(sealed_key, 'base64')).not.toMatch(/PRIVATE|MII/);
    await query(
      owner,
      `update certificates set company_id = ${other.companyId} where company_id = ${owner.companyId}`,
    );
    expect(await refusalOf(inUse(other, 'production'))).toBe('certificate-key-damaged');
  });

  describe.skipIf(!hasOpenssl)('with OpenSSL', () => {
    const openssl = (cwd, ...args) => execFileSync('openssl', args, { cwd, stdio: 'pipe' });

    it('a request verifies, and names the company as ARCA wants', async () => {
      const company = await newCompany();
      await query(
        company.visit,
        `update company set name = 'Ñandú & Cía.' where company_id = ${company.visit.companyId}`,
      );
      const folder = scratchFolder();
      writeFileSync(
        join(folder, 'csr'),
        (await requestCertificate(custodianOf(company, location), 'ventas')).request,
      );
      const shown = String(
        openssl(folder, 'req', '-in', 'csr', '-verify', '-noout', '-text', '-nameopt', 'utf8,sep_comma_plus'),
      );
      expect(shown).toContain(`C=AR,O=Ñandú & Cía.,CN=ventas,serialNumber=CUIT ${ISSUER}`);
      expect(shown).toMatch(/2048 bit[\s\S]*sha256WithRSA/);
    });

    const OLD = ['-keypbe', 'PBE-SHA1-3DES', '-certpbe', 'PBE-SHA1-3DES', '-macalg', 'sha1'];
    it.each([
      ['clave', []],
      ['contraseña', []],
      ['', []],
      ['contraseña', OLD],
    ])('a .p12 opens with "%s" %j', async (password, options) => {
      const [custodian, folder, files] = [await newCustodian(), scratchFolder(), testCertificate(ISSUER)];
      writeFileSync(join(folder, 'both'), files.cert + files.key);
      const cert = openssl(
        folder,
        'pkcs12',
        '-export',
        '-in',
        'both',
        '-passout',
        `pass:${password}`,
        ...options,
      );
      expect(await refusalOf(load(custodian, { cert, password: 'otra señal' }))).toBe(
        'certificate-password-wrong',
      );
      expect(await refusalOf(load(custodian, { cert }))).toBe(
        password ? 'certificate-password-needed' : 'accepted',
      );
      await load(custodian, { cert, password });
      expect((await signerFor(custodian, 'production', NOW)).signer.certificate.raw).toEqual(
        files.signer.certificate.raw,
      );
    });
  });
});

withCompanies('the secret key', (newCompany, location) => {
  it('is made once, must be shared, and can be given up', async () => {
    const first = custodianOf(await newCompany(), location);
    const second = { ...first, dataFolder: scratchFolder() };
    const given = (PLANILLA_SECRET_KEY) => ({ ...second, variables: { PLANILLA_SECRET_KEY } });
    const files = testCertificate(ISSUER);
    await load(first, files);
    const file = join(first.dataFolder, 'secret.key');
    if (process.platform !== 'win32') expect(statSync(file).mode & 0o777).toBe(0o600);

    expect(await refusalOf(inUse(second, 'production'))).toBe('secret-key-missing');
    expect(await refusalOf(load(second, files))).toBe('secret-key-missing');
    expect(existsSync(join(second.dataFolder, 'secret.key'))).toBe(false);
    expect(await refusalOf(inUse(given('x'.repeat(32)), 'production'))).toBe('secret-key-wrong');
    expect(await refusalOf(inUse(given('corta'), 'production'))).toBe('secret-key-short');
    expect((await listCertificates(second, NOW)).certificates[0].warnings).toMatchObject([
      { code: 'secret-key-missing' },
    ]);
    expect(await inUse(given(readFileSync(file, 'utf8')), 'production')).toBe(serialOf(files));

    await ensurePracticeCertificate(first, ISSUER, NOW);
    const practice = await inUse(first, 'practice');
    await ensurePracticeCertificate(first, ISSUER, NOW);
    expect(await inUse(first, 'practice')).toBe(practice);
    expect(await withdrawCertificates(second, 'any')).toEqual({ removed: 1 });
    await ensurePracticeCertificate(second, ISSUER, NOW);
    expect(await inUse(second, 'practice')).not.toBe(practice);
    expect(await refusalOf(load(second, files))).toBe('accepted');
  });
});

it('a sealed secret opens only whole, with its key and for its purpose', () => {
  const key = new SecretKey('a'.repeat(32));
  const sealed = key.seal('secreto', 'uno');
  expect(key.open(sealed, 'uno')).toBe('secreto');
  expect(key.seal('secreto', 'uno')).not.toBe(sealed);
  const attempts = [
    key.open(sealed, 'dos'),
    key.open(sealed.slice(0, -4), 'uno'),
    new SecretKey('b'.repeat(32)).open(sealed, 'uno'),
  ];
  expect(attempts).toEqual([undefined, undefined, undefined]);
});
