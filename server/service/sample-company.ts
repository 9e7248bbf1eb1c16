import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { generatePassword } from '../access/passwords.js';
import { actorWith } from '../access/roles.js';
import { addUser, findUser, setPassword, setRole } from '../access/users.js';
import { commitAt } from '../changes/commit.js';
import { Desk, writing } from '../changes/desk.js';
import type { Planner } from '../changes/plan.js';
import { createCompany } from '../changes/setup.js';
import type { Outcome } from '../contract/changes.js';
import type { Book } from '../files/book.js';
import { openBook } from '../files/open-book.js';
import { catalog } from '../modules/index.js';
import { articles } from '../modules/stock/articles.js';
import { type Company, findCompany, loadCompany } from '../store/companies.js';
import type { Store } from '../store/store.js';
import { problem, Refusal } from '../values/faults.js';
import type { Language } from '../values/language.js';
import { packagePath } from './installation.js';
import { pushPlanner } from './planners.js';
import { yearOfTrading } from './sample/year.js';

const CODE = 'EJEMPLO';
const PROFILE = { name: 'Ferretería El Ejemplo S.A.', taxId: '30000000007' };
const FOLDER = 'workbooks/ferreteria-el-ejemplo';
const LOGIN = 'demo';

const NAME_TAKEN = problem(
  'sample-name-taken',
  `Estos datos ya tienen una empresa «${CODE}» o un usuario «${LOGIN}» que no son los de ejemplo. Use otra carpeta de datos (PLANILLA_DATA) o quite --demo.`,
  `This data already has a company "${CODE}" or a user "${LOGIN}" that are not the sample ones. Use another data folder (PLANILLA_DATA) or leave out --demo.`,
);

/** Loads the sample company unless it is there, and gives its user a new password. */
export async function prepareSample(
  store: Store,
  language: Language,
): Promise<{ login: string; password: string }> {
  const password = generatePassword();
  await store.write(async (session) => {
    const user = await findUser(session, LOGIN);
    if (user ? !user.loopback_only : await findCompany(session, CODE))
      throw new Refusal(NAME_TAKEN, 'conflict');
    if (user) await setPassword(session, LOGIN, password);
    else await addUser(session, { login: LOGIN, name: 'Demo', password, loopbackOnly: true });
  });

  const visit = { store, catalog, language, actor: actorWith('Planilla', 'admin') };
  const find = (): Promise<Company | undefined> => store.read((session) => findCompany(session, CODE));
  if (!(await find()))
    expectClean(await createCompany(visit, { code: CODE, country: 'AR', profile: PROFILE, practice: true }));
  const company = (await find()) as Company;
  await writing({ ...visit, companyId: company.id }, fillSample);
  await store.write((session) => setRole(session, LOGIN, company.id, 'admin'));
  return { login: LOGIN, password };
}

/** Its masters, and its trading up to a day. One transaction holds it all, so it is never left half done. */
export async function fillSample(first: Desk, today?: string): Promise<void> {
  if (!(await first.stored.isEmpty(articles))) return;
  let desk = first;
  const record = async (planner: Planner): Promise<void> => {
    expectClean(await commitAt(desk, planner));
    desk = new Desk(desk, desk.session, await loadCompany(desk.session, desk.company.id));
  };
  await record(pushPlanner({ subject: 'Datos de ejemplo', book: await sampleBook() }));
  for (const planner of await yearOfTrading(desk, today ?? (await desk.circumstances()).today))
    await record(planner);
}

/** Each CSV of the folder is one sheet. */
async function sampleBook(): Promise<Book> {
  const folder = packagePath(FOLDER);
  const names = (await readdir(folder)).filter((name) => name.endsWith('.csv'));
  const books = await Promise.all(
    names.map(async (name) => openBook(await readFile(join(folder, name)), { name })),
  );
  return { ...(books[0] as Book), sheets: books.flatMap(({ sheets }) => sheets) };
}

/** Some of its customers do go over their credit limit. */
function expectClean({ faults, warnings }: Outcome): void {
  const [first] = [...faults, ...warnings.filter(({ code }) => code !== 'credit-limit')];
  if (first)
    throw new Error(
      `The sample company does not load cleanly: ${first.sheet}!${first.cell} ${first.message}`,
    );
}
