// The stand-in's WSFEXv1. Only the codes 1000 and 1020 follow ARCA's: one code of its own covers every broken rule.

import type { ExportVoucher } from '../../../modules/arca/voucher.js';
import { addDays, daysBetween } from '../../../values/dates.js';
import { Decimal } from '../../../values/decimal.js';
import { exportFields, readExportVoucher } from '../export-xml.js';
import { maybe, wireDate } from '../wire-values.js';
import { WSFEX_TABLES } from '../wsfex.js';
import type { Fields, XmlElement } from '../xml.js';
import { type IssuerCounter, integerIn, issueCodes } from './counter.js';
import type { Operation } from './domestic.js';
import { agrees } from './rules.js';
import * as tables from './tables.js';

const BROKEN_RULE = 9999;
const INVOICE = 19;
const GOODS = 1;
/** Text alone, an advance and a discount: lines with no quantity or price. */
const UNPRICED_UNITS = [0, 97, 99];

interface IssuedExport {
  readonly voucher: ExportVoucher;
  readonly code: string;
}

const shelfOf = (pointOfSale: number, type: number): string => `exports/${pointOfSale}/${type}`;

function ending(ErrCode = 0, ErrMsg = 'OK'): Fields {
  return { FEXErr: { ErrCode, ErrMsg }, FEXEvents: { EventCode: 0, EventMsg: 'Ok' } };
}

function* objections(
  voucher: ExportVoucher,
  last: ExportVoucher | undefined,
  today: string,
): Generator<string> {
  const { type, exportType, lines, currency, exchangeRate } = voucher;
  if (voucher.requestId < 1) yield 'Id debe ser mayor que 0.';
  if (!tables.EXPORT_VOUCHER_TYPES.has(String(type))) yield 'El tipo de comprobante no existe.';
  if (voucher.pointOfSale < 1 || voucher.pointOfSale > 99998) yield 'Punto_vta va de 1 a 99998.';
  if (voucher.number !== (last?.number ?? 0) + 1) yield 'El número no sigue al último autorizado.';
  if (voucher.date < (last?.date ?? '')) yield 'La fecha es anterior a la del último autorizado.';
  if (Math.abs(daysBetween(today, voucher.date)) > 5) yield 'La fecha está a más de 5 días de la de envío.';
  if (!tables.EXPORT_TYPES.has(String(exportType))) yield 'El tipo de exportación no existe.';
  if (!tables.LANGUAGES.has(String(voucher.language))) yield 'El idioma no existe.';
  if (!voucher.customerName || !voucher.customerAddress) yield 'Faltan el nombre o el domicilio del cliente.';
  if (!voucher.countryTaxId && !voucher.customerTaxId)
    yield 'Falta la CUIT del país o el id fiscal del cliente.';
  if (!tables.CURRENCIES.has(currency)) yield 'La moneda no existe.';
  if (exchangeRate === undefined ? !voucher.paidInCurrency : new Decimal(exchangeRate).lte(0))
    yield 'La cotización debe ser mayor que 0.';
  if (type === INVOICE && exportType === GOODS) {
    if (!tables.INCOTERMS.has(voucher.incoterm ?? '')) yield 'Falta un Incoterm válido.';
    if (voucher.hasPermit !== Boolean(voucher.permits))
      yield 'Permiso_existente es S con permisos, y N sin ellos.';
  }
  if (type === INVOICE && exportType !== GOODS && !voucher.paymentDate) yield 'Falta la fecha de pago.';
  if (lines.length === 0) yield 'Faltan los ítems.';
  for (const { unit, quantity, price, discount, total } of lines) {
    if (!tables.UNITS.has(String(unit))) yield `La unidad ${unit} no existe.`;
    if (!UNPRICED_UNITS.includes(unit) && !agrees(total, new Decimal(quantity).times(price).minus(discount)))
      yield 'El total de un ítem no es cantidad por precio, menos la bonificación.';
  }
  const sum = lines.reduce((total, line) => total.plus(line.total), new Decimal(0));
  if (!agrees(voucher.total, sum, lines.length)) yield 'Imp_total no es la suma de los ítems.';
}

function authorizationFields({ voucher, code }: IssuedExport, cuit: string, replayed: boolean): Fields {
  const FEXResultAuth = {
    Id: voucher.requestId,
    Cuit: cuit,
    Cbte_tipo: voucher.type,
    Punto_vta: voucher.pointOfSale,
    Cbte_nro: voucher.number,
    Cae: code,
    Fch_venc_Cae: wireDate(voucher.date),
    Fch_cbte: wireDate(voucher.date),
    Resultado: 'A',
    Reproceso: replayed ? 'S' : 'N',
    Motivos_Obs: '',
  };
  return { FEXResultAuth, ...ending() };
}

