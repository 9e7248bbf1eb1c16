import { expect, it } from 'vitest';
import { located } from '../support/books.js';
import { codes, entry, record } from './support.js';

export function chart(newCompany) {
  it.each([
    ['AR', '11301', '21401'],
    ['PE', '1212', '40111'],
    ['ES', '430', '477'],
  ])('starts %s with a whole tree whose special accounts take entries', async (country, customers, vat) => {
    const company = await newCompany(country);
    const accounts = new Map((await company.rows('accounts')).map((each) => [each.code, each]));
    const orphans = [...accounts.values()].filter(
      ({ code, parent }) => code.length > 1 && !code.startsWith(parent),
    );
    expect(orphans).toEqual([]);
    const special = Object.fromEntries(await company.cells('special-accounts', 'role', 'account'));
    expect(Object.values(special).filter((code) => !accounts.get(code).postable)).toEqual([]);
    expect(accounts.get(special.customers)).toMatchObject({
      code: customers,
      control: 'customers',
      type: 'asset',
    });
    expect(accounts.get(special['output-vat'])).toMatchObject({ code: vat, type: 'liability' });
    expect(accounts.get(special.sales).type).toBe('income');
    expect(accounts.get(special['cost-of-sales']).type).toBe('expense');
    expect(new Set((await company.cells('journal-templates', 'code')).flat())).toEqual(
      new Set(['VTA', 'DIF', 'INT', 'AJV', 'RED', 'SI', 'COB']),
    );
  });

  it('places an account by its code, and says when it had to assume a type', async () => {
    const company = await newCompany();
    const sheet = {
      Cuentas: [
        ['Código', 'Descripción', 'Imputable'],
        ['52601', 'Viáticos', null],
        ['526', 'Viajes', 'No'],
        ['X1', 'Suelta', null],
      ],
    };
    expect(codes((await company.push(sheet)).warnings)).toEqual(['type-assumed']);
    const rows = await company.cells('accounts', 'code', 'parent', 'type');
    expect(rows.filter(([code]) => /^(526|X)/.test(code))).toEqual([
      ['526', '52', 'expense'],
      ['52601', '526', 'expense'],
      ['X1', null, 'asset'],
    ]);
    expect((await company.push(sheet)).changeset).toBeNull();
  });

  it('keeps the chart a tree of headings', async () => {
    const company = await newCompany();
    const { faults } = await company.push({
      accounts: [
        ['code', 'name', 'parent', 'postable', 'control'],
        ['111011', 'Caja chica', '11101', true, null],
        ['2', 'Pasivo', '211', false, null],
        ['115', 'Bienes de cambio', '11', true, null],
        ['121', 'Bienes de uso', '12', false, 'customers'],
      ],
    });
    expect(located(faults).sort()).toEqual([
      'C2 parent-not-heading',
      'C3 circular-heading',
      'D4 heading-has-accounts',
      'E5 heading-as-control',
    ]);
  });

  it('keeps a used account postable, with its control, and undeleted', async () => {
    const company = await newCompany();
    const { changeset } = await record(company, entry('A', '2026-01-05', 10, '52202', '52203'));
    const sheet = {
      accounts: [
        ['code', 'postable', 'control'],
        ['52202', false, null],
        ['52203', true, 'suppliers'],
      ],
    };
    expect(located((await company.push(sheet)).faults)).toEqual(['B2 account-in-use', 'C3 account-in-use']);
    const deletion = await company.push({
      accounts: [
        ['code', '_action'],
        ['52202', 'delete'],
      ],
    });
    expect(located(deletion.faults)).toEqual(['B2 still-referenced']);

    const undone = await company.undo(changeset);
    expect((await company.push(sheet)).faults).toEqual([]);
    expect(codes((await company.undo(undone.changeset)).faults)).toEqual(['account-is-heading']);
  });

  it("checks a bank account's digits, and gives cash to one with no account", async () => {
    const company = await newCompany();
    // 2850590: 2×7 + 8×1 + 5×3 + 0×9 + 5×7 + 9×1 + 0×3 = 81, so 9. The IBAN is the standard's own example.
    const { faults } = await company.push(
      {
        'treasury-accounts': [
          ['code', 'name', 'CBU', 'account'],
          ['B1', 'Uno', '28505909 40090418135201', null],
          ['B2', 'Dos', '2850590940090418135202', null],
          ['B3', 'Tres', '2850590840090418135201', null],
          ['B4', 'Cuatro', 'GB82 WEST 1234 5698 7654 32', '11104'],
          ['B5', 'Cinco', 'GB82 WEST 1234 5698 7654 23', null],
          ['B6', 'Seis', null, '111'],
          ['B7', 'Siete', null, '11301'],
        ],
      },
      { partial: true },
    );
    expect(located(faults)).toEqual([
      'C3 invalid-bank-number',
      'C4 invalid-bank-number',
      'C6 invalid-bank-number',
      'D7 account-is-heading',
      'D8 control-account',
    ]);
    const rows = await company.cells('treasury-accounts', 'code', 'kind', 'account', 'bankNumber');
    expect(rows.filter(([code]) => /^B\d/.test(code))).toEqual([
      ['B1', 'bank', '11101', '2850590940090418135201'],
      ['B4', 'bank', '11104', 'GB82WEST12345698765432'],
    ]);
  });
}
