// What was sent for an invoice, which is what its printed voucher must show.

import type { Desk } from '../../changes/desk.js';
import { typeWithCode, type VoucherType } from '../../modules/arca/voucher-types.js';
import type { Environment } from '../../modules/sales/fiscal-fields.js';
import { salesInvoices } from '../../modules/sales/invoices.js';
import { type Payload, seriesNamed } from './series.js';

export interface IssuedVoucher {
  readonly environment: Environment;
  readonly issuer: string;
  readonly type: VoucherType;
  readonly pointOfSale: number;
  /** With its number. */
  readonly voucher: Payload;
  readonly code: string;
  readonly kind: 'CAE' | 'CAEA';
  readonly expiresOn: string | null;
  /** The first request that carried it under its number, with the rest of its batch and without credentials. Null until a CAEA's is reported. */
  readonly request: string | null;
}

const SENDINGS = ['FECAESolicitar', 'FECAEARegInformativo', 'FEXAuthorize'];

/** Nothing unless it was authorised from these books. */
export async function issuedVoucher(
  { session, company, stored }: Desk,
  invoiceId: number,
): Promise<IssuedVoucher | undefined> {
  const invoice = (await stored.byId(salesInvoices, [invoiceId])).get(invoiceId);
  if (!invoice?.fiscalEnvironment || !invoice.authorization) return undefined;
  const row = await session.db
    .selectFrom('outbox_documents')
    .select(['series', 'number', 'payload', 'numbered_at'])
    .where('company_id', '=', company.id)
    .where('document', '=', invoiceId)
    .where('environment', '=', invoice.fiscalEnvironment)
    .where('state', 'in', ['open', 'accepted'])
    .orderBy('numbered_at', 'desc')
    .executeTakeFirst();
  if (!row) return undefined;
  const sent = await session.db
    .selectFrom('outbox_exchanges')
    .select('request')
    .where('company_id', '=', company.id)
    .where('started_at', '>=', row.numbered_at)
    .where('operation', 'in', SENDINGS)
    .where('documents', 'like', `%,${invoiceId},%`)
    .orderBy('started_at')
    .limit(1)
    .executeTakeFirst();
  const { environment, issuer, type, pointOfSale, numberedAhead } = seriesNamed(row.series);
  return {
    environment,
    issuer,
    type: typeWithCode(type),
    pointOfSale,
    voucher: { ...JSON.parse(row.payload), number: row.number },
    code: invoice.authorization,
    kind: numberedAhead ? 'CAEA' : 'CAE',
    expiresOn: invoice.authorizationDue,
    request: sent?.request ?? null,
  };
}
