// When documents fall due, and what paying early or late does to them.

import type { Module } from '../../catalog/module.js';
import { say } from '../../values/language.js';
import { interestPolicies } from './interest-policies.js';
import { paymentTerms, paymentTermsLines } from './payment-terms.js';

const STARTING_TERMS = [
  { code: 'CONTADO', name: 'Contado', days: [0] },
  { code: '15', name: 'A 15 días', days: [15] },
  { code: '30', name: 'A 30 días', days: [30] },
  { code: '60', name: 'A 60 días', days: [60] },
  { code: '30-60', name: 'A 30 y 60 días', days: [30, 60] },
  { code: '30-60-90', name: 'A 30, 60 y 90 días', days: [30, 60, 90] },
];

export const termsModule: Module = {
  name: 'terms',
  label: say('Cobranzas', 'Collections'),
  tables: [interestPolicies, paymentTerms, paymentTermsLines],
  startingRows: () => [
    {
      table: paymentTerms,
      rows: STARTING_TERMS.flatMap((terms) => terms.days.map((days) => ({ ...terms, days }))),
    },
  ],
};
