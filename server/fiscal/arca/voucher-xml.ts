// A voucher as WSFEv1's elements, in the order of its schema: ARCA drops in silence what is misspelt or misplaced.

import type { CaeaVoucher, OptionalDatum, Voucher } from '../../modules/arca/voucher.js';
import {
  maybe,
  must,
  optional,
  rowsIn,
  wireAmount,
  wireDate,
  wireDecimal,
  wireFlag,
  wireInteger,
  wireMoment,
} from './wire-values.js';
import { container, type Fields, type XmlElement } from './xml.js';

const DESCRIPTION_LENGTH = 80;

export function optionalsFields(optionals: readonly OptionalDatum[] | undefined): Fields | undefined {
  return container('Opcional', optionals, ({ id, value }) => ({ Id: id, Valor: value }));
}

export function activitiesFields(activities: readonly string[] | undefined): Fields | undefined {
  return container('Actividad', activities, (id) => ({ Id: wireInteger(id) }));
}

export function voucherFields(voucher: Voucher): Fields {
  return {
    Concepto: wireInteger(voucher.concept),
    DocTipo: wireInteger(voucher.buyer.idType),
    DocNro: wireInteger(voucher.buyer.id),
    CbteDesde: wireInteger(voucher.number),
    CbteHasta: wireInteger(voucher.lastNumber ?? voucher.number),
    CbteFch: wireDate(voucher.date),
    ImpTotal: wireAmount(voucher.total),
    ImpTotConc: wireAmount(voucher.untaxed),
    ImpNeto: wireAmount(voucher.net),
    ImpOpEx: wireAmount(voucher.exempt),
    ImpTrib: wireAmount(voucher.otherTaxes),
    ImpIVA: wireAmount(voucher.vat),
    FchServDesde: optional(voucher.servicePeriod?.from, wireDate),
    FchServHasta: optional(voucher.servicePeriod?.to, wireDate),
    FchVtoPago: optional(voucher.dueDate, wireDate),
    MonId: voucher.currency,
    MonCotiz: optional(voucher.exchangeRate, wireDecimal),
    CanMisMonExt: optional(voucher.paidInCurrency, wireFlag),
    CondicionIVAReceptorId: optional(voucher.vatCondition, wireInteger),
    CbtesAsoc: container('CbteAsoc', voucher.associated, (other) => ({
      Tipo: wireInteger(other.type),
      PtoVta: wireInteger(other.pointOfSale),
      Nro: wireInteger(other.number),
      Cuit: optional(other.issuer, wireInteger),
      CbteFch: optional(other.date, wireDate),
    })),
    Tributos: container('Tributo', voucher.otherTaxRows, (row) => ({
      Id: wireInteger(row.id),
      Desc: optional(row.description, (text) => [...text].slice(0, DESCRIPTION_LENGTH).join('')),
      BaseImp: wireAmount(row.base),
      Alic: wireAmount(row.rate),
      Importe: wireAmount(row.amount),
    })),
    Iva: container('AlicIva', voucher.vatRows, (row) => ({
      Id: wireInteger(row.id),
      BaseImp: wireAmount(row.base),
      Importe: wireAmount(row.amount),
    })),
    Opcionales: optionalsFields(voucher.optionals),
    Compradores: container('Comprador', voucher.jointBuyers, (buyer) => ({
      DocTipo: wireInteger(buyer.idType),
      DocNro: wireInteger(buyer.id),
      Porcentaje: wireAmount(buyer.percent),
    })),
    PeriodoAsoc: optional(voucher.associatedPeriod, ({ from, to }) => ({
      FchDesde: wireDate(from),
      FchHasta: wireDate(to),
    })),
    Actividades: activitiesFields(voucher.activities),
  };
}

export function caeaVoucherFields(voucher: CaeaVoucher): Fields {
  return {
    ...voucherFields(voucher),
    CAEA: wireInteger(voucher.caea),
    CbteFchHsGen: optional(voucher.issuedAt, wireMoment),
  };
}

function periodIn(parent: XmlElement | undefined, start: string, end: string): Voucher['servicePeriod'] {
  const [from, to] = [parent && maybe.date(parent, start), parent && maybe.date(parent, end)];
  return from && to ? { from, to } : undefined;
}

export function optionalsIn(parent: XmlElement): OptionalDatum[] | undefined {
  return rowsIn(parent, 'Opcionales', (row) => ({
    id: must.text(row, 'Id'),
    value: row.text('Valor') ?? '',
  }));
}

export function activitiesIn(parent: XmlElement): string[] | undefined {
  return rowsIn(parent, 'Actividades', (row) => must.text(row, 'Id'));
}

export function readVoucher(detail: XmlElement): Voucher {
  const number = must.integer(detail, 'CbteDesde');
  const lastNumber = maybe.integer(detail, 'CbteHasta');
  return {
    concept: must.integer(detail, 'Concepto'),
    buyer: { idType: must.integer(detail, 'DocTipo'), id: must.text(detail, 'DocNro') },
    vatCondition: maybe.integer(detail, 'CondicionIVAReceptorId') || undefined,
    number,
    lastNumber: lastNumber === number ? undefined : lastNumber,
    date: must.date(detail, 'CbteFch'),
    total: must.decimal(detail, 'ImpTotal'),
    untaxed: must.decimal(detail, 'ImpTotConc'),
    net: must.decimal(detail, 'ImpNeto'),
    exempt: must.decimal(detail, 'ImpOpEx'),
    otherTaxes: must.decimal(detail, 'ImpTrib'),
    vat: must.decimal(detail, 'ImpIVA'),
    servicePeriod: periodIn(detail, 'FchServDesde', 'FchServHasta'),
    dueDate: maybe.date(detail, 'FchVtoPago'),
    currency: must.text(detail, 'MonId'),
    exchangeRate: maybe.decimal(detail, 'MonCotiz'),
    paidInCurrency: maybe.flag(detail, 'CanMisMonExt'),
    associated: rowsIn(detail, 'CbtesAsoc', (row) => ({
      type: must.integer(row, 'Tipo'),
      pointOfSale: must.integer(row, 'PtoVta'),
      number: must.integer(row, 'Nro'),
      issuer: row.text('Cuit'),
      date: maybe.date(row, 'CbteFch'),
    })),
    otherTaxRows: rowsIn(detail, 'Tributos', (row) => ({
      id: must.integer(row, 'Id'),
      description: row.text('Desc'),
      base: maybe.decimal(row, 'BaseImp') ?? '0',
      rate: maybe.decimal(row, 'Alic') ?? '0',
      amount: must.decimal(row, 'Importe'),
    })),
    vatRows: rowsIn(detail, 'Iva', (row) => ({
      id: must.integer(row, 'Id'),
      base: must.decimal(row, 'BaseImp'),
      amount: must.decimal(row, 'Importe'),
    })),
    optionals: optionalsIn(detail),
    jointBuyers: rowsIn(detail, 'Compradores', (row) => ({
      idType: must.integer(row, 'DocTipo'),
      id: must.text(row, 'DocNro'),
      percent: must.decimal(row, 'Porcentaje'),
    })),
    associatedPeriod: periodIn(detail.child('PeriodoAsoc'), 'FchDesde', 'FchHasta'),
    activities: activitiesIn(detail),
  };
}
