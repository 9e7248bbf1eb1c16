// Sales documents on paper.

import type { Module } from '../../catalog/module.js';
import { salesModule } from '../sales/index.js';
import { invoicePrintout } from './invoices.js';
import { deliveryPrintout, orderPrintout, quotePrintout } from './offers.js';
import { receiptPrintout } from './receipts.js';
import { printSettings } from './settings.js';

export const printingModule: Module = {
  name: 'printing',
  label: salesModule.label,
  tables: [printSettings],
  printouts: [invoicePrintout, quotePrintout, orderPrintout, deliveryPrintout, receiptPrintout],
  startingRows: (country) => [{ table: printSettings, rows: [{ totalInWords: country !== 'ES' }] }],
};
