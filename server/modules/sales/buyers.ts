// Gives a customer to the documents that only name someone: the occasional one, or a new one.

import type { Workspace } from '../../catalog/workspace.js';
import { customers, OCCASIONAL } from '../parties/customers.js';
import type { Sources } from './carry-forward.js';
import { NO_CUSTOMER } from './problems.js';
import { salesQuotes } from './quotes.js';
import { ORDERS, QUOTES, type Stage } from './stages.js';
import type { WorkingDocument } from './working-documents.js';

export async function findBuyers(
  workspace: Workspace,
  stage: Stage,
  documents: readonly WorkingDocument[],
  sources: Sources,
): Promise<void> {
  let occasional: number | undefined;
  for (const document of documents) {
    const { row, origin } = document;
    if (row.customer !== null || document.refused) continue;
    if (row.buyerName === null) document.fault('customer', NO_CUSTOMER);
    else if (stage === ORDERS && sources.headerOf(document))
      await convertProspect(workspace, document, sources);
    else if (stage !== QUOTES) {
      const [known] = occasional ? [] : await workspace.where(customers, 'code', [OCCASIONAL]);
      const values = { code: OCCASIONAL, name: 'Cliente ocasional' };
      occasional ??= (known ?? workspace.create(customers, values, { cause: origin.cause })).id;
      row.customer = occasional;
    }
  }
}

/** Someone who was only quoted becomes a customer with the first order, under the next numeric code. */
async function convertProspect(
  workspace: Workspace,
  document: WorkingDocument,
  sources: Sources,
): Promise<void> {
  const { row, origin } = document;
  const id = sources.headerOf(document)?.id ?? 0;
  const quote = (await workspace.byId(salesQuotes, [id])).get(id);
  if (!quote) return;
  let { customer } = quote;
  if (customer === null) {
    const codes = (await workspace.all(customers))
      .map(({ code }) => code)
      .filter((code) => /^\d{1,15}$/.test(code) && code !== OCCASIONAL);
    const last = codes.reduce((highest, code) => (Number(code) > Number(highest) ? code : highest), '0');
    const code = String(Number(last) + 1).padStart(last.length, '0');
    const { priceList, terms, agent, province } = quote;
    const values = {
      code,
      name: row.buyerName ?? code,
      taxId: row.buyerTaxId,
      address: quote.address,
      province,
      priceList,
      terms,
      agent,
    };
    customer = workspace.create(customers, values, { cause: origin.cause }).id;
    workspace.update(salesQuotes, quote, { customer }, { cause: origin.cause });
  }
  Object.assign(row, { customer, buyerName: null, buyerTaxId: null });
}
