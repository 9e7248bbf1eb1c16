import type { CompanyProfile } from '../catalog/inquiry.js';
import { pick } from '../catalog/query.js';
import { type Company, listCompanies } from '../store/companies.js';
import { problem, Refusal } from '../values/faults.js';
import type { Guarded } from './actor.js';
import { Desk } from './desk.js';

export interface OpenCompany extends CompanyProfile {
  readonly desk: Desk;
}

export async function openCompany(desk: Desk): Promise<OpenCompany> {
  const [profile] = await desk.queries.query({
    from: desk.catalog.settings,
    select: { name: pick.text('name'), currency: pick.text('currency.code'), branch: pick.number('branch') },
  });
  if (!profile) throw new Error(`Company ${desk.company.code} has no profile`);
  return { ...profile, code: desk.company.code, desk };
}

/** The same transaction, with the visitor's role in that company. Nothing if they have none. */
export function deskIn(desk: Desk, company: Company): Desk | undefined {
  if (company.id === desk.company.id) return desk;
  const { catalog, language, progress, session } = desk;
  const actor = desk.actor.elsewhere?.(company.id);
  return actor && new Desk({ catalog, language, progress, actor }, session, company);
}

/** In the order of their codes. */
export async function readableCompanies(
  desk: Desk,
  subject: Pick<Guarded, 'sensitivity'>,
): Promise<OpenCompany[]> {
  const readable: OpenCompany[] = [];
  for (const company of await listCompanies(desk.session)) {
    const there = deskIn(desk, company);
    if (there?.actor.may('read', subject)) readable.push(await openCompany(there));
  }
  return readable;
}

/** In a consolidation the branch number tells the companies apart. */
export function checkBranches(companies: readonly OpenCompany[]): void {
  const codes = new Map<number, string>();
  for (const { branch, code } of companies) {
    const other = codes.get(branch) ?? code;
    if (other !== code) {
      throw new Refusal(
        problem(
          'repeated-branch',
          `${other} y ${code} tienen el mismo número de sucursal, ${branch}. Cambie uno en la tabla «Empresa» para consolidarlas.`,
          `${other} and ${code} have the same branch number, ${branch}. Change one in the table "Company" to consolidate them.`,
        ),
        'conflict',
      );
    }
    codes.set(branch, code);
  }
}
