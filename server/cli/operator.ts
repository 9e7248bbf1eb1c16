// Whoever can run the command line can open the database, so they act as an administrator.

import { userInfo } from 'node:os';
import { operatorNamed } from '../access/roles.js';
import type { Visit } from '../changes/desk.js';
import { catalog } from '../modules/index.js';
import { locationFromEnvironment } from '../service/installation.js';
import { type Company, listCompanies } from '../store/companies.js';
import { Store } from '../store/store.js';
import { foldCode } from '../values/text.js';
import type { Invocation } from './command.js';
import { terminalProgress } from './terminal.js';
import { wrongUsage } from './usage.js';

function operatorName(): string {
  try {
    return userInfo().username;
  } catch {
    // A container may run under an id that has no account.
    return 'planilla';
  }
}

export async function withStore<T>(
  invocation: Invocation,
  work: (visit: Omit<Visit, 'companyId'>) => Promise<T>,
): Promise<T> {
  const { language } = invocation;
  const store = await Store.open(locationFromEnvironment());
  try {
    return await work({
      store,
      catalog,
      language,
      actor: operatorNamed(operatorName()),
      progress: terminalProgress(language),
    });
  } finally {
    await store.close();
  }
}

export function chosenCompany(invocation: Invocation, companies: readonly Company[]): Company | undefined {
  const code = invocation.value('company');
  if (code === undefined) return companies.length === 1 ? companies[0] : undefined;
  return companies.find((company) => foldCode(company.code) === foldCode(code));
}

export function withCompany<T>(invocation: Invocation, work: (visit: Visit) => Promise<T>): Promise<T> {
  return withStore(invocation, async (visit) => {
    const companies = await visit.store.read(listCompanies);
    const company = chosenCompany(invocation, companies);
    if (company) return work({ ...visit, companyId: company.id });
    const codes = companies.map(({ code }) => code).join(', ');
    throw codes
      ? wrongUsage(
          `Elija la empresa con --company: ${codes}.`,
          `Choose the company with --company: ${codes}.`,
        )
      : wrongUsage(
          'Todavía no hay ninguna empresa. Cree una con «planilla init», o revise PLANILLA_DATA.',
          'There is no company yet. Create one with "planilla init", or check PLANILLA_DATA.',
        );
  });
}
