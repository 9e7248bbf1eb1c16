import { expect, it, onTestFinished } from 'vitest';
import { connectToArca } from '../../../server/fiscal/arca/client.js';
import { differences, exportDifferences } from '../../../server/fiscal/arca/compare.js';
import { startStandIn } from '../../../server/fiscal/arca/stand-in/server.js';
import { ticketRequest } from '../../../server/fiscal/arca/wsaa.js';
import { signedData } from '../../../server/fiscal/credentials/cms.js';
import { newKey, standInProcess, testCertificate } from '../../support/arca.js';
import { withCompanies } from '../../support/books.js';
import { FAULT_NAMES, faultyProxy } from '../../support/faulty-proxy.js';
import {
  A,
  answerTo,
  B,
  certified,
  clockAt,
  custodianOf,
  during,
  exportInvoice,
  freshStandIn,
  ISSUER,
  invoice,
  scripted,
  soap,
  TODAY,
} from './fixtures.js';

const verdictOf = ({ status, reasons = [], observations = [] }) =>
  [status, ...[...reasons, ...observations].map(({ code }) => code)].join(' ');
const verdicts = async (asking) => (await answerTo(asking)).vouchers.map(verdictOf);
const codesOf = async (asking) => (await asking).errors.map(({ code }) => code);

