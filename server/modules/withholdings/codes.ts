import { AMOUNT, boolean, choice, decimal, reference, text } from '../../catalog/fields.js';
import { defineTable } from '../../catalog/table.js';
import { problem } from '../../values/faults.js';
import { say } from '../../values/language.js';
import { CODE, NAME, SOURCE, VALID_FROM } from '../company/common-fields.js';
import { PROVINCE } from '../company/reference-tables.js';

export const WITHHOLDING_TYPES = {
  income: { label: say('Ganancias', 'Income tax'), aliases: ['Renta', 'IRPF'] },
  vat: { label: say('IVA', 'VAT'), aliases: ['IGV'] },
  turnover: { label: say('Ingresos Brutos', 'Turnover tax'), aliases: ['IIBB'] },
  other: { label: say('Otra', 'Other'), aliases: ['Otro', 'Definible'] },
} as const;

export type WithholdingType = keyof typeof WITHHOLDING_TYPES;

const BASES = {
  'taxed-and-untaxed': { label: say('Gravado y no gravado', 'Taxed and untaxed') },
  taxed: { label: say('Neto gravado', 'Taxed net'), aliases: ['Gravado', 'Neto'] },
  vat: { label: say('IVA', 'VAT') },
  total: { label: say('Total', 'Total') },
  'total-less-vat': { label: say('Total menos IVA', 'Total less VAT') },
} as const;

type Base = keyof typeof BASES;

/** The first is the default. */
const BASES_BY_TYPE: Readonly<Record<WithholdingType, readonly Base[]>> = {
  income: ['taxed-and-untaxed'],
  vat: ['vat', 'taxed'],
  turnover: ['taxed-and-untaxed', 'taxed', 'total'],
  other: ['taxed-and-untaxed', 'taxed', 'vat', 'total', 'total-less-vat'],
};

const NO_PROVINCE = problem(
  'not-applicable',
  'Solo las retenciones de Ingresos Brutos y las de tipo Otra llevan provincia. Vacíe la celda o cambie el tipo.',
  'Only turnover-tax and Other withholdings have a province. Empty the cell or change the type.',
);

const NO_ACCUMULATION = problem(
  'not-applicable',
  'Solo las retenciones de Ganancias y las de tipo Otra acumulan pagos. Escriba No o cambie el tipo.',
  'Only income-tax and Other withholdings accumulate payments. Type No or change the type.',
);

export const withholdingCodes = defineTable({
  name: 'withholding-codes',
  label: say('Códigos de retención', 'Withholding codes'),
  aliases: ['Retenciones'],
  help: say(
    'Los regímenes de retención a proveedores, con una fila por cada vigencia de sus mínimos.',
    'The regimes for withholding from suppliers, with one row for each dated set of minimums.',
  ),
  key: ['code'],
  fields: {
    code: CODE,
    name: text({ ...NAME, width: 52 }),
    type: choice({
      label: say('Tipo', 'Type'),
      aliases: ['Impuesto'],
      choices: WITHHOLDING_TYPES,
      default: 'income',
    }),
    regime: text({
      label: say('Régimen', 'Regime'),
      help: say('El número que le da el organismo.', 'The number that the authority gives it.'),
      maxLength: 10,
      width: 8,
    }),
    province: PROVINCE,
    base: choice({
      label: say('Base de cálculo', 'Base'),
      choices: BASES,
      default: ({ type }) => BASES_BY_TYPE[type as WithholdingType][0] ?? null,
    }),
    accumulates: boolean({
      label: say('Acumula', 'Accumulates'),
      help: say(
        'Suma los pagos anteriores del mes al mismo proveedor.',
        "Adds the month's earlier payments to the same supplier.",
      ),
      default: ({ type }) => type === 'income',
    }),
    legend: text({
      label: say('Leyenda', 'Legend'),
      help: say('Texto para el certificado.', 'Text for the certificate.'),
      width: 16,
    }),
  },
  check({ type, base, province, accumulates }, checking) {
    const allowed = BASES_BY_TYPE[type];
    if (!allowed.includes(base)) {
      const [es, en] = (['es', 'en'] as const).map((language) =>
        allowed.map((each) => BASES[each].label[language]).join(', '),
      );
      checking.fault(
        'base',
        problem(
          'not-applicable',
          `Esa base no corresponde a este tipo de retención. Elija entre: ${es}.`,
          `That base does not apply to this type of withholding. Choose from: ${en}.`,
        ),
      );
    }
    if (province !== null && (type === 'income' || type === 'vat')) checking.fault('province', NO_PROVINCE);
    if (accumulates && (type === 'vat' || type === 'turnover'))
      checking.fault('accumulates', NO_ACCUMULATION);
  },
});

export const THRESHOLD = { ...AMOUNT, min: '0', default: '0' } as const;

export const withholdingTerms = defineTable({
  name: 'withholding-terms',
  label: say('Vigencias de retención', 'Withholding terms'),
  help: say('Los mínimos de un código desde una fecha.', "A code's minimums from a date."),
  linesOf: 'withholding',
  key: ['withholding', 'validFrom'],
  fields: {
    withholding: reference({ to: withholdingCodes, label: say('Retención', 'Withholding'), required: true }),
    validFrom: VALID_FROM,
    exemptAmount: decimal({
      ...THRESHOLD,
      label: say('Monto no sujeto', 'Exempt amount'),
      aliases: ['Mínimo no imponible', 'Monto no sujeto a retención'],
      help: say(
        'Se resta de la base antes de aplicar la escala.',
        'Taken off the base before the brackets apply.',
      ),
    }),
    minimumBase: decimal({
      ...THRESHOLD,
      label: say('Base mínima', 'Minimum base'),
      help: say('Con una base menor no se retiene.', 'Nothing is withheld on a smaller base.'),
    }),
    minimumWithholding: decimal({
      ...THRESHOLD,
      label: say('Retención mínima', 'Minimum withholding'),
      help: say('Un importe menor no se retiene.', 'A smaller amount is not withheld.'),
    }),
    minimumCoefficient: decimal({
      label: say('Coeficiente mínimo', 'Minimum coefficient'),
      help: say(
        'Del Convenio Multilateral: por debajo no se retiene.',
        'Of the Multilateral Agreement: nothing is withheld below it.',
      ),
      places: 4,
      min: '0',
      max: '1',
      countries: ['AR'],
    }),
    source: SOURCE,
    confirmed: boolean({
      label: say('Confirmado', 'Confirmed'),
      help: say(
        'No: los importes no se cotejaron con el texto oficial vigente.',
        'No: the figures have not been checked against the official text in force.',
      ),
      default: false,
    }),
  },
});
