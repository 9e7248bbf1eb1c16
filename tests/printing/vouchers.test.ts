import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, describe, expect, it } from 'vitest';
import { arcaQr } from '../../server/modules/printing/arca-qr.js';
import { invoice, issuers, refusalOf } from '../fiscal/issuer.js';
import { headerOf } from '../sales/shop.js';
import { withCompanies } from '../support/books.js';
import { machine } from '../support/machine.js';
import { pagesOf, printed, qrOn, wordsOf } from './paper.js';
import { AWKWARD, INVOICES, LONG, NOTE, OTHERS, PROFILE } from './trade.js';

const ADDRESS = 'https://www.arca.gob.ar/fe/qr/?p=';
const jsonIn = (qr) => atob(qr.slice(qr.indexOf('?p=') + 3));
const only = (...references) => INVOICES.filter(({ reference }) => references.includes(reference));

function expectLines(page, ...parts) {
  for (const part of parts) expect.soft(page).toContain(part);
}

it.skipIf(!machine.shared)("writes the QR of ARCA's own example", () => {
  const [, address] = readFileSync(join(machine.shared, 'fiscal/ar/qr-example.txt'), 'utf8').split(/\r?\n/);
  const voucher = { date: '2020-10-13', issuer: '30000000007', pointOfSale: 10, type: 1, number: 94 };
  const amounts = { total: '12100', currency: 'DOL', exchangeRate: '65' };
  const buyer = { idType: 80, id: '20000000001' };
  const facts = { ...voucher, ...amounts, buyer, grantedAhead: false, code: '70417054367476' };
  expect(arcaQr('https://www.afip.gob.ar/fe/qr/', facts)).toBe(address);
});

