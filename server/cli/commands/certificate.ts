import { createInterface } from 'node:readline/promises';
import { Readable, Writable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import type { CertificateView } from '../../contract/certificates.js';
import type { Slot } from '../../fiscal/credentials/certificates.js';
import { type Custodian, listCertificates, withdrawCertificates } from '../../fiscal/credentials/custody.js';
import { type CertificateFiles, importCertificate } from '../../fiscal/credentials/import.js';
import { PASSWORD_NEEDED, SLOT_NAMES } from '../../fiscal/credentials/problems.js';
import { requestCertificate } from '../../fiscal/credentials/requests.js';
import { locationFromEnvironment } from '../../service/installation.js';
import { spokenDate } from '../../values/dates.js';
import { Refusal } from '../../values/faults.js';
import { type Language, say } from '../../values/language.js';
import { DONE, type Invocation } from '../command.js';
import { readLocalFile, writeLocalFile } from '../local-files.js';
import { withCompany } from '../operator.js';
import { aligned, print, printJson } from '../terminal.js';
import { wrongUsage } from '../usage.js';

function withCustody<T>(invocation: Invocation, work: (custodian: Custodian) => Promise<T>): Promise<T> {
  return withCompany(invocation, (visit) =>
    work({ ...visit, dataFolder: locationFromEnvironment().dataFolder }),
  );
}

function described(view: CertificateView, language: Language): string[] {
  const name = SLOT_NAMES[view.environment];
  const facts = [
    [say('Titular', 'Holder'), view.subject],
    [say('Emisor', 'Issuer'), view.issuer],
    [say('Vence', 'Expires'), spokenDate(view.validTo.slice(0, 10))[language]],
    [say('Huella', 'Fingerprint'), view.fingerprint],
  ] as const;
  return [
    say(`Certificado para ${name.es}`, `Certificate for ${name.en}`)[language],
    ...aligned(
      facts.map(([label, value]) => [label[language], value]),
      '  ',
    ),
    ...view.warnings.map(({ message }) => `  ${say('Atención', 'Warning')[language]}: ${message}`),
  ];
}

export async function request(invocation: Invocation): Promise<number> {
  const made = await withCustody(invocation, (custodian) =>
    requestCertificate(custodian, invocation.value('alias')),
  );
  const file = invocation.value('output');
  if (file) await writeLocalFile(file, (output) => pipeline(Readable.from([made.request]), output));
  if (invocation.json) printJson(made);
  else {
    if (!file) print(made.request.trim().split(/\r?\n/));
    const next = say(
      `Suba este pedido a ARCA con el alias «${made.alias}». Luego cargue el certificado que le entregue: planilla certificate import ARCHIVO`,
      `Upload this request to ARCA under the alias "${made.alias}". Then load the certificate that you get: planilla certificate import FILE`,
    );
    print([next[invocation.language]], process.stderr);
  }
  return DONE;
}

async function givenPassword(invocation: Invocation): Promise<string | undefined> {
  if (invocation.has('password-stdin')) return (await text(process.stdin)).replace(/\r?\n$/, '');
  return invocation.value('password') ?? process.env.PLANILLA_CERTIFICATE_PASSWORD;
}

async function askPassword(language: Language): Promise<string> {
  const unseen = new Writable({ write: (_chunk, _encoding, done) => done() });
  const terminal = createInterface({ input: process.stdin, output: unseen, terminal: true });
  // The terminal is raw meanwhile, so Ctrl+C arrives as a key.
  terminal.on('SIGINT', () => process.kill(process.pid, 'SIGINT'));
  process.stderr.write(say('Contraseña del archivo: ', "The file's password: ")[language]);
  try {
    return await terminal.question('');
  } finally {
    terminal.close();
    process.stderr.write('\n');
  }
}

export async function load(invocation: Invocation): Promise<number> {
  const [path, another] = [...invocation.operands, ...invocation.values('cert')];
  if (path === undefined || another !== undefined)
    throw wrongUsage(
      'Indique un certificado, con --cert ARCHIVO.',
      'Give one certificate, with --cert FILE.',
    );
  const keyPath = invocation.value('key');
  const files: CertificateFiles = {
    certificate: (await readLocalFile(path)).content,
    key: keyPath === undefined ? undefined : (await readLocalFile(keyPath)).content,
    password: await givenPassword(invocation),
    environment: invocation.value('environment') as CertificateFiles['environment'],
  };
  const view = await withCustody(invocation, (custodian) =>
    importCertificate(custodian, files).catch(async (error: unknown) => {
      if (!(error instanceof Refusal && error.problem === PASSWORD_NEEDED)) throw error;
      if (process.stdin.isTTY)
        return importCertificate(custodian, { ...files, password: await askPassword(invocation.language) });
      const { code, message } = PASSWORD_NEEDED;
      const how = say(
        `${message.es} Use --password-stdin o PLANILLA_CERTIFICATE_PASSWORD.`,
        `${message.en} Use --password-stdin or PLANILLA_CERTIFICATE_PASSWORD.`,
      );
      throw new Refusal({ code, message: how });
    }),
  );
  if (invocation.json) printJson(view);
  else print([say('Se importó.', 'Imported.')[invocation.language], ...described(view, invocation.language)]);
  return DONE;
}

export async function show(invocation: Invocation): Promise<number> {
  const { language } = invocation;
  const list = await withCustody(invocation, (custodian) => listCertificates(custodian));
  const requests = list.requests.map(({ alias, requestedAt }) => {
    const day = spokenDate(requestedAt.slice(0, 10));
    return say(
      `El pedido «${alias}», del ${day.es}, espera su certificado.`,
      `The request "${alias}", of ${day.en}, awaits its certificate.`,
    )[language];
  });
  const lines = [...list.certificates.flatMap((view) => described(view, language)), ...requests];
  const none = say(
    'La empresa no tiene certificados. Empiece con «planilla certificate request».',
    'The company has no certificates. Start with "planilla certificate request".',
  );
  if (invocation.json) printJson(list);
  else print(lines.length > 0 ? lines : [none[language]]);
  return DONE;
}

export async function remove(invocation: Invocation): Promise<number> {
  const slot = invocation.value('environment') as Slot | undefined;
  if (invocation.has('all') === (slot !== undefined))
    throw wrongUsage('Indique --environment o --all.', 'Give either --environment or --all.');
  const { removed } = await withCustody(invocation, (custodian) => withdrawCertificates(custodian, slot));
  const done = say(
    `Certificados y pedidos borrados: ${removed}.`,
    `Certificates and requests deleted: ${removed}.`,
  );
  if (invocation.json) printJson({ removed });
  else print([done[invocation.language]]);
  return DONE;
}
