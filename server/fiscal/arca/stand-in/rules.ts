// What the stand-in demands of one voucher, apart from its number and date. It shares nothing with our own checks.

import type { Voucher } from '../../../modules/arca/voucher.js';
import { Decimal, placesOf } from '../../../values/decimal.js';
import {
  CONCEPTS,
  CONDITIONS_OF_CLASS,
  CURRENCIES,
  ID_TYPES,
  KINDS,
  OPTIONALS,
  OTHER_TAXES,
  VAT_CONDITIONS,
  VAT_RATES,
  type VoucherKind,
} from './tables.js';

export interface Case {
  readonly voucher: Voucher;
  readonly kind: VoucherKind;
  readonly issuer: string;
  readonly today: string;
}

/** Its code when a CAE is asked for; its code in a CAEA report, if it applies there; and what it says. */
export type Breach = readonly [cae: number, caea: number | null, message: string];

/** In a CAEA report the voucher already exists, so these only draw an observation. */
export const CAEA_WARNINGS = [724, 725, 1006, 1406, 1408, 1411, 1412, 1425, 1427];

const IDENTIFY_FROM = 10_000_000;
const UNCATEGORISED = '23000000000';
const DELIVERY_NOTES = [88, 91, 988, 990, 991, 993, 994, 995, 996, 997];
const CREDIT_OPTIONALS = ['22', '27', '2101', '2102'];

const sum = (amounts: readonly string[]): Decimal => Decimal.sum(0, ...amounts);
const isPositive = (amount: string): boolean => amount !== '0' && !amount.startsWith('-');
const repeats = (keys: readonly unknown[]): boolean => new Set(keys).size < keys.length;

/** Within a cent for each row, or a hundredth of one percent. */
export function agrees(stated: string, worked: Decimal, rows = 1): boolean {
  const gap = worked.minus(stated).abs();
  return gap.times(100).lte(rows) || gap.times(10_000).lte(worked.abs());
}

function* buyerBreaches({ voucher, kind, issuer }: Case): Generator<Breach> {
  const { buyer, number, lastNumber = number, vatCondition } = voucher;
  const isUnidentified = buyer.idType === 99;
  const count = lastNumber - number + 1;
  const isLarge = new Decimal(voucher.total).times(voucher.exchangeRate ?? 1).gte(IDENTIFY_FROM * count);
  if (count < 1) yield [10011, 1416, 'CbteHasta es menor que CbteDesde.'];
  if (count > 1 && (kind.class !== 'B' || kind.isCredit))
    yield [10012, 711, 'Solo la clase B admite un rango.'];
  if (count > 1 && isLarge) yield [10014, 1422, 'El promedio del rango obliga a identificar al comprador.'];
  if ((kind.class.startsWith('A') || kind.isCredit) && buyer.idType !== 80)
    yield [10013, 1403, 'El comprador debe identificarse con su CUIT.'];
  else if (!ID_TYPES.has(String(buyer.idType))) yield [10015, 1404, 'DocTipo no existe.'];
  else if (isUnidentified !== (Number(buyer.id) === 0))
    yield [10015, 1418, 'DocTipo 99 va con DocNro 0, y solo él.'];
  else if (count > 1 && !isUnidentified) yield [10015, 1415, 'Un rango no identifica al comprador.'];
  else if (count === 1 && isUnidentified && isLarge)
    yield [10015, 1417, 'El importe obliga a identificar al comprador.'];
  if (buyer.id === issuer) yield [10069, 788, 'El comprador no puede ser el emisor.'];
  if (kind.class === 'B' && buyer.id === UNCATEGORISED && !isPositive(voucher.otherTaxes))
    yield [10067, 1425, 'Un comprador no categorizado lleva percepción.'];
  if (vatCondition === undefined) yield [10246, 826, 'Falta la condición del comprador frente al IVA.'];
  else if (!VAT_CONDITIONS.has(String(vatCondition)))
    yield [10242, 823, 'La condición frente al IVA no existe.'];
  else if (!CONDITIONS_OF_CLASS[kind.class].includes(vatCondition))
    yield [10243, 824, 'La condición frente al IVA no corresponde a esta clase de comprobante.'];
}

