import { expect, it } from 'vitest';
import { issuedVoucher } from '../../server/fiscal/arca/issued.js';
import { headerOf } from '../sales/shop.js';
import { located, withCompanies } from '../support/books.js';
import { DAY, invoice, issuers, later, refusalOf, said, TODAY } from './issuer.js';

const amounts = ({ net, exempt, untaxed, vat, otherTaxes, total }) =>
  [net, exempt, untaxed, vat, otherTaxes, total].map(Number);

withCompanies(
  'vouchers',
  (newCompany) => {
    const newIssuer = issuers(newCompany);

    it('take their class from both parties, and the amounts that the books hold', async () => {
      const company = await newIssuer({
        more: { perceptions: [{ code: 'IB', name: 'IIBB Córdoba', rate: '3', appliesTo: 'registered' }] },
      });
      await company.bill([
        invoice('FA', { quantity: '3', price: '19.99' }),
        invoice('FA', { article: 'B', quantity: '2', price: '40' }),
        invoice('FA', { article: 'X', price: '10' }),
        // Rounding the unit's net price to 1.24 would give 1,500.40.
        invoice('FB', { customer: 'CF', quantity: '1000', price: '1.5', includesVat: true }),
        invoice('FM', { customer: 'MT' }),
      ]);
      const outcome = await company.submit();
      expect(outcome).toMatchObject({
        updated: 3,
        rejected: 0,
        faults: [],
        mark: 'Not valid for tax purposes',
      });
      expect(said(outcome.warnings)).toEqual(['FM authorization arca-10217']);

      const { '3/1': classA, '3/6': classB } = await company.atArca();
      // 59.97 × 21 % = 12.59; 80 × 10.5 % = 8.40; 149.97 × 3 % = 4.50.
      expect(amounts(classA[0].voucher)).toEqual([139.97, 10, 0, 20.99, 4.5, 175.46]);
      expect(classA[0].voucher.vatRows.map(({ id }) => id)).toEqual([5, 4]);
      expect(classA[0].voucher.otherTaxRows).toMatchObject([{ id: 7, description: 'IIBB Córdoba' }]);
      expect(amounts(classB[0].voucher)).toEqual([1239.67, 0, 0, 260.33, 0, 1500]);
      // In a batch as well as alone.
      expect(
        [...classA, ...classB].map(({ voucher }) => [voucher.vatCondition, voucher.buyer.idType]),
      ).toEqual([
        [1, 80],
        [6, 80],
        [5, 99],
      ]);
      expect(await headerOf(company, 'FA')).toMatchObject({
        total: '175.46',
        number: 'A 0003-00000001',
        authorization: classA[0].code,
        authorizationDue: '2026-12-19',
        fiscalEnvironment: 'homologation',
        fiscalMessage: 'Not valid for tax purposes.',
      });
      const [{ id }] = await company.read((desk) =>
        desk.stored.where(desk.catalog.stored('sales-invoices'), 'reference', ['FM']),
      );
      const issued = await company.read((desk) => issuedVoucher(desk, id));
      expect(issued).toMatchObject({
        code: classA[1].code,
        kind: 'CAE',
        pointOfSale: 3,
        voucher: { number: 2, total: '121' },
      });
      expect(issued.request).toContain('FECAESolicitar');
      expect(await company.discrepancies()).toEqual([]);
    });

    it('are class C for a monotributo issuer, and types 51 to 53 when subject to withholding', async () => {
      const company = await newIssuer();
      await company.load({ 'arca-settings': [{ subjectToWithholding: true }] });
      await company.bill([
        invoice('F1'),
        { reference: 'N1', type: 'NC', invoice: 'F1', article: 'A', quantity: '1' },
      ]);
      await company.submit();
      await company.load({ company: [{ taxStatus: 'monotributo' }] });
      await company.bill([invoice('F2'), invoice('F2', { article: 'X', price: '5' })]);
      await company.submit();
      const records = await company.atArca();
      expect(Object.keys(records).sort()).toEqual(['3/11', '3/51', '3/53']);
      expect(amounts(records['3/11'][0].voucher)).toEqual([105, 0, 0, 0, 0, 105]);
    });

    it('give the period and due date of services, and a foreign currency with its rate', async () => {
      const company = await newIssuer();
      await company.load({ 'arca-settings': [{ concept: 'services', servicePeriod: 'previous' }] });
      await company.bill([
        invoice('S1', { date: '2026-12-01', terms: '30' }),
        invoice('S2', { concept: 'both', serviceFrom: '2026-12-01', serviceTo: '2026-12-05' }),
        invoice('D1', { concept: 'goods', currency: 'USD', exchangeRate: '1010.5' }),
        // The stand-in's official rate is 1,000.
        invoice('D2', { currency: 'USD', exchangeRate: '1010.5', paidInCurrency: true }),
        invoice('D3', { currency: 'USD', exchangeRate: '10' }),
      ]);
      expect(said((await company.submit()).faults)).toEqual([
        'D2 exchangeRate arca-10038',
        'D3 exchangeRate arca-10119',
      ]);
      const [first, second, third] = (await company.atArca())['3/1'].map(({ voucher }) => voucher);
      expect(first).toMatchObject({
        concept: 2,
        servicePeriod: { from: '2026-11-01', to: '2026-11-30' },
        dueDate: '2026-12-31',
      });
      expect(second).toMatchObject({
        concept: 3,
        servicePeriod: { from: '2026-12-01', to: '2026-12-05' },
        dueDate: TODAY,
      });
      expect(third).toMatchObject({
        concept: 1,
        currency: 'DOL',
        exchangeRate: '1010.5',
        paidInCurrency: false,
        total: '121',
      });
    });

    it("are refused here, under ARCA's code and at the cell, and use no number", async () => {
      const company = await newIssuer({
        more: { 'vat-rates': [{ rate: '19', name: 'Otra' }], currencies: [{ code: 'CHF', name: 'Francos' }] },
      });
      await company.load({
        customers: [
          { code: 'NO', name: 'Sin CUIT', taxStatus: 'registered' },
          { code: 'YO', name: 'La misma', taxId: '30712345671' },
          { code: 'TF', name: 'Fueguina', taxId: '30500000003' },
        ],
        'arca-customers': [{ customer: 'TF', vatCondition: 'law-19640' }],
      });
      await company.load({
        series: [{ code: 'CAEA', name: 'Contingencia', pointOfSale: 9 }],
        'arca-settings': [{ enrolledOn: '2026-12-03', caeaPointOfSale: 9 }],
      });
      const cases = [
        [{ date: '2026-12-03' }, 'date arca-10016'],
        [{ date: '2026-12-20', concept: 'services' }, 'date arca-10016'],
        [{ customer: 'NO' }, 'customer arca-10013'],
        [{ customer: 'YO' }, 'customer arca-10069'],
        [{ customer: 'TF' }, 'customer arca-10243'],
        [{ customer: 'CF', price: '10000000', includesVat: true }, 'customer arca-10015'],
        [{ customer: null, buyerName: 'De paso', buyerTaxId: '23000000000' }, 'perception arca-10067'],
        [{ vatRate: '19' }, 'vatRate arca-10019'],
        [{ price: '0.01' }, 'vatRate arca-10018'],
        [{ currency: 'CHF', exchangeRate: '1500' }, 'currency arca-10037'],
        [{ currency: 'USD', exchangeRate: '1000.1234567' }, 'exchangeRate arca-10056'],
        [{ concept: 'services', serviceTo: TODAY }, 'serviceFrom arca-10031'],
        [{ concept: 'services', serviceFrom: TODAY }, 'serviceTo arca-10033'],
        [{ concept: 'services', serviceFrom: TODAY, serviceTo: '2026-12-01' }, 'serviceTo arca-10032'],
        [{ type: 'NC' }, 'invoice arca-10197'],
        [{ type: 'ND', serviceFrom: '2026-12-01', serviceTo: '2026-12-31' }, 'serviceTo arca-10208'],
        [{ type: 'ND', creditInvoice: 'yes' }, 'invoice arca-10153'],
        [{ date: '2026-12-02', concept: 'services' }, 'date not-enrolled'],
        [{ series: 'CAEA' }, 'series arca-10005'],
        [{ customer: 'EX', incoterm: 'FOB' }, 'customer export-destination'],
      ];
      const good = [
        invoice('G1', { date: '2026-12-04' }),
        invoice('G2', { customer: 'CF', price: '9999999.99', includesVat: true }),
      ];
      const expected = cases.map(([, fault], index) => `R${index} ${fault}`).sort();
      const pushed = await company.bill([
        ...cases.map(([cells], index) => invoice(`R${index}`, cells)),
        ...good,
      ]);
      expect(said(pushed.warnings).sort()).toEqual(expected);

      const foreseen = await company.submit({ dryRun: true });
      expect(said(foreseen.faults).sort()).toEqual(expected);
      expect(foreseen).toMatchObject({ updated: 2, rejected: cases.length, changeset: null });
      expect(company.proxy().log).toEqual([]);

      const outcome = await company.submit();
      expect(said(outcome.faults).sort()).toEqual(expected);
      expect((await company.standing()).filter((row) => !row.endsWith('rejected'))).toEqual([
        'G1 authorized A 0003-00000001',
        'G2 authorized B 0003-00000001',
      ]);
      expect(company.calls()).toHaveLength(2);
      expect((await headerOf(company, 'R0')).fiscalMessage).toMatch(/^ARCA 10016: .*Fix "Date"/);

      await company.pushInvoices([invoice('R0', { date: TODAY, line: 1 })]);
      expect(await headerOf(company, 'R0')).toMatchObject({ fiscalStatus: 'pending', fiscalMessage: null });
      await company.load({ customers: [{ code: 'NO', taxId: '30500000003' }] });
      await company.run('retry-invoices', { invoices: 'r2' });
      expect(await company.submit()).toMatchObject({
        updated: 2,
        faults: [],
        warnings: [{ code: 'rejected-earlier' }],
      });
    });

    it('draw no warnings, and are not sent, until the company is configured', async () => {
      const company = await newIssuer({ environment: null });
      const sheet = (reference) => ({
        'sales-invoices': [
          ['reference', 'customer', 'date', 'article', 'quantity', 'price'],
          [reference, 'RI', '2026-11-02', 'A', 1, 100],
        ],
      });
      expect((await company.push(sheet('F1'))).warnings).toEqual([]);
      expect(await refusalOf(company.submit())).toBe('not-configured');
      expect((await company.status()).attention).toMatchObject([
        { code: 'not-configured', process: 'configure-fiscal' },
      ]);
      await company.run('configure-fiscal', { environment: 'homologation' });
      expect(located((await company.push(sheet('F2'))).warnings)).toEqual(['C2 arca-10016']);
      expect(company.proxy().log).toEqual([]);
    });

    it('warn of a future date, which then holds the series back', async () => {
      const company = await newIssuer();
      expect(said((await company.bill([invoice('F1', { date: '2026-12-11' })])).warnings)).toEqual([
        'F1 date post-dated',
      ]);
      await company.submit();
      await company.bill([invoice('F2')]);
      const { faults } = await company.submit();
      expect(faults).toMatchObject([
        { record: 'F2', code: 'arca-10016', message: expect.stringContaining('2026-12-11') },
      ]);
      expect(company.calls()).toHaveLength(1);
      later(21 * DAY);
      expect(said((await company.bill([invoice('F3', { date: '2027-01-02' })])).warnings)).toEqual([
        'F3 date arca-10152',
      ]);
    });

    it('send a note after what it cites, and never credit more than that', async () => {
      const company = await newIssuer();
      const note = (reference, cited, price, type = 'NC') =>
        invoice(reference, { type, invoice: cited, price, movesStock: false });
      await company.bill([
        note('N1', 'F1', '60'),
        note('N2', 'F1', '50'),
        note('N3', 'F1', '0.1'),
        note('D1', 'F1', '10', 'ND'),
        note('D2', 'D1', '1', 'ND'),
        invoice('F1'),
        invoice('OLD', { date: '2026-10-01', number: 'A 0001-00000077', authorization: '12345678901234' }),
        note('N4', 'OLD', '100'),
        invoice('BAD', { date: '2026-11-01' }),
        note('N5', 'BAD', '1'),
      ]);
      const foreseen = await company.submit({ dryRun: true });
      const outcome = await company.submit();
      expect(said(foreseen.faults).sort()).toEqual(said(outcome.faults).sort());
      expect(said(outcome.faults).sort()).toEqual(['BAD date arca-10016', 'N3 total credit-above-invoice']);
      expect(said(outcome.warnings)).toEqual(['N5 invoice awaits-invoice']);
      const { '3/2': debits, '3/3': credits } = await company.atArca();
      const cited = ({ voucher }) =>
        voucher.associated.map(({ type, pointOfSale, number }) => `${type}/${pointOfSale}/${number}`).join();
      expect(debits.map(cited)).toEqual(['1/3/1', '2/3/1']);
      expect(credits.map(cited)).toEqual(['1/3/1', '1/3/1', '1/1/77']);
      const calls = company.proxy().log.length;
      await company.inBackground();
      expect(company.proxy().log).toHaveLength(calls);
    });
  },
  { databases: ['sqlite'] },
);
