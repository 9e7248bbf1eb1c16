// ARCA's checks of a voucher's amounts.

import { placesOf } from '../../values/decimal.js';
import { absolute, type Cents, cents, percentOf, sumOf } from '../../values/money.js';
import type { Codes } from './codes.js';
import { type Objection, objection, THEN_RETRY } from './objections.js';
import type { Voucher } from './voucher.js';
import type { VoucherType } from './voucher-types.js';

const MOST_CENTS = 10n ** 15n;
const ZERO_RATE = 3;
const OTHER_TAX = 99;

/** ARCA lets a sum be off by a cent a row, or by 0.01 %. */
function agrees(stated: Cents, worked: Cents, rows = 1): boolean {
  const gap = absolute(stated - worked);
  return gap <= BigInt(Math.max(rows, 1)) || gap * 10_000n <= absolute(worked);
}

const PARTS = [
  [10043, 'untaxed', 'no gravado', 'untaxed amount'],
  [10044, 'exempt', 'exento', 'exempt amount'],
  [10045, 'net', 'neto gravado', 'taxed net'],
  [10046, 'otherTaxes', 'de percepciones', 'amount of perceptions'],
  [10047, 'vat', 'de IVA', 'VAT'],
  [10065, 'total', 'total', 'total'],
] as const;

const doesNotAddUp = (code: number, es: string, en: string): Objection =>
  objection(
    code,
    'total',
    `${es} Revise los renglones y guárdelo otra vez.`,
    `${en} Check the lines and push it again.`,
  );

export function* checkAmounts(voucher: Voucher, type: VoucherType, codes: Codes): Generator<Objection> {
  for (const [code, name, es, en] of PARTS) {
    const amount = cents(voucher[name]);
    if (amount < 0n)
      yield objection(
        code,
        'price',
        `el importe ${es} es negativo. Revise «Precio» y «Cantidad».`,
        `the ${en} is negative. Check "Price" and "Quantity".`,
      );
    if (amount >= MOST_CENTS)
      yield objection(
        10056,
        'price',
        `el importe ${es} tiene más de 13 cifras enteras. Revise «Precio».`,
        `the ${en} has more than 13 whole digits. Check "Price".`,
      );
    if (type.letter === 'C' && amount > 0n && (name === 'untaxed' || name === 'exempt' || name === 'vat'))
      yield objection(
        code,
        'vatRate',
        `un comprobante C no lleva importe ${es}. Revise la condición de IVA en «Empresa».`,
        `a class C document has no ${en}. Check the tax status in "Company".`,
      );
  }
  const parts = sumOf(PARTS, ([, name]) => (name === 'total' ? 0n : cents(voucher[name])));
  if (!agrees(cents(voucher.total), parts))
    yield doesNotAddUp(
      10048,
      'el total no es la suma de sus partes.',
      'the total is not the sum of its parts.',
    );
  yield* checkVat(voucher, type, codes);
  yield* checkOtherTaxes(voucher, type, codes);
}

