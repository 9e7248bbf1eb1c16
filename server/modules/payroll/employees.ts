import { boolean, choice, code, date, decimal, reference, text } from '../../catalog/fields.js';
import { defineTable } from '../../catalog/table.js';
import { surviving } from '../../catalog/workspace.js';
import { type Problem, problem } from '../../values/faults.js';
import { say } from '../../values/language.js';
import { CODE, EMAIL, NAME, NOTES, TAX_ID } from '../company/common-fields.js';
import { objectionToTaxId, report } from '../company/tax-id-rules.js';
import { AGREEMENT, jobCategories, PAY } from './agreements.js';
import { parseCycleRanges } from './cycle-ranges.js';

const LEFT_BEFORE_HIRED = problem(
  'invalid-period',
  'El egreso es anterior al ingreso. Corrija una de las dos fechas.',
  'The leaving date is before the hire date. Fix one of the two.',
);

const BAD_RANGES = problem(
  'invalid-cycle-ranges',
  'Escriba los días de cada ciclo como 1-10, 11-20, 21-31, sin que se superpongan.',
  'Type the days of each cycle as 1-10, 11-20, 21-31, without overlaps.',
);

const otherAgreement = (category: string): Problem =>
  problem(
    'category-of-other-agreement',
    `La categoría «${category}» no es del convenio del empleado. Cambie la categoría o el convenio.`,
    `The category "${category}" does not belong to the employee's agreement. Change the category or the agreement.`,
  );

export const employees = defineTable({
  name: 'employees',
  label: say('Empleados', 'Employees'),
  aliases: ['Legajos', 'Personal', 'Trabajadores'],
  help: say(
    'El legajo de cada persona: ingreso, convenio y sueldo.',
    "Each person's file: hire date, agreement and salary.",
  ),
  sensitivity: 'payroll',
  key: ['code'],
  fields: {
    code: code({
      ...CODE,
      label: say('Legajo', 'Code'),
      aliases: [...CODE.aliases, 'Código', 'Nro. de legajo', 'Number'],
      width: 9,
    }),
    name: text({
      ...NAME,
      aliases: [...NAME.aliases, 'Apellido y nombre', 'Nombre y apellido', 'Apellidos y nombres', 'Empleado'],
    }),
    taxId: code({
      ...TAX_ID,
      localLabels: { AR: say('CUIL', 'CUIL'), PE: say('DNI', 'DNI'), ES: say('NIF', 'NIF') },
      aliases: [...TAX_ID.aliases, 'CUIT'],
    }),
    hiredOn: date({
      label: say('Fecha de ingreso', 'Hired on'),
      aliases: ['Ingreso', 'Fecha ingreso', 'Fecha de alta', 'Alta', 'Hire date'],
      past: true,
    }),
    leftOn: date({
      label: say('Fecha de egreso', 'Left on'),
      aliases: ['Egreso', 'Fecha de baja', 'Fecha de cese'],
    }),
    agreement: AGREEMENT,
    category: reference({ to: jobCategories, label: say('Categoría', 'Category') }),
    salary: decimal({
      ...PAY,
      label: say('Sueldo', 'Salary'),
      aliases: ['Sueldo básico', 'Básico', 'Salario', 'Remuneración'],
      help: say('Por mes; por hora, si es jornalizado.', 'A month; an hour, for hourly staff.'),
    }),
    payBasis: choice({
      label: say('Liquidación', 'Pay basis'),
      choices: {
        monthly: { label: say('Mensualizado', 'Monthly'), aliases: ['Mensual'] },
        hourly: { label: say('Jornalizado', 'Hourly'), aliases: ['Jornal', 'Por hora'] },
      },
      default: 'monthly',
    }),
    vacationStart: date({
      label: say('Inicio de vacaciones', 'Vacation start'),
      help: say('La fecha que prefiere.', 'The date that the employee prefers.'),
    }),
    compensationCycle: choice({
      label: say('Ciclo de compensación', 'Compensation cycle'),
      help: say(
        'El período en que las horas extra compensan las faltantes.',
        'The period within which overtime makes up for missing hours.',
      ),
      choices: {
        none: { label: say('Ninguno', 'None') },
        daily: { label: say('Diario', 'Daily') },
        weekly: { label: say('Semanal', 'Weekly') },
        fortnightly: { label: say('Quincenal', 'Fortnightly') },
        monthly: { label: say('Mensual', 'Monthly') },
        defined: { label: say('Definido', 'Defined') },
        dynamic: { label: say('Dinámico', 'Dynamic') },
      },
      default: 'none',
    }),
    cycleRanges: text({
      label: say('Días del ciclo', 'Cycle days'),
      help: say('Para el ciclo definido: 1-10, 11-20, 21-31.', 'For a defined cycle: 1-10, 11-20, 21-31.'),
      width: 18,
    }),
    discardsOvertime: boolean({
      label: say('Descarta extras', 'Discards overtime'),
      help: say(
        'Las horas extra que no compensan nada no se pagan.',
        'Overtime that makes up for nothing is not paid.',
      ),
      default: false,
    }),
    email: EMAIL,
    notes: NOTES,
  },
  check({ taxId, hiredOn, leftOn, compensationCycle, cycleRanges }, checking) {
    const { country } = checking;
    // In Peru staff are known by a DNI or a foreigner's card, which have no check digit.
    if (taxId && country !== 'PE' && checking.touched('taxId'))
      report(objectionToTaxId(country, taxId, 'CUIL'), checking);
    if (hiredOn && leftOn && leftOn < hiredOn)
      checking.fault(checking.touched('leftOn') ? 'leftOn' : 'hiredOn', LEFT_BEFORE_HIRED);
    if ((cycleRanges || compensationCycle === 'defined') && !parseCycleRanges(cycleRanges ?? ''))
      checking.fault('cycleRanges', BAD_RANGES);
  },
  async review(changes, books, findings) {
    const moved = surviving(changes).filter(
      ({ before, after }) => after.category !== before?.category || after.agreement !== before?.agreement,
    );
    const categories = await books.byId(
      jobCategories,
      moved.flatMap(({ after }) => after.category ?? []),
    );
    for (const change of moved) {
      const category = categories.get(change.after.category ?? 0);
      if (category?.agreement && category.agreement !== change.after.agreement)
        findings.fault(change, 'category', otherAgreement(category.code));
    }
  },
});
