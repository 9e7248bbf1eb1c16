import { expect, it } from 'vitest';
import { issuedVoucher } from '../../server/fiscal/arca/issued.js';
import { headerOf } from '../sales/shop.js';
import { located, withCompanies } from '../support/books.js';
import { DAY, invoice, invoices, issuers, later, refusalOf, said, TODAY } from './issuer.js';

const CBU = '2850590940090418135201';
const amounts = ({ net, exempt, untaxed, vat, otherTaxes, total }) =>
  [net, exempt, untaxed, vat, otherTaxes, total].map(Number);

withCompanies('vouchers', (newCompany) => {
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
    expect([...classA, ...classB].map(({ voucher }) => [voucher.vatCondition, voucher.buyer.idType])).toEqual(
      [
        [1, 80],
        [6, 80],
        [5, 99],
      ],
    );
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
    const cases = [
      [{ date: '2026-12-03' }, 'date arca-10016'],
      [{ date: '2026-11-28', concept: 'services' }, 'date arca-10016'],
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
    await company.run('retry-invoices', { invoices: 'R2' });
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
      invoice(reference, { type, invoice: cited, price });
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
    const outcome = await company.submit();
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

  it('are credit invoices from the threshold, for customers that take them', async () => {
    const company = await newIssuer({
      more: { 'arca-customers': [{ customer: 'RI', takesCreditInvoices: true }] },
    });
    const of = (reference, price, more) =>
      invoice(reference, { price, includesVat: true, terms: '30', ...more });
    await company.bill([of('F1', '5549861.99'), of('F2', '5549862'), of('F3', '6000000')]);
    expect(said((await company.submit({ invoices: ['F1', 'f2'] })).faults)).toEqual([
      'F2 creditInvoice arca-10168',
      'F2 creditInvoice arca-10216',
    ]);
    await company.load({ 'arca-settings': [{ cbu: CBU, transmission: 'SCA' }] });
    await company.run('retry-invoices', {});
    await company.bill([invoice('N1', { type: 'NC', invoice: 'F2' })]);
    expect((await company.submit()).faults).toEqual([]);
    expect(await company.standing()).toEqual([
      'F1 authorized A 0003-00000001',
      'F2 authorized A 0003-00000001',
      'F3 authorized A 0003-00000002',
      'N1 authorized A 0003-00000001',
    ]);
    const records = await company.atArca();
    expect(records['3/201'][0].voucher).toMatchObject({
      dueDate: '2027-01-08',
      optionals: [
        { id: '2101', value: CBU },
        { id: '27', value: 'SCA' },
      ],
    });
    expect(records['3/203'][0].voucher).toMatchObject({
      optionals: [{ id: '22', value: 'N' }],
      associated: [{ type: 201, issuer: '30712345671', date: TODAY }],
    });
    expect(company.calls()).toHaveLength(4);
  });

  it('go to the export service with their lines, once though a reply is lost', async () => {
    const company = await newIssuer({
      more: { 'arca-customers': [{ customer: 'EX', destination: 'brasil' }] },
    });
    const abroad = { customer: 'EX', currency: 'USD', exchangeRate: '1000' };
    await company.bill([
      invoice('E1', {
        ...abroad,
        article: 'B',
        quantity: '2',
        price: '150',
        discount: '10',
        documentDiscount: '5',
        freight: '20',
        incoterm: 'fob',
      }),
      invoice('E2', { ...abroad, concept: 'services' }),
      invoice('E3', { ...abroad, type: 'NC', invoice: 'E1', price: '10' }),
    ]);
    company.spoil('FEXAuthorize', 'drop-reply', 'drop-request');
    expect(await company.submit()).toMatchObject({ updated: 3, faults: [] });
    const { '3/19': exported, '3/21': credited } = await company.atArca();
    // 300 − 30 = 270, less 5 % = 256.50, with 20 of freight.
    expect(exported[0].voucher).toMatchObject({
      destination: 203,
      incoterm: 'FOB',
      exportType: 1,
      total: '276.5',
    });
    expect(
      exported[0].voucher.lines.map(({ unit, discount, total }) => [unit, Number(discount), Number(total)]),
    ).toEqual([
      [1, 30, 270],
      [98, 0, 20],
      [99, 0, -13.5],
    ]);
    expect(exported.map(({ voucher }) => voucher.exportType)).toEqual([1, 2]);
    expect(credited[0].voucher.associated).toMatchObject([{ type: 19, number: 1 }]);
    expect(await headerOf(company, 'E1')).toMatchObject({
      number: 'E 0003-00000001',
      authorization: exported[0].code,
    });
  });

  it('are issued under a CAEA during an outage, never if unknown, and reported afterwards', async () => {
    const company = await newIssuer();
    expect(await refusalOf(company.operate('request-caea'))).toBe('no-caea-point-of-sale');
    await company.load({ 'arca-settings': [{ caeaPointOfSale: 9 }] });
    expect(await refusalOf(company.operate('request-caea', { date: '2026-12-16' }))).toBe('arca-15006');
    company.spoil('FECAEASolicitar', 'drop-reply');
    await company.operate('request-caea');
    await company.operate('request-caea');
    const [{ code }, other] = await company.rows('caeas');
    expect(other).toBeUndefined();

    await company.bill(invoices(1));
    company.hooks.choose = () => (company.calls().length > 0 ? 'drop-request' : null);
    await company.submit();
    await company.bill([...invoices(2, 2), invoice('N1', { type: 'NC', invoice: 'F2' })]);
    const calls = company.proxy().log.length;
    expect((await company.foresee('issue-under-caea')).changes).toHaveLength(4);
    await company.operate('issue-under-caea');
    expect(company.proxy().log).toHaveLength(calls);
    expect(await company.standing()).toEqual([
      'F1 unknown A 0003-00000001',
      'F2 authorized A 0009-00000001',
      'F3 authorized A 0009-00000002',
      'N1 authorized A 0009-00000001',
    ]);
    expect(await company.status()).toMatchObject({ unreported: 3, attention: [{ code: 'caea-unreported' }] });
    expect(await refusalOf(company.operate('declare-caea-unused', { date: TODAY }))).toBe('arca-1202');

    company.spoil('FECAEARegInformativo', 'drop-reply');
    expect((await company.submit()).faults).toEqual([]);
    const records = await company.atArca();
    expect([...records['9/1'], ...records['9/3']].map((each) => each.code)).toEqual([code, code, code]);
    expect(records['3/1']).toHaveLength(1);
    expect(await company.status()).toMatchObject({ unreported: 0, unknown: 0, attention: [] });
  });

  it("wait to report on a fortnight's first day, and declare a CAEA that was not used", async () => {
    const company = await newIssuer();
    await company.load({ 'arca-settings': [{ caeaPointOfSale: 9 }] });
    await company.operate('request-caea');
    later(7 * DAY);
    await company.operate('request-caea');
    await company.bill(invoices(1));
    await company.operate('issue-under-caea');
    expect(said((await company.submit()).faults)).toEqual(['arca-1414']);
    expect((await company.run('configure-fiscal', { environment: 'production' })).faults).toMatchObject([
      { code: 'awaiting-report' },
    ]);
    later(DAY);
    await company.inBackground();
    expect((await company.status()).attention).toMatchObject([
      { code: 'caea-unused', process: 'declare-caea-unused' },
    ]);
    company.spoil('FECAEASinMovimientoInformar', 'drop-reply');
    await company.operate('declare-caea-unused');
    expect(await company.cells('caeas', 'validFrom', 'reported', 'declaredUnusedOn')).toEqual([
      ['2026-12-01', 0, '2026-12-17'],
      ['2026-12-16', 1, null],
    ]);
  });

  it("fill a party from its CUIT, and ARCA's codes, as changesets that can be previewed and undone", async () => {
    const company = await newIssuer();
    const wanted = { table: 'suppliers', taxId: '27-11111111-7' };
    expect((await company.foresee('fill-from-cuit', wanted)).changes).toMatchObject([
      { table: 'suppliers', action: 'create' },
    ]);
    expect(await company.rows('suppliers')).toEqual([]);
    await company.operate('fill-from-cuit', wanted);
    expect(await company.cells('suppliers', 'code', 'taxStatus', 'province')).toEqual([
      ['27111111117', 'monotributo', 'CABA'],
    ]);
    const { changeset } = await company.operate('fill-from-cuit', { code: 'RI' });
    const nameOfRi = async () => (await company.rows('customers', { where: ['code=RI'] }))[0].name;
    expect(await nameOfRi()).toBe('EMPRESA DE PRÁCTICA 30500000003');
    await company.undo(changeset);
    expect(await nameOfRi()).toBe('Mayorista Uno');
    expect(await refusalOf(company.operate('fill-from-cuit', { taxId: '30500000004' }))).toBe(
      'invalid-tax-id',
    );
    expect(await refusalOf(company.operate('fill-from-cuit', { code: 'CF' }))).toBe('required');

    await company.operate('fill-from-cuit', { taxId: '33500000002', code: 'GR', creditInvoices: true });
    expect(await company.cells('arca-customers', 'customer', 'takesCreditInvoices')).toEqual([['GR', true]]);

    await company.load({
      'arca-codes': [{ list: 'currencies', code: 'DOL', name: 'Viejo', validTo: '2020-01-01' }],
    });
    expect((await company.operate('refresh-arca-codes')).faults).toEqual([]);
    expect(await company.rows('arca-codes', { where: ['code=DOL'] })).toMatchObject([
      { name: 'Dólar estadounidense', ours: 'USD', validTo: null },
    ]);
    expect((await company.operate('refresh-arca-codes')).changeset).toBeNull();
  });
});
