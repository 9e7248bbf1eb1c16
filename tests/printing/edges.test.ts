import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { newInstallation } from '../support/installation.js';
import { machine } from '../support/machine.js';
import { pagesOf } from './paper.js';

describe('documents and text files, from the built product', () => {
  let installation;
  const read = (name) => readFileSync(join(installation.dataFolder, name));

  beforeAll(async () => {
    installation = await newInstallation();
    const { json, file } = installation;
    await json(
      'init',
      '--country',
      'AR',
      '--tax-id',
      '30712345671',
      '--name',
      'Ejemplo',
      '--code',
      'P',
      '--practice',
    );
    const rows = 'reference,buyerName,description,quantity,price\n2026/1,Íñigo Núñez,Asesoría,1,1000\n';
    await json('push', file('sales-invoices.csv', rows));
    await json('run', 'submit-invoices');
  });
  afterAll(() => installation.remove());

  it('leave by the command line', async () => {
    const { cli, json, file, dataFolder } = installation;
    const amount = { field: 'total', type: 'number', decimalMark: ',', fill: 'none' };
    const layout = {
      separator: '|',
      sections: [{ columns: [{ field: 'reference', type: 'text' }, amount] }],
    };
    const [own, unknown, wrong] = await Promise.all([
      cli('report', 'sales-documents', '--layout', file('own.json', JSON.stringify(layout))),
      cli('document', 'F-9', '-o', 'none.pdf'),
      cli('document', '2026/1', '-o', 'f.docx'),
      json('document', '2026/1', '-o', 'f.pdf'),
      json('document', '2026/1', '-o', 'f.xml'),
      json('report', 'libro-iva-sales-vouchers', '-o', 'ventas.txt'),
    ]);
    expect(own.stdout).toBe('2026/1|1210,00\r\n');
    expect([unknown.status, wrong.status, existsSync(join(dataFolder, 'none.pdf'))]).toEqual([1, 2, false]);
    if (machine.pdftotext)
      expect(pagesOf(read('f.pdf'))[0]).toMatch(/SIN VALIDEZ FISCAL.*Íñigo Núñez.*1\.210,00/s);
    expect(String(read('f.xml'))).toMatch(/ImpTotal>1210(\.00)?</);
    expect(read('ventas.txt').toString('latin1', 78, 108)).toBe('Íñigo Núñez'.padEnd(30));
  });

  it('leave over HTTP, for whoever may read them', async () => {
    const server = await installation.serve();
    const api = server.api(await installation.token('analyst'));
    const pdf = await api.get('/companies/P/documents/2026%2F1');
    expect([pdf.headers.get('content-type'), String(pdf.body.subarray(0, 5))]).toEqual([
      'application/pdf',
      '%PDF-',
    ]);
    expect(String((await api.get('/companies/P/documents/2026%2F1?format=xml')).body)).toContain(
      'FECAESolicitar',
    );
    expect((await api.get('/companies/P/reports/libro-iva-sales-rates/text-file')).body).toHaveLength(62 + 2);
    const references = Array.from({ length: 501 }, (_, index) => `F${index}`);
    const refusals = [
      await api.get('/companies/P/documents/F-9'),
      await api.post('/companies/P/printouts', { references }),
      await api.get('/companies/P/reports/sales-documents/text-file'),
    ];
    expect(refusals.map(({ body }) => body.code)).toEqual([
      'unknown-document',
      'too-many-documents',
      'no-layout',
    ]);
  });
});
