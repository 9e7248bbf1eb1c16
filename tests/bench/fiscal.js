// A practice company authorises 10,000 invoices. The stand-in runs in the same process, and counts in its time.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { withCompany } from './measure.js';

const INVOICES = 10_000;
const BATCH = 250;

/** Half are class A and half class B. */
function load({ planilla, folder }) {
  const push = (name, lines, created) => {
    writeFileSync(join(folder, name), lines.join('\n'));
    return planilla(['push', join(folder, name)], { created, warningCount: 0 }).seconds;
  };
  push('customers.csv', ['code,name,taxId', 'C0,Mayorista,30500000003', 'C1,Vecina,'], 2);
  const rows = Array.from(
    { length: INVOICES },
    (_, index) => `F${index},C${index % 2},Servicio,1,${100 + index}`,
  );
  return push('sales-invoices.csv', ['reference,customer,description,quantity,price', ...rows], INVOICES);
}

function submit(company) {
  const push = load(company);
  const { seconds, json } = company.planilla(['run', 'submit-invoices'], {
    updated: INVOICES,
    faultCount: 0,
  });
  if (new Set(json.documents.map(({ authorization }) => authorization)).size !== INVOICES)
    throw new Error('Some invoices share a CAE');
  return { push, seconds, requests: json.requests };
}

export async function measureFiscal(url, { runs, medians, say }) {
  const { push, unchecked, seconds, requests } = await medians(runs, async () => ({
    unchecked: await withCompany(url, load),
    ...(await withCompany(url, submit, ['--practice'])),
  }));
  say('authorise 10,000 invoices', { ours: seconds, baseline: push, against: 'pushing them' });
  say('its requests', {
    ours: requests,
    baseline: INVOICES / BATCH,
    against: 'full batches alone',
    unit: 'requests',
    bar: 1.15,
  });
  say("push them with ARCA's checks", {
    ours: push,
    baseline: unchecked,
    against: 'a company that does not send',
  });
}