function* totalBreaches({ voucher, kind }: Case): Generator<Breach> {
  const { total, untaxed, net, exempt, otherTaxes, vat } = voucher;
  const isC = kind.class === 'C';
  const amounts = [
    [total, 10065, 1409, 'ImpTotal', false],
    [untaxed, 10043, 717, 'ImpTotConc', isC],
    [exempt, 10044, 718, 'ImpOpEx', isC],
    [net, 10045, 719, 'ImpNeto', false],
    [otherTaxes, 10046, 723, 'ImpTrib', false],
    [vat, 10047, 1407, 'ImpIVA', isC],
  ] as const;
  for (const [amount, cae, caea, name, mustBeZero] of amounts) {
    if (amount.startsWith('-')) yield [cae, caea, `${name} no puede ser negativo.`];
    else if (mustBeZero && amount !== '0') yield [cae, caea, `${name} debe ser 0 en la clase C.`];
    else if (placesOf(amount) > 2 || /^\d{14}/.test(amount))
      yield [10056, caea, `${name} admite 13 enteros y 2 decimales.`];
  }
  if (!agrees(total, sum([untaxed, net, exempt, otherTaxes, vat])))
    yield [10048, 724, 'ImpTotal no es la suma de los demás importes.'];
}

function* vatBreaches({ voucher, kind }: Case): Generator<Breach> {
  const { net, vat, vatRows: rows = [] } = voucher;
  if (kind.class === 'C') {
    if (rows.length > 0) yield [10071, 1443, 'La clase C no informa IVA.'];
    return;
  }
  if (rows.length === 0) {
    if (isPositive(vat)) yield [10018, 715, 'Hay ImpIVA y faltan sus alícuotas.'];
    if (isPositive(net)) yield [10070, 1427, 'Hay ImpNeto y faltan sus alícuotas.'];
    return;
  }
  if (repeats(rows.map(({ id }) => id))) yield [10022, 1003, 'Una alícuota está repetida.'];
  if (!agrees(vat, sum(rows.map(({ amount }) => amount)), rows.length))
    yield [10023, 725, 'ImpIVA no es la suma de las alícuotas.'];
  // ARCA does not check an ordinary note's bases.
  const isChecked = !kind.isNote || kind.isCredit;
  if (isChecked && !agrees(net, sum(rows.map(({ base }) => base)), rows.length))
    yield [10061, 1408, 'ImpNeto no es la suma de las bases imponibles.'];
  for (const { id, base, amount } of rows) {
    const percent = VAT_RATES.get(String(id))?.replace('%', '');
    if (percent === undefined) yield [10019, 1000, `La alícuota ${id} no existe.`];
    else if (base.startsWith('-') || (isChecked && base === '0'))
      yield [10020, 1009, 'BaseImp debe ser mayor que 0.'];
    else if (amount.startsWith('-')) yield [10021, 1008, 'El IVA no puede ser negativo.'];
    else if (isChecked && !agrees(amount, new Decimal(base).times(percent).div(100)))
      yield [10051, 1006, `El IVA no es el ${percent} % de su base.`];
  }
}

function* otherTaxBreaches({ voucher, kind }: Case): Generator<Breach> {
  const { otherTaxes, otherTaxRows: rows = [] } = voucher;
  if (isPositive(otherTaxes) !== rows.length > 0)
    yield [10024, 1423, 'Tributos va si y solo si hay ImpTrib.'];
  else if (!agrees(otherTaxes, sum(rows.map(({ amount }) => amount)), rows.length))
    yield [10029, 1406, 'ImpTrib no es la suma de los tributos.'];
  for (const { id, description, base, rate, amount } of rows) {
    if (!OTHER_TAXES.has(String(id))) yield [10025, 900, `El tributo ${id} no existe.`];
    if (base.startsWith('-')) yield [10026, 905, 'La base de un tributo no puede ser negativa.'];
    if (rate.startsWith('-')) yield [10027, 906, 'La alícuota de un tributo no puede ser negativa.'];
    if (amount.startsWith('-')) yield [10028, 907, 'Un tributo no puede ser negativo.'];
    if ((id === 99 || kind.isCredit) && !description) yield [10042, 908, 'Falta la descripción del tributo.'];
  }
}

function* termBreaches({ voucher }: Case): Generator<Breach> {
  const { concept, servicePeriod, dueDate, date, currency, exchangeRate, paidInCurrency } = voucher;
  if (!CONCEPTS.has(String(concept))) yield [10030, 713, 'El concepto no existe.'];
  else if (concept !== 1 && !(servicePeriod && dueDate))
    yield [10049, null, 'Un servicio lleva su período y su vencimiento.'];
  if (servicePeriod && servicePeriod.from > servicePeriod.to)
    yield [10032, 1412, 'El servicio termina antes de empezar.'];
  if (dueDate && dueDate < date) yield [10036, 1411, 'El vencimiento es anterior al comprobante.'];
  if (!CURRENCIES.has(currency)) yield [10037, 1401, 'La moneda no existe.'];
  if (exchangeRate === undefined ? !paidInCurrency : !isPositive(exchangeRate))
    yield [10038, 726, 'MonCotiz debe ser mayor que 0.'];
  else if (currency === 'PES' && exchangeRate !== '1') yield [10039, 726, 'La cotización del peso es 1.'];
  if (currency === 'PES' && paidInCurrency) yield [10241, null, 'CanMisMonExt no corresponde en pesos.'];
}

