import { createDiffieHellmanGroup } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:https';
import forge from 'node-forge';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { practiceEndpoints, realEndpoints, SERVICES } from '../../../server/fiscal/arca/endpoints.js';
import { MAX_REPLY_BYTES, post } from '../../../server/fiscal/arca/transport.js';
import { serveOnLoopback, testCertificate, variablesFor } from '../../support/arca.js';
import { withCompanies } from '../../support/books.js';
import { A, certified, during, fault, invoice, result, scripted, soap } from './fixtures.js';

// The product trusts only the system's authorities, so here the loopback server's is added from outside.
const trust = vi.hoisted(() => ({ ca: undefined }));
vi.mock('node:https', async (original) => {
  const https = await original();
  return { ...https, request: (url, options) => https.request(url, { ...options, ...trust }) };
});

describe('addresses', () => {
  const addresses = (environment) =>
    SERVICES.map((service) => realEndpoints(environment, {})(service).url.href);

  it("are each environment's own", () => {
    expect(addresses('homologation').slice(0, 4)).toEqual([
      'https://wsaahomo.afip.gov.ar/ws/services/LoginCms',
      'https://wswhomo.afip.gov.ar/wsfev1/service.asmx',
      'https://wswhomo.afip.gov.ar/wsfexv1/service.asmx',
      'https://awshomo.afip.gov.ar/sr-padron/webservices/personaServiceA5',
    ]);
    expect(addresses('production').slice(0, 4)).toEqual([
      'https://wsaa.afip.gov.ar/ws/services/LoginCms',
      'https://servicios1.afip.gov.ar/wsfev1/service.asmx',
      'https://servicios1.afip.gov.ar/wsfexv1/service.asmx',
      'https://aws.afip.gov.ar/sr-padron/webservices/personaServiceA5',
    ]);
  });

  it('are all redirected or all real', () => {
    const endpoints = realEndpoints('production', { PLANILLA_ARCA_WSFE_URL: 'http://localhost:81/x' });
    expect(endpoints('wsfe').url.href).toBe('http://localhost:81/x');
    expect(endpoints('registry').message.en).toContain('Set PLANILLA_ARCA_REGISTRY_URL too');
  });

  it.each([
    'http://arca.invalid/',
    'http://127.0.0.1.invalid/',
    'ftp://localhost/',
    'https://a:b@localhost/',
    'localhost',
  ])('may not be %s', (url) =>
    expect(realEndpoints('production', { PLANILLA_ARCA_WSFE_URL: url })('wsfe').code).toBe(
      'arca-bad-address',
    ),
  );

  it.each(['0', 'soon', '601'])('have no timeout of %s', (seconds) => {
    expect(realEndpoints('production', { PLANILLA_ARCA_TIMEOUT: seconds })('wsfe').code).toBe(
      'arca-bad-timeout',
    );
  });

  it('stay on loopback for practice, whatever the realm', () => {
    expect(practiceEndpoints(81, '@arca.invalid/..')('wsfe').url.host).toBe('127.0.0.1:81');
  });
});

describe('TLS', () => {
  const host = testCertificate(null, { host: '127.0.0.1' });

  /** A server that would rather use a 1024-bit Diffie-Hellman group, and answers with the cipher agreed. */
  async function oldServer(ciphers) {
    const { asn1 } = forge;
    const integer = (bytes) => asn1.create(asn1.Class.UNIVERSAL, asn1.Type.INTEGER, false, bytes);
    const prime = createDiffieHellmanGroup('modp2').getPrime().toString('binary');
    const group = asn1.create(asn1.Class.UNIVERSAL, asn1.Type.SEQUENCE, true, [
      integer(`\0${prime}`),
      integer('\x02'),
    ]);
    const dhparam = forge.pem.encode({ type: 'DH PARAMETERS', body: asn1.toDer(group).getBytes() });
    const options = {
      cert: host.cert,
      key: host.key,
      dhparam,
      ciphers: `${ciphers}:@SECLEVEL=1`,
      maxVersion: 'TLSv1.2',
      honorCipherOrder: true,
    };
    const server = createServer(options, ({ socket }, response) => response.end(socket.getCipher().name));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    trust.ca = host.cert;
    onTestFinished(() => server.close());
    const variables = variablesFor(`https://127.0.0.1:${server.address().port}`);
    return (more = {}) => post(realEndpoints('production', { ...variables, ...more })('wsfe'), '', '<a/>');
  }
  const [SMALL, ELLIPTIC] = ['DHE-RSA-AES256-GCM-SHA384', 'ECDHE-RSA-AES128-GCM-SHA256'];

  it('avoids a small Diffie-Hellman key where the host has anything else', async () => {
    const send = await oldServer(`${SMALL}:${ELLIPTIC}`);
    expect(await send()).toMatchObject({ text: ELLIPTIC });
  });

  it('takes it only from a host that the operator names', async () => {
    const send = await oldServer(SMALL);
    const refusal = await send({ PLANILLA_ARCA_LEGACY_TLS_HOSTS: 'another.invalid' });
    expect(refusal).toMatchObject({ kind: 'not-sent', needsPerson: true });
    expect(refusal.problem.message.en).toContain('PLANILLA_ARCA_LEGACY_TLS_HOSTS=127.0.0.1');
    expect(await send({ PLANILLA_ARCA_LEGACY_TLS_HOSTS: 'another.invalid, 127.0.0.1' })).toMatchObject({
      text: SMALL,
    });
  });

  it("checks the host's certificate, even if the process is told not to", async () => {
    const send = await oldServer(ELLIPTIC);
    trust.ca = undefined;
    vi.stubEnv('NODE_TLS_REJECT_UNAUTHORIZED', '0');
    onTestFinished(() => vi.unstubAllEnvs());
    expect(await send({ PLANILLA_ARCA_LEGACY_TLS_HOSTS: '127.0.0.1' })).toMatchObject({
      kind: 'not-sent',
      problem: { code: 'arca-untrusted-host' },
    });
  });
});

