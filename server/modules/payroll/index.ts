import type { Module } from '../../catalog/module.js';
import { say } from '../../values/language.js';
import { agreements, jobCategories, jobCategoryTerms } from './agreements.js';
import { employees } from './employees.js';
import { inputTypes, payrollInputs } from './inputs.js';

export const payrollModule: Module = {
  name: 'payroll',
  label: say('Sueldos', 'Payroll'),
  tables: [agreements, jobCategories, jobCategoryTerms, employees, inputTypes, payrollInputs],
};
