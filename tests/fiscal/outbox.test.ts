import { expect, it, vi } from 'vitest';
import { commit } from '../../server/changes/commit.js';
import { digestOf } from '../../server/changes/plan.js';
import { submission } from '../../server/fiscal/submit.js';
import { problem, Refusal } from '../../server/values/faults.js';
import { headerOf } from '../sales/shop.js';
import { withCompanies } from '../support/books.js';
import {
  DAY,
  invoice,
  invoices,
  issuers,
  later,
  netsAt,
  numbered,
  refusalOf,
  SEND,
  said,
  silenceAfter,
} from './issuer.js';

const CONSULT = 'FECompConsultar';
const POINT_OF_SALE_REFUSED = `<Envelope><Body><FECAESolicitarResponse><FECAESolicitarResult>
  <Errors><Err><Code>10005</Code><Msg>Punto de venta no habilitado</Msg></Err></Errors>
</FECAESolicitarResult></FECAESolicitarResponse></Body></Envelope>`;
const detailsOf = ({ body }) => /<(?:\w+:)?FeDetReq>.*FeDetReq>/s.exec(body)[0];

function gate() {
  let open;
  const opened = new Promise((resolve) => {
    open = resolve;
  });
  return { open, opened };
}

withCompanies('the outbox', (newCompany) => {
  const newIssuer = issuers(newCompany);

  it.each(['drop-reply', 'garble-reply', 'internal-error', 'gateway-error'])(
    'asks after %s, and does not send again',
    async (fault) => {
      const company = await newIssuer();
      await company.bill(invoices(3));
      company.spoil(SEND, fault);
      const { updated, documents } = await company.submit();
      expect([updated, company.calls().length, company.calls(CONSULT).length]).toEqual([3, 1, 3]);
      expect(documents.map(({ authorization }) => authorization)).toEqual(
        (await company.atArca())['3/1'].map(({ code }) => code),
      );
    },
  );

  it('waits out two silences and one more for each further series, and then gives up', async () => {
    const company = await newIssuer();
    await company.bill(invoices(1));
    await company.submit();
    await company.bill([invoice('F2'), invoice('F3', { customer: 'CF' })]);
    const [before, silence] = [company.proxy().log.length, gate()];
    company.hooks.choose = () => silence.opened.then(() => 'drop-request');
    vi.stubEnv('PLANILLA_ARCA_TIMEOUT', '0.3');
    const { faults } = await company.submit();
    silence.open();
    expect(faults).toHaveLength(2);
    for (const { message } of faults) expect(message).toContain('(timeout)');
    expect(company.proxy().log.length - before).toBeLessThanOrEqual(3);
  });

  it('commits and seals what it sends beforehand, against edits, undo and earlier previews', async () => {
    const company = await newIssuer();
    const { changeset: loaded } = await company.bill(invoices(2));
    const edit = company.planner((await company.sheet('sales-invoices')).set(0, { price: 5 }));
    const previewed = await company.read(async (desk) => digestOf(desk, await edit(desk)));
    let whileSending;
    company.hooks.choose = async ({ operation }) => {
      if (operation === SEND) whileSending ??= await company.standing();
      return whileSending ? 'drop-request' : null;
    };
    const outcome = await company.submit();
    expect(whileSending).toEqual(['F1 unknown A 0003-00000001', 'F2 unknown A 0003-00000002']);
    expect(outcome).toMatchObject({ updated: 0, unchanged: 2, faults: [{ code: 'arca-no-reply' }] });

    const codesOf = ({ faults }) => [...new Set(faults.map(({ code }) => code))];
    const sheet = () => company.sheet('sales-invoices');
    const expectSealed = async () => {
      expect(await refusalOf(commit(company.visit, edit, { previewed }))).toBe('stale-plan');
      for (const cells of [
        { price: 5 },
        { date: '2026-12-08' },
        { number: 'A 0003-00000009' },
        { _action: 'delete' },
      ])
        expect(codesOf(await company.push((await sheet()).set(0, cells)))).toEqual(['sent-to-authority']);
      for (const changeset of [loaded, outcome.changeset])
        expect(codesOf(await company.undo(changeset))).toEqual(['sent-to-authority']);
      expect(codesOf(await company.run('retry-invoices', { invoices: 'F1', date: '2026-12-10' }))).toEqual([
        'sent-to-authority',
      ]);
    };
    await expectSealed();
    expect(codesOf(await company.run('configure-fiscal', { environment: 'production' }))).toEqual([
      'awaiting-answer',
    ]);
    expect(codesOf(await company.push({ company: [['taxId'], ['30500000003']] }))).toEqual([
      'awaiting-answer',
    ]);

    company.hooks.choose = undefined;
    await company.submit();
    expect(detailsOf(company.calls().at(-1))).toBe(detailsOf(company.calls()[0]));
    await expectSealed();
    expect((await company.push((await sheet()).set(0, { notes: 'Entregada' }))).updated).toBe(1);
    expect(await company.bill(invoices(2))).toMatchObject({ changeset: null, unchanged: 2 });
    expect(await company.standing()).toEqual(numbered(2));
  });

  it('keeps an authorisation from being undone along with an earlier remark, but not a rejection', async () => {
    const company = await newIssuer();
    const { changeset: mistaken } = await company.bill([invoice('OLD', { date: '2026-11-01' })]);
    await company.bill([invoice('F1', { creditInvoice: 'yes' })]);
    await company.submit();
    expect((await company.undo(mistaken)).deleted).toBe(1);
    await company.load({ 'arca-settings': [{ cbu: '2850590940090418135201', transmission: 'ADC' }] });
    const { changeset: retried } = await company.run('retry-invoices', {});
    await company.submit();
    expect(said((await company.undo(retried)).faults)).toEqual(['F1 date sent-to-authority']);
    expect(await company.standing()).toEqual(numbered(1));
  });

  it('writes an authorisation though its period was closed meanwhile', async () => {
    const company = await newIssuer();
    await company.bill(invoices(1));
    company.hooks.afterward = ({ operation }) =>
      operation === SEND && company.load({ 'sales-settings': [{ closingDate: '2026-12-31' }] });
    await company.submit();
    expect(await company.standing()).toEqual(numbered(1));
  });

  it('takes 10016 on a second try to mean that the first may have landed', async () => {
    const company = await newIssuer();
    await company.bill(invoices(2));
    const [resent, landed] = [gate(), gate()];
    // The first try is held up, and lands just ahead of the second.
    company.hooks.choose = async ({ operation, body }) => {
      if (operation !== SEND || company.calls().length > 2) return null;
      if (company.calls().length === 1) {
        resent.opened
          .then(() =>
            fetch(company.proxy().variables.PLANILLA_ARCA_WSFE_URL, {
              method: 'POST',
              body,
              headers: { soapaction: `http://ar.gov.afip.dif.FEV1/${SEND}`, 'content-type': 'text/xml' },
            }),
          )
          .then(landed.open);
        return 'drop-request';
      }
      resent.open();
      await landed.opened;
      return null;
    };
    expect(await company.submit()).toMatchObject({ updated: 2, faults: [] });
    expect(company.calls()[1].reply).toContain('10016');
    expect(await netsAt(company)).toEqual([101, 102]);
  });

  it('does not believe in an absence that a second try contradicts', async () => {
    const company = await newIssuer();
    await company.bill(invoices(1));
    company.spoil(SEND, 'drop-reply');
    // A server that lags behind: it shows neither the voucher nor its number.
    company.hooks.afterward = (entry) => {
      if (entry.operation === 'FECompUltimoAutorizado')
        entry.reply = entry.reply.replace(/CbteNro>1</, 'CbteNro>0<');
      if (entry.operation === CONSULT)
        entry.reply = entry.reply.replace(
          /<ResultGet>.*<\/ResultGet>/s,
          '<Errors><Err><Code>602</Code><Msg>No</Msg></Err></Errors>',
        );
    };
    expect(said((await company.submit()).faults)).toEqual(['outcome-unknown']);
    expect(await company.standing()).toEqual(['F1 unknown A 0003-00000001']);
    company.hooks.afterward = undefined;
    await company.submit();
    expect([await company.standing(), await netsAt(company)]).toEqual([numbered(1), [101]]);
  });

  it('ties a refusal to its voucher, and gives the next ones its number', async () => {
    const company = await newIssuer();
    await company.bill(invoices(4));
    // ARCA's own view of the second's VAT is made to differ from ours.
    company.hooks.choose = async ({ operation, body }) => {
      if (operation !== SEND || !body.includes('>102.00<') || body.includes('>999<')) return null;
      const headers = { soapaction: `http://ar.gov.afip.dif.FEV1/${SEND}`, 'content-type': 'text/xml' };
      const altered = body.replace(/(>102\.00<.*?CondicionIVAReceptorId)>1</s, '$1>999<');
      const reply = await (
        await fetch(company.proxy().variables.PLANILLA_ARCA_WSFE_URL, {
          method: 'POST',
          body: altered,
          headers,
        })
      ).text();
      company.hooks.afterward = (entry) => {
        if (entry.body === body) entry.reply = reply;
      };
      return null;
    };
    const outcome = await company.submit();
    expect(said(outcome.faults)).toEqual(['F2 customer arca-10242']);
    expect(await company.standing()).toEqual([
      'F1 authorized A 0003-00000001',
      'F2 rejected',
      'F3 authorized A 0003-00000002',
      'F4 authorized A 0003-00000003',
    ]);
    expect((await headerOf(company, 'F2')).fiscalMessage).toMatch(/^ARCA 10242: /);
    expect(await netsAt(company)).toEqual([101, 103, 104]);
  });

  it('lets a date change only once ARCA is known not to have the invoice', async () => {
    const company = await newIssuer();
    await company.bill(invoices(1));
    silenceAfter(company, 'drop-request');
    await company.submit();
    later(7 * DAY);
    company.hooks.choose = undefined;
    expect(said((await company.submit()).faults)).toEqual(['F1 date arca-10016']);
    expect(
      company
        .proxy()
        .log.slice(-3)
        .map(({ operation }) => operation),
    ).toEqual([SEND, CONSULT, 'FECompUltimoAutorizado']);
    await company.run('retry-invoices', { date: '2026-12-16' });
    await company.submit();
    expect((await company.atArca())['3/1']).toMatchObject([{ voucher: { number: 1, date: '2026-12-16' } }]);
  });

  it('backs off in the background, goes on only with what was asked for, and alerts', async () => {
    const company = await newIssuer();
    await company.bill(invoices(2));
    await company.inBackground();
    expect(company.proxy().log).toEqual([]);
    company.hooks.choose = () => 'drop-request';
    await company.submit({ invoices: ['F1'] });
    const waits = [];
    for (let round = 0; round < 4; round++) {
      const calls = company.proxy().log.length;
      await company.inBackground();
      expect(company.proxy().log).toHaveLength(calls);
      const { series, attention, requested } = await company.status();
      expect([series[0].state, attention, requested]).toEqual(['retrying', [], 1]);
      waits.push(Date.parse(series[0].nextAttemptAt) - Date.now());
      later(waits.at(-1) + 61_000);
      await company.inBackground();
    }
    expect(waits[3]).toBeGreaterThan(30_000);
    expect((await company.status()).attention).toMatchObject([
      { severity: 'warning', process: 'submit-invoices' },
    ]);
    company.hooks.choose = undefined;
    later(600_000);
    await company.inBackground();
    expect(await company.standing()).toEqual([...numbered(1), 'F2 pending']);
    await company.load({ 'fiscal-settings': [{ sending: 'automatic' }] });
    await company.inBackground();
    expect(await company.status()).toMatchObject({
      pending: 0,
      attention: [],
      series: [{ state: 'idle', lastNumber: 2 }],
    });
  });

  it('is not harmed by a sender that wakes after losing its lease', async () => {
    const company = await newIssuer();
    await company.bill(invoices(2));
    const [stalled, woken] = [gate(), gate()];
    company.hooks.choose = async ({ operation }) => {
      if (operation !== SEND || company.calls().length > 1) return null;
      stalled.open();
      await woken.opened;
      return null;
    };
    const first = company.submit();
    await stalled.opened;
    await company.inBackground();
    expect(company.calls()).toHaveLength(1);

    await company.visit.store.write((session) =>
      session.query(
        "update outbox_series set holder = 'elsewhere 1', held_until = '2026' where company_id = ?",
        [company.visit.companyId],
      ),
    );
    await company.bill(invoices(1, 3));
    await company.submit();
    woken.open();
    expect(await first).toMatchObject({ updated: 2, faults: [] });
    expect([await company.standing(), await netsAt(company)]).toEqual([numbered(3), [101, 102, 103]]);
  });

  it('sends each batch once with two senders at work', async () => {
    const company = await newIssuer();
    await company.bill(invoices(3));
    company.spoil(SEND, 'slow-reply');
    const outcomes = await Promise.all([company.submit(), company.submit()]);
    expect(outcomes.map(({ faults }) => faults)).toEqual([[], []]);
    expect([company.calls().length, company.calls(CONSULT).length]).toEqual([1, 0]);
    expect(await company.standing()).toEqual(numbered(3));
  });

  it('leaves invoices pending and free to edit when the whole series is refused', async () => {
    const company = await newIssuer();
    await company.bill(invoices(2));
    company.hooks.afterward = (entry) => {
      if (entry.operation === SEND) entry.reply = POINT_OF_SALE_REFUSED;
    };
    expect(said((await company.submit()).faults)).toEqual(['arca-10005']);
    expect(await company.standing()).toEqual(['F1 pending', 'F2 pending']);
    expect((await company.status()).attention).toMatchObject([{ code: 'arca-10005', severity: 'blocked' }]);

    // Nor does a request made while testing carry over.
    await company.run('configure-fiscal', { environment: 'production' });
    await company.moveTo();
    await company.inBackground();
    expect(company.proxy().log).toEqual([]);
  });

  it('stops after the batch in hand when cancelled, and asks for nothing more', async () => {
    const company = await newIssuer();
    await company.bill([...invoices(1), invoice('G1', { customer: 'CF' })]);
    const progress = async (_stage, done) => {
      if (done > 0) throw new Refusal(problem('cancelled', '', ''));
    };
    const outcome = await submission({ ...company.visit, progress }, {});
    expect(outcome).toMatchObject({ updated: 1, unchanged: 1, faults: [{ code: 'not-finished' }] });
    await company.inBackground();
    expect(await company.standing()).toEqual([...numbered(1), 'G1 pending']);
  });

  it('keeps every exchange, without credentials', async () => {
    const company = await newIssuer();
    await company.bill([...invoices(1), invoice('G1', { customer: 'CF' })]);
    company.spoil(SEND, 'garble-reply');
    const { requests } = await company.submit();
    const kept = await company.report('fiscal-exchanges', { contents: true });
    expect(kept.map(({ operation }) => operation)).toEqual(
      company.proxy().log.map(({ operation }) => operation),
    );
    expect(requests).toBe(kept.length);
    const [, token, sign] = /Token>([^<]+)<.*?Sign>([^<]+)</s.exec(company.calls()[0].body);
    for (const secret of [token, sign]) expect(JSON.stringify(kept)).not.toContain(secret);
    expect(await company.report('fiscal-exchanges', { invoice: 'F1' })).toMatchObject([
      {
        operation: SEND,
        subject: 'Invoice A, point of sale 3: 1',
        failure: expect.stringContaining('cannot be understood'),
        request: null,
      },
      { operation: CONSULT, failure: null },
    ]);
  });
});