describe.skipIf(!machine.pdftoppm)('printed', () => {
  withCompanies('documents', (newCompany) => {
    const newIssuer = issuers(() => newCompany('AR', 'es'));
    let company;

    async function authorise(rows) {
      await company.bill(rows);
      expect((await company.submit()).faults).toEqual([]);
    }

    describe('in production', () => {
      beforeEach(async () => {
        company = await newIssuer({ environment: 'production' });
        await company.load(PROFILE);
      });

      it('itemise VAT in class A, and carry a QR that scans', async () => {
        await authorise([...only('A1', 'MONO'), ...NOTE]);
        const pdf = await printed(company, ['A1', 'MONO', 'NC1']);
        const [sale, small, note] = pagesOf(pdf);
        const { authorization } = await headerOf(company, 'A1');
        // 9,000 + 1,000 + 5,000, less 5 %, and 1,200 of freight at 21 %.
        expectLines(
          sale,
          ...['CÓD. 001', 'N.º 0003-00000001', 'CUIT 30-71234567-1', 'Inicio de actividades 02/03/2009'],
          'CUIT 30-50000000-3 · IVA Responsable Inscripto',
          'A Tornillo 10 UN 1.000,00 10 % 21 % 9.000,00',
          'X Libro 1 UN 5.000,00 Exento 5.000,00',
          ...['Bonificación 5 % -750,00', 'Flete 1.200,00', 'Neto gravado 10.700,00', 'Exento 4.750,00'],
          ...['IVA 21 % sobre 9.750,00 2.047,50', 'IVA 10,5 % sobre 950,00 99,75', 'Córdoba 3 % 463,50'],
          ...['Total $ 18.060,75', '1. Vence el 08/01/2027 7.224,30'],
          ...[`CAE N.º ${authorization}`, 'Vencimiento del CAE 19/12/2026'],
        );
        expect(sale).not.toMatch(/validez|borrador|27\.618|27\.743/i);
        expect(qrOn(pdf)).toBe(
          ADDRESS +
            btoa(
              `{"ver":1,"fecha":"2026-12-09","cuit":30712345671,"ptoVta":3,"tipoCmp":1,"nroCmp":1,"importe":18060.75,"moneda":"PES","ctz":1,"tipoDocRec":80,"nroDocRec":30500000003,"tipoCodAut":"E","codAut":${authorization}}`,
            ),
        );
        expectLines(small, 'A Tornillo 3 UN 100,00 21 % 300,00', 'Total $ 363,00');
        expect(small.replaceAll('\n', ' ')).toContain(
          'El crédito fiscal discriminado en el presente comprobante, sólo podrá ser computado a efectos del Régimen de Sostenimiento e Inclusión Fiscal para Pequeños Contribuyentes de la Ley Nº 27.618',
        );
        expectLines(
          note,
          'NOTA DE CRÉDITO',
          'CÓD. 003',
          'Corrige a Factura A 0003-00000001',
          'Total $ 1.240,00',
        );
      });

      it('show final prices in class B, and the VAT that they contain at the bottom left', async () => {
        await authorise(only('B1'));
        const pdf = await printed(company, 'B1');
        const [page] = pagesOf(pdf);
        // 10,890 + 1,105 + 5,000 − 849.75 + 1,452.
        expectLines(
          page,
          ...['CÓD. 006', 'A Tornillo 10 UN 1.210,00 10 % 10.890,00', 'B Harina 2,5 KG 442,00 1.105,00'],
          ...['Subtotal 16.995,00', 'Bonificación 5 % -849,75', 'Flete 1.452,00', 'Total $ 17.597,25'],
          'Régimen de Transparencia Fiscal al Consumidor (Ley 27.743)\nIVA Contenido 2.147,25\nOtros Impuestos Nacionales Indirectos 0,00',
        );
        expect(page).not.toMatch(/21 %|Neto/);
        const legend = wordsOf(pdf).find(({ text }) => text === 'Régimen');
        expect([legend.left < 50, legend.top > 600]).toEqual([true, true]);
        expect(JSON.parse(jsonIn(qrOn(pdf)))).not.toHaveProperty('tipoDocRec');
      });

      it('tell of services, currencies, credit invoices and exports as they were sent', async () => {
        await authorise(only('SERV', 'USD', 'FCE', 'EXPO'));
        await company.load({
          'arca-settings': [{ cbuAlias: 'OTRO.ALIAS' }],
          'print-settings': [{ qrAddress: 'https://www.afip.gob.ar/fe/qr/' }],
        });
        const pdf = await printed(company, ['SERV', 'USD', 'FCE', 'EXPO']);
        const [service, dollars, credit, exported] = pagesOf(pdf);
        expectLines(service, 'Período facturado 01/11/2026 al 30/11/2026', 'Vencimiento del pago 21/12/2026');
        expectLines(dollars, 'Tipo de cambio $ 1.010,50', 'Total USD 121,00', '$ 122.270,50');
        expectLines(credit, 'CÓD. 201', 'MiPyMEs (FCE)', 'Alias EL.EJEMPLO.FCE', 'Circulación Abierta');
        expectLines(
          exported,
          'INVOICE',
          'CÓD. 019',
          'Destination Brasil',
          'Incoterm FOB',
          'Total USD 3,000.00',
        );
        const qr = qrOn(pdf, 2);
        expect(qr).toMatch(/^https:\/\/www\.afip\.gob\.ar\/fe\/qr\/\?p=/);
        expect(JSON.parse(jsonIn(qr))).toMatchObject({ importe: 121, moneda: 'DOL', ctz: 1010.5 });
      });

      it('say when they are subject to withholding, or issued under a CAEA', async () => {
        await company.load({ 'arca-settings': [{ subjectToWithholding: true }] });
        await company.operate('request-caea');
        await company.bill([invoice('F1')]);
        await company.operate('issue-under-caea');
        const pdf = await printed(company, 'F1');
        const [{ code }] = await company.rows('caeas');
        expectLines(pagesOf(pdf)[0], 'CÓD. 051', 'OPERACIÓN SUJETA A RETENCIÓN', `CAEA N.º ${code}`);
        expect(JSON.parse(jsonIn(qrOn(pdf)))).toMatchObject({
          ptoVta: 9,
          tipoCodAut: 'A',
          codAut: Number(code),
        });
      });

      it('go on over pages, with the heading and the sum so far', async () => {
        await authorise(LONG);
        const pages = pagesOf(await printed(company, 'LARGA'));
        const numbersOn = (page) => [...page.matchAll(/Renglón número (\d+)/g)].map(([, n]) => Number(n));
        expect(pages.flatMap(numbersOn)).toEqual(LONG.map((_, index) => index + 1));
        expect(pages.length).toBeGreaterThan(2);
        for (const [index, page] of pages.entries()) {
          expectLines(
            page,
            'N.º 0003-00000001',
            'DESCRIPCIÓN',
            'CAE N.º',
            `Página ${index + 1} de ${pages.length}`,
          );
          const [first, last] = [numbersOn(page)[0], numbersOn(page).at(-1)];
          const sums = [...page.matchAll(/Transporte ([\d.]+),00/g)].map(([, sum]) =>
            Number(sum.replace('.', '')),
          );
          const expected = [first - 1, last].filter((n) => n > 0 && n < 70).map((n) => (n * (n + 1)) / 2);
          expect(sums).toEqual(expected);
        }
        expectLines(pages.at(-1), 'Neto gravado 2.485,00');
      });

      it('keep any text whole, on the page and clear of the rest', async () => {
        await company.load({ ...AWKWARD, 'print-settings': [{ legend: 'Leyenda\n'.repeat(60) }] });
        const pdf = await printed(company, 'RARA');
        const text = pagesOf(pdf).join('\n');
        expectLines(
          text,
          'Łukasz Ñandú, Ольга Ελένη & □□□□ □ <b>(Cooperativa)</b>',
          'Segunda \\ (línea) al derecho',
        );
        expect(text.match(/W/g)).toHaveLength(1000);
        const words = wordsOf(pdf);
        expect(words.filter(({ left, right, bottom }) => left < 39 || right > 556 || bottom > 815)).toEqual(
          [],
        );
        const overlap = (a, b) =>
          a.page === b.page &&
          a.left < b.right - 1 &&
          b.left < a.right - 1 &&
          Math.abs(a.bottom - b.bottom) < 5;
        expect(words.filter((a, at) => words.slice(0, at).some((b) => overlap(a, b)))).toEqual([]);
      });

      it('mark drafts and copies, and give them no QR', async () => {
        await company.bill([
          invoice('F1'),
          invoice('F2', { number: 'A 0001-00000077', authorization: '70417054367476' }),
        ]);
        const pdf = await printed(company, ['F1', 'F2']);
        const [draft, copy] = pagesOf(pdf);
        expectLines(draft, 'BORRADOR', 'Sin número');
        expectLines(copy, 'COPIA', 'N.º 0001-00000077', 'Autorización 70417054367476');
        expect([qrOn(pdf, 1), qrOn(pdf, 2)]).toEqual([undefined, undefined]);
        expect(await refusalOf(printed(company, 'F1', { format: 'xml' }))).toBe('not-sent');
      });

      it('include quotes, orders, delivery notes and receipts, which are not invoices', async () => {
        await authorise(only('A1'));
        await company.load(OTHERS);
        const pages = pagesOf(await printed(company, ['P1', 'O1', 'R1', 'rc1']));
        const [quote, order, delivery, receipt] = pages;
        for (const page of pages) expectLines(page, 'DOCUMENTO NO VÁLIDO COMO FACTURA');
        expectLines(quote, 'PRESUPUESTO', 'Válido hasta 24/12/2026', 'IVA 1.995,00', 'Total $ 16.995,00');
        expectLines(order, 'PEDIDO', 'Total $ 15.000,00', 'Los precios incluyen IVA.');
        expectLines(delivery, 'REMITO', 'B Harina 2,5 KG', 'Recibí conforme');
        expect(delivery).not.toMatch(/,00|Total/);
        expectLines(
          receipt,
          'N.º 00123456',
          'Total $ 7.021,50',
          'A 0003-00000001 09/12/2026 1 08/01/2027 ARS 7.021,50',
        );

        await company.load({ 'sales-quotes': [invoice('O1'), invoice('A1')] });
        expect(await refusalOf(printed(company, 'O1'))).toBe('ambiguous-document');
        expectLines(pagesOf(await printed(company, 'O1', { table: 'Presupuestos' }))[0], 'PRESUPUESTO');
        expectLines(pagesOf(await printed(company, 'A1'))[0], 'CÓD. 001');
        expect(await refusalOf(printed(company, ['A1', 'NADA']))).toBe('unknown-document');
        expect(await refusalOf(printed(company, 'A', { table: 'articles' }))).toBe('not-printable');
        expect(
          await refusalOf(
            printed(
              company.as('nadie', () => false),
              'A1',
            ),
          ),
        ).toBe('forbidden');
      });
    });

    it('have no fiscal validity if homologation authorised them, even once in production', async () => {
      company = await newIssuer();
      await company.load({ company: [{ taxStatus: 'monotributo' }] });
      await authorise([invoice('F1')]);
      await company.run('configure-fiscal', { environment: 'production' });
      const pdf = await printed(company, 'F1');
      const [page] = pagesOf(pdf);
      expectLines(page, 'SIN VALIDEZ FISCAL', 'CÓD. 011', 'Responsable Monotributo', 'Total $ 100,00');
      expect(page).not.toContain('autorizado por ARCA');
      expect(JSON.parse(jsonIn(qrOn(pdf))).tipoCmp).toBe(11);
      expect(String(await printed(company, 'F1', { format: 'xml' }))).toMatch(
        /FECAESolicitar.*ImpTotal>100/s,
      );
    });

    it.each([
      ['PE', 'es', ['BOLETA DE VENTA', 'RUC 20123456786', 'IGV 18 % 180.00', '1,180.00', 'BORRADOR']],
      [
        'ES',
        'es',
        ['FACTURA', 'NIF B12345674', 'Base imponible 1.000,00', 'IVA 21 % 210,00', 'Total 1.210,00 €'],
      ],
      ['ES', 'en', ['INVOICE', 'VAT 21 % 210.00', 'Total EUR 1,210.00', 'Page 1 of 1']],
    ])('are plain in %s (%s)', async (country, language, parts) => {
      const abroad = await newCompany(country, language);
      await abroad.load({
        customers: [{ code: 'RI', name: 'Cliente' }],
        'sales-invoices': [invoice('F1', { article: null, description: 'Asesoría', price: '1000' })],
      });
      const [page] = pagesOf(await printed(abroad, 'F1'));
      expectLines(page, ...parts);
      expect(page).not.toMatch(/CÓD\.|ARCA|CUIT/);
    });
  });
});
