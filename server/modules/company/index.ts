import type { Module } from '../../catalog/module.js';
import { say } from '../../values/language.js';
import { company } from './company.js';
import { COUNTRY_DATA, CURRENCIES, FULL_NAMES, UNITS } from './countries.js';
import { exchangeRates, rateTypes, USUAL_RATE_TYPE } from './exchange-rates.js';
import { exchangeRateFunction, taxIdFunction } from './functions.js';
import { holidays } from './holidays.js';
import { currencies, provinces, units, vatRates } from './reference-tables.js';

export const companyModule: Module = {
  name: 'company',
  label: say('Empresa', 'Company'),
  tables: [currencies, units, provinces, vatRates, company, rateTypes, exchangeRates, holidays],
  functions: [exchangeRateFunction, taxIdFunction],
  startingRows(country) {
    const data = COUNTRY_DATA[country];
    return [
      { table: currencies, rows: CURRENCIES },
      { table: units, rows: Object.entries(UNITS).map(([code, name]) => ({ code, name })) },
      {
        table: provinces,
        rows: Object.entries(data.provinces).map(([code, officialCode]) => ({
          code,
          name: FULL_NAMES[code] ?? code,
          officialCode,
        })),
      },
      { table: rateTypes, rows: [{ code: USUAL_RATE_TYPE, name: 'Oficial' }] },
      { table: vatRates, rows: data.vatRates },
      { table: company, rows: [{ ...data.settings, defaultUnit: 'UN' }] },
    ];
  },
};
