import type { Module } from '../../catalog/module.js';
import { say } from '../../values/language.js';
import { argentineIncomeTax } from './argentine-income-tax.js';
import { withholdingBrackets } from './brackets.js';
import { withholdingCodes, withholdingTerms } from './codes.js';

export const withholdingsModule: Module = {
  name: 'withholdings',
  label: say('Retenciones', 'Withholdings'),
  tables: [withholdingCodes, withholdingTerms, withholdingBrackets],
  startingRows: (country) => (country === 'AR' ? argentineIncomeTax() : []),
};
