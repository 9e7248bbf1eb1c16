import type { Overview } from '../../catalog/overview.js';
import { documentsOverview } from '../documents/overview.js';
import { customers } from '../parties/customers.js';
import { documentTypes } from './document-types.js';
import { DELIVERIES, INVOICES, ORDERS, QUOTES } from './stages.js';

export const salesOverviews: readonly Overview[] = [
  ...[QUOTES, ORDERS, DELIVERIES].map(({ header }) =>
    documentsOverview({ table: header, party: customers, amounts: ['net', 'vat', 'total'], telling: [] }),
  ),
  documentsOverview({
    table: INVOICES.header,
    party: customers,
    amounts: ['net', 'vat', 'otherTaxes', 'total'],
    optional: ['otherTaxes'],
    telling: ['type'],
    async negatives({ before, after }) {
      const types = [...(await before.all(documentTypes)), ...(await after.all(documentTypes))];
      const credits = new Set<unknown>(types.filter(({ kind }) => kind === 'credit').map(({ id }) => id));
      return ({ type }) => credits.has(type);
    },
  }),
];
