import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ticketRequest } from '../../../server/fiscal/arca/wsaa.js';
import { WSFE_TABLES } from '../../../server/fiscal/arca/wsfe.js';
import { WSFEX_TABLES } from '../../../server/fiscal/arca/wsfex.js';
import { signedData } from '../../../server/fiscal/credentials/cms.js';
import { testCertificate } from '../../support/arca.js';
import { withCompanies } from '../../support/books.js';
import { faultyProxy } from '../../support/faulty-proxy.js';
import { machine } from '../../support/machine.js';
import {
  A,
  answerTo,
  certified,
  clockAt,
  during,
  exportInvoice,
  freshStandIn,
  hasOpenssl,
  ISSUER,
  invoice,
  SHARED,
  scratchFolder,
  TODAY,
  validate,
} from './fixtures.js';

const AWKWARD = 'Tasa <"única"> & ]]> \u0001 \ud800 😀';
const period = { from: '2026-10-01', to: TODAY };

/** With every element that the schema has. */
const fullest = (number) =>
  invoice(number, {
    concept: 3,
    total: '125',
    otherTaxes: '4',
    servicePeriod: period,
    dueDate: TODAY,
    currency: '060',
    exchangeRate: '1700.123456',
    paidInCurrency: false,
    associated: [{ ...A, number: 1, issuer: ISSUER, date: TODAY }],
    associatedPeriod: period,
    otherTaxRows: [{ id: 99, description: AWKWARD, base: '100', rate: '4', amount: '4' }],
    optionals: [{ id: '23', value: AWKWARD }],
    jointBuyers: [{ idType: 80, id: '30500010912', percent: '100' }],
    activities: ['999999'],
  });

function declared(contract, type) {
  const wsdl = readFileSync(join(SHARED, 'contracts', contract), 'utf8');
  if (!type)
    return [...new Set([...wsdl.matchAll(/<wsdl:operation name="(\w+)"/g)].map(([, name]) => name))].sort();
  const [body] = new RegExp(`complexType name="${type}"[\\s\\S]*?</s:complexType>`).exec(wsdl);
  return [...body.matchAll(/element [^>]*name="(\w+)"/g)].map(([, name]) => name);
}

