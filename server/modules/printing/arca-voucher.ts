// What Argentine law adds to a printed invoice: its class, its legends, and its authorisation with the QR.

import type { Inquiry } from '../../catalog/inquiry.js';
import type { Issued } from '../../catalog/printout.js';
import { type Language, say, type Text } from '../../values/language.js';
import { cents, sumOf } from '../../values/money.js';
import type { Fact, Printable, Remark } from '../../values/printable.js';
import { billingOf } from '../arca/billing.js';
import { exportBuilder } from '../arca/build-export.js';
import { ID_TYPES, OPTIONALS, voucherOf } from '../arca/build-voucher.js';
import { isExport } from '../arca/drawing.js';
import type { Buyer, ExportVoucher, Period, Voucher } from '../arca/voucher.js';
import { numberParts, type VoucherType } from '../arca/voucher-types.js';
import type { Invoice } from '../sales/invoices.js';
import { arcaQr } from './arca-qr.js';
import { QR_ADDRESS } from './settings.js';
import { type Stationery, VAT_STATUSES } from './stationery.js';
import { joined, type Voice } from './voice.js';

const CONDITIONS: Readonly<Record<number, Text>> = {
  1: VAT_STATUSES.registered,
  4: VAT_STATUSES.exempt,
  5: VAT_STATUSES['final-consumer'],
  6: VAT_STATUSES.monotributo,
  7: say('Sujeto No Categorizado', 'Uncategorised'),
  9: VAT_STATUSES.foreign,
  10: say('IVA Liberado, Ley 19.640', 'Freed from VAT by Law 19.640'),
  13: say('Monotributista Social', 'Social monotributo'),
  15: say('IVA No Alcanzado', 'Outside VAT'),
  16: say('Monotributo Trabajador Independiente Promovido', 'Promoted independent worker'),
};
const FINAL_CONSUMER = 5;
const SMALL_TAXPAYERS = [6, 13, 16];
const NATIONAL_INDIRECT_TAXES = [1, 4];
const ENGLISH = 2;

const TRANSMISSIONS: Readonly<Record<string, string>> = {
  SCA: 'Sistema de Circulación Abierta',
  ADC: 'Agente de Depósito Colectivo',
};

// The wording of these three is the law's.
const WITHHELD = 'OPERACIÓN SUJETA A RETENCIÓN';
const TRANSPARENCY = 'Régimen de Transparencia Fiscal al Consumidor (Ley 27.743)';
const SMALL_TAXPAYER_CREDIT =
  'El crédito fiscal discriminado en el presente comprobante, sólo podrá ser computado a efectos del Régimen de Sostenimiento e Inclusión Fiscal para Pequeños Contribuyentes de la Ley Nº 27.618';

export interface ArcaVoucher
  extends Pick<Printable, 'emblem' | 'banner' | 'subtitle' | 'details' | 'remarks' | 'legends'> {
  readonly language: Language;
  /** Only class A itemises VAT. */
  readonly itemisesVat: boolean;
  readonly issuer: string | undefined;
  readonly buyerStatus: Text | undefined;
  readonly dueDate: string | undefined;
  /** Once it is authorised. */
  readonly seal: Printable['seal'] | undefined;
}

function spanOf(voice: Voice, period: Period | undefined): string | undefined {
  return period && `${voice.date(period.from)} al ${voice.date(period.to)}`;
}

function legendsOf(voucher: Voucher, { letter }: VoucherType, voice: Voice): Remark[] {
  const { vatCondition = 0, otherTaxRows = [] } = voucher;
  if (letter === 'A') return SMALL_TAXPAYERS.includes(vatCondition) ? [{ text: SMALL_TAXPAYER_CREDIT }] : [];
  if (vatCondition !== FINAL_CONSUMER) return [];
  const indirect = sumOf(otherTaxRows, ({ id, amount }) =>
    NATIONAL_INDIRECT_TAXES.includes(id) ? cents(amount) : 0n,
  );
  const facts = [
    { label: 'IVA Contenido', value: voice.money(cents(voucher.vat)) },
    { label: 'Otros Impuestos Nacionales Indirectos', value: voice.money(indirect) },
  ];
  return [{ heading: TRANSPARENCY, facts }];
}

function creditInvoiceRemarks({ optionals = [] }: Voucher): Remark[] {
  const given = (name: keyof typeof OPTIONALS): string =>
    optionals.find(({ id }) => id === OPTIONALS[name])?.value ?? '';
  const facts = [
    { label: 'CBU del emisor', value: given('cbu') },
    { label: 'Alias', value: given('alias') },
    { label: 'Transmisión', value: TRANSMISSIONS[given('transmission')] ?? '' },
    { label: 'Anula una rechazada', value: given('annulment') === 'S' ? 'Sí' : '' },
  ].filter(({ value }) => value);
  return facts.length > 0 ? [{ heading: 'Factura de Crédito Electrónica (Ley 27.440)', facts }] : [];
}

