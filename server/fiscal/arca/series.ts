// ARCA numbers apart each environment, issuer, point of sale and type of voucher.

import type { CaeaVoucher, ExportVoucher, Voucher, VoucherSeries } from '../../modules/arca/voucher.js';
import { nameOf, typeWithCode } from '../../modules/arca/voucher-types.js';
import type { Environment } from '../../modules/sales/fiscal-fields.js';
import { say } from '../../values/language.js';
import type { Series } from '../outbox/authority.js';

export type Payload = Voucher | CaeaVoucher | ExportVoucher;

export interface ArcaSeries extends Series, VoucherSeries {
  readonly issuer: string;
}

const RANKS = { invoice: 0, debit: 2, credit: 4 } as const;

export function seriesKey(
  environment: Environment,
  issuer: string,
  { pointOfSale, type }: VoucherSeries,
  underCaea = false,
): string {
  return `${environment}/${issuer}/${pointOfSale}/${type}${underCaea ? '/caea' : ''}`;
}

export function seriesNamed(key: string): ArcaSeries {
  const [environment, issuer = '', pointOfSale, code, caea] = key.split('/');
  const type = typeWithCode(Number(code));
  const [{ es, en }, under] = [nameOf(type), caea ? ' (CAEA)' : ''];
  return {
    key,
    environment: environment as Environment,
    issuer,
    pointOfSale: Number(pointOfSale),
    type: type.code,
    label: say(`${es}, punto de venta ${pointOfSale}${under}`, `${en}, point of sale ${pointOfSale}${under}`),
    rank: RANKS[type.kind] + (caea ? 0 : 1),
    numberedAhead: caea !== undefined,
  };
}
