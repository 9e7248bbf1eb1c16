// Sales invoices as ARCA's documents: which are waiting, what is sent for each, and what comes back to their cells.

import type { Books, Workspace } from '../../catalog/workspace.js';
import type { SubmittedDocument } from '../../contract/fiscal.js';
import { typingOf } from '../../modules/arca/billing.js';
import { type Caea, caeas } from '../../modules/arca/caeas.js';
import { ARCA_TIME_ZONE, type DrawnVoucher, drawVouchers } from '../../modules/arca/drawing.js';
import { objection } from '../../modules/arca/objections.js';
import { printedNumber } from '../../modules/arca/voucher-types.js';
import { UNSENT } from '../../modules/fiscal/configure.js';
import { environmentOf, markOf } from '../../modules/fiscal/settings.js';
import { type Environment, MESSAGE_LENGTH } from '../../modules/sales/fiscal-fields.js';
import { type Invoice, salesInvoices } from '../../modules/sales/invoices.js';
import { groupBy, remember } from '../../values/batches.js';
import { compareDates, wallClock } from '../../values/dates.js';
import { type Problem, problem } from '../../values/faults.js';
import { type Language, say, type Text } from '../../values/language.js';
import { cleanText } from '../../values/text.js';
import type { Documents, Drawn, Series, Stamp, Waiting } from '../outbox/authority.js';
import type { Issuer } from './link.js';
import { type ArcaSeries, type Payload, seriesKey, seriesNamed } from './series.js';

const AWAITING_ANSWER = say(
  'Enviado; se espera la respuesta de ARCA. No lo emita por otro medio.',
  "Sent; ARCA's answer is awaited. Do not issue it any other way.",
);
const AWAITING_REPORT = say(
  'Emitido con CAEA; falta informarlo a ARCA.',
  'Issued under a CAEA; still to be reported to ARCA.',
);

const awaitsInvoice = (reference: string): Problem =>
  problem(
    'awaits-invoice',
    `Se enviará cuando «${reference}», al que corrige, esté autorizado.`,
    `It will be sent once "${reference}", which it corrects, is authorised.`,
  );

const NO_CAEA = objection(
  702,
  'date',
  'no hay un CAEA utilizable para esa fecha. Corrija «Fecha», o ejecute «Obtener un CAEA».',
  'there is no usable CAEA for that date. Fix "Date", or run "Obtain a CAEA".',
);

export class ArcaDocuments implements Documents<Payload> {
  readonly environment: Environment;
  readonly table = salesInvoices;
  readonly seriesNamed = seriesNamed;
  /** By ARCA's currency code. The gateway fills it in, for the currencies that each series has waiting. */
  readonly officialRates = new Map<string, string>();
  readonly currenciesWaiting = new Map<string, Set<number | null>>();
  readonly #cuit: string;
  readonly #foreseeing: boolean;
  readonly #language: Language;

  constructor({ environment, cuit }: Issuer, language: Language, foreseeing = false) {
    this.#foreseeing = foreseeing;
    this.environment = environment;
    this.#cuit = cuit;
    this.#language = language;
  }

  owns(key: string): boolean {
    const { environment, issuer } = seriesNamed(key);
    return environment === this.environment && issuer === this.#cuit;
  }