function buyerIn(voucher: Voucher | ExportVoucher): Buyer | undefined {
  if (isExport(voucher))
    return voucher.countryTaxId ? { idType: ID_TYPES.cuit, id: voucher.countryTaxId } : undefined;
  return voucher.buyer.idType === ID_TYPES.none ? undefined : voucher.buyer;
}

export async function arcaVouchersOf(
  inquiry: Inquiry,
  invoices: readonly Invoice[],
  issued: ReadonlyMap<number, Issued>,
  stationery: Stationery,
): Promise<(invoice: Invoice) => ArcaVoucher> {
  const billing = await billingOf(inquiry, invoices);
  const exports = invoices.filter(({ letter }) => letter === 'E');
  const exportOf = await exportBuilder(inquiry, exports, billing);

  function exportFacts(voucher: ExportVoucher, voice: Voice): Fact[] {
    const { destination, countryTaxId, incoterm, permits = [] } = voucher;
    return [
      ...voice.fact('País de destino', 'Destination', billing.codes.find('countries', destination)?.name),
      ...voice.fact('CUIT del país', "Country's CUIT", countryTaxId && stationery.taxNumber(countryTaxId)),
      ...voice.fact('Incoterm', 'Incoterm', incoterm),
      ...voice.fact('Permiso de embarque', 'Shipping permit', permits.map(({ id }) => id).join(', ')),
    ];
  }

  function sealOf(
    invoice: Invoice,
    voucher: Voucher | ExportVoucher,
    voice: Voice,
  ): Printable['seal'] | undefined {
    const [sent, parts, code] = [issued.get(invoice.id), numberParts(invoice.number), invoice.authorization];
    if (!sent || !parts || !code) return undefined;
    const { date, total, currency, exchangeRate = invoice.exchangeRate ?? '1' } = voucher;
    const qr = arcaQr(stationery.settings?.qrAddress ?? QR_ADDRESS, {
      ...{ date, total, currency, exchangeRate, code },
      ...parts,
      type: billing.typeOf(invoice).code,
      issuer: sent.issuer,
      buyer: buyerIn(voucher),
      grantedAhead: sent.kind === 'CAEA',
    });
    const real = invoice.fiscalEnvironment === 'production';
    return {
      qr,
      heading: real
        ? voice.say('Comprobante autorizado por ARCA', 'Authorised by ARCA')
        : voice.say('Comprobante de prueba, sin validez fiscal', 'Test document, not valid for tax purposes'),
      facts: [
        ...voice.fact(`${sent.kind} N.º`, `${sent.kind} no.`, code),
        ...voice.fact(
          `Vencimiento del ${sent.kind}`,
          `${sent.kind} expiry`,
          voice.date(invoice.authorizationDue),
        ),
      ],
      ...(real && {
        text: voice.say(
          'Escanee el código para constatarlo en el sitio de ARCA.',
          "Scan the code to verify it on ARCA's site.",
        ),
      }),
    };
  }

  return (invoice) => {
    const type = billing.typeOf(invoice);
    const sent = issued.get(invoice.id);
    const voucher =
      (sent?.voucher as Voucher | ExportVoucher | undefined) ??
      (type.letter === 'E' ? exportOf(invoice) : voucherOf(invoice, billing));
    const language = isExport(voucher) && voucher.language === ENGLISH ? 'en' : 'es';
    const voice = stationery.voiceIn(language);
    const common = {
      language,
      itemisesVat: type.letter === 'A',
      issuer: sent?.issuer,
      emblem: { letter: type.letter, caption: `CÓD. ${String(type.code).padStart(3, '0')}` },
      banner: type.family === 'withheld' ? WITHHELD : undefined,
      seal: sealOf(invoice, voucher, voice),
    } as const;
    if (isExport(voucher)) {
      return {
        ...common,
        subtitle: voice.say('Exportación', 'Export'),
        buyerStatus: VAT_STATUSES.foreign,
        dueDate: voucher.paymentDate,
        details: exportFacts(voucher, voice),
        remarks: [],
        legends: [{ heading: voice.say('IVA exento: operación de exportación', 'Exempt from VAT: export') }],
      };
    }
    const kind = type.kind === 'invoice' ? 'de Crédito Electrónica' : 'Electrónica';
    return {
      ...common,
      subtitle: type.family === 'credit' ? joined([kind, 'MiPyMEs (FCE)'], ' ') : undefined,
      buyerStatus: CONDITIONS[voucher.vatCondition ?? 0],
      dueDate: voucher.dueDate,
      details: [
        ...voice.fact('Período facturado', 'Period billed', spanOf(voice, voucher.servicePeriod)),
        ...voice.fact('Período asociado', 'Period adjusted', spanOf(voice, voucher.associatedPeriod)),
        ...voice.fact('Se cancela', 'Payable', voucher.paidInCurrency ? 'En la misma moneda' : null),
      ],
      remarks: creditInvoiceRemarks(voucher),
      legends: legendsOf(voucher, type, voice),
    };
  };
}
