// WSFEv1: domestic vouchers, by CAE or CAEA, and ARCA's tables.

import type { CaeaVoucher, Voucher, VoucherId, VoucherSeries } from '../../modules/arca/voucher.js';
import { type Authorization, type BatchResult, demandEcho, readBatch, remarksIn } from './batch-reply.js';
import type { Line } from './line.js';
import { answered, type Outcome, type Reading, type Remark } from './outcome.js';
import { internalFailure, refused } from './problems.js';
import { caeaVoucherFields, readVoucher, voucherFields } from './voucher-xml.js';
import { authorizationIn, Malformed, maybe, must, optional, wireDate, wireInteger } from './wire-values.js';
import { type Fields, qualified, Unreadable, type XmlElement } from './xml.js';

export const WSFE_NAMESPACE = 'http://ar.gov.afip.dif.FEV1/';
const NO_DATA = 602;

export const WSFE_TABLES = {
  voucherTypes: 'FEParamGetTiposCbte',
  concepts: 'FEParamGetTiposConcepto',
  idTypes: 'FEParamGetTiposDoc',
  vatRates: 'FEParamGetTiposIva',
  currencies: 'FEParamGetTiposMonedas',
  optionals: 'FEParamGetTiposOpcional',
  otherTaxes: 'FEParamGetTiposTributos',
  countries: 'FEParamGetTiposPaises',
  /** The issuer's own. */
  activities: 'FEParamGetActividades',
} as const;

export interface TableRow {
  /** Text, since the euro is 060. */
  readonly id: string;
  readonly description: string;
  readonly from?: string;
  readonly to?: string;
}

export interface PointOfSale {
  readonly number: number;
  /** As ARCA words it, such as "CAE - Ri Iva". */
  readonly kind?: string;
  readonly blocked: boolean;
  readonly closedOn?: string;
}

export interface Health {
  readonly application: boolean;
  readonly database: boolean;
  readonly authentication: boolean;
}

export interface ExchangeRate {
  readonly rate: string;
  readonly date?: string;
}

export interface StoredVoucher extends Authorization {
  readonly voucher: Voucher;
  /** CAE or CAEA. */
  readonly issuedUnder?: string;
  readonly processedAt?: string;
}

export interface Fortnight {
  /** YYYYMM. */
  readonly period: string;
  /** 1 is days 1 to 15, and 2 the rest. */
  readonly half: number;
}

export interface Caea extends Fortnight {
  readonly code: string;
  readonly from: string;
  readonly to: string;
  readonly reportBy: string;
  readonly processedAt?: string;
  readonly observations: readonly Remark[];
}

export interface UnusedPointOfSale {
  readonly caea: string;
  readonly pointOfSale: number;
  readonly declaredOn?: string;
}

interface Question<Value> {
  readonly fields?: () => Fields;
  /** What error 602 means here. Otherwise it is a refusal. */
  readonly noData?: Value;
  read(result: XmlElement, errors: readonly Remark[]): Value;
}

export function healthIn(result: XmlElement): Health {
  const isUp = (name: string): boolean => must.text(result, name) === 'OK';
  return { application: isUp('AppServer'), database: isUp('DbServer'), authentication: isUp('AuthServer') };
}

function seriesFields({ pointOfSale, type }: VoucherSeries): Fields {
  return { PtoVta: wireInteger(pointOfSale), CbteTipo: wireInteger(type) };
}

function batchFields(series: VoucherSeries, rowName: string, rows: readonly Fields[]): Fields {
  if (rows.length === 0) throw new Malformed('CantReg 0');
  return { FeCabReq: { CantReg: rows.length, ...seriesFields(series) }, FeDetReq: { [rowName]: rows } };
}

function caeaQuestion({ period, half }: Fortnight): Question<Caea> {
  return {
    fields: () => ({ Periodo: wireInteger(period), Orden: wireInteger(half) }),
    read(result) {
      const found = result.required('ResultGet');
      demandEcho(found, { Periodo: period, Orden: half });
      return {
        period,
        half,
        code: authorizationIn(found, 'CAEA'),
        from: must.date(found, 'FchVigDesde'),
        to: must.date(found, 'FchVigHasta'),
        reportBy: must.date(found, 'FchTopeInf'),
        processedAt: maybe.moment(found, 'FchProceso'),
        observations: remarksIn(found, 'Observaciones'),
      };
    },
  };
}

