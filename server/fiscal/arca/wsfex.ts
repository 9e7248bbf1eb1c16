// WSFEXv1: export vouchers, one a request. Every reply has an error element, whose code 0 means success.

import type { ExportVoucher, VoucherId, VoucherSeries } from '../../modules/arca/voucher.js';
import { type Authorization, demandEcho } from './batch-reply.js';
import { exportFields, readExportVoucher } from './export-xml.js';
import type { Line } from './line.js';
import { answered, type Outcome, type Reading, type Remark } from './outcome.js';
import { internalFailure, refused } from './problems.js';
import { authorizationIn, maybe, must, optional, wireDate, wireInteger } from './wire-values.js';
import { type ExchangeRate, type Health, healthIn, type PointOfSale, type TableRow } from './wsfe.js';
import { type Fields, qualified, Unreadable, type XmlElement } from './xml.js';

export const WSFEX_NAMESPACE = 'http://ar.gov.afip.dif.fexv1/';
const NO_SUCH_VOUCHER = 1020;
const BAD_TICKET = [1000, 1001];

/** The operation's suffix, the prefix of its rows' elements, and the id's element where it is not `_Id`. */
export const WSFEX_TABLES = {
  voucherTypes: ['Cbte_Tipo', 'Cbte'],
  exportTypes: ['Tipo_Expo', 'Tex'],
  incoterms: ['Incoterms', 'Inc'],
  languages: ['Idiomas', 'Idi'],
  units: ['UMed', 'Umed'],
  countries: ['DST_pais', 'DST', 'DST_Codigo'],
  countryTaxIds: ['DST_CUIT', 'DST', 'DST_CUIT'],
  currencies: ['MON', 'Mon'],
  optionals: ['Opcionales', 'Opc'],
} as const;

export interface ExportAuthorization extends Authorization {
  /** ARCA had seen the request's id, and repeats its answer. */
  readonly replayed: boolean;
}

export interface StoredExportVoucher extends Authorization {
  readonly voucher: ExportVoucher;
}

interface Question<Value> {
  fields?(auth: Fields): Fields;
  /** What "no such voucher" means here. */
  readonly noData?: Value;
  read(result: XmlElement): Value;
}

function remarkIn(result: XmlElement, name: string, prefix: string): Remark[] {
  const element = result.child(name);
  const code = element ? must.integer(element, `${prefix}Code`) : 0;
  return code === 0 ? [] : [{ code, message: element?.text(`${prefix}Msg`) ?? '' }];
}

function observationsIn(found: XmlElement): Remark[] {
  const message = found.text('Motivos_Obs');
  return message ? [{ code: 0, message }] : [];
}

function authorizationOf(found: XmlElement): Authorization {
  if (must.text(found, 'Resultado') !== 'A') throw new Unreadable('bad Resultado');
  return {
    code: authorizationIn(found, 'Cae'),
    expiresOn: maybe.date(found, 'Fch_venc_Cae'),
    observations: observationsIn(found),
  };
}

function readResult<Value>(result: XmlElement, question: Question<Value>): Reading<Value> {
  const [errors, events] = [remarkIn(result, 'FEXErr', 'Err'), remarkIn(result, 'FEXEvents', 'Event')];
  const [error] = errors;
  const verdict = result.child('FEXResultAuth');
  if (!error && verdict?.text('Resultado') === 'R') return refused(observationsIn(verdict), events);
  if (!error) return answered(question.read(result), events);
  if (error.code === NO_SUCH_VOUCHER && question.noData !== undefined)
    return answered(question.noData, events);
  return internalFailure(errors) ?? refused(errors, events, BAD_TICKET.includes(error.code));
}

function idOf({ type, pointOfSale, number }: VoucherId): Record<string, string> {
  return { Cbte_tipo: wireInteger(type), Punto_vta: wireInteger(pointOfSale), Cbte_nro: wireInteger(number) };
}

export class Wsfex {
  readonly #line: Line;

  constructor(line: Line) {
    this.#line = line;
  }