  async waiting(books: Books): Promise<Waiting[]> {
    const pending = await books.find(salesInvoices, [['fiscalStatus', '=', 'pending']]);
    const typing = await typingOf(books, pending);
    const known = new Map<string, Series>();
    return pending
      .sort((a, b) => compareDates(a.date, b.date) || a.id - b.id)
      .map((invoice) => {
        const own = { pointOfSale: typing.pointOfSaleOf(invoice), type: typing.typeOf(invoice).code };
        const key = seriesKey(this.environment, this.#cuit, own);
        remember(this.currenciesWaiting, key, () => new Set()).add(invoice.currency);
        return {
          document: invoice.id,
          date: invoice.date,
          cites: invoice.invoice !== null,
          series: remember(known, key, () => seriesNamed(key)),
        };
      });
  }

  async draw(
    books: Books,
    { key }: Series,
    documents: readonly number[],
    lastDate: string | null,
  ): Promise<Drawn<Payload>[]> {
    const series = seriesNamed(key);
    // The company may have been configured again since this run began.
    if ((await environmentOf(books)) !== series.environment || books.settings.taxId !== series.issuer)
      return [];
    const found = await books.byId(salesInvoices, documents);
    const invoices = documents
      .flatMap((id) => found.get(id) ?? [])
      .filter(({ fiscalStatus }) => fiscalStatus === 'pending');
    const drawn = await drawVouchers(books, invoices, {
      environment: series.environment,
      lastDate,
      officialRates: this.officialRates,
      underCaea: series.numberedAhead,
      foreseeing: this.#foreseeing,
    });
    const granted = series.numberedAhead ? await caeasOf(books, series) : undefined;
    return drawn
      .filter(
        ({ type, pointOfSale }) =>
          type.code === series.type && (granted || pointOfSale === series.pointOfSale),
      )
      .map((each) => drawnFrom(granted ? underCaea(each, granted) : each));
  }

  async stamp(workspace: Workspace, { key }: Series, stamps: readonly Stamp<Payload>[]): Promise<void> {
    const series = seriesNamed(key);
    const invoices = await workspace.byId(
      salesInvoices,
      stamps.map(({ document }) => document),
    );
    const granted = series.numberedAhead ? await caeasOf(workspace, series) : [];
    const caeaOf = (stamp: Stamp<Payload>): Caea | undefined =>
      granted.find(
        ({ code }) => 'payload' in stamp && 'caea' in stamp.payload && code === stamp.payload.caea,
      );
    for (const stamp of stamps)
      workspace.update(
        salesInvoices,
        invoices.get(stamp.document) as Invoice,
        this.#cellsOf(series, stamp, caeaOf(stamp)),
      );
    for (const [caea, own] of groupBy(stamps, caeaOf)) {
      if (!caea) continue;
      const issued = own.filter(({ state }) => state === 'numbered').length;
      workspace.update(caeas, caea, {
        issued: caea.issued + issued,
        reported: caea.reported + own.length - issued,
      });
    }
  }

  #cellsOf(series: ArcaSeries, stamp: Stamp<Payload>, caea: Caea | undefined): Partial<Invoice> {
    if (stamp.state === 'released') return { ...UNSENT, fiscalStatus: 'pending', fiscalMessage: null };
    if (stamp.state === 'refused') {
      const reasons = stamp.reasons.map((reason) => reason.problem.message);
      return { ...UNSENT, fiscalStatus: 'rejected', fiscalMessage: this.#message(reasons) };
    }
    const mark = markOf(series.environment);
    const marks = mark ? [say(`${mark.es}.`, `${mark.en}.`)] : [];
    const sent = {
      number: printedNumber({ ...series, number: stamp.number }),
      voucherType: series.type,
      fiscalEnvironment: series.environment,
    };
    if (stamp.state === 'numbered' && !caea)
      return { ...sent, fiscalStatus: 'unknown', fiscalMessage: this.#message([AWAITING_ANSWER]) };
    const grant = stamp.state === 'accepted' ? stamp.grant : undefined;
    return {
      ...sent,
      fiscalStatus: 'authorized',
      authorization: caea?.code ?? grant?.code,
      authorizationDue: caea?.validTo ?? grant?.expiresOn ?? null,
      fiscalMessage: this.#message([
        ...marks,
        ...(grant?.observations.map(({ message }) => message) ?? [AWAITING_REPORT]),
      ]),
    };
  }

  #message(sentences: readonly Text[]): string | null {
    return (
      cleanText(
        sentences
          .map((each) => each[this.#language])
          .join(' ')
          .slice(0, MESSAGE_LENGTH),
      ) || null
    );
  }

  async describe(books: Books, documents: readonly number[]): Promise<Map<number, SubmittedDocument>> {
    const invoices = await books.byId(salesInvoices, documents);
    return new Map(
      documents.flatMap((id) => {
        const invoice = invoices.get(id);
        if (!invoice) return [];
        const { reference, fiscalStatus, number, authorization, authorizationDue, fiscalMessage } = invoice;
        return [[id, { reference, fiscalStatus, number, authorization, authorizationDue, fiscalMessage }]];
      }),
    );
  }
}

async function caeasOf(books: Books, series: ArcaSeries): Promise<Caea[]> {
  return (await books.all(caeas)).filter(({ environment }) => environment === series.environment);
}

function underCaea(drawn: DrawnVoucher, granted: readonly Caea[]): DrawnVoucher {
  const { date } = drawn.invoice;
  const caea = granted.find(
    ({ validFrom, validTo, declaredUnusedOn }) => validFrom <= date && date <= validTo && !declaredUnusedOn,
  );
  if (!caea) return { ...drawn, objections: [...drawn.objections, NO_CAEA] };
  const voucher = {
    ...drawn.voucher,
    caea: caea.code,
    issuedAt: wallClock(new Date(), ARCA_TIME_ZONE).replace(' ', 'T'),
  };
  return { ...drawn, voucher };
}

function drawnFrom({ invoice, voucher, objections, awaits }: DrawnVoucher): Drawn<Payload> {
  return {
    document: invoice.id,
    date: invoice.date,
    payload: voucher,
    faults: objections.filter(({ warns }) => !warns),
    warnings: objections.filter(({ warns }) => warns),
    awaits: awaits && {
      document: awaits.id,
      reason: { field: 'invoice', problem: awaitsInvoice(awaits.reference) },
    },
  };
}
