// The stand-in's WSFEv1.

import { addDays } from '../../../values/dates.js';
import { voucherFields } from '../voucher-xml.js';
import { maybe, wireDate } from '../wire-values.js';
import type { Fields, XmlElement } from '../xml.js';
import {
  BATCH_LIMIT,
  type Issued,
  lastNumberOf,
  type PointOfSaleUse,
  seriesShelf,
  takeBatch,
} from './batches.js';
import { consultCaea, consultUnused, declareUnused, grantCaea } from './caea.js';
import { errorsOf, type IssuerCounter, integerIn, NO_DATA, remark, remarksOf } from './counter.js';
import * as tables from './tables.js';

export type Operation = (request: XmlElement, counter: IssuerCounter) => Fields | Promise<Fields>;

const ALWAYS = { FchDesde: '20100101', FchHasta: 'NULL' };

function listing(rowName: string, table: tables.Table, more: Fields = ALWAYS): Operation {
  return () => ({ ResultGet: { [rowName]: [...table].map(([Id, Desc]) => ({ Id, Desc, ...more })) } });
}

async function lastNumber(request: XmlElement, { archive }: IssuerCounter): Promise<Fields> {
  const [PtoVta, CbteTipo] = [integerIn(request, 'PtoVta'), integerIn(request, 'CbteTipo')];
  const nothing = { PtoVta, CbteTipo, CbteNro: 0 };
  if (PtoVta < 1 || PtoVta > 99998)
    return { ...nothing, ...errorsOf(remark(11000, 'PtoVta va de 1 a 99998.')) };
  if (!tables.KINDS.has(CbteTipo))
    return { ...nothing, ...errorsOf(remark(11001, 'El tipo de comprobante no existe.')) };
  const last = await archive.last<Issued>(seriesShelf(PtoVta, CbteTipo));
  return { PtoVta, CbteTipo, CbteNro: lastNumberOf(last?.voucher) };
}

async function consult(request: XmlElement, { archive }: IssuerCounter): Promise<Fields> {
  const asked = request.child('FeCompConsReq');
  const [PtoVta, CbteTipo, number] = [
    integerIn(asked, 'PtoVta'),
    integerIn(asked, 'CbteTipo'),
    integerIn(asked, 'CbteNro'),
  ];
  const found = await archive.last<Issued>(seriesShelf(PtoVta, CbteTipo), number);
  if (!found || lastNumberOf(found.voucher) < number) return NO_DATA;
  const { voucher } = found;
  const fields = voucherFields(voucher);
  return {
    ResultGet: {
      ...fields,
      // As ARCA gives them back: no padding zeros, and empty dates.
      ImpTotal: voucher.total,
      ImpTotConc: voucher.untaxed,
      ImpNeto: voucher.net,
      ImpOpEx: voucher.exempt,
      ImpTrib: voucher.otherTaxes,
      ImpIVA: voucher.vat,
      FchServDesde: fields.FchServDesde ?? '',
      FchServHasta: fields.FchServHasta ?? '',
      FchVtoPago: fields.FchVtoPago ?? '',
      MonCotiz: fields.MonCotiz ?? tables.MADE_UP_RATE,
      Resultado: 'A',
      CodAutorizacion: found.code,
      EmisionTipo: found.mode,
      FchVto: wireDate(found.expiresOn),
      FchProceso: found.processed,
      Observaciones: remarksOf('Obs', found.observations),
      PtoVta,
      CbteTipo,
    },
  };
}

async function pointsOfSale(_request: XmlElement, { archive }: IssuerCounter): Promise<Fields> {
  const used = await archive.all<PointOfSaleUse>('points-of-sale');
  const rows = used.map(({ number, mode }) => ({
    Nro: number,
    EmisionTipo: `${mode} - Ri Iva`,
    Bloqueado: 'N',
    FchBaja: 'NULL',
  }));
  return rows.length > 0 ? { ResultGet: { PtoVenta: rows } } : NO_DATA;
}

function exchangeRate(request: XmlElement, { today }: IssuerCounter): Fields {
  const MonId = request.text('MonId') ?? '';
  if (MonId === 'PES' || !tables.CURRENCIES.has(MonId)) return NO_DATA;
  const date = maybe.date(request, 'FchCotiz') ?? addDays(today, -1);
  return { ResultGet: { MonId, MonCotiz: tables.MADE_UP_RATE, FchCotiz: wireDate(date) } };
}

function vatConditions(request: XmlElement): Fields {
  const asked = request.text('ClaseCmp');
  const rows = [...tables.VAT_CONDITIONS].flatMap(([Id, Desc]) => {
    // ARCA's table leaves B out for final consumers, although it accepts them.
    const classes = Object.entries(tables.CONDITIONS_OF_CLASS)
      .filter(([name, ids]) => ids.includes(Number(Id)) && !(Id === '5' && name === 'B'))
      .map(([name]) => name);
    return !asked || classes.includes(asked) ? [{ Id, Desc, Cmp_Clase: classes.join('/') }] : [];
  });
  return rows.length > 0 ? { ResultGet: { CondicionIvaReceptor: rows } } : NO_DATA;
}

export const DOMESTIC: Readonly<Record<string, Operation>> = {
  FECAESolicitar: (request, counter) => takeBatch(request.child('FeCAEReq'), counter, 'CAE'),
  FECAEARegInformativo: (request, counter) => takeBatch(request.child('FeCAEARegInfReq'), counter, 'CAEA'),
  FECompUltimoAutorizado: lastNumber,
  FECompConsultar: consult,
  FECompTotXRequest: () => ({ RegXReq: BATCH_LIMIT }),
  FECAEASolicitar: grantCaea,
  FECAEAConsultar: consultCaea,
  FECAEASinMovimientoInformar: declareUnused,
  FECAEASinMovimientoConsultar: consultUnused,
  FEParamGetTiposCbte: listing('CbteTipo', tables.VOUCHER_TYPES),
  FEParamGetTiposConcepto: listing('ConceptoTipo', tables.CONCEPTS),
  FEParamGetTiposDoc: listing('DocTipo', tables.ID_TYPES),
  FEParamGetTiposIva: listing('IvaTipo', tables.VAT_RATES),
  FEParamGetTiposMonedas: listing('Moneda', tables.CURRENCIES),
  FEParamGetTiposOpcional: listing('OpcionalTipo', tables.OPTIONALS),
  FEParamGetTiposTributos: listing('TributoTipo', tables.OTHER_TAXES),
  FEParamGetTiposPaises: listing('PaisTipo', tables.COUNTRIES, {}),
  FEParamGetActividades: () => ({
    ResultGet: { ActividadesTipo: [...tables.ACTIVITIES].map(([Id, Desc]) => ({ Id, Orden: 1, Desc })) },
  }),
  FEParamGetPtosVenta: pointsOfSale,
  FEParamGetCotizacion: exchangeRate,
  FEParamGetCondicionIvaReceptor: vatConditions,
};

/** What the schema requires even beside an error. ARCA fills it with zeros. */
const ZEROS: Readonly<Record<string, Fields>> = {
  FECompUltimoAutorizado: { PtoVta: 0, CbteTipo: 0, CbteNro: 0 },
  FECompTotXRequest: { RegXReq: 0 },
  FECAEASinMovimientoInformar: { PtoVta: 0 },
};

export function domesticRefusal(operation: string, reason: string): Fields {
  return { ...ZEROS[operation], ...errorsOf(remark(600, reason)) };
}
