import { describe, expect, it } from 'vitest';
import { changesetChanges } from '../../server/changes/changeset-list.js';
import { KeptPlans } from '../../server/changes/kept-plans.js';
import { changesetOverviews, withFirstRows } from '../../server/changes/overviews.js';
import { planProcess } from '../../server/changes/process.js';
import { planUndo } from '../../server/changes/undo.js';
import { overviewLines, totalLines } from '../../server/cli/overview-text.js';
import { wordingFor } from '../../server/cli/wording.js';
import { jsonBook } from '../../server/sheets/given-books.js';
import { located, withCompanies } from '../support/books.js';
import { document, shopOf } from './shop.js';

const keptPlans = (company, planner) =>
  new KeptPlans(company.visit, { companyId: company.visit.companyId, owner: 'test' }, () => planner);

const keep = (company, planner) => keptPlans(company, planner).keep({});

const pushing = (company, tables) =>
  company.planner(jsonBook(Object.entries(tables).map(([name, rows]) => ({ name, rows }))));

const figuresOf = (figures) => figures?.map((figure) => figure ?? '-').join(' ') ?? 'gone';

const lineOf = ({ code, before, figures }) =>
  `${code}: ${before ? `${figuresOf(before)} > ` : ''}${figuresOf(figures)}`;

/** Each overview's rows, parts and totals as lines of text. */
const told = (overviews) =>
  Object.fromEntries(
    overviews.map(({ name, rows, totals }) => [
      name,
      [...rows.flatMap((row) => [row, ...(row.parts ?? [])]), ...totals].map(lineOf),
    ]),
  );

const inHistory = (company, number) =>
  company.read(async (desk) => withFirstRows(await changesetOverviews(desk, number), 100));

const mainCells = ({ cells }) => cells.filter(({ minor }) => !minor).map(({ field }) => field);

// 2 × 100 at 21 % and 10 × 40 at 10.5 %; then 3 × 100 at 21 %.
const TWO_INVOICES = {
  'sales-invoices': [
    ...document('F1', {}, { article: 'A', quantity: '2' }, { article: 'B', quantity: '10', vatRate: '10.5' }),
    ...document('F2', {}, { article: 'A', quantity: '3' }),
  ],
};

const OF_TWO_INVOICES = {
  'sales-invoices': ['F1: 600 84 684', 'F2: 300 63 363', 'Total ARS: 900 147 1047'],
  stock: ['A: 100 -5 95', 'B: 100 -10 90'],
  journal: ['11301: 1047 -', '21401: - 147', '41100: - 900', 'Total: 1047 1047'],
  'customer-balances': ['C1: 0 1047 1047'],
};

