import { absolute, type Cents } from '../../values/money.js';

const SMALL =
  `cero uno dos tres cuatro cinco seis siete ocho nueve diez once doce trece catorce quince dieciséis
  diecisiete dieciocho diecinueve veinte veintiuno veintidós veintitrés veinticuatro veinticinco veintiséis
  veintisiete veintiocho veintinueve`.split(/\s+/);
const TENS = 'treinta cuarenta cincuenta sesenta setenta ochenta noventa'.split(' ');
const HUNDREDS =
  'ciento doscientos trescientos cuatrocientos quinientos seiscientos setecientos ochocientos novecientos'.split(
    ' ',
  );
const SCALES = [
  { size: 10n ** 12n, one: 'un billón', many: 'billones' },
  { size: 10n ** 6n, one: 'un millón', many: 'millones' },
  { size: 1000n, one: 'mil', many: 'mil' },
] as const;

/** Before a noun, "uno" loses its ending: "veintiún mil". */
const shortened = (words: string): string => words.replace(/veintiuno$/, 'veintiún').replace(/uno$/, 'un');

function wordsOf(number: bigint): string {
  const followed = (head: string | undefined, rest: bigint, joint = ' '): string =>
    rest === 0n ? `${head}` : `${head}${joint}${wordsOf(rest)}`;
  const scale = SCALES.find(({ size }) => number >= size);
  if (scale) {
    const times = number / scale.size;
    return followed(
      times === 1n ? scale.one : `${shortened(wordsOf(times))} ${scale.many}`,
      number % scale.size,
    );
  }
  if (number === 100n) return 'cien';
  if (number > 100n) return followed(HUNDREDS[Number(number / 100n) - 1], number % 100n);
  return number < 30n
    ? `${SMALL[Number(number)]}`
    : followed(TENS[Number(number / 10n) - 3], number % 10n, ' y ');
}

/** As Spanish-speaking businesses write it: "mil doscientos diez con 50/100". */
export function amountInWords(amount: Cents): string {
  const size = absolute(amount);
  return `${amount < 0n ? 'menos ' : ''}${wordsOf(size / 100n)} con ${String(size % 100n).padStart(2, '0')}/100`;
}
