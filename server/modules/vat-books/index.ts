// The VAT books as files for the tax authority.

import type { Module } from '../../catalog/module.js';
import { fiscalModule } from '../fiscal/index.js';
import { digitalSalesRates, digitalSalesVouchers } from './digital-sales.js';

export const vatBooksModule: Module = {
  name: 'vat-books',
  label: fiscalModule.label,
  tables: [],
  reports: [digitalSalesVouchers, digitalSalesRates],
};
