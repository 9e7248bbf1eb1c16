import { choice, integer, reference, text } from '../../catalog/fields.js';
import { defineTable, type RowOf } from '../../catalog/table.js';
import { surviving } from '../../catalog/workspace.js';
import { groupBy } from '../../values/batches.js';
import { say } from '../../values/language.js';
import { CODE, NAME } from '../company/common-fields.js';
import { vatRates } from '../company/reference-tables.js';
import { ACCOUNT, chartOf } from './accounts.js';
import { COST_SPLIT } from './cost-centres.js';
import { flawsIn } from './template-rules.js';

const VARIABLES = {
  total: { label: say('Total', 'Total'), aliases: ['TO', 'PO'] },
  taxed: { label: say('Subtotal gravado', 'Taxed subtotal'), aliases: ['SB'] },
  exempt: { label: say('Subtotal exento', 'Exempt subtotal'), aliases: ['EX'] },
  'by-line': { label: say('Subtotal por artículo', 'Subtotal by line'), aliases: ['AC'] },
  discount: { label: say('Bonificación', 'Discount'), aliases: ['BO'] },
  advances: { label: say('Anticipos', 'Advances'), aliases: ['AN'] },
  surcharge: { label: say('Flete o recargo', 'Surcharge'), aliases: ['FL', 'Flete', 'Recargo'] },
  interest: { label: say('Intereses', 'Interest'), aliases: ['IN'] },
  vat: { label: say('IVA', 'VAT'), aliases: ['IGV'] },
  'other-taxes': { label: say('Otros impuestos', 'Other taxes'), aliases: ['Percepciones'] },
  tenders: { label: say('Valores', 'Tenders'), aliases: ['Medios de pago'] },
} as const;

export type Variable = keyof typeof VARIABLES;

export const CONCEPT = text({
  label: say('Concepto', 'Concept'),
  aliases: ['Glosa'],
  width: 36,
});

export const CAPTION = text({ label: say('Leyenda', 'Caption'), aliases: ['Detalle'], width: 28 });

export const journalTemplates = defineTable({
  name: 'journal-templates',
  label: say('Tipos de asiento', 'Journal templates'),
  aliases: ['Modelos de asiento', 'Asientos modelo'],
  help: say(
    'Dicen a qué cuenta va cada importe de un comprobante.',
    "They say which account takes each of a document's figures.",
  ),
  key: ['code'],
  fields: {
    code: CODE,
    name: NAME,
    concept: text({
      ...CONCEPT,
      help: say('El del asiento. Vacío: el nombre.', "The entry's. Empty: the name."),
    }),
    area: choice({
      label: say('Módulo', 'Area'),
      help: say(
        'Sus cuentas tienen que admitirse en ese módulo.',
        'Its accounts must be allowed in that area.',
      ),
      choices: {
        sales: { label: say('Ventas', 'Sales') },
        purchases: { label: say('Compras', 'Purchases') },
        treasury: { label: say('Tesorería', 'Treasury') },
      },
      default: 'sales',
    }),
  },
  async review(changes, books, findings): Promise<void> {
    const chart = await chartOf(books);
    const lines = groupBy(await books.all(journalTemplateLines), ({ template }) => template);
    for (const change of surviving(changes)) {
      const own = (lines.get(change.id) ?? []).toSorted((a, b) => a.line - b.line);
      for (const { line, field, problem } of flawsIn(own, change.after.area, chart)) {
        findings.fault((line && books.changeOf(journalTemplateLines, line.id)) ?? change, field, problem);
      }
    }
  },
});

export const journalTemplateLines = defineTable({
  name: 'journal-template-lines',
  label: say('Renglones de tipos de asiento', 'Journal template lines'),
  help: say('Un renglón por cada importe del comprobante.', "One line for each of the document's figures."),
  linesOf: 'template',
  key: ['template', 'line'],
  lookups: {
    accountName: { via: 'account', field: 'name', label: say('Nombre de la cuenta', 'Account name') },
  },
  fields: {
    template: reference({ to: journalTemplates, label: say('Tipo de asiento', 'Template'), required: true }),
    line: integer({ label: say('Renglón', 'Line'), aliases: ['Línea'], min: 1, required: true }),
    variable: choice({
      label: say('Importe', 'Figure'),
      aliases: ['Variable'],
      choices: VARIABLES,
      required: true,
    }),
    side: choice({
      label: say('Columna', 'Side'),
      aliases: ['D/H', 'Debe/Haber'],
      help: say('Las notas de crédito la invierten solas.', 'Credit notes reverse it by themselves.'),
      choices: {
        debit: { label: say('Debe', 'Debit'), aliases: ['D', 'Dr'] },
        credit: { label: say('Haber', 'Credit'), aliases: ['H', 'Cr'] },
      },
      required: true,
    }),
    account: reference({
      ...ACCOUNT,
      help: say('Vacía: la cuenta especial que corresponda.', 'Empty: the fitting special account.'),
    }),
    oppositeAccount: reference({
      ...ACCOUNT,
      label: say('Cuenta si se invierte', 'Account if reversed'),
      aliases: [],
      help: say(
        'Para el importe que cae en la otra columna, como una pérdida de cambio.',
        'For a figure that falls on the other side, such as an exchange loss.',
      ),
    }),
    vatRate: reference({
      to: vatRates,
      label: say('Alícuota %', 'VAT rate %'),
      help: say(
        'Solo para el IVA. Vacía: todas las que no tienen renglón propio.',
        'For VAT only. Empty: all that have no line of their own.',
      ),
    }),
    caption: CAPTION,
    split: COST_SPLIT,
  },
});

export type TemplateLine = RowOf<typeof journalTemplateLines>;
