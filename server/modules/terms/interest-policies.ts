import { decimal, integer, PERCENT, reference } from '../../catalog/fields.js';
import { defineTable } from '../../catalog/table.js';
import { say } from '../../values/language.js';
import { CODE, NAME } from '../company/common-fields.js';

export const interestPolicies = defineTable({
  name: 'interest-policies',
  label: say('Políticas de mora', 'Interest policies'),
  aliases: ['Intereses por mora'],
  help: say('El interés que lleva un pago atrasado.', 'The interest that a late payment bears.'),
  key: ['code'],
  fields: {
    code: CODE,
    name: NAME,
    monthlyRate: decimal({
      ...PERCENT,
      label: say('Interés mensual %', 'Monthly interest %'),
      aliases: ['Tasa', 'Tasa mensual', 'Interés'],
      help: say('Interés simple, con meses de 30 días.', 'Simple interest, with months of 30 days.'),
      default: '0',
    }),
    graceDays: integer({
      label: say('Días de gracia', 'Days of grace'),
      help: say(
        'Un atraso de hasta estos días no lleva interés. Uno mayor lo lleva desde el vencimiento.',
        'A delay of up to these days bears no interest. A longer one bears it from the due date.',
      ),
      min: 0,
      default: 0,
    }),
  },
});

export const INTEREST_POLICY = reference({
  to: interestPolicies,
  label: say('Política de mora', 'Interest policy'),
});
