// ARCA as the outbox's authority.

import type { Books } from '../../catalog/workspace.js';
import { settingsIn } from '../../modules/company/company.js';
import { NO_AUTHORITY } from '../../modules/fiscal/configure.js';
import { environmentOf } from '../../modules/fiscal/settings.js';
import { problem, Refusal } from '../../values/faults.js';
import { type Authority, Trouble } from '../outbox/authority.js';
import { type Run, readingBooks } from '../outbox/run.js';
import { ArcaDocuments } from './documents.js';
import { ArcaGateway } from './gateway.js';
import { type Issuer, Link } from './link.js';
import type { Payload } from './series.js';

export const NOT_CONFIGURED = problem(
  'not-configured',
  'La empresa todavía no envía nada a ARCA. Un administrador debe importar el certificado (planilla certificate import) y ejecutar «Configurar la factura electrónica»: planilla run configure-fiscal --set environment=homologation --set pointOfSale=1',
  'The company sends nothing to ARCA yet. An administrator must import the certificate (planilla certificate import) and run "Configure electronic invoicing": planilla run configure-fiscal --set environment=homologation --set pointOfSale=1',
);

/** The one place where a company's environment is read for a call, so a practice company can have no other. */
export async function issuerOf(books: Books): Promise<Issuer> {
  if (books.country !== 'AR') throw new Refusal(NO_AUTHORITY, 'conflict');
  const environment = await environmentOf(books);
  if (!environment) throw new Refusal(NOT_CONFIGURED, 'conflict');
  return { environment, cuit: settingsIn(books).taxId };
}

/** `atOnce` says that a person is waiting. A trouble that `work` lets through becomes a refusal. */
export async function withArca<T>(
  run: Run,
  atOnce: boolean,
  work: (link: Link, authority: Authority<Payload>) => Promise<T>,
): Promise<T> {
  const issuer = await readingBooks(run.visit, issuerOf);
  const link = new Link(run, issuer, atOnce);
  const documents = new ArcaDocuments(issuer, run.visit.language);
  try {
    if (atOnce) await link.open();
    return await work(link, { documents, gateway: new ArcaGateway(run, link, documents) });
  } catch (error) {
    throw error instanceof Trouble ? new Refusal(error.problem, 'conflict') : error;
  } finally {
    await link.close();
  }
}
