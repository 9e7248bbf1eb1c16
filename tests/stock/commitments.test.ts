import { expect, it } from 'vitest';
import { defineProcess } from '../../server/catalog/process.js';
import { BUSINESS_MODULES, catalogOf } from '../../server/modules/index.js';
import { keepCommitments } from '../../server/modules/stock/commitments.js';
import { ARTICLE } from '../../server/modules/stock/fields.js';
import { usualWarehouse } from '../../server/modules/stock/settings.js';
import { say } from '../../server/values/language.js';
import { withCompanies } from '../support/books.js';
import { record, reported, stocked } from './support.js';

const label = say('Orden de compra', 'Purchase order');

/** Expects 30 units, as a purchase order would. */
const expectGoods = defineProcess({
  name: 'expect-goods',
  label,
  help: label,
  parameters: { article: ARTICLE },
  async run({ article }, workspace) {
    const warehouse = await usualWarehouse(workspace);
    const commitments = [
      { line: 1, article, warehouse, kind: 'to-receive', quantity: '30', dueDate: '2025-04-20' },
    ];
    await keepCommitments([{ source: 'test', document: 'OC1', former: null, commitments }], workspace);
  },
});

const catalog = catalogOf([
  ...BUSINESS_MODULES,
  { name: 'test', label, tables: [], processes: [expectGoods] },
]);

withCompanies(
  'stock commitments',
  (newCompany) => {
    it('leave 15 short and 15 projected, with 40 on hand, 55 committed and 30 to receive', async () => {
      const company = await stocked(newCompany);
      await record(company, 'E 03-01 entry 1 A 40 5');
      await company.load({
        customers: [{ code: 'C', name: 'Cliente de prueba' }],
        'sales-orders': [
          { reference: 'P', date: '2025-04-10', customer: 'C', article: 'A', quantity: '55', price: '9' },
        ],
      });
      await company.run('expect-goods', { article: 'A' });
      expect(
        await reported(company, 'stock-by-article', {}, 'onHand', 'committed', 'toReceive', 'shortage'),
      ).toEqual(['40 55 30 15']);
      const projected = (date) => reported(company, 'stock-projected', { date }, 'projected');
      expect([await projected('2025-04-19'), await projected('2025-04-20')]).toEqual([['-15'], ['15']]);
    });
  },
  { catalog },
);
