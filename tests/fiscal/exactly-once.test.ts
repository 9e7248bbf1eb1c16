// The real command, killed at each step, behind a network that drops, delays and garbles.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { describe, expect, it } from 'vitest';
import { startStandIn } from '../../server/fiscal/arca/stand-in/server.js';
import { Store } from '../../server/store/store.js';
import { testCertificate } from '../support/arca.js';
import { TAX_IDS } from '../support/books.js';
import { temporaryLocation } from '../support/databases.js';
import { FAULT_NAMES, faultyProxy } from '../support/faulty-proxy.js';
import { newInstallation, PLANILLA } from '../support/installation.js';
import { machine } from '../support/machine.js';
import { recordsIn, SEND } from './issuer.js';

const INVOICES = 1000;
const NOTES = 40;
const SEED = Number(process.env.PLANILLA_TEST_SEED ?? 1);
/** Small batches give many more moments to fail at. */
const BATCH = 20;

/** Before the request lands; after it has, unheard; and a moment after the reply, while that is being written. */
const DEATHS = [
  ['after', 'loginCms'],
  ['after', 'FECompUltimoAutorizado'],
  ['before', SEND],
  ['before', 'FECompConsultar'],
  ['after', SEND],
  ['after', 'FECompConsultar'],
  ['writing', SEND],
];

/** The net tells each document from the rest: F7's is 1,007, and N7's is 7. */
function salesSheet() {
  const invoices = Array.from(
    { length: INVOICES },
    (_, index) => `F${index + 1},,,C${index % 2},Servicio,1,${1001 + index}`,
  );
  const notes = Array.from(
    { length: NOTES },
    (_, index) => `N${index + 1},NC,F${index + 1},,Ajuste,1,${index + 1}`,
  );
  return ['reference,type,invoice,customer,description,quantity,price', ...invoices, ...notes].join('\n');
}

async function prepare(planilla) {
  const { cert, key } = testCertificate(TAX_IDS.AR);
  await planilla.init();
  await planilla.json(
    'certificate',
    'import',
    '--cert',
    planilla.file('cert.pem', cert),
    '--key',
    planilla.file('key.pem', key),
  );
  await planilla.json(
    'run',
    'configure-fiscal',
    '--set',
    'environment=homologation',
    '--set',
    'pointOfSale=3',
  );
  await planilla.json(
    'push',
    planilla.file('customers.csv', 'code,name,taxId\nC0,Mayorista,30500000003\nC1,Vecina,'),
  );
  await planilla.json('push', planilla.file('sales-invoices.csv', salesSheet()));
}

for (const database of ['sqlite', 'postgres']) {
  describe.skipIf(database === 'postgres' && !machine.postgres)(`exactly once (${database})`, () => {
    it('gives each of 1,000 invoices one CAE, and leaves no gap', { timeout: 300_000 }, async ({
      onTestFinished,
    }) => {
      const [planilla, elsewhere] = [await newInstallation(database), await temporaryLocation()];
      const store = await Store.open(elsewhere);
      const standIn = await startStandIn({ store });
      const [proxies, children] = [[], []];
      onTestFinished(async () => {
        for (const child of children) child.kill('SIGKILL');
        await Promise.all(proxies.map((proxy) => proxy.close()));
        await standIn.close();
        await store.close();
        await Promise.all([planilla.remove(), elsewhere.remove()]);
      });
      await prepare(planilla);

      let sendings = 0;
      /** Gives its exit status, or its signal. With `spoilt`, every third sending meets the next kind of fault. */
      async function sender({ death: [moment, step] = [], spoilt = false }) {
        const dies = async (when, { operation }) => {
          if (operation !== step || when !== moment) return false;
          child.kill('SIGKILL');
          await exited;
          return true;
        };
        const proxy = await faultyProxy(standIn.url, {
          seed: `${SEED}/${proxies.length}`,
          rate: spoilt ? 0.04 : 0,
          delayMs: 150,
          async choose(entry) {
            if (await dies('before', entry)) return 'drop-request';
            if (spoilt && entry.operation === SEND && ++sendings % 3 === 0)
              return FAULT_NAMES[(sendings / 3) % FAULT_NAMES.length];
          },
          async afterward(entry) {
            entry.reply = entry.reply.replace(/RegXReq>\d+/, `RegXReq>${BATCH}`);
            await dies('after', entry);
            setTimeout(() => dies('writing', entry), 5 + (SEED % 20));
          },
        });
        proxies.push(proxy);
        const child = spawn(process.execPath, [PLANILLA, 'run', 'submit-invoices'], {
          env: { ...planilla.env, ...proxy.variables },
          stdio: 'ignore',
        });
        children.push(child);
        const exited = once(child, 'exit');
        const [status, signal] = await exited;
        return signal ?? status;
      }

      for (const death of DEATHS) expect([death, await sender({ death })]).toEqual([death, 'SIGKILL']);
      await Promise.all([
        sender({ spoilt: true, death: ['after', 'FECompConsultar'] }),
        sender({ spoilt: true }),
        sender({ spoilt: true }),
      ]);
      await Promise.all(proxies.map((proxy) => proxy.settled()));
      expect(await sender({})).toBe(0);

      const met = new Set(
        proxies.flatMap(({ log }) => log.map(({ operation, fault }) => operation === SEND && fault)),
      );
      expect(FAULT_NAMES.filter((fault) => !met.has(fault))).toEqual([]);
      const records = await recordsIn(store, '');
      expect(Object.entries(records).map(([series, issued]) => `${series} ${issued.length}`)).toEqual([
        '3/1 500',
        '3/3 20',
        '3/6 500',
        '3/8 20',
      ]);
      const atArca = Object.entries(records).flatMap(([series, issued]) =>
        issued.map(({ voucher, code }, position) => {
          const [net, letter] = [Number(voucher.net), ['3/1', '3/3'].includes(series) ? 'A' : 'B'];
          expect(voucher.number).toBe(position + 1);
          return `${net > 1000 ? `F${net - 1000}` : `N${net}`} authorized ${letter} 0003-${String(voucher.number).padStart(8, '0')} ${code}`;
        }),
      );
      const inBooks = (await planilla.json('report', 'sales-documents')).map(
        (row) => `${row.reference} ${row.fiscalStatus} ${row.number} ${row.authorization}`,
      );
      expect(inBooks.sort()).toEqual(atArca.sort());
    });
  });
}
