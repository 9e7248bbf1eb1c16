// A voucher as ARCA takes it, in ARCA's own codes. Amounts are decimal text with a point, dates are
// YYYY-MM-DD, and tax ids are digits alone. What is absent or empty is not sent.

/** With the environment and the issuer, what ARCA numbers consecutively. */
export interface VoucherSeries {
  pointOfSale: number;
  /** 1 is an invoice A, 8 a credit note B, 19 an export invoice… */
  type: number;
}

export interface VoucherId extends VoucherSeries {
  number: number;
}

export interface Buyer {
  /** 80 is a CUIT, 96 a DNI; 99 goes with the id '0'. */
  idType: number;
  id: string;
}

export interface AssociatedVoucher extends VoucherId {
  /** The CUIT of its issuer. */
  issuer?: string;
  date?: string;
}

export interface VatRow {
  /** 5 is 21 %, 4 is 10.5 %… */
  id: number;
  base: string;
  amount: string;
}

export interface OtherTaxRow {
  id: number;
  description?: string;
  base: string;
  /** Percent. */
  rate: string;
  amount: string;
}

/** A credit invoice (FCE) gives its CBU as 2101, its alias as 2102, its transfer as 27, and annulment as 22. */
export interface OptionalDatum {
  id: string;
  value: string;
}

export interface Period {
  from: string;
  to: string;
}

/** One detail of a request to WSFEv1. Only totals travel, and none is negative. */
export interface Voucher {
  /** 1 goods, 2 services, 3 both. */
  concept: number;
  buyer: Buyer;
  /** The buyer's standing in VAT. ARCA requires it; only vouchers from before that lack it. */
  vatCondition?: number;
  number: number;
  /** The end of a range of class B vouchers under one authorisation. */
  lastNumber?: number;
  date: string;
  total: string;
  untaxed: string;
  net: string;
  exempt: string;
  otherTaxes: string;
  vat: string;
  servicePeriod?: Period;
  dueDate?: string;
  /** ARCA's code, which is not ISO: PES, DOL, 060. */
  currency: string;
  /** May be left to ARCA when the voucher is paid in its foreign currency. */
  exchangeRate?: string;
  /** Absent for pesos. */
  paidInCurrency?: boolean;
  associated?: AssociatedVoucher[];
  otherTaxRows?: OtherTaxRow[];
  vatRows?: VatRow[];
  optionals?: OptionalDatum[];
  jointBuyers?: (Buyer & { percent: string })[];
  associatedPeriod?: Period;
  activities?: string[];
}

/** A voucher issued under a code granted ahead, and reported afterwards. */
export interface CaeaVoucher extends Voucher {
  caea: string;
  /** YYYY-MM-DDTHH:MM:SS, in Argentina's time. */
  issuedAt?: string;
}

export interface ExportLine {
  code?: string;
  description: string;
  quantity: string;
  /** ARCA's unit: 7 is units, 1 kilograms. */
  unit: number;
  price: string;
  /** An amount, not a percentage. */
  discount: string;
  total: string;
}

/** A request to WSFEXv1, which does carry lines. */
export interface ExportVoucher extends VoucherId {
  /** The issuer's last request id plus one. Sending an id again replays the voucher that it was used for. */
  requestId: number;
  date: string;
  /** 1 goods, 2 services, 4 other. */
  exportType: number;
  /** Whether a shipping permit exists. Only invoices for goods say. */
  hasPermit?: boolean;
  permits?: { id: string; destination: number }[];
  /** ARCA's country code. */
  destination: number;
  customerName: string;
  /** The generic CUIT that ARCA gives the customer's country. This or `customerTaxId` is needed. */
  countryTaxId?: string;
  customerAddress: string;
  customerTaxId?: string;
  currency: string;
  exchangeRate?: string;
  paidInCurrency?: boolean;
  commercialNotes?: string;
  total: string;
  notes?: string;
  associated?: (VoucherId & { issuer: string })[];
  paymentTerms?: string;
  incoterm?: string;
  incotermDetail?: string;
  /** 1 Spanish, 2 English, 3 Portuguese. */
  language: number;
  lines: ExportLine[];
  optionals?: OptionalDatum[];
  paymentDate?: string;
  activities?: string[];
}
