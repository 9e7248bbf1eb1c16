import { AMOUNT, decimal, PERCENT, reference } from '../../catalog/fields.js';
import { defineTable } from '../../catalog/table.js';
import { groupBy } from '../../values/batches.js';
import { compareDecimals, figure } from '../../values/decimal.js';
import { type Problem, problem } from '../../values/faults.js';
import { say } from '../../values/language.js';
import { VALID_FROM } from '../company/common-fields.js';
import { THRESHOLD, withholdingCodes } from './codes.js';
import { type Bracket, type Break, breaksIn } from './scale.js';

const EMPTY_BRACKET = problem(
  'empty-bracket',
  '«Hasta» tiene que ser mayor que «Más de». Corríjalo, o déjelo vacío si es el último tramo.',
  '"Up to" must be above "Over". Fix it, or leave it empty if this is the last bracket.',
);

function broken({ kind, lower, upper }: Break<Bracket>): Problem {
  const start = figure(upper.over);
  const end =
    lower.upTo === null
      ? say('no tiene tope', 'has no ceiling')
      : say(`termina en ${figure(lower.upTo).es}`, `ends at ${lower.upTo}`);
  const what =
    kind === 'gap'
      ? say('La escala tiene un hueco', 'The scale has a gap')
      : say('Dos tramos se superponen', 'Two brackets overlap');
  return problem(
    `bracket-${kind}`,
    `${what.es}: un tramo ${end.es} y el siguiente empieza en ${start.es}. Haga que cada tramo empiece donde termina el anterior.`,
    `${what.en}: one bracket ${end.en} and the next starts at ${start.en}. Make each bracket start where the one before ends.`,
  );
}

const scaleOf = ({ code, validFrom }: { code: number; validFrom: string }): string => `${code} ${validFrom}`;

export const withholdingBrackets = defineTable({
  name: 'withholding-brackets',
  label: say('Escalas de retención', 'Withholding brackets'),
  aliases: ['Escalas', 'Tramos'],
  help: say(
    'Los tramos de cada código desde una fecha. Una alícuota única es un solo tramo.',
    "Each code's brackets from a date. A flat rate is one bracket.",
  ),
  key: ['code', 'validFrom', 'over'],
  lookups: {
    codeName: { via: 'code', field: 'name', label: say('Nombre', 'Name'), aliases: ['Descripción'] },
  },
  fields: {
    code: reference({
      to: withholdingCodes,
      label: say('Código', 'Code'),
      aliases: ['Cód.', 'Retención'],
      required: true,
    }),
    validFrom: VALID_FROM,
    over: decimal({
      ...AMOUNT,
      label: say('Más de', 'Over'),
      help: say('El primer tramo suele empezar en 0.', 'The first bracket usually starts at 0.'),
      min: '0',
      required: true,
    }),
    upTo: decimal({
      ...AMOUNT,
      label: say('Hasta', 'Up to'),
      help: say('Vacío en el último tramo.', 'Empty in the last bracket.'),
      min: '0',
    }),
    fixed: decimal({ ...THRESHOLD, label: say('Importe fijo', 'Fixed amount'), aliases: ['Fijo'] }),
    rate: decimal({
      ...PERCENT,
      label: say('Alícuota %', 'Rate %'),
      aliases: ['Porcentaje', 'Tasa'],
      required: true,
    }),
    excessOver: decimal({
      ...AMOUNT,
      label: say('Sobre el excedente de', 'On the excess over'),
      help: say(
        'Vacío: sobre lo que excede «Más de». 0: sobre toda la base.',
        'Empty: on what exceeds "Over". 0: on the whole base.',
      ),
      min: '0',
    }),
  },
  check({ over, upTo }, checking) {
    if (upTo !== null && compareDecimals(upTo, over) <= 0) checking.fault('upTo', EMPTY_BRACKET);
  },
  async review(changes, books, findings) {
    const changesByScale = groupBy(changes, ({ before, after }) =>
      scaleOf((after ?? before) as NonNullable<typeof after>),
    );
    const codes = changes.flatMap(({ before, after }) => (after ?? before)?.code ?? []);
    const scales = groupBy(await books.where(withholdingBrackets, 'code', codes), scaleOf);
    for (const [scale, itsChanges] of changesByScale) {
      for (const found of breaksIn(scales.get(scale) ?? [])) {
        const lower = itsChanges.find(({ id }) => id === found.lower.id);
        const upper = itsChanges.find(({ id }) => id === found.upper.id);
        // With neither neighbour changed, the break comes from deleting what lay between them.
        const culprit = lower ?? upper ?? itsChanges.find(({ after }) => !after);
        if (culprit) findings.fault(culprit, lower ? 'upTo' : 'over', broken(found));
      }
    }
  },
});