const APPROVED = result(
  'FECAESolicitar',
  `<FeCabResp><Cuit>30712345671</Cuit><PtoVta>1</PtoVta><CbteTipo>1</CbteTipo></FeCabResp><FeDetResp><FECAEDetResponse>
  <DocNro>30500010912</DocNro><CbteDesde>1</CbteDesde><Resultado>A</Resultado><CAE>12345678901234</CAE>
  <CAEFchVto>20261024</CAEFchVto></FECAEDetResponse></FeDetResp>`,
);
const errors = (code, message = '') =>
  `<Errors><Err><Code>${code}</Code><Msg>${message}</Msg></Err></Errors>`;

const DOUBTFUL = {
  'a closed connection': (_, response) => response.socket.destroy(),
  'half a reply': (_, response) => {
    response.writeHead(200, { 'content-length': 5000 }).write(APPROVED, () => response.socket.destroy());
  },
  'an endless reply': APPROVED + ' '.repeat(MAX_REPLY_BYTES),
  'an empty HTTP 400': (_, response) => response.writeHead(400).end(),
  'an approval with HTTP 503': (_, response) => response.writeHead(503).end(APPROVED),
  'a SOAP fault': fault('Client'),
  'a web page': '<html><body><p>Mantenimiento<br></body></html>',
  'an unfinished document': APPROVED.slice(0, -5),
  'crossed tags': APPROVED.replace('</FeCabResp>', '</FeDetResp>'),
  'a DTD': `<!DOCTYPE s [<!ENTITY e "12345678901234">]>${APPROVED}`,
  'endless nesting': soap('<a>'.repeat(50_000)),
  'the reply to another operation': result('FEDummy', ''),
  'an empty result': result('FECAESolicitar', ''),
  'another number': APPROVED.replace('Desde>1<', 'Desde>2<'),
  'another point of sale': APPROVED.replace('PtoVta>1<', 'PtoVta>2<'),
  'another issuer': APPROVED.replace('30712345671', '20111111112'),
  'another buyer': APPROVED.replace('30500010912', '20111111112'),
  'an approval with a short CAE': APPROVED.replace('12345678901234', '123'),
  'a rejection with a CAE': APPROVED.replace('Resultado>A', 'Resultado>R'),
  'error 500': result('FECAESolicitar', errors(500)),
  'error 501': result('FECAESolicitar', errors(501)),
  'error 502 beside a result': APPROVED.replace('</FeDetResp>', `</FeDetResp>${errors(502)}`),
};

