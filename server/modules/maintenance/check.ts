import { boolean, code, decimal, integer, QUANTITY, text, type ValuesOf } from '../../catalog/fields.js';
import type { Proof } from '../../catalog/proof.js';
import { defineReport, type Report } from '../../catalog/report.js';
import { say } from '../../values/language.js';

const FIGURE = { ...QUANTITY, shown: 2 } as const;

const FIELDS = {
  proof: code({ label: say('Control', 'Proof'), required: true, width: 22 }),
  statement: text({ label: say('Qué comprueba', 'Statement'), required: true, width: 60 }),
  holds: boolean({ label: say('Se cumple', 'Holds'), required: true }),
  compared: integer({ label: say('Comparados', 'Compared'), required: true }),
  subject: text({ label: say('Dónde falla', 'Subject'), width: 30 }),
  expected: decimal({ ...FIGURE, label: say('Debería ser', 'Expected') }),
  found: decimal({ ...FIGURE, label: say('Es', 'Found') }),
} as const;

export type CheckRow = ValuesOf<typeof FIELDS>;

/** One row for a proof that holds, and one for each discrepancy of a proof that does not. */
export function checkReport(proofs: readonly Proof[]): Report {
  return defineReport({
    name: 'check',
    label: say('Control de consistencia', 'Consistency check'),
    help: say(
      'Comprueba que los asientos balancean y que los saldos coinciden con sus movimientos.',
      'Proves that entries balance and that balances agree with their movements.',
    ),
    parameters: {},
    fields: FIELDS,
    async *rows(_parameters, inquiry) {
      for (const { name, label, run } of proofs) {
        const { compared, discrepancies } = await run(inquiry);
        const holds = discrepancies.length === 0;
        const row = { proof: name, statement: label[inquiry.language], holds, compared };
        yield holds
          ? [{ ...row, subject: null, expected: null, found: null }]
          : discrepancies.map((each) => ({ ...row, ...each, subject: each.subject[inquiry.language] }));
      }
    },
  });
}