async function authorize(request: XmlElement, { archive, cuit, today }: IssuerCounter): Promise<Fields> {
  const voucher = readExportVoucher(request.required('Cmp'));
  // An id seen before gets its first answer again, whatever it now carries.
  const earlier = await archive.get<IssuedExport>('export-requests', voucher.requestId);
  if (earlier) return authorizationFields(earlier, cuit, true);
  const shelf = shelfOf(voucher.pointOfSale, voucher.type);
  const [objection] = objections(voucher, (await archive.last<IssuedExport>(shelf))?.voucher, today);
  if (objection) return ending(BROKEN_RULE, objection);
  const [code = ''] = await issueCodes(archive, 1);
  const issued: IssuedExport = { voucher, code };
  await archive.put(shelf, [[voucher.number, issued]]);
  await archive.put('export-requests', [[voucher.requestId, issued]]);
  await archive.put('export-points-of-sale', [[voucher.pointOfSale, voucher.pointOfSale]]);
  return authorizationFields(issued, cuit, false);
}

async function consult(request: XmlElement, { archive }: IssuerCounter): Promise<Fields> {
  const asked = request.child('Cmp');
  const shelf = shelfOf(integerIn(asked, 'Punto_vta'), integerIn(asked, 'Cbte_tipo'));
  const found = await archive.get<IssuedExport>(shelf, integerIn(asked, 'Cbte_nro'));
  if (!found) return ending(1020, 'El comprobante no existe.');
  const { Id, Fecha_cbte, Cbte_Tipo, Opcionales, Fecha_pago, Actividades, ...rest } = exportFields(
    found.voucher,
  );
  const FEXResultGet = {
    ...{ Id, Fecha_cbte, Cbte_tipo: Cbte_Tipo, ...rest, Moneda_ctz: rest.Moneda_ctz ?? tables.MADE_UP_RATE },
    ...{ Fch_venc_Cae: Fecha_cbte, Cae: found.code, Resultado: 'A', Motivos_Obs: '' },
    ...{ Opcionales, Fecha_pago, Actividades },
  };
  return { FEXResultGet, ...ending() };
}

async function lastNumber(request: XmlElement, { archive }: IssuerCounter): Promise<Fields> {
  const auth = request.child('Auth');
  const last = await archive.last<IssuedExport>(
    shelfOf(integerIn(auth, 'Pto_venta'), integerIn(auth, 'Cbte_Tipo')),
  );
  const FEXResult_LastCMP = {
    Cbte_nro: last?.voucher.number ?? 0,
    Cbte_fecha: last && wireDate(last.voucher.date),
  };
  return { FEXResult_LastCMP, ...ending() };
}

function listing(
  name: keyof typeof WSFEX_TABLES,
  rowName: string,
  table: tables.Table,
): Record<string, Operation> {
  const [suffix, prefix, undatedId] = WSFEX_TABLES[name];
  const validity = undatedId ? {} : { [`${prefix}_vig_desde`]: '20100101', [`${prefix}_vig_hasta`]: 'NULL' };
  const rows = [...table].map(([id, text]) => ({
    [undatedId ?? `${prefix}_Id`]: id,
    [`${prefix}_Ds`]: text,
    ...validity,
  }));
  return {
    [`FEXGetPARAM_${suffix}`]: () => ({ FEXResultGet: { [`ClsFEXResponse_${rowName}`]: rows }, ...ending() }),
  };
}

export const EXPORTS: Readonly<Record<string, Operation>> = {
  FEXAuthorize: authorize,
  FEXGetCMP: consult,
  FEXGetLast_CMP: lastNumber,
  async FEXGetLast_ID(_request, { archive }) {
    const last = await archive.last<IssuedExport>('export-requests');
    return { FEXResultGet: { Id: last?.voucher.requestId ?? 0 }, ...ending() };
  },
  async FEXGetPARAM_PtoVenta(_request, { archive }) {
    const used = await archive.all<number>('export-points-of-sale');
    const rows = used.map((Pve_Nro) => ({ Pve_Nro, Pve_Bloqueado: 'N', Pve_FchBaja: 'NULL' }));
    return { FEXResultGet: { ClsFEXResponse_PtoVenta: rows }, ...ending() };
  },
  FEXGetPARAM_Ctz(request, { today }) {
    if (!tables.CURRENCIES.has(request.text('Mon_id') ?? ''))
      return ending(BROKEN_RULE, 'La moneda no existe.');
    const date = maybe.date(request, 'FchCotiz') ?? addDays(today, -1);
    return { FEXResultGet: { Mon_ctz: tables.MADE_UP_RATE, Mon_fecha: wireDate(date) }, ...ending() };
  },
  ...listing('voucherTypes', 'Cbte_Tipo', tables.EXPORT_VOUCHER_TYPES),
  ...listing('exportTypes', 'Tex', tables.EXPORT_TYPES),
  ...listing('incoterms', 'Inc', tables.INCOTERMS),
  ...listing('languages', 'Idi', tables.LANGUAGES),
  ...listing('units', 'UMed', tables.UNITS),
  ...listing('countries', 'DST_pais', tables.COUNTRIES),
  ...listing('countryTaxIds', 'DST_cuit', tables.COUNTRY_TAX_IDS),
  ...listing('currencies', 'Mon', tables.CURRENCIES),
  ...listing('optionals', 'Opc', new Map()),
};

export function exportRefusal(_operation: string, reason: string): Fields {
  return ending(1000, reason);
}
