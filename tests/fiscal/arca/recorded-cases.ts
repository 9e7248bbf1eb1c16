// For each recorded reply: the call that it answers, the recorded request if there is one, and what it means.

import { exportInvoice, invoice } from './fixtures.js';

export const CUIT = '20111111112';
const JULY = '2021-07-01';

const series = (pointOfSale, type) => ({ pointOfSale, type });
const coded = (...codes) => codes.map((code) => ({ code }));
const answered = (value, events = []) => ({ kind: 'answered', value, events });
const refused = (...codes) => ({ kind: 'refused', errors: coded(...codes), ofAccess: codes.includes(600) });
const batch = (...vouchers) => answered({ vouchers });
const approved = (number, code, expiresOn, ...warnings) => ({
  number,
  status: 'authorized',
  code,
  expiresOn,
  observations: coded(...warnings),
});
const rejected = (number, ...reasons) => ({ number, status: 'rejected', reasons: coded(...reasons) });
const unprocessed = (number) => ({ number, status: 'unprocessed' });
const to = (id, ...numbers) =>
  numbers.map((number) => invoice(number, { buyer: { idType: id === '0' ? 99 : 80, id } }));
const authorize = (pointOfSale, type, vouchers) => (arca) =>
  arca.wsfe.authorize(series(pointOfSale, type), vouchers);
const range = (first, count) => Array.from({ length: count }, (_, index) => first + index);

/** `name.res.xml` answers the call. With `request: true`, `name.req.xml` is what was sent. */
function recording(name, ask, expected, { request, unsent } = {}) {
  return { reply: `${name}.res.xml`, request: request && `${name}.req.xml`, unsent, ask, expected };
}
const SENT = { request: true };

const municipal = { id: 99, description: 'Impuesto Municipal Matanza', base: '100', rate: '1', amount: '1' };
const goods = invoice(1839, {
  buyer: { idType: 80, id: '30000000007' },
  vatCondition: undefined,
  date: JULY,
  total: '122',
  otherTaxes: '1',
  otherTaxRows: [municipal],
});
const asServices = { concept: 3, servicePeriod: { from: JULY, to: JULY }, dueDate: JULY };
const note = (number, type) => ({
  ...goods,
  number,
  buyer: { idType: 80, id: '30500010912' },
  total: '222',
  net: '200',
  associated: [{ ...series(3, type), number: 1, issuer: CUIT, date: JULY }],
  vatRows: [{ id: 3, base: '100', amount: '0' }, ...goods.vatRows],
});
const toConsumer = { buyer: { idType: 99, id: '0' }, vatCondition: 5 };
const invoiceB = invoice(14, {
  ...toConsumer,
  total: '231.5',
  net: '200',
  vat: '31.5',
  vatRows: [...goods.vatRows, { id: 4, base: '100', amount: '10.5' }],
});
const creditNoteB = invoice(3, {
  ...toConsumer,
  total: '500',
  net: '413.22',
  vat: '86.78',
  associated: [{ ...series(1, 6), number: 14, issuer: CUIT, date: '2026-10-14' }],
  vatRows: [{ id: 5, base: '413.22', amount: '86.78' }],
});
const creditOptionals = [
  { id: '2101', value: '0000000000000000000000' },
  { id: '2102', value: 'alias.ficticio' },
  { id: '22', value: 'S' },
];

const CAEA = '21043476341977';
const february = { period: '201102', half: 1 };
const july = { period: '202107', half: 1 };
const granted = answered({
  code: CAEA,
  from: '2011-02-01',
  to: '2011-02-15',
  reportBy: '2011-03-17',
  processedAt: '2011-01-27T12:49:28',
});
const underCaea = (vouchers) =>
  vouchers.map((voucher) => ({ ...voucher, caea: CAEA, issuedAt: '2021-07-01T10:00:00' }));

const line = {
  code: 'PRO1',
  description: 'Producto Tipo 1 Exportacion MERCOSUR ISO 9001',
  quantity: '2',
  unit: 1,
  price: '150',
  discount: '50',
  total: '250',
};
const exported = {
  destination: 203,
  customerName: 'CLIENTE FICTICIO',
  customerAddress: 'CALLE FALSA 123',
  customerTaxId: 'XX00000000000',
  commercialNotes: 'Observaciones comerciales',
  notes: 'Sin observaciones',
  paymentTerms: '30 dias',
  incotermDetail: 'Flete a Bordo',
};
const exportSent = exportInvoice(412, {
  ...exported,
  requestId: 988888888888345,
  date: '2021-07-22',
  paymentDate: '2021-07-22',
  exportType: 2,
  hasPermit: undefined,
  exchangeRate: '60.298',
  lines: [line, line, { ...line, quantity: '0', unit: 99, price: '0', discount: '0', total: '-250' }],
});
const exportFound = exportInvoice(411, {
  ...exported,
  requestId: 988888888888344,
  date: '2021-06-18',
  hasPermit: true,
  permits: [{ id: '99999AAXX999999A', destination: 203 }],
  exchangeRate: '39',
  lines: [{ ...line, unit: 9 }],
});

