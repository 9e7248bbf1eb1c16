import { expect, it } from 'vitest';
import { withArca } from '../../server/fiscal/arca/authority.js';
import { Run } from '../../server/fiscal/outbox/run.js';
import { Sender } from '../../server/fiscal/outbox/sender.js';
import { headerOf } from '../sales/shop.js';
import { withCompanies } from '../support/books.js';
import {
  invoice,
  invoices,
  issuers,
  netsAt,
  numbered,
  refusalOf,
  SEND,
  said,
  silenceAfter,
} from './issuer.js';

withCompanies('reconciling', (newCompany) => {
  const newIssuer = issuers(newCompany);

  /** Another system, or these books before a restore, on the same point of sale. */
  async function elsewhere(company, rows) {
    const other = await newIssuer();
    await other.moveTo(company.realm());
    await other.bill(rows);
    await other.submit();
    await company.moveTo(company.realm());
  }

  it("goes on after another system's numbers, but stops at one that looks like its own", async () => {
    const company = await newIssuer();
    await company.bill(invoices(1));
    await company.submit();
    await elsewhere(company, [invoice('Z', { price: '7' })]);
    await company.bill(invoices(1, 3));
    expect(said((await company.submit()).warnings)).toEqual(['numbers-used-elsewhere']);

    await elsewhere(company, invoices(1, 4));
    await company.bill(invoices(2, 4));
    expect(await company.submit({ invoices: ['F5'] })).toMatchObject({
      updated: 0,
      faults: [{ code: 'lookalikes-at-authority', message: expect.stringContaining('F4 = 4') }],
    });
    const [{ process, parameters }] = (await company.status()).attention;
    expect(await refusalOf(company.operate(process, parameters))).toBe('required');
    await company.operate(process, { ...parameters, lookalikes: 'same' });
    await company.submit();
    expect(await company.standing()).toEqual(numbered(5).toSpliced(1, 1));
    expect(await netsAt(company)).toEqual([101, 7, 103, 104, 105]);
    expect((await headerOf(company, 'F4')).authorization).toBe((await company.atArca())['3/1'][3].code);
  });

  it("never takes the CAE of another's voucher under its number", async () => {
    const company = await newIssuer();
    await company.bill(invoices(1));
    silenceAfter(company, 'drop-request');
    await company.submit();
    company.hooks.choose = undefined;
    await elsewhere(company, [invoice('Z', { price: '7' })]);
    expect(said((await company.submit()).faults)).toEqual(['number-taken-at-authority']);
    expect(await headerOf(company, 'F1')).toMatchObject({ fiscalStatus: 'unknown', authorization: null });
    expect(await company.report('fiscal-series')).toMatchObject([{ state: 'stopped', unanswered: 1 }]);
    expect((await company.foresee('resume-sending')).committable).toBe('whole');
    await company.operate('resume-sending');
    await company.inBackground();
    expect(await company.standing()).toEqual(['F1 pending']);
    await company.submit();
    expect(await company.standing()).toEqual(['F1 authorized A 0003-00000002']);
  });

  it('leaves to a person an equal voucher that took its number before its only try', async () => {
    const [company, other] = [await newIssuer(), await newIssuer()];
    await other.moveTo(company.realm());
    await other.bill(invoices(1));
    await company.moveTo(company.realm());
    await company.bill(invoices(2));
    company.hooks.choose = async ({ operation }) => {
      if (operation !== SEND) return;
      company.hooks.choose = undefined;
      await other.submit();
    };
    expect(said((await company.submit()).faults)).toEqual(['lookalikes-at-authority']);
    expect(await company.standing()).toEqual(['F1 pending', 'F2 pending']);
    await company.operate('resume-sending', { lookalikes: 'different' });
    await company.submit();
    expect(await netsAt(company)).toEqual([101, 101, 102]);
  });

  it('does not take a real document to homologation, though its run began there', async () => {
    const company = await newIssuer();
    const run = new Run(company.visit);
    await withArca(run, true, async (_link, authority) => {
      await company.run('configure-fiscal', { environment: 'production' });
      await company.bill(invoices(1));
      await company.moveTo();
      silenceAfter(company, 'drop-request');
      await company.submit();
      company.hooks.choose = undefined;
      await new Sender(run, authority, { atOnce: true, asks: 'all' }).work();
    });
    expect([run.requests, await company.standing()]).toEqual([0, ['F1 unknown A 0003-00000001']]);
  });

  it('keeps tests apart from production, in numbers and in what they say', async () => {
    const company = await newIssuer();
    await company.bill(invoices(2));
    await company.submit();
    const moved = await company.run('configure-fiscal', { environment: 'production' });
    expect(said(moved.warnings)).toEqual(['testDocuments test-documents']);
    await company.moveTo();
    await company.bill([...invoices(1, 3), invoice('N1', { type: 'NC', invoice: 'F1' })]);
    expect(await company.submit()).toMatchObject({
      mark: null,
      faults: [{ record: 'N1', code: 'other-environment' }],
    });
    expect(await headerOf(company, 'F3')).toMatchObject({
      number: 'A 0003-00000001',
      fiscalEnvironment: 'production',
      fiscalMessage: null,
    });
    expect(await headerOf(company, 'F1')).toMatchObject({
      number: 'A 0003-00000001',
      fiscalMessage: 'Not valid for tax purposes.',
    });
    expect(said((await company.undo(moved.changeset)).faults)).toEqual(['environment already-in-production']);

    await company.run('configure-fiscal', { environment: 'production', testDocuments: 'pending' });
    await company.submit();
    expect(await netsAt(company)).toEqual([103, 101, 102]);
    await company.moveTo();
    await company.bill(invoices(1, 4));
    expect(said((await company.submit()).faults)).toEqual(['authority-behind']);
    await company.operate('resume-sending');
    expect(said((await company.submit()).faults)).toEqual(['authority-behind']);
  });
});
