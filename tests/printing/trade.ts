// A fictional company's week, with a document of every variety.

import { invoice } from '../fiscal/issuer.js';

const CBU = '2850590940090418135201';

export const PROFILE = {
  company: [
    {
      name: 'Ferretería El Ejemplo S.R.L.',
      address: 'Av. de la Muestra 1234',
      city: 'Villa Ficticia',
      postalCode: '5000',
      province: 'Córdoba',
      phone: '0351 555-0100',
      email: 'ventas@example.com',
      turnoverTaxNumber: '904-123456-7',
      startedOn: '2009-03-02',
    },
  ],
  'print-settings': [{ howToPay: `Transferencia al Banco de Ejemplo\nCBU ${CBU}` }],
  'arca-settings': [{ cbu: CBU, cbuAlias: 'EL.EJEMPLO.FCE', transmission: 'SCA', caeaPointOfSale: 9 }],
  'payment-terms': [
    [30, 40],
    [60, 30],
    [90, 30],
  ].map(([days, percent]) => ({ code: 'T3', name: '30, 60 y 90 días', days, percent })),
  perceptions: [{ code: 'IIBB', name: 'Percepción IIBB Córdoba', rate: '3', appliesTo: 'listed' }],
  customers: [
    {
      code: 'OBRA',
      name: 'Constructora Imaginaria S.A.',
      taxId: '30500000003',
      address: 'Calle Inventada 742',
      city: 'Río Supuesto',
      postalCode: '5800',
      province: 'Córdoba',
    },
  ],
  'customer-perceptions': [{ customer: 'OBRA', perception: 'IIBB', rate: '3' }],
  'arca-customers': [
    { customer: 'EX', destination: 'Brasil', countryTaxId: '55000000050', language: 'english' },
  ],
};

export const rowsOf = (reference, header, ...lines) =>
  lines.map((line) => invoice(reference, { ...header, ...line }));

const THREE = [
  { quantity: '10', price: '1000', discount: '10' },
  { article: 'B', quantity: '2.5', price: '400' },
  { article: 'X', price: '5000' },
];

export const INVOICES = [
  ...rowsOf(
    'A1',
    {
      customer: 'OBRA',
      terms: 'T3',
      documentDiscount: '5',
      freight: '1200',
      notes: 'Entregar por el portón lateral.',
    },
    ...THREE,
  ),
  ...rowsOf('B1', { customer: 'CF', documentDiscount: '5', freight: '1200' }, ...THREE),
  invoice('MONO', { customer: 'MT', includesVat: true, quantity: '3', price: '121' }),
  invoice('SERV', {
    concept: 'services',
    serviceFrom: '2026-11-01',
    serviceTo: '2026-11-30',
    dueDate: '2026-12-21',
  }),
  invoice('USD', { currency: 'USD', exchangeRate: '1010.5' }),
  invoice('FCE', { creditInvoice: 'yes', price: '6000000', dueDate: '2027-01-08' }),
  invoice('EXPO', {
    customer: 'EX',
    currency: 'USD',
    exchangeRate: '1010.5',
    quantity: '1200',
    price: '2.5',
    incoterm: 'FOB',
    shippingPermit: '26001EC01000123X',
  }),
];

export const NOTE = [invoice('NC1', { type: 'NC', customer: 'OBRA', invoice: 'A1', price: '1000' })];

export const OTHERS = {
  'sales-quotes': rowsOf('P1', { customer: 'OBRA', validUntil: '2026-12-24' }, ...THREE),
  'sales-orders': rowsOf('O1', { customer: 'CF', includesVat: true, deliveryDate: '2026-12-15' }, ...THREE),
  'delivery-notes': [{ reference: 'R1', order: 'O1' }],
  receipts: [
    {
      reference: 'RC1',
      customer: 'OBRA',
      amount: '6000',
      cheque: '00123456',
      bank: 'Banco de Ejemplo',
      chequeDate: '2026-12-30',
    },
    { reference: 'RC1', customer: 'OBRA', amount: '1021.5' },
  ],
};

export const LONG = Array.from({ length: 70 }, (_, index) =>
  invoice('LARGA', { description: `Renglón número ${index + 1}`, price: String(index + 1) }),
);

export const AWKWARD = {
  customers: [
    {
      code: 'RARO',
      name: `Łukasz Ñandú, Ольга Ελένη & 株式会社 🙂 <b>(Cooperativa)</b> ${'de Trabajo y Provisión '.repeat(5)}Ltda.`,
      address: 'Camino '.repeat(28),
    },
  ],
  'sales-invoices': rowsOf(
    'RARA',
    { customer: 'RARO', notes: 'Una observación que no termina nunca. '.repeat(25) },
    {
      description: 'W'.repeat(1000),
      quantity: '99999.1234',
      price: '9999999.123456',
      discount: '12.3456',
      fixedDiscount: '1000',
    },
    { description: 'Primera línea\nSegunda \\ (línea) \u202eal derecho' },
    { article: null, description: 'Solo texto, sin importe', price: '0' },
  ),
};