const person = ({ registry }) => registry.taxpayer('20222222223');
const PERSON = 'APELLIDO FICTICIO NOMBRE FICTICIO';

export const AUTHORISED = [
  {
    reply: 'wsfev1/recovery-4-consult.res.xml',
    series: series(4000, 1),
    voucher: { ...goods, vatCondition: 1 },
  },
  { reply: 'recorded-2026/5-consult.res.xml', series: series(1, 6), voucher: invoiceB },
];

export const CASES = [
  recording(
    'wsfev1/dummy',
    ({ wsfe }) => wsfe.health(),
    answered({ application: true, database: true, authentication: true }),
    SENT,
  ),
  recording('wsfev1/max-per-request', ({ wsfe }) => wsfe.batchLimit(), answered(250)),
  recording(
    'wsfev1/cae-services-approved-obs-10217',
    authorize(4000, 1, [{ ...goods, ...asServices, number: 1836 }]),
    batch(approved(1836, '71263951827464', '2021-07-11', 10217)),
    SENT,
  ),
  recording(
    'wsfev1/recovery-1-last-authorised',
    ({ wsfe }) => wsfe.lastNumber(series(4000, 1)),
    answered(1838),
    SENT,
  ),
  recording(
    'wsfev1/recovery-2-approved',
    authorize(4000, 1, [goods]),
    batch(approved(1839, '71263951828318', '2021-07-11', 10217)),
    SENT,
  ),
  recording(
    'wsfev1/recovery-3-resent-10016',
    authorize(4000, 1, [goods]),
    batch(rejected(1839, 10016)),
    SENT,
  ),
  recording(
    'wsfev1/recovery-4-consult',
    ({ wsfe }) => wsfe.consult({ ...series(4000, 1), number: 1839 }),
    answered({
      voucher: goods,
      code: '71263951828318',
      expiresOn: '2021-07-11',
      issuedUnder: 'CAE',
      observations: coded(10217),
    }),
    SENT,
  ),
  recording(
    'wsfev1/cae-rejected-date-obs-10016',
    authorize(3, 49, to('30500010912', 1)),
    batch(rejected(1, 10016)),
  ),
  // That request left out a tax's base and rate, which the schema requires.
  recording(
    'wsfev1/cae-fce-rejected-10016',
    authorize(3, 203, [{ ...note(45, 201), optionals: creditOptionals }]),
    batch(rejected(45, 10016)),
    { ...SENT, unsent: ['BaseImp', 'Alic'] },
  ),
  recording(
    'wsfev1/cae-batch-250-rejected',
    authorize(3, 3, to('30500010912', ...range(1008, 250))),
    batch(rejected(1008, 10016), ...range(1009, 249).map(unprocessed)),
  ),
  recording('wsfev1/cae-error-600', authorize(1, 1, [goods]), refused(600)),
  recording('wsfev1/last-authorised-error-600', ({ wsfe }) => wsfe.lastNumber(series(1, 1)), refused(600)),
  recording(
    'wsfev1/cae-approved-obs-10063',
    authorize(1, 1, to('20222222223', 11)),
    answered({
      processedAt: '2018-04-23T17:29:01',
      vouchers: [approved(11, '68176646466454', '2018-05-03', 10063)],
    }),
  ),
  recording(
    'wsfev1/cae-batch-2-approved',
    authorize(1, 1, to('30521189203', 5, 6)),
    answered({
      processedAt: '2011-01-15',
      vouchers: [approved(5, '61033008894096', '2011-01-23'), approved(6, '61033008894101', '2011-01-23')],
    }),
  ),

  recording('wsfev1/caea-request-granted', ({ wsfe }) => wsfe.requestCaea(february), granted),
  recording('wsfev1/caea-consult-ok', ({ wsfe }) => wsfe.consultCaea(february), granted),
  recording('wsfev1/caea-request-error-15006', ({ wsfe }) => wsfe.requestCaea(july), refused(15006), SENT),
  recording('wsfev1/caea-request-error-15008', ({ wsfe }) => wsfe.requestCaea(july), refused(15008)),
  recording('wsfev1/caea-consult-error-602', ({ wsfe }) => wsfe.consultCaea(july), answered(null)),
  recording(
    'wsfev1/caea-report-rejected-782',
    ({ wsfe }) => wsfe.reportCaea(series(3, 3), underCaea([{ ...note(504, 3), ...asServices }])),
    batch({ status: 'rejected', reasons: [{ code: 782, message: 'El <CAEA> es obligatorio informarlo.' }] }),
    { ...SENT, unsent: ['BaseImp', 'Alic', 'CAEA', 'CbteFchHsGen'] },
  ),
  recording(
    'wsfev1/caea-unused-ok',
    ({ wsfe }) => wsfe.declareUnused(CAEA, 3),
    answered({ caea: CAEA, pointOfSale: 3, declaredOn: '2011-02-02' }),
  ),
  recording(
    'wsfev1/caea-unused-rejected-1200',
    ({ wsfe }) => wsfe.declareUnused('71293955911805', 4000),
    refused(1200),
    SENT,
  ),

  recording(
    'edited/cae-rejected-obs-10048-10018',
    authorize(1, 1, to('30521189203', 3)),
    batch(rejected(3, 10048, 10018)),
  ),
  recording(
    'edited/caea-report-mixed',
    ({ wsfe }) => wsfe.reportCaea(series(3, 1), underCaea(to('30521189203', 1, 2))),
    batch(approved(1, CAEA, undefined), rejected(2, 724)),
  ),
  recording('edited/errors-600-601', ({ wsfe }) => wsfe.table('voucherTypes'), refused(600, 601)),
  recording(
    'edited/cae-batch-partial',
    authorize(1, 6, to('0', 15, 16, 17)),
    batch(approved(15, '00000000000015', '2026-10-24'), rejected(16, 10051), unprocessed(17)),
  ),
  recording(
    'edited/cae-rejected-10246-event-41',
    authorize(1, 6, to('0', 15)),
    answered({ vouchers: [rejected(15, 10246)] }, coded(41)),
  ),

  recording('recorded-2026/1-last-authorised', ({ wsfe }) => wsfe.lastNumber(series(1, 6)), answered(13)),
  recording(
    'recorded-2026/2-invoice-b',
    authorize(1, 6, [invoiceB]),
    batch(approved(14, '86410995000689', '2026-10-24')),
    SENT,
  ),
  recording(
    'recorded-2026/3-credit-note-above-invoice',
    authorize(1, 8, [creditNoteB]),
    batch(approved(3, '86410995005320', '2026-10-24')),
    SENT,
  ),
  recording('recorded-2026/4-resent-10016', authorize(1, 6, [invoiceB]), batch(rejected(14, 10016))),
  recording(
    'recorded-2026/5-consult',
    ({ wsfe }) => wsfe.consult({ ...series(1, 6), number: 14 }),
    answered({ voucher: invoiceB, code: '86410995000689', processedAt: '2026-10-14T10:18:37' }),
  ),
  recording(
    'recorded-2026/6-consult-602',
    ({ wsfe }) => wsfe.consult({ ...series(1, 6), number: 99 }),
    answered(null),
  ),

  recording(
    'params/Cotizacion',
    ({ wsfe }) => wsfe.exchangeRate('DOL'),
    answered({ rate: '101.202', date: '2021-07-21' }),
    SENT,
  ),
  recording('params/Cotizacion-error-602', ({ wsfe }) => wsfe.exchangeRate('XXX'), answered(null)),
  recording(
    'params/PtosVenta',
    ({ wsfe }) => wsfe.pointsOfSale(),
    answered(
      [3, 4, 6].map((number) => ({ number, kind: 'CAE - Ri Iva', blocked: false, closedOn: undefined })),
    ),
  ),
  recording('params/PtosVenta-error-602', ({ wsfe }) => wsfe.pointsOfSale(), answered([])),

  recording('wsfexv1/last-id', ({ wsfex }) => wsfex.lastRequestId(), answered(988888888888344)),
  recording('wsfexv1/last-authorised', ({ wsfex }) => wsfex.lastNumber(series(7, 19)), answered(411)),
  recording('wsfexv1/authorize-error-2053', ({ wsfex }) => wsfex.authorize(exportSent), refused(2053), SENT),
  recording(
    'wsfexv1/consult',
    ({ wsfex }) => wsfex.consult(exportFound),
    answered({ voucher: exportFound, code: '71253007399626', expiresOn: '2021-06-18', observations: [] }),
  ),

  recording(
    'padron/person-vat-registered',
    person,
    answered({
      name: PERSON,
      kind: 'person',
      taxStatus: 'registered',
      taxes: [11, 30, 936],
      activities: [{ id: '853300' }, { id: '353001' }],
      objections: ['Datos de monotributo incompletos- no posee categoría'],
    }),
    SENT,
  ),
  recording(
    'padron/person-monotributo',
    person,
    answered({
      taxStatus: 'monotributo',
      monotributoCategory: 'F LOCACIONES DE SERVICIO',
      active: true,
      objections: [],
    }),
  ),
  recording(
    'padron/error-constancia',
    person,
    answered({ name: PERSON, taxStatus: undefined, objections: ['Estado erroneo del domicilio'] }),
  ),
  recording('padron/fault-not-found', person, answered(null)),
  recording(
    'padron/company',
    ({ registry }) => registry.taxpayer('30123456784'),
    answered({
      name: 'LA REGALERIA S A',
      kind: 'company',
      taxStatus: 'registered',
      address: {
        street: 'CALLE FALSA 123',
        city: 'LOCALIDAD FICTICIA',
        postalCode: '1000',
        province: 'SANTA FE',
      },
    }),
  ),
];
