// The reply to a batch. A batch is not atomic, and its header's result cannot be trusted: each detail decides.

import type { Voucher, VoucherSeries } from '../../modules/arca/voucher.js';
import type { Remark } from './outcome.js';
import { authorizationIn, maybe, must } from './wire-values.js';
import { Unreadable, type XmlElement } from './xml.js';

export interface Authorization {
  /** The CAE, or the CAEA reported under. */
  readonly code: string;
  readonly expiresOn?: string;
  readonly observations: readonly Remark[];
}

export type VoucherResult = { readonly number: number } & (
  | ({ readonly status: 'authorized' } & Authorization)
  | { readonly status: 'rejected'; readonly reasons: readonly Remark[] }
  /** It followed a rejected one, and nothing is known against it. */
  | { readonly status: 'unprocessed' }
);

export interface BatchResult {
  readonly processedAt?: string;
  /** In the order sent. */
  readonly vouchers: readonly VoucherResult[];
}

export interface Batch {
  readonly cuit: string;
  readonly series: VoucherSeries;
  readonly vouchers: readonly Voucher[];
  readonly codeName: 'CAE' | 'CAEA';
}

/** "Not the next number", which is bound to be so after a rejection. */
const OUT_OF_TURN = [10016, 703];

export function remarksIn(parent: XmlElement, name: 'Errors' | 'Events' | 'Observaciones'): Remark[] {
  return parent
    .rows(name)
    .map((row) => ({ code: must.integer(row, 'Code'), message: row.text('Msg') ?? '' }));
}

export function demandEcho(parent: XmlElement, expected: Readonly<Record<string, number | string>>): void {
  for (const [name, value] of Object.entries(expected)) {
    const echoed = parent.text(name);
    if (echoed !== undefined && Number(echoed) !== Number(value))
      throw new Unreadable(`${name} is not the one asked about`);
  }
}

export function readBatch(result: XmlElement, batch: Batch, errors: readonly Remark[]): BatchResult {
  const header = result.required('FeCabResp');
  demandEcho(header, { Cuit: batch.cuit, PtoVta: batch.series.pointOfSale, CbteTipo: batch.series.type });
  const rows = result.rows('FeDetResp');
  if (rows.length !== batch.vouchers.length) throw new Unreadable('not one result for each voucher');
  const details = new Map(rows.map((row) => [must.integer(row, 'CbteDesde'), row]));

  let hasFailed = false;
  const vouchers = batch.vouchers.map(({ number, lastNumber, buyer }): VoucherResult => {
    const detail = details.get(number);
    if (!detail) throw new Unreadable(`no result for number ${number}`);
    const observations = remarksIn(detail, 'Observaciones');
    const verdict = must.text(detail, 'Resultado');
    if (verdict === 'A') {
      demandEcho(detail, { CbteHasta: lastNumber ?? number, DocNro: buyer.id });
      const code = authorizationIn(detail, batch.codeName);
      const expiresOn = batch.codeName === 'CAE' ? must.date(detail, 'CAEFchVto') : undefined;
      return { number, status: 'authorized', code, expiresOn, observations };
    }
    if (verdict !== 'R' || detail.text('CAE')) throw new Unreadable(`bad Resultado for number ${number}`);
    if (hasFailed) {
      const reasons = observations.filter(({ code }) => !OUT_OF_TURN.includes(code));
      return reasons.length > 0 ? { number, status: 'rejected', reasons } : { number, status: 'unprocessed' };
    }
    hasFailed = true;
    return { number, status: 'rejected', reasons: [...observations, ...errors] };
  });
  return { processedAt: maybe.moment(header, 'FchProceso'), vouchers };
}
