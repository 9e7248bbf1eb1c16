// An export voucher as WSFEXv1's elements, in the order of its schema.

import type { ExportVoucher } from '../../modules/arca/voucher.js';
import { activitiesFields, activitiesIn, optionalsFields, optionalsIn } from './voucher-xml.js';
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
} from './wire-values.js';
import { container, type Fields, type XmlElement } from './xml.js';

export function exportFields(voucher: ExportVoucher): Fields {
  return {
    Id: wireInteger(voucher.requestId),
    Fecha_cbte: wireDate(voucher.date),
    Cbte_Tipo: wireInteger(voucher.type),
    Punto_vta: wireInteger(voucher.pointOfSale),
    Cbte_nro: wireInteger(voucher.number),
    Tipo_expo: wireInteger(voucher.exportType),
    // ARCA wants the element even where it does not apply.
    Permiso_existente: optional(voucher.hasPermit, wireFlag) ?? '',
    Permisos: container('Permiso', voucher.permits, ({ id, destination }) => ({
      Id_permiso: id,
      Dst_merc: wireInteger(destination),
    })),
    Dst_cmp: wireInteger(voucher.destination),
    Cliente: voucher.customerName,
    Cuit_pais_cliente: wireInteger(voucher.countryTaxId || 0),
    Domicilio_cliente: voucher.customerAddress,
    Id_impositivo: optional(voucher.customerTaxId, String),
    Moneda_Id: voucher.currency,
    Moneda_ctz: optional(voucher.exchangeRate, wireDecimal),
    CanMisMonExt: optional(voucher.paidInCurrency, wireFlag),
    Obs_comerciales: optional(voucher.commercialNotes, String),
    Imp_total: wireAmount(voucher.total),
    Obs: optional(voucher.notes, String),
    Cmps_asoc: container('Cmp_asoc', voucher.associated, (other) => ({
      Cbte_tipo: wireInteger(other.type),
      Cbte_punto_vta: wireInteger(other.pointOfSale),
      Cbte_nro: wireInteger(other.number),
      Cbte_cuit: wireInteger(other.issuer),
    })),
    Forma_pago: optional(voucher.paymentTerms, String),
    Incoterms: optional(voucher.incoterm, String),
    Incoterms_Ds: optional(voucher.incotermDetail, String),
    Idioma_cbte: wireInteger(voucher.language),
    Items: container('Item', voucher.lines, (line) => ({
      Pro_codigo: optional(line.code, String),
      Pro_ds: line.description,
      Pro_qty: wireDecimal(line.quantity),
      Pro_umed: wireInteger(line.unit),
      Pro_precio_uni: wireDecimal(line.price),
      Pro_bonificacion: wireDecimal(line.discount),
      Pro_total_item: wireAmount(line.total),
    })),
    Opcionales: optionalsFields(voucher.optionals),
    Fecha_pago: optional(voucher.paymentDate, wireDate),
    Actividades: activitiesFields(voucher.activities),
  };
}

export function readExportVoucher(found: XmlElement): ExportVoucher {
  const countryTaxId = found.text('Cuit_pais_cliente');
  return {
    requestId: must.integer(found, 'Id'),
    date: must.date(found, 'Fecha_cbte'),
    // The request and the reply spell it differently.
    type: maybe.integer(found, 'Cbte_Tipo') ?? must.integer(found, 'Cbte_tipo'),
    pointOfSale: must.integer(found, 'Punto_vta'),
    number: must.integer(found, 'Cbte_nro'),
    exportType: must.integer(found, 'Tipo_expo'),
    hasPermit: maybe.flag(found, 'Permiso_existente'),
    permits: rowsIn(found, 'Permisos', (row) => ({
      id: must.text(row, 'Id_permiso'),
      destination: must.integer(row, 'Dst_merc'),
    })),
    destination: must.integer(found, 'Dst_cmp'),
    customerName: found.text('Cliente') ?? '',
    countryTaxId: countryTaxId === '0' ? undefined : countryTaxId,
    customerAddress: found.text('Domicilio_cliente') ?? '',
    customerTaxId: found.text('Id_impositivo'),
    currency: must.text(found, 'Moneda_Id'),
    exchangeRate: maybe.decimal(found, 'Moneda_ctz'),
    paidInCurrency: maybe.flag(found, 'CanMisMonExt'),
    commercialNotes: found.text('Obs_comerciales'),
    total: must.decimal(found, 'Imp_total'),
    notes: found.text('Obs'),
    associated: rowsIn(found, 'Cmps_asoc', (row) => ({
      type: must.integer(row, 'Cbte_tipo'),
      pointOfSale: must.integer(row, 'Cbte_punto_vta'),
      number: must.integer(row, 'Cbte_nro'),
      issuer: must.text(row, 'Cbte_cuit'),
    })),
    paymentTerms: found.text('Forma_pago'),
    incoterm: found.text('Incoterms'),
    incotermDetail: found.text('Incoterms_Ds'),
    language: must.integer(found, 'Idioma_cbte'),
    lines: found.rows('Items').map((row) => ({
      code: row.text('Pro_codigo'),
      description: row.text('Pro_ds') ?? '',
      quantity: must.decimal(row, 'Pro_qty'),
      unit: must.integer(row, 'Pro_umed'),
      price: must.decimal(row, 'Pro_precio_uni'),
      discount: must.decimal(row, 'Pro_bonificacion'),
      total: must.decimal(row, 'Pro_total_item'),
    })),
    optionals: optionalsIn(found),
    paymentDate: maybe.date(found, 'Fecha_pago'),
    activities: activitiesIn(found),
  };
}
