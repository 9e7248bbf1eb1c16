import { expect, it } from 'vitest';
import { withCompanies } from '../support/books.js';
import { balances, document, faultsOf, headerOf, invoices, shopOf } from './shop.js';

withCompanies('the amounts of sales invoices', (newCompany) => {
  it('post a discount apart, with exempt sales and freight', async () => {
    const company = await shopOf(newCompany, { 'sales-settings': [{ freightFollowsLines: true }] });
    const lines = [
      { article: 'A', quantity: '6' },
      { article: 'X', quantity: '4', price: '100' },
    ];
    await company.load(
      invoices(
        document('F1', { documentDiscount: '10' }, ...lines),
        document('F2', { freight: '100' }, ...lines),
      ),
    );
    expect(await company.report('sales-vat-book')).toMatchObject([
      { reference: 'F1', rate: '21', taxed: '540', vat: '113.4', exempt: '360', total: '1013.4' },
      { reference: 'F2', rate: '21', taxed: '660', vat: '138.6', exempt: '440', total: '1238.6' },
    ]);
    expect(await balances(company)).toMatchObject({ 11301: 2252, 41300: -100, 21401: -252 });
  });

  it("take the sum of the customer's discounts, and its billing address", async () => {
    const company = await shopOf(newCompany, {
      customers: [{ code: 'C1', discount: '10' }],
      'customer-discounts': [{ customer: 'C1', reason: 'Volumen', discount: '5' }],
      'customer-addresses': [
        { customer: 'C1', place: 'Oficina', address: 'Calle Falsa 1', shipping: false },
        { customer: 'C1', place: 'Planta', address: 'Ruta Falsa 2', billing: false },
      ],
    });
    const line = { article: 'A', quantity: '3', price: '19.99' };
    await company.load({ ...invoices(document('F1', {}, line)), 'delivery-notes': document('R1', {}, line) });
    expect(await headerOf(company, 'F1')).toMatchObject({
      discount: '15',
      amount: '50.97',
      address: 'Calle Falsa 1',
    });
    expect(await headerOf(company, 'R1', 'delivery-notes')).toMatchObject({ address: 'Ruta Falsa 2' });
    const third = {
      'customer-addresses': [{ customer: 'C1', place: 'Otra', address: 'x', shipping: false }],
    };
    expect(await faultsOf(company, third)).toEqual(['billing one-billing-address']);
  });

  it('in dollars keep their own rate, and post pesos', async () => {
    const company = await shopOf(newCompany, {
      'exchange-rates': [{ currency: 'USD', type: 'OFICIAL', date: '2026-03-01', rate: '1000' }],
    });
    await company.load(
      invoices(
        document(
          'F1',
          { currency: 'USD', exchangeRate: '4.76' },
          { article: 'X', quantity: '1', price: '191.01' },
        ),
        document('F2', { currency: 'USD' }, { article: 'A', quantity: '10' }),
      ),
    );
    expect(await company.report('sales-documents')).toMatchObject([
      { total: '191.01', localTotal: '909.21' },
      { net: '1', total: '1.21', localTotal: '1210' },
    ]);
    const early = document(
      'F3',
      { currency: 'USD', date: '2026-02-01' },
      { article: 'A', quantity: '1', price: '1' },
    );
    expect(await faultsOf(company, invoices(early))).toEqual(['exchangeRate no-exchange-rate']);
  });

  it("charge perceptions by province, at a customer's own rate, and above a minimum", async () => {
    const company = await shopOf(newCompany, {
      perceptions: [
        { code: 'CBA', name: 'IIBB Córdoba', rate: '3', province: 'Córdoba', minimumBase: '500' },
      ],
      customers: [{ code: 'C3', name: 'De afuera', taxId: '30600000000', province: 'Salta' }],
      'customer-perceptions': [{ customer: 'C3', perception: 'CBA', rate: '1.5' }],
    });
    const sale = (reference, header, price) =>
      document(reference, header, { article: 'S', quantity: '1', price });
    await company.load(
      invoices(
        sale('F1', {}, '1000'),
        sale('F2', {}, '499'),
        sale('F3', { customer: 'C2' }, '1000'),
        sale('F4', { customer: 'C3' }, '1000'),
        sale('F5', { perceived: '7' }, '1000'),
      ),
    );
    const rows = await company.report('sales-documents');
    expect(rows.map(({ otherTaxes, total }) => `${otherTaxes} ${total}`)).toEqual([
      '30 1240',
      '0 603.79',
      '0 1210',
      '15 1225',
      '7 1217',
    ]);
    expect((await balances(company))[21402]).toBe(-52);
    expect((await company.report('perceptions-charged')).map(({ amount }) => amount)).toEqual([
      '30',
      '15',
      '7',
    ]);
  });

  it('carry VAT according to who sells and who buys', async () => {
    const company = await shopOf(newCompany, {
      customers: [
        { code: 'EX', name: 'Fundación', taxId: '30600000000', taxStatus: 'exempt' },
        { code: 'UY', name: 'Importadora', taxStatus: 'foreign' },
      ],
    });
    // 0.50 at 21 % is 0.105, which ARCA rounds to the even cent.
    const sale = (reference, customer) =>
      document(reference, { customer }, { article: 'S', quantity: '1', price: '0.5' });
    await company.load(invoices(sale('F1', 'EX'), sale('F2', 'UY')));
    await company.load({ company: [{ taxStatus: 'monotributo' }], ...invoices(sale('F3', 'C1')) });
    expect((await company.report('sales-documents')).map(({ letter, vat }) => `${letter} ${vat}`)).toEqual([
      'B 0.1',
      'E 0',
      'C 0',
    ]);
  });

  it("earn the agent its commission, and an article's own rate wins", async () => {
    const company = await shopOf(newCompany, {
      agents: [{ code: 'V1', name: 'Zona norte', commission: '2' }],
      customers: [{ code: 'C1', agent: 'V1' }],
      'agent-commissions': [{ agent: 'V1', article: 'B', commission: '10' }],
    });
    await company.load(
      invoices(document('F1', {}, { article: 'A', quantity: '10' }, { article: 'B', quantity: '5' })),
    );
    await company.load({
      'sales-settings': [{ commissionBase: 'net' }],
      ...invoices(document('N1', { type: 'NC', invoice: 'F1' }, { article: 'A', quantity: '1' })),
    });
    // 2 % of 1,210 and 10 % of 221, less 2 % of 100.
    expect(await company.report('commissions')).toMatchObject([
      { agent: 'V1', net: '1100', commission: '44.3' },
    ]);
  });

  it('in Peru are a factura or a boleta, with IGV', async () => {
    const company = await newCompany('PE');
    await company.load({
      customers: [
        { code: 'C1', name: 'Empresa', taxId: '20123456786' },
        { code: 'C2', name: 'Persona', taxId: '12345678' },
      ],
      ...invoices(
        ...['C1', 'C2'].map((customer) =>
          document(customer, { customer }, { description: 'Servicio', price: '100' }),
        ),
      ),
    });
    expect(
      (await company.report('sales-documents')).map(({ letter, total }) => `${letter} ${total}`),
    ).toEqual(['F 118', 'B 118']);
    expect(await company.discrepancies()).toEqual([]);
  });
});
