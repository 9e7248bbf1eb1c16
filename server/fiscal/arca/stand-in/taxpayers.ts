// The stand-in knows nobody, so it makes up a plainly fictional taxpayer from each CUIT's first two digits.

import { isCuit } from '../../../values/tax-ids.js';
import type { Fields, XmlElement } from '../xml.js';
import { Fault } from './counter.js';

const MONOTRIBUTO = '27';
const EXEMPT = '34';
const LARGE_COMPANY = '33';
const CREDIT_INVOICE_FROM = '5549862';

export function taxpayer(request: XmlElement): Fields {
  const cuit = request.text('idPersona') ?? '';
  if (!isCuit(cuit)) throw new Fault('Server', 'No existe persona con ese Id');
  const isCompany = cuit.startsWith('3');
  const datosGenerales = {
    apellido: isCompany ? undefined : 'CONTRIBUYENTE',
    domicilioFiscal: {
      codPostal: '1000',
      descripcionProvincia: 'CIUDAD AUTONOMA BUENOS AIRES',
      direccion: 'CALLE DE PRÁCTICA 100',
      idProvincia: 0,
      tipoDomicilio: 'FISCAL',
    },
    estadoClave: 'ACTIVO',
    idPersona: cuit,
    nombre: isCompany ? undefined : `DE PRÁCTICA ${cuit}`,
    razonSocial: isCompany ? `EMPRESA DE PRÁCTICA ${cuit}` : undefined,
    tipoClave: 'CUIT',
    tipoPersona: isCompany ? 'JURIDICA' : 'FISICA',
  };
  const regime = cuit.startsWith(MONOTRIBUTO)
    ? { datosMonotributo: { impuesto: { idImpuesto: 20 } } }
    : { datosRegimenGeneral: { impuesto: { idImpuesto: cuit.startsWith(EXEMPT) ? 32 : 30 } } };
  return { personaReturn: { datosGenerales, ...regime } };
}

export function obligation(request: XmlElement): Fields {
  const isLarge = request.text('cuitConsultada')?.startsWith(LARGE_COMPANY);
  const answer = isLarge ? { obligado: 'S', montoDesde: CREDIT_INVOICE_FROM } : { obligado: 'N' };
  return { consultarMontoObligadoRecepcionReturn: answer };
}