  /** A rejection comes as `refused`. A replay of another voucher's answer leaves the outcome unknown. */
  authorize(voucher: ExportVoucher): Promise<Outcome<ExportAuthorization>> {
    return this.#ask('FEXAuthorize', {
      fields: (Auth) => ({ Auth, Cmp: exportFields(voucher) }),
      read: (result) => {
        const found = result.required('FEXResultAuth');
        demandEcho(found, { Id: voucher.requestId, Cuit: this.#line.cuit, ...idOf(voucher) });
        return { ...authorizationOf(found), replayed: found.text('Reproceso') === 'S' };
      },
    });
  }

  /** Null when ARCA has no such voucher. */
  consult(id: VoucherId): Promise<Outcome<StoredExportVoucher | null>> {
    return this.#ask<StoredExportVoucher | null>('FEXGetCMP', {
      fields: (Auth) => ({ Auth, Cmp: idOf(id) }),
      noData: null,
      read(result) {
        const found = result.required('FEXResultGet');
        demandEcho(found, idOf(id));
        return { ...authorizationOf(found), voucher: readExportVoucher(found) };
      },
    });
  }

  lastNumber({ pointOfSale, type }: VoucherSeries): Promise<Outcome<number>> {
    return this.#ask('FEXGetLast_CMP', {
      fields: (auth) => ({
        Auth: { ...auth, Pto_venta: wireInteger(pointOfSale), Cbte_Tipo: wireInteger(type) },
      }),
      read: (result) => must.integer(result.required('FEXResult_LastCMP'), 'Cbte_nro'),
    });
  }

  /** One count for all of the issuer's series. */
  lastRequestId(): Promise<Outcome<number>> {
    return this.#ask('FEXGetLast_ID', {
      read: (result) => must.integer(result.required('FEXResultGet'), 'Id'),
    });
  }

  table(name: keyof typeof WSFEX_TABLES): Promise<Outcome<TableRow[]>> {
    const [suffix, prefix, id = `${prefix}_Id`] = WSFEX_TABLES[name];
    return this.#ask(`FEXGetPARAM_${suffix}`, {
      read: (result) =>
        result.rows('FEXResultGet').map((row) => ({
          id: must.text(row, id),
          description: row.text(`${prefix}_Ds`) ?? '',
          from: maybe.date(row, `${prefix}_vig_desde`),
          to: maybe.date(row, `${prefix}_vig_hasta`),
        })),
    });
  }

  pointsOfSale(): Promise<Outcome<PointOfSale[]>> {
    return this.#ask('FEXGetPARAM_PtoVenta', {
      read: (result) =>
        result.rows('FEXResultGet').map((row) => ({
          number: must.integer(row, 'Pve_Nro'),
          blocked: maybe.flag(row, 'Pve_Bloqueado') ?? false,
          closedOn: maybe.date(row, 'Pve_FchBaja'),
        })),
    });
  }

  exchangeRate(currency: string, date?: string): Promise<Outcome<ExchangeRate>> {
    return this.#ask('FEXGetPARAM_Ctz', {
      fields: (Auth) => ({ Auth, Mon_id: currency, FchCotiz: optional(date, wireDate) }),
      read(result) {
        const found = result.required('FEXResultGet');
        return { rate: must.decimal(found, 'Mon_ctz'), date: maybe.date(found, 'Mon_fecha') };
      },
    });
  }

  health(): Promise<Outcome<Health>> {
    return this.#ask('FEXDummy', { fields: () => ({}), read: healthIn });
  }

  #ask<Value>(operation: string, question: Question<Value>): Promise<Outcome<Value>> {
    return this.#line.call({
      service: 'wsfex',
      operation,
      action: WSFEX_NAMESPACE + operation,
      open: operation === 'FEXDummy',
      write({ token, sign, cuit }) {
        const Auth = { Token: token, Sign: sign, Cuit: wireInteger(cuit) };
        return qualified(WSFEX_NAMESPACE, operation, question.fields?.(Auth) ?? { Auth });
      },
      read: (response) => readResult(response.required(`${operation}Result`), question),
    });
  }
}