function unusedIn(row: XmlElement): UnusedPointOfSale {
  return {
    caea: must.text(row, 'CAEA'),
    pointOfSale: must.integer(row, 'PtoVta'),
    declaredOn: maybe.date(row, 'FchProceso'),
  };
}

function tableIn(result: XmlElement): XmlElement[] {
  result.required('ResultGet');
  return result.rows('ResultGet');
}

// Errors come first: a failed question for the last number still says that it is 0.
function readResult<Value>(result: XmlElement, question: Question<Value>): Reading<Value> {
  const [errors, events] = [remarksIn(result, 'Errors'), remarksIn(result, 'Events')];
  const failure = internalFailure(errors);
  if (failure) return failure;
  if (errors.length === 0 || result.rows('FeDetResp').length > 0)
    return answered(question.read(result, errors), events);
  const isAbsent = errors.every(({ code }) => code === NO_DATA);
  return isAbsent && question.noData !== undefined
    ? answered(question.noData, events)
    : refused(errors, events);
}

export class Wsfe {
  readonly #line: Line;

  constructor(line: Line) {
    this.#line = line;
  }

  /** The vouchers are of one series, and ascend in number and date. */
  authorize(series: VoucherSeries, vouchers: readonly Voucher[]): Promise<Outcome<BatchResult>> {
    const { cuit } = this.#line;
    return this.#ask('FECAESolicitar', {
      fields: () => ({ FeCAEReq: batchFields(series, 'FECAEDetRequest', vouchers.map(voucherFields)) }),
      read: (result, errors) => readBatch(result, { cuit, series, vouchers, codeName: 'CAE' }, errors),
    });
  }

  reportCaea(series: VoucherSeries, vouchers: readonly CaeaVoucher[]): Promise<Outcome<BatchResult>> {
    const { cuit } = this.#line;
    return this.#ask('FECAEARegInformativo', {
      fields: () => ({
        FeCAEARegInfReq: batchFields(series, 'FECAEADetRequest', vouchers.map(caeaVoucherFields)),
      }),
      read: (result, errors) => readBatch(result, { cuit, series, vouchers, codeName: 'CAEA' }, errors),
    });
  }

  /** 0 for a series never used. */
  lastNumber(series: VoucherSeries): Promise<Outcome<number>> {
    return this.#ask('FECompUltimoAutorizado', {
      fields: () => seriesFields(series),
      read(result) {
        demandEcho(result, { PtoVta: series.pointOfSale, CbteTipo: series.type });
        return must.integer(result, 'CbteNro');
      },
    });
  }

  /** Null when ARCA has no such voucher. */
  consult({ pointOfSale, type, number }: VoucherId): Promise<Outcome<StoredVoucher | null>> {
    return this.#ask<StoredVoucher | null>('FECompConsultar', {
      fields: () => ({
        FeCompConsReq: {
          CbteTipo: wireInteger(type),
          CbteNro: wireInteger(number),
          PtoVta: wireInteger(pointOfSale),
        },
      }),
      noData: null,
      read(result) {
        const found = result.required('ResultGet');
        demandEcho(found, { PtoVta: pointOfSale, CbteTipo: type });
        const voucher = readVoucher(found);
        if (number < voucher.number || number > (voucher.lastNumber ?? voucher.number))
          throw new Unreadable('CbteDesde is not the one asked about');
        if (must.text(found, 'Resultado') !== 'A') throw new Unreadable('bad Resultado');
        return {
          voucher,
          code: authorizationIn(found, 'CodAutorizacion'),
          expiresOn: maybe.date(found, 'FchVto'),
          issuedUnder: found.text('EmisionTipo'),
          processedAt: maybe.moment(found, 'FchProceso'),
          observations: remarksIn(found, 'Observaciones'),
        };
      },
    });
  }

  batchLimit(): Promise<Outcome<number>> {
    return this.#ask('FECompTotXRequest', { read: (result) => must.integer(result, 'RegXReq') });
  }

  health(): Promise<Outcome<Health>> {
    return this.#ask('FEDummy', { read: healthIn });
  }

  /** Refused with 15008 if it was granted before: then consult it. */
  requestCaea(fortnight: Fortnight): Promise<Outcome<Caea>> {
    return this.#ask('FECAEASolicitar', caeaQuestion(fortnight));
  }

  consultCaea(fortnight: Fortnight): Promise<Outcome<Caea | null>> {
    return this.#ask<Caea | null>('FECAEAConsultar', { ...caeaQuestion(fortnight), noData: null });
  }

  declareUnused(caea: string, pointOfSale: number): Promise<Outcome<UnusedPointOfSale>> {
    return this.#ask('FECAEASinMovimientoInformar', {
      fields: () => ({ PtoVta: wireInteger(pointOfSale), CAEA: wireInteger(caea) }),
      read(result) {
        demandEcho(result, { PtoVta: pointOfSale, CAEA: caea });
        if (must.text(result, 'Resultado') !== 'A') throw new Unreadable('bad Resultado');
        return unusedIn(result);
      },
    });
  }

  /** Without a point of sale, all that were declared. */
  consultUnused(caea: string, pointOfSale = 0): Promise<Outcome<UnusedPointOfSale[]>> {
    return this.#ask('FECAEASinMovimientoConsultar', {
      fields: () => ({ CAEA: wireInteger(caea), PtoVta: wireInteger(pointOfSale) }),
      noData: [],
      read: (result) => tableIn(result).map(unusedIn),
    });
  }

  table(name: keyof typeof WSFE_TABLES): Promise<Outcome<TableRow[]>> {
    return this.#table(WSFE_TABLES[name], (row) => ({
      id: must.text(row, 'Id'),
      description: row.text('Desc') ?? '',
      from: maybe.date(row, 'FchDesde'),
      to: maybe.date(row, 'FchHasta'),
    }));
  }

  /** ARCA's `classes` omit B for final consumers, though it accepts them: do not check against these. */
  vatConditions(voucherClass?: string): Promise<Outcome<(TableRow & { classes: string[] })[]>> {
    const read = (row: XmlElement): TableRow & { classes: string[] } => ({
      id: must.text(row, 'Id'),
      description: row.text('Desc') ?? '',
      classes: row.text('Cmp_Clase')?.split('/') ?? [],
    });
    return this.#table('FEParamGetCondicionIvaReceptor', read, { ClaseCmp: voucherClass });
  }

  pointsOfSale(): Promise<Outcome<PointOfSale[]>> {
    return this.#table('FEParamGetPtosVenta', (row) => ({
      number: must.integer(row, 'Nro'),
      kind: row.text('EmisionTipo'),
      blocked: maybe.flag(row, 'Bloqueado') ?? false,
      closedOn: maybe.date(row, 'FchBaja'),
    }));
  }

  /** Null when ARCA has none. */
  async exchangeRate(currency: string, date?: string): Promise<Outcome<ExchangeRate | null>> {
    if (currency === 'PES') return { ...answered({ rate: '1', date }), exchanges: [] };
    return this.#ask<ExchangeRate | null>('FEParamGetCotizacion', {
      fields: () => ({ MonId: currency, FchCotiz: optional(date, wireDate) }),
      noData: null,
      read(result) {
        const found = result.required('ResultGet');
        return { rate: must.decimal(found, 'MonCotiz'), date: maybe.date(found, 'FchCotiz') };
      },
    });
  }

  #table<Row>(
    operation: string,
    read: (row: XmlElement) => Row,
    fields: Fields = {},
  ): Promise<Outcome<Row[]>> {
    return this.#ask(operation, {
      fields: () => fields,
      noData: [],
      read: (result) => tableIn(result).map(read),
    });
  }

  #ask<Value>(operation: string, question: Question<Value>): Promise<Outcome<Value>> {
    const open = operation === 'FEDummy';
    // The request is written twice, to send and to keep.
    let fields: Fields | undefined;
    return this.#line.call({
      service: 'wsfe',
      operation,
      action: WSFE_NAMESPACE + operation,
      open,
      write({ token, sign, cuit }) {
        fields ??= question.fields?.();
        const Auth = open ? undefined : { Token: token, Sign: sign, Cuit: wireInteger(cuit) };
        return qualified(WSFE_NAMESPACE, operation, { Auth, ...fields });
      },
      read: (response) => readResult(response.required(`${operation}Result`), question),
    });
  }
}
