// The codes that a new company needs. "Refresh ARCA's codes" brings the rest.

import type { Values } from '../../values/value.js';
import type { CodeList } from './codes.js';

function kinds(first: number, suffix: string): string {
  const names = ['Factura', 'Nota de débito', 'Nota de crédito'];
  return names.map((name, position) => `${first + position} ${name} ${suffix}`).join(';');
}

/** Each entry is `code name`, or `code name = ours`. */
const LISTS: Partial<Record<CodeList, string>> = {
  'voucher-types': [
    kinds(1, 'A'),
    kinds(6, 'B'),
    kinds(11, 'C'),
    kinds(19, 'E'),
    kinds(51, 'A sujeta a retención'),
    kinds(201, 'MiPyME (FCE) A'),
    kinds(206, 'MiPyME (FCE) B'),
    kinds(211, 'MiPyME (FCE) C'),
  ].join(';'),
  'id-types': '80 CUIT; 86 CUIL; 87 CDI; 91 CI extranjera; 94 Pasaporte; 96 DNI; 99 Sin identificar',
  'vat-rates': '3 0 % = 0; 9 2,5 % = 2.5; 8 5 % = 5; 4 10,5 % = 10.5; 5 21 % = 21; 6 27 % = 27',
  'vat-conditions': `1 IVA responsable inscripto; 4 IVA sujeto exento; 5 Consumidor final;
    6 Responsable monotributo; 7 Sujeto no categorizado; 8 Proveedor del exterior; 9 Cliente del exterior;
    10 IVA liberado, Ley 19.640; 13 Monotributista social; 15 IVA no alcanzado;
    16 Monotributo, trabajador independiente promovido`,
  taxes: `1 Impuestos nacionales; 2 Impuestos provinciales; 3 Impuestos municipales; 4 Impuestos internos;
    5 Ingresos Brutos; 6 Percepción de IVA = vat; 7 Percepción de Ingresos Brutos = turnover;
    8 Percepción municipal = municipal; 9 Otras percepciones = other;
    13 Percepción de IVA a no categorizado; 99 Otro`,
  currencies: `PES Peso argentino = ARS; DOL Dólar estadounidense = USD; 060 Euro = EUR; 012 Real = BRL;
    010 Peso mexicano = MXN; 011 Peso uruguayo = UYU; 018 Dólar canadiense = CAD; 019 Yen = JPY;
    021 Libra esterlina = GBP; 026 Dólar australiano = AUD; 029 Guaraní = PYG; 031 Boliviano = BOB;
    032 Peso colombiano = COP; 033 Peso chileno = CLP; 035 Sol peruano = PEN`,
  optionals: '22 Anulación de FCE; 27 Transmisión de FCE; 2101 CBU del emisor; 2102 Alias del emisor',
  countries: `202 Bolivia; 203 Brasil; 204 Canadá; 205 Colombia; 206 Costa Rica; 208 Chile; 210 Ecuador;
    212 Estados Unidos; 218 México; 220 Panamá; 221 Paraguay; 222 Perú; 225 Uruguay; 226 Venezuela;
    250 Tierra del Fuego (área aduanera especial); 310 China; 315 India; 319 Israel; 320 Japón; 410 España;
    412 Francia; 417 Italia; 423 Países Bajos; 425 Portugal; 426 Reino Unido; 430 Suiza; 438 Alemania;
    501 Australia`,
  units: `1 Kilogramos = KG; 2 Metros = M; 3 Metros cuadrados = M2; 4 Metros cúbicos = M3; 5 Litros = L;
    7 Unidades = UN; 8 Pares = PAR; 9 Docenas = DOC; 14 Gramos = G; 20 Centímetros = CM; 29 Toneladas = TN;
    47 Mililitros = ML; 96 Packs = PAQ; 98 Otras unidades; 99 Bonificación`,
  incoterms: 'EXW FCA FAS FOB CFR CIF CPT CIP DAP DPU DDP'.replace(/\w+/g, '$& $&;').slice(0, -1),
};

export function startingCodes(): Values[] {
  return Object.entries(LISTS).flatMap(([list, entries]) =>
    entries.split(';').map((entry) => {
      const [, code = '', name = '', ours = null] = /^(\S+) (.+?)(?: = (\S+))?$/.exec(entry.trim()) ?? [];
      return { list, code, name, ours };
    }),
  );
}