function* associationBreaches({ voucher, kind }: Case): Generator<Breach> {
  const { associated = [], associatedPeriod } = voucher;
  for (const { type } of associated.filter((other) => !DELIVERY_NOTES.includes(other.type))) {
    const other = KINDS.get(type);
    if (!kind.isNote || other?.class !== kind.class || other.isCredit !== kind.isCredit)
      yield [10040, 807, `No se puede asociar un comprobante de tipo ${type}.`];
  }
  if (repeats(associated.map(({ type, pointOfSale, number }) => `${type}/${pointOfSale}/${number}`)))
    yield [10060, 804, 'Un comprobante asociado está repetido.'];
  if (kind.isNote && !kind.isCredit && associated.length === 0 && !associatedPeriod)
    yield [10197, 1491, 'Una nota lleva un comprobante o un período asociado.'];
  if (!kind.isNote && associatedPeriod) yield [10198, 1492, 'Una factura no lleva período asociado.'];
  const ids = voucher.optionals?.map(({ id }) => id) ?? [];
  if (ids.some((id) => !OPTIONALS.has(id))) yield [10053, 1100, 'Un dato opcional no existe.'];
  if (!kind.isCredit && ids.some((id) => CREDIT_OPTIONALS.includes(id)))
    yield [10169, 1466, 'Esos datos opcionales son solo de la factura de crédito.'];
}

function* creditBreaches({ voucher, kind, issuer, today }: Case): Generator<Breach> {
  const { dueDate, date, associated = [] } = voucher;
  const given = new Map(voucher.optionals?.map(({ id, value }) => [id, value]));
  const [account, alias, transfer, annuls] = ['2101', '2102', '27', '22'].map((id) => given.get(id));
  if (voucher.jointBuyers) yield [10194, 1432, 'Una factura de crédito no lleva varios compradores.'];
  if (voucher.associatedPeriod) yield [10196, 1490, 'Una factura de crédito no lleva período asociado.'];
  if (!kind.isNote) {
    if (!dueDate) yield [10163, 1460, 'Falta el vencimiento.'];
    else if (dueDate < today) yield [10164, null, 'El vencimiento ya pasó.'];
    if (account === undefined) yield [10168, 1465, 'Falta el CBU.'];
    else if (!/^\d{22}$/.test(account)) yield [10165, 1462, 'El CBU tiene 22 dígitos.'];
    if (alias !== undefined && !/^.{6,20}$/.test(alias))
      yield [10166, 1463, 'El alias tiene de 6 a 20 caracteres.'];
    if (transfer === undefined) yield [10216, 1515, 'Falta el modo de transferencia.'];
    else if (!/^(?:SCA|ADC)$/.test(transfer)) yield [10215, 1514, 'La transferencia es SCA o ADC.'];
    if (annuls !== undefined) yield [10171, 1468, 'Una factura no lleva código de anulación.'];
    return;
  }
  if (account ?? alias ?? transfer) yield [10172, 1469, 'Una nota no lleva CBU, alias ni transferencia.'];
  if (annuls === undefined) yield [10173, 1470, 'Falta el código de anulación.'];
  else if (!/^[SN]$/.test(annuls)) yield [10167, 1464, 'El código de anulación es S o N.'];
  if (dueDate && annuls !== 'S') yield [10175, 1472, 'Solo una anulación lleva vencimiento.'];
  const corrected = associated.filter(({ type }) => KINDS.has(type));
  if (corrected.length === 0) yield [10153, 1450, 'Falta el comprobante asociado.'];
  else if (annuls === 'N' && (corrected.length > 1 || KINDS.get(corrected[0]?.type ?? 0)?.isNote))
    yield [10156, 1453, 'Se asocia una sola factura.'];
  for (const other of corrected) {
    if (other.issuer !== issuer)
      yield [10155, 1452, 'El comprobante asociado debe llevar la CUIT del emisor.'];
    if (!other.date) yield [10158, 1455, 'Falta la fecha del comprobante asociado.'];
    else if (other.date > date) yield [10159, 1456, 'El comprobante asociado es posterior.'];
  }
}

export function breachesOf(given: Case): Breach[] {
  const rules = [
    buyerBreaches,
    totalBreaches,
    vatBreaches,
    otherTaxBreaches,
    termBreaches,
    associationBreaches,
  ];
  return [...rules, ...(given.kind.isCredit ? [creditBreaches] : [])].flatMap((rule) => [...rule(given)]);
}
