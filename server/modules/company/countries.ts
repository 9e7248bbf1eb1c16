// What a new company starts with in each country. All of it is ordinary data that users can edit.

import type { Country } from '../../values/countries.js';
import type { Values } from '../../values/value.js';

interface CountryData {
  readonly settings: Values;
  readonly vatRates: readonly Values[];
  /** With the official code of each. */
  readonly provinces: Readonly<Record<string, string>>;
}

/** Official codes that follow the order of the names. */
function numbered(first: number, digits: number, names: string): Record<string, string> {
  const entries = names
    .split(/,\s*/)
    .map((name, index) => [name, String(first + index).padStart(digits, '0')]);
  return Object.fromEntries(entries);
}

export const COUNTRY_DATA: Readonly<Record<Country, CountryData>> = {
  AR: {
    settings: { currency: 'ARS', timeZone: 'America/Argentina/Buenos_Aires', defaultVatRate: '21' },
    vatRates: [
      { rate: '0', name: 'Tasa cero' },
      { rate: '2.5', name: 'Reducida, 2,5 %' },
      { rate: '5', name: 'Reducida, 5 %' },
      { rate: '10.5', name: 'Reducida' },
      { rate: '21', name: 'General' },
      { rate: '27', name: 'Incrementada' },
    ].map((row) => ({ ...row, source: 'ARCA, tabla de alícuotas de factura electrónica' })),
    provinces: numbered(
      901,
      3,
      `CABA, Buenos Aires, Catamarca, Córdoba, Corrientes, Chaco, Chubut, Entre Ríos, Formosa, Jujuy,
       La Pampa, La Rioja, Mendoza, Misiones, Neuquén, Río Negro, Salta, San Juan, San Luis,
       Santa Cruz, Santa Fe, Santiago del Estero, Tierra del Fuego, Tucumán`,
    ),
  },
  PE: {
    settings: { currency: 'PEN', timeZone: 'America/Lima', defaultVatRate: '18' },
    vatRates: [
      { rate: '0', name: 'Sin IGV' },
      { rate: '10.5', name: 'Reducida, padrón de SUNAT' },
      { rate: '18', name: 'General' },
    ].map((row) => ({ ...row, source: 'SUNAT, reglas de validación de comprobantes' })),
    provinces: numbered(
      1,
      2,
      `Amazonas, Áncash, Apurímac, Arequipa, Ayacucho, Cajamarca, Callao, Cusco, Huancavelica,
       Huánuco, Ica, Junín, La Libertad, Lambayeque, Lima, Loreto, Madre de Dios, Moquegua, Pasco,
       Piura, Puno, San Martín, Tacna, Tumbes, Ucayali`,
    ),
  },
  ES: {
    settings: { currency: 'EUR', timeZone: 'Europe/Madrid', defaultVatRate: '21' },
    vatRates: [
      { rate: '0', name: 'Tipo cero' },
      { rate: '4', name: 'Superreducido' },
      { rate: '10', name: 'Reducido' },
      { rate: '21', name: 'General' },
    ].map((row) => ({ ...row, source: 'Ley 37/1992 (sin confirmar en el BOE)' })),
    provinces: numbered(
      1,
      2,
      `Álava, Albacete, Alicante, Almería, Ávila, Badajoz, Baleares, Barcelona, Burgos, Cáceres, Cádiz,
       Castellón, Ciudad Real, Córdoba, A Coruña, Cuenca, Girona, Granada, Guadalajara, Gipuzkoa,
       Huelva, Huesca, Jaén, León, Lleida, La Rioja, Lugo, Madrid, Málaga, Murcia, Navarra, Ourense,
       Asturias, Palencia, Las Palmas, Pontevedra, Salamanca, Santa Cruz de Tenerife, Cantabria,
       Segovia, Sevilla, Soria, Tarragona, Teruel, Toledo, Valencia, Valladolid, Bizkaia, Zamora,
       Zaragoza, Ceuta, Melilla`,
    ),
  },
};

export const CURRENCIES: readonly Values[] = [
  { code: 'ARS', name: 'Pesos argentinos', symbol: '$' },
  { code: 'PEN', name: 'Soles', symbol: 'S/' },
  { code: 'EUR', name: 'Euros', symbol: '€' },
  { code: 'USD', name: 'Dólares', symbol: 'US$' },
  { code: 'BRL', name: 'Reales', symbol: 'R$' },
];

export const UNITS: Readonly<Record<string, string>> = {
  UN: 'Unidad',
  KG: 'Kilogramo',
  G: 'Gramo',
  TN: 'Tonelada',
  L: 'Litro',
  ML: 'Mililitro',
  M: 'Metro',
  CM: 'Centímetro',
  M2: 'Metro cuadrado',
  M3: 'Metro cúbico',
  PAR: 'Par',
  DOC: 'Docena',
  CAJA: 'Caja',
  PAQ: 'Paquete',
  H: 'Hora',
};

/** Where a province's full name differs from the short one that serves as its code. */
export const FULL_NAMES: Readonly<Record<string, string>> = { CABA: 'Ciudad Autónoma de Buenos Aires' };
