import { Catalog } from '../catalog/catalog.js';
import type { Module } from '../catalog/module.js';
import { arcaModule } from './arca/index.js';
import { chartModule } from './chart/index.js';
import { collectionsModule } from './collections/index.js';
import { companyModule } from './company/index.js';
import { cubesModule } from './cubes/index.js';
import { currentAccountModule } from './current-account/index.js';
import { documentsModule } from './documents/index.js';
import { fiscalModule } from './fiscal/index.js';
import { ledgerModule } from './ledger/index.js';
import { maintenanceModule } from './maintenance/index.js';
import { partiesModule } from './parties/index.js';
import { payrollModule } from './payroll/index.js';
import { priceListsModule } from './price-lists/index.js';
import { pricingModule } from './pricing/index.js';
import { printingModule } from './printing/index.js';
import { repricingModule } from './repricing/index.js';
import { salesModule } from './sales/index.js';
import { stockModule } from './stock/index.js';
import { termsModule } from './terms/index.js';
import { tradingModule } from './trading/index.js';
import { valuationModule } from './valuation/index.js';
import { vatBooksModule } from './vat-books/index.js';
import { withholdingsModule } from './withholdings/index.js';

/** Each after those that it imports. */
export const BUSINESS_MODULES: readonly Module[] = [
  companyModule,
  chartModule,
  documentsModule,
  withholdingsModule,
  priceListsModule,
  termsModule,
  tradingModule,
  partiesModule,
  ledgerModule,
  stockModule,
  pricingModule,
  valuationModule,
  currentAccountModule,
  salesModule,
  repricingModule,
  collectionsModule,
  fiscalModule,
  arcaModule,
  vatBooksModule,
  printingModule,
  payrollModule,
  cubesModule,
];

export function catalogOf(modules: readonly Module[]): Catalog {
  return new Catalog([...modules, maintenanceModule(modules)]);
}

export const catalog: Catalog = catalogOf(BUSINESS_MODULES);
