// The outbox under an authority unlike ARCA: it answers by ticket, tells no numbers, and a refusal keeps its number.

import { expect, it } from 'vitest';
import { ArcaDocuments } from '../../server/fiscal/arca/documents.js';
import { Run } from '../../server/fiscal/outbox/run.js';
import { Sender } from '../../server/fiscal/outbox/sender.js';
import { problem } from '../../server/values/faults.js';
import { TAX_IDS, withCompanies } from '../support/books.js';
import { invoices, issuers } from './issuer.js';

withCompanies('an authority that answers later', (newCompany) => {
  const newIssuer = issuers(newCompany);

  it('is asked by ticket, and is never sent a number twice', async () => {
    const company = await newIssuer();
    const sent = [];
    const gateway = {
      prepare: async () => 250,
      isOverdue: () => false,
      send: async (_series, batch) =>
        batch.map(({ number }) => ({ kind: 'received', ticket: `T${sent.push(number)}` })),
      inquire: async (_series, { ticket }) =>
        ticket === 'T2'
          ? {
              kind: 'refused',
              spendsNumber: true,
              reasons: [{ field: null, problem: problem('no', 'No', 'No') }],
            }
          : { kind: 'accepted', grant: { code: ticket, observations: [] } },
    };
    const authority = {
      gateway,
      documents: new ArcaDocuments({ environment: 'homologation', cuit: TAX_IDS.AR }, 'en'),
    };
    const work = () => new Sender(new Run(company.visit), authority, { atOnce: true, asks: 'all' }).work();
    await company.bill(invoices(3));
    await work();
    expect(await company.standing()).toEqual([
      'F1 authorized A 0003-00000001',
      'F2 rejected',
      'F3 authorized A 0003-00000003',
    ]);
    await company.run('retry-invoices', {});
    await work();
    expect(sent).toEqual([1, 2, 3, 4]);
    expect((await company.report('sales-documents')).map(({ authorization }) => authorization)).toEqual([
      'T1',
      'T4',
      'T3',
    ]);
  });
});
