import { expect, it } from 'vitest';
import { located, withCompanies } from '../support/books.js';
import {
  debtorsOf,
  edit,
  entryOf,
  faultsOf,
  invoice,
  listed,
  push,
  receipt,
  remove,
  reported,
  said,
  unsettled,
} from './debtors.js';

const allocated = (company) => listed(company, 'allocations', 'applied', 'instalment', 'amount');

const TWO_INVOICES = {
  'sales-invoices': [
    invoice('A', '100', { date: '2026-02-01', dueDate: '2026-03-01' }),
    invoice('B', '200', { date: '2026-01-15', dueDate: '2026-04-01' }),
  ],
};

withCompanies('receipts', (newCompany) => {
  it.each([
    ['AR', '0001-00000001'],
    ['PE', '0001-00000001'],
    ['ES', '20260A000001'],
  ])('need four columns in a new company of %s, in the file of their invoices', async (country, number) => {
    const company = await newCompany(country);
    const sheets = {
      Recibos: [
        ['Recibo', 'Fecha', 'Cliente', 'Importe'],
        ['R1', '2026-05-04', 'C1', 250],
      ],
      Clientes: [
        ['Código', 'Nombre'],
        ['C1', 'Cliente Uno'],
      ],
      Facturas: [
        [
          'Referencia',
          'Fecha',
          'Cliente',
          'Descripción',
          'Cantidad',
          'Precio',
          'IVA incluido',
          'Vencimiento',
        ],
        ['B', '2026-01-15', 'C1', 'Servicio', 1, 200, true, '2026-04-01'],
        ['A', '2026-02-01', 'C1', 'Servicio', 1, 100, true, '2026-03-01'],
      ],
    };
    expect((await company.push(sheets)).faults).toEqual([]);
    expect((await allocated(company)).sort()).toEqual(['R1/REC A-01 100', 'R1/REC B-01 150']);
    expect(await listed(company, 'sales-invoices', 'reference', 'balance', 'state')).toEqual([
      'A 0 settled',
      'B 50 pending',
    ]);
    expect(await listed(company, 'receipts', 'number', 'account', 'total', 'onAccount')).toEqual([
      `${number} CAJA 250 0`,
    ]);
    expect(await company.push(sheets)).toMatchObject({ changeset: null, faults: [] });
    expect(await company.discrepancies()).toEqual([]);
  });

  it('spend their amount in the order asked for', async () => {
    const sold = (reference, date, dueDate) => invoice(reference, '100', { date, dueDate });
    const company = await debtorsOf(newCompany, {
      'sales-invoices': [
        sold('A', '2026-03-01', '2026-04-01'),
        sold('B', '2026-04-01', '2026-12-01'),
        sold('C', '2026-05-01', '2026-09-01'),
        sold('D', '2026-01-01', '2026-06-01'),
        sold('E', '2026-08-01', '2026-09-30'),
        sold('F', '2026-06-01', '2026-10-20'),
        sold('LATER', '2026-09-16', '2026-12-31'),
      ],
    });
    for (const [allocation, paid] of Object.entries({
      'oldest-due': ['A-01'],
      'newest-due': ['B-01'],
      'newest-overdue': ['C-01'],
      'oldest-issued': ['D-01'],
      'newest-issued': ['E-01'],
      'nearest-due': ['F-01'],
      'on-account': [],
    })) {
      const cells = { allocation, cheque: '1', chequeDate: '2026-10-15' };
      const { changeset } = await company.load({ receipts: [receipt('R', '100', cells)] });
      expect(await listed(company, 'allocations', 'instalment'), allocation).toEqual(paid);
      await company.undo(changeset);
    }
  });

  it('post each tender, and serve first the rows that name an invoice', async () => {
    const company = await debtorsOf(newCompany, TWO_INVOICES);
    const { warnings } = await company.load({
      receipts: [
        receipt('R', '150', { account: 'BANCO' }),
        receipt('R', '90', { invoice: 'A', cheque: '77', bank: 'Banco Ejemplo' }),
        receipt('R', '15', { invoice: 'A', account: 'RET-IIBB', certificate: '0001-55' }),
      ],
    });
    expect(said(warnings)).toEqual(['amount left-on-account']);
    expect(await entryOf(company, 'receipts', 'R')).toEqual([
      '11102 150',
      '11103 90',
      '11405 15',
      '11301 -255',
    ]);
    expect(await unsettled(company)).toEqual(['B-01 50 pending', 'R/REC -5 pending']);
    expect(
      await reported(
        company,
        'withholdings-suffered',
        {},
        'account',
        'taxId',
        'certificate',
        'invoice',
        'amount',
      ),
    ).toEqual(['RET-IIBB 30500000003 0001-55 A 15']);
  });

  it("go to the customer's account, else that of the terms, else cash", async () => {
    const company = await debtorsOf(newCompany, {
      'payment-terms': [{ code: 'T', name: 'T', account: 'TARJETAS', days: 0 }],
      customers: [
        { code: 'C1', remitTo: 'BANCO', terms: 'T' },
        { code: 'C2', terms: 'T' },
      ],
      receipts: [
        ...['C1', 'C2', 'CL'].map((customer) => receipt(customer, '1', { customer })),
        receipt('T', '1', { customer: 'CL', bank: 'Banco Ejemplo' }),
      ],
    });
    expect(await listed(company, 'receipts', 'account')).toEqual(['BANCO', 'TARJETAS', 'CAJA', 'BANCO']);
    const dated = { receipts: [receipt('D', '1', { chequeDate: '2026-12-01' })] };
    expect(await faultsOf(company, dated)).toEqual(['chequeDate cheque-number']);
  });

  it('say at its cell what is wrong', async () => {
    const company = await debtorsOf(newCompany, {
      ...TWO_INVOICES,
      receipts: [receipt('R0', '100', { number: '9' })],
    });
    const { faults } = await company.push({
      Recibos: [
        ['Referencia', 'Cliente', 'Importe', 'Factura', 'Cuota', 'Cuenta', 'Certificado', 'Número', 'Moneda'],
        ['R1', 'C2', 10, 'B'],
        ['R2', 'C1', 10, 'A'],
        ['R3', 'C1', 10, 'B', 2],
        ['R4', 'C1', 10, null, null, 'CHEQUES'],
        ['R5', 'C1', 10, null, null, null, '123'],
        ['R6', 'C1', 10, null, null, null, null, '9'],
        ['R7', 'C1', 10, null, null, null, null, null, 'USD'],
        ['R8', 'C1'],
        ['R9', 'C1', -5],
      ],
    });
    expect(faults.map(({ code }) => code).sort()).toEqual(
      [
        'other-customer',
        'nothing-owed',
        'nothing-owed',
        'cheque-number',
        'certificate-account',
        'number-taken',
        'no-exchange-rate',
        'required',
        'out-of-range',
      ].sort(),
    );
    expect(located(faults)).toEqual(
      expect.arrayContaining([
        'D2 other-customer',
        'D3 nothing-owed',
        'G6 certificate-account',
        'H7 number-taken',
        'C9 required',
      ]),
    );
  });

  it('are allocated again only when something material changes', async () => {
    const company = await debtorsOf(newCompany, {
      ...TWO_INVOICES,
      receipts: [receipt('R', '150', { allocation: 'on-account' })],
    });
    await company.run('allocate', { document: 'r', invoice: 'B', amount: '120' });
    await edit(company, 'receipts', 'R', { notes: 'En mano', account: 'BANCO' });
    expect(await allocated(company)).toEqual(['R/REC B-01 120']);
    expect(await entryOf(company, 'receipts', 'R')).toEqual(['11102 150', '11301 -150']);
    const { changeset } = await edit(company, 'receipts', 'R', { amount: 110, allocation: 'oldest-due' });
    expect(await unsettled(company)).toEqual(['B-01 190 pending']);
    expect((await company.undo(changeset)).faults).toEqual([]);
    expect(await unsettled(company)).toEqual(['A-01 100 pending', 'B-01 80 pending', 'R/REC -30 pending']);
    expect((await remove(company, 'receipts', 'R')).faults).toEqual([]);
    expect(await unsettled(company)).toEqual(['A-01 100 pending', 'B-01 200 pending']);
    expect(await company.discrepancies()).toEqual([]);
  });

  it('allocate credit notes and what is on account, never beyond a balance', async () => {
    const company = await debtorsOf(newCompany, {
      'sales-invoices': [...TWO_INVOICES['sales-invoices'], invoice('NC', '130', { type: 'NC' })],
      receipts: [receipt('R', '500', { allocation: 'on-account' })],
    });
    const { faults } = await company.run('allocate', { document: 'NC', invoice: 'A', amount: '130' });
    expect(faults).toMatchObject([{ code: 'over-allocated', message: expect.stringContaining('100.00') }]);
    await company.run('allocate', {});
    expect((await allocated(company)).sort()).toEqual(['NC-01 A-01 100', 'NC-01 B-01 30', 'R/REC B-01 170']);
    expect(said((await remove(company, 'sales-invoices', 'NC')).faults)).toContain('reference is-allocated');
    await company.run('unallocate', { document: 'NC' });
    expect(await unsettled(company)).toEqual([
      'A-01 100 pending',
      'B-01 30 pending',
      'NC-01 -130 pending',
      'R/REC -330 pending',
    ]);
  });

  it('cannot be redone over a later payment, or onto an invoice that has changed hands', async () => {
    const company = await debtorsOf(newCompany, TWO_INVOICES);
    const first = await company.load({ receipts: [receipt('R1', '100', { invoice: 'A' })] });
    const undone = await company.undo(first.changeset);
    const second = await company.load({ receipts: [receipt('R2', '60', { invoice: 'A' })] });
    expect((await company.undo(undone.changeset)).faults).toMatchObject([
      { code: 'over-allocated', message: expect.stringContaining('"R2"') },
    ]);
    await company.undo(second.changeset);
    await edit(company, 'sales-invoices', 'A', { customer: 'C2' });
    expect((await company.undo(undone.changeset)).faults).toMatchObject([{ code: 'allocation-mismatch' }]);
  });

  it('cannot pay one instalment twice at the same moment', async () => {
    const company = await debtorsOf(newCompany, TWO_INVOICES);
    const outcomes = await Promise.all(
      ['R1', 'R2'].map((reference) =>
        push(company, { receipts: [receipt(reference, '100', { invoice: 'A' })] }),
      ),
    );
    expect(outcomes.flatMap(({ faults }) => said(faults))).toEqual(['invoice nothing-owed']);
  });

  it('heed their own closing date, in an undo too', async () => {
    const company = await debtorsOf(newCompany, TWO_INVOICES);
    const { changeset } = await company.load({ receipts: [receipt('R', '10')] });
    await company.load({ 'collection-settings': [{ closedUntil: '2026-09-15' }] });
    expect(await faultsOf(company, { receipts: [receipt('R2', '10')] })).toEqual(['date receipts-closed']);
    expect(said((await edit(company, 'receipts', 'R', { amount: 20 })).faults)).toEqual([
      'date receipts-closed',
    ]);
    expect(said((await company.undo(changeset)).faults)).toEqual(['date receipts-closed']);
    await company.load({
      'sales-invoices': [invoice('C', '1')],
      receipts: [receipt('R2', '10', { date: '2026-09-16' })],
    });
  });
});
