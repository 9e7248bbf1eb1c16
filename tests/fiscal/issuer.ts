// A company that invoices in homologation, with a stand-in of its own behind a proxy that a test can spoil.

import { afterAll, afterEach, beforeEach, vi } from 'vitest';
import { commit } from '../../server/changes/commit.js';
import { plannedChanges, summaryOf } from '../../server/changes/views.js';
import { startStandIn } from '../../server/fiscal/arca/stand-in/server.js';
import { saveCertificate } from '../../server/fiscal/credentials/certificates.js';
import { operationOf } from '../../server/fiscal/operations.js';
import { fiscalStatus } from '../../server/fiscal/status.js';
import { carryOn, submission } from '../../server/fiscal/submit.js';
import { pushRows } from '../sales/shop.js';
import { testCertificate } from '../support/arca.js';
import { collect, TAX_IDS } from '../support/books.js';
import { faultyProxy } from '../support/faulty-proxy.js';

export const TODAY = '2026-12-09';
export const SEND = 'FECAESolicitar';

export const MASTERS = {
  articles: [
    { code: 'A', name: 'Tornillo', tracksStock: false },
    { code: 'B', name: 'Harina', vatRate: '10.5', unit: 'KG', tracksStock: false },
    { code: 'X', name: 'Libro', vatTreatment: 'exempt', tracksStock: false },
  ],
  customers: [
    { code: 'RI', name: 'Mayorista Uno', taxId: '30500000003' },
    { code: 'CF', name: 'Vecina Dos' },
    { code: 'MT', name: 'Taller Tres', taxId: '20111111112', taxStatus: 'monotributo' },
    { code: 'EX', name: 'Loja Quatro', taxId: 'BR123', taxStatus: 'foreign', address: 'Rua Fictícia 1' },
  ],
};

export const invoice = (reference, cells = {}) => ({
  reference,
  customer: 'RI',
  article: 'A',
  quantity: '1',
  price: '100',
  ...cells,
});

/** `F1` of 101, `F2` of 102…, so that ARCA's records tell them apart. */
export const invoices = (count, first = 1) =>
  Array.from({ length: count }, (_, index) =>
    invoice(`F${first + index}`, { price: String(100 + first + index) }),
  );

/** What the stand-in has accepted in a realm, by `pointOfSale/type` and in order of number. */
export async function recordsIn(store, realm) {
  const rows = await store.read((session) =>
    session.query('select shelf, body from stand_in_records where shelf like ? order by shelf, number', [
      `arca${realm}/%`,
    ]),
  );
  const series = {};
  for (const { shelf, body } of rows) {
    const key = /\/(?:series|exports)\/(\d+\/\d+)$/.exec(shelf)?.[1];
    if (key) series[key] = [...(series[key] ?? []), JSON.parse(body)];
  }
  return series;
}

export const said = (notes) =>
  notes.map(({ record, field, code }) => [record, field, code].filter(Boolean).join(' '));

/** Call it inside a suite. Gives the way to make a company. */
export function issuers(newCompany) {
  let standIn;
  let realms = 0;
  const proxies = [];
  beforeEach(() => {
    vi.useFakeTimers({ toFake: ['Date'], now: new Date(`${TODAY}T15:00:00Z`), shouldAdvanceTime: true });
  });
  afterEach(async () => {
    await Promise.all(proxies.splice(0).map((proxy) => proxy.close()));
    vi.useRealTimers();
    vi.unstubAllEnvs();
  });
  afterAll(() => standIn?.close());

  return async ({ environment = 'homologation', more = {} } = {}) => {
    const company = await newCompany();
    const { visit } = company;
    const { store, companyId } = visit;
    standIn ??= await startStandIn({ store });
    const hooks = {};
    let realm;
    let proxy;
    /** Puts another ARCA, or the one of `other`, at the company's addresses. */
    async function moveTo(other = `/realm${++realms}-`) {
      realm = other;
      proxy = await faultyProxy(standIn.url + realm, {
        choose: (entry) => hooks.choose?.(entry),
        afterward: (entry) => hooks.afterward?.(entry),
      });
      proxies.push(proxy);
      for (const [name, value] of Object.entries(proxy.variables)) vi.stubEnv(name, value);
    }
    await moveTo();
    const entry = { slot: 'any', ...testCertificate(TAX_IDS.AR).signer, author: 'test', now: new Date() };
    await store.write((session) =>
      saveCertificate(session, { store, companyId, dataFolder: store.dataFolder }, entry),
    );
    await company.load({ ...MASTERS, ...more });
    if (environment) await company.run('configure-fiscal', { environment, pointOfSale: 3 });
    const operation = (name) => operationOf(visit.catalog.process(name));

    return Object.assign(company, {
      hooks,
      moveTo,
      realm: () => realm,
      proxy: () => proxy,
      bill: (rows) => company.load({ 'sales-invoices': rows }),
      pushInvoices: (rows) => pushRows(company, { 'sales-invoices': rows }, { overwrite: true }),
      submit: (request = {}) => submission(visit, request),
      inBackground: () => carryOn(visit),
      status: () => fiscalStatus(visit),
      atArca: () => recordsIn(store, realm),
      calls: (name = SEND) => proxy.log.filter((each) => each.operation === name),
      /** Spoils the next calls of one operation, each with its fault. */
      spoil(name, ...faults) {
        hooks.choose = (each) => (each.operation === name ? faults.shift() : null);
      },
      /** Each invoice as `reference status number`. */
      async standing() {
        const rows = await company.report('sales-documents');
        return rows.map((row) => [row.reference, row.fiscalStatus, row.number].filter(Boolean).join(' '));
      },
      async operate(name, parameters = {}) {
        const { act, consult, plan } = operation(name);
        if (act) return act(visit, parameters);
        const answer = await consult(visit, parameters);
        return commit(visit, (desk) => plan(desk, parameters, answer));
      },
      async foresee(name, parameters = {}) {
        const answer = await operation(name).consult?.(visit, parameters);
        return company.read(async (desk) => {
          const plan = await operation(name).plan(desk, parameters, answer);
          return { ...(await summaryOf(desk, plan)), changes: await collect(plannedChanges(desk, plan)) };
        });
      },
    });
  };
}

export const later = (milliseconds) => vi.setSystemTime(Date.now() + milliseconds);
export const DAY = 86_400_000;

export const refusalOf = (promise) =>
  promise.then(
    () => 'not refused',
    (error) => error.problem?.code ?? Promise.reject(error),
  );

/** ARCA falls silent from the next sending on, which is spoilt so. */
export function silenceAfter(company, fault) {
  const before = company.calls().length;
  company.hooks.choose = ({ operation }) => {
    if (company.calls().length === before) return null;
    return operation === SEND ? fault : 'drop-request';
  };
}

/** The standing of `F1`, `F2`… once they have the first numbers. */
export const numbered = (count) =>
  Array.from({ length: count }, (_, index) => `F${index + 1} authorized A 0003-0000000${index + 1}`);

export const netsAt = async (company) =>
  ((await company.atArca())['3/1'] ?? []).map(({ voucher }) => Number(voucher.net));