withCompanies('what a changeset does, told to an accountant', (newCompany) => {
  describe('overviews', () => {
    it('give the totals, stock, journal and balances of new invoices, before and after the commit', async () => {
      const company = await shopOf(newCompany);
      const plans = keptPlans(company, pushing(company, TWO_INVOICES));
      const plan = await plans.keep({});
      expect(told(plan.overviews)).toMatchObject(OF_TWO_INVOICES);
      expect(told(plan.overviews).entries.slice(-4).sort()).toEqual([
        '11301: 363 -',
        '21401: - 63',
        '41100: - 300',
        'F2: 363 363',
      ]);
      expect(plan.overviews[0].rows[0].name).toBe('Mayorista Uno');
      expect(await plans.overviewRows(plan.id, 'stock', 1, 5)).toMatchObject({
        total: 2,
        items: [{ code: 'B', name: 'Harina · Principal' }],
      });

      const { changeset, totals } = await plans.commit(plan.id, false);
      expect(totals).toMatchObject([{ rowCount: 2, totals: [{ figures: ['900', '147', '1047'] }] }]);
      await company.load({ 'sales-invoices': document('F3', {}, { article: 'A', quantity: '1' }) });
      expect(await inHistory(company, changeset)).toEqual(plan.overviews);
    });

    it('show an edit as before and after, and an undo as taking it all out', async () => {
      const company = await shopOf(newCompany);
      const { changeset } = await company.load(TWO_INVOICES);
      const sheet = (await company.sheet('sales-invoices')).set(2, { quantity: 4 });
      const edit = told((await keep(company, company.planner(sheet))).overviews);
      expect(edit).toMatchObject({
        'sales-invoices': ['F2: 300 63 363 > 400 84 484', 'Total ARS: 300 63 363 > 400 84 484'],
        stock: ['A: 95 -1 94'],
        journal: ['11301: 121 -', '21401: - 21', '41100: - 100', 'Total: 121 121'],
        'customer-balances': ['C1: 1047 121 1168'],
      });
      expect(edit.entries).toContain('41100: - 300 > - 400');

      const undo = await keep(company, (desk) => planUndo(desk, changeset));
      expect(undo).toMatchObject({ deleted: 2, askedCount: 2 });
      expect(told(undo.overviews)).toMatchObject({
        'sales-invoices': [
          'F1: 600 84 684 > gone',
          'F2: 300 63 363 > gone',
          'Total ARS: 900 147 1047 > gone',
        ],
        stock: ['A: 95 5 100', 'B: 90 10 100'],
        journal: ['11301: -1047 -', '21401: - -147', '41100: - -900', 'Total: -1047 -1047'],
        'customer-balances': ['C1: 1047 -1047 0'],
      });
    });

    it('count credit notes against invoices, keep currencies apart and leave out what is rejected', async () => {
      const company = await shopOf(newCompany);
      const line = { article: 'A', quantity: '1', price: '10' };
      const rows = [
        ...document('F1', {}, { article: 'A', quantity: '5' }),
        ...document('N1', { type: 'NC', invoice: 'F1' }, { article: 'A', quantity: '1' }),
        ...document('D1', { currency: 'USD', exchangeRate: '1000' }, line),
        ...document('MAL', {}, { ...line, article: 'NADA' }),
      ];
      const { overviews } = await keep(company, pushing(company, { 'sales-invoices': rows }));
      expect(told(overviews)).toMatchObject({
        'sales-invoices': [
          'F1: 500 105 605',
          'N1: -100 -21 -121',
          'D1: 10 2.1 12.1',
          'Total ARS: 400 84 484',
          'Total USD: 10 2.1 12.1',
        ],
        stock: ['A: 100 -5 95'],
        'customer-balances': ['C1: 0 12584 12584'],
      });
    });

    it('tell what a receipt pays, and what it no longer pays once edited', async () => {
      const company = await shopOf(newCompany, TWO_INVOICES);
      const receipts = [{ reference: 'R1', date: '2026-03-10', customer: 'C1', amount: '700' }];
      expect(told((await keep(company, pushing(company, { receipts }))).overviews)).toMatchObject({
        receipts: ['R1: 700', 'Total ARS: 700'],
        payments: ['R1: 700 0', 'F1-01: 684 0', 'F2-01: 16 347'],
        'customer-balances': ['C1: 1047 -700 347'],
      });
      await company.load({ receipts });
      const sheet = (await company.sheet('receipts')).set(0, { amount: 600 });
      const { overviews } = await keep(company, company.planner(sheet));
      expect(told(overviews).payments).toEqual(['R1: 600 0', 'F1-01: 684 - > 600 84', 'F2-01: 16 - > gone']);
      expect(told(overviews)['sales-invoices']).toBeUndefined();
    });

    it('read as tables in a terminal, and as one line after a commit', async () => {
      const company = await shopOf(newCompany);
      const { overviews } = await keep(company, pushing(company, TWO_INVOICES));
      const wording = await company.read(wordingFor);
      expect(overviewLines(overviews.slice(0, 1), wording)).toEqual([
        '',
        'Sales invoices',
        '  Document              Net     VAT     Total',
        '  F1  Mayorista Uno  600.00   84.00    684.00',
        '  F2  Mayorista Uno  300.00   63.00    363.00',
        '  Total ARS          900.00  147.00  1,047.00',
      ]);
      const { totals } = await company.load(TWO_INVOICES);
      expect(totalLines(totals, wording)).toEqual(['Sales invoices: 2 · Total ARS 1,047.00']);
    });

    it('are made for a process, and only for a reader of their tables', async () => {
      const company = await shopOf(newCompany, {
        'sales-orders': document('P1', {}, { article: 'A', quantity: '3' }),
      });
      const invoicing = (desk) =>
        planProcess(desk, desk.catalog.process('invoice-orders'), { date: '2026-03-11' });
      expect(told((await keep(company, invoicing)).overviews).journal.at(-1)).toBe('Total: 363 363');

      const clerk = company.as('clerk', (_verb, { name }) => name !== 'ledger-lines');
      const { overviews, effects } = await keep(clerk, invoicing);
      expect(overviews.map(({ name }) => name)).toEqual(['sales-invoices', 'stock', 'customer-balances']);
      expect(effects.map(({ table }) => table)).not.toContain('ledger-lines');
    });
  });

  describe('the list of changes', () => {
    it('starts with the documents and their lines, and lists no running figure', async () => {
      const company = await shopOf(newCompany);
      const plans = keptPlans(company, pushing(company, TWO_INVOICES));
      const { id, changes, askedCount, effects } = await plans.keep({});
      const [first] = changes;
      expect(askedCount).toBe(2);
      expect(first).toMatchObject({
        record: 'F1',
        name: 'Mayorista Uno',
        lines: [{ name: 'Tornillo' }, { name: 'Harina' }],
      });
      expect(mainCells(first)).toEqual(expect.arrayContaining(['date', 'customer', 'net', 'vat', 'total']));
      expect(mainCells(first)).not.toContain('priceList');
      expect(first.cells.map(({ field }) => field)).toContain('priceList');
      expect(first.cells.map(({ field }) => field)).not.toContain('balance');
      // Only the second line typed its VAT rate.
      expect(first.lines.map((line) => mainCells(line).includes('vatRate'))).toEqual([false, true]);
      expect(first.lines[1].cells.find(({ field }) => field === 'amount').steps).toEqual([
        { label: '10 × 40', value: '400' },
        { label: 'Line total', value: '400' },
      ]);

      const tables = effects.map(({ table }) => table);
      expect(tables).toEqual(expect.arrayContaining(['fiscal-years', 'stock-ledger', 'instalments']));
      expect(tables.filter((table) => ['stock-balances', 'counters', 'articles'].includes(table))).toEqual(
        [],
      );
      const { offset, created } = effects.find(({ table }) => table === 'instalments');
      const page = await plans.page(id, 'changes', offset, created);
      expect(page.items.map(({ record }) => record)).toEqual(['F1-01', 'F2-01']);
    });

    it('is the same in history, where a line edited alone comes with its document', async () => {
      const company = await shopOf(newCompany);
      const listed = async (number, table) => {
        const window = { offset: 0, limit: 10 };
        const { items } = await company.read((desk) =>
          changesetChanges(desk, number, window, table && desk.catalog.table(table)),
        );
        return items.map(({ action, record, lines = [] }) => `${action} ${record} (${lines.length})`);
      };
      const first = await company.load(TWO_INVOICES);
      const note = await company.load({
        'sales-invoices': document('N1', { type: 'NC', invoice: 'F2' }, { article: 'A', quantity: '1' }),
      });
      const sheet = (await company.sheet('sales-invoices')).set(1, { description: 'Harina 000' });
      expect((await company.preview(sheet)).changes).toMatchObject([
        { record: 'F1', cells: [], lines: [{ cells: [{ field: 'description' }] }] },
      ]);
      const edit = await company.push(sheet);

      expect(await listed(first.changeset)).toEqual(['create F1 (2)', 'create F2 (1)']);
      expect(await listed(first.changeset, 'instalments')).toEqual(['create F1-01 (0)', 'create F2-01 (0)']);
      expect(await listed(first.changeset, 'stock-balances')).toEqual([]);
      expect(await listed(note.changeset)).toEqual(['create N1 (1)']);
      expect(await listed(edit.changeset)).toEqual(['update F1 (1)']);
    });
  });

  describe("an export's own totals", () => {
    const HEADERS = ['Referencia', 'Fecha', 'Cliente', 'Artículo', 'Cantidad', 'Subtotal', 'Total'];
    const row = (reference, ...cells) => [reference, '2026-03-10', 'C1', 'A', ...cells];

    it('are compared with what the rules work out, at their cell', async () => {
      const company = await shopOf(newCompany);
      const { warnings, created } = await company.preview({
        Facturas: [
          HEADERS,
          row('BIEN', 1, 100, 121.0042),
          row('MAL', 2, 200, 240.4972),
          row('REPETIDO', 1, 100, 363),
          row('REPETIDO', 2, 190, 363),
          row('POR-RENGLON', 1, null, 121),
          row('POR-RENGLON', 2, 's/d', 242),
          row('AL-PIE', 1, null, null),
          row('AL-PIE', 1, null, 200),
        ],
      });
      expect(created).toBe(5);
      expect(located(warnings)).toEqual(['G3', 'F5', 'G9'].map((cell) => `${cell} stated-amount-differs`));
      expect(warnings[0]).toMatchObject({
        record: 'MAL',
        message: expect.stringMatching(/240\.50.+242\.00/),
      });
    });

    it('are not compared in a pulled row, whose totals are simply the old ones', async () => {
      const company = await shopOf(newCompany, TWO_INVOICES);
      const sheet = (await company.sheet('sales-invoices')).set(0, { quantity: 7 });
      expect(await company.preview(sheet)).toMatchObject({ updated: 1, warnings: [] });
    });
  });
});
