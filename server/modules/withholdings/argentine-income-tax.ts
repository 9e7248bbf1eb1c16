// The income-tax withholding regimes of RG 830, annex VIII. The figures come from public
// implementations and not from the official text, so they start as unconfirmed.

import type { StartingRows } from '../../catalog/module.js';
import type { Values } from '../../values/value.js';
import { withholdingBrackets } from './brackets.js';
import { withholdingCodes } from './codes.js';

type Scale = readonly (readonly [over: string, fixed: string, rate: string])[];

const GENERAL_SCALE: Scale = [
  ['0', '0', '5'],
  ['8000', '400', '9'],
  ['16000', '1120', '12'],
  ['24000', '2080', '15'],
  ['32000', '3280', '19'],
  ['48000', '6320', '23'],
  ['64000', '10000', '27'],
  ['96000', '18640', '31'],
];

const PROFESSIONS_SCALE: Scale = [
  ['0', '0', '5'],
  ['71000', '3550', '9'],
  ['142000', '9940', '12'],
  ['213000', '18460', '15'],
  ['284000', '29110', '19'],
  ['426000', '56090', '23'],
  ['568000', '88750', '27'],
  ['852000', '165430', '31'],
];

type Regime = readonly [
  code: string,
  name: string,
  registered: string | Scale,
  unregistered: string,
  exempt: string,
];

const REGIMES: readonly Regime[] = [
  ['G19', 'Intereses de entidades financieras', '3', '10', '0'],
  ['G21', 'Otros intereses', '6', '28', '7870'],
  ['G25', 'Comisiones', GENERAL_SCALE, '28', '16830'],
  ['G30', 'Alquiler de bienes muebles', '6', '28', '11200'],
  ['G31', 'Alquiler de inmuebles urbanos', '6', '28', '11200'],
  ['G32', 'Alquiler de inmuebles rurales', '6', '28', '11200'],
  ['G35', 'Regalías', '6', '28', '7870'],
  ['G43', 'Retornos de cooperativas', '6', '28', '7870'],
  ['G51', 'Obligaciones de no hacer', '6', '28', '7870'],
  ['G53', 'Mercados de cereales a término', '0.5', '2', '0'],
  ['G55', 'Distribución de películas y televisión', '0.5', '2', '0'],
  ['G78', 'Compra de bienes', '2', '10', '224000'],
  ['G86', 'Llaves y marcas', '2', '10', '224000'],
  ['G94', 'Locaciones de obra y servicios', '2', '28', '67170'],
  ['G95', 'Transporte de carga', '0.25', '28', '67170'],
  ['G111', 'Cesión de otros derechos', '0.5', '2', '0'],
  ['G116', 'Honorarios de directores', GENERAL_SCALE, '28', '67170'],
  ['G116A', 'Albaceas y mandatarios', GENERAL_SCALE, '28', '16830'],
  ['G119', 'Profesiones liberales y oficios', PROFESSIONS_SCALE, '28', '160000'],
  ['G124', 'Corredores y despachantes', GENERAL_SCALE, '28', '16830'],
];

const MINIMUM_WITHHOLDING = '240';
const MINIMUM_ON_UNREGISTERED_URBAN_RENT = '1020';

function lawOf(code: string): { validFrom: string; source: string } {
  return code === 'G119'
    ? { validFrom: '2023-10-01', source: 'RG 830, según RG 5423/2023' }
    : { validFrom: '2019-08-01', source: 'RG 830, según RG 4525/2019' };
}

function bracketsOf(code: string, validFrom: string, rate: string | Scale): Values[] {
  const scale: Scale = typeof rate === 'string' ? [['0', '0', rate]] : rate;
  return scale.map(([over, fixed, percent], position) => {
    return { code, validFrom, over, upTo: scale[position + 1]?.[0] ?? null, fixed, rate: percent };
  });
}

/** An unregistered payee has no exempt amount, so each regime has a second code ending in NI. */
export function argentineIncomeTax(): StartingRows[] {
  const codes: Values[] = [];
  const brackets: Values[] = [];
  for (const [code, name, registered, unregistered, exempt] of REGIMES) {
    const law = lawOf(code);
    const common = { ...law, type: 'income', regime: code.replace(/\D/g, '').padStart(3, '0') };
    const unregisteredMinimum = code === 'G31' ? MINIMUM_ON_UNREGISTERED_URBAN_RENT : MINIMUM_WITHHOLDING;
    codes.push(
      { ...common, code, name, exemptAmount: exempt, minimumWithholding: MINIMUM_WITHHOLDING },
      {
        ...common,
        code: `${code}NI`,
        name: `${name}, no inscripto`,
        exemptAmount: '0',
        minimumWithholding: unregisteredMinimum,
      },
    );
    brackets.push(
      ...bracketsOf(code, law.validFrom, registered),
      ...bracketsOf(`${code}NI`, law.validFrom, unregistered),
    );
  }
  return [
    { table: withholdingCodes, rows: codes },
    { table: withholdingBrackets, rows: brackets },
  ];
}