function* checkVat(voucher: Voucher, { letter, kind }: VoucherType, codes: Codes): Generator<Objection> {
  const rows = voucher.vatRows ?? [];
  if (letter === 'C') {
    if (rows.length > 0)
      yield doesNotAddUp(
        10071,
        'un comprobante C no detalla el IVA.',
        'a class C document does not itemise VAT.',
      );
    return;
  }
  const [net, vat] = [cents(voucher.net), cents(voucher.vat)];
  if (rows.length === 0 && net > 0n)
    yield doesNotAddUp(10070, 'hay neto gravado sin alícuota.', 'there is a taxed net with no rate.');
  if (vat > 0n ? rows.length === 0 : rows.some(({ id }) => id !== ZERO_RATE && id !== 0))
    yield objection(
      10018,
      'vatRate',
      'el IVA no corresponde a las alícuotas: si es cero, solo se admite la del 0 %. Revise «Precio» y «Alícuota %».',
      'the VAT does not match the rates: if it is zero, only the 0 % rate is allowed. Check "Price" and "VAT rate %".',
    );
  const ids = rows.flatMap(({ id }) => id || []);
  if (new Set(ids).size < ids.length)
    yield objection(
      10022,
      'vatRate',
      `dos alícuotas tienen el mismo código. Corrija «Códigos de ARCA» ${THEN_RETRY.es}`,
      `two rates have the same code. Fix "ARCA codes" ${THEN_RETRY.en}`,
    );
  for (const { id, base, amount } of rows) {
    const percent = codes.find('vat-rates', id)?.ours?.replace(',', '.');
    if (!codes.isValid('vat-rates', id, voucher.date))
      yield objection(
        10019,
        'vatRate',
        'ARCA no admite una de las alícuotas. Corrija «Alícuota %», o agréguela a «Códigos de ARCA».',
        'ARCA does not allow one of the rates. Fix "VAT rate %", or add it to "ARCA codes".',
      );
    else if (percent && !agrees(cents(amount), percentOf(cents(base), percent, 'half-even')))
      yield doesNotAddUp(
        10051,
        `el IVA del ${percent} % no corresponde a su base.`,
        `the ${percent} % VAT does not match its base.`,
      );
    if (cents(base) < (kind === 'invoice' ? 1n : 0n))
      yield doesNotAddUp(
        10020,
        'la base de una alícuota debe ser mayor que cero.',
        "a rate's base must be above zero.",
      );
    if (cents(amount) < 0n)
      yield doesNotAddUp(10021, 'el IVA de una alícuota es negativo.', "a rate's VAT is negative.");
  }
  if (
    !agrees(
      vat,
      sumOf(rows, ({ amount }) => cents(amount)),
      rows.length,
    )
  )
    yield doesNotAddUp(
      10023,
      'el IVA no es la suma del de cada alícuota.',
      "the VAT is not the sum of each rate's.",
    );
  if (
    !agrees(
      net,
      sumOf(rows, ({ base }) => cents(base)),
      rows.length,
    )
  )
    yield doesNotAddUp(
      10061,
      'el neto gravado no es la suma de las bases.',
      'the taxed net is not the sum of the bases.',
    );
}

function* checkOtherTaxes(voucher: Voucher, { family }: VoucherType, codes: Codes): Generator<Objection> {
  const rows = voucher.otherTaxRows ?? [];
  const total = cents(voucher.otherTaxes);
  const wrong = (code: number, es: string, en: string): Objection =>
    objection(
      code,
      'perceived',
      `${es} Revise «Importe percibido» y «Regímenes de percepción».`,
      `${en} Check "Perceived amount" and "Perception regimes".`,
    );
  if (total > 0n !== rows.length > 0)
    yield wrong(
      10024,
      'las percepciones no coinciden con su detalle.',
      'the perceptions do not match their detail.',
    );
  else if (
    !agrees(
      total,
      sumOf(rows, ({ amount }) => cents(amount)),
      rows.length,
    )
  )
    yield wrong(
      10029,
      'el total de percepciones no es la suma de cada una.',
      'the total of perceptions is not the sum of each.',
    );
  for (const { id, description, base, rate, amount } of rows) {
    if (!codes.isValid('taxes', id, voucher.date))
      yield objection(
        10025,
        'perception',
        `el impuesto de una percepción no tiene código. Complete «Equivale a» en «Códigos de ARCA» ${THEN_RETRY.es}`,
        `a perception's tax has no code. Fill in "Stands for" in "ARCA codes" ${THEN_RETRY.en}`,
      );
    if (base.startsWith('-'))
      yield wrong(10026, 'la base de una percepción es negativa.', "a perception's base is negative.");
    if (rate.startsWith('-'))
      yield wrong(10027, 'la alícuota de una percepción es negativa.', "a perception's rate is negative.");
    if (amount.startsWith('-'))
      yield wrong(10028, 'una percepción es negativa.', 'a perception is negative.');
    if (placesOf(rate) > 2 || cents(rate) >= 100_000n)
      yield wrong(
        10056,
        'una percepción es de diez veces su base o más.',
        'a perception is ten times its base or more.',
      );
    if (!description && (id === OTHER_TAX || family === 'credit'))
      yield wrong(10042, 'a una percepción le falta el nombre.', 'a perception lacks its name.');
  }
}
