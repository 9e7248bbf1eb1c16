// What all of a company's printed documents share: its letterhead, and how it names customers and currencies.

import type { Inquiry } from '../../catalog/inquiry.js';
import type { Language, Text } from '../../values/language.js';
import { say } from '../../values/language.js';
import { type Cents, toLocal } from '../../values/money.js';
import type { Fact, Printable, Remark } from '../../values/printable.js';
import { hasElevenDigits } from '../../values/tax-ids.js';
import { settingsIn } from '../company/company.js';
import { currencies, provinces } from '../company/reference-tables.js';
import { isDni } from '../company/tax-id-rules.js';
import { markOf } from '../fiscal/settings.js';
import { customers, OCCASIONAL } from '../parties/customers.js';
import type { Header } from '../sales/fields.js';
import type { Customer } from '../sales/masters.js';
import { amountInWords } from './amount-in-words.js';
import { printSettings } from './settings.js';
import { joined, Voice } from './voice.js';

const TAX_NUMBERS = { AR: 'CUIT', PE: 'RUC', ES: 'NIF' } as const;

/** The wording is the law's. */
export const VAT_STATUSES: Readonly<Record<Customer['taxStatus'], Text>> = {
  registered: say('IVA Responsable Inscripto', 'Registered for VAT'),
  monotributo: say('Responsable Monotributo', 'Monotributo taxpayer'),
  exempt: say('IVA Exento', 'Exempt from VAT'),
  'final-consumer': say('Consumidor Final', 'Final consumer'),
  foreign: say('Cliente del Exterior', 'Foreign customer'),
};

type Priced = Pick<Header, 'currency' | 'exchangeRate'>;

/** What a document says of its customer, where that differs from the customer's record. */
export interface Addressee extends Partial<Pick<Header, 'address' | 'province'>> {
  readonly customer: number | null;
  readonly name?: string | null;
  /** Null is "none", and undefined "the customer's". */
  readonly taxId?: string | null | undefined;
  readonly status?: Text | undefined;
}

export type Stationery = Awaited<ReturnType<typeof stationeryOf>>;

