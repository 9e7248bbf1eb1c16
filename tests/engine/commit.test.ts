import { expect, it } from 'vitest';
import { KeptPlans } from '../../server/changes/kept-plans.js';
import { located, withCompanies } from '../support/books.js';

withCompanies('committing', (newCompany) => {
  const FAULTY = {
    prices: [
      ['list', 'article', 'price'],
      ['1', 'A1', 10],
      ['1', 'A2', 'mucho'],
      ['1', 'A3', 30],
      ['9', 'A1', -1],
    ],
    articles: [
      ['code', 'name', 'category', 'barcode'],
      ['A1', 'Tornillo', null, '77'],
      ['A2', 'Tuerca'],
      ['A3', null, 'XX', '77'],
    ],
    'price-lists': [
      ['code', 'name'],
      ['1', 'General'],
    ],
  };

  it('returns every fault at once and writes nothing', async () => {
    const company = await newCompany();
    const outcome = await company.push(FAULTY);
    expect(outcome.faults.map(({ sheet, cell, code }) => `${sheet}!${cell} ${code}`)).toEqual([
      'articles!B4 required',
      'articles!C4 unknown-reference',
      'articles!D4 duplicate-code',
      'prices!C3 not-a-number',
      'prices!B4 rejected-reference',
      'prices!A5 unknown-reference',
      'prices!C5 out-of-range',
    ]);
    expect(outcome).toMatchObject({ changeset: null, created: 0, rejected: 4 });
    expect([await company.rows('articles'), await company.rows('price-lists')]).toEqual([[], []]);
  });

  it('with partial, commits the good records and none that rely on a rejected one', async () => {
    const company = await newCompany();
    expect(await company.push(FAULTY, { partial: true })).toMatchObject({
      changeset: 2,
      created: 4,
      rejected: 4,
    });
    expect(await company.cells('prices', 'list', 'article', 'price')).toEqual([['1', 'A1', '10']]);
  });

  it('refuses even a partial push when a whole sheet cannot be read', async () => {
    const company = await newCompany();
    const sheets = {
      units: [
        ['code', 'name'],
        ['X', 'Uno'],
      ],
      articles: [
        ['code', 'name', 'Descripción'],
        ['A', 'B', 'C'],
      ],
    };
    const outcome = await company.push(sheets, { partial: true });
    expect([outcome.changeset, located(outcome.faults)]).toEqual([null, ['C1 repeated-column']]);
  });

  it('applies a repeated request once, and refuses its key to another request', async () => {
    const company = await newCompany();
    const sheets = {
      warehouses: [
        ['code', 'name'],
        ['2', 'Norte'],
      ],
    };
    const idempotency = { key: 'k', digest: 'first' };
    const [first, second] = await Promise.all([
      company.push(sheets, { idempotency }),
      company.push(sheets, { idempotency }),
    ]);
    expect([first.changeset, second]).toEqual([2, first]);
    await expect(company.push(sheets, { idempotency: { key: 'k', digest: 'other' } })).rejects.toMatchObject({
      problem: { code: 'idempotency-key-reused' },
    });
  });

  it('loses no update when many commit at the same time', async () => {
    const company = await newCompany();
    await company.load({ articles: [{ code: 'A', name: 'Tornillo' }] });
    const sheets = await Promise.all(
      [1, 2, 3, 4, 5, 6].map(async (cost) =>
        (await company.sheet('articles')).set(0, { standardCost: cost }),
      ),
    );
    const outcomes = await Promise.all(sheets.map((sheet) => company.push(sheet)));
    const winners = outcomes.flatMap(({ changeset }, index) => (changeset ? [String(index + 1)] : []));
    expect(await company.cells('articles', 'standardCost')).toEqual([winners]);
    expect(outcomes.flatMap(({ faults }) => faults.map(({ code }) => code))).toEqual(
      Array(5).fill('conflict'),
    );
  });

  it('leaves nothing of a load that is cancelled while it writes', async () => {
    const company = await newCompany();
    company.visit.progress = async (stage, done) => {
      if (stage === 'writing' && done > 0) throw new Error('cancelled');
    };
    const rows = Array.from({ length: 2500 }, (_, index) => [`A${index}`, 'Tornillo']);
    await expect(company.push({ articles: [['code', 'name'], ...rows] })).rejects.toThrow('cancelled');
    expect(await company.rows('articles')).toEqual([]);
  });

  function keptPlans(company, owner = 'me') {
    return new KeptPlans(company.visit, { companyId: company.visit.companyId, owner }, (sheets) =>
      company.planner(sheets),
    );
  }

  it('pages a kept plan, and commits it once', async () => {
    const company = await newCompany();
    const rows = Array.from({ length: 2100 }, (_, index) => [`A${index}`, index % 2 ? 'Tornillo' : null]);
    const { id, ...plan } = await keptPlans(company).keep({ articles: [['code', 'name'], ...rows] });
    expect(plan).toMatchObject({ changeCount: 1050, faultCount: 1050, committable: 'partial' });
    const changes = await keptPlans(company).page(id, 'changes', 998, 3);
    expect(changes.items.map(({ record }) => record)).toEqual(['A1997', 'A1999', 'A2001']);
    expect(located((await keptPlans(company).page(id, 'faults', 1049, 10)).items)).toEqual([
      'B2100 required',
    ]);

    await expect(keptPlans(company, 'another').commit(id, true)).rejects.toMatchObject({
      problem: { code: 'plan-expired' },
    });
    await expect(keptPlans(company).commit(id, false)).rejects.toMatchObject({
      problem: { code: 'plan-has-faults' },
    });
    const outcome = await keptPlans(company).commit(id, true);
    expect(outcome).toMatchObject({ changeset: 2, created: 1050 });
    expect(await keptPlans(company).commit(id, true)).toEqual(outcome);
  });

  it('commits a kept plan past unrelated work, but not once its own cells have moved', async () => {
    const company = await newCompany();
    await company.load({ articles: [{ code: 'A', name: 'Tornillo', standardCost: '1' }] });
    const costing = (cost) =>
      keptPlans(company).keep({
        articles: [
          ['code', 'standardCost'],
          ['A', cost],
        ],
      });
    const [first, second] = [await costing(2), await costing(3)];
    await company.load({ articles: [{ code: 'A', name: 'Bulón' }] });
    expect(await keptPlans(company).commit(first.id, false)).toMatchObject({ updated: 1 });
    await expect(keptPlans(company).commit(second.id, false)).rejects.toMatchObject({
      problem: { code: 'stale-plan' },
    });
    expect(await company.cells('articles', 'name', 'standardCost')).toEqual([['Bulón', '2']]);
  });
});
