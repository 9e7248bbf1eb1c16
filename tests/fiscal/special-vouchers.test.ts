import { expect, it } from 'vitest';
import { headerOf } from '../sales/shop.js';
import { withCompanies } from '../support/books.js';
import { DAY, invoice, invoices, issuers, later, refusalOf, said, TODAY } from './issuer.js';

const CBU = '2850590940090418135201';

withCompanies('special vouchers', (newCompany) => {
  const newIssuer = issuers(newCompany);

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

  it('hold the notes of a credit invoice to their own rules', async () => {
    const company = await newIssuer();
    await company.load({ 'arca-settings': [{ cbu: CBU, transmission: 'ADC' }] });
    const note = (reference, cells) =>
      invoice(reference, { type: 'NC', invoice: 'F1', price: '1', movesStock: false, ...cells });
    await company.bill([invoice('F1', { creditInvoice: 'yes' }), invoice('F2'), note('D1', { type: 'ND' })]);
    await company.submit();
    await company.bill([
      note('N1', { creditInvoice: 'annulment' }),
      note('R1', { creditInvoice: 'annulment', type: 'ND' }),
      note('R2', { date: '2026-12-08' }),
      note('R3', { date: '2026-12-10' }),
      note('R4', { invoice: 'D1' }),
      note('R5', { invoice: 'F2', creditInvoice: 'yes' }),
      note('R6', { type: 'ND', currency: 'USD', exchangeRate: '1000' }),
      invoice('R7', { creditInvoice: 'annulment' }),
    ]);
    expect(said((await company.submit()).faults).sort()).toEqual([
      'R1 creditInvoice arca-10186',
      'R2 date arca-10159',
      'R3 date arca-10016',
      'R4 invoice arca-10156',
      'R5 invoice arca-10040',
      'R6 currency arca-10181',
      'R7 creditInvoice arca-10171',
    ]);
    expect((await company.atArca())['3/203']).toMatchObject([
      { voucher: { optionals: [{ id: '22', value: 'S' }] } },
    ]);
    const overdue = await company.bill([invoice('R8', { creditInvoice: 'yes', date: '2026-12-08' })]);
    expect(said(overdue.warnings)).toEqual(['R8 dueDate arca-10164']);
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
