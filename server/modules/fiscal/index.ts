// Electronic invoicing, as far as every authority has it in common.

import type { Module } from '../../catalog/module.js';
import { say } from '../../values/language.js';
import { configureFiscal, guardEnvironment } from './configure.js';
import { resumeSending, retryInvoices, submitInvoices } from './processes.js';
import { fiscalExchanges, fiscalSeries } from './reports.js';
import { fiscalSettings } from './settings.js';

export const fiscalModule: Module = {
  name: 'fiscal',
  label: say('Factura electrónica', 'Electronic invoicing'),
  tables: [fiscalSettings],
  processes: [submitInvoices, retryInvoices, resumeSending, configureFiscal],
  reports: [fiscalSeries, fiscalExchanges],
  upkeep: guardEnvironment,
  startingRows: (country) =>
    country === 'ES' ? [] : [{ table: fiscalSettings, rows: [{ sending: 'on-request' }] }],
};