withCompanies(
  'a call',
  (newCompany, location) => {
    let company;
    async function connected(variables = {}) {
      company ??= await newCompany();
      const server = await scripted();
      const arca = await (await certified(company, location))({
        variables: { ...server.variables, ...variables },
      });
      return { server, arca, send: (more) => arca.wsfe.authorize(A, [invoice(1, more)]) };
    }

    it('is SOAP 1.1, and is kept without its credentials', async () => {
      const { server, send } = await connected();
      server.reply = APPROVED.replace(
        '</FeDetResp>',
        '</FeDetResp><Events><Evt><Code>1</Code><Msg>token-secreto-1</Msg></Evt></Events>',
      );
      const outcome = await send();
      expect(outcome.value.vouchers).toMatchObject([{ status: 'authorized', code: '12345678901234' }]);
      const [login, sent] = server.requests;
      expect(login.headers.soapaction).toBe('""');
      expect(sent.headers).toMatchObject({
        soapaction: '"http://ar.gov.afip.dif.FEV1/FECAESolicitar"',
        'content-type': 'text/xml; charset=utf-8',
      });
      expect(outcome.exchanges[1].request).toBe(sent.body.replace(/(?:firma-de-)?token-secreto-1/g, '***'));
      expect(outcome.exchanges[1].reply).toContain('12345678901234');
      expect(JSON.stringify(outcome)).not.toMatch(/secreto|<in0>MI/);
    });

    it.each(Object.keys(DOUBTFUL))('is unknown after %s, and is not repeated', async (name) => {
      const { server, send } = await connected();
      server.reply = DOUBTFUL[name];
      expect((await send()).kind).toBe('unknown');
      expect(server.requests).toHaveLength(2);
    });

    it('is unknown when no reply comes in time', async () => {
      const { server, arca } = await connected();
      await arca.signIn('wsfe');
      server.reply = () => undefined;
      const endpoint = realEndpoints('production', { ...server.variables, PLANILLA_ARCA_TIMEOUT: '1' })(
        'wsfe',
      );
      expect(await post(endpoint, '', soap('<a/>'))).toMatchObject({
        kind: 'unknown',
        problem: { code: 'arca-no-reply' },
      });
    });

    it('follows no redirect', async () => {
      const [{ server, send }, elsewhere] = [await connected(), await scripted()];
      server.reply = (_, response) => response.writeHead(307, { location: elsewhere.url }).end();
      expect((await send()).kind).toBe('unknown');
      expect(elsewhere.requests).toEqual([]);
    });

    it('is surely not sent when nobody listens', async () => {
      const gone = await during(serveOnLoopback(() => undefined));
      const { arca, send } = await connected({ PLANILLA_ARCA_WSFE_URL: gone.url });
      await arca.signIn('wsfe');
      await gone.close();
      expect(await send()).toMatchObject({
        kind: 'not-sent',
        needsPerson: false,
        problem: { code: 'arca-unreachable' },
      });
    });

    it.each([
      { total: '1e3' },
      { total: '1,5' },
      { date: '14/10/2026' },
      { number: 1.5 },
      { buyer: { idType: 94, id: 'AB<1' } },
    ])('is surely not sent with %o', async (malformed) => {
      const { server, send } = await connected();
      expect(await send(malformed)).toMatchObject({
        kind: 'not-sent',
        problem: { code: 'arca-malformed-request' },
      });
      expect(server.requests).toEqual([]);
    });

    it('rounds half to even, escapes text and leaves out empty containers', async () => {
      const { server, send } = await connected();
      const optionals = [{ id: '23', value: '</Valor>&$&' }];
      await send({ total: '0.125', net: '0.135', exchangeRate: '0.0000015', optionals, associated: [] });
      const { body } = server.requests[1];
      expect(body).toMatch(/<ImpTotal>0.12<.*<ImpNeto>0.14<.*<MonCotiz>0.000002</);
      expect(body).toContain('<Valor>&lt;/Valor&gt;&amp;$&amp;</Valor>');
      expect(body).not.toMatch(/CbtesAsoc|Tributos/);
    });

    it('never takes a missing last number, or a refused question, for zero or for absence', async () => {
      const { server, arca } = await connected();
      server.reply = result('FECompUltimoAutorizado', '<PtoVta>1</PtoVta>');
      expect((await arca.wsfe.lastNumber(A)).kind).toBe('unknown');
      server.reply = result('FECompConsultar', errors(602).replace('</Errors>', errors(10200).slice(8)));
      expect((await arca.wsfe.consult({ ...A, number: 1 })).kind).toBe('refused');
    });

    it('keeps the reason of a later voucher, unless it is only that its turn was lost', async () => {
      const { server, arca } = await connected();
      const details = [10048, 10016, 10051].map(
        (code, index) =>
          `<FECAEDetResponse><CbteDesde>${index + 1}</CbteDesde><Resultado>R</Resultado><Observaciones><Obs><Code>${code}</Code></Obs></Observaciones></FECAEDetResponse>`,
      );
      server.reply = result(
        'FECAESolicitar',
        `<FeCabResp/><FeDetResp>${details.toReversed().join('')}</FeDetResp>`,
      );
      const { value } = await arca.wsfe.authorize(A, [invoice(1), invoice(2), invoice(3)]);
      expect(value.vouchers).toMatchObject([
        { number: 1, reasons: [{ code: 10048 }] },
        { number: 2, status: 'unprocessed' },
        { number: 3, reasons: [{ code: 10051 }] },
      ]);
    });

    it('renews the ticket once in the export service and the registry too', async () => {
      const { server, arca } = await connected();
      server.reply = result('FEXGetLast_ID', '<FEXErr><ErrCode>1000</ErrCode></FEXErr>');
      const outcomes = [await arca.wsfex.lastRequestId()];
      server.reply = fault('Server', 'El token ha expirado');
      outcomes.push(await arca.registry.taxpayer('30500010912'));
      for (const outcome of outcomes)
        expect(outcome).toMatchObject({ kind: 'refused', ofAccess: true, exchanges: { length: 4 } });
    });

    it('reads a reply in Latin-1', async () => {
      const { server, send } = await connected();
      const xml = `<?xml version="1.0" encoding="ISO-8859-1"?>${result('FECAESolicitar', errors(10000, 'Régimen'))}`;
      server.reply = (_, response) => response.end(Buffer.from(xml, 'latin1'));
      expect((await send()).errors).toEqual([{ code: 10000, message: 'Régimen' }]);
    });
  },
  { databases: ['sqlite'] },
);