export async function stationeryOf(inquiry: Inquiry, documents: readonly { customer: number | null }[]) {
  const { country } = inquiry;
  const company = settingsIn(inquiry);
  const [settings] = await inquiry.all(printSettings);
  const moneys = new Map((await inquiry.all(currencies)).map((each) => [each.id, each]));
  const regions = new Map((await inquiry.all(provinces)).map(({ id, name }) => [id, name]));
  const buyers = await inquiry.byId(customers, new Set(documents.flatMap(({ customer }) => customer ?? [])));

  const taxNumber = (id: string): string =>
    country === 'AR' && hasElevenDigits(id) ? id.replace(/^(..)(.{8})(.)$/, '$1-$2-$3') : id;

  function placeOf(postalCode: string | null, city: string | null, province: number | null): string {
    const region = regions.get(province ?? 0);
    return joined([joined([postalCode && `(${postalCode})`, city], ' '), region !== city && region], ', ');
  }

  function identityOf(id: string, customer: Customer | undefined, voice: Voice): string {
    if (customer?.idType === 'passport') return `${voice.say('Pasaporte', 'Passport')} ${id}`;
    if (customer?.idType === 'other' || customer?.taxStatus === 'foreign')
      return `${voice.say('Id. fiscal', 'Tax id')} ${id}`;
    return isDni(country, id) && country !== 'ES' ? `DNI ${id}` : `${TAX_NUMBERS[country]} ${taxNumber(id)}`;
  }

  const currencyOf = ({ currency }: Priced) => moneys.get(currency ?? company.currency);
  const isForeign = ({ currency }: Priced): boolean => (currency ?? company.currency) !== company.currency;
  const local = moneys.get(company.currency);
  // To a reader of English, "$" is a dollar.
  const localIn = ({ language }: Voice): string => (language === 'es' && local?.symbol) || local?.code || '';

  return {
    company,
    settings,
    taxNumber,
    vatName: say(country === 'PE' ? 'IGV' : 'IVA', 'VAT'),
    voiceIn: (language: Language): Voice => new Voice(language, country),
    currencyCode: (currency: number | null): string => moneys.get(currency ?? company.currency)?.code ?? '',

    /** A document that is no tax document, with nothing on it yet. */
    blank(voice: Voice, date: string, issuerTaxId = company.taxId) {
      const notAnInvoice = voice.say('Documento no válido como factura', 'Not valid as an invoice');
      const mark = inquiry.practice ? markOf('practice') : null;
      const lines = [
        settings?.tradeName && company.name,
        company.address,
        placeOf(company.postalCode, company.city, company.province),
        joined([company.phone, company.email]),
        country === 'AR' && voice.text(VAT_STATUSES[company.taxStatus]),
      ];
      return {
        language: voice.language,
        emblem: country === 'AR' ? { letter: 'X' } : undefined,
        banner: country === 'AR' ? notAnInvoice.toUpperCase() : undefined,
        issuer: { name: settings?.tradeName ?? company.name, lines: lines.flatMap((line) => line || []) },
        facts: [
          ...voice.fact('Fecha de emisión', 'Date of issue', voice.date(date)),
          { label: TAX_NUMBERS[country], value: taxNumber(issuerTaxId) },
          ...voice.fact('Ingresos Brutos', 'Turnover tax no.', company.turnoverTaxNumber),
          ...voice.fact(
            'Inicio de actividades',
            'Trading since',
            country === 'AR' ? voice.date(company.startedOn) : null,
          ),
        ],
        totals: [],
        totalNotes: [],
        annexes: [],
        legends: [],
        signatures: [],
        seal: { text: `${notAnInvoice}.` },
        marks: mark ? [voice.text(mark)] : [],
      } satisfies Partial<Printable>;
    },

    party(voice: Voice, addressee: Addressee): Printable['party'] {
      const record = buyers.get(addressee.customer ?? 0);
      const customer = record?.code === OCCASIONAL ? undefined : record;
      const taxId = addressee.taxId === undefined ? customer?.taxId : addressee.taxId;
      const status = addressee.status ?? (customer && VAT_STATUSES[customer.taxStatus]);
      // A document's address is a whole line, with its town.
      const place =
        addressee.address === undefined
          ? joined(
              [customer?.address, customer && placeOf(customer.postalCode, customer.city, customer.province)],
              ', ',
            )
          : joined([addressee.address, placeOf(null, null, addressee.province ?? null)], ', ');
      const identity = joined([
        taxId && identityOf(taxId, customer, voice),
        country === 'AR' && status && voice.text(status),
      ]);
      return {
        heading: joined([voice.say('Cliente', 'Customer'), customer?.code]),
        name: addressee.name ?? record?.name ?? '',
        lines: [identity, place].filter(Boolean),
      };
    },

    currencyFacts(voice: Voice, document: Priced): Fact[] {
      if (!isForeign(document)) return [];
      const currency = currencyOf(document);
      const rate = `${localIn(voice)} ${voice.number(document.exchangeRate ?? '1', 2)}`;
      return [
        ...voice.fact(
          'Moneda',
          'Currency',
          joined([currency?.code, voice.language === 'es' && currency?.name]),
        ),
        ...voice.fact('Tipo de cambio', 'Exchange rate', rate),
      ];
    },

    total(voice: Voice, document: Priced, total: Cents): { total: Fact; totalNotes: string[] } {
      const currency = currencyOf(document);
      // "$" alone would not tell dollars from pesos.
      const sign = isForeign(document) ? currency?.code : localIn(voice);
      const rate = document.exchangeRate ?? '1';
      const converted = `${localIn(voice)}\u00a0${voice.money(toLocal(total, rate))}`;
      const equivalent = voice.say(`A ese tipo de cambio: ${converted}`, `At that rate: ${converted}`);
      return {
        total: {
          label: 'Total',
          value: sign === '€' ? `${voice.money(total)} €` : `${sign} ${voice.money(total)}`,
        },
        totalNotes: isForeign(document) ? [equivalent] : [],
      };
    },

    inWords(voice: Voice, document: Priced, total: Cents): Remark[] {
      const text = `Son ${currencyOf(document)?.name.toLowerCase()} ${amountInWords(total)}.`;
      return voice.language === 'es' && settings?.totalInWords ? [{ text }] : [];
    },
  };
}

export function remark(heading: string, text: string | null | undefined): Remark[] {
  return text ? [{ heading, text }] : [];
}
