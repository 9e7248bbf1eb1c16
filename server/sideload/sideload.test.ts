import { X509Certificate } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { connect, createServer } from 'node:tls';
import forge from 'node-forge';
import { describe, expect, it, onTestFinished } from 'vitest';
import { ensureCertificate } from './certificate.js';
import { sideload } from './index.js';
import { stepsFor, typed } from './steps.js';

const MANIFEST =
  '<OfficeApp><SourceLocation DefaultValue="https://localhost:4100/taskpane.html"/></OfficeApp>';
const DAY = 86_400_000;

function newFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'planilla-sideload-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** Resolves to null if the client accepts the server, or else to the reason why not. */
async function handshake(served, ca, servername = 'localhost') {
  const server = createServer(served, (socket) => socket.end()).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const client = connect({ host: '127.0.0.1', port: server.address().port, servername, ca });
  try {
    await once(client, 'secureConnect');
    return null;
  } catch (error) {
    return error.code;
  } finally {
    client.destroy();
    server.close();
  }
}

const pemsOf = ({ certFile, keyFile }) => ({
  cert: readFileSync(certFile, 'utf8'),
  key: readFileSync(keyFile, 'utf8'),
});

describe('the development certificate', () => {
  it('is accepted for localhost by a client that trusts it, and for no other name', async () => {
    const files = ensureCertificate(newFolder());
    const pems = pemsOf(files);
    expect(await handshake(pems, pems.cert)).toBeNull();
    expect(await handshake(pems, pems.cert, 'planilla.example')).toBe('ERR_TLS_CERT_ALTNAME_INVALID');
    expect(await handshake(pems, undefined)).toBe('DEPTH_ZERO_SELF_SIGNED_CERT');
    if (process.platform !== 'win32') expect(statSync(files.keyFile).mode & 0o777).toBe(0o600);
  });

  it('cannot vouch for another certificate', async () => {
    const ours = pemsOf(ensureCertificate(newFolder()));
    const other = pemsOf(ensureCertificate(newFolder()));
    const child = forge.pki.certificateFromPem(other.cert);
    child.setSubject([{ name: 'commonName', value: 'child' }]);
    child.sign(forge.pki.privateKeyFromPem(ours.key), forge.md.sha256.create());
    expect(new X509Certificate(ours.cert).ca).toBe(false);
    expect(
      await handshake({ cert: forge.pki.certificateToPem(child), key: other.key }, ours.cert),
    ).not.toBeNull();
  });

  it('is kept while it is valid, and made again near its end or without its key', () => {
    const folder = newFolder();
    const first = pemsOf(ensureCertificate(folder));
    expect(pemsOf(ensureCertificate(folder, new Date(Date.now() + 300 * DAY)))).toEqual(first);
    rmSync(join(folder, 'tls/key.pem'));
    const second = pemsOf(ensureCertificate(folder));
    expect(second.cert).not.toBe(first.cert);
    expect(pemsOf(ensureCertificate(folder, new Date(Date.now() + 390 * DAY))).cert).not.toBe(second.cert);
  });

  it("never replaces someone else's file", () => {
    const folder = newFolder();
    mkdirSync(join(folder, 'tls'));
    writeFileSync(join(folder, 'tls/cert.pem'), 'the office certificate');
    expect(() => ensureCertificate(folder)).toThrow(/cert\.pem/);
    expect(readFileSync(join(folder, 'tls/cert.pem'), 'utf8')).toBe('the office certificate');
  });
});

describe('the steps', () => {
  const linesOf = (installation) =>
    stepsFor(installation).flatMap(({ commands }) =>
      commands.map((command) => typed(command, installation.platform)),
    );

  it('touch only the current user on Windows', () => {
    const files = { certFile: 'C:\\Mis datos\\tls\\cert.pem', manifestFile: 'C:\\Mis datos\\manifest.xml' };
    expect(linesOf({ platform: 'win32', ...files })).toEqual([
      'certutil -user -addstore Root "C:\\Mis datos\\tls\\cert.pem"',
      'reg add HKCU\\Software\\Microsoft\\Office\\16.0\\WEF\\Developer /v Planilla /t REG_SZ /d "C:\\Mis datos\\manifest.xml" /f',
    ]);
  });

  it("use the login keychain and Excel's own folder on macOS", () => {
    const wef = '/Users/demo/Library/Containers/com.microsoft.Excel/Data/Documents/wef';
    const files = { certFile: '/d/cert.pem', manifestFile: "/d's/manifest.xml" };
    expect(linesOf({ platform: 'darwin', home: '/Users/demo', ...files })).toEqual([
      'security add-trusted-cert -p basic -p ssl -k /Users/demo/Library/Keychains/login.keychain-db /d/cert.pem',
      `mkdir -p ${wef}`,
      `cp '/d'\\''s/manifest.xml' ${wef}/planilla.xml`,
    ]);
  });
});

describe('sideload', () => {
  async function on(platform, { failing, ...options } = {}) {
    const dataFolder = newFolder();
    const lines = [];
    const ran = [];
    const run = async ([program]) => {
      if (program === failing) throw new Error('cancelled by the user');
      ran.push(program);
    };
    const print = (line) => lines.push(line);
    const given = { dataFolder, manifest: MANIFEST, language: 'en', print, printOnly: false, ...options };
    const files = await sideload(given, { platform, home: '/Users/demo', run });
    return { dataFolder, files, ran, printed: lines.join('\n') };
  }

  it('writes the files, runs the commands and lists only what is left', async () => {
    const { dataFolder, files, ran, printed } = await on('win32');
    expect(files).toEqual({
      certFile: join(dataFolder, 'tls/cert.pem'),
      keyFile: join(dataFolder, 'tls/key.pem'),
    });
    expect(readFileSync(join(dataFolder, 'manifest.xml'), 'utf8')).toBe(MANIFEST);
    expect(ran).toEqual(['certutil', 'reg']);
    expect(printed).toContain('1. Start the server');
  });

  it('goes on after a failure, and prints the command that failed', async () => {
    const { ran, printed } = await on('darwin', { failing: 'security' });
    expect(ran).toEqual(['mkdir', 'cp']);
    expect(printed).toContain('cancelled by the user');
    expect(printed).toMatch(/1\. Trust the certificate.*\n +security add-trusted-cert/);
  });

  it('runs nothing when asked only to print', async () => {
    const { ran, printed } = await on('win32', { printOnly: true, language: 'es' });
    expect(ran).toEqual([]);
    expect(printed).toMatch(/2\. Registrar el complemento.*\n +reg add/);
  });

  it("sends Linux to Excel on the web, at the manifest's address", async () => {
    const { ran, printed } = await on('linux');
    expect(ran).toEqual([]);
    expect(printed).toMatch(/https:\/\/localhost:4100 .*\n.*Upload My Add-in/);
  });
});
