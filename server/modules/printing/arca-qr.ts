import type { Buyer, VoucherId } from '../arca/voucher.js';

export interface QrFacts extends VoucherId {
  readonly date: string;
  readonly issuer: string;
  /** In the voucher's currency. */
  readonly total: string;
  readonly currency: string;
  readonly exchangeRate: string;
  /** Absent when the buyer is not identified. */
  readonly buyer: Buyer | undefined;
  readonly grantedAhead: boolean;
  readonly code: string;
}

/** A JSON number has no zeros in front. */
const asNumber = (digits: string): string => digits.replace(/^0+(?=\d)/, '');

/** The text of the QR of RG 4892/2020. Its JSON is written by hand, since a float would round a large total. */
export function arcaQr(address: string, facts: QrFacts): string {
  const { buyer } = facts;
  const members = {
    ver: 1,
    fecha: JSON.stringify(facts.date),
    cuit: asNumber(facts.issuer),
    ptoVta: facts.pointOfSale,
    tipoCmp: facts.type,
    nroCmp: facts.number,
    importe: facts.total,
    moneda: JSON.stringify(facts.currency),
    ctz: facts.exchangeRate,
    ...(buyer && /^\d+$/.test(buyer.id) && { tipoDocRec: buyer.idType, nroDocRec: asNumber(buyer.id) }),
    tipoCodAut: JSON.stringify(facts.grantedAhead ? 'A' : 'E'),
    codAut: asNumber(facts.code),
  };
  const json = Object.entries(members).map(([name, value]) => `"${name}":${value}`);
  return `${address}?p=${btoa(`{${json.join(',')}}`)}`;
}
