// Every recorded exchange, served on loopback to the real client. The expected values were read from the files.

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { differences } from '../../../server/fiscal/arca/compare.js';
import * as tables from '../../../server/fiscal/arca/stand-in/tables.js';
import { withCompanies } from '../../support/books.js';
import { machine } from '../../support/machine.js';
import { answerTo, certified, clockAt, SHARED, scripted } from './fixtures.js';
import { AUTHORISED, CASES, CUIT } from './recorded-cases.js';
import { LOGIN_FAULTS, TABLES } from './recorded-tables.js';

const recorded = (file) => readFileSync(join(SHARED, file), 'utf8');

/** Each element that holds a value, in order, as name and value. Numbers compare as numbers. */
function leavesOf(xml) {
  return [...xml.matchAll(/<(?:\w+:)?(\w+)>([^<]*)<\//g)]
    .filter(([, name, value]) => value.trim() && !/^(?:token|sign)$/i.test(name))
    .map(([, name, value]) => [name, /^-?\d+\.\d+$/.test(value) ? String(Number(value)) : value]);
}

const DUMPS = {
  'params/TiposDoc-2026.json': tables.ID_TYPES,
  'params/TiposMonedas-2026.json': tables.CURRENCIES,
  'params/TiposOpcional-2026.json': tables.OPTIONALS,
  'params/CondicionIvaReceptor-2026.json': tables.VAT_CONDITIONS,
};

describe.skipIf(!machine.shared)("ARCA's recorded replies", () => {
  withCompanies(
    'the client',
    (newCompany, location) => {
      let company;
      async function replaying(reply, more = {}) {
        company ??= await newCompany();
        const server = await scripted();
        // The recordings are of getPersona, whose reply has the same type as getPersona_v2's.
        server.reply = reply && recorded(reply).replaceAll('getPersonaResponse', 'getPersona_v2Response');
        return { server, arca: await (await certified(company, location, { cuit: CUIT }))(server, more) };
      }

      it.each(CASES)('reads $reply', async ({ reply, request, unsent = [], ask, expected }) => {
        const { server, arca } = await replaying(reply);
        expect(await ask(arca)).toMatchObject(expected);
        if (!request) return;
        // What another client sent, and ARCA understood.
        const comparable = (xml) => leavesOf(xml).filter(([name]) => !unsent.includes(name));
        expect(comparable(server.requests.at(-1).body)).toEqual(comparable(recorded(request)));
      });

      it.each(TABLES)('reads the table in $reply', async ({ reply, ask, idElement, row }) => {
        const rows = await answerTo(ask((await replaying(reply)).arca));
        const ids = [...recorded(reply).matchAll(new RegExp(`<${idElement}>([^<]+)<`, 'g'))].map(
          ([, id]) => id,
        );
        expect(rows.map(({ id }) => id)).toEqual(ids);
        expect(rows).toContainEqual(row);
      });

      it.each(AUTHORISED)(
        'knows the voucher in $reply for the one sent',
        async ({ reply, series, voucher }) => {
          const { arca } = await replaying(reply);
          const found = await answerTo(arca.wsfe.consult({ ...series, number: voucher.number }));
          expect(differences(voucher, found.voucher)).toEqual([]);
          expect(differences({ ...voucher, total: '122.01' }, found.voucher)).toEqual(['total']);
        },
      );

      it('reads a ticket, and uses it for its twelve hours', async () => {
        const clock = clockAt('2021-06-20T15:33:49-03:00');
        const { server, arca } = await replaying('wsfev1/max-per-request.res.xml', clock);
        server.login = recorded('wsaa/login-ok.res.xml');
        await arca.wsfe.batchLimit();
        expect(server.requests[1].body).toContain(
          '<Token>RkFLRS1UT0tFTi1OT1QtQS1DUkVERU5USUFM</Token><Sign>RkFLRS1TSUdOLU5PVC1BLUNSRURFTlRJQUw=</Sign>',
        );
        clock.advance(11 * 60 + 55);
        expect((await arca.signIn('wsfe')).exchanges).toHaveLength(0);
        clock.advance(4);
        expect((await arca.signIn('wsfe')).exchanges).toHaveLength(1);

        const names = (xml) => leavesOf(xml).map(([name]) => name);
        const [{ body }] = server.requests;
        const signed = Buffer.from(/<in0>(.*)<\/in0>/.exec(body)[1], 'base64').toString('latin1');
        expect(names(body)).toEqual(names(recorded('wsaa/login-ok.req.xml')));
        expect(names(signed)).toEqual(names(recorded('wsaa/login-ticket-request.xml')));
      });

      it.each(LOGIN_FAULTS)('reads $reply', async ({ reply, says, needsPerson }) => {
        const { server, arca } = await replaying();
        server.login = recorded(reply);
        const outcome = await arca.wsfe.batchLimit();
        expect(outcome).toMatchObject({ kind: 'not-sent', needsPerson });
        expect(outcome.problem.message.en).toContain(says);
      });
    },
    { databases: ['sqlite'] },
  );

  it.each(Object.entries(DUMPS))('the stand-in knows the codes of %s', (file, table) => {
    expect([...table.keys()].sort()).toEqual(
      JSON.parse(recorded(file))
        .map(({ code }) => code)
        .sort(),
    );
  });

  it('the stand-in knows only voucher types that exist', () => {
    const codes = JSON.parse(recorded('params/TiposCbte-2026.json')).map(({ code }) => code);
    expect(codes).toEqual(expect.arrayContaining([...tables.VOUCHER_TYPES.keys()]));
  });

  it('leaves no recording untried', () => {
    const tried = [...CASES, ...TABLES, ...LOGIN_FAULTS].flatMap(({ reply, request }) => [reply, request]);
    tried.push(...Object.keys(DUMPS), 'params/TiposCbte-2026.json');
    tried.push('wsaa/login-ok.req.xml', 'wsaa/login-ok.res.xml', 'wsaa/login-ticket-request.xml');
    const files = readdirSync(SHARED, { recursive: true }).filter((file) => /\.(?:xml|json)$/.test(file));
    expect(files.length).toBeGreaterThan(70);
    expect(files.map((file) => file.replaceAll('\\', '/')).filter((file) => !tried.includes(file))).toEqual(
      [],
    );
  });
});
