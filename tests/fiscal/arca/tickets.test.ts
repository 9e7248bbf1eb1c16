import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { ticketRequest } from '../../../server/fiscal/arca/wsaa.js';
import { Store } from '../../../server/store/store.js';
import { testCertificate } from '../../support/arca.js';
import { withCompanies } from '../../support/books.js';
import { faultyProxy } from '../../support/faulty-proxy.js';
import {
  A,
  certified,
  clockAt,
  during,
  fault,
  freshStandIn,
  ISSUER,
  invoice,
  operationsOf,
  scripted,
  ticketReply,
} from './fixtures.js';

const [LOGIN, LAST] = ['loginCms', 'FECompUltimoAutorizado'];

it("a login's times carry their offset, ten minutes either side", () => {
  expect(ticketRequest('wsfe', new Date('2026-01-01T02:55:00Z'))).toContain(
    '<generationTime>2025-12-31T23:45:00-03:00</generationTime><expirationTime>2026-01-01T00:05:00-03:00</expirationTime>',
  );
});

withCompanies('tickets', (newCompany, location) => {
  // Each test imports a certificate of its own, so they share no ticket.
  let made;
  const usualCompany = () => {
    made ??= newCompany();
    return made;
  };
  const query = (company, sql) => company.visit.store.write((session) => session.query(sql));

  /** The stand-in refuses a second login for ten minutes, as homologation does. */
  async function setting({ choose, files } = {}) {
    const company = await usualCompany();
    const clock = clockAt();
    const standIn = await freshStandIn(company, { now: clock.now, loginHoldMs: 600_000 });
    const proxy = await during(faultyProxy(standIn.url, { choose }));
    const connect = await certified(company, location, { files });
    const logins = () => proxy.log.filter(({ operation }) => operation === LOGIN).length;
    return { company, clock, proxy, logins, connect: (more) => connect(proxy, { now: clock.now, ...more }) };
  }

  it('are saved, encrypted, before their first use', async () => {
    const company = await usualCompany();
    const server = await scripted();
    await query(company, 'delete from arca_tickets');
    let saved;
    server.reply = async () => {
      saved = await query(company, 'select * from arca_tickets where sealed is not null');
      return '';
    };
    await (await (await certified(company, location))(server)).wsfe.lastNumber(A);
    expect(saved).toHaveLength(1);
    expect(JSON.stringify(saved) + Buffer.from(saved[0].sealed, 'base64')).not.toContain('secreto');
  });

  it('are asked for once by servers that start together', async () => {
    const { connect, logins } = await setting({
      choose: ({ operation }) => (operation === LOGIN ? 'slow-reply' : null),
    });
    const stores = await Promise.all([1, 2, 3, 4].map(() => during(Store.open(location))));
    const outcomes = await Promise.all(
      stores.map(async (store) => (await connect({ store })).wsfe.lastNumber(A)),
    );
    expect(outcomes.map(({ value }) => value)).toEqual([0, 0, 0, 0]);
    expect(logins()).toBe(1);
  });

  it('are one for each certificate, environment and service, whichever company asks', async () => {
    const files = testCertificate(ISSUER);
    const { connect, logins, proxy, clock } = await setting({ files });
    await (await connect()).signIn('wsfe');
    const client = await (await certified(await newCompany(), location, { files }))(proxy, clock);
    expect(operationsOf(await client.wsfe.lastNumber(A))).toEqual([LAST]);
    await client.signIn('wsfex');
    await (await connect({ environment: 'production' })).signIn('wsfe');
    expect(logins()).toBe(3);
  });

  it('are waited for while another process holds the lease, until it lapses', async () => {
    const { company, connect, logins, clock } = await setting();
    const arca = await connect();
    await arca.signIn('wsfe');
    clock.advance(13 * 60);
    await query(
      company,
      `update arca_tickets set holder = 'killed', leased_until = ${Date.now() + 3_600_000}`,
    );
    const asking = arca.wsfe.lastNumber(A);
    await sleep(200);
    expect(logins()).toBe(1);
    await query(company, `update arca_tickets set leased_until = ${Date.now() - 1}`);
    expect(operationsOf(await asking)).toEqual([LOGIN, LAST]);
  });

  it('are renewed once when ARCA finds them stale, and the voucher then goes through', async () => {
    const { connect, clock } = await setting();
    const started = clock.now();
    await (await connect()).signIn('wsfe');
    // ARCA's clock is past the ticket's end, and ours is five minutes short of it.
    clock.advance(12 * 60 + 1);
    const behind = await connect({ now: () => new Date(started.getTime() + (12 * 60 - 5) * 60_000) });
    const outcome = await behind.wsfe.authorize(A, [invoice(1)]);
    expect(operationsOf(outcome)).toEqual(['FECAESolicitar', LOGIN, 'FECAESolicitar']);
    expect(outcome.value.vouchers[0].status).toBe('authorized');
  });

  it('are not renewed twice for a CUIT that was never delegated', async () => {
    const { connect, clock } = await setting();
    const arca = await connect({ cuit: '20111111112' });
    expect(await arca.wsfe.lastNumber(A)).toMatchObject({
      kind: 'not-sent',
      problem: { code: 'arca-ticket-held' },
    });
    clock.advance(11);
    const outcome = await arca.wsfe.lastNumber(A);
    expect(operationsOf(outcome)).toEqual([LAST, LOGIN, LAST]);
    expect(outcome).toMatchObject({
      kind: 'refused',
      ofAccess: true,
      problem: { code: 'arca-access-refused' },
    });
  });

  it('are waited for, longer each time, when the reply to a login was lost', async () => {
    const { connect, clock, logins } = await setting({
      choose: ({ index }) => (index === 0 ? 'garble-reply' : null),
    });
    const arca = await connect();
    expect(await arca.wsfe.lastNumber(A)).toMatchObject({
      kind: 'not-sent',
      needsPerson: false,
      exchanges: [{ reply: '***' }],
    });
    for (const minutes of [1, 2, 4, 8]) {
      const { retryAt } = await arca.wsfe.lastNumber(A);
      expect(retryAt - clock.now()).toBe(minutes * 60_000);
      expect((await arca.wsfe.lastNumber(A)).exchanges).toEqual([]);
      if (minutes < 8) clock.advance(minutes);
    }
    expect(logins()).toBe(5);
    clock.advance(4);
    expect((await (await connect({ atOnce: true })).wsfe.lastNumber(A)).value).toBe(0);
  });

  it('are looked for again in the store when ARCA says that one was issued', async () => {
    const company = await usualCompany();
    const [slow, quick] = [await scripted(), await scripted()];
    const connect = await certified(company, location);
    slow.login = async () => {
      await query(company, 'update arca_tickets set leased_until = 0');
      await (await connect(quick)).signIn('wsfe');
      return fault('coe.alreadyAuthenticated');
    };
    expect((await (await connect(slow)).signIn('wsfe')).kind).toBe('answered');
  });

  it.each(['wsaa.unavailable', 'wsaa.internalError', 'wsn.unavailable'])(
    'are not asked for within a minute of %s',
    async (code) => {
      const [server, clock] = [await scripted(), clockAt()];
      const arca = await (await certified(await usualCompany(), location))(server, {
        now: clock.now,
        atOnce: true,
      });
      server.login = fault(code);
      // The server's own wait doubles, but a person waits only ARCA's minute.
      for (let outage = 0; outage < 2; outage++) {
        const { needsPerson, retryAt, exchanges } = await arca.signIn('wsfe');
        expect([needsPerson, retryAt - clock.now(), exchanges.length]).toEqual([false, 60_000, 1]);
        clock.advance(0.99);
        expect(await arca.signIn('wsfe')).toMatchObject({ kind: 'not-sent', exchanges: [] });
        clock.advance(0.02);
      }
      server.login = ticketReply('token-de-la-vuelta');
      expect((await arca.signIn('wsfe')).kind).toBe('answered');
    },
  );

  it("are asked for at once by a person after a fault of WSAA's web server", async () => {
    const server = await scripted();
    const connect = await certified(await usualCompany(), location);
    server.login = fault('Server.userException');
    expect((await (await connect(server)).signIn('wsfe')).kind).toBe('not-sent');
    server.login = ticketReply('token-de-la-vuelta');
    expect(await (await connect(server)).signIn('wsfe')).toMatchObject({ kind: 'not-sent', exchanges: [] });
    expect((await (await connect(server, { atOnce: true })).signIn('wsfe')).kind).toBe('answered');
  });

  it('need a person for the other faults, who is told what to do', async () => {
    const server = await scripted();
    const arca = await (await certified(await usualCompany(), location))(server);
    const remedies = {
      'coe.notAuthorized': 'for the service "wsfe"',
      'cms.cert.untrusted': "other environment's certificate",
      'cms.cert.expired': 'certificate request',
      'xml.generationTime.invalid': 'date and time',
      'cms.sign.invalid': 'certificate show',
    };
    for (const [code, remedy] of Object.entries(remedies)) {
      server.login = fault(code);
      const { needsPerson, problem } = await arca.wsfe.lastNumber(A);
      expect([needsPerson, problem.message.en]).toEqual([true, expect.stringContaining(remedy)]);
    }
  });
});