describe.skipIf(!machine.shared || !machine.xmllint)("ARCA's contracts", () => {
  withCompanies(
    'what the client sends and the stand-in answers',
    (newCompany, location) => {
      async function watched(cuit = ISSUER) {
        const company = await newCompany();
        const { now } = clockAt();
        const proxy = await during(faultyProxy((await freshStandIn(company, { now })).url));
        const arca = await (await certified(company, location))(proxy, { now, cuit });
        const calls = () => proxy.log.filter(({ operation }) => operation !== 'loginCms');
        const messages = () => calls().flatMap(({ body, reply }) => [body, reply]);
        return { arca, log: proxy.log, calls, messages };
      }

      async function useWsfe(wsfe, take) {
        const fortnight = { period: '202610', half: 1 };
        const caea = (await take(wsfe.requestCaea(fortnight))).code ?? '99999900000001';
        await take(wsfe.authorize({ ...A, type: 3 }, [fullest(1), fullest(2), fullest(9), fullest(10)]));
        await take(
          wsfe.reportCaea({ pointOfSale: 2, type: 3 }, [
            { ...fullest(1), caea, issuedAt: `${TODAY}T09:30:00` },
          ]),
        );
        for (const number of [1, 50]) await take(wsfe.consult({ ...A, type: 3, number }));
        for (const half of [1, 2]) await take(wsfe.consultCaea({ ...fortnight, half }));
        await take(wsfe.declareUnused(caea, 3));
        await take(wsfe.consultUnused(caea));
        await take(wsfe.lastNumber(A));
        await take(wsfe.batchLimit());
        await take(wsfe.health());
        await take(wsfe.pointsOfSale());
        await take(wsfe.exchangeRate('DOL', TODAY));
        await take(wsfe.vatConditions('A'));
        for (const name of Object.keys(WSFE_TABLES)) await take(wsfe.table(name));
      }

      it('is valid in all 22 operations of WSFEv1', async () => {
        const { arca, calls, messages } = await watched();
        await useWsfe(arca.wsfe, answerTo);
        const used = [...new Set(calls().map(({ operation }) => operation))].sort();
        expect(used).toHaveLength(22);
        expect(used).toEqual(declared('wsfev1.wsdl'));
        const { body, reply } = calls().find(({ operation }) => operation === 'FECAESolicitar');
        for (const name of declared('wsfev1.wsdl', 'FEDetRequest')) expect(body).toContain(`<${name}>`);
        expect(reply).toContain('<Resultado>P<');
        validate('wsfev1.wsdl', messages());
      });

      it('is valid when the stand-in refuses the ticket', async () => {
        const { arca, calls, messages } = await watched('20111111112');
        await useWsfe(arca.wsfe, (outcome) => outcome);
        expect(calls().filter(({ reply }) => !reply.includes('<Code>600<'))).toMatchObject([
          { operation: 'FEDummy' },
        ]);
        validate('wsfev1.wsdl', messages());
      });

      it('would not be with a misspelt or misplaced element', async () => {
        const { arca, calls } = await watched();
        await arca.wsfe.authorize(A, [invoice(1)]);
        const [{ body }] = calls();
        validate('wsfev1.wsdl', [body]);
        expect(() => validate('wsfev1.wsdl', [body.replaceAll('ImpIVA', 'ImpIva')])).toThrow(/ImpIva/);
        const swapped = body.replace(/(<MonId>.*<\/MonId>)(<MonCotiz>.*<\/MonCotiz>)/, '$2$1');
        expect(() => validate('wsfev1.wsdl', [swapped])).toThrow(/MonId/);
      });

      it('is valid in WSFEXv1', async () => {
        const { arca, calls, messages } = await watched();
        const { wsfex } = arca;
        const voucher = exportInvoice(1, {
          hasPermit: true,
          permits: [{ id: '99999AAXX999999A', destination: 225 }],
          customerName: AWKWARD,
          customerTaxId: 'XX1',
          paidInCurrency: false,
          commercialNotes: AWKWARD,
          notes: 'Sin más',
          associated: [{ type: 88, pointOfSale: 1, number: 1, issuer: ISSUER }],
          paymentTerms: '30 días',
          incotermDetail: 'A bordo',
          optionals: [{ id: '2401', value: 'X' }],
          paymentDate: TODAY,
          activities: ['999999'],
        });
        await answerTo(wsfex.authorize(voucher));
        expect((await wsfex.authorize(exportInvoice(5))).kind).toBe('refused');
        for (const number of [1, 2]) await answerTo(wsfex.consult({ ...voucher, number }));
        await answerTo(wsfex.lastNumber(voucher));
        await answerTo(wsfex.lastRequestId());
        await answerTo(wsfex.pointsOfSale());
        await answerTo(wsfex.exchangeRate('DOL', TODAY));
        await answerTo(wsfex.health());
        for (const name of Object.keys(WSFEX_TABLES)) await answerTo(wsfex.table(name));
        for (const name of declared('wsfexv1.wsdl', 'ClsFEXRequest'))
          expect(calls()[0].body).toContain(`<${name}>`);
        validate('wsfexv1.wsdl', messages());
      });

      it('is valid in the login, the registry and the credit invoice service', async () => {
        const { arca, log, messages } = await watched();
        for (const cuit of ['30500010912', '27111111117']) await answerTo(arca.registry.taxpayer(cuit));
        validate('constancia-inscripcion.wsdl', messages());
        expect(await answerTo(arca.wsfecred.obligation('33693450239', TODAY))).toEqual({
          obliged: true,
          from: '5549862',
        });
        validate('wsfecred.wsdl', messages().slice(-2));
        const [{ body, reply }] = log;
        validate('wsaa.wsdl', [body, reply]);
        const ticket = /Return>(.*)<\/loginCmsReturn/
          .exec(reply)[1]
          .replaceAll('&lt;', '<')
          .replaceAll('&gt;', '>');
        validate('loginTicketResponse.xsd', [ticket]);
        validate('loginTicketRequest.xsd', [ticketRequest('ws_sr_constancia_inscripcion', new Date())]);
      });
    },
    { databases: ['sqlite'] },
  );
});

describe.skipIf(!hasOpenssl)('the signed login', () => {
  it('verifies with OpenSSL, carries its content and certificate, and fails if altered', () => {
    const cwd = scratchFolder();
    const { cert, signer } = testCertificate(ISSUER);
    writeFileSync(join(cwd, 'trusted.pem'), cert);
    const request = ticketRequest('wsfe', new Date());
    const input = signedData(request, signer, new Date());
    const cms = (...args) =>
      String(execFileSync('openssl', ['cms', '-inform', 'DER', ...args], { cwd, input, stdio: 'pipe' }));
    expect(cms('-verify', '-CAfile', 'trusted.pem')).toBe(request);
    expect(cms('-cmsout', '-print')).toMatch(/digestAlgorithm:\s+algorithm: sha256/);
    input.write('wsfx', input.indexOf('wsfe'));
    expect(() => cms('-verify', '-CAfile', 'trusted.pem')).toThrow(/verif/i);
  });
});
