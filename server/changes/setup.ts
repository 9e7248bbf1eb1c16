import type { Outcome } from '../contract/changes.js';
import { jsonBook } from '../sheets/given-books.js';
import { addCompany, freeBranch } from '../store/companies.js';
import type { Country } from '../values/countries.js';
import { type Problem, problem, Refusal } from '../values/faults.js';
import type { Values } from '../values/value.js';
import { commitAt } from './commit.js';
import { Desk, type Visit } from './desk.js';
import type { Planner } from './plan.js';
import { planPush } from './push.js';

export interface NewCompany {
  readonly code: string;
  readonly country: Country;
  /** Fields of the `company` table: at least `name` and `taxId`. */
  readonly profile: Values;
  readonly practice?: boolean;
}

// It goes in addresses and file names as it is.
const COMPANY_CODE = /^[A-Za-z0-9][A-Za-z0-9_-]{0,29}$/;

const BAD_CODE = problem(
  'invalid-company-code',
  'El código de la empresa lleva hasta 30 letras sin acento, números y guiones. Elija otro.',
  "A company's code has up to 30 unaccented letters, digits and hyphens. Choose another.",
);

const codeTaken = (code: string): Problem =>
  problem(
    'company-exists',
    `Ya existe una empresa con el código «${code}». Elija otro con --code.`,
    `There is already a company with the code "${code}". Choose another with --code.`,
  );

class Refused extends Error {
  readonly outcome: Outcome;

  constructor(outcome: Outcome) {
    super('The company was not created');
    this.outcome = outcome;
  }
}

/** Creates the company and pushes its country's starting rows. With any fault, neither happens. */
export async function createCompany(
  visit: Omit<Visit, 'companyId'>,
  { code, country, profile, practice }: NewCompany,
): Promise<Outcome> {
  if (!COMPANY_CODE.test(code)) throw new Refusal(BAD_CODE);
  const { catalog, store } = visit;
  const tablesFor = (branch: number) =>
    catalog.modules
      .flatMap((module) => module.startingRows?.(country) ?? [])
      .map(({ table, rows }) => ({
        name: table.name,
        rows: table === catalog.settings ? [{ ...rows[0], branch, ...profile }] : rows,
      }));
  const planner: Planner = async (desk) => ({
    ...(await planPush(desk, {
      subject: code,
      book: jsonBook(tablesFor(await freeBranch(desk.session))),
      options: {},
    })),
    kind: 'setup',
  });
  try {
    return await store.write(async (session) => {
      const company = await addCompany(session, code, country, practice);
      if (!company) throw new Refusal(codeTaken(code), 'conflict');
      const outcome = await commitAt(new Desk(visit, session, company), planner);
      if (outcome.changeset === null) throw new Refused(outcome);
      return outcome;
    });
  } catch (error) {
    if (error instanceof Refused) return error.outcome;
    throw error;
  }
}