withCompanies('the stand-in', (newCompany, location) => {
  const practising = (company, more = {}) =>
    during(
      connectToArca({
        ...custodianOf(company, location),
        cuit: ISSUER,
        environment: 'practice',
        now: clockAt().now,
        ...more,
      }),
    );

  let usualCompany;
  async function watched(options) {
    usualCompany ??= await newCompany();
    const [company, clock] = [usualCompany, clockAt()];
    const standIn = await freshStandIn(company, clock);
    const proxy = await during(faultyProxy(standIn.url, options));
    const connect = await certified(company, location);
    return {
      clock,
      standIn,
      proxy,
      arca: await connect(proxy, clock),
      direct: await connect(standIn, clock),
    };
  }

  it("serves a practice company whatever the operator's variables say, and each company apart", async () => {
    const [company, elsewhere] = [await newCompany(), await scripted()];
    const arca = await practising(company, { variables: elsewhere.variables });
    const { vouchers } = await answerTo(arca.wsfe.authorize(A, [invoice(1)]));
    expect(vouchers).toMatchObject([{ code: '99999900000001', expiresOn: '2026-10-24' }]);
    expect(await answerTo(arca.registry.taxpayer('27111111117'))).toMatchObject({ taxStatus: 'monotributo' });
    expect(await answerTo(arca.registry.taxpayer('27111111110'))).toBeNull();
    expect(elsewhere.requests).toEqual([]);
    await arca.close();
    expect(await answerTo((await practising(company)).wsfe.lastNumber(A))).toBe(1);
    expect(await answerTo((await practising(await newCompany())).wsfe.lastNumber(A))).toBe(0);
    await expect(
      practising(company, { environment: 'production', variables: elsewhere.variables }),
    ).rejects.toThrow(/no certificate/);
  });

  it('keeps a batch up to its first failure, and uses up no number after it', async () => {
    const { wsfe } = (await watched()).direct;
    const batch = [invoice(1), invoice(2, { total: '130' }), invoice(3), invoice(4, { total: '1' })];
    expect(await verdicts(wsfe.authorize(A, batch))).toEqual([
      'authorized',
      'rejected 10048',
      'unprocessed',
      'unprocessed',
    ]);
    expect(await verdicts(wsfe.authorize(A, [invoice(1)]))).toEqual(['rejected 10016']);
    expect(await verdicts(wsfe.authorize(A, [invoice(3)]))).toEqual(['rejected 10016']);
    expect(await verdicts(wsfe.authorize(A, [invoice(2, { date: '2026-10-16' }), invoice(3)]))).toEqual([
      'authorized',
      'rejected 10016',
    ]);
    const many = Array.from({ length: 251 }, (_, index) => invoice(index + 3, { date: '2026-10-16' }));
    expect(await codesOf(wsfe.authorize(A, many))).toEqual([10003]);
    const full = await answerTo(wsfe.authorize(A, many.slice(0, 250)));
    expect(new Set(full.vouchers.map(({ code }) => code)).size).toBe(250);
    expect(await answerTo(wsfe.lastNumber(A))).toBe(252);
    expect(await codesOf(wsfe.authorize({ ...A, type: 201 }, many.slice(0, 2)))).toEqual([10003]);
  });

  it('gives a number once to senders that race for it', async () => {
    const company = await newCompany();
    const senders = await Promise.all([1, 2, 3].map(() => practising(company)));
    const results = await Promise.all(senders.map(({ wsfe }) => verdicts(wsfe.authorize(A, [invoice(1)]))));
    expect(results.flat().sort()).toEqual(['authorized', 'rejected 10016', 'rejected 10016']);
  });

  it('finds a voucher of a range by any of its numbers', async () => {
    const { wsfe } = (await watched()).direct;
    await wsfe.authorize(B, [
      invoice(1, { lastNumber: 40, buyer: { idType: 99, id: '0' }, vatCondition: 5 }),
    ]);
    expect(await answerTo(wsfe.lastNumber(B))).toBe(40);
    expect((await answerTo(wsfe.consult({ ...B, number: 17 }))).voucher.lastNumber).toBe(40);
    expect(await answerTo(wsfe.consult({ ...B, number: 41 }))).toBeNull();
  });

  it("grants a fortnight's CAEA, and takes its reports in order", async () => {
    const { direct, clock } = await watched();
    const { wsfe } = direct;
    const fortnight = { period: '202610', half: 2 };
    expect(await codesOf(wsfe.requestCaea({ period: '202611', half: 1 }))).toEqual([15006]);
    const caea = await answerTo(wsfe.requestCaea(fortnight));
    expect(caea).toMatchObject({ from: '2026-10-16', to: '2026-10-31', reportBy: '2026-11-08' });
    expect(await codesOf(wsfe.requestCaea(fortnight))).toEqual([15008]);
    expect(await answerTo(wsfe.consultCaea(fortnight))).toEqual(caea);

    const series = { ...A, pointOfSale: 9 };
    const report = (number, more) =>
      verdicts(
        wsfe.reportCaea(series, [
          invoice(number, { date: '2026-10-17', caea: caea.code, issuedAt: '2026-10-17T10:00:00', ...more }),
        ]),
      );
    expect(await report(1)).toEqual(['rejected 1414']);
    clock.advance(4 * 24 * 60);
    expect(await report(1, { date: TODAY })).toEqual(['rejected 702']);
    expect(await report(1, { caea: '11111111111111' })).toEqual(['rejected 780']);
    expect(await report(1, { issuedAt: undefined })).toEqual(['rejected 1440']);
    expect(await report(1, { total: '130' })).toEqual(['authorized 724']);
    expect(await report(1)).toEqual(['rejected 703']);
    expect(await report(2, { date: '2026-10-16' })).toEqual(['rejected 704']);
    expect(await answerTo(wsfe.consult({ ...series, number: 1 }))).toMatchObject({
      code: caea.code,
      issuedUnder: 'CAEA',
    });
    expect(await codesOf(wsfe.authorize(series, [invoice(2)]))).toEqual([10005]);
    expect(await codesOf(wsfe.declareUnused(caea.code, 9))).toEqual([1202]);
    await answerTo(wsfe.declareUnused(caea.code, 8));
    expect(await codesOf(wsfe.declareUnused(caea.code, 8))).toEqual([1209]);
    expect(await answerTo(wsfe.consultUnused(caea.code))).toEqual([
      { caea: caea.code, pointOfSale: 8, declaredOn: '2026-10-18' },
    ]);
  });

  it("replays an export request's id, and the client does not take that for another voucher's CAE", async () => {
    const { wsfex } = (await watched()).direct;
    const first = await answerTo(wsfex.authorize(exportInvoice(1)));
    expect(await answerTo(wsfex.authorize(exportInvoice(1)))).toEqual({ ...first, replayed: true });
    expect((await wsfex.authorize(exportInvoice(2, { requestId: 1 }))).kind).toBe('unknown');
    expect((await wsfex.authorize(exportInvoice(2, { total: '251' }))).problem.message.es).toContain(
      'Imp_total',
    );
    expect([
      await answerTo(wsfex.lastRequestId()),
      await answerTo(wsfex.lastNumber(exportInvoice(1))),
    ]).toEqual([1, 1]);
    const { voucher } = await answerTo(wsfex.consult(exportInvoice(1)));
    expect(exportDifferences(exportInvoice(1), voucher)).toEqual([]);
    expect(exportDifferences(exportInvoice(1, { destination: 203 }), voucher)).toEqual(['destination']);
  });

  it('reads a misspelt element as zero, and refuses broken requests as ARCA does', async () => {
    const { arca, proxy, standIn } = await watched();
    await arca.wsfe.authorize(A, [invoice(2)]);
    const body = proxy.log[1].body.replaceAll('>2<', '>1<');
    const send = async (xml, operation = 'FECAESolicitar') => {
      const headers = { soapaction: `http://ar.gov.afip.dif.FEV1/${operation}` };
      const reply = await fetch(standIn.variables.PLANILLA_ARCA_WSFE_URL, {
        method: 'POST',
        body: xml,
        headers,
      });
      return `${reply.status} ${await reply.text()}`;
    };
    expect(await send(body.replaceAll('ImpIVA', 'ImpIva'))).toMatch(/^200 .*<Code>10048</);
    expect(await send(body.replace('<Sign>', '<Sign>x'))).toMatch(/^200 .*<Code>600</);
    expect(await send(body.slice(0, -9))).toBe('400 ');
    expect(await send(body, 'FEDummy')).toMatch(/^500 .*soap:Client/);
    expect(await send(body.replace('<CbteDesde>1', '<CbteDesde>uno'))).toMatch(/^500 .*soap:Client/);
    expect(await send(body)).toMatch(/^200 .*<Resultado>A</);
  });

  it('checks a login', async () => {
    const { standIn, clock } = await watched();
    const { signer } = testCertificate(ISSUER);
    const request = ticketRequest('wsfe', clock.now());
    const faultOf = async (xml, by = signer) => {
      const in0 = xml.startsWith('<') ? signedData(xml, by, clock.now()).toString('base64') : xml;
      const options = {
        method: 'POST',
        body: soap(`<loginCms><in0>${in0}</in0></loginCms>`),
        headers: { soapaction: '""' },
      };
      return /faultcode>soap:(.*?)</.exec(
        await (await fetch(standIn.variables.PLANILLA_ARCA_WSAA_URL, options)).text(),
      )?.[1];
    };
    expect(await faultOf(request)).toBeUndefined();
    expect(await faultOf('¿?')).toBe('cms.bad.base64');
    expect(await faultOf('AAAA')).toBe('cms.bad');
    expect(await faultOf(request, { ...signer, key: newKey() })).toBe('cms.sign.invalid');
    expect(await faultOf(request, testCertificate(ISSUER, { to: '2020-01-01' }).signer)).toBe(
      'cms.cert.expired',
    );
    expect(await faultOf(request.replace('wsfe', 'otro'))).toBe('wsn.notFound');
    // What a server in UTC sends if it leaves the offset out.
    expect(await faultOf(request.replace('09:50:00-03:00', '12:50:00'))).toBe('xml.generationTime.invalid');
    clock.advance(11);
    expect(await faultOf(request)).toBe('xml.expirationTime.expired');
  });

  it('behind a faulty network leaves every outcome true or unknown, and asking settles it', async () => {
    const choose = ({ index }) => FAULT_NAMES[index];
    const { arca, direct, proxy } = await watched({ choose, delayMs: 20 });
    const seen = {};
    for (const name of FAULT_NAMES) {
      const sent = invoice((await answerTo(direct.wsfe.lastNumber(A))) + 1);
      const { kind } = await arca.wsfe.authorize(A, [sent]);
      await proxy.settled();
      const found = await answerTo(direct.wsfe.consult({ ...A, number: sent.number }));
      seen[name] = `${kind} ${found && differences(sent, found.voucher).length === 0 ? 'landed' : 'lost'}`;
    }
    expect(seen).toEqual({
      ...Object.fromEntries(FAULT_NAMES.map((name) => [name, 'unknown landed'])),
      'drop-request': 'unknown lost',
      'garble-request': 'unknown lost',
      'slow-reply': 'answered landed',
    });
  });

  it('as a process of its own, remembers vouchers and tickets after being killed', async () => {
    const { now } = clockAt();
    const connect = await certified(await newCompany(), location);
    const first = await standInProcess(location, { now: now() });
    onTestFinished(first.kill);
    await answerTo((await connect(first, { now })).wsfe.authorize(A, [invoice(1)]));
    await first.kill();
    const second = await during(startStandIn({ store: (await newCompany()).visit.store, now }));
    expect(await (await connect(second, { now })).wsfe.lastNumber(A)).toMatchObject({
      value: 1,
      exchanges: [{ status: 200 }],
    });
  });
});
