import { AMOUNT, decimal, integer, reference, text } from '../../catalog/fields.js';
import { defineTable } from '../../catalog/table.js';
import { compareDecimals } from '../../values/decimal.js';
import { problem } from '../../values/faults.js';
import { say } from '../../values/language.js';
import { CODE, NAME, NOTES, VALID_FROM } from '../company/common-fields.js';

export const PAY = { ...AMOUNT, min: '0' } as const;

export const agreements = defineTable({
  name: 'agreements',
  label: say('Convenios', 'Agreements'),
  help: say(
    'Los convenios colectivos que se aplican al personal.',
    'The collective agreements that apply to the staff.',
  ),
  sensitivity: 'payroll',
  key: ['code'],
  fields: {
    code: CODE,
    name: NAME,
    officialNumber: text({
      label: say('Número oficial', 'Official number'),
      help: say('Con su año, como 130/75.', 'With its year, such as 130/75.'),
      width: 12,
    }),
    surplusDays: integer({
      label: say('Días sobrantes', 'Surplus days'),
      aliases: ['Sobrante'],
      help: say(
        'Pasados estos días, la antigüedad cuenta un mes más. 0: nunca.',
        'Past this many days, seniority counts another month. 0: never.',
      ),
      min: 0,
      max: 31,
      default: 0,
    }),
    notes: NOTES,
  },
});

export const AGREEMENT = reference({ to: agreements, label: say('Convenio', 'Agreement') });

export const jobCategories = defineTable({
  name: 'job-categories',
  label: say('Categorías laborales', 'Job categories'),
  help: say(
    'Las categorías de cada convenio, con una fila por cada vigencia de su sueldo.',
    "Each agreement's categories, with one row for each dated salary.",
  ),
  sensitivity: 'payroll',
  key: ['code'],
  fields: { code: CODE, name: NAME, agreement: AGREEMENT },
});

const MAXIMUM_BELOW_MINIMUM = problem(
  'invalid-range',
  'El sueldo máximo es menor que el mínimo. Corrija uno de los dos.',
  'The maximum salary is below the minimum. Fix one of the two.',
);

export const jobCategoryTerms = defineTable({
  name: 'job-category-terms',
  label: say('Vigencias de categorías', 'Job category terms'),
  help: say(
    'El sueldo y la jornada de una categoría desde una fecha.',
    "A category's salary and hours from a date.",
  ),
  sensitivity: 'payroll',
  linesOf: 'category',
  key: ['category', 'validFrom'],
  fields: {
    category: reference({ to: jobCategories, label: say('Categoría', 'Category'), required: true }),
    validFrom: VALID_FROM,
    salary: decimal({ ...PAY, label: say('Sueldo', 'Salary'), aliases: ['Básico', 'Sueldo básico'] }),
    minimumSalary: decimal({ ...PAY, label: say('Sueldo mínimo', 'Minimum salary') }),
    maximumSalary: decimal({ ...PAY, label: say('Sueldo máximo', 'Maximum salary') }),
    daysPerMonth: decimal({ label: say('Días por mes', 'Days per month'), places: 2, min: '0', max: '31' }),
    hoursPerMonth: decimal({
      label: say('Horas por mes', 'Hours per month'),
      places: 2,
      min: '0',
      max: '744',
    }),
    hoursPerDay: decimal({ label: say('Horas por día', 'Hours per day'), places: 2, min: '0', max: '24' }),
  },
  check({ minimumSalary, maximumSalary }, checking) {
    if (minimumSalary && maximumSalary && compareDecimals(maximumSalary, minimumSalary) < 0) {
      checking.fault('maximumSalary', MAXIMUM_BELOW_MINIMUM);
    }
  },
});
