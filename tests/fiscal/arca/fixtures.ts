import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { connectToArca } from '../../../server/fiscal/arca/client.js';
import { startStandIn } from '../../../server/fiscal/arca/stand-in/server.js';
import { importCertificate } from '../../../server/fiscal/credentials/import.js';
import { serveOnLoopback, testCertificate } from '../../support/arca.js';
import { machine } from '../../support/machine.js';

export const ISSUER = '30712345671';
export const TODAY = '2026-10-14';
export const A = { pointOfSale: 1, type: 1 };
export const B = { pointOfSale: 1, type: 6 };
export const SHARED = join(machine.shared ?? '', 'fiscal/ar');

export const hasOpenssl = (() => {
  try {
    return /^OpenSSL 3/.test(String(execFileSync('openssl', ['version'])));
  } catch {
    return false;
  }
})();

export const invoice = (number, more = {}) => ({
  concept: 1,
  buyer: { idType: 80, id: '30500010912' },
  vatCondition: 1,
  number,
  date: TODAY,
  total: '121',
  untaxed: '0',
  net: '100',
  exempt: '0',
  otherTaxes: '0',
  vat: '21',
  currency: 'PES',
  exchangeRate: '1',
  vatRows: [{ id: 5, base: '100', amount: '21' }],
  ...more,
});

export const exportInvoice = (number, more = {}) => ({
  requestId: number,
  type: 19,
  pointOfSale: 7,
  number,
  date: TODAY,
  exportType: 1,
  hasPermit: false,
  destination: 225,
  customerName: 'Cliente ficticio',
  customerAddress: 'Calle falsa 123',
  countryTaxId: '50000000016',
  currency: 'DOL',
  exchangeRate: '1450.5',
  total: '250',
  incoterm: 'FOB',
  language: 1,
  lines: [{ description: 'Tornillos', quantity: '2', unit: 7, price: '150', discount: '50', total: '250' }],
  ...more,
});

export function clockAt(instant = `${TODAY}T13:00:00Z`) {
  let time = Date.parse(instant);
  return {
    now: () => new Date(time),
    advance(minutes) {
      time += minutes * 60_000;
    },
  };
}

/** Closes it when the test ends. */
export async function during(starting) {
  const started = await starting;
  onTestFinished(() => started.close());
  return started;
}

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'planilla-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export const custodianOf = (company, { dataFolder }) => ({ ...company.visit, dataFolder, variables: {} });

/** Gives the company a certificate of its own, and a function that connects it to the given addresses. */
export async function certified(company, location, { cuit = ISSUER, files = testCertificate(cuit) } = {}) {
  const custodian = custodianOf(company, location);
  await importCertificate(custodian, { certificate: Buffer.from(files.cert), key: Buffer.from(files.key) });
  return ({ variables }, more = {}) => {
    // Without these a test would reach ARCA itself.
    if (!variables?.PLANILLA_ARCA_WSAA_URL) throw new Error('A test must name its stand-in');
    return connectToArca({ ...custodian, cuit, environment: 'homologation', variables, ...more });
  };
}

let realms = 0;

/** A stand-in that remembers nothing of other tests'. */
export async function freshStandIn(company, settings = {}) {
  const standIn = await during(startStandIn({ store: company.visit.store, ...settings }));
  const url = `${standIn.url}/${++realms}`;
  const variables = Object.entries(standIn.variables).map(([name, value]) => [
    name,
    value.replace(standIn.url, url),
  ]);
  return { url, variables: Object.fromEntries(variables) };
}

export const soap = (body) =>
  `<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body>${body}</s:Body></s:Envelope>`;
export const fault = (code, message = 'Falla') =>
  soap(`<s:Fault><faultcode>ns1:${code}</faultcode><faultstring>${message}</faultstring></s:Fault>`);
export const result = (operation, content) =>
  soap(`<${operation}Response><${operation}Result>${content}</${operation}Result></${operation}Response>`);

export function ticketReply(token) {
  const ticket = `<loginTicketResponse><header><expirationTime>2099-01-01T00:00:00-03:00</expirationTime></header><credentials><token>${token}</token><sign>firma-de-${token}</sign></credentials></loginTicketResponse>`;
  return soap(`<loginCmsResponse><loginCmsReturn><![CDATA[${ticket}]]></loginCmsReturn></loginCmsResponse>`);
}

/** Answers with `reply` and `login`, each a text or a function of the request and the response. */
export async function scripted() {
  const script = {
    requests: [],
    reply: '',
    login: () => ticketReply(`token-secreto-${script.requests.length}`),
  };
  const server = await during(
    serveOnLoopback(async (request, response) => {
      script.requests.push(request);
      const step = request.operation === 'loginCms' ? script.login : script.reply;
      const text = typeof step === 'function' ? await step(request, response) : step;
      if (typeof text === 'string') response.writeHead(text.includes(':Fault>') ? 500 : 200).end(text);
    }),
  );
  return Object.assign(script, server);
}

export const operationsOf = ({ exchanges }) => exchanges.map(({ operation }) => operation);

/** The value of an outcome that must have been answered. */
export async function answerTo(asking) {
  const outcome = await asking;
  if (outcome.kind !== 'answered') throw new Error(`${outcome.kind}: ${outcome.problem.message.en}`);
  return outcome.value;
}

/** Throws, with xmllint's reasons, unless every document is valid. The contract is an XSD, or a WSDL for SOAP messages. */
export function validate(contract, documents) {
  const folder = scratchFolder();
  const source = readFileSync(join(SHARED, 'contracts', contract), 'utf8');
  const isWsdl = contract.endsWith('.wsdl');
  let schema = source;
  if (isWsdl) {
    const [whole, start] = /(<((?:\w+:)?schema)\b[^>]*>)[\s\S]*?<\/\2>/.exec(source);
    const inherited = /<(?:\w+:)?definitions[^>]*>/.exec(source)[0].match(/xmlns:\w+="[^"]*"/g);
    const missing = inherited.filter((each) => !start.includes(`${each.split('=')[0]}=`));
    schema = whole.replace(/>/, ` ${missing.join(' ')}>`).replace(/<(?:\w+:)?import [^>]*\/>/g, '');
    // WSAA's schema carries an unused type that rests on another schema.
    schema = schema.replace(/<complexType name="Array[\s\S]*?<\/complexType>/g, '');
  }
  writeFileSync(join(folder, 'schema.xsd'), schema);
  const files = documents.map((document, index) => {
    writeFileSync(
      join(folder, `${index}.xml`),
      isWsdl ? /Body>([\s\S]*)<\/\w+:Body>/.exec(document)[1] : document,
    );
    return `${index}.xml`;
  });
  execFileSync(machine.xmllint, ['--nonet', '--noout', '--schema', 'schema.xsd', ...files], {
    cwd: folder,
    stdio: 'pipe',
  });
}
