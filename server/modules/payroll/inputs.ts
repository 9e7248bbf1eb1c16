import { choice, date, decimal, QUANTITY, reference, text } from '../../catalog/fields.js';
import { defineTable } from '../../catalog/table.js';
import { surviving } from '../../catalog/workspace.js';
import { problem } from '../../values/faults.js';
import { say } from '../../values/language.js';
import { CODE, NAME, NOTES } from '../company/common-fields.js';
import { employees } from './employees.js';

export const inputTypes = defineTable({
  name: 'input-types',
  label: say('Tipos de novedad', 'Input types'),
  aliases: ['Tipos de novedades'],
  help: say(
    'Lo que se informa cada mes: horas extra, ausencias, premios.',
    'What is reported each month: overtime, absences, bonuses.',
  ),
  sensitivity: 'payroll',
  createdOnDemand: true,
  key: ['code'],
  fields: {
    code: CODE,
    name: NAME,
    unit: choice({
      label: say('Se mide en', 'Measured in'),
      choices: {
        units: { label: say('Unidades', 'Units') },
        days: { label: say('Días', 'Days') },
        hours: { label: say('Horas', 'Hours') },
        amount: { label: say('Importe', 'Amount') },
      },
      default: 'units',
    }),
    groups: text({
      label: say('Grupos', 'Groups'),
      help: say('Separados por comas.', 'Separated by commas.'),
    }),
  },
});

const NOT_EMPLOYED = problem(
  'not-employed',
  'En esa fecha la persona no trabajaba en la empresa. Revise la fecha o el legajo.',
  'The person did not work for the company on that date. Check the date or the employee.',
);

export const payrollInputs = defineTable({
  name: 'payroll-inputs',
  label: say('Novedades', 'Payroll inputs'),
  aliases: ['Novedades de sueldos'],
  help: say(
    'Las horas, días e importes de cada empleado, por fecha.',
    "Each employee's hours, days and amounts, by date.",
  ),
  sensitivity: 'payroll',
  key: ['employee', 'date', 'type'],
  lookups: {
    employeeName: {
      via: 'employee',
      field: 'name',
      label: say('Nombre', 'Name'),
      aliases: ['Apellido y nombre'],
    },
  },
  grid: { across: 'type', value: 'quantity' },
  fields: {
    employee: reference({
      to: employees,
      label: say('Legajo', 'Employee'),
      aliases: ['Empleado', 'Nro. de legajo', 'Trabajador'],
      required: true,
    }),
    date: date({ label: say('Fecha', 'Date'), required: true }),
    type: reference({
      to: inputTypes,
      label: say('Tipo', 'Type'),
      aliases: ['Novedad', 'Tipo de novedad', 'Concepto'],
      required: true,
    }),
    quantity: decimal({
      ...QUANTITY,
      label: say('Cantidad', 'Quantity'),
      aliases: ['Cant.', 'Valor'],
      required: true,
    }),
    notes: NOTES,
  },
  async review(changes, books, findings) {
    const added = surviving(changes).filter(({ before }) => !before);
    const staff = await books.byId(
      employees,
      added.map(({ after }) => after.employee),
    );
    for (const change of added) {
      const { employee, date: day } = change.after;
      const { hiredOn, leftOn } = staff.get(employee) ?? {};
      if ((hiredOn && day < hiredOn) || (leftOn && day > leftOn)) findings.warn(change, 'date', NOT_EMPLOYED);
    }
  },
});
