// The stand-in's code tables. They are its own, so that a mistake in ours does not pass unseen.

export type Table = ReadonlyMap<string, string>;
export type VoucherClass = 'A' | 'B' | 'C' | 'ALEY' | '49';

export interface VoucherKind {
  readonly class: VoucherClass;
  readonly name: string;
  readonly isNote: boolean;
  /** An FCE. */
  readonly isCredit: boolean;
}

const NAMES = ['Factura', 'Nota de Débito', 'Nota de Crédito', 'Recibo'];

function family(voucherClass: VoucherClass, types: readonly number[]): [number, VoucherKind][] {
  return types.map((type, position) => [
    type,
    {
      class: voucherClass,
      name: `${NAMES[position]} ${voucherClass}${type > 200 ? ' MiPyME (FCE)' : ''}`,
      isNote: position === 1 || position === 2,
      isCredit: type > 200,
    },
  ]);
}

export const KINDS: ReadonlyMap<number, VoucherKind> = new Map([
  ...family('A', [1, 2, 3, 4]),
  ...family('B', [6, 7, 8, 9]),
  ...family('C', [11, 12, 13, 15]),
  [49, { class: '49', name: 'Compra de bienes usados', isNote: false, isCredit: false }],
  ...family('ALEY', [51, 52, 53, 54]),
  ...family('A', [201, 202, 203]),
  ...family('B', [206, 207, 208]),
  ...family('C', [211, 212, 213]),
]);

/** `others` are codes that are accepted but go by no name here. */
function table(named: Readonly<Record<string, string>>, others = ''): Table {
  const unnamed = others.split(' ').filter(Boolean);
  return new Map([...Object.entries(named), ...unnamed.map((id) => [id, `Código ${id}`] as const)]);
}

export const VOUCHER_TYPES: Table = new Map([...KINDS].map(([type, { name }]) => [String(type), name]));
export const CONCEPTS = table({ 1: 'Productos', 2: 'Servicios', 3: 'Productos y servicios' });
export const VAT_RATES = table({ 3: '0%', 4: '10.5%', 5: '21%', 6: '27%', 8: '5%', 9: '2.5%' });

export const ID_TYPES = table(
  { 80: 'CUIT', 86: 'CUIL', 87: 'CDI', 94: 'Pasaporte', 96: 'DNI', 99: 'Sin identificar' },
  '0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 16 17 18 19 20 21 22 23 24 89 90 91 92 93 95',
);

export const CURRENCIES = table(
  { PES: 'Peso argentino', DOL: 'Dólar estadounidense', '060': 'Euro', '012': 'Real' },
  '002 009 010 011 014 015 016 018 019 021 023 024 025 026 028 029 030 031 032 033 034 035 040 041 042 043 ' +
    '044 045 046 047 049 051 052 053 054 055 056 057 059 061 062 063 064 NZD RUB',
);

export const OPTIONALS = table(
  { 22: 'Anulación', 23: 'Referencia comercial', 27: 'Transferencia', 2101: 'CBU', 2102: 'Alias' },
  '2 5 7 10 11 12 13 14 15 17 61 62 91 92 93 1011 1012 1801 1802',
);

export const OTHER_TAXES = table({
  1: 'Nacionales',
  2: 'Provinciales',
  3: 'Municipales',
  4: 'Internos',
  5: 'Ingresos brutos',
  6: 'Percepción de IVA',
  7: 'Percepción de ingresos brutos',
  8: 'Percepción municipal',
  9: 'Otras percepciones',
  13: 'Percepción de IVA a no categorizados',
  99: 'Otros',
});

export const VAT_CONDITIONS = table({
  1: 'Responsable inscripto',
  4: 'Exento',
  5: 'Consumidor final',
  6: 'Monotributo',
  7: 'No categorizado',
  8: 'Proveedor del exterior',
  9: 'Cliente del exterior',
  10: 'Liberado por la Ley 19.640',
  13: 'Monotributo social',
  15: 'No alcanzado',
  16: 'Trabajador independiente promovido',
});

export const CONDITIONS_OF_CLASS: Readonly<Record<VoucherClass, readonly number[]>> = {
  A: [1, 6, 13, 16],
  ALEY: [1, 6, 13, 16],
  B: [4, 5, 7, 8, 9, 10, 15],
  C: [...VAT_CONDITIONS.keys()].map(Number),
  49: [5],
};

export const ACTIVITIES = table({ 999999: 'Actividad de práctica' });
export const COUNTRIES = table({
  203: 'Brasil',
  208: 'Chile',
  212: 'Estados Unidos',
  222: 'Perú',
  225: 'Uruguay',
});
export const COUNTRY_TAX_IDS = table({ 50000000016: 'Uruguay, persona física' });
export const EXPORT_VOUCHER_TYPES = table({
  19: 'Factura E',
  20: 'Nota de Débito E',
  21: 'Nota de Crédito E',
});
export const EXPORT_TYPES = table({ 1: 'Bienes', 2: 'Servicios', 4: 'Otros' });
export const INCOTERMS = table({}, 'EXW FCA FAS FOB CFR CIF CPT CIP DDP DAP DPU');
export const LANGUAGES = table({ 1: 'Español', 2: 'Inglés', 3: 'Portugués' });

export const UNITS = table(
  {
    1: 'kilogramos',
    2: 'metros',
    5: 'litros',
    7: 'unidades',
    97: 'anticipo',
    98: 'otras',
    99: 'bonificación',
  },
  '0 3 4 6 8 9 10 11 14 15 16 17 18 20 25 27 29 30 31 32 33 34 35 41 47 48 49 50 51 52 53 54 61 62 63 64 65 66 67 68 96',
);

/** The stand-in knows no real rates, so it quotes this for every currency and holds nobody to it. */
export const MADE_UP_RATE = '1000';
