import { choice, decimal, PERCENT, reference, text } from '../../catalog/fields.js';
import { defineTable } from '../../catalog/table.js';
import { type Books, type Change, type Findings, surviving } from '../../catalog/workspace.js';
import { type Problem, problem } from '../../values/faults.js';
import { say } from '../../values/language.js';
import { CODE, LEGAL_NAME, NOTES } from '../company/common-fields.js';
import { WITHHOLDING_TYPES, type WithholdingType, withholdingCodes } from '../withholdings/codes.js';
import { checkParty, PARTY, reviewTaxIds } from './party.js';

const WITHHOLDING_FIELDS: Readonly<Record<string, WithholdingType>> = {
  incomeWithholding: 'income',
  vatWithholding: 'vat',
  turnoverWithholding: 'turnover',
  otherWithholding: 'other',
};

function wrongType(code: string, wanted: WithholdingType): Problem {
  const { label } = WITHHOLDING_TYPES[wanted];
  return problem(
    'wrong-withholding-type',
    `«${code}» no es una retención de tipo ${label.es}. Elija un código de ese tipo o use la columna que le corresponde.`,
    `"${code}" is not a withholding of type ${label.en}. Choose a code of that type or use its own column.`,
  );
}

async function reviewWithholdings(
  changes: readonly Change[],
  books: Books,
  findings: Findings,
): Promise<void> {
  for (const [field, type] of Object.entries(WITHHOLDING_FIELDS)) {
    const chosen = surviving(changes).filter(
      ({ before, after }) => after[field] && after[field] !== before?.[field],
    );
    const codes = await books.byId(
      withholdingCodes,
      chosen.map(({ after }) => Number(after[field])),
    );
    for (const change of chosen) {
      const code = codes.get(Number(change.after[field]));
      if (code && code.type !== type) findings.fault(change, field, wrongType(code.code, type));
    }
  }
}

export const suppliers = defineTable({
  name: 'suppliers',
  label: say('Proveedores', 'Suppliers'),
  aliases: ['Proveedor', 'Vendors'],
  help: say(
    'A quiénes se les compra, con las retenciones que les corresponden.',
    'Who the company buys from, with the withholdings that apply to them.',
  ),
  key: ['code'],
  fields: {
    code: {
      ...CODE,
      aliases: [
        ...CODE.aliases,
        'Cód. proveedor',
        'Código de proveedor',
        'Código proveedor',
        'Nro. de proveedor',
      ],
    },
    name: { ...LEGAL_NAME, aliases: [...LEGAL_NAME.aliases, 'Proveedor'] },
    ...PARTY,
    incomeWithholding: reference({
      to: withholdingCodes,
      label: say('Retención de Ganancias', 'Income-tax withholding'),
      localLabels: {
        PE: say('Retención de renta', 'Income-tax withholding'),
        ES: say('Retención de IRPF', 'Income-tax withholding'),
      },
      aliases: ['Ganancias', 'Ret. Ganancias', 'Retención Ganancias'],
    }),
    vatWithholding: reference({
      to: withholdingCodes,
      label: say('Retención de IVA', 'VAT withholding'),
      localLabels: { PE: say('Retención de IGV', 'VAT withholding') },
      aliases: ['Ret. IVA'],
      countries: ['AR', 'PE'],
    }),
    turnoverWithholding: reference({
      to: withholdingCodes,
      label: say('Retención de IIBB', 'Turnover-tax withholding'),
      aliases: ['Ret. IIBB', 'Retención de Ingresos Brutos'],
      countries: ['AR'],
    }),
    otherWithholding: reference({ to: withholdingCodes, label: say('Otra retención', 'Other withholding') }),
    exemptionPercent: decimal({
      ...PERCENT,
      label: say('Exclusión %', 'Exemption %'),
      help: say(
        'La parte de la retención de la que está excluido.',
        'The share of the withholding from which it is exempt.',
      ),
    }),
    exemptionCertificate: text({
      label: say('Certificado de exclusión', 'Exemption certificate'),
      width: 18,
    }),
    multilateralCoefficient: decimal({
      label: say('Coeficiente multilateral', 'Multilateral coefficient'),
      places: 4,
      min: '0',
      max: '1',
      countries: ['AR'],
    }),
    paymentMethod: choice({
      label: say('Medio de pago', 'Payment method'),
      aliases: ['Forma de pago'],
      choices: {
        transfer: { label: say('Transferencia', 'Transfer') },
        cheque: { label: say('Cheque', 'Cheque'), aliases: ['Echeq', 'Check'] },
        cash: { label: say('Efectivo', 'Cash') },
      },
    }),
    bankAccount: text({
      label: say('Cuenta bancaria', 'Bank account'),
      localLabels: { AR: say('CBU', 'CBU'), PE: say('CCI', 'CCI'), ES: say('IBAN', 'IBAN') },
      maxLength: 42,
      width: 26,
    }),
    notes: NOTES,
  },
  check: checkParty,
  async review(changes, books, findings): Promise<void> {
    await reviewTaxIds(suppliers, changes, books, findings);
    await reviewWithholdings(changes, books, findings);
  },
});
